// Writes the changed lines of a list back into the document.
import { commentLines } from '../core/comments/owners.js';
import { changeValue } from '../core/edit/change-value.js';
import { removeEntry } from '../core/edit/entry-edits.js';
import { addKey, addRepeat, appendKey } from '../core/edit/key-edits.js';
import { lineAboveSide, type Side } from '../core/edit/line-edits.js';
import { invalidValue, NONE, rawOf, type Line, type Model, type Row } from '../core/model/index.js';
import { checkCharacters } from '../core/splice/refuse-unreadable.js';
import { insertLines, removeLines, rewriteComment } from '../core/splice/splice.js';
import { blanksAfterDelimiter, continuationIndent, valuesStartBelow } from '../core/splice/style.js';
import { escapeReferences } from '../core/value/read-value.js';
import { remarkTakenForValue, touches } from '../core/value/remarks.js';
import { TextForm, type NewValue } from '../core/value/spelling.js';
import { reachesTool, refusalOfMisread } from '../core/value/tool-text.js';
import { writeLines, type WantedLine } from '../core/value/write-lines.js';
import { contextOfList, formatFor, joinedByReference, refuseUneditable, refuseUnsplittable } from './choose-format.js';
import { textOfLine, UnreadableItem, type ItemLine, type ItemText } from './item-chain.js';
import { areWrittenAlike } from './list-format.js';
import { joinedRows, Layout, partsOfListLine, type StoredList } from './read-list.js';

/** The text of a new item. */
export function newItem(model: Model, list: StoredList, { text, form }: NewValue): ItemText {
  const { layout, format, entries, expressions, chain } = list;
  // For systemd, a line with an empty value starts the list anew.
  if (text === '' && model.rules.listsAddUp && layout === Layout.Repeats) throw new UnreadableItem();
  if (layout === Layout.Repeats) return { value: text, written: '', form };
  if (text === null || format.isLeftOpen(format.escape(text))) throw new UnreadableItem();
  if (format.rule?.quoting && format.rule.quoting.read(format.escape(text)) !== text) throw new UnreadableItem();
  // In a list that backslashes continue, one in the item would be taken for another break.
  if (list.brokenLines.size > 0 && /[\r\n]/.test(text)) throw new UnreadableItem();
  if (format.rule?.flags && chain.withValue(text).length === 0) format.rule.flags.checkItem(text);
  refuseUneditable(format, text);
  refuseUnsplittable(format, list, text);
  if (expressions.size > 0 && !/^(?:[\w./:@ -]*|"[\w./:@ -]*")$/.test(text) && chain.withValue(text).length === 0)
    throw invalidValue(`${model.rules.reader} might evaluate this item; set the whole value with raw`);
  // The old value is only needed for its references, and a long one takes time to join.
  const old = /[%$;]/.test(text) && entries[0] ? (model.rawValue(entries[0]) ?? '') : '';
  const where = contextOfList(model, list);
  // The item is judged as a line below its key, which is where it goes if the key's own line will not do.
  const refusal = refusalOfMisread(model, `\n${text}`, where, old, list.secret);
  if (refusal) throw refusal;
  if (!reachesTool(model, text, where, old)) throw new UnreadableItem();
  if (model.hooks.narrowSpellings && chain.withValue(text).length === 0)
    model.hooks.narrowSpellings(model, text, where, model.rawOf(entries[0] ?? NONE) ?? '', [text]);
  const isOnLines = format.rule?.oneLine && !format.isOneLine && chain.first !== chain.last;
  if (isOnLines && model.hooks.joinedLists?.refersToOneLine(model, list, text)) throw joinedByReference();
  const written = escapeReferences(model, format.escape(text), where, old);
  if (written.includes('\n') && format.withoutRemarks(written) !== written) throw new UnreadableItem();
  return { value: text, written, form };
}

