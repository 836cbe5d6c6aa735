// Records changes to a tree, so that they can be undone.
import { resized } from './int-arrays.js';
import type { Line } from './line.js';
import type { Row } from './rows.js';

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

  addTo(other: OldValues): void {
    for (let at = 0; at < this.length; at += 2) other.note(this.#pairs[at] ?? 0, this.#pairs[at + 1] ?? 0);
  }

  restore(table: Int32Array): void {
    for (let at = this.length - 2; at >= 0; at -= 2) table[this.#pairs[at] ?? 0] = this.#pairs[at + 1] ?? 0;
  }
}

/** The old state of everything that one edit has changed. */
export class Journal {
  readonly cells = new OldValues();
  readonly links = new OldValues();
  readonly lines: [Row, Line | undefined][] = [];

  /** That of the larger edit which this one is a step of. */
  readonly outer: Journal | undefined;

  constructor(outer: Journal | undefined) {
    this.outer = outer;
  }

  /** Lets the larger edit undo this one too. */
  handOn(): void {
    if (!this.outer) return;
    this.cells.addTo(this.outer.cells);
    this.links.addTo(this.outer.links);
    for (const line of this.lines) this.outer.lines.push(line);
  }

  get isEmpty(): boolean {
    return this.cells.length + this.links.length + this.lines.length === 0;
  }

  restoreLines(cells: Int32Array, edited: (Line | undefined)[]): void {
    this.cells.restore(cells);
    for (const [row, line] of this.lines.toReversed()) edited[row] = line;
  }
}
