// Writes the changed lines of a list back into the document.

import { eolOf, indentOf, Kind, rawOf, type Line } from '../../syntax/line.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { commentLines } from '../comments/comment-owners.js';
import { changeValue } from '../edit/change-value.js';
import { removeEntry } from '../edit/entry-edits.js';
import { addKey, addRepeat, appendKey } from '../edit/key-edits.js';
import { lineAboveSide } from '../edit/line-edits.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { rawValue } from '../model/values.js';
import { checkCharacters, checkedLine, commentLine, contextOf, scanAs } from '../splice/refuse-unreadable.js';
import { insertLines, removeLines } from '../splice/splice.js';
import { blanksAfterDelimiter, continuationIndent, eolNear } from '../splice/style.js';
import { escapeReferences } from '../value/interpolation.js';
import { refusalOfVariable, type NewValue } from '../value/spelling.js';
import { textOfLine, unreadableItem, type ItemLine, type ItemText } from './item-chain.js';
import { breaksIn, partsOfListLine, type StoredList } from './read-list.js';
import {
  formatFor,
  isJoinedOnOneLine,
  isMisreadOnOneLine,
  joinedRows,
  refuseIndirect,
  refuseIrregular,
} from './tool-lists.js';

/** The text of a new item. */
export function newItem(model: Model, list: StoredList, { text, literal }: NewValue): ItemText {
  const { layout, format, place, entries, expressions, chain } = list;
  // There an empty line starts the list anew.
  if (text === '' && model.dialect.naming.listsAddUp && layout === 'repeats') throw unreadableItem();
  if (layout === 'repeats') return { value: text, written: '', literal };
  if (text === null || format.isLeftOpen(format.escape(text))) throw unreadableItem();
  // There a backslash before the line break would be taken for one of the list's own.
  if (list.brokenLines.size > 0 && /[\r\n]/.test(text)) throw unreadableItem();
  refuseIndirect(format, text);
  refuseIrregular(format, list, text);
  if (expressions.size > 0 && !/^(?:[\w./:@ -]*|"[\w./:@ -]*")$/.test(text) && chain.withValue(text).length === 0)
    throw new Refusal(
      'invalid-value',
      `${model.dialect.reader} evaluates this value, and might evaluate this item too; set the whole value with raw`,
    );
  // The old value is only needed for its references, and a long one takes time to join.
  const old = /[%$]/.test(text) && entries[0] ? (rawValue(model, entries[0]) ?? '') : '';
  const section = model.lookup.nameOf(place);
  const refusal = refusalOfVariable(model, text, section, old);
  if (refusal) throw refusal;
  const { escapes } = model.dialect.naming.rulesIn?.(section) ?? {};
  if (escapes && escapes.read(escapes.write(text, old)) !== text) throw unreadableItem();
  const written = escapeReferences(model, format.escape(text), section, old);
  if (written.includes('\n') && format.withoutRemarks(written) !== written) throw unreadableItem();
  return { value: text, written, literal };
}

/** Writes every line that has changed. With `comments`, a line that goes takes the comment above it along. */
export function writeList(model: Model, list: StoredList, comments = false): void {
  const { chain, layout } = list;
  if (layout === 'lines' && isMisreadOnOneLine(model, list, chain)) spreadList(model, list);
  if (isMisreadOnOneLine(model, list, chain)) throw unreadableItem();
  const lines = [...chain.changed];
  chain.changed.clear();
  if (layout === 'lines') moveComments(model, lines);
  // A new line is placed by its neighbour, which may be one that goes.
  const goes = (line: ItemLine): boolean =>
    !line.first && !line.holdsKey && (layout !== 'values' || model.dialect.naming.listsAddUp === true);
  for (const line of lines) {
    if (goes(line)) continue;
    if (layout === 'lines') writeValueLine(model, list, line);
    else writeEntry(model, list, line);
    chain.noteRow(line);
  }
  for (const line of lines.filter(goes)) {
    if (!line.row) continue;
    if (layout === 'lines')
      removeLines(model, [
        ...(comments ? commentLines(model, line.row) : []),
        ...joinedRows(model, list.format, line.row),
      ]);
    else removeEntry(model, line.row, comments);
    if (line === chain.emptyLine || !chain.first)
      chain.emptyLine = layout === 'lines' ? chain.emptyLine : { row: NONE, lead: '', remark: '' };
  }
}

