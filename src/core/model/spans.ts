// Asks a dialect which lines its reader may join.
import type { Row } from '../../syntax/rows.js';
import { CONFLICT } from './conflicts.js';
import type { Span } from './hooks.js';
import type { Model } from './model.js';
import { Refusal } from './refusal.js';

/** Whether the reader is unknown, and may join lines that the dialect reads apart. */
export function mayJoinLines(model: Model): boolean {
  return model.hooks.spanAt !== undefined;
}

/** The span that a statement starts or is part of. */
export function spanAt(model: Model, statement: Row): Span | undefined {
  return model.hooks.spanAt?.(model, statement);
}

/** The statement that a reader who joins lines would take for the key of this one. */
export function possibleKeyOf(model: Model, statement: Row): Row {
  return spanAt(model, statement)?.key ?? statement;
}

/** Refuses to read a line that the reader may well take otherwise. */
export function refuseDoubtfulRead(model: Model, row: Row, isSecret = false): void {
  if (model.conflicts?.has(row) || model.conflicts?.has(model.parentOf(row)))
    throw new Refusal('invalid-line', CONFLICT, row);
  const refusal = model.hooks.doubtAboutReading?.(model, row, isSecret);
  if (refusal) throw refusal;
}
