// Turns a value as it is written into the value that the reader gets.
import type { Dialect } from './dialect.js';
import { skipBlanks, trimEnd } from './markers.js';

/** What the reader makes of a value as written, references aside. */
export function decodeValue(raw: string, dialect: Dialect): string {
  if (dialect.continuation === 'backslash' && !dialect.codec.spansLines && /[\r\n]/.test(raw)) {
    const joined = trimEnd(raw.replace(dialect.lineJoin.pattern, dialect.lineJoin.glue), dialect);
    raw = joined.slice(skipBlanks(joined, 0, dialect));
  }
  return dialect.codec.decode(raw, dialect);
}
