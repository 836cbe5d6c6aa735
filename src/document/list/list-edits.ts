// The edits of a list: add, remove, replace and set.

import { NONE } from '../../syntax/row-format.js';
import { changeValue } from '../edit/change-value.js';
import { writeComment } from '../edit/comment-edits.js';
import { setAll } from '../edit/key-edits.js';
import type { Side } from '../edit/line-edits.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { rawValue } from '../model/values.js';
import type { NewValue } from '../value/spelling.js';
import { isAlone, isSameThing, otherForms, unreadableItem, type Item, type ItemText } from './item-chain.js';
import type { StoredList } from './read-list.js';
import { refuseIndirect } from './tool-lists.js';
import { newItem, writeList } from './write-list.js';

/** Chooses items by their value. */
export type Choice = string | null | ((value: string) => unknown);

/** Gives a list these items. */
export function setItems(model: Model, list: StoredList, values: readonly NewValue[]): void {
  const { chain, layout } = list;
  refuseIndirectList(model, list);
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
  for (const [{ line }, wanted] of otherForms(items, values, ({ text }) => text)) changeValue(model, line.row, wanted);
  const rows = items.map(({ line }) => line.row);
  setAll(model, list.place, list.key, values, rows, isSameThing);
}

/** Refuses to edit a value that is no list. */
export function refuseIndirectList(model: Model, { format, entries: [entry = NONE], chain }: StoredList): void {
  if (format.rule?.indirect && chain.first && chain.first.line === chain.last?.line)
    refuseIndirect(format, rawValue(model, entry) ?? '', entry);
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

/** Whether an item's line holds nothing else, so that it can have a comment or become one. */
export function hasOwnLine({ dialect }: Model, { layout }: StoredList, item: Item): boolean {
  return isAlone(item) && !item.line.holdsKey && (layout !== 'values' || dialect.naming.listsAddUp === true);
}
