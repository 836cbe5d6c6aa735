// Chooses the encoding of some bytes.
import { invalidArgument } from '../error/index.js';
import type { CodePage, Encoding } from './encoding.js';
import { utf16 } from './utf16.js';
import { utf8 } from './utf8.js';

/** The encoding of Unicode that a label names, if it names one. */
export function unicodeNamed(label: string): Encoding | undefined {
  if (/^utf-?8$/i.test(label)) return utf8;
  return /^utf-?16(?:-?[lb]e)?$/i.test(label) ? utf16(!/be$/i.test(label)) : undefined;
}

/** The encoding that a byte order mark declares, else the one that is given. */
export function detectEncoding(bytes: Uint8Array | undefined, given: string | CodePage = utf8): Encoding {
  const encoding = (typeof given === 'string' ? unicodeNamed(given) : given) as Encoding | undefined;
  if (!encoding?.decode)
    throw invalidArgument(
      'in a bundle and in inikeep/core, pass the encoding as codePage(label) from inikeep/code-pages',
    );
  const start = ((bytes?.[0] ?? 0) << 8) | (bytes?.[1] ?? 0);
  if (start === 0xfffe || start === 0xfeff) return utf16(start === 0xfffe);
  return start === 0xefbb && bytes?.[2] === 0xbf ? utf8 : encoding;
}

/** How many bytes the encoding reads at a time. */
export function unitSize(encoding: Encoding): number {
  return encoding.name.startsWith('utf-16') ? 2 : 1;
}
