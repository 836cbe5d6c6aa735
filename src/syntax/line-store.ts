// Stores the lines of a document.
import type { Dialect } from './dialect/dialect.js';
import { withMoreRoom } from './int-arrays.js';
import type { Journal } from './journal.js';
import { Kind, nameOf, NO_VALUE, rawOf, ROOT, type Line, type Row } from './line.js';
import { readRows } from './read-rows.js';
import { Column, Flag, Packed, Part, partOfRow } from './row-format.js';

/** The text and the parts of each line. Objects would take twice the memory of rows, and most of the parsing time. */
export class LineStore {
  readonly parsedText: string;
  /** Counts changes, so that caches know when they are stale. */
  revision = 0;
  /** The last line that was parsed. Up to it, rows are numbered in the order of the source. */
  readonly lastParsed: Row;
  /** The lines whose text or whose next line may no longer be as parsed. */
  readonly touched: Row[] = [];
  /** Set while an edit is under way. */
  protected journal: Journal | undefined;
  readonly #overflow: Int32Array;
  #cells: Int32Array;
  #size: number;
  /** The lines that were edited or added, by row. */
  #lines: (Line | undefined)[] | undefined;

  constructor(source: string, dialect: Dialect) {
    const { cells, overflow, count } = readRows(source, dialect);
    this.parsedText = source;
    this.lastParsed = count - 1;
    this.#cells = cells;
    this.#overflow = overflow;
    this.#size = count + 1;
  }

  /** One more than the highest row. */
  get size(): number {
    return this.#size;
  }

  kindOf(row: Row): Kind {
    return this.#get(row, Column.Flags) & Flag.KindMask;
  }

  isBlank(row: Row): boolean {
    return this.kindOf(row) === Kind.Blank;
  }

  isComment(row: Row): boolean {
    return this.kindOf(row) === Kind.Comment;
  }

  isHeader(row: Row): boolean {
    return this.kindOf(row) === Kind.Header;
  }

  isEntry(row: Row): boolean {
    return this.kindOf(row) === Kind.Entry;
  }

  isContinuation(row: Row): boolean {
    return this.kindOf(row) === Kind.Continuation;
  }

  isStatement(row: Row): boolean {
    return this.kindOf(row) >= Kind.Header;
  }

  isAttached(row: Row): boolean {
    return row >= ROOT && !this.is(row, Flag.Detached);
  }

  isEdited(row: Row): boolean {
    return this.is(row, Flag.Edited);
  }

  /** Whether a line is as parsed, starts in the first column, and has nothing after its value or header. */
  isPlain(row: Row): boolean {
    return !this.is(row, Flag.Edited | Flag.Overflowed);
  }

  isDisplaced(row: Row): boolean {
    return this.is(row, Flag.Displaced);
  }

  sharesLine(row: Row): boolean {
    return this.is(row, Flag.SharesLine);
  }

