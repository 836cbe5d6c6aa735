// The edits of a list: add, remove, replace, set, comment out and revive.

import { eolOf, indentOf, Kind, type Line, rawOf } from '../../syntax/line.js';
import { headerOf, itemBelow, lastItemOf, linesBetween } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
import { writeComment } from '../edit/comment-edits.js';
import { commentOutEntries, reviveEntries, withMarkers } from '../edit/comment-out.js';
import { refuseRepeat } from '../edit/entry-edits.js';
import { setAll } from '../edit/key-edits.js';
import type { Side } from '../edit/line-edits.js';
import { withoutMarker } from '../read/comment-text.js';
import { commentedOutEntries } from '../read/commented-out-keys.js';
import { interpolationIn } from '../read/interpolation.js';
import { decodeValue } from '../read/values.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import { checkedLine, contextOf } from '../write/refuse-unreadable.js';
import type { NewValue } from '../write/spelling.js';
import { replaceLines } from '../write/splice.js';
import { continuationIndent } from '../write/style.js';
import { scanAs } from '../write/transaction.js';
import { isAlone, type Item, type ItemText, unreadableItem } from './item-chain.js';
import { partsOfListLine, type StoredList } from './read-list.js';
import { newItem, writeList } from './write-list.js';

/** Chooses items by their value. */
export type Choice = string | null | ((value: string) => unknown);

/** Gives a list these items. */
export function setItems(model: Model, list: StoredList, values: readonly NewValue[]): void {
  const { chain, layout } = list;
  const items = chain.all();
  const hasKeyEach =
    layout === 'values' &&
    items.length > 1 &&
    items.every((item) => isAlone(item) && item.written === item.value && !item.after);
  if (layout !== 'repeats' && !hasKeyEach) {
    chain.set(withGroups(model, list, values));
    return writeList(model, list);
  }
  if (model.dialect.naming.listsAddUp && values.some(({ text }) => text === '')) throw unreadableItem();
  if (hasKeyEach && values.some(({ text }) => text === null || list.format.values(text)[0] !== text))
    throw unreadableItem();
  setAll(
    model,
    list.place,
    list.key,
    values,
    items.map(({ line }) => line.row),
  );
}

/** A reference that stands for several items stays, as long as they all do and in their order. */
function withGroups(model: Model, list: StoredList, values: readonly NewValue[]): ItemText[] {
  const texts: ItemText[] = values.map((value) => newItem(model, list, value));
  list.chain.all().forEach((item, index) => {
    const group = list.groups.get(item.value);
    if (!group) return;
    const start =
      group.length === 0
        ? index
        : texts.findIndex((_, at) => group.every((value, step) => texts[at + step]?.value === value));
    if (start >= 0) texts.splice(start, group.length, { value: item.value, written: item.written });
  });
  return texts;
}

/** Replaces each reference that stands for a chosen item, among others, with those items. */
export function writeOutGroups(model: Model, list: StoredList, choice: Choice): void {
  const { chain } = list;
  for (const [name, values] of list.groups) {
    if (!values.some((value) => (typeof choice === 'function' ? choice(value) : value === choice))) continue;
    for (const reference of chain.withValue(name)) {
      let previous = reference;
      for (const text of values) previous = chain.insert(newItem(model, list, { text }), previous);
      chain.remove(reference);
    }
  }
  writeList(model, list);
}

/** The items that a choice stands for. */
export function chosenItems({ chain }: StoredList, choice: Choice): Item[] {
  return typeof choice === 'function'
    ? chain.all().filter(({ value }) => choice(value ?? ''))
    : chain.withValue(choice);
}

/** Adds an item, by default at the end. */
export function addItem(
  model: Model,
  list: StoredList,
  value: NewValue,
  neighbour: Item | undefined,
  side: Side,
  comment?: string,
): void {
  const item = list.chain.insert(newItem(model, list, value), neighbour, side);
  writeList(model, list);
  if (!comment) return;
  if (!hasOwnLine(model, list, item))
    throw new Refusal('unsupported', 'only an item on a line of its own can have a comment');
  const { row } = item.line;
  writeComment(model, row, comment, []);
}

