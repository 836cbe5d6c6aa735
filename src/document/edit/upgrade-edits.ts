// The edits with which an upgrade documents settings.

import { isQuoted } from '../../dialect/plain-codec.js';
import { contentOf, indentOf, Kind, nameOf, rawOf, splitLines, tailOf, type Line } from '../../syntax/line.js';
import { commentsAbove, lastStatementOf, linesBetween } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { Scanner } from '../../syntax/scanner.js';
import { judgeComment } from '../comments/comment-judge.js';
import { endOfKeys } from '../comments/comment-owners.js';
import { commentParts, spaceAfterMarker } from '../comments/comment-text.js';
import type { DisabledEntry } from '../comments/disabled.js';
import type { Model } from '../model/model.js';
import { isReferredTo } from '../model/references.js';
import { checkCharacters, commentLine } from '../splice/refuse-unreadable.js';
import { removeLines, replaceLines } from '../splice/splice.js';
import { eolNear } from '../splice/style.js';
import { withMarkers } from './comment-out.js';
import { renameEntry } from './entry-edits.js';

/** Moves adjacent new keys, without any comment, under the commented-out keys that end their section. */
export function moveKeysLast(model: Model, entries: readonly Row[]): void {
  const { tree } = model;
  const [first] = entries;
  if (!first) return;
  const lines = linesBetween(tree, first, lastStatementOf(tree, entries.at(-1) ?? first));
  const end = endOfKeys(model, tree.parent(first));
  if (!lines.includes(end)) replaceLines(model, lines, lines, end);
}

/** Renames a key, unless another value refers to it by its name. */
export function renameUnlessReferred(model: Model, entry: Row, name: string): void {
  if (!isReferredTo(model, model.names.of(entry))) renameEntry(model, entry, name);
}

/** Whether the comment lines directly above a line end with this text. */
export function standsUnderComment(model: Model, line: Row, text: string): boolean {
  const wanted = text.split(/\r\n?|\n/).map((part) => part.trim());
  let above = line;
  return wanted.reverse().every((part) => {
    above = model.tree.previous(above);
    return model.tree.kind(above) === Kind.Comment && model.tree.raw(above)?.trim() === part;
  });
}

/** Whether a commented-out entry has a comment among its lines, or one after its value, even if the reader has no such thing. */
export function hasOwnNote(model: Model, entry: DisabledEntry): boolean {
  const { dialect } = model;
  const scanner = new Scanner(entry.texts.join('').trimStart(), dialect);
  const lines: Line[] = [];
  while (scanner.next()) lines.push(scanner.detachedLine());
  const isRemark = (text: string): boolean => !isQuoted(text) && /\s[#;]\s|\s\(.*\s.*\)$|\s(?:<-|--)\s/.test(text);
  return lines.some(
    (line) => line.kind === Kind.Comment || tailOf(line).trim() !== '' || isRemark(rawOf(line) ?? contentOf(line)),
  );
}

/** Whether each comment is a commented-out setting, and looks as in a new file that we wrote without descriptions. */
export function hasOnlyBareDefaults(model: Model): boolean {
  const { tree, dialect } = model;
  const { gap } = dialect.editing.style;
  return model.rows.every(
    (row) =>
      tree.kind(row) !== Kind.Comment ||
      (judgeComment(model, row).isSetting && tree.text(row).trimStart().startsWith(`${dialect.comments[0]}${gap}`)),
  );
}

/** The comment line with this text under some headers, or `NONE`. */
export function commentWithText({ tree }: Model, headers: readonly Row[], text: string): Row {
  for (const header of headers)
    for (let line = tree.next(header); line !== tree.nextSibling(header); line = tree.next(line))
      if (tree.kind(line) === Kind.Comment && tree.raw(line)?.trim() === text) return line;
  return NONE;
}

/** Removes a comment line, and the description that stands directly above it. */
export function removeProse(model: Model, line: Row, description: string | undefined): void {
  const count =
    description !== undefined && standsUnderComment(model, line, description) ? splitLines(description).length : 0;
  removeLines(model, [...commentsAbove(model.tree, line, (_, taken) => taken === count), line]);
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

/** Gives commented-out entries, in file order, the text of other entries behind the same marker, and perhaps a description. */
export function replaceCommentedOut(
  model: Model,
  entries: readonly DisabledEntry[],
  text: string,
  description?: string,
): void {
  const { tree } = model;
  const old = entries.flatMap(({ lines }) => lines);
  const [first = NONE] = old;
  const line = tree.line(first);
  const lines = withMarkers(model, first, splitLines(text), indentOf(line), false, [
    nameOf(line),
    spaceAfterMarker(line),
  ]);
  if (description !== undefined) lines.unshift(...proseLike(model, first, description));
  if (lines.map((one) => one.text).join('') !== old.map((row) => tree.text(row)).join(''))
    replaceLines(model, old, lines);
}
