// The public face of a parsed file.
import { checkOptions, INSPECT, invalidArgument, quote, type Diagnostic } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { editsOf, type TextEdit } from '../../syntax/writer.js';
import { diagnosticsOf, namesOnly, outlineOf, treeData, uncommentSections } from './seldom-used.js';
import { childRows, rowAt } from '../comments/node-structure.js';
import { writeComment } from '../edit/comment-edits.js';
import { addSection, removeSections } from '../edit/section-edits.js';
import { edit } from '../edit/transaction.js';
import type { Key, Model, Row, Value } from '../model/index.js';
import { FILE, NONE, Refusal, ROOT, wrongArgument } from '../model/index.js';
import { refuseSeveralSections } from '../model/several-things.js';
import type { DocumentObject, LinePlacement, ObjectWithArrays } from '../model/types.js';
import type { Placement, SectionObject, TreeData } from '../model/types.js';
import type { DeleteOptions, UncommentOptions, ValueOptions } from '../model/types.js';
import { refusalsAsErrors } from '../report/as-errors.js';
import { addLine, neighbourOf } from './add-lines.js';
import { EntryHandle } from './entry.js';
import { Handles } from './handles.js';
import { checkName, KeyAccess } from './key-access.js';
import { CommentHandle, OtherLineHandle } from './lines.js';
import type { Comment, CoreSection, Node, OtherLine } from './node-types.js';
import { placeOfSection, SectionHandle } from './section.js';
import { toObject, toObjectWithArrays, toObjectWithRepeats } from './to-object.js';

/** `deepStrictEqual` and `toEqual` see no private fields, but they do compare this property. */
const TEXT = /* @__PURE__ */ Symbol.for('inikeep.text');
const TEXT_GETTER: PropertyDescriptor = {
  enumerable: true,
  get(this: CoreDocument) {
    return this.toString();
  },
};

/**
 * A parsed file. A section is named by its header text, `''` for the keys before the first header.
 * Edits return whether they changed the text. One that the dialect cannot express throws and changes nothing.
 */
export class CoreDocument<Part extends CoreSection = CoreSection> {
  readonly #model: Model;
  readonly #Section: typeof SectionHandle;
  #knownHandles: Handles | undefined;

  /** @internal */
  constructor(model: Model, Section = SectionHandle) {
    this.#model = model;
    this.#Section = Section;
    Object.defineProperty(this, TEXT, TEXT_GETTER);
  }

  /** @internal */
  static modelOf(value: unknown): Model | undefined {
    return typeof value === 'object' && value && #model in value ? value.#model : undefined;
  }

  /** Tells the document from its nodes. */
  get kind(): 'document' {
    return 'document';
  }

