import type { Model } from '../document/model.js';
import { budgetFor, type Budget } from '../document/read/interpolation.js';
import { Run } from '../schema/run.js';
import type { Node } from '../syntax/tree.js';
import type { Draft } from './draft.js';

/** What becomes of a field that is at its default: a line, no line, or a commented-out line. */
export type Defaults = 'write' | 'omit' | 'comment';

/** A pass that reads a document. */
export class Reading extends Run {
  readonly model: Model;
  readonly budget: Budget;
  /** Set when the value is a draft for `update`. */
  draft: Draft | undefined;
  /** If set, gets the line of each path, as JSON. */
  trace: Map<string, Node> | undefined;

  #inheritable: { revision: number; entries: Node[] } | undefined;

  constructor(model: Model) {
    super();
    this.model = model;
    this.budget = budgetFor(model);
  }

  override adopted(input: unknown, output: unknown): unknown {
    return this.draft ? this.draft.adopt(input, output) : output;
  }

  /** The entries that every section inherits, last first. */
  inheritable(): readonly Node[] {
    const { tree, lookup } = this.model;
    if (this.#inheritable?.revision !== tree.revision)
      this.#inheritable = { revision: tree.revision, entries: lookup.defaults().reverse() };
    return this.#inheritable.entries;
  }

  /** Makes `node` the place of the value at the current path. */
  visit(node: Node): void {
    this.node = node;
    this.trace?.set(JSON.stringify(this.path), node);
  }
}

/** A pass that changes a document. It throws a `Refusal` at the first fault, and leaves `path` at that place. */
export class Writing extends Reading {
  /** `undefined` leaves what is there there, and what is absent absent. */
  defaults: Defaults | undefined;
  docs = false;
  /** Whether the document started empty. */
  isFresh = false;
  /** Entries to comment out last, so that until then new keys go below them, in order. */
  readonly toHide: Node[][] = [];

  /** What a read gives, if it has no fault. Faults do not count: the value is about to be replaced. */
  peek<T>(read: (reading: Reading) => T): { value: T } | undefined {
    const reading = new Reading(this.model);
    reading.unchecked = true;
    return reading.attempt(() => read(reading));
  }
}
