// What the readers share that take a line at a time with C's library.
import { exceedsBytes } from '../error/limits.js';
import type { ScanningRules } from '../syntax/dialect/dialect.js';
import { type LineDiagnostic, type LineFacts, lineWarning } from '../syntax/dialect/line-facts.js';
import { Kind } from '../syntax/line.js';

/** Only LF ends a line, and all that `isspace` knows is trimmed. */
export const C_LINES: Partial<ScanningRules> = { blanks: ' \t\v\f\r', loneCrEndsLine: false };

/** For a reader whose buffer holds `limit` bytes of a line. */
export function checkLength(line: LineFacts, limit: number, reader: string): LineDiagnostic | undefined {
  return exceedsBytes(line.text, limit)
    ? lineWarning('invalid-value', `${reader} cannot read a line of more than ${limit} bytes`)
    : undefined;
}

/** For a reader that trims neither the end of a key nor the start of a value. */
export function checkTight(line: LineFacts, reader: string): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  const hasBlanks = /^[^=]*[ \t]=/.test(line.text) || (line.raw !== '' && /^[^=]*=[ \t]/.test(line.text));
  return hasBlanks ? lineWarning('invalid-value', `${reader} takes no blanks around =`) : undefined;
}
