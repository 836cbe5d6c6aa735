// Parses a whole text into rows.
import type { Dialect } from './dialect/dialect.js';
import { Finder } from './finder.js';
import { grammarOf, Trait, type Grammar } from './grammar.js';
import { resized } from './int-arrays.js';
import { Kind, NO_VALUE, ROOT, type Line } from './line.js';
import { Column, Flag, Packed, Part, type Table } from './row-format.js';
import { CLOSED, Scanner } from './scanner.js';

/** Room for the first few new lines, and for the row that marks the end. */
const SPARE_ROWS = 8;
/** Rows are first written here, since their number is not known yet. */
const SCRATCH_ROWS = 2 ** 16;
let scratch: Int32Array | undefined;

const NOT_PLAIN = -1;
const PLAIN_COMMENT = Kind.Comment | (1 << Packed.NameEndShift) | (1 << Packed.ValueStartShift);
const LF = 0x0a;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const BACKSLASH = 0x5c;

/** Reads every line of a text into a row. */
export function readRows(text: string, dialect: Dialect): Table {
  const reader = new RowReader(text, dialect);
  let scanner: Scanner | undefined;
  let sharesLine = false;
  // The fast path keeps no track of blank lines and comments.
  const hasFastPath = dialect.emptyLinesInValues;
  while (reader.start < text.length) {
    reader.makeRoom();
    if (hasFastPath && !sharesLine && reader.readPlainLines()) continue;
    scanner ??= new Scanner(text, dialect);
    sharesLine = reader.readAnyLine(scanner, sharesLine);
  }
  const { cell, overflow } = reader;
  const cells = resized(reader.cells.subarray(0, cell), cell + SPARE_ROWS * Column.Count);
  cells[cell + Column.Flags] = Flag.Detached;
  cells[cell + Column.Start] = text.length;
  return { cells, overflow, count: cell / Column.Count };
}

class RowReader {
  cells: Int32Array;
  overflow: Int32Array = new Int32Array(3 * Part.Count);
  /** The first cell of the next row. */
  cell = ROOT * Column.Count;
  /** Where the next line starts. */
  start: number;

  readonly #text: string;
  readonly #grammar: Grammar;
  readonly #lf: Finder;
  readonly #cr: Finder;
  readonly #inlineMarkers: Finder[];
  /** No inline comment starts between the last entry and here. */
  #inlineComment = -1;
  #overflowed = 0;
  #entryCell = 0;
  #openIndent = CLOSED;

  constructor(text: string, dialect: Dialect) {
    const start = text.startsWith('\ufeff') ? 1 : 0;
    scratch ??= new Int32Array(SCRATCH_ROWS * Column.Count);
    this.cells = scratch;
    this.start = start;
    this.#text = text;
    this.#grammar = grammarOf(dialect);
    this.#lf = new Finder(text, '\n');
    this.#cr = new Finder(text, '\r');
    this.#inlineMarkers = dialect.inlineComments.map((marker) => new Finder(text, marker));
    this.#addOverflowed(Kind.Header, 0, { nameStart: start, nameEnd: start, valueStart: NO_VALUE, valueEnd: start });
  }

  makeRoom(): void {
    if (this.cell === this.cells.length) this.cells = resized(this.cells, 2 * this.cell);
  }

  /**
   * The hot loop of `parse`. Most lines are blank, a comment, a plain header or a plain `key = value` in the first
   * column, and a few searches settle them. It stops at any other line. Gives whether it read one.
   */
  readPlainLines(): boolean {
    const text = this.#text;
    const { cells, cell: first } = this;
    const { traits, singleCharacters } = this.#grammar;
    let { cell, start } = this;
    const { length } = text;
    const room = cells.length;
    let cr = -1;
    for (; cell < room && start < length; cell += Column.Count) {
      const code = text.charCodeAt(start);
      // In a file of CRs every call ends at its first line, which must not search the whole text again.
      let lf = start;
      if (code !== LF) lf = cell === first ? this.#lf.from(start) : text.indexOf('\n', start);
      if (cr < start) cr = this.#cr.from(start);
      const end = cr < lf ? cr : lf;
      if (lf < 0 || end + 1 < lf || lf === length) break;

      const trait = traits[code] ?? 0;
      let flags: number;
      if (end === start) flags = Kind.Blank;
      else if (trait & Trait.Comment && singleCharacters) flags = PLAIN_COMMENT;
      else flags = trait === 0 ? this.#plainEntry(cell, start, end) : this.#plainHeader(start, end);
      if (flags === NOT_PLAIN) break;
      cells[cell + Column.Flags] = end < lf ? flags | Flag.EndsInCrLf : flags;
      cells[cell + Column.Start] = start;
      start = lf + 1;
    }
    this.cell = cell;
    this.start = start;
    return cell > first;
  }

