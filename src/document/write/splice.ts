// Inserts and removes lines, and keeps the indexes true.
import { parentFor } from '../../syntax/hierarchy.js';
import { Kind, type Line } from '../../syntax/line.js';
import { entryOf, headerOf, itemAfter, itemAtOrAbove, lastItemOf } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import type { Tree } from '../../syntax/tree.js';
import { commentedOutKey } from '../read/comment-text.js';
import type { Model } from '../state/model.js';
import { closeLine } from './transaction.js';
import { checkGapUnder } from './value-boundaries.js';

/** Puts new lines and detached rows under the line `above`. The hierarchy follows from their kinds. */
export function insertLines(model: Model, above: Row, lines: readonly (Line | Row)[]): Row[] {
  const { tree, pending } = model;
  let item = itemAtOrAbove(tree, above);
  let header = headerOf(tree, item);
  pending?.lines.push(above);
  if (lines.some((line) => (typeof line === 'number' ? tree.kind(line) : line.kind) >= Kind.Header))
    checkGapUnder(model, above);
  const rows = lines.map((line) => {
    const row = typeof line === 'number' ? line : tree.create(line);
    const kind = tree.kind(row);
    const parent = kind < Kind.Header ? NONE : parentFor(kind, header, entryOf(tree, item));
    const siblingAbove = parent && childAtOrAbove(tree, parent, item);
    updateIndexes(model, row, { above, header, parent, siblingAbove });
    tree.attach(row, above, parent, siblingAbove);
    above = row;
    pending?.lines.push(row);
    if (parent) {
      item = row;
      pending?.items.push(row);
      model.possibleContinuations?.notice(row);
    }
    if (kind === Kind.Header) header = row;
    return row;
  });
  if (rows.includes(item)) pending?.items.push(itemAfter(tree, item));
  return rows;
}

/** The child of `parent` that `item` is or stands under; `NONE` if it is the parent itself. */
function childAtOrAbove(tree: Tree, parent: Row, item: Row): Row {
  while (item && item !== parent && tree.parent(item) !== parent) item = tree.parent(item);
  return item === parent ? NONE : item;
}

/** To be called before a row is attached. */
function updateIndexes(
  model: Model,
  row: Row,
  { above, header, parent, siblingAbove }: Record<'above' | 'header' | 'parent' | 'siblingAbove', Row>,
): void {
  const { tree, names, lookup } = model;
  const kind = tree.kind(row);
  const name = parent ? names.folded(row, parent) : undefined;
  if (name !== undefined) lookup.expect(row, name, parent, siblingAbove);
  const commentedOut = kind === Kind.Comment ? model.commentedOut.get(header) : undefined;
  const key = commentedOut && commentedOutKey(model, row);
  if (kind === Kind.Header || (key && !commentedOut.add(key, row, above, false))) model.commentedOut.delete(header);
  if (model.examples.get(kind) === NONE && (kind !== Kind.Entry || tree.raw(row) !== null)) model.examples.delete(kind);
}

/** Takes out lines, given in file order. An item must come with all its children. */
export function removeLines(model: Model, lines: readonly Row[]): void {
  const { tree, pending } = model;
  const leaving = new Set(lines);
  for (const row of lines.toReversed()) {
    const above = tree.previous(row);
    if (tree.isItem(row)) {
      noteLostKey(model, row);
      pending?.items.push(itemAfter(tree, lastItemOf(tree, row)));
      model.possibleContinuations?.notice(row);
    } else if (!model.dialect.emptyLinesInValues && tree.isItem(tree.next(row))) {
      pending?.items.push(tree.next(row));
    }
    if (tree.kind(row) === Kind.Header)
      for (const header of [row, tree.previousSibling(row)]) model.commentedOut.delete(header);
    // The line end of `[a] key = 1` goes with the key, so the header needs one of its own.
    if (tree.sharesLine(row) && !leaving.has(above)) closeLine(model, above);
    tree.detach(row);
    pending?.lines.push(above);
  }
}

/**
 * Takes out adjacent lines and puts others in their place. Rows may be among both, and then move.
 * What shared a header's line goes on sharing it.
 */
export function replaceLines(model: Model, old: readonly Row[], lines: readonly (Line | Row)[], above?: Row): Row[] {
  const { tree } = model;
  if (above === undefined && lines.length === old.length && old.every((row, index) => row === lines[index]))
    return [...old];
  const [first = NONE] = old;
  const host =
    tree.sharesLine(first) && above === undefined && typeof lines[0] === 'object' ? tree.previous(first) : NONE;
  const hostLine = tree.line(host || first);
  const hosts = new Map(old.filter((row) => tree.sharesLine(row)).map((row) => [row, tree.previous(row)]));
  forgetComments(
    model,
    lines.filter((line): line is Row => typeof line === 'number' && tree.kind(line) === Kind.Comment),
  );
  above ??= tree.previous(first);
  removeLines(model, old);
  const rows = insertLines(model, above, lines);
  rows.forEach((row, index) => {
    const line = lines[index];
    if (typeof line === 'number' && index > 0 && hosts.get(line) === lines[index - 1]) tree.shareLine(row);
  });
  if (host) {
    tree.rewrite(host, hostLine);
    tree.shareLine(tree.next(host));
  }
  return rows;
}

/** To be called with comments that move or change, so that none is taken for the commented-out key that it was. */
export function forgetComments(model: Model, comments: readonly Row[]): void {
  if (comments.length > 0) model.commentedOut.clear();
  for (const comment of comments) model.hidden.delete(comment);
}

/** To be called before an entry is removed or renamed. */
export function noteLostKey({ tree, names, dialect, pending }: Model, entry: Row): void {
  if (dialect.interpolation !== 'none' && tree.kind(entry) === Kind.Entry)
    pending?.lostKeys.push([names.section(tree.parent(entry)), names.of(entry)]);
}

/** Gives an item another text of the same kind. */
export function rewriteItem({ tree, possibleContinuations }: Model, item: Row, line: Line): void {
  possibleContinuations?.notice(item);
  tree.rewrite(item, line);
  possibleContinuations?.notice(item);
}
