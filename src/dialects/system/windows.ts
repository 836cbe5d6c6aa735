// The dialect of the Windows profile functions.
import { Kind } from '../../syntax/line.js';
import { extend, TIGHT_STYLE } from '../base.js';
import { lineWarning } from '../../syntax/dialect/line-facts.js';
import { isQuoted, plainCodec } from '../../syntax/dialect/plain-codec.js';

/** `GetPrivateProfileString`. */
export const windows = extend({
  name: 'windows',
  comments: [';'],
  quotes: true,
  caseSensitiveKeys: false,
  caseSensitiveSections: false,
  duplicates: 'first',
  duplicateSections: 'first',
  codec: {
    ...plainCodec,
    decode: (raw) => (isQuoted(raw) ? raw.slice(1, -1) : raw),
    spell: (value, { quote }) => [quote + value + quote, `"${value}"`],
  },
  // GetPrivateProfileInt reads every word as 0, so a new boolean is a digit.
  scalars: { booleans: '1/0 true/false yes/no on/off', hex: true },
  reader: 'Windows',
  blanks: ' \t\v\f\x1a',
  sectionName: (text) => text.trim(),
  style: { ...TIGHT_STYLE, eol: '\r\n' },
  acceptsBom: 'utf-16le',
  skipsBadLines: true,
  check: (line) =>
    line.kind === Kind.Header && line.name.includes(']')
      ? lineWarning('invalid-section', 'Windows may end this header at its first ]')
      : undefined,
});
