// Finds lines by what they say, without a walk through the file for each question.
import { NONE, type Row } from '../../syntax/line.js';
import { Cache, Change, type Model } from './model.js';

/** Gives the lines that have an id now, in no particular order. */
export type RowFinder = (model: Model, id: string) => Iterable<Row>;

/** An index by the ids that `idsOf` gives each line. It follows the edits, and checks each line as it finds it. */
export function indexRowsBy(idsOf: (model: Model, row: Row) => readonly string[]): RowFinder {
  class RowIndex extends Cache {
    readonly byId = new Map<string, Set<Row>>();

    constructor(model: Model) {
      super(model);
      for (const row of model.rows) this.notice(row);
    }

    override notice(row: Row, change?: Change): void {
      const { model } = this;
      for (const id of idsOf(model, row)) this.byId.set(id, (this.byId.get(id) ?? new Set<Row>()).add(row));
      // An id may hold the name of the section.
      if (change === Change.Rewritten && model.isHeader(row))
        for (const child of model.childrenOf(row)) this.notice(child);
    }
  }

  return function* (model, id) {
    const rows = model.cache(RowIndex).byId.get(id);
    for (const row of rows ?? []) {
      if (model.isAttached(row) && idsOf(model, row).includes(id)) yield row;
      else rows?.delete(row);
    }
  };
}

/** The first line that a finder gives, or `NONE`. */
export function anyRow(model: Model, find: RowFinder, id: string): Row {
  const [row = NONE] = find(model, id);
  return row;
}
