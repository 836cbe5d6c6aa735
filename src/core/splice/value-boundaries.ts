// Refuses edits where we are unsure which lines belong to a value.
import { endOfStatement } from '../comments/owners.js';
import { Refusal, unsupported, withoutEol, wrongArgument, type Model, type Row } from '../model/index.js';
import { hasLoneCr } from '../model/unseen-characters.js';

/** Refuses to change, move or remove an entry unless we are sure which lines are its own. */
export function checkExtent(model: Model, entry: Row): void {
  model.hooks.checkEntry?.(model, entry);
  if (!model.rules.loneCrEndsLine && hasLoneCr(withoutEol(model.textOf(entry)), model.rules))
    throw new Refusal('line-ending', 'a lone CR joins other lines to this one; save the file with LF line ends', entry);
}

/** Refuses to put a key into the middle of a value. */
export function checkPlaceForKey(model: Model, above: Row): void {
  const below = model.statementBelow(above);
  if (model.isContinuation(below)) throw wrongArgument('that place is inside this value', model.parentOf(below));
}

/** Refuses to move a line of a value out of that value, or any other statement into one. */
export function checkPlaceForStatement(model: Model, statement: Row, above: Row): void {
  if (!model.isContinuation(statement)) return checkPlaceForKey(model, above);
  const entry = model.parentOf(statement);
  if (!model.linesBetween(entry, endOfStatement(model, entry)).includes(above))
    throw unsupported('a nested key, or a line of a value, moves only within its value');
}
