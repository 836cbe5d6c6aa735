// Lossless UTF-16.
import { fromCodeUnits, loneSurrogate, type Encoding } from './encoding.js';

/** UTF-16, decoded by hand because `TextDecoder` replaces lone surrogates. An odd last byte is left to the caller. */
export function utf16(littleEndian: boolean): Encoding {
  return {
    name: littleEndian ? 'utf-16le' : 'utf-16be',
    decode(bytes) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      const units = new Uint16Array(bytes.length >> 1);
      for (let index = 0; index < units.length; index++) units[index] = view.getUint16(index * 2, littleEndian);
      return fromCodeUnits(units);
    },
    encode(text) {
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
      return new Uint8Array(view.buffer);
    },
    lacks: loneSurrogate,
  };
}
