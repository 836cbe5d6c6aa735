// Refuses text that holds bytes which could not be decoded.
import { UNDECODED } from '../../encoding/encoding.js';
import { IniError } from '../../error/ini-error.js';
import type { Row } from '../../syntax/rows.js';
import type { Model } from '../model/model.js';
import { strayBytesMessage } from '../model/unseen-characters.js';
import { issueAt } from './place-issue.js';

/** Gives back `text`, which was read from `row`, unless it holds bytes that could not be decoded. */
export function requireDecodable<Text extends string | null>(model: Model, row: Row, text: Text): Text {
  if (!model.input.hasStrays || text === null || !UNDECODED.test(text)) return text;
  throw new IniError([issueAt(model, row, 'invalid-encoding', strayBytesMessage(model), { part: UNDECODED })]);
}
