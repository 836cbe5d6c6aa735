// The default dialect, for a file whose reader is unknown.
import { extend, WIDE_BLANKS } from '../base.js';
import type { Dialect } from '../../syntax/dialect/dialect.js';
import { lastBracket, markerAt, skipBlanks } from '../../syntax/dialect/markers.js';

/** INI without a reader, read as people mean it. */
export const ini = extend({
  name: 'ini',
  delimiters: ['=', ':'],
  comments: [';', '#'],
  inlineComments: [';', '#'],
  quotes: true,
  bareKeys: true,
  rootKeys: true,
  scalars: { booleans: 'true/false yes/no on/off 1/0', hex: true },
  scanning: { blanks: ` \t\v\f${WIDE_BLANKS}`, closeHeader, weakDelimiter: ':', hashValues: true },
  naming: { sectionName: (text) => text.trim(), noWinner: true },
  editing: { isCautious: true },
  advice: { acceptsBom: 'any' },
});

/** The first `]` that only a comment follows, so that both `[a[0]]` and `[a];see [b]` read as meant. */
function closeHeader(text: string, open: number, lineEnd: number, dialect: Dialect): number {
  if (text[skipBlanks(text, open + 1, dialect)] === ']') return -1;
  for (let index = open + 1; index < lineEnd; index++) {
    if (text.charCodeAt(index) !== 0x5d) continue;
    const next = index + 1 === lineEnd ? lineEnd : skipBlanks(text, index + 1, dialect);
    if (next >= lineEnd || markerAt(text, next, dialect.comments) > 0) return index;
  }
  return lastBracket(text, open, lineEnd, dialect);
}
