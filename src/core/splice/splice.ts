// Inserts and removes lines, and tells the indexes and caches.
import { decodeValue } from '../../syntax/dialect/index.js';
import { parentFor } from '../../syntax/hierarchy.js';
import type { Tree } from '../../syntax/tree.js';
import { describingLines, topOf } from '../comments/owners.js';
import { brokenHeaderAbove, refusalOfBrokenHeader } from '../model/broken-headers.js';
import type { Line, Model, Row } from '../model/index.js';
import { Change, invalidLine, Kind, NONE, rawOf, Refusal, ROOT } from '../model/index.js';
import { isBrokenHeader } from '../model/stray-keys.js';
import { blankLine, commentLine, isLineClosed, scanAs } from './refuse-unreadable.js';
import { eolNear } from './style.js';

/** Puts new lines and detached rows under the line `above`. The hierarchy follows from their kinds. */
export function insertLines(model: Model, above: Row, lines: readonly (Line | Row)[]): Row[] {
  if (lines.length === 0) return [];
  let statement = model.statementAtOrAbove(above);
  let header = model.headerOf(statement);
  model.pending?.lines.push(above);
  if (lines.some((line) => (typeof line === 'number' ? model.kindOf(line) : line.kind) >= Kind.Header))
    model.hooks.checkGapUnder?.(model, above);
  const rows = lines.map((line) => {
    const row = typeof line === 'number' ? line : model.create(line);
    const kind = model.kindOf(row);
    const parent = kind < Kind.Header ? NONE : parentFor(kind, header, model.entryOf(statement));
    const siblingAbove = parent && childAtOrAbove(model, parent, statement);
    const name = parent ? model.names.folded(row, parent) : undefined;
    if (name !== undefined) {
      const siblingBelow = siblingAbove ? model.nextSibling(siblingAbove) : model.firstChild(parent);
      model.lookup.expect(row, name, parent, siblingAbove, siblingBelow);
    }
    if (model.examples.get(kind) === NONE && (kind !== Kind.Entry || model.rawOf(row) !== null))
      model.examples.delete(kind);
    model.attach(row, above, parent, siblingAbove);
    model.notice(row, typeof line === 'number' ? Change.Moved : Change.Added);
    if (parent && (kind === Kind.Invalid || brokenHeaderAbove(model, row))) {
      if (kind === Kind.Entry && typeof line !== 'number') throw refusalOfBrokenHeader(brokenHeaderAbove(model, row));
      model.lookup.forget();
    }
    above = row;
    model.pending?.lines.push(row);
    if (parent) {
      statement = row;
      model.pending?.statements.push(row);
    }
    if (kind === Kind.Header) header = row;
    return row;
  });
  if (rows.includes(statement)) model.pending?.statements.push(model.statementAfter(statement));
  return rows;
}

/** Puts a blank line under the line `above`. */
export function insertBlank(model: Model, above: Row, eol = eolNear(model, above)): Row {
  return insertLines(model, above, [blankLine(eol)])[0] ?? NONE;
}

/** Gives a comment line another text, which is checked to be one. */
export function rewriteComment(model: Model, comment: Row, text: string): void {
  model.rewrite(comment, commentLine(model, text));
}

/** The child of `parent` that `statement` is or stands under; `NONE` if it is the parent itself. */
function childAtOrAbove(tree: Tree, parent: Row, statement: Row): Row {
  while (statement && statement !== parent && tree.parentOf(statement) !== parent) statement = tree.parentOf(statement);
  return statement === parent ? NONE : statement;
}

/** Takes out lines, given in file order. A statement must come with all its children. */
export function removeLines(model: Model, lines: readonly Row[]): void {
  const leaving = lines.some((row) => model.sharesLine(row)) ? new Set(lines) : undefined;

  for (const row of lines.toReversed()) {
    const above = model.lineBefore(row);
    if (model.isStatement(row)) {
      noteLostName(model, row);
      model.pending?.statements.push(model.statementAfter(model.lastStatementOf(row)));
    } else if (!model.rules.emptyLinesInValues && model.isStatement(model.lineAfter(row))) {
      model.pending?.statements.push(model.lineAfter(row));
    }
    // The line end of `[a] key = 1` goes with the key, so the header needs one of its own.
    if (model.sharesLine(row) && !leaving?.has(above)) closeLine(model, above);
    if (isBrokenHeader(model, row)) model.lookup.forget();
    model.notice(row, Change.Removed);
    model.detach(row);
    model.pending?.lines.push(above);
  }
}

/** Takes out adjacent lines and puts others in their place. Rows may be among both, and then move. What shared a header's line goes on sharing it. */
export function replaceLines(model: Model, old: readonly Row[], lines: readonly (Line | Row)[], above?: Row): Row[] {
  if (above === undefined && lines.length === old.length && old.every((row, index) => row === lines[index]))
    return [...old];
  const [first = NONE] = old;
  const host =
    model.sharesLine(first) && above === undefined && typeof lines[0] === 'object' ? model.lineBefore(first) : NONE;
  const hostLine = model.lineOf(host || first);
  const hosts = new Map(old.filter((row) => model.sharesLine(row)).map((row) => [row, model.lineBefore(row)]));
  above ??= model.lineBefore(first);
  removeLines(model, old);
  const rows = insertLines(model, above, lines);
  rows.forEach((row, index) => {
    const line = lines[index];
    if (typeof line === 'number' && index > 0 && hosts.get(line) === lines[index - 1]) model.shareLine(row);
  });
  if (host) {
    model.rewrite(host, hostLine);
    model.shareLine(model.lineAfter(host));
  }
  return rows;
}

/** Puts a blank line under a comment that an edit has left above a section which it is not about. */
export function keepApart(model: Model, comment: Row): void {
  if (!model.isComment(comment)) return;
  const header = model.lineAfterComments(comment);
  if (model.isHeader(header) && describingLines(model, header).includes(comment)) insertBlank(model, comment);
}

/** Puts a blank line above `top`, where a header's comment began, if a commented-out key there would pass to the section above. */
export function keepWithHeader(model: Model, top: Row): void {
  const above = model.lineBefore(top);
  if (!model.isComment(top) || model.isBlank(above) || above === ROOT) return;
  const header = model.lineAfterComments(top);
  if (model.isHeader(header) && topOf(model, header) !== top) insertBlank(model, above);
}

/** To be called before a statement is removed or renamed. */
export function noteLostName(model: Model, row: Row): void {
  if (!model.hooks.interpolation && !model.rules.rulesIn) return;
  if (model.isHeader(row)) model.pending?.lostSections.push(model.names.ofHeader(row));
  if (model.isEntry(row)) model.pending?.lostKeys.push([model.sectionAt(row), model.names.of(row)]);
}

/** Gives a line a line end, and a blank line too if it ends in a backslash. Its value stays as it is. */
export function closeLine(model: Model, row: Row): void {
  const old = model.lineOf(row);
  if (isLineClosed(model, old)) return;
  const valueOf = (line: Line): string => decodeValue(rawOf(line) ?? '', model.rules);
  const eol = eolNear(model, row);
  for (const ending of [eol, '\r\n', eol + eol]) {
    const line = scanAs(model, old.kind, old.text + ending);
    if (line && isLineClosed(model, line) && (old.kind !== Kind.Entry || valueOf(line) === valueOf(old)))
      return model.rewrite(row, line);
  }
  throw leftOpen(row);
}

/** Refuses to put a line under a value whose quote or backslash would take it in. */
export function leftOpen(row: Row): Refusal {
  return invalidLine('this value is left open and would swallow what follows; close it first', row);
}
