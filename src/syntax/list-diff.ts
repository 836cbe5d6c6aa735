// Compares and groups lists.
import { firstPassing } from '../error/index.js';

/** A stretch in which two lists differ: `removed` items from `oldStart` on give way to `added` from `newStart` on. */
export interface Hunk {
  readonly oldStart: number;
  readonly removed: number;
  readonly newStart: number;
  readonly added: number;
}

/** Where two lists differ. The n-th repeat of an item pairs with its n-th repeat, which keeps this O(n log n). */
export function diffLists<T>(before: readonly T[], after: readonly T[]): Hunk[] {
  const [head, tail] = commonEdges(before, after);
  const places = new Map<T | undefined, number[]>();
  for (let index = before.length - tail - 1; index >= head; index--) addToGroup(places, before[index], index);
  const partners = after.slice(head, after.length - tail).map((item) => places.get(item)?.pop() ?? -1);
  const kept = longestRise(partners).map((index) => [partners[index] ?? 0, head + index] as const);

  const hunks: Hunk[] = [];
  let oldStart = head;
  let newStart = head;
  for (const [oldIndex, newIndex] of [...kept, [before.length - tail, after.length - tail] as const]) {
    const hunk = { oldStart, removed: oldIndex - oldStart, newStart, added: newIndex - newStart };
    if (hunk.removed + hunk.added > 0) hunks.push(hunk);
    oldStart = oldIndex + 1;
    newStart = newIndex + 1;
  }
  return hunks;
}

/** How many items two sequences share at their start, and how many more at their end. */
export function commonEdges<T>(before: ArrayLike<T>, after: ArrayLike<T>): [head: number, tail: number] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before[before.length - tail - 1] === after[after.length - tail - 1]) tail++;
  return [head, tail];
}

/** The indexes of a longest rising run of the values that are not negative. */
function longestRise(values: readonly number[]): number[] {
  const ends: number[] = [];
  const links: number[] = [];
  values.forEach((value, index) => {
    if (value < 0) return;
    const low = firstPassing(ends.length, (at) => (values[ends[at] ?? 0] ?? 0) >= value);
    links[index] = ends[low - 1] ?? -1;
    ends[low] = index;
  });
  const run: number[] = [];
  for (let index = ends.at(-1) ?? -1; index >= 0; index = links[index] ?? -1) run.push(index);
  return run.reverse();
}

/** The items with each key, in their order. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) addToGroup(groups, keyOf(item), item);
  return groups;
}

/** Like `groupBy`, for items that each have any number of keys. */
export function groupByEach<T, Key>(items: Iterable<T>, keysOf: (item: T) => Iterable<Key>): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) for (const key of keysOf(item)) addToGroup(groups, key, item);
  return groups;
}

/** Adds an item to the group of a key, which may be new. */
export function addToGroup<T, Key>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Like `items.flatMap(listOf)`, which Node 20 runs several times as slowly. For what a job does to every line. */
export function joinLists<T, Part>(items: Iterable<T>, listOf: (item: T) => readonly Part[]): Part[] {
  const parts: Part[] = [];
  for (const item of items) for (const part of listOf(item)) parts.push(part);
  return parts;
}

/** Orders two texts by their code units, which is the same on every machine. */
export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The items in the order of their names, ignoring case. Equal ones keep their order. */
export function sortedByName<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  const named = items.map((item) => ({ item, name: nameOf(item).toLowerCase() }));
  return named.sort((a, b) => compareTexts(a.name, b.name)).map(({ item }) => item);
}

/** The first of the items that have what most have. */
export function commonest<T>(items: readonly T[], keyOf: (item: T) => string): T | undefined {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}

/** How many of the first items pass a test. */
export function countWhile<T>(items: readonly T[], passes: (item: T, index: number) => unknown): number {
  const count = items.findIndex((item, index) => !passes(item, index));
  return count < 0 ? items.length : count;
}
