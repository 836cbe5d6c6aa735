// Reads and spells values where a dialect has no rules of its own for that.
import type { Codec, Dialect } from './dialect.js';
import { findComment, isBlankAt, opensComment, skipBlanks, trimEnd } from './markers.js';

const DOUBLE = '"';
const SINGLE = "'";

/** Values without escapes. If the dialect has quotes, one outer pair is removed and hides comment markers. */
export const plainCodec: Codec = {
  end: endOfPlainValue,
  decode(raw, dialect) {
    if (!dialect.quotes || !isQuoted(raw)) return raw;
    // In `"a", "b"` the first quote closes after the a, so the outer two are no pair.
    const next = raw.indexOf(raw.charAt(0), 1);
    return next > 1 && /^\S.[\s,]/.test(raw.slice(next - 1, next + 2)) ? raw : raw.slice(1, -1);
  },
  spell(value, { quote }, dialect) {
    if (!dialect.quotes) return [value];
    const quoted = [quote, value.includes(DOUBLE) ? SINGLE : DOUBLE, DOUBLE, SINGLE].map((mark) => mark + value + mark);
    // A reader of the file would take a final " \" for a continuation, and would not see a blank at either edge.
    return /^\s|\s\\?$/.test(value) && !quote ? quoted.slice(1) : [...quoted, value];
  },
};

/** For a reader that drops any outer pair of quotes, whatever stands between them. */
export const outerQuotesCodec: Codec = {
  end: endOfPlainValue,
  decode: withoutQuotes,
  spell: (value, { quote }) => [quote + value + quote, `"${value}"`],
};

/** `raw` without its outer quotes, if it has a pair. */
export function withoutQuotes(raw: string): string {
  return isQuoted(raw) ? raw.slice(1, -1) : raw;
}

/** Whether `raw` starts and ends with the same quote. */
export function isQuoted(raw: string): boolean {
  const first = raw.charCodeAt(0);
  return (first === 0x22 || first === 0x27) && raw.length > 1 && raw.charCodeAt(raw.length - 1) === first;
}

function endOfPlainValue(text: string, start: number, lineEnd: number, dialect: Dialect): number {
  const isColour = dialect.hashValues && text[start] === '#' && start + 1 < lineEnd;
  const from = isColour && !isBlankAt(text, start + 1, dialect) ? start + 1 : start;
  return (dialect.quotes ? findUnquotedComment : findComment)(text, from, lineEnd, dialect);
}

/** A quote counts if it starts a word and is closed on its line, so that the one in `it's` hides no comment. */
function findUnquotedComment(text: string, start: number, lineEnd: number, dialect: Dialect): number {
  const rest = text.slice(start, lineEnd);
  let unclosed = '';
  for (let index = 0; index < rest.length; index++) {
    const character = rest.charAt(index);
    if (opensComment(text, start + index, dialect)) return start + index;
    if ((character !== DOUBLE && character !== SINGLE) || unclosed.includes(character)) continue;
    if (/[\p{L}\d]/u.test(rest.charAt(index - 1))) continue;
    const close = rest.indexOf(character, index + 1);
    if (close < 0) unclosed += character;
    else index = close;
  }
  return lineEnd;
}

/** What the reader makes of a value as written, references aside. */
export function decodeValue(raw: string, dialect: Dialect): string {
  if (dialect.continuation === 'backslash' && !dialect.codec.spansLines && /[\r\n]/.test(raw)) {
    const joined = trimEnd(raw.replace(dialect.lineJoin.pattern, dialect.lineJoin.glue), dialect);
    raw = joined.slice(skipBlanks(joined, 0, dialect));
  }
  return dialect.codec.decode(raw, dialect);
}
