// Adds, changes, removes and moves the lines that are no key and no section.
import { bottomOf, endOfNode, endOfStatement, topOf } from '../comments/owners.js';
import { commentParts } from '../comments/text.js';
import { eolOf, invalidLine, Kind, NONE, ROOT, type Model, type Row } from '../model/index.js';
import { commentLine } from '../splice/refuse-unreadable.js';
import { insertBlank, insertLines, removeLines, replaceLines, rewriteComment } from '../splice/splice.js';
import { commentStyle, eolNear } from '../splice/style.js';
import { checkExtent, checkPlaceForStatement } from '../splice/value-boundaries.js';
import { commentTexts } from './comment-edits.js';

/** Where something goes: above a statement and its comment, or below a node and its children. */
export type Side = 'before' | 'after';

/** The line under which something stands to be on one side of a node. */
export function lineAboveSide(model: Model, other: Row, side: Side): Row {
  if (side === 'after' && model.kindOf(other) <= Kind.Header) return endOfNode(model, other);
  if (side === 'before' && other === ROOT) return ROOT;
  if (side === 'before') return model.lineBefore(model.isStatement(other) ? topOf(model, other) : other);
  const bottom = bottomOf(model, other);
  if (bottom !== endOfStatement(model, other)) checkExtent(model, other);
  return bottom;
}

/** Adds comment lines under the line `above`, indented like `neighbour`. Gives the first. */
export function addComment(model: Model, text: string, above: Row, neighbour: Row): Row {
  const lines = commentTexts(model, text);
  const [marker, gap] = commentStyle(model, above, false);
  const isIndented = neighbour > ROOT && !model.isBlank(neighbour) && !model.rules.strictIndent;
  const lead = (isIndented ? model.indentAt(neighbour) : '') + marker + gap;
  checkPlaceForLine(model, Kind.Comment, above);
  const comments = lines.map((line) => commentLine(model, withLead(lead, marker, line) + eolNear(model, above)));
  return insertLines(model, above, comments)[0] ?? NONE;
}

/** Adds a blank line under the line `above`. */
export function addBlank(model: Model, above: Row): Row {
  checkPlaceForLine(model, Kind.Blank, above);
  return insertBlank(model, above);
}

/** Gives a comment line another text. Further lines of the text become comments below it. */
export function changeComment(model: Model, comment: Row, text: string): void {
  const old = commentParts(model, comment);
  const [first = '', ...others] = commentTexts(model, text);
  if (text === old.text) return;
  const lead = old.text || old.lead.endsWith(' ') ? old.lead : old.lead + commentStyle(model, comment, false)[1];
  rewriteComment(model, comment, withLead(lead, old.marker, first) + eolOf(model.textOf(comment)));
  const further = others.map((line) => commentLine(model, withLead(lead, old.marker, line) + eolNear(model, comment)));
  insertLines(model, comment, further);
  model.hidden.delete(comment);
}

/** Removes a line. An ignored key takes the lines of its value along. */
export function removeLine(model: Model, row: Row): void {
  checkLineMayLeave(model, row);
  forgetHiddenWith(model, row);
  const lines = model.linesBetween(row, model.isStatement(row) ? model.lastStatementOf(row) : row);
  const going = lines.filter((line) => line === row || !model.isComment(line));
  removeLines(model, going);
}

/** Without one of their number, the lines that were commented out together may no longer come back unchecked. */
function forgetHiddenWith(model: Model, row: Row): void {
  const batch = model.hidden.get(row)?.batch;
  if (!batch) return;
  while (model.hidden.get(model.lineBefore(row))?.batch === batch) row = model.lineBefore(row);
  for (; model.hidden.get(row)?.batch === batch; row = model.lineAfter(row)) model.hidden.delete(row);
}

/** Moves a line, with its children, under the line `above`. */
export function moveLine(model: Model, row: Row, above: Row): void {
  const lines = model.linesBetween(row, endOfNode(model, row));
  if (lines.includes(above) || model.lineBefore(row) === above) return;
  checkLineMayLeave(model, row);
  if (model.isStatement(row)) checkPlaceForStatement(model, row, above);
  else checkPlaceForLine(model, model.kindOf(row), above);
  replaceLines(model, lines, lines, above);
  // Such a reader takes every indented line for part of a value.
  if (model.rules.strictIndent && model.isComment(row)) rewriteComment(model, row, model.textOf(row).trimStart());
}

function checkLineMayLeave(model: Model, row: Row): void {
  if (model.isStatement(row)) checkExtent(model, row);
  else if (model.isBlank(row) && !model.sharesLine(row)) checkPlaceForLine(model, Kind.Blank, row);
}

function checkPlaceForLine(model: Model, kind: Kind, above: Row): void {
  model.hooks.checkGapUnder?.(model, above);
  const below = model.statementBelow(above);
  if (kind === Kind.Blank && model.isContinuation(below) && !model.rules.strictIndent)
    throw invalidLine('a blank line here is part of the value; use set', model.parentOf(below));
}

/** Without a gap, reading would take the text's own first space or marker for part of the lead. */
function withLead(lead: string, marker: string, text: string): string {
  if (!text) return lead.trimEnd();
  const needsGap = !lead.endsWith(' ') && (text.startsWith(' ') || text.startsWith(marker.charAt(0)));
  return needsGap ? `${lead} ${text}` : lead + text;
}
