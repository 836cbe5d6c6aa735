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

/** The refusal of a sound call that cannot be done safely in this file. */
export function unsupported(message: string, row?: Row): Refusal {
  return new Refusal('unsupported', message, row);
}

/** Runs a step of a larger edit, so that a refusal names the section or key that it was about. */
export function about<T>(path: Path, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof Refusal) error.path ??= path;
    throw error;
  }
}
