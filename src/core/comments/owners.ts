// Decides which comment belongs to which key or section.
import { countWhile } from '../../syntax/list-diff.js';
import { FILE, NONE, REACH, ROOT, type Model, type Row } from '../model/index.js';
import { disabledSectionAt } from './disabled.js';
import { Fence, fenceAt, otherEndOfFence } from './fences.js';
import { isLabel, judgeComment } from './judge.js';
import { Role } from './signs.js';
import { keyBehindMarker } from './text.js';

/** Tells a line at which a walk up a comment may stop, given how many it has passed. */
type Stop = (line: Row, count: number) => boolean;

/** The comment lines that belong to a statement; for `ROOT`, those that open the file. */
export function commentLines(model: Model, statement: Row, stops?: Stop): Row[] {
  if (statement === ROOT) return model.commentsUnder(ROOT);
  const lines = describingLines(model, statement, stops);
  const [first = NONE] = lines;
  if (model.lineBefore(first) !== ROOT || first !== (model.pending?.firstLine ?? first)) return lines;
  const label = model.isHeader(statement) ? lines.findIndex((line) => isLabel(model, line)) : -1;
  return label < 0 ? [] : lines.slice(label);
}

/**
 * The prose of a statement's comment: its lines below the last commented-out line of another key, which is not the statement's
 * to replace or remove. The keys in `spared` count as prose.
 */
export function proseLines(model: Model, statement: Row, spared: readonly (string | undefined)[] = []): Row[] {
  const section = model.sectionAt(statement);
  const isForeign = (line: Row): boolean => {
    const { isSetting, partOf } = judgeComment(model, line);
    const key = isSetting ? keyBehindMarker(model, partOf || line, section) : undefined;
    return key !== undefined && key !== model.names.folded(statement) && !spared.includes(key);
  };
  // Commented-out keys pile up above the next active one, and those far up do not matter.
  const lines = commentLines(model, statement, (line, count) => count > REACH && isForeign(line));
  return statement === ROOT ? lines : lines.slice(lines.findLastIndex(isForeign) + 1);
}

/** The comment lines that describe a statement. Unlike `commentLines`, they may also be those that open the file. */
export function describingLines(model: Model, statement: Row, stops?: Stop): Row[] {
  const all = model.commentsAbove(statement, (line, count) => Boolean(fenceAt(model, line) ?? stops?.(line, count)));
  if (all.length === 0) return all;
  const free = freeComments(model, all);
  const lines = all.slice(all.findLastIndex((line) => free.has(line)) + 1);
  const above = model.lineBefore(lines[0] ?? statement);
  if (above === ROOT) return lines;

  if (model.isStatement(above) && !model.isContinuation(statement))
    lines.splice(0, countInsideValue(model, above, lines));
  if (model.isHeader(statement)) return model.isBlank(above) ? lines : lines.slice(countToLastKey(model, lines));
  if (!model.isHeader(above) && !model.isComment(above)) return lines;
  const section = model.sectionAt(statement);
  const isOwn = (line: Row): boolean => keyBehindMarker(model, line, section) === model.names.folded(statement);
  return lines.slice(countSettings(model, lines, isOwn));
}

/**
 * Among adjacent lines, the comments that belong to nobody: lines that a program looks for, and commented-out
 * sections with the comment above them.
 */
export function freeComments(model: Model, lines: readonly Row[]): Set<Row> {
  const free = new Set<Row>();
  for (const line of lines) {
    if (!model.isComment(line)) continue;
    const { role, section } = judgeComment(model, line);
    if (role === Role.Program) free.add(line);
    if (!section || free.has(section)) continue;
    const above = model.commentsAbove(section, (other) => free.has(other));
    const last = [...disabledSectionAt(model, section).keys()].at(-1) ?? section;
    for (const part of model.linesBetween(above[countSettings(model, above)] ?? section, last))
      if (model.isComment(part)) free.add(part);
  }
  return free;
}

/** The first line of a statement: that of its comment, if it has one. */
export function topOf(model: Model, statement: Row): Row {
  return commentLines(model, statement)[0] ?? statement;
}

/** The last line of a statement: that of its last statement, or a comment on that header's line or at the end of that value. */
export function bottomOf(model: Model, statement: Row): Row {
  const span = model.spanAt(statement);
  return endOfStatement(model, (span?.sign && span.key === statement && span.lines.at(-1)) || statement);
}

/** Like `bottomOf`, without the lines that only an unknown reader might join to the statement. */
export function endOfStatement(model: Model, statement: Row): Row {
  const last = model.lastStatementOf(statement);
  const next = model.lineAfter(last);
  if (model.sharesLine(next) && !model.isStatement(next)) return next;
  const isInside =
    !model.isContinuation(statement) && model.isComment(next) && countInsideValue(model, last, [next]) > 0;
  const under = isInside ? model.commentsUnder(last) : [];
  return under[countInsideValue(model, last, under) - 1] ?? last;
}

