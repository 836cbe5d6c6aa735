// Moves about in the lines of a document.
import { FILE, Kind, NONE, type Row } from './line.js';
import { LinkedLines } from './linked-lines.js';

/** The lossless syntax tree: its linked lines, and the ways from one of them to others. */
export class Tree extends LinkedLines {
  /** The children of a row, in order; with `kind`, only those of that kind. */
  childrenOf(parent: Row, kind?: Kind): Row[] {
    const children: Row[] = [];
    for (let child = this.firstChild(parent); child; child = this.nextSibling(child))
      if (kind === undefined || this.kindOf(child) === kind) children.push(child);
    return children;
  }

  /** The lines from `first` to `last`, both included. */
  linesBetween(first: Row, last: Row): Row[] {
    const lines = [first];
    for (let line = first; line !== last; lines.push(line)) line = this.lineAfter(line);
    return lines;
  }

  /** The last statement of a section or entry, which is the row itself if it has no children. */
  lastStatementOf(row: Row): Row {
    while (this.lastChild(row)) row = this.lastChild(row);
    return row;
  }

  /** The statement that comes after `statement` in the file. */
  statementAfter(statement: Row): Row {
    if (this.firstChild(statement)) return this.firstChild(statement);
    while (statement && !this.nextSibling(statement)) statement = this.parentOf(statement);
    return statement && this.nextSibling(statement);
  }

  /** The statement that comes before `statement` in the file. */
  statementBefore(statement: Row): Row {
    const siblingAbove = this.previousSibling(statement);
    return siblingAbove ? this.lastStatementOf(siblingAbove) : this.parentOf(statement);
  }

  /** The nearest statement at or above a line. Looking both ways, and at the last answer, keeps this cheap in a long comment. */
  statementAtOrAbove(line: Row): Row {
    if (this.isStatement(line)) return line;
    const [lastAsked, lastFound = NONE] = this.lastSearch ?? [];
    let statement = NONE;
    let up = line;
    for (let down = this.lineAfter(line); !statement; up = this.lineBefore(up), down = this.lineAfter(down)) {
      if (this.isStatement(up)) statement = up;
      else if (up === lastAsked || down === lastAsked) statement = lastFound;
      else if (!down) statement = this.lastStatementOf(FILE);
      else if (this.isStatement(down)) statement = this.statementBefore(down);
    }
    this.lastSearch = [line, statement];
    return statement;
  }

  /** The entry that a statement is or continues; `NONE` for a header. */
  entryOf(statement: Row): Row {
    const kind = this.kindOf(statement);
    if (kind === Kind.Continuation) return this.parentOf(statement);
    return kind === Kind.Header ? NONE : statement;
  }

  /** The entry that a line is part of or stands under; `NONE` directly under a header. */
  entryAtOrAbove(line: Row): Row {
    return this.entryOf(this.statementAtOrAbove(line));
  }

  /** The header of the section that a line stands in. */
  headerOf(line: Row): Row {
    const statement = this.statementAtOrAbove(line);
    return this.isHeader(statement) ? statement : this.parentOf(this.entryOf(statement));
  }

  /** The last line of the file. */
  lastLine(): Row {
    let line = this.lastStatementOf(FILE);
    while (this.lineAfter(line)) line = this.lineAfter(line);
    return line;
  }

  /** The comment lines directly above a line, in file order, short of the one that `stops`. One that shares a header's line is that header's. */
  commentsAbove(line: Row, stops?: (comment: Row, count: number) => boolean): Row[] {
    const lines: Row[] = [];
    for (let above = this.lineBefore(line); this.isComment(above); above = this.lineBefore(above)) {
      if (this.sharesLine(above) || stops?.(above, lines.length)) break;
      lines.push(above);
    }
    return lines.reverse();
  }

  /** The comment lines directly under a line. */
  commentsUnder(line: Row): Row[] {
    const lines: Row[] = [];
    for (let below = this.lineAfter(line); this.isComment(below); below = this.lineAfter(below)) lines.push(below);
    return lines;
  }

  /** The first statement under a line. */
  statementBelow(line: Row): Row {
    return this.statementAfter(this.statementAtOrAbove(line));
  }

  /** The first line from `line` on that is not blank. */
  skipBlankLines(line: Row): Row {
    while (line && this.isBlank(line)) line = this.lineAfter(line);
    return line;
  }

  /** The first line under `line` that is no comment. */
  lineAfterComments(line: Row): Row {
    return this.lineAfter(this.commentsUnder(line).at(-1) ?? line);
  }

  /** The lines from a header or key to its last statement. */
  linesOfStatement(row: Row): Row[] {
    return this.linesBetween(row, this.lastStatementOf(row));
  }

  /** The comments and blank lines between a line and the next statement. */
  linesUpToStatement(above: Row): Row[] {
    const lines: Row[] = [];
    for (let line = this.lineAfter(above); line && !this.isStatement(line); line = this.lineAfter(line))
      lines.push(line);
    return lines;
  }
}
