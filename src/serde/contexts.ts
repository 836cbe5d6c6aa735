import { type Budget, budgetFor } from '../document/read/interpolation.js';
import type { Model } from '../document/state/model.js';
import { ValueContext } from '../schema/value-context.js';
import type { Row } from '../syntax/tree.js';
import type { Draft } from './update/draft.js';

/** What becomes of a field that is at its default: a line, no line, or a commented-out line. */
export type Defaults = 'write' | 'omit' | 'comment';

/** A pass that reads a document. */
export class ReadContext extends ValueContext {
  readonly model: Model;
  readonly budget: Budget;
  /** Set when the value is a draft for `update`. */
  draft: Draft | undefined;
  /** If set, gets the line of each path, as JSON. */
  trace: Map<string, Row> | undefined;

  #inheritable: { revision: number; entries: Row[] } | undefined;

  constructor(model: Model) {
    super();
    this.model = model;
    this.budget = budgetFor(model);
  }

  override adopted(input: unknown, output: unknown): unknown {
    return this.draft ? this.draft.adopt(input, output) : output;
  }

  /** The entries that every section inherits, last first. */
  inheritable(): readonly Row[] {
    const { tree, lookup } = this.model;
    if (this.#inheritable?.revision !== tree.revision)
      this.#inheritable = { revision: tree.revision, entries: lookup.defaults().reverse() };
    return this.#inheritable.entries;
  }

  /** Makes `row` the place of the value at the current path. */
  visit(row: Row): void {
    this.row = row;
    this.trace?.set(JSON.stringify(this.path), row);
  }
}

/** A pass that changes a document. It throws a `Refusal` at the first issue, and leaves `path` at that place. */
export class WriteContext extends ReadContext {
  /** `undefined` leaves what is there there, and what is absent absent. */
  defaults: Defaults | undefined;
  docs = false;
  /** Whether the document started empty. */
  isFresh = false;
  /** Entries to comment out last, so that until then new keys go below them, in order. */
  readonly toHide: Row[][] = [];

  /** What a read gives, if it has no issue. Issues do not count: the value is about to be replaced. */
  tryRead<T>(read: (reading: ReadContext) => T): { value: T } | undefined {
    const reading = new ReadContext(this.model);
    reading.unchecked = true;
    return reading.attempt(() => read(reading));
  }
}