/** All the lines that go with a statement: its comment, and for a section the commented-out entries directly under it. */
export function blockOf(model: Model, statement: Row): Row[] {
  const bottom = bottomOf(model, statement);
  const lines = model.linesBetween(topOf(model, statement), bottom);
  if (!model.isHeader(statement) || bottom === ROOT) return lines;
  const under = unclaimed(model, model.commentsUnder(bottom));
  const isContested = model.isHeader(model.lineAfter(under.at(-1) ?? bottom));
  // Where no header claims them, the comments that explain those entries belong here too.
  const count = isContested ? countSettings(model, under) : under.findLastIndex(isSettingIn(model)) + 1;
  return lines.concat(under.slice(0, count));
}

/** The last line of a section's last key, active or commented out. */
export function endOfKeys(model: Model, header: Row): Row {
  const bottom = endOfStatement(model, header);
  return linesUnderSection(model, bottom).findLast(isSettingIn(model)) ?? bottom;
}

/** The last line that is part of a section: the end of its keys, or of the comment directly under them. */
export function endOfSection(model: Model, header: Row): Row {
  const lastKey = endOfKeys(model, header);
  const lines = linesUnderSection(model, endOfStatement(model, header));
  let end = lines.indexOf(lastKey) + 1;
  while (model.isComment(lines[end] ?? NONE)) end++;
  return endOfOwnFences(model, header, lines[end - 1] ?? lastKey);
}

/** `last`, or the end below it of a fence that opens inside the section, and so is part of that. */
export function endOfOwnFences(model: Model, header: Row, last: Row): Row {
  const ends = model.linesUpToStatement(last).filter((line) => fenceAt(model, line));
  if (ends.length === 0 || header === ROOT) return last;
  const inside = new Set(model.linesBetween(header, last));
  return ends.findLast((end) => inside.has(otherEndOfFence(model, end))) ?? last;
}

/** With no key above them, the lines that open the file are the document's and not those of `ROOT`. */
function linesUnderSection(model: Model, bottom: Row): Row[] {
  return bottom === ROOT ? [] : unclaimed(model, model.linesUpToStatement(bottom));
}

/** The first of the lines under a section, up to a comment that is free or belongs to the next header. */
function unclaimed(model: Model, lines: Row[]): Row[] {
  const next = model.lineAfter(lines.at(-1) ?? NONE);
  if (lines.length === 0) return lines;
  const free = freeComments(model, lines);
  const top = model.isHeader(next) ? topOf(model, next) : NONE;
  return lines.slice(
    0,
    countWhile(lines, (line) => line !== top && !free.has(line)),
  );
}

/** How many of the comment lines under a statement are indented as part of its value. */
function countInsideValue(model: Model, statement: Row, lines: readonly Row[]): number {
  const entry = model.rules.continuation === 'indent' ? model.entryOf(statement) : NONE;
  return countWhile(lines, (line) => entry && model.depth(line) > model.depth(entry));
}

function isSettingIn(model: Model): (line: Row) => boolean {
  return (line) => model.isComment(line) && judgeComment(model, line).isSetting;
}

/** How many of the first lines are commented-out entries or go on with one, up to the first that `isException`. */
function countSettings(model: Model, lines: readonly Row[], isException?: (line: Row) => boolean): number {
  const isSetting = isSettingIn(model);
  return countWhile(lines, (line) => isSetting(line) && !isException?.(line));
}

/**
 * How many of the lines between a section's end and the next header are commented-out keys, or describe those.
 * Those under prose may also be an example for that header, so removing either section leaves them.
 */
function countToLastKey(model: Model, lines: readonly Row[]): number {
  const isKey = (line: Row): boolean => judgeComment(model, line).role === Role.Key && isSettingIn(model)(line);
  const lastKey = lines.findLastIndex(isKey);
  return lastKey + 1 + countSettings(model, lines.slice(lastKey + 1));
}

/** The blank line that would be one too many without a block of lines, if any. */
export function separatorOf(model: Model, block: readonly Row[]): Row[] {
  const above = model.lineBefore(block[0] ?? NONE);
  const below = model.lineAfter(block.at(-1) ?? NONE);
  if (!below || fenceAt(model, below) === Fence.Closes) return model.isBlank(above) ? [above] : [];
  const isUnderComment = model.isComment(above) && fenceAt(model, above) !== Fence.Opens;
  const partsComments = isUnderComment && model.isComment(model.lineAfter(below));
  return model.isBlank(below) && !partsComments ? [below] : [];
}

/** The last line of a node and its children. */
export function endOfNode(model: Model, row: Row): Row {
  if (row === FILE) return model.lastLine();
  if (model.isHeader(row)) return endOfSection(model, row);
  return model.isStatement(row) ? endOfStatement(model, row) : row;
}
