// The dialect of the Windows profile functions.
import { Kind } from '../../core/model/index.js';
import { lineWarning, outerQuotesCodec } from '../../syntax/dialect/index.js';
import { ANY_CASE, extend, FIRST_COUNTS, plainest, TIGHT_STYLE } from '../base.js';

/** `GetPrivateProfileString`. */
export const windows = extend(plainest, {
  name: 'windows',
  comments: [';'],
  quotes: true,
  ...ANY_CASE,
  ...FIRST_COUNTS,
  codec: outerQuotesCodec,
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
