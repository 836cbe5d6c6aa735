// Lossless UTF-8.
import { type Encoding, fromCodeUnits, loneSurrogate, STRAY_BYTE, UNDECODED } from './encoding.js';

const LEAD_BITS = [0, 0xc0, 0xe0, 0xf0];
const SMALLEST = [0, 0x80, 0x800, 0x10000];

/** UTF-8. The platform does the work unless there are stray bytes. */
export const utf8: Encoding = {
  name: 'utf-8',
  decode(bytes) {
    try {
      return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    } catch {
      return decodeWithStrays(bytes);
    }
  },
  encode: (text) => (UNDECODED.test(text) ? encodeWithStrays(text) : new TextEncoder().encode(text)),
  lacks: loneSurrogate,
};

function decodeWithStrays(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const lead = bytes[index] ?? 0;
    const trails = 1 + Number(lead >= 0xe0) + Number(lead >= 0xf0);
    const point = lead < 0x80 ? lead : readSequence(bytes, index, trails);
    if (point < 0) {
      units[length++] = STRAY_BYTE + lead;
      continue;
    }
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    if (lead >= 0x80) index += trails;
  }
  return fromCodeUnits(units.subarray(0, length));
}

/** The code point of the sequence at `index`, or -1 if it is malformed. */
function readSequence(bytes: Uint8Array, index: number, trails: number): number {
  let point = (bytes[index] ?? 0) - (LEAD_BITS[trails] ?? 0);
  for (let step = 1; step <= trails; step++) {
    const trail = bytes[index + step] ?? 0;
    if (trail >> 6 !== 2) return -1;
    point = (point << 6) | (trail & 0x3f);
  }
  return point < (SMALLEST[trails] ?? 0) || point > 0x10ffff || point >> 11 === 0x1b ? -1 : point;
}

function encodeWithStrays(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) ?? 0;
    const isByte = point < 0x80 || point >> 8 === STRAY_BYTE >> 8;
    const trails = isByte ? 0 : SMALLEST.findLastIndex((smallest) => point >= smallest);
    bytes[length++] = (LEAD_BITS[trails] ?? 0) | (point >> (6 * trails));
    for (let step = trails - 1; step >= 0; step--) bytes[length++] = 0x80 | ((point >> (6 * step)) & 0x3f);
    if (trails === 3) index++;
  }
  return bytes.slice(0, length);
}
