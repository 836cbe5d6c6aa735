// The state of one typed read or write.
import type { CoreDocument } from '../../core/api/document.js';
import type { Budget, DocumentEditor, DocumentReader, Row } from '../access/typed-access.js';
import { accessTo, NONE } from '../access/typed-access.js';
import { writeForeign } from '../schema/foreign/write-foreign.js';
import type { Definition, Shape, ShapeOf, ValueIssue } from '../schema/index.js';
import { isRecord, partAt, ValueContext } from '../schema/index.js';
import type { Draft } from './update/draft.js';

/** What becomes of a field that is at its default: a line, no line, or a commented-out line. */
export type Defaults = 'write' | 'omit' | 'comment';

/** A pass that reads a document. */
export class ReadContext extends ValueContext {
  readonly document: DocumentReader;
  readonly budget: Budget;
  override readonly isInFile = true;
  /** Set when the value is a draft for `update`. */
  draft: Draft | undefined;
  /** The lines that the value being written names as `toObject` does, where a record would name them otherwise or not at all. */
  namesGiven = new Map<Row, string>();
  /** The empty lines that start a list anew, and that the value being written has as items. */
  resetsGiven = new Set<Row>();
  /** Whether a name that the schema does not have is an error, or else where it is noted by its line, if anywhere. */
  unknown: 'error' | Map<Row, ValueIssue> | undefined;
  /** If set, an unknown name that is nearly that of an absent field is an error, and its line is noted here. */
  nearMisses: Set<Row> | undefined;
  /** Whether no unknown name is an issue, even one that misses a field only by its letter case. */
  ignoresUnknown = false;
  /** If set, gets the line of each path, as JSON. */
  trace: Map<string, Row> | undefined;

  constructor(document: DocumentReader) {
    super();
    this.document = document;
    this.budget = document.newBudget();
  }

  /** Whether a section may be read the quick way: from one file, with nothing inherited, for no foreign schema and no trace. */
  get isPlain(): boolean {
    if (this.doubts || this.trace || this.secret) return false;
    return this.document.roots.length === 1 && this.document.inherited().length === 0;
  }

  override adopted(shape: ShapeOf<'foreign'>, input: unknown, output: unknown): unknown {
    return this.draft ? this.draft.adopt(shape, input, output) : output;
  }

  /** Makes `row` the place of the value at the current path. */
  visit(row: Row): void {
    this.row = row;
    this.trace?.set(JSON.stringify(this.path), row);
  }
}

/** A pass that changes a document. It throws a `Refusal` at the first issue, and leaves `path` at that place. */
export class WriteContext extends ReadContext {
  readonly editor: DocumentEditor;
  /** `undefined` leaves what is there there, and what is absent absent. */
  defaults: Defaults | undefined;
  docs = false;
  /** Whether the part at hand is marked secret, so that no comment may show its defaults. */
  hidesDefaults = false;
  /** In an upgrade: what the part at hand reads as, where the default of a part around it says so. */
  givenDefault: unknown;
  /** In an upgrade: a comment for the next key that is added, about the keys that it belongs with. */
  note: string | undefined;
  /** In an upgrade: the commented-out header whose lines are at hand. */
  disabledHeader = NONE;
  /** The value that the caller gave to `update`, in which a field may have been left out by mistake. */
  givenValue: unknown;
  /** The default that the chosen variant of a foreign union gives the key at hand. */
  variantDefault: unknown;
  /** Keys that only hold a place, so that new keys go below the comment above them. */
  readonly placeholders: Row[] = [];
  /** Whether the document started empty. */
  isFresh = false;
  /** Entries to comment out last, so that until then new keys go below them, in order. */
  readonly #toCommentOut = new Map<Row, readonly Row[]>();

  constructor(document: CoreDocument) {
    const { reader, editor } = accessTo(document);
    super(reader);
    this.editor = editor();
  }

  /** Whether the caller's value lacks the field at hand, which is not the same as giving it `undefined`. */
  isLeftOut(): boolean {
    const holder = partAt(this.givenValue, this.path.slice(0, -1));
    return isRecord(holder) && !(String(this.path.at(-1)) in holder);
  }

  commentOutLater(entries: readonly Row[]): void {
    for (const entry of entries) this.#toCommentOut.set(entry, entries);
  }

  isToBeCommentedOut(entry: Row): boolean {
    return this.#toCommentOut.has(entry);
  }

  removePlaceholders(): void {
    for (const entry of this.placeholders.splice(0)) this.editor.removeEntry(entry, false);
  }

  commentOutNow(): void {
    this.removePlaceholders();
    // From the bottom up, so that nested keys keep their order as they move to the end of their block.
    for (const entries of [...new Set(this.#toCommentOut.values())].reverse()) {
      const left = entries.filter((row) => this.document.has(row));
      this.editor.commentOutEntries(left, { setsApart: true });
    }
  }

  /** Takes the codecs off a value. */
  withoutCodecs(definition: Definition, given: unknown): [Shape, unknown] {
    const { shape, fallback, optional } = definition;
    const value = given === undefined ? fallback?.value : given;
    if (value === undefined && optional) return [shape, value];
    if (shape.kind === 'codec') return this.withoutCodecs(shape.inner, shape.encode(value));
    if (shape.kind !== 'foreign') return [shape, value === undefined && shape.kind === 'struct' ? {} : value];
    // The value was checked before the write began.
    const { input } = writeForeign(shape, value, Object.assign(new ValueContext(), { earlier: this.draft }));
    return this.withoutCodecs(shape.inner, input);
  }

  /** What a read gives, if it has no issue. Issues do not count: the value is about to be replaced. */
  tryRead<T>(read: (reading: ReadContext) => T): { value: T } | undefined {
    const reading = new ReadContext(this.document);
    reading.unchecked = true;
    reading.ignoresUnknown = this.ignoresUnknown;
    return reading.attempt(() => read(reading));
  }
}
