// An index from names to rows that survives edits.
import { LineStore } from '../../syntax/line-store.js';
import { NONE, type Row } from '../../syntax/line.js';

/** How many names are searched for before all are indexed. */
const SEARCHES = 3;
/** After this many insertions among namesakes with no search between them, building the index anew is quicker. */
const INSERTIONS = 8;

interface Repeats {
  readonly rows: Row[];
  /** The rows before this index are known to be gone. */
  start: number;
}

/**
 * Finds rows by name, in file order. It is never told that a row was removed or renamed: it checks what it
 * finds, so that taking one of many repeats away costs nothing.
 */
export class NameIndex {
  readonly #byName = new Map<string, Row | Repeats>();
  readonly #lines: LineStore;
  readonly #nameOf: (row: Row) => string | undefined;
  readonly #belongs: (row: Row) => boolean;
  /** Lists the rows, until all have been taken in. */
  #list: (() => readonly Row[]) | undefined;
  #newest = NONE;
  #insertions = 0;

  /** `nameOf` gives `undefined` for a row without a name. `belongs` tells whether an attached row would still be listed. */
  constructor(
    lines: LineStore,
    list: () => readonly Row[],
    nameOf: (row: Row) => string | undefined,
    belongs: (row: Row) => boolean = () => true,
  ) {
    this.#lines = lines;
    this.#belongs = belongs;
    this.#list = list;
    this.#nameOf = nameOf;
  }

  first(name: string): Row {
    const found = this.#trimmed(name);
    return typeof found === 'number' ? found : (found.rows[found.start] ?? NONE);
  }

  last(name: string): Row {
    const found = this.#trimmed(name);
    return typeof found === 'number' ? found : (found.rows.at(-1) ?? NONE);
  }

  all(name: string): Row[] {
    const found = this.#trimmed(name);
    if (typeof found === 'number') return found ? [found] : [];
    return found.rows.slice(found.start).filter((row) => !this.#isGone(row, name));
  }

  /** Like `all` reversed, but the last row, which is nearly always the one that is wanted, costs nothing. */
  *lastFirst(name: string): Generator<Row> {
    const last = this.last(name);
    if (!last) return;
    yield last;
    yield* this.all(name).reverse().slice(1);
  }

  /**
   * Takes in a row that gets `name`, between `above` and `below`. `below` is `NONE` if nothing follows.
   * Gives `false` if its place among its namesakes is unknown, and the index must be built anew.
   */
  add(name: string, row: Row, above: Row, below: Row): boolean {
    if (this.#list && !this.#byName.has(name)) return true;
    const insertions = this.#insertions;
    const found = this.#trimmed(name);
    const repeats = typeof found === 'number' ? { rows: found ? [found] : [], start: 0 } : found;
    const { rows, start } = repeats;
    const isOld = row <= this.#newest;
    this.#newest = Math.max(this.#newest, row);
    this.#byName.set(name, found ? repeats : row);
    this.#insertions = insertions;
    if (!found) return true;
    if (!isOld && (!below || above === rows.at(-1))) return rows.push(row) > 0;

    if (++this.#insertions > INSERTIONS) return false;
    const stale = isOld ? rows.indexOf(row, start) : -1;
    if (stale >= 0) rows.splice(stale, 1);
    const placeOf = (other: Row): number => (this.#isGone(other, name) ? -1 : rows.indexOf(other, start));
    const place = below ? placeOf(above) + 1 || placeOf(below) : rows.length;
    if (place >= 0) rows.splice(place, 0, row);
    return place >= 0;
  }

  #push(name: string, row: Row): void {
    const found = this.#byName.get(name);
    if (typeof found === 'object') found.rows.push(row);
    else this.#byName.set(name, found ? { rows: [found, row], start: 0 } : row);
    this.#newest = Math.max(this.#newest, row);
  }

  /** Most programs ask for a name or two, and a search for each is quicker than hashing every name. */
  #takeIn(rows: readonly Row[], wanted: string): void {
    const takesAll = this.#byName.size >= SEARCHES;
    if (takesAll) this.#byName.clear();
    else this.#byName.set(wanted, NONE);
    // V8 compares slices of a text slowly, and names mostly differ at their end.
    const end = wanted.length - 1;
    for (const row of rows) {
      const name = this.#nameOf(row);
      if (name !== undefined && (takesAll || (name[end] === wanted[end] && name === wanted))) this.#push(name, row);
    }
    if (takesAll) this.#list = undefined;
  }

  #trimmed(name: string): Row | Repeats {
    this.#insertions = 0;
    if (this.#list && !this.#byName.has(name)) this.#takeIn(this.#list(), name);
    const found = this.#byName.get(name) ?? NONE;
    if (typeof found === 'number') return this.#isGone(found, name) ? NONE : found;
    while (found.start < found.rows.length && this.#isGone(found.rows[found.start], name)) found.start++;
    while (found.start < found.rows.length && this.#isGone(found.rows.at(-1), name)) found.rows.pop();
    return found.start < found.rows.length ? found : NONE;
  }

  #isGone(row: Row | undefined, name: string): boolean {
    if (!row || !this.#lines.isAttached(row) || !this.#belongs(row)) return true;
    return this.#lines.isEdited(row) && this.#nameOf(row) !== name;
  }
}
