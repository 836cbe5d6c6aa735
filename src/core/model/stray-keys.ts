// Tells which keys stand under a broken header, and so belong to no section that has a name.
import type { Dialect } from '../../syntax/dialect/index.js';
import { Kind, type Row } from '../../syntax/line.js';
import type { Tree } from '../../syntax/tree.js';
import { checkLine } from './line-rules.js';

/** Whether a line starts like a header, and is none. */
export function isBrokenHeader(tree: Tree, row: Row): boolean {
  return tree.kindOf(row) === Kind.Invalid && /^\s*\[/.test(tree.textOf(row));
}

/** Whether a line is a broken header that ends the section above it. A reader that skips such a line reads on in that section. */
export function endsSection(tree: Tree, dialect: Dialect, row: Row): boolean {
  return isBrokenHeader(tree, row) && checkLine(tree.lineOf(row), { section: '' }, dialect)?.tolerated !== true;
}

/** The statements under a header or block, up to any broken header. */
export function ownChildren(tree: Tree, dialect: Dialect, parent: Row): Row[] {
  const children: Row[] = [];
  let child = tree.firstChild(parent);
  for (; child && !endsSection(tree, dialect, child); child = tree.nextSibling(child)) children.push(child);
  return children;
}
