// Adds, renames, removes and moves sections.
import { disabledHeaders, disabledSectionAt } from '../comments/disabled.js';
import { Fence, fenceAround, fenceAt } from '../comments/fences.js';
import { judgeComment } from '../comments/judge.js';
import { blockOf, endOfKeys, endOfOwnFences, endOfSection } from '../comments/owners.js';
import { freeComments, separatorOf, topOf } from '../comments/owners.js';
import { checkUnclosedHeader, refusalOfBrokenHeader } from '../model/broken-headers.js';
import type { Line, Model, Row } from '../model/index.js';
import { duplicateKey, FILE, Kind, NONE, Refusal, ROOT, tailOf, unsupported } from '../model/index.js';
import { blankLine, checkCharacters, checkedLine } from '../splice/refuse-unreadable.js';
import { commentLine, refusalOf, scanAs } from '../splice/refuse-unreadable.js';
import { insertLines, keepApart, keepWithHeader, noteLostName, removeLines, replaceLines } from '../splice/splice.js';
import { eolNear } from '../splice/style.js';
import { fateOfRemarks } from '../value/remarks.js';
import { inlineCommentOf } from './comment-edits.js';
import { checkSameReading } from './entry-edits.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Adds a section above the header or free comment `before`, or at the end. */
export function addSection(model: Model, name: string, before = NONE): Row {
  checkUnclosedHeader(model, name);
  const line = headerLine(model, name, NONE, `[${name}]${eolNear(model, before || model.lastChild(FILE))}`);
  const [spaced, anchor] = [isSpaced(model), anchorFor(model, before)];
  const rows = insertLines(model, anchor ? model.lineBefore(anchor) : model.lastLine(), [line]);
  spaceSection(model, rows, before, anchor, spaced);
  return rows[0] ?? NONE;
}

/**
 * Adds the section for a key that has none. It goes directly after a commented-out section of that name, which stays whole,
 * and otherwise above `before` or at the end.
 */
export function addSectionForKey(model: Model, name: string, before = NONE): Row {
  // Where a header opens a scope, one in the middle of the file would take the sections below into that.
  const twin = model.lookup.spansHeaders(name) ? undefined : disabledHeaders(model, name).at(-1);
  const next = twin && model.statementBelow(twin);
  // The program that wrote a fence would overwrite a section inside it.
  if (!twin || (next && !model.isHeader(next)) || fenceAround(model, twin)) return addSection(model, name, before);
  const stop = next && topOf(model, next);
  const isInBlock = (line: Row): boolean =>
    line !== stop && model.isComment(line) && judgeComment(model, line).section === twin && !fenceAt(model, line);
  let line = model.lineAfter([...disabledSectionAt(model, twin).keys()].at(-1) ?? twin);
  while (isInBlock(line)) line = model.lineAfter(line);
  const below = model.skipBlankLines(line);
  return addSection(model, name, below === stop ? (next ?? NONE) : below);
}

/** What a section goes above to stand directly after this one: a comment that is nobody's, the next header, or `NONE`. */
export function placeAfterSection(model: Model, header: Row): Row {
  const line = model.skipBlankLines(model.lineAfter(endOfSection(model, header)));
  const next = model.nextSibling(header);
  return header === ROOT || !line || (next && line === topOf(model, next)) ? next : line;
}

