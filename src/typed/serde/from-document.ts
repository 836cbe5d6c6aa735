// The public functions that read through a schema.
import { CoreDocument } from '../../core/api/document.js';
import { parse } from '../../core/api/parse.js';
import type { CoreParseOptions } from '../../core/model/types.js';
import { IniError, type Issue, type Result } from '../../error/index.js';
import { readerOf } from '../access/layered-reader.js';
import type { DocumentReader, Row } from '../access/typed-access.js';
import { definitionOf, holdsSecret, type Definition, type Schema, type ValueIssue } from '../schema/index.js';
import { ReadContext } from './contexts.js';
import { layoutOf } from './layout/file-layout.js';
import type { CoreReadOptions, ReadSettings } from './read-or-throw.js';
import { inFileOrder, readOrThrow, settingsOf, withLineAndExcerpt } from './read-or-throw.js';

type Layers = CoreDocument | readonly CoreDocument[];
type Strictness = Pick<CoreReadOptions, 'unknown'>;
type ValidateOptions = Partial<CoreParseOptions> & Tolerance;

/** What `validate` reads. */
export type Readable = string | Uint8Array | Layers;

/** What `validate` makes of a name that the schema does not have. */
export type Tolerance = { readonly unknown?: 'error' | 'warn' | 'ignore' | undefined };

/** Reads text through a schema. Throws one `IniError` with every issue. */
export function fromText<T>(schema: Schema<T>, text: string, options: CoreReadOptions): T {
  return fromDocument(schema, parse(text, options), options);
}

/** Reads bytes through a schema. Throws one `IniError` with every issue. */
export function fromBytes<T>(schema: Schema<T>, bytes: Uint8Array, options: CoreReadOptions): T {
  return fromDocument(schema, parse(bytes, options), options);
}

/**
 * Reads a document through a schema. Throws one `IniError` with every issue. Of several documents, a later one overrides
 * an earlier one key by key, and repeated sections as a whole; defaults apply last.
 */
export function fromDocument<T>(schema: Schema<T>, document: Layers, options: Strictness = {}): T {
  return readTyped(definitionOf(schema), readerOf(document), settingsOf(options)) as T;
}

/** Reads through a schema, and also gives a warning for each key and section that the schema does not name. */
export function validate<T>(
  schema: Schema<T>,
  input: Readable,
  options: Partial<CoreParseOptions> & { readonly unknown: 'warn' },
): Result<T> & { readonly warnings: readonly Issue[] };
/** Reads through a schema, and gives the error in place of throwing it. */
export function validate<T>(schema: Schema<T>, input: Readable, options?: ValidateOptions): Result<T>;
export function validate<T>(schema: Schema<T>, input: Readable, options: ValidateOptions = {}): Result<T> {
  // A misspelt option is the caller's mistake, and no verdict on the input.
  const { unknown } = Object(options) as typeof options;
  const noted = unknown === 'warn' ? new Map<Row, ValueIssue>() : undefined;
  const settings = settingsOf({ ...options, unknown: unknown === 'warn' ? undefined : unknown });
  let document: DocumentReader | undefined;
  const warnings = (): Issue[] =>
    document && noted ? placed(document, definitionOf(schema), [...noted.values()]) : [];
  const withWarnings = (result: Result<T>): Result<T> =>
    noted ? Object.assign(result, { warnings: warnings() }) : result;
  try {
    const isParsed = (given: Readable): given is Layers => given instanceof CoreDocument || Array.isArray(given);
    document = readerOf(isParsed(input) ? input : parse(input, options as CoreParseOptions));
    const value = readTyped(definitionOf(schema), document, noted ? { unknown: noted } : settings) as T;
    return withWarnings({ ok: true, value });
  } catch (error) {
    if (error instanceof IniError) return withWarnings({ ok: false, error });
    throw error;
  }
}

/** Throws for the names that a schema does not have, whatever else is wrong with the document. */
export function refuseUnknown(definition: Definition, document: DocumentReader): void {
  const noted = new Map<Row, ValueIssue>();
  layoutOf(definition, document.dialect).read(Object.assign(new ReadContext(document), { unknown: noted }));
  if (noted.size > 0) throw new IniError(placed(document, definition, [...noted.values()]));
}

function placed(document: DocumentReader, definition: Definition, issues: readonly ValueIssue[]): Issue[] {
  const all = issues.map((issue) => withLineAndExcerpt(document, issue, holdsSecret(definition)));
  return all.sort(inFileOrder(document));
}

/** The typed value of a document. */
export function readTyped(definition: Definition, document: DocumentReader, settings?: ReadSettings): unknown {
  return readOrThrow(document, definition, layoutOf(definition, document.dialect).read, settings);
}
