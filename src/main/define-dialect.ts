// The main entry's `defineDialect`, which takes its base by name.
import type { Overrides } from '../core/api/define-dialect.js';
import type { Dialect } from '../syntax/dialect/index.js';
import type { DialectName } from './built-in.js';
import { defineDialect as defineFromValue } from './parts.js';
import { resolveDialect } from './resolve-options.js';

/**
 * Makes a dialect that differs from `base` in the given rules.
 *
 * @example
 * const interpolating = defineDialect('python', { interpolation: 'basic' });
 */
export function defineDialect(base: DialectName | Dialect, overrides?: Overrides): Dialect {
  return defineFromValue(resolveDialect(base), overrides);
}