/** Gives a section another name, and keeps what else is on its line. */
export function renameSection(model: Model, header: Row, name: string): void {
  const current = model.names.ofHeader(header);
  if (current === name) return;
  const old = model.lineOf(header);
  const padded = model.nameOf(header).trim() === current ? model.nameOf(header).replace(current, () => name) : name;
  const line = headerLine(model, name, header, old.text.slice(0, old.nameStart) + padded + old.text.slice(old.nameEnd));
  model.hooks.checkGapUnder?.(model, model.lineBefore(header));
  const entries = model.rules.check || model.rules.rulesIn ? model.childrenOf(header, Kind.Entry) : [];
  const foldedThere = (entry: Row): string => model.names.foldKey(model.names.of(entry), name);
  const isStrict = model.rules.rulesIn && model.rules.duplicates === 'error';
  if (isStrict && new Set(entries.map(foldedThere)).size < entries.length)
    throw duplicateKey('two keys of this section would be one in that section');
  for (const entry of entries) {
    checkSameReading(model, entry, name);
    if (!refusalOf(model, model.lineOf(entry), { section: current }))
      checkedLine(model, model.lineOf(entry), { section: name });
  }
  const folded = model.names.foldSection(name);
  if (folded !== model.names.folded(header)) model.lookup.expectRename(header, folded);
  for (const row of [header, ...model.childrenOf(header)]) noteLostName(model, row);
  model.rewrite(header, line);
  // Under other rules, its keys may go by other names.
  if (model.rulesIn(name) !== model.rulesIn(current)) model.forget();
}

/** Removes sections, each with one blank line next to it. Includes and free comments stay, since they are not the section's. */
export function removeSections(model: Model, headers: readonly Row[], comments: boolean): void {
  for (const header of headers) checkSectionExtent(model, header);
  // Whose a label is can depend on the other repeats, so that is settled while they are all there.
  const blocks = headers.map((header) => (header === ROOT ? rootLines(model) : blockOf(model, header)));
  for (const block of blocks) if (block.length > 0) removeBlock(model, block, comments);
}

function removeBlock(model: Model, all: readonly Row[], comments: boolean): void {
  const free = freeComments(model, all.slice(all.findIndex((line) => model.isStatement(line))));
  const kept = all.flatMap((line): (Line | Row)[] => {
    const kind = model.kindOf(line);
    if (kind === Kind.Directive || free.has(line) || (kind === Kind.Comment && !comments)) return [line];
    const { keepsTail, moving } = fateOfRemarks(model, line);
    const written = comments || !model.isStatement(line) ? '' : inlineCommentOf(model, line);
    const inline = written && (keepsTail || moving.includes(written)) ? written : '';
    return inline ? [commentLine(model, inline + eolNear(model, line))] : [];
  });
  const separator = kept.length > 0 ? [] : separatorOf(model, all);
  const above = model.lineBefore(all[0] ?? NONE);
  const last = replaceLines(model, all, kept).at(-1) ?? above;
  removeLines(model, separator);
  keepApart(model, last);
}

/** Moves a section above the header or free comment `before`, or to the end. */
export function moveSection(model: Model, header: Row, before: Row): void {
  if ([header, model.nextSibling(header), placeAfterSection(model, header)].includes(before)) return;
  checkSectionExtent(model, header);
  const spaced = isSpaced(model);
  const block = model.linesBetween(topOf(model, header), endOfOwnFences(model, header, endOfKeys(model, header)));
  if (block.includes(before)) return;
  // The target is found first: once the block has gone, comments that it kept apart may touch.
  const anchor = anchorFor(model, before, header);
  const separator = separatorOf(model, block).filter((line) => line !== anchor);
  removeLines(model, separator);
  const left = model.lineBefore(block[0] ?? NONE);
  const rows = replaceLines(model, block, block, anchor ? model.lineBefore(anchor) : model.lastLine());
  spaceSection(model, rows, before, anchor, spaced);
  keepApart(model, left);
}

/** The line that a section goes above, or `NONE` for the end. A move to the end may pass a closing header. */
function anchorFor(model: Model, before: Row, moving = NONE): Row {
  if (before) return model.isStatement(before) ? topOf(model, before) : before;
  const closing = closingLineOf(model);
  return moving && model.isStatement(closing) ? NONE : startOfClosingPart(model, closing);
}

function closingLineOf(model: Model): Row {
  let line = model.rules.closingLine ? ROOT : NONE;
  while (line && !model.rules.closingLine?.test(model.textOf(line))) line = model.lineAfter(line);
  return line;
}

/** The first line of the part of a file that takes no new section, or `NONE`. It takes in a fence around the closing line. */
export function startOfClosingPart(model: Model, closing = closingLineOf(model)): Row {
  return fenceAround(model, closing) || (model.isStatement(closing) ? topOf(model, closing) : closing);
}

