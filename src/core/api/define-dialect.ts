// Makes a dialect from another and a caller's overrides.
import { didYouMean, invalidArgument, quote } from '../../error/index.js';
import { plainCodec, requireDialect, sectionsOf, type Dialect, type DialectRules } from '../../syntax/dialect/index.js';
import { interpolation } from '../value/interpolation.js';

/** The rules in which a dialect differs from its base. */
export type Overrides = { readonly [Rule in keyof DialectRules]?: DialectRules[Rule] | undefined };

const FLAG = [true, false];
const CHOICES: Partial<Record<string, readonly unknown[]>> = {
  continuation: ['none', 'indent', 'backslash'],
  duplicates: ['last', 'first', 'error'],
  duplicateSections: ['merge', 'last', 'first', 'error'],
  interpolation: ['none', 'basic', 'extended'],
  quotes: FLAG,
  bareKeys: FLAG,
  rootKeys: FLAG,
  caseSensitiveKeys: FLAG,
  caseSensitiveSections: FLAG,
  knownNamesOnly: FLAG,
  emptyLinesInValues: FLAG,
};
const MARKERS = ['delimiters', 'comments', 'inlineComments'];

/**
 * Makes a dialect that differs from `base` in the given rules.
 *
 * @example
 * const interpolating = defineDialect(python, { interpolation: 'basic' });
 */
export function defineDialect(base: Dialect, overrides: Overrides = {}): Dialect {
  const parent = requireDialect(base);
  const given = Object.entries<unknown>(overrides).filter(([, value]) => value !== undefined);
  const changes: Partial<DialectRules> = Object.fromEntries(given.map(([rule, value]) => [rule, checked(rule, value)]));
  const rules = { ...parent, ...changes };
  if (rules.delimiters.length === 0) throw invalidArgument('a dialect needs a delimiter');

  const reachesSections = ([rule]: [string, unknown]): boolean => /^(?:interpolation|caseSensitiveKeys)$/.test(rule);
  const everywhere = Object.fromEntries(Object.entries(changes).filter(reachesSections));
  const table = parent.rulesIn?.table.map(([sections, own]) => [sections, { ...own, ...everywhere }] as const);
  const sameLines = rules.continuation === parent.continuation;
  // Like configparser's `strict`, being strict about keys goes with being strict about sections.
  const strictnessChanged = (rules.duplicates === 'error') !== (parent.duplicates === 'error');
  const duplicateSections = rules.duplicates === 'error' ? 'error' : 'merge';
  return Object.freeze({
    ...rules,
    ...(strictnessChanged && !changes.duplicateSections && { duplicateSections }),
    codec: rules.quotes === parent.quotes && (sameLines || !parent.codec.spansLines) ? parent.codec : plainCodec,
    ...(!sameLines && { blocks: false, strictIndent: undefined }),
    ...(parent.knownNamesOnly && !rules.knownNamesOnly && { checkName: undefined }),
    ...(changes.duplicates && { noWinner: false, dropsRepeats: false }),
    ...(changes.inlineComments?.length && { remarkIn: undefined }),
    rulesIn: table && sectionsOf(table),
    // Once the caller has said how values go on, nothing is left to guess about that.
    hooks: {
      ...parent.hooks,
      ...(rules.interpolation !== 'none' && { interpolation }),
      ...(changes.continuation && { spanAt: undefined }),
    },
  });
}

function checked(rule: string, value: unknown): unknown {
  if (rule === 'defaultSection') {
    if (value === null || (typeof value === 'string' && value !== '')) return value;
    throw invalidArgument('defaultSection must be the name of a section, or null');
  }
  const choices = Object.hasOwn(CHOICES, rule) ? CHOICES[rule] : undefined;
  if (choices?.includes(value)) return value;
  if (choices) throw invalidArgument(`${rule} must be ${choices.join(' or ')}`);
  const known = [...Object.keys(CHOICES), ...MARKERS, 'defaultSection'];
  if (!MARKERS.includes(rule)) throw invalidArgument(`a dialect has no rule ${quote(rule)}${didYouMean(rule, known)}`);
  const isMarker = (marker: unknown): boolean => typeof marker === 'string' && /^[^\s[]+$/.test(marker);
  // Any blanks then part a key from its value.
  if (rule === 'delimiters' && String(value) === ' ' && Array.isArray(value)) return Object.freeze([' ', '\t']);
  if (Array.isArray(value) && value.every(isMarker)) return Object.freeze(value.slice());
  throw invalidArgument(`${rule} must be a list of strings without blanks or [`);
}