/** Takes the items of a list off their one line. It is for `writeList` to write them. */
export function spreadList(model: Model, list: StoredList): void {
  const texts = list.chain.all().map(({ written }) => written);
  if (isJoinedOnOneLine(model, list, texts.join(' ')))
    throw new Refusal(
      'unsupported',
      'a reference joins this list with one that commas part; give each item of that a line first',
    );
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
    insertLines(model, model.tree.previous(row), comments);
    if (model.tree.kind(row) !== Kind.Entry) continue;
    const indent = indentOf(model.tree.line(row));
    for (const comment of comments)
      model.rewrite(comment, commentLine(model, indent + model.tree.text(comment).trimStart()));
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

function valueOfEntry(
  { dialect }: Model,
  { layout, format, brokenLines, expressions }: StoredList,
  line: ItemLine,
): NewValue {
  const { first } = line;
  if (layout === 'repeats') return { text: first?.value ?? null, literal: first?.literal };
  const quote = expressions.get(line);
  if (quote !== undefined) return { text: quote + format.enclose(textOfLine(line, format)) + quote, raw: true };
  if (!brokenLines.has(line)) {
    const text = format.enclose(textOfLine(line, format));
    return {
      text,
      raw: format.escapes !== undefined,
      isEscaped: true,
      literal: first?.literal && text === first.written,
    };
  }
  const spelling = textOfLine(line, format, breaksIn(dialect));
  const text = spelling.replace(breaksIn(dialect), dialect.scanning.lineJoin.glue).trim();
  return { text, spelling, isEscaped: true };
}

function writeValueLine(model: Model, list: StoredList, line: ItemLine): void {
  const { tree } = model;
  const {
    format,
    chain: { emptyLine: keyLine },
  } = list;
  keyLine.row ||= addKey(model, list.place, list.key, { text: '' });
  const whole = textOfLine(line, format);
  checkCharacters(model, whole, 'invalid-value');
  const [firstPart = '', ...joined] = format.rule?.joinsLines ? (whole + line.remark).split('\n') : [];
  const [text, ownRemark] =
    joined.length > 0 ? [format.withoutRemarks(firstPart), format.remarkIn(firstPart)] : [whole, line.remark];
  if (line.row) removeLines(model, joinedRows(model, format, line.row).slice(1));

  const [neighbour, side = 'after'] = line.place ?? [];
  const old = line.row ? tree.line(line.row) : undefined;
  const isLike = neighbour && !neighbour.holdsKey;
  let head = isLike ? indentOf(tree.line(neighbour.row)) : continuationIndent(model, keyLine.row);
  if (old) head = line.holdsKey ? headOfKeyLine(old, text) : indentOf(old);
  const needsGap = text && /^\S/.test(ownRemark) && !(old && partsOfListLine(format, old)[0]);
  const remark = needsGap ? `  ${ownRemark}` : ownRemark;
  const eol = old ? eolOf(old.text) : eolNear(model, neighbour?.row ?? keyLine.row);

  const written = scanAs(model, line.holdsKey ? Kind.Entry : Kind.Continuation, head + text + remark + eol);
  if (!written || /[\r\n]/.test(text) || partsOfListLine(format, written)[0] !== text) throw unreadableItem();
  checkedLine(model, written, contextOf(model, keyLine.row), old);
  const beside = neighbour?.row ?? NONE;
  const above = (): Row =>
    side === 'after' ? (joinedRows(model, format, beside).at(-1) ?? NONE) : lineAboveSide(model, beside, side);
  if (!old) [line.row = NONE] = insertLines(model, above(), [written]);
  else if (written.text !== old.text) model.rewrite(line.row, written);
  const indent = line.holdsKey && joined.length > 0 ? continuationIndent(model, line.row) : head;
  const further = joined.flatMap(
    (part) => scanAs(model, Kind.Continuation, indent + part + eolNear(model, line.row)) ?? [],
  );
  if (further.length < joined.length) throw unreadableItem();
  insertLines(model, line.row, further);
}

/** The key and the delimiter, with blanks after it only if something follows. */
function headOfKeyLine(old: Line, text: string): string {
  const head = old.text.slice(0, old.valueStart);
  if (rawOf(old) === '') return text ? head.trimEnd() + blanksAfterDelimiter(old) : head;
  return text ? head : head.trimEnd();
}
