// Decodes and encodes a code page without losing a byte.
import { type Encoding, fromCodeUnits, STRAY_BYTE } from '../encoding/encoding.js';

/** Reads one byte sequence, given as a big-endian number. Gives `''` unless it is exactly one character. */
export type SequenceReader = (sequence: number) => string;

/**
 * A code page. The platform can only decode these, so the table for writing is found by trying every sequence.
 * Text is decoded a character at a time: a second byte that equals `\` or `]` is then never taken for one.
 */
export function legacyEncoding(name: string, longest: number, read: SequenceReader): Encoding {
  const characters = new Map<number, string>();
  let sequences: Map<string, number> | undefined;

  /** Calls `visit` with each character and its offset in `bytes`. */
  function walk(bytes: Uint8Array, visit: (character: string, offset: number) => void): void {
    for (let offset = 0; offset < bytes.length;) {
      const lead = bytes[offset] ?? 0;
      let character = lead < 0x80 ? String.fromCharCode(lead) : '';
      let size = character.length;
      for (let sequence = 0; !character && size < longest && offset + size < bytes.length; size++) {
        sequence = sequence * 256 + (bytes[offset + size] ?? 0);
        character = characters.get(sequence) ?? read(sequence);
        if (size < 2 || character) characters.set(sequence, character);
      }
      visit(character || String.fromCharCode(STRAY_BYTE + lead), offset);
      offset += character ? size : 1;
    }
  }

  function sequenceOf(character: string): number | undefined {
    if (character < '\x80') return character.charCodeAt(0);
    sequences ??= tabulate(name, longest, read);
    return sequences.get(character);
  }

  return {
    name,
    decode(bytes) {
      const units = new Uint16Array(bytes.length);
      let length = 0;
      walk(bytes, (character) => {
        for (let unit = 0; unit < character.length; unit++) units[length++] = character.charCodeAt(unit);
      });
      return fromCodeUnits(units.subarray(0, length));
    },
    encode(text) {
      const bytes = new Uint8Array(text.length * longest);
      let length = 0;
      for (const character of text) {
        for (const byte of bytesOf(sequenceOf(character) ?? character.charCodeAt(0) - STRAY_BYTE))
          bytes[length++] = byte;
      }
      return bytes.slice(0, length);
    },
    lacks(text) {
      for (const character of text) if (sequenceOf(character) === undefined) return character;
      return undefined;
    },
    byteOffsets(bytes, offsets) {
      const found: number[] = [];
      let textOffset = 0;
      walk(bytes, (character, offset) => {
        while ((offsets[found.length] ?? Infinity) <= textOffset) found.push(offset);
        textOffset += character.length;
      });
      return offsets.map((_, index) => found[index] ?? bytes.length);
    },
  };
}

/** The bytes of a sequence. */
export function bytesOf(sequence: number): number[] {
  return sequence > 0xff ? [...bytesOf(sequence >>> 8), sequence & 0xff] : [sequence];
}

/** Sequences that are read and never written, since the usual writers and readers of the code page use others. */
const READ_ONLY: Partial<Record<string, readonly (readonly [from: number, to: number])[]>> = {
  // Second copies of characters.
  shift_jis: [[0xed00, 0xeeff]],
  big5: [
    // Hong Kong's additions, which the WHATWG standard only reads.
    [0x8140, 0xa0ff],
    [0xa2a4, 0xa2a7],
    [0xa2cc, 0xa2cc],
    [0xa2ce, 0xa2ce],
    // Windows and the web disagree on this one.
    [0xf9fe, 0xf9fe],
  ],
  'windows-1253': [[0xaa, 0xaa]],
  // Vendors' additions, which iconv refuses.
  'euc-jp': [
    [0x8ee0, 0x8eff],
    [0xad00, 0xadff],
    [0xf500, 0xfeff],
    [0x8ff300, 0x8fffff],
  ],
};

function tabulate(name: string, longest: number, read: SequenceReader): Map<string, number> {
  const table = new Map<string, number>();
  const add = (sequence: number): void => {
    const character = read(sequence);
    const isReadOnly = READ_ONLY[name]?.some(([from, to]) => sequence >= from && sequence <= to);
    if (character && !isReadOnly && !table.has(character)) table.set(character, sequence);
  };
  for (let sequence = 0x80; sequence < 0x100; sequence++) add(sequence);
  for (let sequence = 0x8140; longest > 1 && sequence < 0xff00; sequence++) add(sequence);
  for (let sequence = 0x8fa1a1; longest > 2 && sequence < 0x8fff00; sequence++) add(sequence);
  return table;
}
