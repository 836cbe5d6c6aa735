// The dialect of mpv.conf.
import { Kind } from '../../core/model/index.js';
import { findComment, firstBracket, lineWarning, type Codec } from '../../syntax/dialect/index.js';
import { C_LINES, extend, plainest, TIGHT_STYLE } from '../base.js';

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The quoted value that `text` starts with. There are no escapes, but `%3%abc` quotes by the count of bytes. */
function quotedIn(text: string): { written: string; value: string } | undefined {
  const [head, , inQuotes, count] = /^(["'])(.*?)\1|^%(\d+)%/s.exec(text) ?? [];
  if (head === undefined) return undefined;
  if (inQuotes !== undefined) return { written: head, value: inQuotes };
  const value = new TextDecoder().decode(bytesOf(text).subarray(0, head.length + Number(count)));
  if (bytesOf(value).length !== head.length + Number(count)) return undefined;
  return { written: value, value: value.slice(head.length) };
}

const codec: Codec = {
  end(text, start, lineEnd, dialect) {
    const skipped = quotedIn(text.slice(start, lineEnd))?.written.length ?? 0;
    return findComment(text, start + skipped, lineEnd, dialect);
  },
  decode: (raw) => quotedIn(raw)?.value ?? raw,
  spell: (value, { quote }) => [
    quote + value + quote,
    `"${value}"`,
    `'${value}'`,
    `%${bytesOf(value).length}%${value}`,
  ],
};

/** `mpv.conf`. */
export const mpv = extend(plainest, {
  name: 'mpv',
  comments: ['#'],
  inlineComments: ['#'],
  quotes: true,
  bareKeys: true,
  rootKeys: true,
  codec,
  scalars: { booleans: 'yes/no', exactBooleans: true },
  ...C_LINES,
  closeHeader: firstBracket,
  afterHeader: 'comment',
  tightComments: true,
  keyName: (text) => text.replace(/^--/, ''),
  includeName: /^include$/,
  scopeOf: (section) => (section === '' || section === 'default' ? 'default' : undefined),
  style: TIGHT_STYLE,
  acceptsBom: 'utf-8',
  skipsBadLines: true,
  check: (line) =>
    line.kind === Kind.Entry && line.raw && /^["'%]/.test(line.raw) && quotedIn(line.raw)?.written !== line.raw
      ? lineWarning('invalid-value', 'mpv needs this quote to close at the end of the value')
      : undefined,
});
