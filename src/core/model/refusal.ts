// The internal error that stops a read or an edit.
import type { ErrorCode, Path } from '../../error/index.js';
import { NONE, type Row } from '../../syntax/line.js';

/** Why a read or an edit cannot go on. It becomes an `IniError` once the text is back as it was, so that its place is true. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  /** The line to point at, if any. */
  readonly row: Row;
  /** What was being written, where the call itself names no key. */
  path: Path | undefined;

  constructor(code: ErrorCode, message: string, row = NONE) {
    super(message);
    this.code = code;
    this.row = row;
  }
}

const refusalWith = (code: ErrorCode) => (message: string, row?: Row) => new Refusal(code, message, row);

/** Refuses a sound call that cannot be done safely in this file. */
export const unsupported = /* @__PURE__ */ refusalWith('unsupported');
/** Refuses a call that is wrong in itself, where that shows only during the edit. */
export const wrongArgument = /* @__PURE__ */ refusalWith('invalid-argument');
/** Refuses because of another line of the same key. */
export const duplicateKey = /* @__PURE__ */ refusalWith('duplicate-key');
/** Refuses because a line is, or would become, something else than is meant. */
export const invalidLine = /* @__PURE__ */ refusalWith('invalid-line');
/** Refuses a value that the reader would not get. */
export const invalidValue = /* @__PURE__ */ refusalWith('invalid-value');

/** Runs a step of a larger edit, so that a refusal names the section or key that it was about. */
export function about<T>(path: Path, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) error.path ??= path;
    throw error;
  }
}
