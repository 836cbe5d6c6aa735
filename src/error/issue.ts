// The public types of issues and their codes.

/** Names a kind of issue. Codes are stable; `docs/errors.md` explains each. */
export type ErrorCode =
  | 'invalid-line'
  | 'invalid-section'
  | 'invalid-key'
  | 'invalid-value'
  | 'invalid-comment'
  | 'invalid-encoding'
  | 'invalid-interpolation'
  | 'invalid-argument'
  | 'outside-section'
  | 'duplicate-key'
  | 'duplicate-section'
  | 'byte-order-mark'
  | 'line-ending'
  | 'invisible-character'
  | 'possible-continuation'
  | 'ignored-text'
  | 'not-portable'
  | 'unsupported'
  | 'removed-handle'
  | 'foreign-handle'
  | 'limit-exceeded'
  | 'missing-key'
  | 'missing-section'
  | 'unknown-key'
  | 'unknown-section'
  | 'wrong-case'
  | 'out-of-range'
  | 'check-failed'
  | 'codec-failed'
  | 'unrepresentable'
  | 'conflict'
  | 'locked'
  | 'io';

/** The way to a value: section and key in a document, field names and indexes in a schema. */
export type Path = readonly (string | number)[];

/** One issue. `line`, `column` and `offset` are `undefined` when it has no place in a text. */
export interface Issue {
  /** The kind of issue. */
  readonly code: ErrorCode;
  /** What is wrong and what to do, on one line. */
  readonly message: string;
  /** The value concerned; empty if the issue concerns the whole file. */
  readonly path: Path;
  /** Counted from 1. */
  readonly line?: number;
  /** Counted from 1, in UTF-16 code units. */
  readonly column?: number;
  /** Index into the text. */
  readonly offset?: number;
  /** The file's name, if known. */
  readonly source?: string;
  /** The line concerned with the issue underlined and secrets masked. */
  readonly excerpt?: string;
  /** The error behind this one, such as what a codec threw. */
  readonly cause?: unknown;
}

/** An issue in a document's text. */
export interface Diagnostic extends Issue {
  /** `'error'` if the reader would refuse the file, `'warning'` if it may not mean what it seems to. */
  readonly severity: 'error' | 'warning';
}

/** Reports stop here, so that a file of garbage cannot fill the memory with complaints. */
export const MAX_ISSUES = 100;
