// Tells whether a key holds several values: in its repeats, or as a list that its tool splits.
import type { Dialect } from './dialect.js';
import { foldKey } from './fold-names.js';
import type { ListRule } from './tool-rules.js';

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

/** The rule by which the tool splits a key, if it has one. */
export function listRuleOf(dialect: Dialect, section: string, key: string | readonly string[]): ListRule | undefined {
  const lists = typeof key === 'string' ? dialect.naming.rulesIn?.(section)?.lists : undefined;
  return lists?.find(([keys]) => keys.test(foldKey(dialect, String(key), section)))?.[1];
}
