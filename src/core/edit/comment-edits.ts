// Reads and writes the comments of a key or section.
import { allMarkers, markerAt, skipBlanks } from '../../syntax/dialect/index.js';
import { diffLists } from '../../syntax/list-diff.js';
import { scanLine } from '../../syntax/scanner.js';
import { judgeComment } from '../comments/judge.js';
import { commentLines, describingLines, proseLines } from '../comments/owners.js';
import { commentParts } from '../comments/text.js';
import type { Model, Row } from '../model/index.js';
import { eolOf, indentOf, invalidLine, Kind, nameOf, NONE, rawOf } from '../model/index.js';
import { Refusal, ROOT, tailOf, unsupported, withoutEol, wrongArgument } from '../model/index.js';
import { requireDecodable } from '../report/doubtful-reads.js';
import { checkCharacters, checkedLine, commentLine, contextOf, scanAs } from '../splice/refuse-unreadable.js';
import { insertBlank, insertLines, keepWithHeader, removeLines, rewriteComment } from '../splice/splice.js';
import { commentStyle, eolNear } from '../splice/style.js';
import { touches } from '../value/remarks.js';
import { valueLineAt } from '../value/value-lines.js';
import { writeLines } from '../value/write-lines.js';

/** The comment above a statement without its markers, or `undefined`. */
export function readComment(model: Model, statement: Row): string | undefined {
  const linesOf = statement !== ROOT && model.isHeader(statement) ? describingLines : commentLines;
  let lines = linesOf(model, statement);
  if (!model.isHeader(statement)) {
    // A comment may end with an example that looks like another key, and then counts whole.
    const prose = proseLines(model, statement);
    if (prose.length > 0 || lines.every((line) => judgeComment(model, line).isSetting)) lines = prose;
  }
  if (lines.length === 0) return undefined;
  return lines.map((line) => requireDecodable(model, line, textOf(model, line))).join('\n');
}

/** Replaces the prose above a statement, or else the lines `going`, and touches only those that differ. */
export function writeComment(model: Model, statement: Row, comment: string | undefined, going?: readonly Row[]): void {
  const texts = comment ? commentTexts(model, comment) : [];
  const section = model.sectionAt(statement);
  const named = texts.flatMap((text) => scanLine(text.trim(), model.rules) ?? []);
  const keys = (): string[] => named.map((line) => model.names.readKey(nameOf(line), section).folded);
  const old = going ?? proseLines(model, statement, keys());
  const [marker, gap] = commentStyle(model, old[0] ?? statement, false);
  const isNested = model.isContinuation(statement) && model.rules.blocks;
  const indent = isNested ? '' : indentOf(model.lineOf(old[0] ?? statement)).replace('\ufeff', '');
  const eol = eolNear(model, statement);
  let top = statement === ROOT ? ROOT : model.lineBefore(old[0] ?? statement);
  const isUnderOpening = statement !== ROOT && model.lineBefore(model.commentsAbove(statement)[0] ?? NONE) === ROOT;
  const isHeader = statement !== ROOT && model.isHeader(statement);
  if ((isHeader || (isUnderOpening && texts.length > 0)) && describingLines(model, statement).includes(top)) {
    if ([isUnderOpening ? ROOT : statement, statement].some((owner) => readComment(model, owner) === texts.join('\n')))
      return;
    // The comment that opens the file stays, as do other keys. A blank line keeps them from being read as this comment.
    top = insertBlank(model, top, eol);
  }
  const oldTexts = old.map((line) => textOf(model, line));
  const hunks = diffLists(oldTexts, texts);
  for (const { oldStart, removed, newStart, added } of hunks) {
    const lines = texts.slice(newStart, newStart + added).map((text, index) => {
      const like = index < removed ? old[oldStart + index] : undefined;
      const oldText = like ? textOf(model, like) : '';
      const lead = like && oldText ? withoutEol(model.textOf(like)).slice(0, -oldText.length) : indent + marker + gap;
      // Without a gap, reading would take the text's own first space for one.
      const spaced = text.startsWith(' ') && !lead.endsWith(' ') ? `${lead} ` : lead;
      return commentLine(model, (text ? spaced + text : lead.trimEnd()) + (like ? eolOf(model.textOf(like)) : eol));
    });
    insertLines(model, old[oldStart - 1] ?? top, lines);
    removeLines(model, old.slice(oldStart, oldStart + removed));
  }
  if (texts.length === 0) return;
  const first = model.lineAfter(top);
  // Beside keys without values, a word that touches its marker would be taken for one.
  const looksLikeKey = /^\w+$/.test(model.rawOf(first) ?? '') && judgeComment(model, first).isSetting;
  if (looksLikeKey && readComment(model, statement) !== comment)
    rewriteComment(model, first, model.textOf(first).replace(/\w/, ' $&'));
  if (hunks.length === 0) return;
  if (isHeader) keepWithHeader(model, first);
  // Under a commented-out value that is left open, it would be read as more of that value.
  else if (model.isEntry(statement) && judgeComment(model, first).partOf) insertBlank(model, top, eol);
}

/** The comment on a statement's line, with its marker, or `''`. */
export function inlineCommentOf(model: Model, statement: Row): string {
  if (hasToolRemarks(model, statement)) {
    const { text, tail } = valueLineAt(model, statement);
    return touches(text, tail) ? '' : tail.trimStart();
  }
  const tail = withoutEol(tailOf(model.lineOf(statement)));
  const start = skipBlanks(tail, 0, model.rules);
  return markerAt(tail, start, allMarkers(model.rules)) > 0 ? tail.slice(start) : '';
}

