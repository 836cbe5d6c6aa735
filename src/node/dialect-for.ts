// Chooses a dialect from where a path leads.
import { resolve } from 'node:path';
import type { DialectName } from '../main/built-in.js';
import { suggestDialect } from '../main/suggest-dialect.js';
import { expandPath } from './expand-path.js';
import { pathOf } from './paths.js';

/**
 * The dialect that a file's name and folder suggest. For an unknown name, it is the one that `text` leaves no doubt
 * about, or else `'ini'`. The files that the `AWS_*_FILE` variables name are `'aws'`.
 */
export function dialectFor(path: string | URL, text?: string): DialectName {
  return suggestDialect(recognisedPath(pathOf(path)), text);
}

/** The path by which a file is recognised: its absolute one, or the usual one of the AWS file that a variable makes it. */
export function recognisedPath(path: string): string {
  const absolute = resolve(path);
  const isNamedBy = (variable: string | undefined): boolean =>
    Boolean(variable) && resolve(expandPath(variable ?? '')) === absolute;
  if (isNamedBy(process.env.AWS_CONFIG_FILE)) return '.aws/config';
  return isNamedBy(process.env.AWS_SHARED_CREDENTIALS_FILE) ? '.aws/credentials' : absolute;
}
