// Turns the bytes of a file into a document.
import { load } from '../core/api/parse.js';
import type { Model } from '../core/model/model.js';
import type { DialectName } from '../main/built-in.js';
import { Document } from '../main/document.js';
import { guessedIni } from '../main/guess.js';
import { resolveOptions, type ParseOptions } from '../main/resolve-options.js';
import { suggestDialect } from '../main/suggest-dialect.js';
import { recognisedPath } from './dialect-for.js';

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
