// Moves about in a tree.
import { Kind } from './line.js';
import { FILE, NONE, type Row } from './row-format.js';
import type { Tree } from './tree.js';

/** The children of a row, in order; with `kind`, only those of that kind. */
export function childrenOf(tree: Tree, parent: Row, kind?: Kind): Row[] {
  const children: Row[] = [];
  for (let child = tree.firstChild(parent); child; child = tree.nextSibling(child)) {
    if (kind === undefined || tree.kind(child) === kind) children.push(child);
  }
  return children;
}

/** The lines from `first` to `last`, both included. */
export function linesBetween(tree: Tree, first: Row, last: Row): Row[] {
  const lines = [first];
  for (let line = first; line !== last; lines.push(line)) line = tree.next(line);
  return lines;
}

/** The last item of a section or entry, which is the row itself if it has no children. */
export function lastItemOf(tree: Tree, row: Row): Row {
  while (tree.lastChild(row)) row = tree.lastChild(row);
  return row;
}

/** The item that comes after `item` in the file. */
export function itemAfter(tree: Tree, item: Row): Row {
  if (tree.firstChild(item)) return tree.firstChild(item);
  while (item && !tree.nextSibling(item)) item = tree.parent(item);
  return item && tree.nextSibling(item);
}

/** The item that comes before `item` in the file. */
export function itemBefore(tree: Tree, item: Row): Row {
  const siblingAbove = tree.previousSibling(item);
  return siblingAbove ? lastItemOf(tree, siblingAbove) : tree.parent(item);
}

/** The nearest item at or above a line. Looking both ways, and at the last answer, keeps this cheap in a long comment. */
export function itemAtOrAbove(tree: Tree, line: Row): Row {
  if (tree.isItem(line)) return line;
  const [lastAsked, lastFound = NONE] = tree.lastSearch ?? [];
  let item = NONE;
  for (let up = line, down = tree.next(line); !item; up = tree.previous(up), down = tree.next(down)) {
    if (tree.isItem(up)) item = up;
    else if (up === lastAsked || down === lastAsked) item = lastFound;
    else if (!down) item = lastItemOf(tree, FILE);
    else if (tree.isItem(down)) item = itemBefore(tree, down);
  }
  tree.lastSearch = [line, item];
  return item;
}

/** The entry that an item is or continues; `NONE` for a header. */
export function entryOf(tree: Tree, item: Row): Row {
  const kind = tree.kind(item);
  if (kind === Kind.Continuation) return tree.parent(item);
  return kind === Kind.Header ? NONE : item;
}

/** The header of the section that a line stands in. */
export function headerOf(tree: Tree, line: Row): Row {
  const item = itemAtOrAbove(tree, line);
  return tree.kind(item) === Kind.Header ? item : tree.parent(entryOf(tree, item));
}

/** The last line of the file. */
export function lastLine(tree: Tree): Row {
  let line = lastItemOf(tree, FILE);
  while (tree.next(line)) line = tree.next(line);
  return line;
}

/** The comment lines directly above a line, in file order, short of the one that `stops`. One that shares a header's line is that header's. */
export function commentsAbove(tree: Tree, line: Row, stops?: (comment: Row, count: number) => boolean): Row[] {
  const lines: Row[] = [];
  for (let above = tree.previous(line); tree.kind(above) === Kind.Comment; above = tree.previous(above)) {
    if (tree.sharesLine(above) || stops?.(above, lines.length)) break;
    lines.push(above);
  }
  return lines.reverse();
}

/** The comment lines directly under a line. */
export function commentsUnder(tree: Tree, line: Row): Row[] {
  const lines: Row[] = [];
  for (let below = tree.next(line); tree.kind(below) === Kind.Comment; below = tree.next(below)) lines.push(below);
  return lines;
}

/** The first item under a line. */
export function itemBelow(tree: Tree, line: Row): Row {
  return itemAfter(tree, itemAtOrAbove(tree, line));
}
