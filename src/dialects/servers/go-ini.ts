// The dialect of Grafana, Gitea and other users of go-ini.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { endOfLine, findComment, lineError, lineWarning, sectionsOf } from '../../syntax/dialect/index.js';
import { extend, plainest, WIDE_BLANKS } from '../base.js';

const BLANKS = ` \t\v\f\r\x85${WIDE_BLANKS}`;
const EDGE_BLANKS = new RegExp(`^[${BLANKS}]+|(?<![${BLANKS}])[${BLANKS}]+$`, 'g');

const QUOTED_KEY = /"""[^\r\n]*?"""|"[^"\r\n]*"|`[^`\r\n]*`/y;

const trim = (text: string): string => text.replace(EDGE_BLANKS, '');
const fenceOf = (text: string, start = 0): string | undefined =>
  ['"""', '`'].find((mark) => text.startsWith(mark, start));

/** Only `"""` and backticks hide a comment marker. They also span lines, and so does a final backslash. */
const codec: Codec = {
  spansLines: true,
  end(text, start, lineEnd, dialect) {
    const fence = fenceOf(text, start);
    if (fence) {
      const first = text.indexOf(fence, start + fence.length);
      return first < 0 ? text.length : text.lastIndexOf(fence, endOfLine(text, first) - fence.length) + fence.length;
    }
    const isContinued = (from: number, to: number): boolean => trim(text.slice(from, to)).endsWith('\\');
    if (!isContinued(start, lineEnd)) return findComment(text, start, lineEnd, dialect);
    if (lineEnd === text.length) return text.lastIndexOf('\\');
    while (lineEnd < text.length && isContinued(start, lineEnd)) {
      start = text.indexOf('\n', lineEnd) + 1;
      lineEnd = endOfLine(text, start);
    }
    return lineEnd;
  },
  decode(raw) {
    const fence = fenceOf(raw);
    if (fence) return isClosed(raw, fence) ? raw.slice(fence.length, -fence.length) : raw;
    if (!raw.includes('\n')) return /^"[^"]*"$|^'[^']*'$/.test(raw) ? raw.slice(1, -1) : raw;
    return raw
      .split('\n')
      .map((line) => trim(line).replace(/\\$/, ''))
      .join('');
  },
  spell(value, { quote, old }) {
    const fence = fenceOf(old);
    const mark = fence && isClosed(old, fence) ? fence : quote;
    return [mark + value + mark, `"""${value}"""`, `\`${value}\``];
  },
};

/** The Go package `gopkg.in/ini.v1` with its default options, as Grafana, Gitea and Forgejo use it. */
export const goIni = extend(plainest, {
  name: 'go-ini',
  delimiters: ['=', ':'],
  comments: [';', '#'],
  inlineComments: [';', '#'],
  continuation: 'backslash',
  quotes: true,
  rootKeys: true,
  codec,
  scalars: { booleans: 'true/false yes/no on/off 1/0 t/f y/n', hex: true, octal: true },
  blanks: BLANKS,
  loneCrEndsLine: false,
  closeHeader(text, open, lineEnd) {
    const close = text.slice(open, lineEnd).lastIndexOf(']');
    return close > 1 ? open + close : -1;
  },
  splitsFirst: true,
  quotedKey: QUOTED_KEY,
  tightComments: true,
  lineJoin: { pattern: /\\\r?\n[ \t]*/g, glue: '' },
  keyName: (text) =>
    (/^(?:"""(.*)"""|"([^"]*)"|`([^`]*)`)$/.exec(text)?.slice(1).join('') ?? text).replace(EDGE_BLANKS, ''),
  dropsRepeats: true,
  rulesIn: sectionsOf([[/\./, { bases: parentsOf }]]),
  scopeOf: (section) => (section === '' || section === 'DEFAULT' ? 'DEFAULT' : undefined),
  acceptsBom: 'utf-8',
  check,
});

/** `[a.b.c]` is a child of `[a.b]`, and that of `[a]`. No real name has more parts than are followed. */
function parentsOf(section: string): string[] {
  const parts = section.split('.', 50).slice(0, -1);
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('.'));
}

function isClosed(raw: string, fence: string): boolean {
  return raw.length >= 2 * fence.length && raw.endsWith(fence);
}

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  const fence = fenceOf(line.raw ?? '');
  if (fence && !isClosed(line.raw ?? '', fence)) return lineError('invalid-value', 'this quote is not closed');
  const isWellQuoted = (name: string): boolean => /^(?:"""[^"]+"""|"[^"]+"|`[^`]+`)$/.test(name);
  if (/^["`]|^-$/.test(line.name) && !isWellQuoted(line.name.replace(/^["`]+(?:\s*-\s*["`]+|\s+["`]+)?$/, '')))
    return lineWarning('invalid-key', 'go-ini reads this as another key');
  return undefined;
}
