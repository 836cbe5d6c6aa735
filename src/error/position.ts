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
    let low = 0;
    let high = this.#starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { offset, line: low + 1, column: Math.max(offset - (this.#starts[low] ?? 0), 0) + 1 };
  }
}