/** Whether the tool drops a remark from this line, though its parser has no inline comments. */
function hasToolRemarks(model: Model, statement: Row): boolean {
  const kind = model.kindOf(statement);
  return (kind === Kind.Entry || kind === Kind.Continuation) && model.rulesAt(statement)?.remark !== undefined;
}

function writeToolRemark(model: Model, row: Row, comment: string | undefined): void {
  const { lead, text, tail } = valueLineAt(model, row);
  if (touches(text, tail)) throw placeIsTaken(row);
  const start = /^\s*[#;]\s*(?=\S)/.exec(tail)?.[0] ?? (text || !/\s$/.test(lead) ? '  # ' : '# ');
  const remark = comment === undefined ? '' : start + comment;
  const wanted = { lead: text || remark ? lead : lead.trimEnd(), text, tail: remark };
  writeLines(model, model.entryOf(row), { old: [row], wanted: [wanted] });
}

/** The comment on the line of an entry or header without its marker, or `undefined`. */
export function readInlineComment(model: Model, entry: Row): string | undefined {
  const shared = model.lineAfter(entry);
  if (model.sharesLine(shared) && model.isComment(shared))
    return requireDecodable(model, shared, textOf(model, shared).trim());
  const comment = inlineCommentOf(model, entry);
  if (!comment) return undefined;
  return requireDecodable(model, entry, comment.slice(markerAt(comment, 0, inlineMarkers(model, entry))).trim());
}

/** Replaces the comment on the line of an entry or header. */
export function writeInlineComment(model: Model, entry: Row, comment: string | undefined): void {
  const inlineComments = inlineMarkers(model, entry);
  const text = comment ? commentTexts(model, comment).join('\n').trim() : undefined;
  const current = inlineCommentOf(model, entry);
  const markerLength = markerAt(current, 0, inlineComments);
  const written = current ? current.slice(markerLength).trim() : undefined;
  if (text === (model.sharesLine(model.lineAfter(entry)) ? readInlineComment(model, entry) : written)) return;
  if (inlineComments.length === 0) throw unsupported(`${model.rules.reader} has no inline comments; use comment`);
  if (text?.includes('\n')) throw new Refusal('invalid-comment', 'an inline comment must be one line; use comment');

  if (hasToolRemarks(model, entry)) return writeToolRemark(model, entry, text);
  if (model.isHeader(entry) && model.rules.afterHeader === 'parsed')
    return writeCommentBesideHeader(model, entry, text);

  const old = model.lineOf(entry);
  if (!current && withoutEol(tailOf(old)).trim()) throw placeIsTaken(entry);
  const [near, gap] = commentStyle(model, entry, false);
  const head = old.text.slice(0, old.valueEnd);
  const lead = current
    ? withoutEol(tailOf(old)).slice(0, -current.slice(markerLength).trimStart().length || undefined)
    : ` ${inlineComments.includes(near) ? near : inlineComments[0]}${gap}`;
  // The second try is for "key = #text", which some dialects read as a value.
  const line = [lead, `${lead} `]
    .map((start) => scanAs(model, old.kind, head + (text === undefined ? '' : start + text) + eolOf(old.text)))
    .find((candidate) => candidate && candidate.nameEnd === old.nameEnd && rawOf(candidate) === rawOf(old));
  const { reader } = model.rules;
  if (!line)
    throw new Refusal('invalid-comment', `${reader} would misread this value with a comment after it; use comment`);
  model.rewrite(entry, checkedLine(model, line, contextOf(model, entry), old));
}

/** Where the reader goes on parsing after a header, a comment there is a row of its own. */
function writeCommentBesideHeader(model: Model, header: Row, text: string | undefined): void {
  const old = model.sharesLine(model.lineAfter(header)) ? model.lineAfter(header) : NONE;
  if (old && model.isStatement(old)) throw placeIsTaken(header);
  if (text === undefined) return removeLines(model, [old]);
  const eol = eolOf(model.textOf(old || header));
  const lead = model.isComment(old) ? commentParts(model, old).lead : ` ${commentStyle(model, header, false).join('')}`;
  if (old) removeLines(model, [old]);
  const line = model.lineOf(header);
  model.rewrite(header, { ...line, text: line.text.slice(0, line.valueEnd) });
  for (const row of insertLines(model, header, [commentLine(model, lead + text + eol)])) model.shareLine(row);
}

/** A reader that ignores what follows a header lets any comment stand there. */
function inlineMarkers(model: Model, statement: Row): readonly string[] {
  if (hasToolRemarks(model, statement)) return model.rules.comments;
  if (!model.isHeader(statement) || model.rules.afterHeader === 'nothing') return model.rules.inlineComments;
  return allMarkers(model.rules);
}

/** The lines of a comment that a caller gives. */
export function commentTexts(model: Model, text: string): string[] {
  if (typeof text !== 'string') throw wrongArgument('a comment must be a string');
  checkCharacters(model, text, 'invalid-comment');
  return text.split(/\r\n?|\n/);
}

function textOf(model: Model, comment: Row): string {
  return withoutEol(model.rawOf(comment) ?? '').replace(/^ /, '');
}

function placeIsTaken(row: Row): Refusal {
  return invalidLine('other text stands where the comment would go; mend it first', row);
}
