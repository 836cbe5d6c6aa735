// The public functions that read through a schema.
import { Document } from '../document/api/document.js';
import { readerOf } from '../document/api/layered-reader.js';
import { parse, PARSE_OPTIONS } from '../document/api/parse.js';
import type { DocumentReader } from '../document/api/typed-access.js';
import type { ParseOptions } from '../document/model/types.js';
import { IniError, type Result } from '../error/ini-error.js';
import { checkOptions } from '../error/options.js';
import type { Definition } from '../schema/definition.js';
import { definitionOf, type Schema } from '../schema/schema.js';
import { layoutOf } from './layout/file-layout.js';
import { readOrThrow } from './read-or-throw.js';
import type { Draft } from './update/draft.js';

/** Reads text through a schema. Throws one `IniError` with every issue. */
export function fromText<T>(schema: Schema<T>, text: string, options: ParseOptions = {}): T {
  return fromDocument(schema, parse(text, options));
}

/** Reads bytes through a schema. Throws one `IniError` with every issue. */
export function fromBytes<T>(schema: Schema<T>, bytes: Uint8Array, options: ParseOptions = {}): T {
  return fromDocument(schema, parse(bytes, options));
}

/**
 * Reads a document through a schema. Throws one `IniError` with every issue. Of several documents, a later one overrides
 * an earlier one key by key, and repeated sections as a whole; defaults apply last.
 */
export function fromDocument<T>(schema: Schema<T>, document: Document | readonly Document[]): T {
  return readTyped(definitionOf(schema), readerOf(document)) as T;
}

/** Reads through a schema, and gives the error in place of throwing it. */
export function validate<T>(
  schema: Schema<T>,
  input: string | Uint8Array | Document | readonly Document[],
  options: ParseOptions = {},
): Result<T> {
  // A misspelt option is the caller's mistake, and no verdict on the input.
  if (typeof options === 'object' && options) checkOptions(options, PARSE_OPTIONS);
  try {
    const isParsed = (given: typeof input): given is Document | readonly Document[] =>
      given instanceof Document || Array.isArray(given);
    return { ok: true, value: fromDocument(schema, isParsed(input) ? input : parse(input, options)) };
  } catch (error) {
    if (error instanceof IniError) return { ok: false, error };
    throw error;
  }
}

/** The typed value of a document. */
export function readTyped(definition: Definition, document: DocumentReader, draft?: Draft): unknown {
  return readOrThrow(document, definition, layoutOf(definition, document.dialect).read, draft);
}
