// The entry `inikeep/code-pages`: legacy encodings, whose tables are those of iconv-lite.
import iconv from 'iconv-lite';
import { unicodeNamed } from '../encoding/detect.js';
import { concatBytes, encodeWithStrays, STRAY_BYTE, type CodePage, type Encoding } from '../encoding/encoding.js';
import { invalidArgument, quote } from '../error/index.js';

export type { CodePage } from '../encoding/encoding.js';

/** GB18030 has the longest characters. */
const MOST_BYTES = 4;

/** A legacy encoding such as `'windows-1252'` or `'shift_jis'`, as a value for the `encoding` option. */
export function codePage(label: string): CodePage {
  const unicode = unicodeNamed(label);
  if (unicode) return unicode;
  // A file is cut into lines and names before it is read, so ASCII must stand for itself.
  const probe = '[a]\n+b=1';
  if (!iconv.encodingExists(label) || iconv.decode(new TextEncoder().encode(probe), label) !== probe)
    throw invalidArgument(
      `cannot use the encoding ${quote(String(label))}; name one such as windows-1252, shift_jis or gbk`,
    );
  return losslessEncoding(label.toLowerCase());
}

/** Whether a character is in an extension that iconv-lite has and many readers lack. Such a one is read, but never written. */
function isDisputed(character: string, name: string): boolean {
  if (/big.?5$/.test(name)) return iconv.decode(iconv.encode(character, name), 'cp950') !== character;
  if (!/euc.?jp/.test(name)) return false;
  // The rows of NEC and IBM, and the signs that Windows maps otherwise than the standard does.
  const [row = 0] = iconv.encode(character, name);
  return row === 0xad || row >= 0xf9 || '∥－￠￡￢'.includes(character);
}

function losslessEncoding(name: string): Encoding {
  const characters = new Map<string, string>();
  const comesBack = (character: string): boolean => iconv.decode(iconv.encode(character, name), name) === character;
  const isWritable = (character: string): boolean =>
    character < '\x80' || (!/[\p{Cs}\ufffd]/u.test(character) && comesBack(character) && !isDisputed(character, name));

  /** The one character that some bytes are, or `''`. */
  function characterOf(bytes: Uint8Array): string {
    const id = bytes.join();
    const text = characters.get(id) ?? iconv.decode(bytes, name);
    characters.set(id, text);
    return /^[^\0-\x7f\ufffd]+$/.test(text) ? text : '';
  }

  /** Calls `visit` with each character and its offset. A byte that starts none is kept as a stray. */
  function walk(bytes: Uint8Array, visit: (character: string, offset: number) => void): void {
    for (let offset = 0; offset < bytes.length;) {
      const lead = bytes[offset] ?? 0;
      let character = lead < 0x80 ? String.fromCharCode(lead) : '';
      let size = character.length;
      while (!character && size < MOST_BYTES) character = characterOf(bytes.subarray(offset, offset + ++size));
      visit(character || String.fromCharCode(STRAY_BYTE + lead), offset);
      offset += character ? size : 1;
    }
  }

  const encode = (text: string): Uint8Array => encodeWithStrays(text, (part) => iconv.encode(part, name));

  return {
    name,
    encode,
    decode(bytes) {
      const whole = iconv.decode(bytes, name, { stripBOM: false });
      if (!whole.includes('\ufffd')) return whole;
      const found: string[] = [];
      walk(bytes, (character) => found.push(character));
      return found.join('');
    },
    lacks: (text) => [...new Set(text)].find((character) => !isWritable(character)),
    // A code page can have two spellings of one character, so untouched text is copied and never encoded again.
    rewrite(bytes, edits) {
      const wanted = edits.flatMap(({ start, end }) => [start, end]);
      const cuts = [0];
      let textOffset = 0;
      walk(bytes, (character, offset) => {
        while ((wanted[cuts.length - 1] ?? Infinity) <= textOffset) cuts.push(offset);
        textOffset += character.length;
      });
      const untouched = (index: number): Uint8Array =>
        bytes.subarray(cuts[2 * index] ?? bytes.length, cuts[2 * index + 1]);
      const upToLastEdit = edits.flatMap(({ text }, index) => [untouched(index), encode(text)]);
      return concatBytes([...upToLastEdit, untouched(edits.length)]);
    },
  };
}
