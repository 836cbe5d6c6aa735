// Catches misspelt options.
import { quote } from './excerpt.js';
import { invalidArgument } from './ini-error.js';
import { editDistance } from './suggest.js';

/** Both are real options, and programs pass one object to several functions. */
const NEVER_MISSPELLINGS = ['comment', 'comments'];

/** Gives back the options, unless the name of one is a near miss of one of `names`. Other unknown ones pass. */
export function checkOptions<Given extends object>(options: Given, names: readonly (keyof Given & string)[]): Given {
  if (typeof options !== 'object' || !options)
    throw invalidArgument(`options must be an object, such as { ${names[0]}: ... }`);
  for (const given in options) {
    if (names.includes(given) || NEVER_MISSPELLINGS.includes(given)) continue;
    const meant = names.find((name) => options[name] === undefined && isNearMiss(given, name));
    if (meant) throw invalidArgument(`there is no option ${quote(given)}; did you mean "${meant}"?`);
  }
  return options;
}

function isNearMiss(given: string, name: string): boolean {
  const [a = '', b = ''] = [given, name].map((word) => word.toLowerCase().replace(/[-_]/g, ''));
  if (Math.abs(a.length - b.length) > 2) return false;
  // One other letter turns a short name into another word, as `mode` into `code`.
  if (b.length <= 4 && a.length === b.length && [...a].sort().join() !== [...b].sort().join()) return false;
  return editDistance(a, b) <= (b.length >= 8 ? 2 : 1);
}

/** Gives back a comparison for sorting, unless it is no function. */
export function checkComparison<Compare>(compare: Compare | undefined): Compare | undefined {
  if (compare === undefined || typeof compare === 'function') return compare;
  throw invalidArgument('expected a function that compares two');
}
