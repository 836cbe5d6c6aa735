// Records changes to a tree, so that they can be undone.
import { resized } from './int-arrays.js';
import type { Line, Row } from './line.js';

/** The old values of the cells of one table. A job on a whole file notes millions, too many for a plain array. */
class OldValues {
  /** Pairs of an index and its old value. */
  #pairs: Int32Array = new Int32Array(16);
  length = 0;

  note(index: number, value: number): void {
    if (this.length === this.#pairs.length) this.#pairs = resized(this.#pairs, 4 * this.length);
    this.#pairs[this.length++] = index;
    this.#pairs[this.length++] = value;
  }

  /** Puts back and forgets what was noted since there were `length` numbers. */
  restore(table: Int32Array, length: number): void {
    for (; this.length > length; this.length -= 2)
      table[this.#pairs[this.length - 2] ?? 0] = this.#pairs[this.length - 1] ?? 0;
  }
}

/** The old state of everything that the edits under way have changed. */
export class Journal {
  readonly cells = new OldValues();
  readonly links = new OldValues();
  readonly lines: [Row, Line | undefined][] = [];
}
