// Keeps one handle for each row.
import { errorOf } from '../error/ini-error.js';
import { Kind } from '../syntax/line.js';
import type { Row } from '../syntax/row-format.js';
import type { Model } from './state/model.js';

/** The handles of one document. Each row has one, so that `===` works. */
export class Handles {
  readonly model: Model;
  readonly #byRow = new Map<Row, object>();
  readonly #rows = new Map<unknown, Row>();

  constructor(model: Model) {
    this.model = model;
  }

  of<Handle extends object>(row: Row, create: (handles: Handles, row: Row) => Handle): Handle {
    let handle = this.#byRow.get(row);
    if (!handle) {
      handle = create(this, row);
      this.#byRow.set(row, handle);
      this.#rows.set(handle, row);
    }
    return handle as Handle;
  }

  /** The row behind a handle that a caller passed. */
  rowOf(handle: unknown, what: 'section' | 'entry'): Row {
    const row = this.#rows.get(handle);
    if (!row && typeof handle === 'object' && handle)
      throw errorOf('foreign-handle', `that ${what} belongs to another document`);
    if (!row || (this.model.tree.kind(row) === Kind.Header) !== (what === 'section'))
      throw errorOf('invalid-argument', `expected a handle of a ${what === 'entry' ? 'key' : what}`);
    return this.live(row);
  }

  /** Gives back a row that is still in the document. */
  live(row: Row): Row {
    if (this.model.tree.isAttached(row)) return row;
    throw errorOf(
      'removed-handle',
      'this handle stands for lines that were removed or commented out; look the name up again',
    );
  }
}
