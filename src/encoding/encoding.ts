// What every encoding offers, and their shared helpers.

/** A legacy encoding, from `codePage` in `inikeep/code-pages`. */
export interface CodePage {
  /** Its label, in lower case. */
  readonly name: string;
}

/**
 * A character encoding that loses nothing: `decode` holds each byte it cannot read as the lone surrogate
 * U+DC00 plus the byte, which no valid text contains, and `encode` turns that back into the byte.
 */
export interface Encoding extends CodePage {
  decode(bytes: Uint8Array): string;
  /** Expects text that came from `decode` or passed `lacks`. */
  encode(text: string): Uint8Array;
  /** The first character of `text` that cannot be written, if any. */
  lacks(text: string): string | undefined;
  /** Makes edits of the decoded text to `bytes`. It is set where `encode` may not restore the same bytes. */
  rewrite?(bytes: Uint8Array, edits: readonly { start: number; end: number; text: string }[]): Uint8Array;
}

/** Added to a byte that cannot be decoded. */
export const STRAY_BYTE = 0xdc00;

/** Matches a byte that could not be decoded, or half a surrogate pair. */
export const UNDECODED = /([\ud800-\udfff])/u;

/** The first lone surrogate, which is all that a Unicode encoding lacks. */
export function loneSurrogate(text: string): string | undefined {
  return UNDECODED.exec(text)?.[0];
}

/** Builds a string from UTF-16 code units without judging them. */
export function fromCodeUnits(units: Uint16Array): string {
  const parts: string[] = [];
  for (let start = 0; start < units.length; start += 8192)
    parts.push(Reflect.apply(String.fromCharCode, null, units.subarray(start, start + 8192)) as string);
  return parts.join('');
}

/** Joins byte arrays. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

/** Gives the strays of a text their bytes back, and has `encode` do the rest. */
export function encodeWithStrays(text: string, encode: (part: string) => Uint8Array): Uint8Array {
  const parts = text.split(UNDECODED);
  if (parts.length === 1) return encode(text);
  const bytes = parts.map((part, index) => (index % 2 ? Uint8Array.of(part.charCodeAt(0) - STRAY_BYTE) : encode(part)));
  return concatBytes(bytes);
}

/** Unlike `instanceof`, this accepts bytes from another realm, as test runners make them. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';
}
