// The public functions that write through a schema.
import type { CoreDocument } from '../../core/api/document.js';
import { parse } from '../../core/api/parse.js';
import type { CoreParseOptions } from '../../core/model/types.js';
import { checkOptions, IniError, invalidArgument } from '../../error/index.js';
import type { Definition, Schema, Writable } from '../schema/index.js';
import { comparable, definitionOf, holdsSecret, isRecord, isSame } from '../schema/index.js';
import { WriteContext, type Defaults } from './contexts.js';
import { readTyped, refuseUnknown } from './from-document.js';
import { settingsOf, type CoreReadOptions } from './read-or-throw.js';
import { Draft } from './update/draft.js';
import { writeTyped } from './write-typed.js';

/** The options of `update`. */
export interface UpdateOptions {
  /** What becomes of a field at its default. A new file writes it; `update` leaves it as it is, present or absent. */
  readonly defaults?: Defaults | undefined;
  /** Writes each `.describe()` text as a comment above a new key or section. */
  readonly docs?: boolean | undefined;
}

/** The options of the functions that write a new file. */
export interface CoreWriteOptions extends UpdateOptions, Omit<CoreParseOptions, 'limits'> {}

/** Writes a value as a new document. */
export function toDocument<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options: CoreWriteOptions,
): CoreDocument {
  const context = writeContextFor(parse('', options), options);
  context.defaults ??= 'write';
  context.isFresh = true;
  writeTyped(definitionOf(schema), value, context);
  // Parsed again, so that `changed` and `edits` start from the text that was written.
  return parse(context.editor.newFileText(), { ...options, limits: { bytes: Infinity, lines: Infinity } });
}

/** Writes a value as the text of a new file. */
export function toText<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options: CoreWriteOptions,
): string {
  return toDocument(schema, value, options).toString();
}

/** Writes a value as the bytes of a new file. */
export function toBytes<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options: CoreWriteOptions,
): Uint8Array {
  return toDocument(schema, value, options).toBytes();
}

/**
 * Makes a document read as a value, and edits only what differs. `change` is the value, or a function that changes
 * a draft of the current one in place. It is all or nothing. Gives whether the text changed.
 */
export function update<T, Input = unknown>(
  schema: Schema<T, Input>,
  document: CoreDocument,
  change: Writable<T, Input> | ((draft: T) => unknown),
  options: UpdateOptions & Pick<CoreReadOptions, 'unknown'> = {},
): boolean {
  const definition = definitionOf(schema);
  const context = writeContextFor(document, options);
  const { unknown } = settingsOf({ unknown: options.unknown });
  context.ignoresUnknown = unknown === 'ignore';
  if (unknown === 'error') refuseUnknown(definition, context.document);
  if (typeof change === 'function')
    return writeTyped(definition, changedDraft(definition, change as Change, context), context);
  const issues = context.document.blockingDiagnostics(holdsSecret(definition));
  if (issues.length > 0) throw new IniError(issues);
  context.givenValue = change;
  return writeTyped(definition, change, context);
}

type Change = (draft: unknown) => unknown;

/** Reads the document, and lets the caller's function change what was read. */
function changedDraft(definition: Definition, change: Change, context: WriteContext): unknown {
  context.draft = new Draft();
  const unknown = context.ignoresUnknown ? 'ignore' : undefined;
  const draft = readTyped(definition, context.document, { draft: context.draft, unknown });
  const result = change(draft);
  if (result instanceof Promise) throw invalidArgument('the function given to update must not be async');
  const readAgain = (): unknown => readTyped(definition, context.document, { unknown: 'ignore' });
  if (!isReplacement(definition, result, draft) || !isSame(definition, draft, readAgain())) return draft;
  const cause = 'the function given to update must change its draft in place';
  throw invalidArgument(`${cause}; to give a new value, pass that value`);
}

/** A function such as `(draft) => draft.peers.pop()` gives a part of the value by accident, but hardly a whole new one. */
function isReplacement(definition: Definition, result: unknown, draft: unknown): boolean {
  const names = isRecord(draft) ? Object.keys(draft) : [];
  const isWhole = isRecord(result) && names.length > 0 && names.every((name) => name in result);
  return isWhole && typeof comparable(definition, result) !== 'symbol' && !isSame(definition, result, draft);
}

function writeContextFor(document: CoreDocument, options: UpdateOptions): WriteContext {
  const { defaults, docs = false } = checkOptions(options, ['defaults', 'docs']);
  if (![undefined, 'write', 'omit', 'comment'].includes(defaults))
    throw invalidArgument('defaults must be write, omit or comment');
  return Object.assign(new WriteContext(document), { defaults, docs });
}
