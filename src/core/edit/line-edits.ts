// Adds, changes, removes and moves the lines that are no key and no section.

import { eolOf, indentOf, Kind } from '../../syntax/line.js';
import { lastStatementOf, linesBetween, statementBelow } from '../../syntax/navigate.js';
import { NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { bottomOf, endOfNode, endOfStatement, topOf } from '../comments/comment-owners.js';
import { commentParts } from '../comments/comment-text.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { blankLine, checkCharacters, commentLine } from '../splice/refuse-unreadable.js';
import { insertLines, removeLines, replaceLines } from '../splice/splice.js';
import { commentStyle, eolNear } from '../splice/style.js';
import { checkExtent, checkPlaceForStatement } from '../splice/value-boundaries.js';

/** Where something goes: above a statement and its comment, or below a node and its children. */
export type Side = 'before' | 'after';

/** The line under which something stands to be on one side of a node. */
export function lineAboveSide(model: Model, other: Row, side: Side): Row {
  const { tree } = model;
  if (side === 'after' && tree.kind(other) <= Kind.Header) return endOfNode(model, other);
  if (side === 'after') {
    const bottom = bottomOf(model, other);
    if (bottom !== endOfStatement(model, other)) checkExtent(model, other);
    return bottom;
  }
  if (other === ROOT) return ROOT;
  return tree.previous(tree.isStatement(other) ? topOf(model, other) : other);
}

/** Adds comment lines under the line `above`, indented like `neighbour`. Gives the first. */
export function addComment(model: Model, text: string, above: Row, neighbour: Row): Row {
  const { tree, dialect } = model;
  const lines = commentTexts(model, text);
  const [marker, gap] = commentStyle(model, above, false);
  const isIndented = neighbour > ROOT && tree.kind(neighbour) !== Kind.Blank && !dialect.scanning.strictIndent;
  const lead = (isIndented ? indentOf(tree.line(neighbour)) : '') + marker + gap;
  checkPlaceForLine(model, Kind.Comment, above);
  return (
    insertLines(
      model,
      above,
      lines.map((line) => commentLine(model, withLead(lead, marker, line) + eolNear(model, above))),
    )[0] ?? NONE
  );
}

/** Adds a blank line under the line `above`. */
export function addBlank(model: Model, above: Row): Row {
  checkPlaceForLine(model, Kind.Blank, above);
  return insertLines(model, above, [blankLine(eolNear(model, above))])[0] ?? NONE;
}

/** Gives a comment line another text. Further lines of the text become comments below it. */
export function changeComment(model: Model, comment: Row, text: string): void {
  const { tree } = model;
  const old = commentParts(model, comment);
  const [first = '', ...others] = commentTexts(model, text);
  if (text === old.text) return;
  const lead = old.text || old.lead.endsWith(' ') ? old.lead : old.lead + commentStyle(model, comment, false)[1];
  model.rewrite(comment, commentLine(model, withLead(lead, old.marker, first) + eolOf(tree.text(comment))));
  insertLines(
    model,
    comment,
    others.map((line) => commentLine(model, withLead(lead, old.marker, line) + eolNear(model, comment))),
  );
  model.hidden.delete(comment);
}

/** Removes a line. An ignored key takes the lines of its value along. */
export function removeLine(model: Model, row: Row): void {
  const { tree } = model;
  checkLineMayLeave(model, row);
  forgetHiddenWith(model, row);
  const lines = linesBetween(tree, row, tree.isStatement(row) ? lastStatementOf(tree, row) : row);
  removeLines(
    model,
    lines.filter((line) => line === row || tree.kind(line) !== Kind.Comment),
  );
}

/** Without one of their number, the lines that were commented out together may no longer come back unchecked. */
function forgetHiddenWith({ tree, hidden }: Model, row: Row): void {
  const batch = hidden.get(row)?.batch;
  for (const step of batch ? (['previous', 'next'] as const) : [])
    for (let line = tree[step](row); hidden.get(line)?.batch === batch; line = tree[step](line)) hidden.delete(line);
}

/** Moves a line, with its children, under the line `above`. */
export function moveLine(model: Model, row: Row, above: Row): void {
  const { tree, dialect } = model;
  const lines = linesBetween(tree, row, endOfNode(model, row));
  if (lines.includes(above) || tree.previous(row) === above) return;
  checkLineMayLeave(model, row);
  if (tree.isStatement(row)) checkPlaceForStatement(model, row, above);
  else checkPlaceForLine(model, tree.kind(row), above);
  replaceLines(model, lines, lines, above);
  // Such a reader takes every indented line for part of a value.
  if (dialect.scanning.strictIndent && tree.kind(row) === Kind.Comment)
    model.rewrite(row, commentLine(model, tree.text(row).trimStart()));
}

function checkLineMayLeave(model: Model, row: Row): void {
  const { tree } = model;
  if (tree.isStatement(row)) checkExtent(model, row);
  else if (tree.kind(row) === Kind.Blank && !tree.sharesLine(row)) checkPlaceForLine(model, Kind.Blank, row);
}

function checkPlaceForLine(model: Model, kind: Kind, above: Row): void {
  const { tree, dialect } = model;
  model.hooks.checkGapUnder?.(model, above);
  const below = statementBelow(tree, above);
  if (kind === Kind.Blank && tree.kind(below) === Kind.Continuation && !dialect.scanning.strictIndent)
    throw new Refusal(
      'invalid-line',
      'a blank line here is part of the value; set the value instead',
      tree.parent(below),
    );
}

function commentTexts(model: Model, text: string): string[] {
  if (typeof text !== 'string') throw new Refusal('invalid-argument', 'a comment must be a string');
  checkCharacters(model, text, 'invalid-comment');
  return text.split(/\r\n?|\n/);
}

/** Without a gap, reading would take the text's own first space or marker for part of the lead. */
function withLead(lead: string, marker: string, text: string): string {
  if (!text) return lead.trimEnd();
  const needsGap = !lead.endsWith(' ') && (text.startsWith(' ') || text.startsWith(marker.charAt(0)));
  return needsGap ? `${lead} ${text}` : lead + text;
}
