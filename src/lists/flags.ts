// Keeps a flag with its value, in a list that is a command line, such as pytest's `addopts`.
import { unsupported } from '../core/model/index.js';
import { quote } from '../error/index.js';
import type { Item } from './item-chain.js';
import { valuesOf, type StoredList } from './read-list.js';

type Word = string | null | undefined;

/** Whether the second of two items is the value of the first. */
export function isValueOf({ format }: StoredList, flag: Word, value: Word): boolean {
  return value?.startsWith('-') === false && format.rule?.flags?.withValue.test(flag ?? '') === true;
}

/** Like `isValueOf`, for a long flag that we do not know. It may be a plugin's, and take a value. */
function mayBeValueOf({ format }: StoredList, flag: Word, value: Word): boolean {
  const { withValue, withoutValue } = format.rule?.flags ?? {};
  const isUnknown =
    /^--[^=]+$/.test(flag ?? '') && [withValue, withoutValue].every((known) => known?.test(flag ?? '') === false);
  return isUnknown && value?.startsWith('-') === false;
}

/** The items that must leave together: each of `items`, with its flag or its value. Alone, a flag would swallow the next word. */
export function withFlagsAndValues(list: StoredList, items: readonly Item[]): Item[] {
  const leaving = new Set(items);
  function pair(flag: Item | undefined, value: Item | undefined): void {
    if (!flag || !value || (leaving.has(flag) && leaving.has(value))) return;
    if (isValueOf(list, flag.value, value.value)) return void leaving.add(flag).add(value);
    if (!mayBeValueOf(list, flag.value, value.value)) return;
    const cause = `${quote(flag.value ?? '')} may take the next item as its value`;
    throw unsupported(`${cause}; use set with all the items`, list.entries[0]);
  }
  for (const item of list.format.rule?.flags ? items : []) {
    pair(item.previous, item);
    pair(item, item.next);
  }
  return [...leaving];
}

/** Whether an item that a list has already means something once more: a flag such as `-p`, or the value of the last flag. */
export function mayRepeat(list: StoredList, value: Word): boolean {
  if (list.format.rule?.flags?.repeatable.test(value ?? '')) return true;
  return isValueOf(list, list.chain.last?.value, value);
}

/** Refuses another order of arguments if a flag would lose its value. */
export function checkOrder(list: StoredList, sorted: readonly Word[]): void {
  const pairsIn = (items: readonly Word[]): string[] =>
    items.flatMap((item, index) => (isValueOf(list, items[index - 1], item) ? [`${items[index - 1]} ${item}`] : []));
  const items = list.format.rule?.flags ? valuesOf(list) : sorted;
  if (items.every((item, index) => item === sorted[index])) return;
  const isInDoubt = items.some((item, index) => mayBeValueOf(list, item, items[index + 1]));
  if (isInDoubt || String(pairsIn(items).sort()) !== String(pairsIn(sorted).sort()))
    throw unsupported('sorting would part a flag from its value; use set', list.entries[0]);
}
