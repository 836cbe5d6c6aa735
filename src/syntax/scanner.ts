// Takes any one line apart by its dialect's rules.
import type { Dialect } from './dialect/dialect.js';
import { findComment, markerAt, opensComment } from './dialect/markers.js';
import { Finder } from './finder.js';
import { grammarOf, Trait, type Grammar } from './grammar.js';
import { InvalidReason, Kind, NO_VALUE, type Line } from './line.js';

/** As `openIndent`: no entry above can be continued. */
export const CLOSED = 2 ** 29;

const OPEN_BRACKET = 0x5b;
const EQUALS = 0x3d;
const BACKSLASH = 0x5c;
const CR = 0x0d;

/** Reads a text line by line. It is its own result: after `next`, its fields describe the line just read. */
export class Scanner implements Line {
  readonly text: string;
  kind = Kind.Blank;
  invalidReason = InvalidReason.NoDelimiter;
  start = 0;
  /** Just past the line end. */
  end: number;
  nameStart = 0;
  nameEnd = 0;
  valueStart = 0;
  valueEnd = 0;
  /** A line indented deeper than this is a continuation. */
  openIndent: number;

  readonly #dialect: Dialect;
  readonly #grammar: Grammar;
  readonly #traits: Uint8Array;
  readonly #lf: Finder;
  readonly #cr: Finder | undefined;
  readonly #inlineMarkers: Finder[];
  /** Where the line end begins. */
  #lineEnd = 0;

  constructor(text: string, dialect: Dialect, start = 0, openIndent = CLOSED) {
    this.text = text;
    this.end = start;
    this.#dialect = dialect;
    this.#grammar = grammarOf(dialect);
    this.#traits = this.#grammar.traits;
    this.#lf = new Finder(text, '\n');
    this.#cr = dialect.loneCrEndsLine ? new Finder(text, '\r') : undefined;
    this.#inlineMarkers = dialect.inlineComments.map((marker) => new Finder(text, marker));
    this.openIndent = openIndent;
  }

  /** Reads the next line; `false` at the end of the text. */
  next(): boolean {
    const { text, end: start } = this;
    if (start >= text.length) return false;
    this.start = start;
    this.#endLineAfter(start);
    const first = this.#skipBlanks(start);
    this.nameStart = first;
    this.#endWithName(first);
    this.valueStart = NO_VALUE;

    const code = text.charCodeAt(first);
    const continues = first - start > this.openIndent;
    const strictIndent = first > start && this.#dialect.strictIndent;
    if (first === this.#lineEnd) {
      this.#readEmpty(Kind.Blank);
    } else if (strictIndent !== 'with-comments' && this.#has(code, Trait.Comment) && this.#readComment(first)) {
      this.#readEmpty(Kind.Comment);
    } else if (strictIndent && code === OPEN_BRACKET && this.#dialect.indentedHeaders) {
      this.#readHeader(first);
    } else if (strictIndent) {
      if (continues) this.#readContinuation(first, this.#lineEnd);
      else this.#reject(InvalidReason.StrayIndent);
    } else if (continues) {
      this.#readContinuation(first, findComment(text, first, this.#lineEnd, this.#dialect));
    } else if (code !== OPEN_BRACKET || !this.#readHeader(first)) {
      this.#readEntry(first);
    }
    return true;
  }

  /** The line just read, with a text of its own. */
  detachedLine(): Line {
    const { kind, start, valueStart } = this;
    return {
      kind,
      text: this.text.slice(start, this.end),
      nameStart: this.nameStart - start,
      nameEnd: this.nameEnd - start,
      valueStart: valueStart === NO_VALUE ? NO_VALUE : valueStart - start,
      valueEnd: this.valueEnd - start,
    };
  }

  #readEmpty(kind: Kind.Blank | Kind.Comment): void {
    this.kind = kind;
    if (!this.#dialect.emptyLinesInValues) this.openIndent = CLOSED;
  }

