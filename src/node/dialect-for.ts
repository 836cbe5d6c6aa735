// Chooses a dialect from where a path leads.
import { resolve } from 'node:path';
import type { DialectName } from '../dialect/built-in.js';
import { suggestDialect } from '../document/api/suggest-dialect.js';
import { expandPath } from './expand-path.js';
import { pathOf } from './paths.js';

/**
 * The dialect that a file's name and folder suggest. For an unknown name, it is the one that `text` leaves no doubt
 * about, or else `'ini'`. The files that the `AWS_*_FILE` variables name are `'aws'`.
 */
export function dialectFor(path: string | URL, text?: string): DialectName {
  const absolute = resolve(pathOf(path));
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  if ([AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE].some((file) => file && resolve(expandPath(file)) === absolute))
    return 'aws';
  return suggestDialect(absolute, text);
}