  /** Where the line began in the source. */
  start(row: Row): number {
    const start = this.#get(row, Column.Start);
    return this.is(row, Flag.Overflowed) ? (this.#overflow[start] ?? 0) : start;
  }

  end(row: Row): number {
    return this.start(row + 1);
  }

  /** How many blanks stand before the name; for a header, before the bracket. */
  depth(row: Row): number {
    return (this.#edited(row)?.nameStart ?? this.#part(row, Part.NameStart)) - (this.isHeader(row) ? 1 : 0);
  }

  textOf(row: Row): string {
    return this.#edited(row)?.text ?? this.parsedText.slice(this.start(row), this.end(row));
  }

  nameOf(row: Row): string {
    const flags = this.#get(row, Column.Flags);
    if (flags & Flag.Edited) return nameOf(this.lineOf(row));
    if (flags & Flag.Overflowed) return this.#between(row, Part.NameStart, Part.NameEnd) ?? '';
    const start = this.#get(row, Column.Start);
    return this.parsedText.slice(
      start + partOfRow(flags, 0, Part.NameStart),
      start + partOfRow(flags, 0, Part.NameEnd),
    );
  }

  /** The value on this line as written, or `null` if there is none. */
  rawOf(row: Row): string | null {
    const flags = this.#get(row, Column.Flags);
    if (flags & Flag.Edited) return rawOf(this.lineOf(row));
    if (flags & Flag.Overflowed || !(flags >> Packed.ValueStartShift))
      return this.#between(row, Part.ValueStart, Part.ValueEnd);
    const start = this.#get(row, Column.Start) + partOfRow(flags, 0, Part.ValueStart);
    return this.parsedText.slice(start, partOfRow(flags, this.end(row), Part.ValueEnd));
  }

  /** The row on its own, with offsets into its own text. */
  lineOf(row: Row): Line {
    return (
      this.#edited(row) ?? {
        kind: this.kindOf(row),
        text: this.textOf(row),
        nameStart: this.#part(row, Part.NameStart),
        nameEnd: this.#part(row, Part.NameEnd),
        valueStart: this.#part(row, Part.ValueStart),
        valueEnd: this.#part(row, Part.ValueEnd),
      }
    );
  }

  /** Gives a row another text of the same kind. */
  rewrite(row: Row, line: Line): void {
    this.#store(row, line);
  }

  #store(row: Row, { kind, text, nameStart, nameEnd, valueStart, valueEnd }: Line): void {
    this.#lines ??= [];
    this.touch(row);
    this.journal?.lines.push([row, this.#lines[row]]);
    this.#lines[row] = { kind, text, nameStart, nameEnd, valueStart, valueEnd };
    this.mark(row, Flag.Edited, true);
  }

  /** Makes a detached row. */
  create(line: Line): Row {
    if (this.#size * Column.Count === this.#cells.length) this.#cells = withMoreRoom(this.#cells);
    const row = this.#size++;
    this.#cells[row * Column.Count + Column.Flags] = line.kind | Flag.Detached | Flag.Displaced;
    this.#store(row, line);
    return row;
  }

  /** Takes back the changes to lines since the journal had these numbers of cells and lines. */
  protected undoLines(cells: number, lines: number): void {
    this.journal?.cells.restore(this.#cells, cells);
    for (const [row, line] of this.journal?.lines.splice(lines).reverse() ?? [])
      if (this.#lines) this.#lines[row] = line;
  }

  protected touch(row: Row): void {
    if (row <= this.lastParsed && !this.is(row, Flag.Touched)) this.touched.push(row);
    this.mark(row, Flag.Touched, true);
  }

  #edited(row: Row): Line | undefined {
    return this.isEdited(row) ? this.#lines?.[row] : undefined;
  }

  #between(row: Row, from: Part, to: Part): string | null {
    const start = this.start(row);
    const offset = this.#part(row, from);
    return offset === NO_VALUE ? null : this.parsedText.slice(start + offset, start + this.#part(row, to));
  }

  /** One offset of a line as it was parsed. */
  #part(row: Row, part: Part): number {
    const flags = this.#get(row, Column.Flags);
    const start = this.#get(row, Column.Start);
    if (flags & Flag.Overflowed) return this.#overflow[start + part] ?? 0;
    return partOfRow(flags, part === Part.ValueEnd ? this.end(row) - start : 0, part);
  }

  protected is(row: Row, flag: Flag): boolean {
    return (this.#get(row, Column.Flags) & flag) !== 0;
  }

  protected mark(row: Row, flag: Flag, on: boolean): void {
    const flags = this.#get(row, Column.Flags);
    const index = row * Column.Count + Column.Flags;
    const marked = on ? flags | flag : flags & ~flag;
    if (marked !== flags) this.journal?.cells.note(index, flags);
    this.#cells[index] = marked;
    this.revision++;
  }

  #get(row: Row, column: Column): number {
    return this.#cells[row * Column.Count + column] ?? 0;
  }
}
