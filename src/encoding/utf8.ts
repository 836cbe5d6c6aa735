// Lossless UTF-8.
import { encodeWithStrays, fromCodeUnits, loneSurrogate, STRAY_BYTE, type Encoding } from './encoding.js';

const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const decoder = (fatal: boolean): InstanceType<typeof TextDecoder> =>
  new TextDecoder('utf-8', { fatal, ignoreBOM: true });

/** UTF-8. A byte that starts no character is kept as a stray. */
export const utf8: Encoding = {
  name: 'utf-8',
  decode(bytes) {
    try {
      return decoder(true).decode(bytes);
    } catch {
      return decodeWithStrays(bytes);
    }
  },
  encode: (text) => encodeWithStrays(text, (part) => new TextEncoder().encode(part)),
  lacks: loneSurrogate,
};

function decodeWithStrays(bytes: Uint8Array): string {
  const lenient = decoder(false);
  const binary = fromCodeUnits(new Uint16Array(bytes));
  const asStray = (byte: string): string => String.fromCharCode(STRAY_BYTE + byte.charCodeAt(0));
  return binary.replace(SEQUENCE, (sequence, at: number) => {
    const text = sequence.length > 1 ? lenient.decode(bytes.subarray(at, at + sequence.length)) : '';
    // A sequence that is too long for its character, or is a surrogate, decodes as several replacement characters.
    return [...text].length === 1 ? text : sequence.replace(/./g, asStray);
  });
}
