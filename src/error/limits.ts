import { errorOf, IniError } from './ini-error.js';

/** Bounds on the size of the input. Past them comes `limit-exceeded`. */
export interface Limits {
  /** The most bytes, counting a string as UTF-8. The default is 64 MiB. */
  readonly bytes?: number;
  /** The most lines. The default is 5,000,000. */
  readonly lines?: number;
}

/** Fills in the defaults. */
export function resolveLimits({ bytes = 64 * 2 ** 20, lines = 5_000_000 }: Limits = {}): Required<Limits> {
  if (!(bytes >= 0 && lines >= 0)) throw errorOf('invalid-argument', 'limits must be numbers from 0 up');
  return { bytes, lines };
}

/** The error for input past a limit. */
export function limitError(unit: keyof Limits, limit: number, source?: string): IniError {
  const message = `the input has more than ${limit} ${unit}; if you trust it, raise limits.${unit}`;
  return new IniError([{ code: 'limit-exceeded', message, path: [], source }]);
}

/** Whether `text` takes more than `limit` bytes as UTF-8. Most texts are settled by their length alone. */
export function exceedsBytes(text: string, limit: number): boolean {
  let bytes = text.length;
  if (bytes * 3 <= limit) return false;
  for (let index = 0; index < text.length && bytes <= limit; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x7f) bytes += code < 0x800 || code >> 11 === 0x1b ? 1 : 2;
  }
  return bytes > limit;
}

/** Whether `text` has more than `limit` lines. */
export function exceedsLines(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let lines = 0;
  for (let index = 0; index < text.length && lines <= limit; index++) {
    const code = text.charCodeAt(index);
    const endsLine = code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10);
    if (endsLine || index === text.length - 1) lines++;
  }
  return lines > limit;
}
