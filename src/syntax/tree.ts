import type { Dialect } from '../dialect/dialect.js';
import { allocate, resized } from './int-arrays.js';
import { Kind, type Line, NO_VALUE } from './line.js';
import { readRows } from './read-rows.js';
import { Column, FIRST_ROW, Flag, Part, partOfLine, partOfRow } from './row-format.js';

/** A line of the tree: the number of its row in the table. */
export type Row = number;

/** No row. */
export const NONE: Row = 0;
/** The parent of all headers. It is no line. */
export const FILE: Row = 1;
/** The first line, and the header of the keys before any header. Its text is the byte order mark, if any. */
export const ROOT: Row = FIRST_ROW;

/** How a line is tied to others. `Previous` and `Next` are 0 until an edit changes them; -1 is then no next line. */
const enum Link {
  Previous,
  Next,
  Parent,
  PreviousSibling,
  NextSibling,
  FirstChild,
  LastChild,
  Count,
}

/** How deep in the hierarchy each `Kind` hangs; 0 for lines that are no items. */
const LEVELS = [0, 0, 1, 2, 3, 2, 2];

/** What `rollBack` needs. */
interface Journal {
  /** Pairs of an index and its old value. */
  readonly cells: number[];
  readonly links: number[];
  readonly lines: [Row, Line | undefined][];
}

/**
 * The lossless syntax tree. Every line is linked to its neighbours in the file. Items also hang in a hierarchy:
 * file, headers, entries, continuations. Nodes are rows of integers, since objects would take twice the memory
 * and most of the parsing time. The links are worked out when first needed.
 */
export class Tree {
  readonly source: string;
  /** Counts changes, so that caches know when they are stale. */
  revision = 0;
  /** The last line that was parsed. Up to it, rows are numbered in the order of the source. */
  readonly lastParsed: Row;
  /** The lines whose text or whose next line may no longer be as parsed. */
  readonly touched: Row[] = [];

  readonly #overflow: Int32Array;
  #cells: Int32Array;
  #links: Int32Array | undefined;
  /** How many lines `#search` has looked at. */
  #steps = 0;
  #size: number;
  /** The lines that were edited or added. */
  #lines: Map<Row, Line> | undefined;
  #journal: Journal | undefined;

  constructor(source: string, dialect: Dialect) {
    const { cells, overflow, count } = readRows(source, dialect);
    this.source = source;
    this.lastParsed = count - 1;
    this.#cells = cells;
    this.#overflow = overflow;
    this.#size = count + 1;
  }

  /** One more than the highest row. */
  get size(): number {
    return this.#size;
  }

  kind(row: Row): Kind {
    return this.#get(row, Column.Flags) & Flag.KindMask;
  }

  isItem(row: Row): boolean {
    return this.kind(row) >= Kind.Header;
  }

  isAttached(row: Row): boolean {
    return row >= ROOT && !this.#is(row, Flag.Detached);
  }

  isEdited(row: Row): boolean {
    return this.#is(row, Flag.Edited);
  }

  /** Whether a line is as parsed, starts in the first column, and has nothing after its value or header. */
  isPlain(row: Row): boolean {
    return !this.#is(row, Flag.Edited | Flag.Overflowed);
  }

  isDisplaced(row: Row): boolean {
    return this.#is(row, Flag.Displaced);
  }

  sharesLine(row: Row): boolean {
    return this.#is(row, Flag.SharesLine);
  }

  previous(row: Row): Row {
    const link = this.#links?.[row * Link.Count + Link.Previous];
    return link || (row > ROOT && row <= this.lastParsed ? row - 1 : NONE);
  }

  next(row: Row): Row {
    const link = this.#links?.[row * Link.Count + Link.Next];
    return link ? Math.max(link, NONE) : row >= ROOT && row < this.lastParsed ? row + 1 : NONE;
  }

  parent(row: Row): Row {
    return this.#linked(row, Link.Parent);
  }

  previousSibling(row: Row): Row {
    return this.#linked(row, Link.PreviousSibling);
  }

  nextSibling(row: Row): Row {
    return this.#linked(row, Link.NextSibling);
  }

  firstChild(row: Row): Row {
    return this.#isPlainEntry(row) ? NONE : this.#linked(row, Link.FirstChild);
  }

  lastChild(row: Row): Row {
    return this.#isPlainEntry(row) ? NONE : this.#linked(row, Link.LastChild);
  }

  /** Where the line began in the source. */
  start(row: Row): number {
    const start = this.#get(row, Column.Start);
    return this.#is(row, Flag.Overflowed) ? (this.#overflow[start] ?? 0) : start;
  }

  end(row: Row): number {
    return this.start(row + 1);
  }