/** Turns the lines of items into comments. */
export function commentOutItems(model: Model, list: StoredList, items: readonly Item[]): void {
  const { tree } = model;
  if (!items.every((item) => hasOwnLine(model, list, item)))
    throw new Refusal('unsupported', 'only an item on a line of its own can be commented out; remove it instead');
  const rows = items.map(({ line }) => line.row);
  if (list.layout !== 'lines') return commentOutEntries(model, rows);
  for (const row of rows)
    replaceLines(model, [row], withMarkers(model, row, [tree.text(row)], indentOf(tree.line(row)), true));
}

function hasOwnLine({ dialect }: Model, { layout }: StoredList, item: Item): boolean {
  return isAlone(item) && !item.line.holdsKey && (layout !== 'values' || dialect.naming.listsAddUp === true);
}

/** For each item that is commented out, the edit that revives it. */
export function commentedOutItems(model: Model, list: StoredList): Map<string | null, () => void> {
  const { tree, lookup, dialect } = model;
  const { place, key, layout, format } = list;
  const found = new Map<string | null, () => void>();
  const note = (values: readonly (string | null)[], revive: () => void): void => {
    if (values.length === 1 && values[0] !== undefined) found.set(values[0], revive);
  };

  if (layout === 'lines') {
    const entry = list.chain.emptyLine.row;
    for (const comment of entry ? commentsInValue(model, entry) : []) {
      const line = scanAs(model, Kind.Continuation, ` ${withoutMarker(model, comment).trimStart()}`);
      const text = line && partsOfListLine(format, line)[0];
      // Only escapes are undone here, since a comment may refer to anything.
      const unescaped = interpolationIn(model, place) === 'basic' ? text?.replaceAll('%%', '%') : text;
      if (line && unescaped) note(format.values(unescaped), () => reviveLine(model, list, comment, line));
    }
  } else if (layout === 'repeats' || dialect.naming.listsAddUp) {
    for (const commented of lookup
      .counting(place)
      .flatMap((header) => [...commentedOutEntries(model, header, key)].reverse())) {
      const [first = NONE] = commented.lines;
      const line = scanLine(commented.texts.join('').trimStart(), dialect);
      const raw = line ? rawOf(line) : null;
      const value = raw && decodeValue(raw, dialect);
      note(layout === 'repeats' ? [value] : format.values(value ?? ''), () => {
        refuseRepeat(
          model,
          commented.holder && tree.isItem(commented.holder) ? commented.holder : headerOf(tree, first),
          typeof key === 'string' ? key : key[1],
        );
        reviveEntries(model, place, key, [commented]);
      });
    }
  }
  return found;
}

/** Under the last line of a value, a comment is part of it if its marker or its text is indented. */
function commentsInValue(model: Model, entry: Row): Row[] {
  const { tree } = model;
  const lines = linesBetween(tree, entry, lastItemOf(tree, entry));
  for (let line = tree.next(lines.at(-1) ?? entry); line && !tree.isItem(line); line = tree.next(line)) {
    if (tree.kind(line) === Kind.Comment && withoutMarker(model, line).search(/\S/) <= tree.depth(entry)) break;
    lines.push(line);
  }
  return lines.filter((line) => tree.kind(line) === Kind.Comment);
}

function reviveLine(model: Model, list: StoredList, comment: Row, line: Line): void {
  const { tree } = model;
  const { format, chain } = list;
  const entry = chain.emptyLine.row;
  const indent =
    tree.depth(comment) > tree.depth(entry) ? indentOf(tree.line(comment)) : continuationIndent(model, entry);
  const [text, remark] = partsOfListLine(format, line);
  const needsMark = (written: string): boolean => !format.splitsAtLines && !written.trimEnd().endsWith(format.mark);

  const isLast = tree.parent(itemBelow(tree, comment)) !== entry;
  if (isLast && chain.last && needsMark(chain.last.after)) {
    chain.last.after = format.mark;
    chain.changed.add(chain.last.line);
    writeList(model, list);
  }
  const revived = scanAs(
    model,
    Kind.Continuation,
    indent + text + (!isLast && needsMark(text) ? format.mark : '') + remark + eolOf(line.text),
  );
  if (!revived) throw unreadableItem();
  replaceLines(model, [comment], [checkedLine(model, revived, contextOf(model, entry))]);
}
