// Moves about in a tree.
import { Kind } from './line.js';
import { FILE, NONE, type Row } from './rows.js';
import type { Tree } from './tree.js';

/** The children of a row, in order; with `kind`, only those of that kind. */
export function childrenOf(tree: Tree, parent: Row, kind?: Kind): Row[] {
  const children: Row[] = [];
  for (let child = tree.firstChild(parent); child; child = tree.nextSibling(child)) {
    if (kind === undefined || tree.kindOf(child) === kind) children.push(child);
  }
  return children;
}

/** The lines from `first` to `last`, both included. */
export function linesBetween(tree: Tree, first: Row, last: Row): Row[] {
  const lines = [first];
  for (let line = first; line !== last; lines.push(line)) line = tree.lineAfter(line);
  return lines;
}

/** The last statement of a section or entry, which is the row itself if it has no children. */
export function lastStatementOf(tree: Tree, row: Row): Row {
  while (tree.lastChild(row)) row = tree.lastChild(row);
  return row;
}

/** The statement that comes after `statement` in the file. */
export function statementAfter(tree: Tree, statement: Row): Row {
  if (tree.firstChild(statement)) return tree.firstChild(statement);
  while (statement && !tree.nextSibling(statement)) statement = tree.parentOf(statement);
  return statement && tree.nextSibling(statement);
}

/** The statement that comes before `statement` in the file. */
export function statementBefore(tree: Tree, statement: Row): Row {
  const siblingAbove = tree.previousSibling(statement);
  return siblingAbove ? lastStatementOf(tree, siblingAbove) : tree.parentOf(statement);
}

/** The nearest statement at or above a line. Looking both ways, and at the last answer, keeps this cheap in a long comment. */
export function statementAtOrAbove(tree: Tree, line: Row): Row {
  if (tree.isStatement(line)) return line;
  const [lastAsked, lastFound = NONE] = tree.lastSearch ?? [];
  let statement = NONE;
  for (let up = line, down = tree.lineAfter(line); !statement; up = tree.lineBefore(up), down = tree.lineAfter(down)) {
    if (tree.isStatement(up)) statement = up;
    else if (up === lastAsked || down === lastAsked) statement = lastFound;
    else if (!down) statement = lastStatementOf(tree, FILE);
    else if (tree.isStatement(down)) statement = statementBefore(tree, down);
  }
  tree.lastSearch = [line, statement];
  return statement;
}

/** The entry that a statement is or continues; `NONE` for a header. */
export function entryOf(tree: Tree, statement: Row): Row {
  const kind = tree.kindOf(statement);
  if (kind === Kind.Continuation) return tree.parentOf(statement);
  return kind === Kind.Header ? NONE : statement;
}

/** The header of the section that a line stands in. */
export function headerOf(tree: Tree, line: Row): Row {
  const statement = statementAtOrAbove(tree, line);
  return tree.kindOf(statement) === Kind.Header ? statement : tree.parentOf(entryOf(tree, statement));
}

/** The last line of the file. */
export function lastLine(tree: Tree): Row {
  let line = lastStatementOf(tree, FILE);
  while (tree.lineAfter(line)) line = tree.lineAfter(line);
  return line;
}

/** The comment lines directly above a line, in file order, short of the one that `stops`. One that shares a header's line is that header's. */
export function commentsAbove(tree: Tree, line: Row, stops?: (comment: Row, count: number) => boolean): Row[] {
  const lines: Row[] = [];
  for (let above = tree.lineBefore(line); tree.kindOf(above) === Kind.Comment; above = tree.lineBefore(above)) {
    if (tree.sharesLine(above) || stops?.(above, lines.length)) break;
    lines.push(above);
  }
  return lines.reverse();
}

/** The comment lines directly under a line. */
export function commentsUnder(tree: Tree, line: Row): Row[] {
  const lines: Row[] = [];
  for (let below = tree.lineAfter(line); tree.kindOf(below) === Kind.Comment; below = tree.lineAfter(below))
    lines.push(below);
  return lines;
}

/** The first statement under a line. */
export function statementBelow(tree: Tree, line: Row): Row {
  return statementAfter(tree, statementAtOrAbove(tree, line));
}

/** The first line under `line` that is no comment. */
export function lineAfterComments(tree: Tree, line: Row): Row {
  return tree.lineAfter(commentsUnder(tree, line).at(-1) ?? line);
}

/** The lines from a header or key to its last statement. */
export function linesOfStatement(tree: Tree, row: Row): Row[] {
  return linesBetween(tree, row, lastStatementOf(tree, row));
}

/** The comments and blank lines between a line and the next statement. */
export function linesUpToStatement(tree: Tree, above: Row): Row[] {
  const lines: Row[] = [];
  for (let line = tree.lineAfter(above); line && !tree.isStatement(line); line = tree.lineAfter(line)) lines.push(line);
  return lines;
}