function rootLines(model: Model): Row[] {
  const first = model.firstChild(ROOT);
  const lines = first ? blockOf(model, ROOT) : [];
  return lines.slice(lines.indexOf(first ? topOf(model, first) : NONE));
}

/** Sets apart the lines of a section that was put above `anchor`, which is where the comment of `before` starts. */
function spaceSection(model: Model, rows: readonly Row[], before: Row, anchor: Row, spaced: boolean): void {
  const above = model.lineBefore(rows[0] ?? NONE);
  const blank = blankLine(eolNear(model, above));
  const closesFence = !model.isBlank(above) && fenceAt(model, anchor) === Fence.Closes;
  if (anchor && spaced && !closesFence) insertLines(model, rows.at(-1) ?? NONE, [blank]);
  const isAboveFreeComment = anchor === before && !model.isStatement(anchor);
  const needsBlank = anchor ? spaced && isAboveFreeComment : spaced || model.isComment(above);
  const mayTouch = above === ROOT || model.isBlank(above) || fenceAt(model, above) === Fence.Opens;
  if (needsBlank && !mayTouch) insertLines(model, above, [blank]);
  for (const line of [above, rows.at(-1) ?? NONE]) keepApart(model, line);
  for (const top of [rows[0] ?? NONE, anchor === before ? NONE : anchor]) keepWithHeader(model, top);
}

/** Whether the file sets its sections apart with a blank line, judged by the last two. */
function isSpaced(model: Model): boolean {
  const last = model.lastChild(FILE);
  if (model.previousSibling(last) <= ROOT) return true;
  let above = model.lineBefore(last);
  while (model.isComment(above)) above = model.lineBefore(above);
  return model.isBlank(above);
}

/** The header line `text`, once it is sure to be read as `name` and to collide with no section but `self`. */
export function headerLine(model: Model, name: string, self: Row, text: string): Line {
  checkCharacters(model, name, 'invalid-section');
  const old = self ? model.lineOf(self) : undefined;
  const line = scanAs(model, Kind.Header, text);
  const read = line && model.names.readSection(line.text.slice(line.nameStart, line.nameEnd));
  const isSame = read !== undefined && model.names.foldSection(read) === model.names.foldSection(name);
  if (!line || !isSame || /[\r\n]/.test(name) || (old && tailOf(old) !== tailOf(line)))
    throw new Refusal('invalid-section', `${model.rules.reader} would not read this as the name of a section`);
  const repeats = model.rules.duplicateSections === 'merge' || (name === model.rules.defaultSection && !self);
  const other =
    (model.rules.sectionIdentity && !model.lookup.hasSection(name) && model.lookup.namesake(name, 'first')) ||
    (repeats ? NONE : (model.lookup.headers(name).find((header) => header !== self) ?? NONE));
  if (other && other !== self)
    throw new Refusal('duplicate-section', `${model.rules.reader} would not keep both sections`, other);
  return checkedLine(model, line, { section: name }, old);
}

/** Refuses to remove, move or comment out a section unless we are sure which lines are its own. */
export function checkSectionExtent(model: Model, header: Row): void {
  model.hooks.checkHeader?.(model, header);
  const isTitle = (other: Row): boolean =>
    other > ROOT && model.rules.scopeOf?.(model.names.ofHeader(other), '\n') === '\n';
  if (header !== ROOT && !isTitle(header) && isTitle(model.nextSibling(header)))
    throw unsupported('the next section is in the scope of this one; move it first', header);
  for (const statement of model.childrenOf(header)) {
    if (!model.isAttached(statement) || model.parentOf(statement) !== header) continue;
    releaseSwallowedLines(model, statement);
    const mayBeHeader =
      model.rawOf(statement) === null &&
      /^\s*\[[^\]]*(?:$|[#;]|\]\s*(?:[#;]|$))|^\s*[^\s[][^[]*\]\s*$/.test(model.textOf(statement));
    if (mayBeHeader && !model.spanAt(statement)?.sign) throw refusalOfBrokenHeader(statement);
  }
}
