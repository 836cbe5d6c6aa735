// Copies comments, and the layout of values, from one document into another.
import { parentRow } from '../core/comments/node-structure.js';
import { describingLines, endOfSection } from '../core/comments/owners.js';
import { inlineCommentOf, readComment, readInlineComment } from '../core/edit/comment-edits.js';
import { writeComment, writeInlineComment } from '../core/edit/comment-edits.js';
import { addComment } from '../core/edit/line-edits.js';
import { NONE, Refusal, ROOT, tailOf, type Model, type Row } from '../core/model/index.js';
import { requireDecodable } from '../core/report/doubtful-reads.js';
import { blankLine, checkCharacters, commentLine } from '../core/splice/refuse-unreadable.js';
import { insertLines } from '../core/splice/splice.js';
import { commentStyle, continuationIndent, eolNear } from '../core/splice/style.js';
import { valueLineAt } from '../core/value/value-lines.js';
import { writeLines, type WantedLine } from '../core/value/write-lines.js';

/** Those inside the value; also those that describe the key; or all since the key above. */
export const enum WhichComments {
  Inner,
  Own,
  All,
}

/** Gives a section the comments under the last key of `source` that it lacks. A new section also gets those of its header. */
export function copySectionComments(from: Model, source: Row, model: Model, header: Row, isNew: boolean): void {
  const comment = isNew && readComment(from, source);
  if (comment && !readComment(model, header)) writeComment(model, header, comment, []);
  if (isNew) copyInlineComment(from, source, model, header);
  // What opens a file is about that file.
  if (!isNew && (source === ROOT || !header)) return;
  const trailing = from.linesBetween(from.lastStatementOf(source), endOfSection(from, source)).slice(1);
  if (trailing.length === 0) return;
  const next = model.nextSibling(header);
  const own = isNew ? [] : model.linesBetween(header, next ? model.lineBefore(next) : model.lastLine());
  const present = new Set(own.filter((row) => model.isComment(row)).map((row) => model.rawOf(row)?.trim()));
  const lacking = trailing.filter((row) => !from.isComment(row) || !present.has(from.rawOf(row)?.trim()));
  copyLines(from, lacking, model, endOfSection(model, header), model.lastChild(header));
}

/** Gives a section that was there already the comments of `source` and of its keys, where it now has their values. */
export function copyMissingComments(from: Model, source: Row, model: Model, header: Row): void {
  const lines = model.linesBetween(model.commentsAbove(header)[0] ?? header, endOfSection(model, header));
  const present = new Set(lines.map((line) => model.rawOf(line)?.trim()));
  const entries = from.lookup.entries(source);
  const keys = entries.map((entry) => [entry, model.lookup.own(header, from.names.of(entry))] as const);
  const alike = keys.filter(([theirs, ours]) => ours && from.storedValue(theirs) === model.storedValue(ours));
  for (const [theirs, ours] of source > ROOT && header > ROOT ? [[source, header] as const, ...alike] : alike) {
    const comment = readComment(from, theirs);
    const isThere = comment?.split('\n').every((line) => present.has(line.trim()));
    if (comment && !isThere) writeComment(model, ours, comment, []);
  }
}

/** Gives an entry the comments of the one that it came from. */
export function copyComments(from: Model, source: Row, model: Model, entry: Row, which: WhichComments): void {
  if (!from.lookup.isBlock(source)) copyLayout(from, source, model, entry);
  if (which === WhichComments.Inner) return;
  const opensBlock =
    from.lookup.isBlock(from.parentOf(source)) && !from.previousSibling(source) && !model.previousSibling(entry);
  if (opensBlock) copyComments(from, from.parentOf(source), model, model.parentOf(entry), which);
  const sinceKeyAbove = (): Row[] => from.linesBetween(from.statementBefore(source), source).slice(1, -1);
  const above = which === WhichComments.All ? sinceKeyAbove() : describingLines(from, source);
  const isOnlyBlank = above.every((line) => from.isBlank(line));
  if (isOnlyBlank && above.length > 0 && from.isEntry(source) && model.previousSibling(entry))
    insertLines(model, model.lineBefore(entry), [blankLine(eolNear(model, entry))]);
  copyLines(from, above, model, model.lineBefore(entry), entry);
  copyInlineComment(from, source, model, entry);
}

