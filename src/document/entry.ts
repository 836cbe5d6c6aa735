// The public handle of one key.
import { checkOptions } from '../error/options.js';
import type { Range } from '../error/position.js';
import { headerOf } from '../syntax/navigate.js';
import type { Row } from '../syntax/row-format.js';
import { changeValue } from './edit/change-value.js';
import { readComment, readInlineComment, writeComment, writeInlineComment } from './edit/comment-edits.js';
import { commentOutEntries } from './edit/comment-out.js';
import { moveEntry, removeEntry, renameEntry } from './edit/entry-edits.js';
import type { Handles } from './handles.js';
import { checkName } from './key-access.js';
import { expandedValue } from './read/interpolation.js';
import { rawValue, requireDecodable } from './read/values.js';
import { rangeOf } from './report/place-issue.js';
import { refusalsAsErrors } from './report/refusal.js';
import type { Model } from './state/model.js';
import type { DeleteOptions, Value } from './types.js';
import { newValueOf } from './write/spelling.js';
import { edit } from './write/transaction.js';

/** One occurrence of a key. It survives other edits; using it after its removal throws `removed-handle`. */
export class Entry {
  readonly #handles: Handles;
  readonly #row: Row;

  private constructor(handles: Handles, row: Row) {
    this.#handles = handles;
    this.#row = row;
  }

  /** @internal */
  static of(handles: Handles, row: Row): Entry {
    return handles.of(row, () => new Entry(handles, row));
  }

  /** The key, in the file's spelling. */
  get key(): string {
    return this.#read((model, row) => model.names.of(row));
  }

  /** The value as the reader reads it; `null` for a key without value. Assign to change it. */
  get value(): string | null {
    return this.#read((model, row) => expandedValue(model, row, model.names.section(headerOf(model.tree, row))));
  }

  set value(value: Value) {
    this.#edit((model, row) => changeValue(model, row, newValueOf(value)));
  }

  /** The value as written, with its quotes and escapes; `null` for a key without value. */
  get raw(): string | null {
    return this.#read((model, row) => requireDecodable(model, row, rawValue(model, row)));
  }

  /** The comment directly above, without markers. Assign `undefined` to remove it. */
  get comment(): string | undefined {
    return this.#read(readComment);
  }

  set comment(comment: string | undefined) {
    this.#edit((model, row) => writeComment(model, row, comment));
  }

  /** The comment after the value, without its marker. Assign `undefined` to remove it. */
  get inlineComment(): string | undefined {
    return this.#read(readInlineComment);
  }

  set inlineComment(comment: string | undefined) {
    this.#edit((model, row) => writeInlineComment(model, row, comment));
  }

  /** Where the entry stands now, from its key to the end of its last line, line end aside. */
  get range(): Range {
    return this.#read(rangeOf);
  }

  /** Changes the key. */
  rename(key: string): boolean {
    return this.#edit((model, row) => renameEntry(model, row, checkName(key, 'a key')));
  }

  /** Removes the entry's own lines; with `comments`, also its comment. */
  remove(options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.#edit((model, row) => removeEntry(model, row, comments));
  }

  /** Moves the entry and its comment above `other`, which may be in another section. */
  moveBefore(other: Entry): boolean {
    return this.#edit((model, row) => moveEntry(model, row, this.#handles.rowOf(other, 'entry'), 'before'));
  }

  /** Moves the entry and its comment below `other`, which may be in another section. */
  moveAfter(other: Entry): boolean {
    return this.#edit((model, row) => moveEntry(model, row, this.#handles.rowOf(other, 'entry'), 'after'));
  }

  /** Turns the entry's lines into comments, which ends this handle. */
  commentOut(): boolean {
    return this.#edit((model, row) => commentOutEntries(model, [row]));
  }

  #read<T>(read: (model: Model, row: Row) => T): T {
    const { model } = this.#handles;
    return refusalsAsErrors(model, this.#handles.live(this.#row), () => read(model, this.#row));
  }

  #edit(action: (model: Model, row: Row) => void): boolean {
    const { model } = this.#handles;
    return edit(model, this.#handles.live(this.#row), () => action(model, this.#row));
  }
}
