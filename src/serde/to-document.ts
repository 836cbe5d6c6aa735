import { blockingDiagnostics } from '../document/check/diagnostics.js';
import { Document } from '../document/document.js';
import { commentOutEntries } from '../document/edit/comment-out.js';
import { load } from '../document/parse.js';
import { Refusal } from '../document/report/refusal.js';
import { markForNewFile } from '../document/state/input.js';
import type { Model } from '../document/state/model.js';
import type { ParseOptions } from '../document/types.js';
import { edit } from '../document/write/transaction.js';
import { errorOf, IniError } from '../error/ini-error.js';
import { checkOptions } from '../error/options.js';
import { type Definition, holdsSecret } from '../schema/definition.js';
import { firstDifference, isRecord } from '../schema/plain-data.js';
import { definitionOf, type Given, type Schema } from '../schema/schema.js';
import { comparable, isSame, toPlain } from '../schema/to-plain.js';
import { issueOf, ValueContext, type ValueIssue } from '../schema/value-context.js';
import { ROOT } from '../syntax/tree.js';
import { type Defaults, ReadContext, WriteContext } from './contexts.js';
import { modelOf, readModel } from './from-document.js';
import { layoutOf } from './layout/file-layout.js';
import { placed } from './read-or-throw.js';
import { Draft } from './update/draft.js';

/** The options of `update`. */
export interface UpdateOptions {
  /** What becomes of a field at its default. A new file writes it; `update` leaves it as it is, present or absent. */
  readonly defaults?: Defaults;
  /** Writes each `.describe()` text as a comment above a new key or section. */
  readonly docs?: boolean;
}

/** The options of the functions that write a new file. */
export interface WriteOptions extends UpdateOptions, Omit<ParseOptions, 'limits'> {}

/** Writes a value as a new document. */
export function toDocument<T>(schema: Schema<T>, value: Given<T>, options: WriteOptions = {}): Document {
  const model = load('', options);
  const context = writing(model, options);
  context.defaults ??= 'write';
  context.isFresh = true;
  write(definitionOf(schema), value, context);
  // Parsed again, so that `changed` and `edits` start from the text that was written.
  const text = model.text && markForNewFile(model.input, model.dialect) + model.text;
  return new Document(load(text, { ...options, limits: { bytes: Infinity, lines: Infinity } }));
}

/** Writes a value as the text of a new file. */
export function toText<T>(schema: Schema<T>, value: Given<T>, options?: WriteOptions): string {
  return toDocument(schema, value, options).toString();
}

/** Writes a value as the bytes of a new file. */
export function toBytes<T>(schema: Schema<T>, value: Given<T>, options?: WriteOptions): Uint8Array {
  return toDocument(schema, value, options).toBytes();
}

/**
 * Makes a document read as a value, and edits only what differs. `change` is the value, or a function that changes
 * a draft of the current one in place. It is all or nothing. Gives whether the text changed.
 */
export function update<T>(
  schema: Schema<T>,
  document: Document,
  change: Given<T> | ((draft: T) => unknown),
  options: UpdateOptions = {},
): boolean {
  const definition = definitionOf(schema);
  const model = modelOf(document);
  const context = writing(model, options);
  if (typeof change !== 'function') {
    const issues = blockingDiagnostics(model, holdsSecret(definition));
    if (issues.length > 0) throw new IniError(issues);
    return write(definition, change, context);
  }
  context.draft = new Draft();
  const draft = readModel(schema, model, context.draft);
  const result = (change as (draft: T) => unknown)(draft);
  if (result instanceof Promise) throw errorOf('invalid-argument', 'the function given to update must not be async');
  // A function such as `(draft) => draft.peers.pop()` gives a part of the value by accident, but hardly a whole new one.
  const isWhole =
    isRecord(result) &&
    isRecord(draft) &&
    Object.keys(draft).length > 0 &&
    Object.keys(draft).every((name) => name in result);
  if (
    isWhole &&
    typeof comparable(definition, result) !== 'symbol' &&
    !isSame(definition, result, draft) &&
    isSame(definition, draft, readModel(schema, model))
  ) {
    throw errorOf(
      'invalid-argument',
      'the function given to update must change its draft in place; to give a new value, pass that value',
    );
  }
  return write(definition, draft, context);
}

function writing(model: Model, options: UpdateOptions): WriteContext {
  const { defaults, docs = false } = checkOptions(options, ['defaults', 'docs']);
  if (![undefined, 'write', 'omit', 'comment'].includes(defaults))
    throw errorOf('invalid-argument', 'defaults must be write, omit or comment');
  return Object.assign(new WriteContext(model), { defaults, docs });
}

function write(definition: Definition, value: unknown, context: WriteContext): boolean {
  const { model } = context;
  const layout = layoutOf(definition, model.dialect);
  const validation = new ValueContext();
  const expected = toPlain(definition, value, { exact: true }, validation);
  validation.throwIfFailed();

  let failure: ValueIssue | undefined;
  try {
    return edit(model, undefined, () => {
      try {
        layout.write(context.draft?.restore(value) ?? value, context);
        for (const entries of context.toHide) commentOutEntries(model, entries);
        verify(definition, expected, layout.read, context);
      } catch (error) {
        if (error instanceof Refusal)
          failure = {
            code: error.code,
            message: error.message,
            path: [...context.path],
            row: error.row || context.row,
            secret: context.secret,
            isAboutName: true,
          };
        throw error;
      }
    });
  } catch (error) {
    if (!failure) throw error;
    const isPlaced = failure.row > ROOT && model.tree.isAttached(failure.row);
    throw new IniError([
      isPlaced ? placed(model, failure, holdsSecret(definition)) : { ...issueOf(failure), source: model.source },
    ]);
  }
}

/** Reads the document back. This catches every value that the layout would confuse with another. */
function verify(
  definition: Definition,
  expected: unknown,
  read: (context: ReadContext) => unknown,
  context: WriteContext,
): void {
  const reading = new ReadContext(context.model);
  const actual = read(reading);
  const [issue] = reading.issues;
  const path = issue?.path ?? firstDifference(expected, comparable(definition, actual));
  if (!path) return;
  context.path.push(...path);
  context.row = 0;
  if (issue && /^(?:wrong-case|unknown-|duplicate-)/.test(issue.code))
    throw new Refusal(issue.code, issue.message, issue.row);
  const at = (plain: unknown): unknown =>
    path.reduce((holder, step) => (Object(holder) as Record<string, unknown>)[step], plain);
  throw new Refusal(
    'unrepresentable',
    whyConfused(at(expected), issue ? null : at(comparable(definition, actual)), context.model),
  );
}

function whyConfused(written: unknown, read: unknown, { dialect }: Model): string {
  const { defaultSection } = dialect;
  if (written === undefined && defaultSection)
    return `this cannot be absent while [${defaultSection}] gives it a value`;
  if (typeof written === 'object' && written && Object.keys(written).length === 0)
    return 'in a file, this empty value cannot be told from an absent one';
  if (Array.isArray(written) && Array.isArray(read))
    return 'this would be read back with other items; an item cannot be empty or hold the separator';
  if (isRecord(written) && read === undefined)
    return 'this would leave no line in the file, and be read back as absent';
  return 'this would be read back as another value: an earlier option of a union would take it, or it would lose the blanks at its edge';
}