/** Gives the further lines of a value the steps of indent and the comments that they came with, as a macro needs. */
function copyLayout(from: Model, source: Row, model: Model, entry: Row): void {
  const [theirs, ours] = [from.childrenOf(source), model.childrenOf(entry)];
  if (theirs.length !== ours.length || theirs.length === 0) return;
  const base = theirs.reduce((least, line) => Math.min(least, from.depth(line)), Infinity);
  const indent = ours.map((line) => model.indentAt(line)).reduce((a, b) => (b.length < a.length ? b : a));
  const isSameReader = from.rules.reader === model.rules.reader;
  const present = new Set(model.linesOfStatement(entry).map((line) => model.rawOf(line)));
  const stepOf = (row: Row): string => indent + from.indentAt(row).slice(base);
  const wanted = ours.map((line, index): WantedLine => {
    const other = theirs[index] ?? NONE;
    const { text, tail } = valueLineAt(model, line);
    const remark = isSameReader && !tail.trim() ? tailOf(from.lineOf(other)).trimEnd() : '';
    checkCharacters(model, requireDecodable(from, other, remark), 'invalid-comment');
    return { lead: stepOf(other), text, tail: remark || tail };
  });
  writeLines(model, entry, { old: ours, wanted }).forEach((line, index) => {
    const other = theirs[index] ?? NONE;
    const between = from.linesBetween(from.statementBefore(other), other);
    const comments = between.filter((row) => from.isComment(row) && !present.has(from.rawOf(row)));
    if (model.rules.emptyLinesInValues) copyLines(from, comments, model, model.lineBefore(line), line, stepOf);
    if (!inlineCommentOf(model, line)) copyInlineComment(from, other, model, line);
  });
}

function copyInlineComment(from: Model, source: Row, model: Model, statement: Row): void {
  const inline = readInlineComment(from, source);
  try {
    if (inline) writeInlineComment(model, statement, inline);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    addComment(model, inline ?? '', model.lineBefore(statement), statement);
  }
}

type Indenter = (line: Row) => string;

/** Copies comments behind this file's marker, indented as `like` is or by `stepOf`, with the blank lines that part them. */
function copyLines(from: Model, lines: readonly Row[], model: Model, above: Row, like: Row, stepOf?: Indenter): void {
  const comments = lines.filter((line) => !from.sharesLine(line));
  if (!comments.some((line) => from.isComment(line))) return;
  const isNested = model.isContinuation(like) && model.rules.blocks;
  const indent = like && !isNested && model.rules.strictIndent !== 'with-comments' ? model.indentAt(like) : '';
  const [marker] = commentStyle(model, above, false);
  const eol = eolNear(model, above);
  const copies = comments.map((line) => {
    const text = requireDecodable(from, line, from.rawOf(line));
    checkCharacters(model, text ?? '', 'invalid-comment');
    if (text === null) return blankLine(eol);
    const lead = indentInValue(from, line, model, above) ?? ((indent && stepOf?.(line)) || indent);
    return commentLine(model, lead + marker + text + eol);
  });
  insertLines(model, above, copies);
}

/** The indent for a comment that ends a value, such as a commented-out last item, if it is copied under that value. */
function indentInValue(from: Model, comment: Row, model: Model, above: Row): string | undefined {
  const [theirs, ours] = [parentRow(from, comment), model.entryAtOrAbove(above)];
  const endsValue = from.isEntry(theirs) && !from.isContinuation(from.statementBelow(comment));
  const isUnderIt = endsValue && ours !== NONE && from.names.of(theirs) === model.names.of(ours);
  if (!isUnderIt || model.rules.continuation !== 'indent' || model.rules.blocks) return undefined;
  return continuationIndent(model, ours);
}