  /** Gives whether the line is a header that the next row shares its line with. */
  readAnyLine(scanner: Scanner, sharesLine: boolean): boolean {
    scanner.end = this.start;
    scanner.openIndent = this.#openIndent;
    scanner.next();
    const { kind, start, valueEnd } = scanner;
    if (kind === Kind.Continuation) this.cells[this.#entryCell] = (this.cells[this.#entryCell] ?? 0) | Flag.Continued;
    else if (kind > Kind.Header) this.#entryCell = this.cell;
    this.#addOverflowed(sharesLine ? kind | Flag.SharesLine : kind, start, scanner);
    this.#openIndent = scanner.openIndent;
    this.start = scanner.end;
    return kind === Kind.Header && scanner.end === valueEnd;
  }

  #addOverflowed(flags: number, start: number, line: Omit<Line, 'kind' | 'text'>): void {
    const at = this.#overflowed;
    if (at === this.overflow.length) this.overflow = resized(this.overflow, 2 * at);
    const { cells, overflow, cell } = this;
    cells[cell + Column.Flags] = flags | Flag.Overflowed;
    cells[cell + Column.Start] = at;
    overflow[at + Part.Start] = start;
    overflow[at + Part.NameStart] = line.nameStart - start;
    overflow[at + Part.NameEnd] = line.nameEnd - start;
    overflow[at + Part.ValueStart] = line.valueStart === NO_VALUE ? NO_VALUE : line.valueStart - start;
    overflow[at + Part.ValueEnd] = line.valueEnd - start;
    this.#overflowed += Part.Count;
    this.cell += Column.Count;
  }

  #plainEntry(cell: number, start: number, end: number): number {
    const text = this.#text;
    const { traits, hasPlainEntries, byIndent } = this.#grammar;
    const last = text.charCodeAt(end - 1);
    if (!hasPlainEntries || last === BACKSLASH || (traits[last] ?? 0) & Trait.Blank) return NOT_PLAIN;
    let delimiter = start;
    let trait = 0;
    while (!(trait & Trait.Delimiter) && ++delimiter < end) trait = traits[text.charCodeAt(delimiter)] ?? 0;
    if (delimiter === end || trait & Trait.Weak) return NOT_PLAIN;
    if (this.#inlineComment < end && this.#hasInlineComment(start, end)) return NOT_PLAIN;
    let nameEnd = delimiter;
    let valueStart = delimiter + 1;
    while (isBlank(text, nameEnd - 1, traits)) nameEnd--;
    while (valueStart < end && isBlank(text, valueStart, traits)) valueStart++;
    if (valueStart - start > Packed.Max) return NOT_PLAIN;
    this.#entryCell = cell;
    if (byIndent) this.#openIndent = 0;
    return Kind.Entry | ((nameEnd - start) << Packed.NameEndShift) | ((valueStart - start) << Packed.ValueStartShift);
  }

  #hasInlineComment(start: number, end: number): boolean {
    const { traits, tightComments } = this.#grammar;
    let next = this.#text.length;
    for (const marker of this.#inlineMarkers) {
      let index = marker.from(start);
      for (; index < end; index = marker.from(index + 1))
        if (tightComments || isBlank(this.#text, index - 1, traits)) return true;
      next = Math.min(next, index);
    }
    this.#inlineComment = next;
    return false;
  }

  /** Takes `[name]` if the name holds nothing that any dialect reads specially. */
  #plainHeader(start: number, end: number): number {
    const text = this.#text;
    const { traits } = this.#grammar;
    const isBracketed = text.charCodeAt(start) === OPEN_BRACKET && text.charCodeAt(end - 1) === CLOSE_BRACKET;
    if (!isBracketed || end - start > Packed.Max || traits[text.charCodeAt(start + 1)] !== 0) return NOT_PLAIN;
    for (let index = start + 2; index < end - 1; index++)
      if ((traits[text.charCodeAt(index)] ?? 0) & (Trait.Comment | Trait.Special)) return NOT_PLAIN;
    this.#openIndent = CLOSED;
    return Kind.Header | ((end - 1 - start) << Packed.NameEndShift);
  }
}

function isBlank(text: string, index: number, traits: Uint8Array): boolean {
  return ((traits[text.charCodeAt(index)] ?? 0) & Trait.Blank) !== 0;
}
