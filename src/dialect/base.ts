import type { Dialect, DialectRules, Fault, Syntax } from './dialect.js';
import { lastBracket } from './markers.js';
import { plainCodec } from './plain-codec.js';

/** Unicode's blanks that are not ASCII. */
export const WIDE_BLANKS =
  '\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000';

/** `key=value`, where most formats have `key = value`. */
export const TIGHT_STYLE: Syntax['style'] = { assign: '=', indent: '', gap: ' ', eol: '\n', continuation: '    ' };

/** `key = value`. */
export const SPACED_STYLE: Syntax['style'] = { ...TIGHT_STYLE, assign: ' = ' };

/** A dialect, told by how it differs from the plainest one. */
export interface DialectSketch extends Partial<DialectRules>, Partial<Pick<Dialect, 'codec' | 'scalars'>> {
  readonly name: string;
  readonly syntax?: Partial<Syntax>;
}

const plainest: Dialect = {
  name: '',
  delimiters: ['='],
  comments: ['#', ';'],
  inlineComments: [],
  continuation: 'none',
  quotes: false,
  bareKeys: false,
  rootKeys: false,
  caseSensitiveKeys: true,
  caseSensitiveSections: true,
  duplicates: 'last',
  duplicateSections: 'merge',
  interpolation: 'none',
  knownNamesOnly: false,
  defaultSection: null,
  emptyLinesInValues: true,
  codec: plainCodec,
  scalars: { booleans: 'true/false yes/no on/off 1/0' },
  syntax: {
    owner: 'the ini dialect',
    blanks: ' \t',
    forbidden: /\0/,
    loneCrEndsLine: true,
    closeHeader: lastBracket,
    afterHeader: 'ignored',
    fold: { pattern: /\\(?:\r\n?|\n)[ \t]*/, glue: '' },
    style: SPACED_STYLE,
  },
};

/** Fills in what a sketch leaves out from `base`. */
export function extend(sketch: DialectSketch, base = plainest): Dialect {
  return { ...base, ...sketch, syntax: { ...base.syntax, ...sketch.syntax } };
}

/** A fault for which the owner refuses the file. */
export function fatal(code: Fault['code'], message: string): Fault {
  return { code, message };
}

/** A fault that the owner passes over. It is a warning when read, and is never written. */
export function tolerated(code: Fault['code'], message: string): Fault {
  return { code, message, tolerated: true };
}