  /** How many blanks stand before the name; for a header, before the bracket. */
  depth(row: Row): number {
    return (
      this.#part(row, Part.NameStart) -
      (this.isEdited(row) ? 0 : this.start(row)) -
      (this.kind(row) === Kind.Header ? 1 : 0)
    );
  }

  text(row: Row): string {
    return this.isEdited(row) ? this.#backing(row) : this.source.slice(this.start(row), this.end(row));
  }

  name(row: Row): string {
    return this.#backing(row).slice(this.#part(row, Part.NameStart), this.#part(row, Part.NameEnd));
  }

  /** The value on this line as written, or `null` if there is none. */
  raw(row: Row): string | null {
    const start = this.#part(row, Part.ValueStart);
    return start === NO_VALUE ? null : this.#backing(row).slice(start, this.#part(row, Part.ValueEnd));
  }

  /** The row on its own, with offsets into its own text. */
  line(row: Row): Line {
    const base = this.isEdited(row) ? 0 : this.start(row);
    const valueStart = this.#part(row, Part.ValueStart);
    return {
      kind: this.kind(row),
      text: this.text(row),
      nameStart: this.#part(row, Part.NameStart) - base,
      nameEnd: this.#part(row, Part.NameEnd) - base,
      valueStart: valueStart === NO_VALUE ? NO_VALUE : valueStart - base,
      valueEnd: this.#part(row, Part.ValueEnd) - base,
    };
  }

  /** Makes a detached row. */
  create(line: Line): Row {
    if (this.#size * Column.Count === this.#cells.length) {
      const rows = Math.ceil(this.#size * 1.25) + 32;
      this.#links = resized(this.#links ?? this.#findLinks(), rows * Link.Count);
      this.#cells = resized(this.#cells, rows * Column.Count);
    }
    const row = this.#size++;
    this.#cells[row * Column.Count + Column.Flags] = line.kind | Flag.Detached | Flag.Displaced;
    this.rewrite(row, line);
    return row;
  }

  /** Gives a row another text of the same kind. */
  rewrite(row: Row, { kind, text, nameStart, nameEnd, valueStart, valueEnd }: Line): void {
    this.#lines ??= new Map();
    this.#touch(row);
    this.#journal?.lines.push([row, this.#lines.get(row)]);
    this.#lines.set(row, { kind, text, nameStart, nameEnd, valueStart, valueEnd });
    this.#mark(row, Flag.Edited, true);
  }

  /** Puts a detached row under the line `above`. An item also becomes the child of `parent` that follows `siblingAbove`. */
  attach(row: Row, above: Row, parent: Row, siblingAbove: Row): void {
    const below = this.next(above);
    this.#join(above, row);
    this.#join(row, below);
    this.#mark(row, Flag.Detached, false);
    if (parent) this.#link(row, parent, siblingAbove);
  }

  /** Takes out a row that has no children. */
  detach(row: Row): void {
    this.#join(this.previous(row), this.next(row));
    this.#mark(row, Flag.Detached | Flag.Displaced, true);
    if (this.isItem(row)) this.#joinSiblings(this.parent(row), this.previousSibling(row), this.nextSibling(row));
  }

  /** Lets a row stay on the line of the header before it. */
  shareLine(row: Row): void {
    this.#mark(row, Flag.SharesLine, true);
  }

  /** Starts to record changes, so that they can be taken back. */
  begin(): void {
    this.#journal = { cells: [], links: [], lines: [] };
  }

  commit(): void {
    this.#journal = undefined;
  }

  /** Undoes every change since `begin`. Gives whether there was any. */
  rollBack(): boolean {
    const { cells = [], links = [], lines = [] } = this.#journal ?? {};
    const restore = (table: Int32Array | undefined, pairs: number[]): void => {
      for (let index = pairs.length - 2; table && index >= 0; index -= 2)
        table[pairs[index] ?? 0] = pairs[index + 1] ?? 0;
    };
    this.commit();
    restore(this.#cells, cells);
    restore(this.#links, links);
    for (const [row, line] of lines.reverse()) {
      if (line) this.#lines?.set(row, line);
      else this.#lines?.delete(row);
    }
    const hadChanges = cells.length + links.length > 0;
    if (hadChanges) this.revision++;
    return hadChanges;
  }

  #join(above: Row, below: Row): void {
    this.#touch(above);
    this.#setLink(above, Link.Next, below || -1);
    if (!below) return;
    this.#setLink(below, Link.Previous, above);
    this.#mark(below, Flag.SharesLine, false);
  }

  #touch(row: Row): void {
    if (row <= this.lastParsed && !this.#is(row, Flag.Touched)) this.touched.push(row);
    this.#mark(row, Flag.Touched, true);
  }

  #link(row: Row, parent: Row, siblingAbove: Row): void {
    const siblingBelow = siblingAbove ? this.nextSibling(siblingAbove) : this.firstChild(parent);
    this.#setLink(row, Link.Parent, parent);
    this.#joinSiblings(parent, siblingAbove, row);
    this.#joinSiblings(parent, row, siblingBelow);
  }

  #joinSiblings(parent: Row, siblingAbove: Row, siblingBelow: Row): void {
    this.#setLink(siblingAbove || parent, siblingAbove ? Link.NextSibling : Link.FirstChild, siblingBelow);
    this.#setLink(siblingBelow || parent, siblingBelow ? Link.PreviousSibling : Link.LastChild, siblingAbove);
  }

