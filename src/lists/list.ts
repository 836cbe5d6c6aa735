// The public handle of a list.
import { checkKey } from '../core/api/key-access.js';
import { writeComment } from '../core/edit/comment-edits.js';
import { edit } from '../core/edit/transaction.js';
import type { Key, Model, Place, Value } from '../core/model/index.js';
import { Refusal, unsupported, wrongArgument } from '../core/model/index.js';
import { checkNamesAreClear } from '../core/model/several-things.js';
import type { DeleteOptions, Placement } from '../core/model/types.js';
import { refusalsAsErrors } from '../core/report/as-errors.js';
import { newValueOf } from '../core/value/spelling.js';
import type { ListOptions, Path, Range } from '../error/index.js';
import { checkComparison, checkListOptions, checkOptions, invalidArgument } from '../error/index.js';
import { sortedByName } from '../syntax/list-diff.js';
import type { ListPlace } from './choose-format.js';
import { commentOutItems, disabledItems, reviveItem, revivingWholeKey, type DisabledItems } from './disabled-items.js';
import { UnreadableItem, type Item } from './item-chain.js';
import { KnownLists, type KnownList } from './known-lists.js';
import type { ListAction } from './list-edits.js';
import { addItem, chosenItems, editSomeItems, hasItems } from './list-edits.js';
import { hasOwnLine, refuseEdits, refuseReplacedItem, writeItems } from './list-edits.js';
import { locateItems, ownItem } from './locate-items.js';
import { Layout, resolveList, valuesOf, type StoredList } from './read-list.js';
import { refuseItemInsideLine, refuseUnknownSeparator } from './unknown-separator.js';
import { newItem, writeList } from './write-list.js';

/** An item of a list, with its place in the file. */
export interface ListItem {
  /** What `values` gives for it. */
  readonly value: string;
  /** Where it is written, which may be in another key. */
  readonly range: Range;
  /** The comment at the end of its line, without the marker. */
  readonly remark: string | undefined;
  /** `false` if it is inherited, or comes through a reference in whole or in part. To edit it here would copy it. */
  readonly isOwn: boolean;
}

/** Chooses items: by their value, by a test, or as one of `items()`. */
type Which = Value | ListItem | ((value: string) => unknown);

/**
 * The items of a value as its tool splits it or as a separator parts it, or else the repeats of a key. It always shows the document as it is now.
 * Edits return whether they changed the text. One that cannot be written throws and changes nothing.
 */
export class List {
  readonly #model: Model;
  readonly #findPlace: () => Place;
  readonly #key: Key;
  readonly #options: ListOptions;
  readonly #id: string;

  /** @internal */
  constructor(model: Model, findPlace: () => Place, key: Key, options: ListOptions) {
    this.#model = model;
    this.#findPlace = findPlace;
    this.#key = checkKey(key);
    this.#options = checkListOptions(checkOptions(options, ['separator', 'brackets', 'within']));
    this.#id = JSON.stringify([findPlace(), key, this.#options]);
  }

  /** The items in their order, without comments. A repeat without a value gives `''`. */
  values(): string[] {
    return this.#read(valuesOf).map((value) => value ?? '');
  }