/** Writes every line that has changed. With `comments`, a line that goes takes the comment above it along. */
export function writeList(model: Model, list: StoredList, comments = false): void {
  const { chain, layout } = list;
  if (layout === Layout.Lines && (isMisreadOnOneLine(model, list) || outgrowsKeyLine(model, list)))
    spreadList(model, list);
  if (isMisreadOnOneLine(model, list)) throw new UnreadableItem();
  const lines = [...chain.changed];
  chain.changed.clear();
  if (layout === Layout.Lines) moveComments(model, lines);
  // A new line is placed by its neighbour, which may be one that goes.
  const goes = (line: ItemLine): boolean => !line.first && !line.holdsKey && (layout !== Layout.Values || list.addsUp);
  for (const line of lines) {
    if (goes(line)) continue;
    if (layout === Layout.Lines) writeItemLine(model, list, line);
    else writeEntry(model, list, line);
    chain.noteRow(line);
  }
  for (const line of lines.filter(goes)) {
    if (!line.row) continue;
    if (layout === Layout.Lines) removeItemLine(model, list, line.row, comments);
    else removeEntry(model, line.row, comments);
    if (layout !== Layout.Lines && (line === chain.emptyLine || !chain.first))
      chain.emptyLine = { row: NONE, lead: '', remark: '' };
  }
}

/**
 * Whether a lone item beside its key is getting a second line, in a file whose other such values start below their keys.
 * Where the file leaves that open, the list starts below only if the key's line changes anyway.
 */
function outgrowsKeyLine(model: Model, { chain, format }: StoredList): boolean {
  const { first, emptyLine } = chain;
  const grows = first?.line === emptyLine && first.next?.line.row === NONE && !model.firstChild(emptyLine.row);
  return grows && format.prefersLines && (valuesStartBelow(model, emptyLine.row) ?? chain.changed.has(emptyLine));
}

/** Removes a line of items. If that was a paragraph of its own, one of the blank lines around it goes too. */
function removeItemLine(model: Model, list: StoredList, row: Row, comments: boolean): void {
  const entry = list.chain.emptyLine.row;
  const rows = [...(comments ? commentLines(model, row) : []), ...joinedRows(model, list.format, row)];
  const [above, below] = [model.lineBefore(rows[0] ?? NONE), model.lineAfter(rows.at(-1) ?? NONE)];
  const isLast = rows.at(-1) === model.lastChild(entry);
  const isBlank = (line: Row): boolean => line !== NONE && model.isBlank(line);
  if (isBlank(above) && (isLast || isBlank(below))) rows.unshift(above);
  else if (above === entry && !list.chain.emptyLine.first && !isLast && isBlank(below)) rows.push(below);
  removeLines(model, rows);
}

/** Reads back a list that has come to stand on one line, where its tool may split it in another way. */
function isMisreadOnOneLine(model: Model, list: StoredList): boolean {
  const { first, last } = list.chain;
  if (!list.format.rule?.oneLine || !first || first.line !== last?.line) return false;
  const items = list.chain.all();
  const start = list.layout === Layout.Lines && !first.line.holdsKey ? '\n' : first.line.lead;
  const raw = start + items.map(({ written, after }) => written + after).join('');
  const withRemark = raw + first.line.remark;
  if (refusalOfMisread(model, withRemark, contextOfList(model, list), withRemark)) return true;
  return !areWrittenAlike(formatFor(model, list, raw).split(raw).items, items);
}

/** Takes the items of a list off their one line. It is for `writeList` to write them. */
export function spreadList(model: Model, list: StoredList): void {
  const texts = list.chain.all().map(({ written }) => written);
  if (model.hooks.joinedLists?.isJoinedOnOneLine(model, list, texts.join(' '))) throw joinedByReference();
  list.format = formatFor(model, list);
  list.chain.spread();
}

/** The comment above a key describes the whole list, and stays. */
function moveComments(model: Model, lines: readonly ItemLine[]): void {
  const moves = lines.map((line) => {
    const comments = (line.commentsFrom ?? []).flatMap((from) => (from.holdsKey ? [] : commentLines(model, from.row)));
    line.commentsFrom = undefined;
    return { row: line.row, comments };
  });
  for (const { row, comments } of moves) {
    removeLines(model, comments);
    insertLines(model, model.lineBefore(row), comments);
    if (!model.isEntry(row)) continue;
    const indent = model.indentAt(row);
    for (const comment of comments) rewriteComment(model, comment, indent + model.textOf(comment).trimStart());
  }
}

