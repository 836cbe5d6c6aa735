// Works out the tree that users see, in which comments and blank lines have a parent too.

import { Kind } from '../../syntax/line.js';
import {
  commentsAbove,
  commentsUnder,
  entryOf,
  headerOf,
  itemAfter,
  itemAtOrAbove,
  lastLine,
} from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import type { Model } from '../state/model.js';
import { commentLines, describingLines, endOfItem, endOfSection } from './comment-owners.js';

const NODE_KINDS = ['blank', 'comment', 'section', 'entry', 'continuation', 'directive', 'invalid'] as const;

/** The kind of a line's node. A nested key is an entry. */
export function nodeKindOf({ tree, lookup }: Model, row: Row): (typeof NODE_KINDS)[number] {
  const kind = tree.kind(row);
  const isNestedKey = kind === Kind.Continuation && tree.raw(row) !== null && lookup.isBlock(tree.parent(row));
  return isNestedKey ? 'entry' : NODE_KINDS[kind];
}

/** The last line of a node and its children. */
export function endOfNode(model: Model, row: Row): Row {
  const { tree } = model;
  if (row === FILE) return lastLine(tree);
  if (tree.kind(row) === Kind.Header) return endOfSection(model, row);
  return tree.isItem(row) ? endOfItem(model, row) : row;
}

/** The lines that hang directly under a line, or under `FILE`. */
export function childRows(model: Model, parent: Row): Row[] {
  const { tree } = model;
  const children: Row[] = [];
  const end = endOfNode(model, parent);
  for (let last = parent; last !== end;) {
    const child = last === FILE ? ROOT : tree.next(last);
    children.push(child);
    last = endOfNode(model, child);
  }
  return children;
}

/** The entry or header that a line hangs under, or `FILE`. */
export function parentRow(model: Model, row: Row): Row {
  const { tree } = model;
  if (tree.isItem(row)) return tree.parent(row);
  const parents = model.answers('parents');
  if (parents.has(row)) return parents.get(row) ?? NONE;

  // All the lines between two items are settled at once, since each depends on the others.
  const item = itemAtOrAbove(tree, row);
  const below = itemAfter(tree, item);
  const header = headerOf(tree, item);
  const entry = entryOf(tree, item);
  const endOfValue = tree.kind(below) === Kind.Continuation ? below : entry && endOfItem(model, entry);
  const end = tree.kind(below) > Kind.Header ? below : endOfSection(model, header);
  let parent = entry || header;
  for (let above = item; tree.next(above) !== below; above = tree.next(above)) {
    if (above === endOfValue) parent = header;
    if (above === end) parent = FILE;
    parents.set(tree.next(above), parent);
  }
  return parents.get(row) ?? NONE;
}

/** The item that a comment line describes, or `NONE`. */
export function targetRow(model: Model, comment: Row): Row {
  const { tree } = model;
  if (tree.sharesLine(comment)) return tree.previous(comment);
  const targets = model.answers('targets');
  if (!targets.has(comment)) {
    const item = tree.next(commentsUnder(tree, comment).at(-1) ?? comment);
    for (const line of commentsAbove(tree, item)) targets.set(line, NONE);
    const kind = item ? nodeKindOf(model, item) : undefined;
    if (kind === 'section') for (const line of describingLines(model, item)) targets.set(line, item);
    if (kind === 'entry') for (const line of commentLines(model, item)) targets.set(line, item);
  }
  const parent = parentRow(model, comment);
  return targets.get(comment) || (tree.kind(parent) === Kind.Entry ? parent : NONE);
}

/** The line that holds an offset of the text; for the end of the text, the last. */
export function rowAt(model: Model, offset: number): Row {
  const { rows } = model;
  let [low, high] = [0, rows.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (model.offsetOf(rows[middle] ?? NONE) <= offset) low = middle;
    else high = middle - 1;
  }
  return rows[low] ?? NONE;
}
