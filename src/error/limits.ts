// Bounds the size of the input.
import { IniError, invalidArgument } from './ini-error.js';
import { checkOptions } from './options.js';

/** Bounds on the size of the input. Past them comes `limit-exceeded`. */
export interface Limits {
  /** The most bytes, counting a string as UTF-8. The default is 64 MiB. */
  readonly bytes?: number | undefined;
  /** The most lines. The default is 5,000,000. */
  readonly lines?: number | undefined;
}

/** Fills in the defaults. */
export function resolveLimits(limits: Limits = {}): Record<keyof Limits, number> {
  const { bytes = 64 * 2 ** 20, lines = 5_000_000 } = checkOptions(limits, ['bytes', 'lines']);
  if (!(bytes >= 0 && lines >= 0)) throw invalidArgument('limits must be numbers from 0 up');
  return { bytes, lines };
}

type Measured = 'input' | 'result';

/** The error for a text past a limit. */
export function limitError(unit: keyof Limits, limit: number, source?: string, what: Measured = 'input'): IniError {
  const message = `the ${what} has more than ${limit} ${unit}; if you trust it, raise limits.${unit}`;
  return new IniError([{ code: 'limit-exceeded', message, path: [], source }]);
}

/** Whether `text` takes more than `limit` bytes as UTF-8. No code unit takes more than three, which settles most texts. */
export function exceedsBytes(text: string, limit: number): boolean {
  return text.length > limit || (text.length * 3 > limit && new TextEncoder().encode(text).length > limit);
}

/** Whether `text` has more than `limit` lines. */
export function exceedsLines(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let lines = /[\r\n]/.test(text.slice(-1)) ? 0 : 1;
  for (const end of '\n\r') {
    for (let index = text.indexOf(end); index >= 0 && lines <= limit; index = text.indexOf(end, index + 1))
      if (end === '\n' || text[index + 1] !== '\n') lines++;
  }
  return lines > limit;
}

/** Gives back a text that is within the limits. */
export function withinLimits(text: string, limits: Limits | undefined, what: Measured): string {
  const { bytes, lines } = resolveLimits(limits);
  if (exceedsBytes(text, bytes)) throw limitError('bytes', bytes, undefined, what);
  if (exceedsLines(text, lines)) throw limitError('lines', lines, undefined, what);
  return text;
}
