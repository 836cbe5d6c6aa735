// Refuses edits where we are unsure which lines belong to a value.
import { Kind, withoutEol } from '../../syntax/line.js';
import { linesBetween, statementAfter, statementAtOrAbove, statementBelow } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import { endOfStatement } from '../comments/comment-owners.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { hasLoneCr } from '../model/unseen-characters.js';
import { holdsSeveralSettings, SEVERAL_SETTINGS } from '../../dialects/ini/doubts.js';
import { possibleContinuation, spanAt } from '../../dialects/ini/possible-continuations.js';

/** Refuses to change, move or remove an entry unless we are sure which lines are its own. */
export function checkExtent(model: Model, entry: Row): void {
  refuseSeveralSettings(model, entry);
  const { tree, dialect } = model;
  const span = spanAt(model, entry);
  if (span?.sign) throw possibleContinuation(span);
  if (!dialect.scanning.loneCrEndsLine && hasLoneCr(withoutEol(tree.text(entry)), dialect))
    throw new Refusal('line-ending', 'a lone CR joins other lines to this one; save the file with LF line ends', entry);
}

/** Refuses to edit as one key a line that seems to hold several settings. */
export function refuseSeveralSettings(model: Model, entry: Row): void {
  if (holdsSeveralSettings(model, entry)) throw new Refusal('unsupported', SEVERAL_SETTINGS, entry);
}

/** Refuses to put a statement under the line `above` if that seems to be the middle of a value. */
export function checkGapUnder(model: Model, above: Row): void {
  const { tree, dialect } = model;
  if (!dialect.editing.isCautious) return;
  const below = statementAfter(tree, statementAtOrAbove(tree, above));
  const span = spanAt(model, below);
  if (span?.sign && span.key !== below) throw possibleContinuation(span);
}

/** Refuses to put a key into the middle of a value. */
export function checkPlaceForKey({ tree }: Model, above: Row): void {
  const below = statementBelow(tree, above);
  if (tree.kind(below) === Kind.Continuation)
    throw new Refusal('invalid-argument', 'that place is inside this value', tree.parent(below));
}

/** Refuses to move a line of a value out of that value, or any other statement into one. */
export function checkPlaceForStatement(model: Model, statement: Row, above: Row): void {
  const { tree } = model;
  if (tree.kind(statement) !== Kind.Continuation) return checkPlaceForKey(model, above);
  const entry = tree.parent(statement);
  if (!linesBetween(tree, entry, endOfStatement(model, entry)).includes(above))
    throw new Refusal('unsupported', 'a nested key, or a line of a value, moves only within its block or value');
}

/** Refuses to edit a section whose header, or the next one, seems to be a line of a value. */
export function checkHeaders(model: Model, header: Row): void {
  const { tree, dialect } = model;
  if (!dialect.editing.isCautious || !header) return;
  for (const edge of [header, tree.nextSibling(header)]) {
    const span = tree.depth(edge) > 0 ? spanAt(model, edge) : undefined;
    if (span?.sign) throw possibleContinuation(span);
  }
}