  #readComment(first: number): boolean {
    const length = this.#markerLength(first, this.#grammar.comments);
    if (length === 0) return false;
    this.nameEnd = first + length;
    this.valueStart = this.nameEnd;
    this.valueEnd = this.#lineEnd;
    return true;
  }

  #readContinuation(first: number, stop: number): void {
    this.kind = Kind.Continuation;
    this.#endWithName(this.#trimBack(first, stop));
    if (!this.#dialect.blocks) return;
    let equals = first;
    while (equals < stop && this.text.charCodeAt(equals) !== EQUALS) equals++;
    if (equals === stop) return;
    this.nameEnd = this.#trimBack(first, equals);
    this.valueStart = Math.min(this.#skipBlanks(equals + 1), this.valueEnd);
  }

  /** `false` if the line is to be read as an entry after all. */
  #readHeader(open: number): boolean {
    const close = this.#dialect.closeHeader(this.text, open, this.#lineEnd, this.#dialect);
    if (close < 0) {
      if (this.#dialect.bracketKeys) return false;
      this.#reject(InvalidReason.UnclosedHeader);
      return true;
    }
    this.kind = Kind.Header;
    this.nameStart = open + 1;
    this.nameEnd = close;
    this.valueEnd = close + 1;
    this.openIndent = CLOSED;
    if (this.#dialect.afterHeader === 'parsed' && this.#skipBlanks(close + 1) < this.#lineEnd) this.end = close + 1;
    return true;
  }

  #readEntry(first: number): void {
    const { directive, dropsKey } = this.#dialect;
    if (directive !== undefined && this.text.startsWith(directive, first)) {
      this.kind = Kind.Directive;
      this.#endWithName(this.#lineEnd);
      return;
    }
    const stop = this.#findKeyEnd(first);
    const delimiter = stop < this.#lineEnd ? this.#delimiterLength(stop) : 0;
    this.#endWithName(this.#trimBack(first, stop));
    if (this.nameEnd === first) return this.#reject(InvalidReason.NoKey);
    if (delimiter === 0 && !this.#dialect.bareKeys) return this.#reject(InvalidReason.NoDelimiter);

    this.kind = Kind.Entry;
    if (this.#grammar.byIndent) this.openIndent = first - this.start;
    if (delimiter > 0) this.#readValue(stop + delimiter);
    if (dropsKey?.(this.text, first, this.nameEnd)) {
      this.kind = Kind.Invalid;
      this.invalidReason = InvalidReason.DroppedKey;
    }
  }

  /** The index of the delimiter; failing that, of an inline comment or the line end. */
  #findKeyEnd(first: number): number {
    const { text } = this;
    const lineEnd = this.#lineEnd;
    let fallback = lineEnd;
    const { quotedKey } = this.#dialect;
    if (quotedKey) quotedKey.lastIndex = first;
    for (let index = quotedKey?.test(text) ? quotedKey.lastIndex : first; index < lineEnd; index++) {
      const code = text.charCodeAt(index);
      if (!this.#has(code, Trait.Delimiter | Trait.Inline)) continue;
      if (this.#delimiterLength(index) > 0) {
        const weak = this.#dialect.weakDelimiter?.charCodeAt(0) === code && this.#delimiterLength(index) === 1;
        if (!weak || this.#skipBlanks(index + 1) > index + 1) return index;
        fallback = Math.min(fallback, index);
      } else if (opensComment(text, index, this.#dialect)) {
        fallback = Math.min(fallback, index);
        if (!this.#dialect.splitsFirst) break;
      }
    }
    return fallback;
  }

  #readValue(afterDelimiter: number): void {
    const { codec, continuation } = this.#dialect;
    const start = this.#skipBlanks(afterDelimiter);
    let stop = this.#findValueEnd(start);
    if (stop > this.#lineEnd) {
      stop = Math.min(stop, this.text.length);
      this.#endLineAfter(stop);
    } else if (continuation === 'backslash' && !codec.spansLines) {
      stop = this.#followBackslashes(start, stop);
    }
    if (stop === start && stop < this.#lineEnd) {
      // An empty value before a comment: the comment keeps at least one of the blanks between them.
      this.valueStart = start - afterDelimiter > 1 ? afterDelimiter + 1 : afterDelimiter;
      this.valueEnd = this.valueStart;
    } else {
      this.valueStart = start;
      this.valueEnd = this.#dialect.keepsTrailingBlanks ? stop : this.#trimBack(start, stop);
    }
  }

  #findValueEnd(start: number): number {
    const { codec } = this.#dialect;
    let mayStopEarly = codec.spansLines === true;
    for (const marker of this.#inlineMarkers) mayStopEarly ||= marker.from(start) < this.#lineEnd;
    return mayStopEarly ? codec.end(this.text, start, this.#lineEnd, this.#dialect) : this.#lineEnd;
  }

  /** Takes in the next line for as long as an odd number of backslashes ends this one. Gives where the value stops. */
  #followBackslashes(start: number, stop: number): number {
    while (stop === this.#lineEnd) {
      let run = stop;
      while (run > start && this.text.charCodeAt(run - 1) === BACKSLASH) run--;
      if ((stop - run) % 2 === 0) break;
      if (this.end === stop) return stop - 1;
      do {
        start = this.end;
        this.#endLineAfter(start);
        start = this.#skipBlanks(start);
      } while (this.#dialect.skipsCommentsInValues && markerAt(this.text, start, this.#grammar.comments) > 0);
      stop = this.#findValueEnd(start);
    }
    return stop;
  }

  #reject(invalidReason: InvalidReason): void {
    this.kind = Kind.Invalid;
    this.invalidReason = invalidReason;
    this.openIndent = CLOSED;
    if (this.#dialect.skipsCommentsInValues) this.#followBackslashes(this.start, this.#lineEnd);
    this.#endWithName(this.#trimBack(this.nameStart, this.#lineEnd));
  }

  /** For a line that has no value, as far as is known yet. */
  #endWithName(end: number): void {
    this.nameEnd = end;
    this.valueEnd = end;
  }

  #endLineAfter(index: number): void {
    const lf = this.#lf.from(index);
    const { length } = this.text;
    const isCrLf = lf > index && lf < length && this.text.charCodeAt(lf - 1) === CR;
    const cr = this.#cr?.from(index) ?? (isCrLf ? lf - 1 : lf);
    this.#lineEnd = Math.min(cr, lf);
    this.end = Math.min(cr + 1 < lf ? cr + 1 : lf + 1, length);
  }

  #delimiterLength(index: number): number {
    if (!this.#has(this.text.charCodeAt(index), Trait.Delimiter)) return 0;
    return this.#markerLength(index, this.#dialect.delimiters);
  }

  #markerLength(index: number, markers: readonly string[]): number {
    return this.#grammar.singleCharacters ? 1 : markerAt(this.text, index, markers);
  }

  #skipBlanks(index: number): number {
    while (index < this.#lineEnd && this.#has(this.text.charCodeAt(index), Trait.Blank)) index++;
    return index;
  }

  #trimBack(start: number, end: number): number {
    while (end > start && this.#has(this.text.charCodeAt(end - 1), Trait.Blank)) end--;
    return end;
  }

  #has(code: number, trait: Trait): boolean {
    return ((this.#traits[code] ?? 0) & trait) !== 0;
  }
}

/** Reads `text` as one line, or gives `undefined` if it is more or less than one. */
export function scanLine(text: string, dialect: Dialect, openIndent = CLOSED): Scanner | undefined {
  const scanner = new Scanner(text, dialect, 0, openIndent);
  return scanner.next() && scanner.end === text.length ? scanner : undefined;
}

/** Whether a line put after `text`, which is one line, would be read on its own. */
export function isClosed(text: string, dialect: Dialect, openIndent = CLOSED): boolean {
  const scanner = new Scanner(`${text}x`, dialect, 0, openIndent);
  scanner.next();
  return scanner.end === text.length && /[\r\n]/.test(text.slice(-1));
}
