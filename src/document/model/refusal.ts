// The internal error that stops a read or an edit.
import type { ErrorCode } from '../../error/issue.js';
import { NONE, type Row } from '../../syntax/row-format.js';

/** Why a read or an edit cannot go on. It becomes an `IniError` once the text is back as it was, so that its place is true. */
export class Refusal extends Error {
  readonly code: ErrorCode;
  /** The line to point at, if any. */
  readonly row: Row;

  constructor(code: ErrorCode, message: string, row = NONE) {
    super(message);
    this.code = code;
    this.row = row;
  }
}
