// The edits with which an upgrade documents settings.
import { disabledSectionAt, judgedEntryAt, type DisabledEntry } from '../../core/comments/disabled.js';
import { endOfKeys } from '../../core/comments/owners.js';
import { commentParts, keyBehindMarker, sectionBehindMarker, spaceAfterMarker } from '../../core/comments/text.js';
import { withMarkers } from '../../core/edit/comment-out.js';
import { renameEntry } from '../../core/edit/entry-edits.js';
import { indentOf, nameOf, NONE, splitLines, type Line, type Model, type Row } from '../../core/model/index.js';
import { isReferredTo } from '../../core/model/references.js';
import { anyRow, indexRowsBy } from '../../core/model/row-index.js';
import { checkCharacters, commentLine } from '../../core/splice/refuse-unreadable.js';
import { removeLines, replaceLines } from '../../core/splice/splice.js';
import { eolNear } from '../../core/splice/style.js';
import { joinLists } from '../../syntax/list-diff.js';

/** Moves adjacent new keys, without any comment, under the commented-out keys that end their section. */
export function moveKeysLast(model: Model, entries: readonly Row[]): void {
  const [first] = entries;
  if (!first) return;
  const lines = model.linesBetween(first, model.lastStatementOf(entries.at(-1) ?? first));
  const end = endOfKeys(model, model.parentOf(first));
  if (!lines.includes(end)) replaceLines(model, lines, lines, end);
}

/** Renames a key, unless another value refers to it by its name. */
export function renameUnlessReferred(model: Model, entry: Row, name: string): void {
  if (!isReferredTo(model, model.names.of(entry))) renameEntry(model, entry, name);
}

/** Whether the comment lines directly above a line end with this text. */
function standsUnderComment(model: Model, line: Row, text: string): boolean {
  const wanted = text.split(/\r\n?|\n/).map((part) => part.trim());
  let above = line;
  return wanted.reverse().every((part) => {
    above = model.lineBefore(above);
    return model.isComment(above) && textOf(model, above) === part;
  });
}

const commentsByText = /* @__PURE__ */ indexRowsBy((model, row) => (model.isComment(row) ? [textOf(model, row)] : []));

function textOf(model: Model, comment: Row): string {
  return model.rawOf(comment)?.trim() ?? '';
}

/** The comment line with one of these texts under some headers, or `NONE`. */
export function commentWithText(model: Model, headers: readonly Row[], texts: readonly string[]): Row {
  // Most keys have no such line, and a walk for each of them would be quadratic.
  if (!texts.some((text) => anyRow(model, commentsByText, text))) return NONE;
  for (const header of headers)
    for (let line = model.lineAfter(header); line !== model.nextSibling(header); line = model.lineAfter(line))
      if (model.isComment(line) && texts.includes(textOf(model, line))) return line;
  return NONE;
}

/** Removes a comment line, and the description that stands directly above it. */
export function removeProse(model: Model, line: Row, description: string | undefined): void {
  const count =
    description !== undefined && standsUnderComment(model, line, description) ? splitLines(description).length : 0;
  removeLines(model, [...model.commentsAbove(line, (_, taken) => taken === count), line]);
}

/** Gives a line of prose another text. */
export function replaceProse(model: Model, line: Row, text: string): void {
  if (textOf(model, line) !== text) replaceLines(model, [line], proseLike(model, line, text));
}

/** Moves new entries to where a line of prose stood for them, and removes that line. */
export function putInPlaceOfProse(model: Model, entries: readonly Row[], prose: Row): void {
  const lines = joinLists(entries, (entry) => model.linesOfStatement(entry));
  if (model.headerOf(prose) !== model.headerOf(lines[0] ?? NONE)) return;
  replaceLines(model, lines, lines, prose);
  removeLines(model, [prose]);
}

/** The commented-out entries of a key under a commented-out header, in file order. */
export function entriesOfDisabledSection(model: Model, header: Row, key: string): DisabledEntry[] {
  const section = sectionBehindMarker(model, header);
  return [...disabledSectionAt(model, header).keys()]
    .filter((line) => line !== header && keyBehindMarker(model, line, section) === model.names.foldKey(key, section))
    .flatMap((line) => judgedEntryAt(model, line) ?? [])
    .filter(({ holder }) => !holder);
}

/** Puts a line of prose in the place of commented-out entries. */
export function replaceWithProse(model: Model, entries: readonly DisabledEntry[], text: string): void {
  const old = entries.flatMap(({ lines }) => lines);
  replaceLines(model, old, proseLike(model, old[0] ?? NONE, text));
}

function proseLike(model: Model, comment: Row, text: string): Line[] {
  const lead = commentParts(model, comment).lead.trimEnd();
  const eol = eolNear(model, comment);
  checkCharacters(model, text, 'invalid-comment');
  return text.split(/\r\n?|\n/).map((part) => commentLine(model, `${lead} ${part}`.trimEnd() + eol));
}

/** Gives commented-out entries, in file order, the text of other entries behind the same marker. */
export function replaceCommentedOut(model: Model, entries: readonly DisabledEntry[], text: string): void {
  if (entries.flatMap(({ texts }) => texts).join('') === text) return;
  const old = entries.flatMap(({ lines }) => lines);
  const [first = NONE] = old;
  const line = model.lineOf(first);
  const style: [string, string] = [nameOf(line), spaceAfterMarker(line)];
  const lines = withMarkers(model, first, splitLines(text), indentOf(line), false, style);
  if (lines.map((one) => one.text).join('') !== old.map((row) => model.textOf(row)).join(''))
    replaceLines(model, old, lines);
}
