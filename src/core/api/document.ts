// The public face of a parsed file.
import type { Dialect } from '../../syntax/dialect/dialect.js';
import { quote } from '../../error/excerpt.js';
import { errorOf } from '../../error/ini-error.js';
import type { Diagnostic } from '../../error/issue.js';
import type { ListOptions } from '../../error/list-options.js';
import { checkComparison, checkOptions } from '../../error/options.js';
import { INSPECT } from '../../error/secrets.js';
import { sortedByName } from '../../syntax/list-diff.js';
import { childrenOf } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { unifiedDiff } from '../../jobs/unified-diff.js';
import { editsOf, type TextEdit } from '../../syntax/writer.js';
import { refuseErrors } from '../check/diagnostics.js';
import { KnownDiagnostics } from '../check/known-diagnostics.js';
import { childRows, rowAt } from '../comments/node-structure.js';
import { writeComment } from '../edit/comment-edits.js';
import { uncommentSections } from '../edit/revive.js';
import { addSection, removeSections } from '../edit/section-edits.js';
import { edit } from '../edit/transaction.js';
import { commentOutDefaults } from '../../jobs/comment-out-defaults.js';
import { format } from '../../jobs/format.js';
import { sectionAlone, sectionsOfDocument, sectionsOfObject } from '../../jobs/incoming.js';
import { mergeRepeats } from '../../jobs/merge-repeats.js';
import { merge, mergeDocument } from '../../jobs/merge.js';
import { setFenced } from '../../jobs/set-fenced.js';
import { sortSections } from '../../jobs/sort-sections.js';
import { markForNewFile, writeBytes } from '../model/input.js';
import { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { refuseSeveralSections } from '../model/several-things.js';
import type {
  DeleteOptions,
  DocumentObject,
  FormatOptions,
  Key,
  KeyInSection,
  LinePlacement,
  MergeObject,
  MergeOptions,
  ObjectWithArrays,
  Placement,
  SectionObject,
  TreeData,
  UncommentOptions,
  Value,
  ValueOptions,
} from '../model/types.js';
import { refusalsAsErrors } from '../report/as-errors.js';
import { maskedLines } from '../report/place-issue.js';
import { checkStyle } from '../splice/check-style.js';
import { addLine, neighbourOf } from './add-lines.js';
import { EntryHandle } from './entry.js';
import { Handles, NodeHandle } from './handles.js';
import { checkName, KeyAccess } from './key-access.js';
import { CommentHandle, OtherLineHandle } from './lines.js';
import { List } from '../../lists/list.js';
import type { Comment, Node, OtherLine, Section } from './node-types.js';
import { placeOfSection, SectionHandle } from './section.js';
import { toObject, toObjectWithArrays, toObjectWithRepeats } from './to-object.js';
import { namesOnly, outlineOf, treeData } from './views.js';

/** `deepStrictEqual` and `toEqual` see no private fields, but they do compare this property. */
const TEXT = /* @__PURE__ */ Symbol.for('inikeep.text');
const TEXT_GETTER: PropertyDescriptor = {
  enumerable: true,
  get(this: Document) {
    return this.toString();
  },
};

/**
 * A parsed file. A section is named by its header text, `''` for the keys before the first header.
 * Edits return whether they changed the text. One that the dialect cannot express throws and changes nothing.
 */
export class Document {
  readonly #model: Model;
  #knownHandles: Handles | undefined;

  /** @internal */
  constructor(model: Model) {
    this.#model = model;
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
  get children(): Node[] {
    return childRows(this.#model, FILE).map((row) => this.#handles.of(row));
  }

  /** The dialect that the document was parsed with. */
  get dialect(): Dialect {
    return this.#model.givenDialect;
  }

  /** The keys before the first header. */
  get root(): Section {
    return this.#handles.of<Section>(ROOT);
  }

  /** What is wrong with the text as it stands now: at most 100 errors and 100 warnings. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#model.cache(KnownDiagnostics).current;
  }

  /** Whether the text differs from what was parsed. */
  get changed(): boolean {
    return this.#model.text !== this.#model.tree.source;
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

  /** A key as a list to read and edit: the items that its tool or `separator` finds in its value, or else its repeats. The key need not exist yet. */
  list(section: string, key: Key, options: ListOptions = {}): List {
    return new List(this.#model, () => checkName(section), key, options);
  }

  /** The first section of this name. */
  section(name: string): Section | undefined {
    const header = this.#model.lookup.header(checkName(name), 'first');
    return header ? this.#handles.of<Section>(header) : undefined;
  }

  /** The sections of this name, or all, in file order and without `root`. */
  sections(name?: string): Section[] {
    const { tree, lookup } = this.#model;
    const headers = name === undefined ? childrenOf(tree, FILE) : lookup.headers(checkName(name));
    return headers.filter((header) => header !== ROOT).map((header) => this.#handles.of<Section>(header));
  }

  /** Adds a section, by default at the end. It can go next to a section or a comment between sections, and repeats a name only where the dialect allows. */
  addSection(name: string, options: Placement<Node> = {}): Section {
    const { comment } = checkOptions(options, ['before', 'after', 'comment']);
    const model = this.#model;
    let header = NONE;
    edit(model, [checkName(name)], () => {
      const neighbour = neighbourOf(this.#handles, options, (other, which) => this.#neighbour(other, which));
      header = addSection(model, name, neighbour ? placeOfSection(model, ...neighbour) : NONE);
      if (comment) writeComment(model, header, comment, []);
    });
    return this.#handles.of<Section>(header);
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

  /**
   * Adds the sections and keys of another document, with their comments, or of an object like that of `toObject`.
   * It also takes one section of any document, to which `as` gives another name.
   * A key that is here already gets the other's value, unless `existing` is `'keep'`.
   *
   * Where this file repeats a key, one incoming value joins the repeats as the one that counts, and several replace them
   * all. Where the repeats of a section are separate things, each is matched by its first key, and WireGuard's peers by
   * `PublicKey`. One without a match is added.
   */
  merge(other: Document | Section | MergeObject, options: MergeOptions = {}): boolean {
    const { existing = 'replace', as } = checkOptions(options, ['existing', 'as']);
    if (existing !== 'replace' && existing !== 'keep')
      throw errorOf('invalid-argument', 'existing must be replace or keep');
    const model = this.#model;
    const replaces = existing === 'replace';
    if (other instanceof SectionHandle) {
      const [source, header] = this.#sourceOf(other);
      const name = checkName(as ?? other.name);
      return edit(model, [], () => merge(model, [sectionAlone(source, header, model, name)], replaces));
    }
    if (as !== undefined) throw errorOf('invalid-argument', 'as renames one section, such as other.section(name)');
    const source = Document.modelOf(other);
    if (source) refuseErrors(source);
    return edit(model, [], () =>
      source ? mergeDocument(model, source, replaces) : merge(model, sectionsOfObject(other), replaces),
    );
  }

  /**
   * Makes the sections between the comments `BEGIN name` and `END name` exactly those of `content`. A section or key that
   * stays keeps its comments. New sections go last, unless their order has a meaning. A missing fence goes where a new section would. It throws for
   * half a fence, for two of one name, and for a section that also stands outside, unless the dialect allows repeats.
   */
  setFenced(name: string, content: Document | MergeObject): boolean {
    const model = this.#model;
    const source = Document.modelOf(content);
    if (source) refuseErrors(source);
    const mayRepeat = model.dialect.duplicateSections === 'merge';
    return edit(model, [], () =>
      setFenced(model, name, source ? sectionsOfDocument(source, model) : sectionsOfObject(content), { mayRepeat }),
    );
  }

  /**
   * Comments out each key that has its default value, so that the file pins only what differs. Gives those keys.
   * It works in each repeat of a section. It skips a repeated key, and a key that overrides one that stays, or that one which stays refers to. A document's
   * values are compared as text, and one with no dialect of its own is read in this one's. A boolean in an object
   * matches any spelling.
   */
  commentOutDefaults(defaults: Document | MergeObject): KeyInSection[] {
    const { dialect } = this.#model;
    let source = Document.modelOf(defaults);
    // The name of a file of defaults seldom tells its reader, but that is this file's reader.
    if (source?.dialect.editing.isCautious && !dialect.editing.isCautious)
      source = (defaults as Document).#readAgain(dialect);
    if (source) refuseErrors(source);
    let keys: KeyInSection[] = [];
    this.#editValid((model) => {
      keys = commentOutDefaults(model, source ?? defaults);
    });
    return keys;
  }

  /**
   * Mends a file that its reader refuses for repeats. A repeated section joins the first of its name, and of a repeated
   * key all but the last are commented out. Where repeats are allowed, it does nothing.
   */
  mergeRepeats(): boolean {
    return edit(this.#model, [], () => mergeRepeats(this.#model));
  }

  /**
   * Sorts the sections with their comments, by default by name and ignoring case. Repeats keep their order, and no section
   * passes a fence or an include. It throws where the order has a meaning, as in `editorconfig`.
   */
  sortSections(compare?: (a: Section, b: Section) => number): boolean {
    const sorted = checkComparison(compare)
      ? this.sections().sort(compare)
      : sortedByName(this.sections(), ({ name }) => name);
    return this.#editValid((model) =>
      sortSections(
        model,
        sorted.map((section) => this.#handles.rowOf(section)),
      ),
    );
  }

  /**
   * Gives every line the same look: the blanks at the delimiter, the indent of continued values, one blank line between
   * sections, no trailing blanks and one kind of line end. It changes no value and no comment's text.
   */
  format(options: FormatOptions = {}): boolean {
    const { assign, align, indent: given, eol } = checkOptions(options, ['assign', 'align', 'indent', 'eol']);
    const indent = typeof given === 'number' ? ' '.repeat(given > 0 && given < 100 ? given : 0) : given;
    checkStyle({ assign, eol, continuation: indent }, this.#model.dialect, (name) =>
      name.replace('continuation', 'indent'),
    );
    return this.#editValid((model) => format(model, { assign, align, indent, eol }));
  }

  /** The unified diff from the parsed text to the current one, or `''`. One in which `maskSecrets` has hidden something cannot be applied. */
  diff(options: { readonly maskSecrets?: boolean | undefined } = {}): string {
    const model = this.#model;
    const masked = checkOptions(options, ['maskSecrets']).maskSecrets
      ? { before: maskedLines(model.asParsed()), after: maskedLines(model) }
      : undefined;
    return unifiedDiff(model.source ?? 'text', model.tree.source, this.edits(), masked);
  }

  /** An independent document, as if the current text had been parsed with the same options. */
  clone(): Document {
    const model = this.#readAgain(this.#model.givenDialect);
    model.lastSeen = this.#model.lastSeen;
    return new Document(model);
  }

  /** Revives a commented-out section with its keys, and throws if there are several. Where a section may not repeat, does nothing if it is active. */
  uncommentSection(name: string, options: UncommentOptions = {}): boolean {
    const { all = false } = checkOptions(options, ['all']);
    return edit(this.#model, [checkName(name)], () => uncommentSections(this.#model, name, all));
  }

  /** Adds a comment, by default at the end of the file. Gives its first line. A name in the options is a section's. */
  addComment(text: string, options: LinePlacement<Node> = {}): Comment {
    const [row] = addLine(this.#handles, FILE, options, (name, which) => this.#neighbour(name, which), { text });
    return this.#handles.of<Comment>(row);
  }

  /** Adds a blank line, by default at the end of the file. A name in the options is a section's. */
  addBlank(options: LinePlacement<Node> = {}): OtherLine {
    const [row] = addLine(this.#handles, FILE, options, (name, which) => this.#neighbour(name, which));
    return this.#handles.of<OtherLine>(row);
  }

  /** Yields every node in file order, from `root` on. It is safe to edit meanwhile: removed nodes are skipped, and new ones are not visited. */
  *walk(): Generator<Node, void, undefined> {
    const handles = this.#handles;
    const { tree, rows } = this.#model;
    for (const row of rows) if (tree.isAttached(row)) yield handles.of(row);
  }

  /** The innermost node at an offset of the text, or `undefined` outside the text. */
  nodeAt(offset: number): Node | undefined {
    if (!Number.isInteger(offset)) throw errorOf('invalid-argument', 'nodeAt takes an offset, which is an integer');
    return offset < 0 || offset > this.#model.text.length ? undefined : this.#handles.of(rowAt(this.#model, offset));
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
      if (!Array.isArray(arrays))
        throw new Refusal('invalid-argument', 'arrays must be true, false or an array of section names');
      return toObjectWithArrays(
        model,
        arrays.map((name) => checkName(name)),
      );
    });
  }

  get #handles(): Handles {
    this.#knownHandles ??= new Handles(this.#model, this, createHandle);
    return this.#knownHandles;
  }

  #neighbour(name: string, which: 'first' | 'last'): Row {
    const found = this.#model.lookup.header(name, which);
    if (!found) throw new Refusal('missing-section', `there is no section ${quote(name)} to put it next to`);
    return found;
  }

  /** Where to read a section that is merged. One of this document is read from a copy, which the merge does not change. */
  #sourceOf(section: SectionHandle): [Model, Row] {
    const [handles = this.#handles] = NodeHandle.placeOf(section) ?? [];
    const { model } = handles;
    const row = handles.rowOf(section);
    refuseErrors(model);
    if (model !== this.#model) return [model, row];
    const copy = this.#readAgain(model.givenDialect);
    return [copy, childrenOf(copy.tree, FILE)[childrenOf(model.tree, FILE).indexOf(row)] ?? NONE];
  }

  #readAgain(dialect: Dialect): Model {
    const { input, text, style, source, limits, origin } = this.#model;
    const kept = input.kept && input.encoding.byteOffsets ? this.toBytes() : input.kept;
    return new Model({ ...input, text, kept }, dialect, { style, source, limits, origin });
  }

  #editValid(action: (model: Model) => void): boolean {
    refuseErrors(this.#model);
    return edit(this.#model, [], () => action(this.#model));
  }

  #at(section: string, key: Key): KeyAccess {
    return new KeyAccess(this.#model, checkName(section), key);
  }
}

function createHandle(handles: Handles, row: Row, kind: Node['kind']): Node {
  if (kind === 'entry') return new EntryHandle(handles, row);
  if (kind === 'section') return new SectionHandle(handles, row);
  return kind === 'comment' ? new CommentHandle(handles, row) : new OtherLineHandle(handles, row, kind);
}
