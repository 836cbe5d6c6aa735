// Checks a dialect that a caller passed.
import { invalidArgument } from '../../error/ini-error.js';
import type { Dialect } from './dialect.js';

/** Gives back a value that is a dialect. */
export function requireDialect(dialect: Dialect | undefined): Dialect {
  if (dialect?.codec) return dialect;
  throw invalidArgument('dialect must be a value from inikeep/dialects, or from defineDialect');
}
