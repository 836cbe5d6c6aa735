// Turns offsets into lines and columns.

/** A place in a text. */
export interface Position {
  /** Index into the text, in UTF-16 code units. */
  readonly offset: number;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. A byte order mark takes no column. */
  readonly column: number;
}

/** A stretch of text; `end` is just past its last character. */
export interface Range {
  /** The first character. */
  readonly start: Position;
  /** Just past the last character. */
  readonly end: Position;
}

/** Turns offsets into lines and columns, counting LF, CRLF and CR as editors do. */
export class LineIndex {
  readonly #starts: number[];

  constructor(text: string) {
    this.#starts = [text.startsWith('\ufeff') ? 1 : 0];
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.#starts.push(lineEnd.lastIndex);
  }

  positionAt(offset: number): Position {
    const line = firstPassing(this.#starts.length, (index) => (this.#starts[index] ?? 0) > offset) || 1;
    return { offset, line, column: Math.max(offset - (this.#starts[line - 1] ?? 0), 0) + 1 };
  }
}

/** The first index below `length` that passes, or else `length`. Those that pass must come after those that do not. */
export function firstPassing(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
