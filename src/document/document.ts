// The public face of a parsed file.
import type { Dialect } from '../dialect/dialect.js';
import { quote } from '../error/excerpt.js';
import type { Diagnostic } from '../error/issue.js';
import { checkOptions } from '../error/options.js';
import { childrenOf } from '../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../syntax/row-format.js';
import { editsOf, type TextEdit } from '../syntax/writer.js';
import { diagnose } from './check/diagnostics.js';
import { writeComment } from './edit/comment-edits.js';
import { addSection, removeSection } from './edit/section-edits.js';
import { Handles } from './handles.js';
import { checkName, KeyAccess } from './key-access.js';
import { toObject } from './read/to-object.js';
import { Refusal, refusalsAsErrors } from './report/refusal.js';
import { requireHeader, Section } from './section.js';
import { markForNewFile, writeBytes } from './state/input.js';
import type { Model } from './state/model.js';
import type { DeleteOptions, DocumentObject, Key, Placement, UncommentOptions, Value, ValueOptions } from './types.js';
import { edit } from './write/transaction.js';

/**
 * A parsed file. A section is named by its header text, `''` for the keys before the first header.
 * Edits return whether they changed the text. One that the dialect cannot express throws and changes nothing.
 */
export class Document {
  readonly #model: Model;
  #knownHandles: Handles | undefined;
  #diagnosed: [revision: number, diagnostics: readonly Diagnostic[]] | undefined;

  /** @internal */
  constructor(model: Model) {
    this.#model = model;
  }

  /** @internal */
  static modelOf(value: unknown): Model | undefined {
    return typeof value === 'object' && value && #model in value ? value.#model : undefined;
  }

  /** The dialect that the document was parsed with. */
  get dialect(): Dialect {
    return this.#model.dialect;
  }

  /** The keys before the first header. */
  get root(): Section {
    return Section.of(this.#handles, ROOT);
  }

  /** What is wrong with the text as it stands now: at most 100 errors and 100 warnings. */
  get diagnostics(): readonly Diagnostic[] {
    const { revision } = this.#model.tree;
    if (this.#diagnosed?.[0] !== revision) this.#diagnosed = [revision, diagnose(this.#model)];
    return this.#diagnosed[1];
  }

  /** Whether the text differs from what was parsed. */
  get changed(): boolean {
    return this.#model.text !== this.#model.tree.source;
  }

  /** The value that the reader would use: `null` for a key without value, `undefined` if absent. */
  get(section: string, key: Key): string | null | undefined {
    return this.#at(section, key).get();
  }

  /** The value of every occurrence of a key, in order. */
  getAll(section: string, key: Key): (string | null)[] {
    return this.#at(section, key).getAll();
  }

  /** Whether `get` finds the key. */
  has(section: string, key: Key): boolean {
    return this.#at(section, key).find() > 0;
  }

  /** Changes the occurrence that `get` reads, or adds the key, and the section if need be. */
  set(section: string, key: Key, value: Value, options?: ValueOptions): boolean {
    return this.#at(section, key).set(value, options);
  }

  /** Adds one more occurrence of a key, after the last. */
  append(section: string, key: Key, value: Value, options?: ValueOptions): boolean {
    return this.#at(section, key).append(value, options);
  }

  /** Gives a key exactly these occurrences, and keeps the lines that stay. */
  setAll(section: string, key: Key, values: readonly Value[], options?: ValueOptions): boolean {
    return this.#at(section, key).setAll(values, options);
  }

  /** Removes every occurrence of a key. An emptied section stays. */
  delete(section: string, key: Key, options?: DeleteOptions): boolean {
    return this.#at(section, key).delete(options);
  }

  /** Turns every line of a key into a comment. */
  commentOut(section: string, key: Key): boolean {
    return this.#at(section, key).commentOut();
  }

  /** Revives a commented-out key. Does nothing if the key is active. */
  uncomment(section: string, key: Key, options?: UncommentOptions): boolean {
    return this.#at(section, key).uncomment(options);
  }

  /** The first section of this name. */
  section(name: string): Section | undefined {
    const header = this.#model.lookup.header(checkName(name), 'first');
    return header ? Section.of(this.#handles, header) : undefined;
  }

  /** The sections of this name, or all, in file order and without `root`. */
  sections(name?: string): Section[] {
    const { tree, lookup } = this.#model;
    const headers = name === undefined ? childrenOf(tree, FILE) : lookup.headers(checkName(name));
    return headers.filter((header) => header !== ROOT).map((header) => Section.of(this.#handles, header));
  }

  /** Adds a section, by default at the end. It repeats a name only where the dialect allows. */
  addSection(name: string, options: Placement<Section> = {}): Section {
    const { before, after, comment } = checkOptions(options, ['before', 'after', 'comment']);
    const model = this.#model;
    const neighbour = (other: string | Section, which: 'first' | 'last'): Row => {
      const found =
        typeof other === 'string' ? model.lookup.header(other, which) : this.#handles.rowOf(other, 'section');
      if (!found) throw new Refusal('missing-section', `there is no section ${quote(String(other))} to put it next to`);
      return found;
    };
    let header = NONE;
    edit(model, [checkName(name)], () => {
      let next = NONE;
      if (before !== undefined) next = requireHeader(neighbour(before, 'first'));
      else if (after !== undefined) next = model.tree.nextSibling(neighbour(after, 'last'));
      header = addSection(model, name, next);
      if (comment) writeComment(model, header, comment, []);
    });
    return Section.of(this.#handles, header);
  }

  /** Removes every section of this name with its comments, unless `comments` is `false`. */
  deleteSection(name: string, options: DeleteOptions = {}): boolean {
    const { comments = true } = checkOptions(options, ['comments']);
    const model = this.#model;
    return edit(model, [checkName(name)], () => {
      for (const header of model.lookup.headers(name)) removeSection(model, header, comments);
    });
  }

  /** What turns the parsed text into the current one: sorted, disjoint and minimal. */
  edits(): TextEdit[] {
    return this.changed ? editsOf(this.#model.tree) : [];
  }

  /** The text of the file. */
  toString(): string {
    return this.#model.text;
  }

  /** The bytes of the file, in the encoding that it came in. */
  toBytes(): Uint8Array {
    const { input, dialect, text } = this.#model;
    return writeBytes(input, text && markForNewFile(input, dialect) + text, () => this.edits());
  }

  /** What `get` gives for every key, as plain objects. A nested block is an object. */
  toObject(): DocumentObject {
    return refusalsAsErrors(this.#model, undefined, () => toObject(this.#model));
  }

  get #handles(): Handles {
    this.#knownHandles ??= new Handles(this.#model);
    return this.#knownHandles;
  }

  #at(section: string, key: Key): KeyAccess {
    return new KeyAccess(this.#model, checkName(section), key);
  }
}
