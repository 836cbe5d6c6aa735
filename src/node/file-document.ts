// Turns the bytes of a file into a document, and a document into the bytes to save.
import type { DialectName } from '../main/built-in.js';
import { Document } from '../core/api/document.js';
import { load } from '../core/api/parse.js';
import { suggestDialect } from '../main/suggest-dialect.js';
import { requireModel } from '../typed/access/typed-access.js';
import { faultsOf } from '../core/check/diagnostics.js';
import type { Model } from '../core/model/model.js';
import type { ParseOptions } from '../core/model/types.js';
import { IniError } from '../error/ini-error.js';
import { exceedsLines, limitError, resolveLimits } from '../error/limits.js';
import { recognisedPath } from './dialect-for.js';

/** The document of a file's bytes, or an empty one. `recognisedAs` is the path that tells its reader. */
export function parseFile(
  path: string,
  bytes: Uint8Array | undefined,
  options: ParseOptions,
  recognisedAs = recognisedPath(path),
): Document {
  const read = (dialect: DialectName): Model =>
    load(bytes ?? new Uint8Array(), { ...options, source: options.source ?? path }, { path: recognisedAs, dialect });
  const named = suggestDialect(recognisedAs);
  const model = read(named);
  const found = model.isGuess ? suggestDialect(recognisedAs, model.text) : named;
  return new Document(found === named ? model : read(found));
}

/** What to save of an edited document, if anything. Where a file has errors we may have misread it, so an edit must lower their number. */
export function bytesToSave(document: Document): Uint8Array | undefined {
  if (!document.changed) return undefined;
  const model = requireModel(document);
  const left = faultsOf(model);
  const before = left.length > 0 ? faultsOf(model.asParsed()) : [];
  if (left.length > 0 && left.length >= before.length) throw new IniError(before.length > 0 ? before : left);
  return bytesWithinLimits(document);
}

/** The bytes of a document, unless it could not be read again with the same limits. */
export function bytesWithinLimits(document: Document): Uint8Array {
  const { limits, source, text } = requireModel(document);
  const most = resolveLimits(limits);
  const bytes = document.toBytes();
  if (bytes.length > most.bytes) throw limitError('bytes', most.bytes, source, 'result');
  if (exceedsLines(text, most.lines)) throw limitError('lines', most.lines, source, 'result');
  return bytes;
}