function writeEntry(model: Model, list: StoredList, line: ItemLine): void {
  const wanted = { ...valueOfEntry(model, list, line), secret: list.secret };
  if (line.row) return changeValue(model, line.row, wanted);
  const [neighbour, side = 'after'] = line.place ?? [];
  line.row = neighbour
    ? addRepeat(model, neighbour.row, wanted, lineAboveSide(model, neighbour.row, side))
    : appendKey(model, list.place, list.key, wanted);
}

function valueOfEntry(model: Model, list: StoredList, line: ItemLine): NewValue {
  const { layout, format, brokenLines, expressions } = list;
  const { first } = line;
  if (layout === Layout.Repeats) return { text: first?.value ?? null, form: first?.form };
  const quote = expressions.get(line);
  if (quote !== undefined)
    return { text: quote + format.enclose(textOfLine(line, format)) + quote, form: TextForm.Raw };
  if (!brokenLines.has(line)) {
    const text = format.enclose(textOfLine(line, format));
    if (format.escapes) return { text, form: TextForm.Raw };
    const isScalar = first?.form === TextForm.Scalar && text === first.written;
    return { text, form: isScalar ? TextForm.Scalar : TextForm.Stored };
  }
  const spelling = textOfLine(line, format, model.rules.lineJoin.pattern);
  const text = spelling.replace(model.rules.lineJoin.pattern, model.rules.lineJoin.glue).trim();
  return { text, spelling, form: TextForm.Stored };
}

/** Writes one line of items, and the further lines that backslashes join to it. */
function writeItemLine(model: Model, list: StoredList, line: ItemLine): void {
  const { format } = list;
  const keyLine = list.chain.emptyLine;
  keyLine.row ||= addKey(model, list.place, list.key, { text: '' });
  const text = textOfLine(line, format);
  checkCharacters(model, text, 'invalid-value');
  if (text.includes('\r') || (text.includes('\n') && !format.rule?.joinsLines)) throw new UnreadableItem();

  const old = line.row ? joinedRows(model, format, line.row) : [];
  const [neighbour, side = 'after'] = line.place ?? [];
  const example = line.holdsKey ? NONE : line.row || (neighbour?.holdsKey ? NONE : neighbour?.row);
  const indent = (): string => (example ? model.indentAt(example) : continuationIndent(model, keyLine.row));
  const parts = text.split('\n');
  // The writer moves a remark that the tool would take for part of the last item.
  const isMisread =
    old.length === 1 && text !== '' && line.remark.trim() === (remarkTakenForValue(model, line.row) || undefined);
  if (isMisread) line.remark = '';
  const wanted = parts.map((part, index): WantedLine => {
    const bare = index < parts.length - 1 ? format.withoutRemarks(part) : part;
    const remark = index < parts.length - 1 ? part.slice(bare.length) : line.remark;
    const hadText = old.length > 0 && partsOfListLine(format, model.lineOf(line.row))[0] !== '';
    const spaced = !hadText && line.holdsKey && touches(bare, remark) ? `  ${remark}` : remark;
    const tail = isMisread ? undefined : spaced;
    if (index === 0 && line.holdsKey) return { lead: headOfKeyLine(model.lineOf(line.row), bare), text: bare, tail };
    return { lead: index === 0 ? indent() : bare.slice(0, bare.search(/\S|$/)), text: bare.trimStart(), tail };
  });
  const above = neighbour && !line.row ? placeBeside(model, list, neighbour.row, side) : undefined;
  [line.row = NONE] = writeLines(model, keyLine.row, { old, wanted, above, secret: list.secret });
  if (!model.isStatement(line.row) || partsOfListLine(format, model.lineOf(line.row))[0] !== wanted[0]?.text)
    throw new UnreadableItem();
}

function placeBeside(model: Model, { format }: StoredList, row: Row, side: Side): Row {
  return side === 'after' ? (joinedRows(model, format, row).at(-1) ?? NONE) : lineAboveSide(model, row, side);
}

/** The key and the delimiter, with blanks after it only if something follows. */
function headOfKeyLine(old: Line, text: string): string {
  const head = old.text.slice(0, old.valueStart);
  if (rawOf(old) === '') return text ? head.trimEnd() + blanksAfterDelimiter(old) : head;
  return text ? head : head.trimEnd();
}
