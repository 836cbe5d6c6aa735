// Keeps a flag with its value, in a list that is a command line, such as pytest's `addopts`.
import { Refusal } from '../model/refusal.js';
import type { Item } from './item-chain.js';
import { valuesOf, type StoredList } from './read-list.js';

function isFlag(item: string | null | undefined): boolean {
  return item?.startsWith('-') === true;
}

/** Whether the second of two items is the value of the first. */
export function isValueOf({ format }: StoredList, flag: Item | undefined, value: string | null | undefined): boolean {
  return typeof value === 'string' && !isFlag(value) && format.rule?.flagsWithValue?.test(flag?.value ?? '') === true;
}

/** Whether an item that a list has already means something once more: a flag that takes a value, or the value of such a flag. */
export function mayRepeat(list: StoredList, value: string | null): boolean {
  return list.format.rule?.flagsWithValue?.test(value ?? '') === true || isValueOf(list, list.chain.last, value);
}

/** The items, and the flag or the value that belongs to each. */
export function withFlagsAndValues(list: StoredList, items: readonly Item[]): Set<Item> {
  const all = new Set(items);
  for (const item of items) {
    const { previous, next } = item;
    if (previous && isValueOf(list, previous, item.value)) all.add(previous);
    if (next && isValueOf(list, item, next.value)) all.add(next);
  }
  return all;
}

/** Refuses to sort arguments among which a flag has its value after it. */
export function refuseSorting(list: StoredList): void {
  const items = list.format.rule?.flagsWithValue ? valuesOf(list) : [];
  if (items.some((item, index) => !isFlag(item) && isFlag(items[index - 1])))
    throw new Refusal('unsupported', 'sorting would part a flag from its value; use set', list.entries[0]);
}
