// Refuses a read where it is unclear what the reader makes of a line.
import type { Row } from '../../syntax/rows.js';
import { CONFLICT } from './conflicts.js';
import type { Model } from './model.js';
import { Refusal } from './refusal.js';

/** Refuses to read a line that the reader may well take otherwise. */
export function refuseDoubtfulRead(model: Model, row: Row, isSecret = false): void {
  if (model.conflicts?.has(row) || model.conflicts?.has(model.parentOf(row)))
    throw new Refusal('invalid-line', CONFLICT, row);
  const refusal = model.hooks.doubtAboutReading?.(model, row, isSecret);
  if (refusal) throw refusal;
}
