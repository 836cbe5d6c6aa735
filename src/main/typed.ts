// The typed layer, as the main entry offers it: the functions that parse take dialects and encodings by their names.
import * as typed from '../typed/index.js';
import { requireModel } from '../core/api/document.js';
import type { Issue, Result } from '../error/index.js';
import type { Schema, Writable } from '../typed/schema/schema.js';
import type { Readable, Tolerance } from '../typed/serde/from-document.js';
import type { CoreReadOptions } from '../typed/serde/read-or-throw.js';
import type { UpdateOptions } from '../typed/serde/to-document.js';
import type { Sink, Source } from '../typed/stream/whole-stream.js';
import { Document } from './document.js';
import { resolveOptions, type ParseOptions } from './resolve-options.js';

export { fromDocument, fromValue, toValue, update, upgrade } from '../typed/index.js';
export { describe, s, toJsonSchema, toMarkdown } from '../typed/index.js';

/** The options of the functions that read through a schema. */
export interface ReadOptions extends ParseOptions, Pick<CoreReadOptions, 'unknown'> {}

/** The options of the functions that write a new file. */
export interface WriteOptions extends UpdateOptions, Omit<ParseOptions, 'limits'> {}

/** Reads text through a schema. Throws one `IniError` with every issue. */
export function fromText<T>(schema: Schema<T>, text: string, options: ReadOptions = {}): T {
  return typed.fromText(schema, text, resolveOptions(options));
}

/** Reads bytes through a schema. Throws one `IniError` with every issue. */
export function fromBytes<T>(schema: Schema<T>, bytes: Uint8Array, options: ReadOptions = {}): T {
  return typed.fromBytes(schema, bytes, resolveOptions(options));
}

type ValidateOptions = ParseOptions & Tolerance;

/** Reads through a schema, and also gives a warning for each key and section that the schema does not name. */
export function validate<T>(
  schema: Schema<T>,
  input: Readable,
  options: ParseOptions & { readonly unknown: 'warn' },
): Result<T> & { readonly warnings: readonly Issue[] };
/** Reads through a schema, and gives the error in place of throwing it. */
export function validate<T>(schema: Schema<T>, input: Readable, options?: ValidateOptions): Result<T>;
export function validate<T>(schema: Schema<T>, input: Readable, options: ValidateOptions = {}): Result<T> {
  return typed.validate(schema, input, resolveOptions(options));
}

/** Reads a whole stream through a schema. It stops reading as soon as the stream is past `limits.bytes`. */
export async function fromStream<T>(schema: Schema<T>, source: Source, options: ReadOptions = {}): Promise<T> {
  return typed.fromStream(schema, source, resolveOptions(options));
}

/** Reads each section of a stream through the schema of one section, in memory that does not grow with the stream. */
export async function* streamSections<T>(
  schema: Schema<T>,
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<{ name: string; value: T }, void> {
  yield* typed.streamSections(schema, source, resolveOptions(options));
}

/** Writes a value as a new document. */
export function toDocument<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options: WriteOptions = {},
): Document {
  return new Document(requireModel(typed.toDocument(schema, value, resolveOptions(options))));
}

/** Writes a value as the text of a new file. */
export function toText<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options?: WriteOptions,
): string {
  return toDocument(schema, value, options).toString();
}

/** Writes a value as the bytes of a new file. */
export function toBytes<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options?: WriteOptions,
): Uint8Array {
  return toDocument(schema, value, options).toBytes();
}

/** Writes a value to a stream, no faster than it is taken, and ends the stream unless `end` is `false`. An invalid value writes nothing. */
export async function toStream<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  sink: Sink,
  options: WriteOptions & { readonly end?: boolean | undefined } = {},
): Promise<void> {
  return typed.toStream(schema, value, sink, resolveOptions(options));
}
