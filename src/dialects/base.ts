// The plainest dialect, which the others extend.
import { Kind, type Hooks, type Model } from '../core/model/index.js';
import { exceedsBytes } from '../error/index.js';
import type { Dialect, EditingRules, LineDiagnostic, LineFacts, ScanningRules } from '../syntax/dialect/index.js';
import { lastBracket, lineWarning, plainCodec } from '../syntax/dialect/index.js';

/** Unicode's blanks that are not ASCII. */
export const WIDE_BLANKS =
  '\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000';

/** `key=value`, where most formats have `key = value`. */
export const TIGHT_STYLE: EditingRules['style'] = {
  assign: '=',
  indent: '',
  gap: ' ',
  eol: '\n',
  continuation: '    ',
};

/** `key = value`. */
export const SPACED_STYLE: EditingRules['style'] = { ...TIGHT_STYLE, assign: ' = ' };

/** For a reader that ignores the letter case of every name. */
export const ANY_CASE = { caseSensitiveKeys: false, caseSensitiveSections: false };

/** For a reader that stops at the first section or key of a name. */
export const FIRST_COUNTS = { duplicates: 'first', duplicateSections: 'first' } as const;

/** A dialect, told by how it differs from its base. */
export interface DialectSketch<Name> extends Partial<Omit<Dialect, 'name'>> {
  readonly name: Name;
  readonly hooks?: Hooks<Model>;
}

/** Every optional rule. With the same fields in all dialects, V8 reads a rule as quickly in a program that uses many. */
// prettier-ignore
const UNSET: Partial<Dialect> = {
  directive: undefined, bracketKeys: undefined, weakDelimiter: undefined, shownBy: undefined, splitsFirst: undefined,
  quotedKey: undefined, dropsKey: undefined, tightComments: undefined, hashValues: undefined,
  keepsTrailingBlanks: undefined, strictIndent: undefined, indentedHeaders: undefined, blocks: undefined,
  skipsCommentsInValues: undefined, sectionName: undefined, foldSection: undefined, sectionIdentity: undefined,
  separateSections: undefined, identifiedBy: undefined, orderMatters: undefined, readTogether: undefined,
  rulesIn: undefined, scopeOf: undefined, families: undefined, keyName: undefined, foldKey: undefined,
  listsLowerCase: undefined, noWinner: undefined, dropsRepeats: undefined, lists: undefined, listSuffix: undefined,
  includeName: undefined, keyUnsetBy: undefined, keySet: undefined, listsAddUp: undefined, lenientReferences: undefined,
  notAsContinuation: undefined, closingLine: undefined, oneDelimiter: undefined, remarkIn: undefined,
  cutsValues: undefined, misreads: undefined, acceptsBom: undefined, skipsBadLines: undefined, blockBreaks: undefined,
  check: undefined, checkNewLine: undefined, checkName: undefined, advise: undefined,
};

/** The rules that most readers share. */
export const plainest: Dialect = {
  ...UNSET,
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
  reader: '',
  blanks: ' \t',
  loneCrEndsLine: true,
  closeHeader: lastBracket,
  afterHeader: 'ignored',
  lineJoin: { pattern: /\\(?:\r\n?|\n)[ \t]*/g, glue: '' },
  forbidden: /\0/,
  style: SPACED_STYLE,
  hooks: {},
};

/** Fills in what a sketch leaves out from `base`. */
export function extend<const Name extends string>(
  base: Dialect,
  sketch: DialectSketch<Name>,
): Dialect & { readonly name: Name } {
  return { ...base, reader: sketch.name, ...sketch };
}

/** Only LF ends a line, and all that `isspace` knows is trimmed. */
export const C_LINES: Partial<ScanningRules> = { blanks: ' \t\v\f\r', loneCrEndsLine: false };

/** For a reader whose buffer holds `limit` bytes of a line. */
export function checkLength(line: LineFacts, limit: number, reader: string): LineDiagnostic | undefined {
  if (!exceedsBytes(line.text, limit)) return undefined;
  return lineWarning('invalid-value', `${reader} cannot read a line of more than ${limit} bytes`);
}

/** For a reader that trims neither the end of a key nor the start of a value. */
export function checkTight(line: LineFacts, reader: string): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  const hasBlanks = /^[^=]*[ \t]=/.test(line.text) || (line.raw !== '' && /^[^=]*=[ \t]/.test(line.text));
  return hasBlanks ? lineWarning('invalid-value', `${reader} takes no blanks around =`) : undefined;
}
