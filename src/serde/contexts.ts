// The state of one typed read or write.
import type { Document } from '../document/document.js';
import { accessTo, type Budget, type DocumentEditor, type DocumentReader, type Row } from '../document/typed-access.js';
import { ValueContext } from '../schema/value-context.js';
import type { Draft } from './update/draft.js';

/** What becomes of a field that is at its default: a line, no line, or a commented-out line. */
export type Defaults = 'write' | 'omit' | 'comment';

/** A pass that reads a document. */
export class ReadContext extends ValueContext {
  readonly document: DocumentReader;
  readonly budget: Budget;
  /** Set when the value is a draft for `update`. */
  draft: Draft | undefined;
  /** If set, gets the line of each path, as JSON. */
  trace: Map<string, Row> | undefined;

  constructor(document: DocumentReader) {
    super();
    this.document = document;
    this.budget = document.newBudget();
  }

  override adopted(input: unknown, output: unknown): unknown {
    return this.draft ? this.draft.adopt(input, output) : output;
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
  /** Whether the document started empty. */
  isFresh = false;
  /** Entries to comment out last, so that until then new keys go below them, in order. */
  readonly toCommentOut: Row[][] = [];

  constructor(document: Document) {
    const { reader, editor } = accessTo(document);
    super(reader);
    this.editor = editor();
  }

  /** What a read gives, if it has no issue. Issues do not count: the value is about to be replaced. */
  tryRead<T>(read: (reading: ReadContext) => T): { value: T } | undefined {
    const reading = new ReadContext(this.document);
    reading.unchecked = true;
    return reading.attempt(() => read(reading));
  }
}