  /** `root`, then the sections and the comments and blank lines between them. Joined, they are the text of the file. */
  get children(): Node<Part>[] {
    return childRows(this.#model, FILE).map((row) => this.#handles.of<Node<Part>>(row));
  }

  /** The dialect that the document was parsed with. */
  get dialect(): Dialect {
    return this.#model.givenDialect;
  }

  /** The keys before the first header. */
  get root(): Part {
    return this.#handles.of<Part>(ROOT);
  }

  /** What is wrong with the text as it stands now: at most 100 errors and 100 warnings. */
  get diagnostics(): readonly Diagnostic[] {
    return diagnosticsOf(this.#model);
  }

  /** Whether the text differs from what was parsed. */
  get changed(): boolean {
    return this.#model.fullText !== this.#model.parsedText;
  }

  /** The value that the reader would use: `null` for a key without value, `undefined` if absent. */
  get(section: string, key: Key): string | null | undefined {
    return this.#at(section, key).get();
  }

  /** Like `get`, for a boolean in the reader's own words. It throws for any other value. */
  getBoolean(section: string, key: Key): boolean | undefined {
    return this.#at(section, key).getBoolean();
  }

  /** Like `get`, for a number in the reader's own spellings, such as git's `2k`. It throws for any other value. */
  getNumber(section: string, key: Key): number | undefined {
    return this.#at(section, key).getNumber();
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

  /** Revives a commented-out key, and throws if several such lines differ. Does nothing if the key is active. */
  uncomment(section: string, key: Key, options?: UncommentOptions): boolean {
    return this.#at(section, key).uncomment(options);
  }

  /** The first section of this name. */
  section(name: string): Part | undefined {
    const header = this.#model.lookup.header(checkName(name), 'first');
    return header ? this.#handles.of<Part>(header) : undefined;
  }

  /** The sections of this name, or all, in file order and without `root`. */
  sections(name?: string): Part[] {
    const headers = name === undefined ? this.#model.childrenOf(FILE) : this.#model.lookup.headers(checkName(name));
    return headers.filter((header) => header !== ROOT).map((header) => this.#handles.of<Part>(header));
  }

  /** Adds a section, by default at the end. It can go next to a section or a comment between sections, and repeats a name only where the dialect allows. */
  addSection(name: string, options: Placement<Node> = {}): Part {
    const { comment } = checkOptions(options, ['before', 'after', 'comment']);
    const model = this.#model;
    let header = NONE;
    edit(model, [checkName(name)], () => {
      const neighbour = neighbourOf(this.#handles, options, (other, which) => this.#neighbour(other, which));
      header = addSection(model, name, neighbour ? placeOfSection(model, ...neighbour) : NONE);
      if (comment) writeComment(model, header, comment, []);
    });
    return this.#handles.of<Part>(header);
  }

  /** Removes every section of this name with its comments, unless `comments` is `false`. It throws for several that are separate things, such as peers. */
  deleteSection(name: string, options: DeleteOptions = {}): boolean {
    const { comments = true } = checkOptions(options, ['comments']);
    const model = this.#model;
    return edit(model, [checkName(name)], () => {
      refuseSeveralSections(model, name);
      removeSections(model, model.lookup.headers(name), comments);
    });
  }

  /** An independent document, as if the current text had been parsed with the same options. */
  clone(): this {
    const model = this.#model.parsedAgain();
    model.lastSeen = this.#model.lastSeen;
    return new (this.constructor as new (model: Model) => this)(model);
  }

  /** Revives a commented-out section with its keys, and throws if there are several. Where a section may not repeat, does nothing if it is active. */
  uncommentSection(name: string, options: UncommentOptions = {}): boolean {
    const { all = false } = checkOptions(options, ['all']);
    return edit(this.#model, [checkName(name)], () => uncommentSections(this.#model, name, all));
  }

  /** Adds a comment, by default at the end of the file. Gives its first line. A name in the options is a section's. */
  addComment(text: string, options: LinePlacement<Node> = {}): Comment<Part> {
    const [row] = addLine(this.#handles, FILE, options, (name, which) => this.#neighbour(name, which), { text });
    return this.#handles.of<Comment<Part>>(row);
  }

  /** Adds a blank line, by default at the end of the file. A name in the options is a section's. */
  addBlank(options: LinePlacement<Node> = {}): OtherLine<Part> {
    const [row] = addLine(this.#handles, FILE, options, (name, which) => this.#neighbour(name, which));
    return this.#handles.of<OtherLine<Part>>(row);
  }

  /** Yields every node in file order, from `root` on. It is safe to edit meanwhile: removed nodes are skipped, and new ones are not visited. */
  *walk(): Generator<Node<Part>, void, undefined> {
    for (const row of this.#model.rows) if (this.#model.isAttached(row)) yield this.#handles.of<Node<Part>>(row);
  }

  /** The innermost node at an offset of the text, or `undefined` outside the text. */
  nodeAt(offset: number): Node<Part> | undefined {
    if (!Number.isInteger(offset)) throw invalidArgument('nodeAt takes an offset, which is an integer');
    if (offset < 0 || offset > this.#model.fullText.length) return undefined;
    return this.#handles.of<Node<Part>>(rowAt(this.#model, offset));
  }

  /** The whole tree as plain data, values included. */
  toTree(): TreeData {
    return treeData(this.#model, FILE);
  }

  /** What `JSON.stringify` shows: kinds and names, and no values, since it often ends up in logs. */
  toJSON(): object {
    return namesOnly(this.#model, FILE);
  }

  /** @internal */
  [INSPECT](): string {
    return outlineOf(this.#model, FILE);
  }

  /** What turns the parsed text into the current one: sorted, disjoint and minimal. */
  edits(): TextEdit[] {
    return this.changed ? editsOf(this.#model) : [];
  }

  /** The text of the file. */
  toString(): string {
    return this.#model.fullText;
  }

  /** The bytes of the file, in the encoding that it came in. */
  toBytes(): Uint8Array {
    return this.#model.bytes;
  }

  /** What `get` gives for every key, as plain objects. A nested block is an object, and repeats that all count are an array. */
  toObject(options?: { readonly arrays?: false | undefined }): DocumentObject;
  /** The same, but the sections of these names are always arrays, with one item for each header. */
  toObject<Name extends string>(options: {
    readonly arrays: readonly Name[];
  }): Record<Name, SectionObject[]> & Record<string, SectionObject>;
  /** The same, but each section or key that is repeated is an array. */
  toObject(options: { readonly arrays: boolean | undefined }): ObjectWithArrays;
  toObject(options: { readonly arrays?: boolean | readonly string[] | undefined } = {}): ObjectWithArrays {
    const { arrays = false } = checkOptions(options, ['arrays']);
    const model = this.#model;
    return refusalsAsErrors(model, undefined, () => {
      if (typeof arrays === 'boolean') return arrays ? toObjectWithRepeats(model) : toObject(model);
      if (!Array.isArray(arrays)) throw wrongArgument('arrays must be true, false or an array of section names');
      const names = arrays.map((name) => checkName(name));
      return toObjectWithArrays(model, names);
    });
  }

  get #handles(): Handles {
    this.#knownHandles ??= new Handles(this.#model, this, (handles, row, kind) =>
      kind === 'section' ? new this.#Section(handles, row) : createHandle(handles, row, kind),
    );
    return this.#knownHandles;
  }

  #neighbour(name: string, which: 'first' | 'last'): Row {
    const found = this.#model.lookup.header(name, which);
    if (!found) throw new Refusal('missing-section', `there is no section ${quote(name)} to put it next to`);
    return found;
  }

  #at(section: string, key: Key): KeyAccess {
    return new KeyAccess(this.#model, checkName(section), key);
  }
}

function createHandle(handles: Handles, row: Row, kind: Exclude<Node['kind'], 'section'>): Node {
  if (kind === 'entry') return new EntryHandle(handles, row);
  return kind === 'comment' ? new CommentHandle(handles, row) : new OtherLineHandle(handles, row, kind);
}

/** The model behind a document that a caller passed. */
export function requireModel(document: CoreDocument): Model {
  const model = CoreDocument.modelOf(document);
  if (!model) throw invalidArgument('expected a document from parse');
  return model;
}