  /** Like `values`, but each with its place and its remark. */
  items(): ListItem[] {
    const model = this.#model;
    const items = refusalsAsErrors(model, this.#path, () => locateItems(model, resolveList(model, this.#where)));
    return items.map(({ value, start, end, remark, isOwn }) => {
      const range = { start: model.positionAt(start), end: model.positionAt(end) };
      return { value, range, remark, isOwn };
    });
  }

  /** Whether the list has this item. */
  has(value: Value): boolean {
    return this.#read((list) => hasValue(list, newValueOf(value).text));
  }

  /** Adds an item, by default at the end. Does nothing if it is there, unless it is a flag such as pytest's `-p`, and revives it if it is commented out. With `sorted`, it goes above the first item that `sort` puts after it. */
  add(value: Value, options: Placement<never> & { readonly sorted?: boolean | undefined } = {}): boolean {
    const { after, comment, sorted } = checkOptions(options, ['before', 'after', 'comment', 'sorted']);
    return this.#edit((known) => {
      const wanted = newValueOf(value);
      if (wanted.text === '' && known.stored.layout !== Layout.Repeats) throw new UnreadableItem();
      const { format, chain } = known.stored;
      if (hasValue(known.stored, wanted.text) && !format.rule?.flags?.mayRepeat(chain.last?.value, wanted.text))
        return void refuseReplacedItem(known.stored, wanted.text);
      const revive = this.#reviving(known, wanted.text);
      if (revive) return revive;
      const isLater = (item: string): boolean => item.toLowerCase() > (wanted.text ?? '').toLowerCase();
      const before = options.before ?? (sorted && after === undefined ? this.values().find(isLater) : undefined);
      const name = before ?? after;
      if (name !== undefined && !hasValue(known.stored, String(name)))
        throw new Refusal('missing-key', 'the list has no such item to put it next to');
      return (list) => {
        const neighbours = name === undefined ? [] : chosenItems(this.#model, list, String(name));
        const side = before === undefined ? 'after' : 'before';
        const item = addItem(this.#model, list, wanted, neighbours.at(side === 'after' ? -1 : 0), side);
        if (comment && !hasOwnLine(list, item))
          throw unsupported('only an item on a line of its own can have a comment');
        if (comment) writeComment(this.#model, item.line.row, comment, []);
        return true;
      };
    });
  }

  /** Removes every item that has this value or passes this test, or one of `items()`, with the remark on its line. `comments` also removes the comment above it. */
  remove(which: Value | ListItem | ((value: string) => unknown), options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.#editItems(which, (list, items, known) => {
      for (const item of withPartners(list, items)) list.chain.remove(item);
      writeList(this.#model, list, comments);
      if (comments) known.disabled = undefined;
    });
  }

  /**
   * Gives another value to every item that has this value or passes this test. A function gives it from the old one. Its
   * comments stay. One of `items()` stands for that item alone, and leaves every reference as it is.
   */
  replace(which: Value | ListItem | ((value: string) => unknown), value: Value | ((old: string) => Value)): boolean {
    // The caller's functions run before the edit starts, since they may throw or read the document.
    const named = isItem(which) ? which.value : which;
    const isChosen = typeof named === 'function' ? named : (old: string): boolean => old === String(named ?? '');
    const chosen = (): string[] => this.values().filter((old) => isChosen(old));
    const given = typeof value === 'function' ? new Map(chosen().map((old) => [old, value(old)])) : undefined;
    return this.#editItems(given && !isItem(which) ? (old) => given.has(old) : which, (list, items) => {
      for (const item of items) {
        const text = newItem(this.#model, list, newValueOf((given ? given.get(item.value ?? '') : value) as Value));
        if (text.value === '' && list.layout !== Layout.Repeats) throw new UnreadableItem();
        if (item.value !== text.value) list.chain.change(item, text);
      }
      writeList(this.#model, list);
    });
  }

  /** Gives the list exactly these items. Those that stay keep their text and comments, also when they move. */
  set(values: readonly Value[]): boolean {
    return edit(this.#model, this.#path, () => {
      if (!Array.isArray(values)) throw wrongArgument('set takes an array');
      const wanted = Array.from(values, (value: Value) => newValueOf(value));
      const list = resolveList(this.#model, this.#where);
      if (hasItems(list, wanted)) return;
      refuseUnknownSeparator(this.#model, list);
      writeItems(this.#model, list, wanted);
    });
  }

  /** Sorts the items with their comments, by default alphabetically and ignoring case. */
  sort(compare?: (a: string, b: string) => number): boolean {
    checkComparison(compare);
    const values = this.#read(valuesOf);
    const byText = (a: string | null, b: string | null): number => compare?.(a ?? '', b ?? '') ?? 0;
    const sorted = compare ? values.sort(byText) : sortedByName(values, (value) => value ?? '');
    this.#read((list) => list.format.rule?.flags?.checkOrder(valuesOf(list), sorted, list.entries[0]));
    return this.set(sorted);
  }

  /** Turns an item that has a line of its own into a comment. */
  commentOut(value: Value): boolean {
    return this.#editItems(value, (list, items, known) =>
      commentOutItems(this.#model, list, withPartners(list, items), this.#disabled(known)),
    );
  }

  /** Revives a commented-out item, or for an absent key its commented-out line with this value. Does nothing if the item is active. */
  uncomment(value: Value): boolean {
    return this.#edit((known) => {
      const { text } = newValueOf(value);
      if (hasValue(known.stored, text)) return undefined;
      return this.#reviving(known, text) ?? revivingWholeKey(this.#model, known.stored, text);
    });
  }

  get #where(): ListPlace {
    const place = this.#findPlace();
    checkNamesAreClear(this.#model, place, this.#key);
    return { place, key: this.#key, options: this.#options };
  }

  get #path(): Path {
    return [this.#model.lookup.nameOf(this.#findPlace()), ...[this.#key].flat()];
  }

  #read<T>(read: (list: StoredList) => T): T {
    return refusalsAsErrors(this.#model, this.#path, () => read(this.#known().stored));
  }

  #known(): KnownList {
    return this.#model.cache(KnownLists).get(this.#where, this.#id);
  }

  #disabled(known: KnownList): DisabledItems {
    known.disabled ??= known.stored.isInherited ? new Map() : disabledItems(this.#model, known.stored);
    return known.disabled;
  }

  /** The action that revives an item, if that is commented out. */
  #reviving(known: KnownList, value: string | null): ListAction | undefined {
    const comment = this.#disabled(known).get(value);
    if (comment === undefined) return undefined;
    this.#disabled(known).delete(value);
    return (list) => reviveItem(this.#model, list, comment);
  }

  #editItems(which: Which, action: (list: StoredList, items: Item[], known: KnownList) => void): boolean {
    // The caller's test runs before the edit starts, since it may throw or read the document.
    const passing = typeof which === 'function' ? new Set(this.values().filter((value) => which(value))) : undefined;
    return this.#edit((known) => {
      if (isItem(which) && !which.isOwn)
        throw unsupported('this item is written in another key; edit it there, or pass its value to copy it');
      const named = isItem(which) ? which.value : which;
      const choice =
        typeof named === 'function' ? (value: string): unknown => passing?.has(value) : newValueOf(named).text;
      if (typeof choice !== 'function' && !hasValue(known.stored, choice))
        return void refuseItemInsideLine(this.#model, known.stored, choice);
      if (passing?.size === 0) return undefined;
      return (list) => {
        if (isItem(which)) action(list, ownItem(this.#model, list, which.value, which.range.start), known);
        else action(list, chosenItems(this.#model, list, choice), known);
        return true;
      };
    });
  }

  /** `plan` gives what is to be done to the list, if anything is. */
  #edit(plan: (known: KnownList) => ListAction | undefined): boolean {
    const model = this.#model;
    let kept: KnownList | undefined;
    const hasChanged = edit(model, this.#path, () => {
      const known = this.#known();
      refuseEdits(model, known.stored);
      refuseUnknownSeparator(model, known.stored);
      const action = plan(known);
      if (!action) return;
      model.cache(KnownLists).drop(this.#where);
      if (editSomeItems(model, known.stored, action) === known.stored) kept = known;
    });
    if (kept) model.cache(KnownLists).keep(kept);
    return hasChanged;
  }
}

function hasValue(list: StoredList, value: string | null): boolean {
  return list.groups.size > 0 ? valuesOf(list).includes(value) : list.chain.withValue(value).length > 0;
}

function isItem(which: unknown): which is ListItem {
  if (typeof which !== 'object' || which === null) return false;
  const { value, range, isOwn } = which as Partial<ListItem>;
  if (typeof value === 'string' && typeof isOwn === 'boolean' && range?.start) return true;
  throw invalidArgument('expected a value, a function, or one of items()');
}

function withPartners({ format, entries }: StoredList, items: Item[]): Item[] {
  return format.rule?.flags?.withPartners(items, entries[0]) ?? items;
}
