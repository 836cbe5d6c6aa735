// Looks up the dialect that a caller named.
import { Cure, invalidArgument, quote } from '../error/index.js';
import type { Dialect } from '../syntax/dialect/index.js';

/** The dialect itself, given a dialect or its name in a table. */
export function dialectIn(table: Partial<Record<string, Dialect>>, dialect: string | Dialect): Dialect {
  const found =
    typeof dialect === 'string' && Object.hasOwn(table, dialect) ? table[dialect] : (dialect as Dialect | null);
  if (found?.codec) return found;
  const given = typeof dialect === 'string' ? ` ${quote(dialect)}` : '';
  throw invalidArgument(`unknown dialect${given}; use ${Object.keys(table).join(', ')}${Cure.OwnDialect}`);
}
