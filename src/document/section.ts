// The public handle of one section.
import { quote } from '../error/excerpt.js';
import { checkOptions } from '../error/options.js';
import type { Range } from '../error/position.js';
import { ROOT, type Row } from '../syntax/row-format.js';
import { readComment, writeComment } from './edit/comment-edits.js';
import { commentOutSection } from './edit/comment-out.js';
import { entriesOf, reorderSiblings } from './edit/entry-edits.js';
import { moveSection, removeSection, renameSection } from './edit/section-edits.js';
import { Entry } from './entry.js';
import type { Handles } from './handles.js';
import { checkName, KeyAccess } from './key-access.js';
import { rangeOf } from './report/place-issue.js';
import { Refusal } from './report/refusal.js';
import type { Model } from './state/model.js';
import type { DeleteOptions, Key, Placement, UncommentOptions, Value, ValueOptions } from './types.js';
import { edit } from './write/transaction.js';

/** One occurrence of a section. It survives other edits; using it after its removal throws `removed-handle`. */
export class Section {
  readonly #handles: Handles;
  readonly #model: Model;
  readonly #row: Row;

  private constructor(handles: Handles, row: Row) {
    this.#handles = handles;
    this.#model = handles.model;
    this.#row = row;
  }

  /** @internal */
  static of(handles: Handles, row: Row): Section {
    return handles.of(row, () => new Section(handles, row));
  }

  /** The text of the header; `''` for the keys before the first header. */
  get name(): string {
    return this.#model.names.section(this.#header);
  }

  /** The comment directly above the header, without markers; for `root`, the one that opens the file. */
  get comment(): string | undefined {
    return readComment(this.#model, this.#header);
  }

  set comment(comment: string | undefined) {
    this.#edit((model, header) => writeComment(model, header, comment));
  }

  /** Where the section stands now, from its header to the end of its last entry. */
  get range(): Range {
    return rangeOf(this.#model, this.#header);
  }

  /** The value that the reader would use: `null` for a key without value, `undefined` if absent. */
  get(key: Key): string | null | undefined {
    return this.#at(key).get();
  }

  /** The value of every occurrence of a key, in order. */
  getAll(key: Key): (string | null)[] {
    return this.#at(key).getAll();
  }

  /** Whether `get` finds the key. */
  has(key: Key): boolean {
    return this.#at(key).find() > 0;
  }

  /** Changes the occurrence that `get` reads, or adds the key. `before`, `after` and `comment` apply to a new key. */
  set(key: Key, value: Value, options: ValueOptions & Placement<Entry> = {}): boolean {
    const neighbour = (other: string | Entry | undefined, which: 'first' | 'last'): Row | undefined => {
      if (typeof other !== 'string') return other && this.#handles.rowOf(other, 'entry');
      const found = this.#model.lookup.own(this.#row, typeof key === 'string' ? other : [key[0], other], which);
      if (!found) throw new Refusal('missing-key', `there is no key ${quote(other)} to put it next to`);
      return found;
    };
    const { before, after, comment } = checkOptions(options, ['raw', 'before', 'after', 'comment']);
    return this.#at(key).set(value, options, () => ({
      before: neighbour(before, 'first'),
      after: neighbour(after, 'last'),
      comment,
    }));
  }

  /** Adds one more occurrence of a key, after the last. */
  append(key: Key, value: Value, options?: ValueOptions): boolean {
    return this.#at(key).append(value, options);
  }

  /** Gives a key exactly these occurrences, and keeps the lines that stay. */
  setAll(key: Key, values: readonly Value[], options?: ValueOptions): boolean {
    return this.#at(key).setAll(values, options);
  }

  /** Removes every occurrence of a key. */
  delete(key: Key, options?: DeleteOptions): boolean {
    return this.#at(key).delete(options);
  }

  /** Turns every occurrence of a key into comments. Without a key, does so to the whole section, which ends this handle. */
  commentOut(...key: [key: Key] | []): boolean {
    return key.length === 0 ? this.#edit(commentOutSection) : this.#at(key[0]).commentOut();
  }

  /** Revives a commented-out key. Does nothing if the key is active. */
  uncomment(key: Key, options?: UncommentOptions): boolean {
    return this.#at(key).uncomment(options);
  }

  /** The section's own entries, in order. */
  entries(): Entry[] {
    return entriesOf(this.#model, this.#header).map((row) => Entry.of(this.#handles, row));
  }

  /** The section's own occurrence of a key that `get` reads. */
  entry(key: Key): Entry | undefined {
    const row = this.#at(key).own();
    return row ? Entry.of(this.#handles, row) : undefined;
  }

  /** Changes the header. */
  rename(name: string): boolean {
    return this.#edit((model, header) => renameSection(model, requireHeader(header), checkName(name)));
  }

  /** Removes the section with its comments, unless `comments` is `false`. */
  remove(options: DeleteOptions = {}): boolean {
    const { comments = true } = checkOptions(options, ['comments']);
    return this.#edit((model, header) => removeSection(model, header, comments));
  }

  /** Moves the section and its comments above `other`. */
  moveBefore(other: Section): boolean {
    return this.#edit((model, header) =>
      moveSection(model, requireHeader(header), requireHeader(this.#handles.rowOf(other, 'section'))),
    );
  }

  /** Moves the section and its comments below `other`. */
  moveAfter(other: Section): boolean {
    return this.#edit((model, header) =>
      moveSection(model, requireHeader(header), model.tree.nextSibling(this.#handles.rowOf(other, 'section'))),
    );
  }

  /** Sorts the entries with their comments; by default by key, ignoring case. Repeats keep their order. */
  sort(compare?: (a: Entry, b: Entry) => number): boolean {
    const entries = this.entries();
    const keys = new Map(entries.map((entry) => [entry, this.#model.names.foldKey(entry.key).toLowerCase()]));
    const byKey = (a: Entry, b: Entry): number => {
      const [left = '', right = ''] = [keys.get(a), keys.get(b)];
      return left < right ? -1 : Number(left > right);
    };
    const sorted = entries.toSorted(compare ?? byKey).map((entry) => this.#handles.rowOf(entry, 'entry'));
    return this.#edit((model, header) => reorderSiblings(model, entriesOf(model, header), sorted));
  }

  get #header(): Row {
    return this.#handles.live(this.#row);
  }

  #at(key: Key): KeyAccess {
    return new KeyAccess(this.#model, this.#header, key);
  }

  #edit(action: (model: Model, header: Row) => void): boolean {
    return edit(this.#model, this.#header, () => action(this.#model, this.#row));
  }
}

/** Gives back a section that has a header. */
export function requireHeader(header: Row): Row {
  if (header === ROOT)
    throw new Refusal('unsupported', 'the keys before the first header have no header, and stay first');
  return header;
}
