import { extend, TIGHT_STYLE, tolerated } from './base.js';
import { isQuoted, plainCodec } from './plain-codec.js';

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
  scalars: { booleans: '1/0 true/false yes/no on/off', hex: true },
  syntax: {
    owner: 'Windows',
    blanks: ' \t\v\f\x1a',
    acceptsBom: 'utf-16le',
    skipsBadLines: true,
    sectionName: (text) => text.trim(),
    check: ({ kind, name }) =>
      kind === 'header' && name.includes(']')
        ? tolerated('invalid-section', 'Windows may end this header at its first ]')
        : undefined,
    style: { ...TIGHT_STYLE, eol: '\r\n' },
  },
});
