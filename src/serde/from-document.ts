import { Document } from '../document/document.js';
import { load, PARSE_OPTIONS } from '../document/parse.js';
import type { Model } from '../document/state/model.js';
import type { ParseOptions } from '../document/types.js';
import { errorOf, IniError, type Result } from '../error/ini-error.js';
import { checkOptions } from '../error/options.js';
import { definitionOf, type Schema } from '../schema/schema.js';
import { layoutOf } from './layout/file-layout.js';
import { readOrThrow } from './read-or-throw.js';
import type { Draft } from './update/draft.js';

/** Reads text through a schema. Throws one `IniError` with every issue. */
export function fromText<T>(schema: Schema<T>, text: string, options: ParseOptions = {}): T {
  return readModel(schema, load(text, options));
}

/** Reads bytes through a schema. Throws one `IniError` with every issue. */
export function fromBytes<T>(schema: Schema<T>, bytes: Uint8Array, options: ParseOptions = {}): T {
  return readModel(schema, load(bytes, options));
}

/** Reads a document through a schema. Throws one `IniError` with every issue. */
export function fromDocument<T>(schema: Schema<T>, document: Document): T {
  return readModel(schema, modelOf(document));
}

/** Reads through a schema, and gives the error in place of throwing it. */
export function validate<T>(
  schema: Schema<T>,
  input: string | Uint8Array | Document,
  options: ParseOptions = {},
): Result<T> {
  // A misspelt option is the caller's mistake, and no verdict on the input.
  if (typeof options === 'object' && options) checkOptions(options, PARSE_OPTIONS);
  try {
    return {
      ok: true,
      value: readModel(schema, Document.modelOf(input) ?? load(input as string | Uint8Array, options)),
    };
  } catch (error) {
    if (error instanceof IniError) return { ok: false, error };
    throw error;
  }
}

/** The typed value of a document. */
export function readModel<T>(schema: Schema<T>, model: Model, draft?: Draft): T {
  const definition = definitionOf(schema);
  return readOrThrow(model, definition, layoutOf(definition, model.dialect).read, draft) as T;
}

/** The model behind a document that a caller passed. */
export function modelOf(document: Document): Model {
  const model = Document.modelOf(document);
  if (!model) throw errorOf('invalid-argument', 'expected a document from parse');
  return model;
}
