// Chooses the encoding of some bytes.
import { canonicalName, codePage } from './code-pages.js';
import type { Encoding } from './encoding.js';
import { utf16 } from './utf16.js';
import { utf8 } from './utf8.js';

/** The encoding that a byte order mark declares, else the one that `label` names, else UTF-8. */
export function detectEncoding(bytes: Uint8Array | undefined, label: string | undefined): Encoding {
  const name = label === undefined ? 'utf-8' : canonicalName(label);
  const start = ((bytes?.[0] ?? 0) << 8) | (bytes?.[1] ?? 0);
  if (start === 0xfffe || start === 0xfeff) return utf16(start === 0xfffe);
  if (name === 'utf-8' || (start === 0xefbb && bytes?.[2] === 0xbf)) return utf8;
  return name.startsWith('utf-16') ? utf16(name === 'utf-16le') : codePage(name);
}

/** How many bytes the encoding reads at a time. */
export function unitSize(encoding: Encoding): number {
  return encoding.name.startsWith('utf-16') ? 2 : 1;
}
