// Chooses the dialect of a file, and turns the file's bytes into a document.
import { resolve } from 'node:path';
import { load } from '../core/api/parse.js';
import type { Model } from '../core/model/index.js';
import type { DialectName } from '../main/built-in.js';
import { Document } from '../main/document.js';
import { guessedIni } from '../main/guess.js';
import { resolveOptions, type ParseOptions } from '../main/resolve-options.js';
import { suggestDialect } from '../main/suggest-dialect.js';
import { expandPath } from './expand-path.js';
import { pathOf } from './paths.js';

/** The document of a file's bytes, or an empty one, in the dialect that its path or its text suggests. */
export function parseFile(source: string, bytes: Uint8Array | undefined, options: ParseOptions): Document {
  const path = recognisedPath(source);
  const withSource = { ...options, source: options.source ?? source };
  const read = (dialect: DialectName): Model =>
    load(bytes ?? new Uint8Array(), resolveOptions(withSource, { path, dialect }), path);
  const named = suggestDialect(path);
  const model = read(named);
  const found = model.givenDialect === guessedIni ? suggestDialect(path, model.fullText) : named;
  return new Document(found === named ? model : read(found));
}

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
