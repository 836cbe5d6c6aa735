// Tells whether the reader uses all the repeats of a key.
import type { Dialect } from './dialect.js';

/**
 * `'always'` if even one such line is an item of a list, `'if-repeated'` if the reader takes every repeat but one line
 * is usually the whole setting, and `undefined` if it may use only one of them.
 */
export function repeatsAddUp(
  { naming }: Dialect,
  key: string | readonly string[],
): 'always' | 'if-repeated' | undefined {
  const { listSuffix, repeatable } = naming;
  if (typeof key !== 'string') return undefined;
  if (listSuffix) return key.endsWith(listSuffix) || repeatable?.test(key) ? 'always' : undefined;
  return repeatable?.test(key) ? 'if-repeated' : undefined;
}
