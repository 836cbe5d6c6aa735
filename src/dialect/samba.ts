import { extend, SPACED_STYLE } from './base.js';
import type { Codec } from './dialect.js';
import { literal } from './literal.js';
import { endOfLine, firstBracket } from './markers.js';

const FOLD = /\\[ \t\v\f\r]*\n/;
const fold = (name: string): string => name.replace(/[ \t\v\f\r]/g, '').toLowerCase();

/** Any backslash at a line end joins the next line, and of several blanks in a row only the first counts. */
const codec: Codec = {
  spansLines: true,
  end(text, start, lineEnd) {
    while (lineEnd < text.length && text.slice(start, lineEnd).trimEnd().endsWith('\\')) {
      start = text.indexOf('\n', lineEnd) + 1;
      lineEnd = endOfLine(text, start);
    }
    return lineEnd;
  },
  decode: (raw) =>
    raw
      .split(FOLD)
      .join('')
      .replace(/([ \t\v\f\r])[ \t\v\f\r]+/g, '$1')
      .replace(/^[ \t\v\f\r]|[ \t\v\f\r]$/g, ''),
  spell: (value) => [value],
};

/** `smb.conf`. */
export const samba = extend(
  {
    name: 'samba',
    comments: ['#', ';'],
    continuation: 'backslash',
    bareKeys: false,
    caseSensitiveKeys: false,
    caseSensitiveSections: false,
    codec,
    scalars: { booleans: 'yes/no true/false on/off 1/0', hex: true, octal: true },
    syntax: {
      owner: 'Samba',
      blanks: ' \t\v\f\r',
      loneCrEndsLine: false,
      acceptsBom: undefined,
      skipsBadLines: true,
      closeHeader: firstBracket,
      foldKey: fold,
      foldSection: fold,
      noWinner: false,
      fold: { pattern: FOLD, glue: '' },
      style: { ...SPACED_STYLE, indent: '\t' },
    },
  },
  literal,
);
