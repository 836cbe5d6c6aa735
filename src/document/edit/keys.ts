import { diffLists } from '../../syntax/diff.js';
import { NONE, type Node } from '../../syntax/tree.js';
import { childrenOf } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import type { Place } from '../read/lookup.js';
import { bottomOf, topOf } from '../read/ownership.js';
import { storedValue } from '../read/values.js';
import { Refusal } from '../report/refusal.js';
import type { Key } from '../types.js';
import { addEntry, usualPlace } from './add-entry.js';
import { releaseSwallowedLines } from './caution.js';
import { changeValue, holds } from './change-value.js';
import { writeComment } from './comments.js';
import { arrange, refuseRepeat, removeEntry } from './entries.js';
import { addSection } from './sections.js';
import type { Wanted } from './spelling.js';

/** Where a new key goes, and its comment. */
export interface NewKey {
  readonly before?: Node;
  readonly after?: Node;
  readonly comment?: string;
}

/** Changes the occurrence of a key that the owner uses, or adds the key. */
export function setKey(model: Model, place: Place, key: Key, wanted: Wanted, where: NewKey = {}): void {
  const { lookup } = model;
  // The lines that an open quote has swallowed may hold the occurrence that counts.
  releaseSwallowedLines(model, lookup.own(lookup.widened(place), key));
  const own = lookup.own(lookup.widened(place), key);
  if (own) return changeValue(model, own, wanted);
  const inherited = lookup.find(place, key);
  if (!inherited || !holds(model, inherited, place, wanted)) addKey(model, place, key, wanted, where);
}

/** Adds one more occurrence of a key after the last. */
export function appendKey(model: Model, place: Place, key: Key, wanted: Wanted): Node {
  const last = model.lookup.own(place, key, 'last');
  return last ? addRepeat(model, last, wanted, bottomOf(model, last)) : addKey(model, place, key, wanted);
}

/** Gives a key these occurrences, and touches only the lines that differ. */
export function setAll(model: Model, place: Place, key: Key, values: readonly Wanted[]): void {
  const { tree, lookup } = model;
  const nodes = inWantedOrder(model, lookup.ownAll(place, key), values);
  if (nodes.length === 0) {
    for (const wanted of values) appendKey(model, place, key, wanted);
    return;
  }
  const hunks = diffLists(
    nodes.map((node) => storedValue(model, node)),
    values.map(({ text }) => text),
  );
  for (const { oldStart, removed, newStart, added } of hunks) {
    let previous = nodes[oldStart - 1];
    values.slice(newStart, newStart + added).forEach((wanted, step) => {
      const reused = step < removed ? nodes[oldStart + step] : undefined;
      const like = previous ?? nodes[oldStart] ?? NONE;
      if (reused) changeValue(model, reused, wanted);
      previous =
        reused ??
        addRepeat(model, like, wanted, previous ? bottomOf(model, previous) : tree.previous(topOf(model, like)));
    });
    for (const node of nodes.slice(oldStart + added, oldStart + removed)) removeEntry(model, node, false);
  }
}

/** Adds a key that `place` does not have, and its section and block if need be. */
export function addKey(
  model: Model,
  place: Place,
  key: Key,
  wanted: Wanted,
  { before, after, comment }: NewKey = {},
): Node {
  const { tree, lookup } = model;
  const header = lookup.target(place) || addSection(model, String(place));
  const parent = typeof key === 'string' ? header : blockFor(model, place, key[0]);
  const name = typeof key === 'string' ? key : key[1];
  const neighbour = before ?? after;
  if (neighbour && tree.parent(neighbour) !== parent)
    throw new Refusal('invalid-argument', 'before and after must name a key of the same section or block');
  const copied = typeof key === 'string' ? NONE : lookup.own(place, key);
  if (copied) {
    changeValue(model, copied, wanted);
    return copied;
  }
  refuseRepeat(model, parent, name);
  const above = before
    ? tree.previous(topOf(model, before))
    : after
      ? bottomOf(model, after)
      : usualPlace(model, parent, key);
  const node = addEntry(model, parent, name, wanted, above);
  if (comment) writeComment(model, node, comment, []);
  return node;
}

/** Moves the lines that stay, with their comments, into the order of the values. Gives all the lines in their new order. */
function inWantedOrder(model: Model, nodes: readonly Node[], values: readonly Wanted[]): readonly Node[] {
  const { tree } = model;
  if (nodes.some((node) => tree.parent(node) !== tree.parent(nodes[0] ?? NONE))) return nodes;
  const byValue = new Map<string | null, Node[]>(values.map(({ text }) => [text, []]));
  for (const node of nodes.toReversed()) byValue.get(storedValue(model, node))?.push(node);
  const wanted = values.flatMap(({ text }) => byValue.get(text)?.pop() ?? []);
  const staying = new Set(wanted);
  arrange(
    model,
    nodes.filter((node) => staying.has(node)),
    wanted,
  );
  let next = 0;
  return nodes.map((node) => (staying.has(node) ? (wanted[next++] ?? node) : node));
}

function addRepeat(model: Model, like: Node, wanted: Wanted, above: Node): Node {
  const { tree, names } = model;
  refuseRepeat(model, tree.parent(like), names.of(like));
  return addEntry(model, tree.parent(like), names.of(like), wanted, above);
}

/** The entry that holds the block `name`, which is added if need be. */
function blockFor(model: Model, place: Place, name: string): Node {
  const { tree, lookup, dialect } = model;
  if (!dialect.syntax.blocks) throw new Refusal('unsupported', `${dialect.syntax.owner} has no nested blocks`);
  const found = lookup.find(place, name);
  if (found && tree.raw(found) !== '')
    throw new Refusal('invalid-key', 'the parent key has a value, so it is no block; delete it first', found);
  if (lookup.own(place, name)) return found;
  const block = addKey(model, place, name, { text: '' });
  // A block of its own hides the inherited one, so the inherited keys are copied.
  for (const child of found ? childrenOf(tree, found) : []) {
    const text = tree.raw(child);
    if (text !== null) addEntry(model, block, tree.name(child), { text, raw: true }, bottomOf(model, block));
  }
  return block;
}
