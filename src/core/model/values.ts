// Reads a value from its lines.
import type { Dialect } from '../../syntax/dialect/dialect.js';
import { skipBlanks, trimEnd } from '../../syntax/dialect/markers.js';
import { contentOf, Kind } from '../../syntax/line.js';
import type { Row } from '../../syntax/rows.js';
import type { Model } from './model.js';

/** The value as written, its lines joined with LF; `null` for a key without value. */
export function rawValue(model: Model, row: Row): string | null {
  const raw = model.rawOf(row);
  const last = model.lastChild(row);
  if (!last) return raw;
  let lines = [raw ?? ''];
  let text = '';
  for (let line = row; line !== last;) {
    line = model.lineAfter(line);
    if (model.kindOf(line) === Kind.Continuation) lines.push(contentOf(model.lineOf(line)));
    else if (model.kindOf(line) === Kind.Blank && !model.rules.strictIndent) lines.push('');
    // Joining as we go lets the pieces of a huge value die young.
    if (lines.length > 1000) [text, lines] = [text + lines.join('\n'), ['']];
  }
  return text + lines.join('\n');
}

/** What the reader makes of a value as written, references aside. */
export function decodeValue(raw: string, dialect: Dialect): string {
  if (dialect.continuation === 'backslash' && !dialect.codec.spansLines && /[\r\n]/.test(raw)) {
    const joined = trimEnd(raw.replace(dialect.lineJoin.pattern, dialect.lineJoin.glue), dialect);
    raw = joined.slice(skipBlanks(joined, 0, dialect));
  }
  return dialect.codec.decode(raw, dialect);
}

/** The value of an entry or nested key, references aside. */
export function storedValue(model: Model, row: Row): string | null {
  const raw = rawValue(model, row);
  return raw === null ? null : decodeValue(raw, model.rules);
}
