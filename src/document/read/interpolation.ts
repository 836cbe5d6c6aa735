import type { Dialect } from '../../dialect/dialect.js';
import { quote } from '../../error/excerpt.js';
import type { ErrorCode } from '../../error/issue.js';
import { Kind } from '../../syntax/line.js';
import type { Node } from '../../syntax/tree.js';
import type { Model } from '../model.js';
import { isSecret } from '../report/issues.js';
import { Refusal } from '../report/refusal.js';
import type { Place } from './lookup.js';
import { decoded, storedValue } from './values.js';

/** configparser's own limit. */
const MAX_DEPTH = 10;
/** What following a reference costs, in characters, so that references to nothing are bounded too. */
const STEP = 32;
const BASIC = /%(?:(%)|\(([^)]+)\)s)?/g;
const EXTENDED = /\$(?:(\$)|\{(?:([^:}]*):)?([^:}]+)\})?/g;

/** How many more characters one read may produce by following references or inheriting. */
export interface Budget {
  left: number;
}

/** Room for any honest file, and little enough to refuse a bomb at once. */
export function budgetFor({ tree }: Model): Budget {
  return { left: 2 ** 23 + 2 * tree.source.length };
}

/** The value of a key as the section at `place` sees it. Throws a `Refusal` for a bad reference. */
export function expandedValue(model: Model, node: Node, place: Place, budget?: Budget): string | null {
  const value = decoded(model, node, storedValue(model, node));
  if (value === null || model.dialect.interpolation === 'none' || model.tree.kind(node) !== Kind.Entry) return value;
  const isBasic = model.dialect.interpolation === 'basic';
  const sign = isBasic ? '%' : '$';
  const allowance = budget ?? budgetFor(model);
  const fail = (message: string, code: ErrorCode = 'invalid-interpolation'): never => {
    throw new Refusal(code, message, node);
  };

  function expand(text: string, holder: Node, scope: Place, depth: number): string {
    if (!text.includes(sign)) return text;
    if (depth > MAX_DEPTH) fail(`references go more than ${MAX_DEPTH} deep, or in a circle`);
    let result = '';
    let end = 0;
    for (const match of text.matchAll(isBasic ? BASIC : EXTENDED)) {
      const key = match.at(-1);
      result += text.slice(end, match.index) + (match[1] ?? '');
      end = match.index + match[0].length;
      if (match[1]) continue;
      if (key === undefined) return fail(`a lone ${sign} starts no reference; write ${sign}${sign}`);
      const section = (isBasic ? undefined : match[2]) ?? scope;
      const target = model.lookup.find(section, key);
      const found = target ? decoded(model, target, storedValue(model, target)) : null;
      if (found === null) return fail(`${isSecret(model, holder) ? 'a reference' : quote(match[0])} names no value`);
      allowance.left -= STEP + found.length;
      if (allowance.left < 0) fail('references expand to too much text', 'limit-exceeded');
      result += expand(found, target, section, depth + 1);
    }
    return result + text.slice(end);
  }
  return expand(value, node, place, 1);
}

/** Doubles the sign that would start a reference. */
export function escapeReferences(text: string, { interpolation }: Dialect): string {
  return interpolation === 'none' ? text : text.replace(interpolation === 'basic' ? /%/g : /\$/g, '$&$&');
}
