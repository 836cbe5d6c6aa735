// Decodes what was passed in, and encodes it again.
import { detectEncoding, unitSize } from '../../encoding/detect.js';
import { concatBytes, isBytes, UNDECODED, type Encoding } from '../../encoding/encoding.js';
import type { Position } from '../../error/index.js';
import { errorOf, exceedsBytes, exceedsLines, invalidArgument } from '../../error/index.js';
import { limitError, quote, resolveLimits } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import type { TextEdit } from '../../syntax/writer.js';
import type { CoreParseOptions } from './types.js';

/** The text that was parsed, and what it takes to turn it back into the same bytes. */
export interface Input {
  readonly text: string;
  readonly encoding: Encoding;
  /** Whether the caller named the encoding. */
  readonly isDeclared?: boolean;
  /** Whether some bytes could not be decoded. */
  readonly hasStrays: boolean;
  /** The bytes that encoding the text may not restore: all of a code page, the odd last one of UTF-16. */
  readonly kept?: Uint8Array;
  /** For a piece of a stream, turns a place in the text into a place in the stream. */
  readonly locate?: (position: Position) => Position;
}

/** Checks the limits and decodes bytes. */
export function readInput(input: string | Uint8Array, { encoding: label, limits, source }: CoreParseOptions): Input {
  const { bytes, lines } = resolveLimits(limits);
  const isText = typeof input === 'string';
  if (!isText && !isBytes(input)) throw invalidArgument('the input must be a string or a Uint8Array');
  if (isText ? exceedsBytes(input, bytes) : input.length > bytes) throw limitError('bytes', bytes, source);
  const encoding = detectEncoding(isText ? undefined : input, label);
  const text = isText ? input : encoding.decode(input);
  if (exceedsLines(text, lines)) throw limitError('lines', lines, source);
  const isDeclared = label !== undefined;
  if (isText) return { text, encoding, isDeclared, hasStrays: false };
  const keptFrom = encoding.rewrite ? 0 : input.length - (input.length % unitSize(encoding));
  const kept = new Uint8Array(input.subarray(keptFrom));
  return { text, encoding, isDeclared, hasStrays: UNDECODED.test(text), kept };
}

/** The byte order mark that a new UTF-16 file needs, if its reader takes one, or `''`. */
export function markForNewFile(input: Input, { acceptsBom }: Dialect): string {
  const takesMark = acceptsBom === 'any' || acceptsBom === input.encoding.name;
  return input.text === '' && unitSize(input.encoding) === 2 && takesMark ? '\ufeff' : '';
}

/** The bytes of `text`, which came from `input` by `edits`. */
export function writeBytes(input: Input, text: string, edits: () => TextEdit[]): Uint8Array {
  if (!input.kept) {
    const lacking = input.encoding.lacks(text);
    if (lacking) throw errorOf('invalid-encoding', `${input.encoding.name} has no ${quote(lacking)}`);
    return input.encoding.encode(text);
  }
  if (input.encoding.rewrite) return input.encoding.rewrite(input.kept, edits());
  return input.kept.length > 0 ? concatBytes([input.encoding.encode(text), input.kept]) : input.encoding.encode(text);
}
