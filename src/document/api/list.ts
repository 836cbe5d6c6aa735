// The public handle of a list.

import type { Path } from '../../error/issue.js';
import { checkListOptions, type ListOptions } from '../../error/list-options.js';
import { checkOptions } from '../../error/options.js';
import { sortedByName } from '../../syntax/list-diff.js';
import { NONE } from '../../syntax/row-format.js';
import { appendKey } from '../edit/key-edits.js';
import { edit } from '../edit/transaction.js';
import { commentOutItems, disabledItems, reviveItem, type DisabledItems } from '../list/disabled-items.js';
import { unreadableItem, type Item } from '../list/item-chain.js';
import { KnownLists, type KnownList, type SectionLists } from '../list/known-lists.js';
import { addItem, chosenItems, refuseIndirectList, setItems, writeOutGroups, type Choice } from '../list/list-edits.js';
import { addListSuffix, keyOfRepeats } from '../list/list-suffix.js';
import { readList, valuesOf, type StoredList } from '../list/read-list.js';
import { appliesAlways, baseWithKey } from '../list/tool-lists.js';
import { newItem, writeList } from '../list/write-list.js';
import type { Place } from '../model/lookup.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import type { DeleteOptions, Key, Placement, Value } from '../model/types.js';
import { rawValue, storedValue } from '../model/values.js';
import { refusalsAsErrors } from '../report/as-errors.js';
import { checkHeaders } from '../splice/value-boundaries.js';
import { newValueOf } from '../value/spelling.js';
import { checkKey } from './key-access.js';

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
  /** What `#known` last gave, which an edit keeps true. */
  #lastKnown: KnownList | undefined;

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
    return refusalsAsErrors(this.#model, this.#path, () => valuesOf(this.#known().stored).map((value) => value ?? ''));
  }

  /** Whether the list has this item. */
  has(value: Value): boolean {
    return refusalsAsErrors(this.#model, this.#path, () => this.#has(newValueOf(value).text));
  }

  /** Adds an item, by default at the end. Does nothing if it is there, and revives it if it is commented out. With `sorted`, it goes above the first item that `sort` puts after it. */
  add(value: Value, options: Placement<never> & { readonly sorted?: boolean | undefined } = {}): boolean {
    const { after, comment, sorted } = checkOptions(options, ['before', 'after', 'comment', 'sorted']);
    return this.#edit(() => {
      const wanted = newValueOf(value);
      if (wanted.text === '' && this.#known().stored.layout !== 'repeats') throw unreadableItem();
      if (this.#has(wanted.text)) return undefined;
      if (this.#disabled().has(wanted.text)) return this.#revive(wanted.text);
      const isLater = (item: string): boolean => item.toLowerCase() > (wanted.text ?? '').toLowerCase();
      const before = options.before ?? (sorted && after === undefined ? this.values().find(isLater) : undefined);
      const name = before ?? after;
      if (name !== undefined && !this.#has(String(name)))
        throw new Refusal('missing-key', 'the list has no such item to put it next to');
      const list = this.#own({ grows: true, needs: name === undefined ? undefined : String(name) });
      const neighbour =
        name === undefined ? undefined : list.chain.withValue(String(name)).at(before === undefined ? -1 : 0);
      addItem(this.#model, list, wanted, neighbour, before === undefined ? 'after' : 'before', comment);
      return list;
    });
  }

  /** Removes every item that has this value or passes this test, with the remark on its line. `comments` also removes the comment above it. */
  remove(which: Value | ((value: string) => unknown), options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.#editItems(which, (list, items) => {
      for (const item of items) list.chain.remove(item);
      writeList(this.#model, list, comments);
      if (comments && this.#lastKnown) this.#lastKnown.disabled = undefined;
      return list;
    });
  }

  /** Gives another value to every item that has this value or passes this test. A function gives it from the old one. Its comments stay. */
  replace(which: Value | ((value: string) => unknown), value: Value | ((old: string) => Value)): boolean {
    // The caller's functions run before the edit starts, since they may throw or read the document.
    const isChosen = typeof which === 'function' ? which : (old: string): boolean => old === String(which ?? '');
    const given =
      typeof value === 'function'
        ? new Map(
            this.values()
              .filter((old) => isChosen(old))
              .map((old) => [old, value(old)]),
          )
        : undefined;
    return this.#editItems(given ? (old) => given.has(old) : which, (list, items) => {
      for (const item of items) {
        const text = newItem(this.#model, list, newValueOf((given ? given.get(item.value ?? '') : value) as Value));
        if (text.value === '' && list.layout !== 'repeats') throw unreadableItem();
        if (item.value !== text.value) list.chain.replace(item, text);
      }
      writeList(this.#model, list);
      return list;
    });
  }

  /** Gives the list exactly these items. Those that stay keep their text and comments, also when they move. */
  set(values: readonly Value[]): boolean {
    return this.#edit(() => {
      if (!Array.isArray(values)) throw new Refusal('invalid-argument', 'set takes an array');
      const wanted = Array.from(values, (value: Value) => newValueOf(value));
      const current = valuesOf(this.#known().stored);
      const isSame = wanted.length === current.length && wanted.every(({ text }, index) => text === current[index]);
      if (!isSame) setItems(this.#model, this.#own({ grows: wanted.length > 1 }), wanted);
      return undefined;
    });
  }

  /** Sorts the items with their comments, by default alphabetically and ignoring case. */
  sort(compare?: (a: string, b: string) => number): boolean {
    const values = refusalsAsErrors(this.#model, this.#path, () => valuesOf(this.#known().stored));
    return this.set(
      compare ? values.sort((a, b) => compare(a ?? '', b ?? '')) : sortedByName(values, (value) => value ?? ''),
    );
  }

  /** Turns an item that has a line of its own into a comment. */
  commentOut(value: Value): boolean {
    return this.#editItems(value, (list, items) => {
      commentOutItems(this.#model, list, items, this.#lastKnown?.disabled);
      return list;
    });
  }

  /** Revives a commented-out item. Does nothing if the item is active. */
  uncomment(value: Value): boolean {
    return this.#edit(() => {
      const { text } = newValueOf(value);
      return !this.#has(text) && this.#disabled().has(text) ? this.#revive(text) : undefined;
    });
  }

  get #path(): Path {
    return [this.#model.lookup.nameOf(this.#findPlace()), ...[this.#key].flat()];
  }

  /** The lists that are known of this section, and the name of this one among them. */
  get #slot(): [SectionLists, string] {
    const [section, key] = this.#path as [string, string];
    const lists = this.#model.cache(KnownLists);
    return [lists.in(section), lists.keyFor(section, key)];
  }

  #known(): KnownList {
    const { revision } = this.#model.tree;
    const [{ byKey, commentChanges }, name] = this.#slot;
    let known = byKey.get(name);
    // An empty list takes the spelling of its key from the comments.
    const isStale = known?.commentChanges !== commentChanges && !known?.stored.chain.first;
    if (known?.id !== this.#id || isStale || (known.revision ?? revision) !== revision)
      known = this.#read(commentChanges);
    if (known.commentChanges !== commentChanges) Object.assign(known, { commentChanges, disabled: undefined });
    byKey.set(name, known);
    this.#lastKnown = known;
    return known;
  }

  #read(commentChanges: number): KnownList {
    const model = this.#model;
    const { tree, lookup } = model;
    const [place, options] = [this.#findPlace(), this.#options];
    const key = options.separator ? this.#key : keyOfRepeats(model, place, this.#key);
    const section = lookup.nameOf(place);
    const origin = (!lookup.own(place, key) && baseWithKey(model, section, key)) || lookup.origin(place, key);
    const rows = lookup.ownAll(origin, key);
    if (options.separator && lookup.isBlock(lookup.own(origin, key)))
      throw new Refusal('invalid-value', 'expected a list, found a block', lookup.own(origin, key));
    const isInherited = rows.length > 0 && origin !== lookup.widened(place);
    const mayRefer = model.interpolates && rows.some((row) => /[%$]/.test(rawValue(model, row) ?? ''));
    const isOwnAffair = rows.length > 0 && !isInherited && !mayRefer && !lookup.spansHeaders(section);
    const stored = readList(model, { place, key, options }, rows);
    return { id: this.#id, stored, isInherited, commentChanges, revision: isOwnAffair ? undefined : tree.revision };
  }

  #has(value: string | null): boolean {
    const { stored } = this.#known();
    return stored.groups.size > 0 ? valuesOf(stored).includes(value) : stored.chain.withValue(value).length > 0;
  }

  #disabled(): DisabledItems {
    const known = this.#known();
    known.disabled ??= known.isInherited ? new Map() : disabledItems(this.#model, known.stored);
    return known.disabled;
  }

  #revive(value: string | null): StoredList | undefined {
    const [{ stored }, disabled] = [this.#known(), this.#disabled()];
    const comment = disabled.get(value) ?? NONE;
    disabled.delete(value);
    return reviveItem(this.#model, stored, comment) ? stored : undefined;
  }

  /**
   * The list, made ready for an edit. An inherited one is copied into the section,
   * and a reference that holds the item that the edit `needs` is written out.
   */
  #own({ grows = false, needs }: { grows?: boolean; needs?: Choice }): StoredList {
    const model = this.#model;
    const { stored, isInherited } = this.#known();
    if (isInherited)
      for (const row of stored.entries)
        appendKey(model, stored.place, stored.key, { text: storedValue(model, row), isEscaped: true });
    else checkHeaders(model, model.lookup.target(stored.place));
    if (grows && stored.layout === 'repeats' && model.dialect.duplicates === 'first' && stored.chain.first)
      throw new Refusal(
        'duplicate-key',
        `${model.dialect.reader} reads only the first of repeated keys; give the list a separator`,
      );
    if (needs !== undefined) writeOutGroups(model, this.#known().stored, needs);
    return this.#known().stored;
  }

  #editItems(
    which: Value | ((value: string) => unknown),
    action: (list: StoredList, items: Item[]) => StoredList | undefined,
  ): boolean {
    // The caller's test runs before the edit starts, since it may throw or read the document.
    const passing = typeof which === 'function' ? new Set(this.values().filter((value) => which(value))) : undefined;
    return this.#edit(() => {
      const choice =
        typeof which === 'function' ? (value: string): unknown => passing?.has(value) : newValueOf(which).text;
      if (typeof choice === 'function' ? passing?.size === 0 : !this.#has(choice)) return undefined;
      const list = this.#own({ needs: choice });
      return action(list, chosenItems(list, choice));
    });
  }

  /** `action` gives the list if that is still true of the document. */
  #edit(action: () => StoredList | undefined): boolean {
    const model = this.#model;
    let kept: StoredList | undefined;
    let wasOneLine = false;
    const [{ byKey }, name] = this.#slot;
    try {
      const hasChanged = edit(model, this.#path, () => {
        refuseIndirectList(model, this.#known().stored);
        const { stored, isInherited } = this.#known();
        const { revision } = model.tree;
        wasOneLine = stored.format.isOneLine;
        const wasSingle = stored.layout === 'repeats' && stored.chain.first === stored.chain.last;
        const wasSure = appliesAlways(model, stored);
        kept = action();
        if (wasSingle && addListSuffix(model, stored.place, stored.key)) kept = undefined;
        const isGone = isInherited && !model.lookup.own(stored.place, stored.key);
        if (model.tree.revision !== revision && (isGone || (wasSure && !appliesAlways(model, kept ?? stored))))
          throw new Refusal('unsupported', 'this section would go on inheriting the list; change it where it is set');
      });
      const known = this.#lastKnown;
      if (!known || known.stored !== kept || !kept.chain.first) return hasChanged;
      // How a short list is split may depend on its layout, which the edit may have changed.
      if (kept.format.rule?.oneLine && (wasOneLine || kept.chain.first.line === kept.chain.last?.line))
        return hasChanged;
      const isPlain = known.revision === undefined && kept.groups.size === 0;
      known.revision = isPlain ? undefined : model.tree.revision;
      known.commentChanges = this.#slot[0].commentChanges;
      byKey.set(name, known);
      return hasChanged;
    } catch (error) {
      byKey.delete(name);
      throw error;
    }
  }
}
