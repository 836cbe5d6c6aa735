// Records changes to a tree, so that they can be undone.
import type { Line } from './line.js';
import type { Row } from './row-format.js';

/** The old state of everything that one edit has changed. */
export class Journal {
  /** Pairs of an index and its old value. */
  readonly cells: number[] = [];
  readonly links: number[] = [];
  readonly lines: [Row, Line | undefined][] = [];

  get isEmpty(): boolean {
    return this.cells.length + this.links.length === 0;
  }

  restoreLines(cells: Int32Array, edited: Map<Row, Line> | undefined): void {
    restore(cells, this.cells);
    for (const [row, line] of this.lines.toReversed()) {
      if (line) edited?.set(row, line);
      else edited?.delete(row);
    }
  }

  restoreLinks(links: Int32Array | undefined): void {
    if (links) restore(links, this.links);
  }
}

function restore(table: Int32Array, pairs: readonly number[]): void {
  for (let index = pairs.length - 2; index >= 0; index -= 2) table[pairs[index] ?? 0] = pairs[index + 1] ?? 0;
}
