// Finds a code page by its label.
import { errorOf } from '../error/ini-error.js';
import type { Encoding } from './encoding.js';
import { bytesOf, legacyEncoding, type SequenceReader } from '../code-pages/legacy.js';

const LONGEST_SEQUENCE: Record<string, number> = { shift_jis: 2, gbk: 2, big5: 2, 'euc-kr': 2, 'euc-jp': 3 };
const WINDOWS_NAMES: Record<string, string> = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };
/** The web reads these standards' labels as a Windows code page, which has more characters, such as the euro sign. */
const ISO_STANDARDS: Partial<Record<string, string>> = {
  'windows-1252': 'iso-8859-1',
  'windows-1254': 'iso-8859-9',
  'windows-874': 'iso-8859-11',
};
/** Where the platform reads EUC-JP as Windows does, and iconv as the standard does. */
const STANDARD_EUC_JP: Partial<Record<number, string>> = {
  0xa1c1: '\u301c',
  0xa1c2: '\u2016',
  0xa1dd: '\u2212',
  0xa1f1: '\xa2',
  0xa1f2: '\xa3',
  0xa2cc: '\xac',
};
const codePages = new Map<string, Encoding>();

/** The standard name for an encoding's label. */
export function canonicalName(label: string): string {
  if (/^(?:(?:us-)?ascii|ansi_x3\.4-1968)$/i.test(label.trim())) return 'ascii';
  if (/^latin-1$/i.test(label)) return 'iso-8859-1';
  if (/^tis-620$/i.test(label.trim())) return 'tis-620';
  try {
    const name = new TextDecoder(
      WINDOWS_NAMES[label.toLowerCase()] ?? label.replace(/16(?=[lb]e)/i, '-16').replace('--', '-'),
    ).encoding;
    const namesWindows = /125\d|874/.test(label);
    if (name !== 'iso-2022-jp' && name !== 'gb18030') return namesWindows ? name : (ISO_STANDARDS[name] ?? name);
  } catch {
    if (
      /^(?:windows-(?:874|125[0-8])|iso-8859-(?:[1-9]|1[013-6])|koi8-[ru]|ibm866|macintosh|shift_jis|euc-(?:jp|kr)|gbk|big5)$/i.test(
        label,
      )
    )
      throw errorOf(
        'invalid-argument',
        `this runtime's TextDecoder lacks the encoding "${label}"; convert the file, or use Node`,
      );
  }
  throw errorOf(
    'invalid-argument',
    `cannot use the encoding "${label}"; name one such as windows-1252, shift_jis or gbk`,
  );
}

/** The code page with this standard name. */
export function codePage(name: string): Encoding {
  const encoding = codePages.get(name) ?? legacyEncoding(name, LONGEST_SEQUENCE[name] ?? 1, readerFor(name));
  codePages.set(name, encoding);
  return encoding;
}

function readerFor(name: string): SequenceReader {
  if (name === 'ascii') return () => '';
  if (name === 'iso-8859-1') return (byte) => String.fromCharCode(byte);
  const decoder = new TextDecoder(name);
  const read: SequenceReader = (sequence) => {
    // Without `stream`, Node 20 reads windows-1252 as Latin-1.
    const text = decoder.decode(new Uint8Array(bytesOf(sequence)), { stream: true }) + decoder.decode();
    return /^[^\0-\x7f\ufffd]$/u.test(text) ? text : '';
  };
  if (name === 'euc-kr') return withAllHangul(read);
  if (name === 'euc-jp') return (sequence) => STANDARD_EUC_JP[sequence] ?? read(sequence);
  if (name === 'tis-620') return (byte) => (byte > 0xa0 ? read(byte) : '');
  const isStandard = Object.values(ISO_STANDARDS).includes(name);
  return isStandard ? (byte) => (byte < 0xa0 ? String.fromCharCode(byte) : read(byte)) : read;
}

/** Node's euc-kr lacks what code page 949 adds: every other Hangul syllable, in Unicode order, from 0x8141 on. */
function withAllHangul(read: SequenceReader): SequenceReader {
  const standard = new Set<string>();
  for (let sequence = 0xb0a1; sequence <= 0xc8fe; sequence++)
    if ((sequence & 0xff) > 0xa0) standard.add(read(sequence));
  const added = new Map([
    [0xa2e6, '\u20ac'],
    [0xa2e7, '\xae'],
  ]);
  const isFree = (lead: number, trail: number): boolean =>
    trail > 0x80 ? trail < (lead > 0xa0 ? 0xa1 : 0xff) : /[a-z]/i.test(String.fromCharCode(trail));
  let sequence = 0x8141;
  for (let point = 0xac00; point <= 0xd7a3; point++) {
    const syllable = String.fromCharCode(point);
    if (standard.has(syllable)) continue;
    while (!isFree(sequence >> 8, sequence & 0xff)) sequence++;
    added.set(sequence++, syllable);
  }
  // Node also takes the new lead bytes for control characters.
  return (wanted) => added.get(wanted) ?? (wanted > 0xff ? read(wanted) : '');
}