  /** Lets a reader of plain files do without the links. */
  #isPlainEntry(row: Row): boolean {
    return !this.#links && (this.#get(row, Column.Flags) & (Flag.KindMask | Flag.Continued)) === Kind.Entry;
  }

  #findLinks(): Int32Array {
    const cells = this.#cells;
    const links = allocate((cells.length / Column.Count) * Link.Count);
    for (let row = ROOT, header = ROOT, entry = NONE; row <= this.lastParsed; row++) {
      const kind = (cells[row * Column.Count] ?? 0) & Flag.KindMask;
      if (kind < Kind.Header) continue;
      const parent = kind === Kind.Header ? FILE : kind === Kind.Continuation ? entry : header;
      const siblingAbove = links[parent * Link.Count + Link.LastChild] ?? NONE;
      links[row * Link.Count + Link.Parent] = parent;
      links[row * Link.Count + Link.PreviousSibling] = siblingAbove;
      links[siblingAbove ? siblingAbove * Link.Count + Link.NextSibling : parent * Link.Count + Link.FirstChild] = row;
      links[parent * Link.Count + Link.LastChild] = row;
      if (kind === Kind.Header) header = row;
      else if (kind !== Kind.Continuation) entry = row;
    }
    return links;
  }

  #linked(row: Row, link: Link): Row {
    if (!this.#links && this.#steps < 3 * this.lastParsed && link !== Link.LastChild && link !== Link.PreviousSibling)
      return this.#search(row, link);
    return (this.#links ??= this.#findLinks())[row * Link.Count + link] ?? NONE;
  }

  /** Finds a link by looking at the lines nearby. For a few lookups that is quicker than filling the table. */
  #search(row: Row, link: Link): Row {
    if (row < ROOT) return row === FILE && link === Link.FirstChild ? ROOT : NONE;
    const level = LEVELS[this.kind(row)] ?? 0;
    if (level === 0 || (level === 1 && link === Link.Parent)) return level && FILE;
    const step = link === Link.Parent ? -1 : 1;
    const deepest = link === Link.FirstChild ? 3 : link === Link.Parent ? level - 1 : level;
    let other = row;
    let found = 0;
    while ((found === 0 || found > deepest) && (other += step) <= this.lastParsed)
      found = LEVELS[this.kind(other)] ?? 0;
    this.#steps += Math.abs(other - row);
    const isLinked = link === Link.Parent || found === (link === Link.FirstChild ? level + 1 : level);
    return other <= this.lastParsed && isLinked ? other : NONE;
  }

  #setLink(row: Row, link: Link, value: Row): void {
    const links = (this.#links ??= this.#findLinks());
    const index = row * Link.Count + link;
    this.#journal?.links.push(index, links[index] ?? NONE);
    links[index] = value;
    this.revision++;
  }

  /** The string that a line's offsets refer to. */
  #backing(row: Row): string {
    return this.isEdited(row) ? (this.#lines?.get(row)?.text ?? '') : this.source;
  }

  #part(row: Row, part: Part): number {
    const flags = this.#get(row, Column.Flags);
    const start = this.#get(row, Column.Start);
    if (!(flags & (Flag.Edited | Flag.Overflowed)))
      return partOfRow(flags, start, part === Part.ValueEnd ? this.end(row) : 0, part);
    const line = flags & Flag.Edited ? this.#lines?.get(row) : undefined;
    return line ? partOfLine(line, part) : (this.#overflow[start + part] ?? 0);
  }

  #is(row: Row, flag: Flag): boolean {
    return (this.#get(row, Column.Flags) & flag) !== 0;
  }

  #mark(row: Row, flag: Flag, on: boolean): void {
    const flags = this.#get(row, Column.Flags);
    this.#set(row, Column.Flags, on ? flags | flag : flags & ~flag);
  }

  #get(row: Row, column: Column): number {
    return this.#cells[row * Column.Count + column] ?? 0;
  }

  #set(row: Row, column: Column, value: number): void {
    const index = row * Column.Count + column;
    this.#journal?.cells.push(index, this.#get(row, column));
    this.#cells[index] = value;
    this.revision++;
  }
}
