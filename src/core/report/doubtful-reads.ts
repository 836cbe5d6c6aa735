// Refuses to read what is in doubt: undecoded bytes, and lines that the reader may take otherwise.
import { UNDECODED } from '../../encoding/encoding.js';
import { IniError } from '../../error/index.js';
import { CONFLICT } from '../model/conflicts.js';
import { invalidLine, type Model, type Row } from '../model/index.js';
import { strayBytesMessage } from '../model/unseen-characters.js';
import { issueAt } from './place-issue.js';

/** Gives back `text`, which was read from `row`, unless it holds bytes that could not be decoded. */
export function requireDecodable<Text extends string | null>(model: Model, row: Row, text: Text): Text {
  if (!model.input.hasStrays || text === null || !UNDECODED.test(text)) return text;
  throw new IniError([issueAt(model, row, 'invalid-encoding', strayBytesMessage(model), { part: UNDECODED })]);
}

/** Refuses to read a line that the reader may well take otherwise. */
export function refuseDoubtfulRead(model: Model, row: Row, isSecret = false): void {
  if (model.conflicts?.has(row) || model.conflicts?.has(model.parentOf(row))) throw invalidLine(CONFLICT, row);
  const refusal = model.hooks.doubtAboutReading?.(model, row, isSecret);
  if (refusal) throw refusal;
}
