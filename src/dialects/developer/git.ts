// The dialect of git's config files.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { lineError, lineWarning, oneOf, opensComment } from '../../syntax/dialect/index.js';
import { ANY_CASE, extend, plainest, SPACED_STYLE } from '../base.js';

const ESCAPES: Partial<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '', '\r\n': '', '': '' };

/** Quotes toggle anywhere in a value, and a backslash at a line end joins the next line. */
const codec: Codec = {
  spansLines: true,
  end(text, start, _lineEnd, dialect) {
    let quoted = false;
    for (let index = start; index < text.length; index++) {
      const character = text[index];
      if (character === '\n' || text.startsWith('\r\n', index)) return index;
      if (character === '\\') index += text.startsWith('\r\n', index + 1) ? 2 : 1;
      else if (character === '"') quoted = !quoted;
      else if (!quoted && (character === '#' || character === ';') && opensComment(text, index, dialect)) return index;
    }
    return text.length;
  },
  decode(raw) {
    if (!/["\\\t\r]/.test(raw)) return raw;
    let value = '';
    let quoted = false;
    for (const [piece, escaped] of raw.matchAll(/\\(\r\n|[^]?)|[ \t\r]+|"|[^\\" \t\r]+/g)) {
      if (escaped !== undefined) value += ESCAPES[escaped] ?? escaped;
      else if (piece === '"') quoted = !quoted;
      else if (quoted || !/^[ \t\r]/.test(piece)) value += piece;
      else if (value) value += ' '.repeat(piece.length);
    }
    return value;
  },
  spell(value, { quote, old }) {
    const withTabs = value.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\b', '\\b');
    const escaped = withTabs.replaceAll('\t', '\\t');
    if (quote === '"' || value.includes('\r')) return [`"${old.includes('\t') ? withTabs : escaped}"`];
    return [escaped, `"${escaped}"`];
  },
};

const REPEATABLE = oneOf(
  'fetch push pushurl url path to cc (?:push)?insteadof hiderefs gitproxy merge ' +
    'ignorerevsfile excludedecoration displayref negotiationtip repo curloptresolve',
);

/** git's configuration files. */
export const git = extend(plainest, {
  name: 'git',
  inlineComments: ['#', ';'],
  continuation: 'backslash',
  quotes: true,
  bareKeys: true,
  rootKeys: true,
  ...ANY_CASE,
  codec,
  scalars: {
    booleans: 'true/false yes/no on/off 1/0',
    looseBooleans: 'empty-or-integer',
    hex: true,
    octal: true,
    suffixes: 'kmg',
  },
  blanks: ' \t\r',
  loneCrEndsLine: false,
  closeHeader,
  afterHeader: 'parsed',
  tightComments: true,
  lineJoin: { pattern: /\\\r?\n/g, glue: '' },
  foldSection,
  families: { split, join },
  listsLowerCase: true,
  lists: [
    [oneOf('helper extraheader pushoption directory'), { addsUp: 'since-empty' }],
    [REPEATABLE, { addsUp: 'all' }],
    [/^whitespace$/, { separator: ',', remarks: 'item' }],
  ],
  orderMatters: /^include/i,
  includeName: /^include(?:$|if\b)/i,
  readTogether: (section) => /^(?:credential|http)\b/.exec(section.toLowerCase())?.[0],
  identifiedBy: (section) => (/^include$/i.test(section) ? 'path' : undefined),
  style: { ...SPACED_STYLE, indent: '\t' },
  acceptsBom: 'utf-8',
  check,
});

function closeHeader(text: string, open: number, lineEnd: number): number {
  let quoted = false;
  for (let index = open + 1; index < lineEnd; index++) {
    if (text[index] === '"') quoted = !quoted;
    else if (quoted && text[index] === '\\') index++;
    else if (!quoted && text[index] === ']') return index;
  }
  return -1;
}

/** A subsection keeps its case, except in the old form `[section.subsection]`. */
function split(name: string): [section: string, subsection: string] | undefined {
  const open = name.indexOf('"');
  const [section = '', ...rest] = (open < 0 ? name : name.slice(0, open).trimEnd()).toLowerCase().split('.');
  if (open >= 0) rest.push(name.slice(open + 1, -1).replace(/\\([^])/g, '$1'));
  return rest.length > 0 ? [section, rest.join('.')] : undefined;
}

function join(section: string, subsection: string): string {
  return `${section} "${subsection.replace(/["\\]/g, '\\$&')}"`;
}

function foldSection(name: string): string {
  const parts = split(name);
  return parts ? join(...parts) : name.toLowerCase();
}

function check(line: LineFacts): LineDiagnostic | undefined {
  const isLost = line.kind === Kind.Entry && line.section === '';
  const warning = isLost ? lineWarning('outside-section', 'git cannot get a key that is in no section') : undefined;
  return checkSyntax(line) ?? warning;
}

function checkSyntax(line: LineFacts): LineDiagnostic | undefined {
  if (
    line.kind === Kind.Header &&
    !/^(?:[a-z\d.-]+|[a-z\d.-]*[ \t\r]+"[^"]*")$/i.test(line.name.replace(/\\[^]/g, '_'))
  ) {
    const forms = '[section] or [section "subsection"]';
    return lineError('invalid-section', `git needs ${forms}, with letters, digits, - and . outside the quotes`);
  }
  if (line.kind !== Kind.Entry) return undefined;
  if (!/^[a-z][a-z\d-]*$/i.test(line.name))
    return lineError('invalid-key', 'a key in git is a letter, then letters, digits and -');
  const hasTail = /[^ \t]/.test(line.tail);
  if (line.raw === null)
    return hasTail ? lineError('invalid-value', 'git refuses a comment after a key without value') : undefined;
  if (line.text.slice(0, line.text.indexOf('=')).trimStart().includes('\r'))
    return lineError('invalid-key', 'git refuses a lone CR after a key');
  const plain = (line.raw + line.tail.charAt(0)).replace(/\\(?:[ntb"\\]|\r?\n|$)/g, '');
  if (plain.includes('\\'))
    return lineError('invalid-value', 'git knows only the escapes \\n \\t \\b \\" and \\\\; double this backslash');
  return plain.split('"').length % 2 === 0 ? lineError('invalid-value', 'this quote is not closed') : undefined;
}
