// The dialect of .npmrc.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts, NamesInFile } from '../../syntax/dialect/index.js';
import { firstBracket, isQuoted, lineWarning } from '../../syntax/dialect/index.js';
import { extend, plainest, TIGHT_STYLE, WIDE_BLANKS } from '../base.js';
import { commentStart, LINE_SEPARATOR } from './npm-text.js';

/** Keys, section names and values are all read this way. */
function decode(written: string): string {
  const raw = written.trim();
  if (!isQuoted(raw) && raw !== "'") {
    const bare = raw.slice(0, commentStart(raw));
    return /[\\;#]/.test(raw) ? bare.replace(/\\([\\;#])/g, '$1').trim() : raw;
  }
  const json = raw.startsWith("'") ? raw.slice(1, -1) : raw;
  try {
    const value: unknown = JSON.parse(json);
    return typeof value === 'string' ? value : json;
  } catch {
    return json;
  }
}

const codec: Codec = {
  end(text, start, lineEnd) {
    const rest = text.slice(start, lineEnd);
    const cut = commentStart(rest);
    // A comment after quotes makes them plain text, so it has to stay with the value that it changes.
    const bare = rest.slice(0, cut).trimEnd();
    return isQuoted(rest.trimEnd()) || (/^['"]/.test(rest) && (isQuoted(bare) || bare === "'")) ? lineEnd : start + cut;
  },
  decode,
  spell(value, { quote, literal }) {
    // npm takes these for its own constants however they are spelled, and a read gives them as text.
    if (/^(?:true|false|null)$/.test(value)) return [value];
    const escaped = (separator: string): string => `\\u${separator.charCodeAt(0).toString(16)}`;
    const json = JSON.stringify(value).replace(/[\u2028\u2029]/g, escaped);
    if (literal || !quote)
      return /^['"]|[\p{Cc}\u2028\u2029]/u.test(value) ? [json] : [value, json, value.replace(/[\\;#]/g, '\\$&')];
    const isText = /^[a-z_/@~][^'\p{Cc}\u2028\u2029]*$/iu.test(value) && !/^(?:true|false|null)\s*$/.test(value);
    return quote === "'" && isText ? [`'${value}'`, json] : [json];
  },
};

/** `.npmrc` and other files read by the npm package `ini`. */
export const npm = extend(plainest, {
  name: 'npm',
  comments: [';', '#'],
  inlineComments: [';', '#'],
  quotes: true,
  bareKeys: true,
  rootKeys: true,
  codec,
  scalars: { booleans: 'true/false', exactBooleans: true },
  blanks: ` \t\v\f\ufeff${WIDE_BLANKS}`,
  closeHeader(text, open, lineEnd) {
    const close = firstBracket(text, open, lineEnd);
    const startsLine = '\r\n'.includes(text.charAt(open - 1)) || (open === 1 && text.startsWith('\ufeff'));
    return close >= 0 && startsLine && !text.slice(close + 1, lineEnd).trim() ? close : -1;
  },
  bracketKeys: true,
  splitsFirst: true,
  tightComments: true,
  sectionName: decode,
  keyName: decode,
  listSuffix: '[]',
  cutsValues: true,
  remarkIn: (raw) => (isQuoted(raw) ? undefined : raw.slice(commentStart(raw))),
  style: TIGHT_STYLE,
  skipsBadLines: true,
  check,
  checkName,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Header && line.kind !== Kind.Entry) return undefined;
  if (/^__proto__(?:\[\])?$/.test(decode(line.name)))
    return lineWarning(line.kind === Kind.Header ? 'invalid-section' : 'invalid-key', 'npm drops this name');
  if (line.kind === Kind.Header) return undefined;
  if (line.raw === null && line.name.startsWith('['))
    return lineWarning('invalid-key', 'npm reads this as a key; a header stands alone on its line');
  if (line.raw === null && line.tail.includes('='))
    return lineWarning('invalid-value', 'npm takes the = in this comment for the delimiter');
  if (line.raw === null || !LINE_SEPARATOR.test(line.raw + line.tail)) return undefined;
  return lineWarning('invalid-value', 'npm drops a line that holds U+2028 or U+2029');
}

/** npm puts keys and sections into one object, where `a`, `a[]` and `[a]` are the same property. */
function checkName(section: string, key: string | undefined, file: NamesInFile): LineDiagnostic | undefined {
  const steps = section.split(/(?<!\\)\./, 20);
  const isTaken = (step: string, depth: number): boolean =>
    [step, `${step}[]`].some((name) => file.hasKey(steps.slice(0, depth).join('.'), name));
  if (section !== '' && steps.some(isTaken))
    return lineWarning('duplicate-section', 'npm cannot have both this section and a key of its name; rename one');
  if (key === undefined) return undefined;
  const property = key.replace(/(?<=.)\[\]$/, '');
  if (file.hasSection(section ? `${section}.${property}` : property))
    return lineWarning('duplicate-key', 'npm cannot have both this key and a section of its name; rename one');
  if (key !== property || !file.hasKey(section, `${key}[]`)) return undefined;
  return lineWarning('duplicate-key', 'npm adds this to the list of the same name with []; delete it first');
}
