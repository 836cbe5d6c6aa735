// Keeps a flag with its value, in a list that is a command line, such as pytest's `addopts`.
import { Refusal } from '../model/refusal.js';
import { valuesOf, type StoredList } from './read-list.js';

type Word = string | null | undefined;

/** Whether the second of two items is the value of the first. */
export function isValueOf({ format }: StoredList, flag: Word, value: Word): boolean {
  return value?.startsWith('-') === false && format.rule?.flags?.withValue.test(flag ?? '') === true;
}

/** Whether an item that a list has already means something once more: a flag such as `-p`, or the value of the last flag. */
export function mayRepeat(list: StoredList, value: Word): boolean {
  return (
    list.format.rule?.flags?.repeatable.test(value ?? '') === true || isValueOf(list, list.chain.last?.value, value)
  );
}

/** Refuses another order of arguments if a flag would lose its value. */
export function checkOrder(list: StoredList, sorted: readonly Word[]): void {
  const pairsIn = (items: readonly Word[]): string[] =>
    items.flatMap((item, index) => (isValueOf(list, items[index - 1], item) ? [`${items[index - 1]} ${item}`] : []));
  const items = list.format.rule?.flags ? valuesOf(list) : sorted;
  // A long flag that we do not know may be a plugin's, and take a value too.
  const isInDoubt = (item: Word, index: number): boolean =>
    /^--[^=]+$/.test(item ?? '') && items[index + 1]?.startsWith('-') === false;
  const isMoved = items.some((item, index) => item !== sorted[index]);
  if (isMoved && (items.some(isInDoubt) || String(pairsIn(items).sort()) !== String(pairsIn(sorted).sort())))
    throw new Refusal('unsupported', 'sorting would part a flag from its value; use set', list.entries[0]);
}
