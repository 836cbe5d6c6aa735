import { checkOptions } from '../error/options.js';
import type { Range } from '../error/position.js';
import type { Node } from '../syntax/tree.js';
import { headerOf } from '../syntax/walk.js';
import { changeValue } from './edit/change-value.js';
import { commentOutEntries } from './edit/comment-out.js';
import { readComment, readInlineComment, writeComment, writeInlineComment } from './edit/comments.js';
import { moveEntry, removeEntry, renameEntry } from './edit/entries.js';
import { wantedOf } from './edit/spelling.js';
import { edit } from './edit/transaction.js';
import type { Handles } from './handles.js';
import { checkName } from './key-access.js';
import type { Model } from './model.js';
import { expandedValue } from './read/interpolation.js';
import { decoded, rawValue } from './read/values.js';
import { rangeOf } from './report/issues.js';
import { reporting } from './report/refusal.js';
import type { DeleteOptions, Value } from './types.js';

/** One occurrence of a key. It survives other edits; using it after its removal throws `removed-handle`. */
export class Entry {
  readonly #handles: Handles;
  readonly #node: Node;

  private constructor(handles: Handles, node: Node) {
    this.#handles = handles;
    this.#node = node;
  }

  /** @internal */
  static of(handles: Handles, node: Node): Entry {
    return handles.of(node, () => new Entry(handles, node));
  }

  /** The key, in the file's spelling. */
  get key(): string {
    return this.#read((model, node) => model.names.of(node));
  }

  /** The value as the owner reads it; `null` for a key without value. Assign to change it. */
  get value(): string | null {
    return this.#read((model, node) => expandedValue(model, node, model.names.section(headerOf(model.tree, node))));
  }

  set value(value: Value) {
    this.#edit((model, node) => changeValue(model, node, wantedOf(value)));
  }

  /** The value as written, with its quotes and escapes; `null` for a key without value. */
  get raw(): string | null {
    return this.#read((model, node) => decoded(model, node, rawValue(model, node)));
  }

  /** The comment directly above, without markers. Assign `undefined` to remove it. */
  get comment(): string | undefined {
    return this.#read(readComment);
  }

  set comment(comment: string | undefined) {
    this.#edit((model, node) => writeComment(model, node, comment));
  }

  /** The comment after the value, without its marker. Assign `undefined` to remove it. */
  get inlineComment(): string | undefined {
    return this.#read(readInlineComment);
  }

  set inlineComment(comment: string | undefined) {
    this.#edit((model, node) => writeInlineComment(model, node, comment));
  }

  /** Where the entry stands now, from its key to the end of its last line, line end aside. */
  get range(): Range {
    return this.#read(rangeOf);
  }

  /** Changes the key. */
  rename(key: string): boolean {
    return this.#edit((model, node) => renameEntry(model, node, checkName(key, 'a key')));
  }

  /** Removes the entry's own lines; with `comments`, also its comment. */
  remove(options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.#edit((model, node) => removeEntry(model, node, comments));
  }

  /** Moves the entry and its comment above `other`, which may be in another section. */
  moveBefore(other: Entry): boolean {
    return this.#edit((model, node) => moveEntry(model, node, this.#handles.nodeOf(other, 'entry'), 'before'));
  }

  /** Moves the entry and its comment below `other`, which may be in another section. */
  moveAfter(other: Entry): boolean {
    return this.#edit((model, node) => moveEntry(model, node, this.#handles.nodeOf(other, 'entry'), 'after'));
  }

  /** Turns the entry's lines into comments, which ends this handle. */
  commentOut(): boolean {
    return this.#edit((model, node) => commentOutEntries(model, [node]));
  }

  #read<T>(read: (model: Model, node: Node) => T): T {
    const { model } = this.#handles;
    return reporting(model, this.#handles.live(this.#node), () => read(model, this.#node));
  }

  #edit(action: (model: Model, node: Node) => void): boolean {
    const { model } = this.#handles;
    return edit(model, this.#handles.live(this.#node), () => action(model, this.#node));
  }
}
