import { Document } from '../document/document.js';
import { commentOutEntries } from '../document/edit/comment-out.js';
import { edit } from '../document/edit/transaction.js';
import { markForNewFile } from '../document/input.js';
import type { Model } from '../document/model.js';
import { load } from '../document/parse.js';
import { obstacles } from '../document/report/diagnostics.js';
import { Refusal } from '../document/report/refusal.js';
import type { ParseOptions } from '../document/types.js';
import { errorOf, IniError } from '../error/ini-error.js';
import { checkOptions } from '../error/options.js';
import { firstDifference, isRecord } from '../schema/data.js';
import { holdsSecret, type Definition } from '../schema/definition.js';
import { issueOf, Run, type Finding } from '../schema/run.js';
import { definitionOf, type Given, type Schema } from '../schema/schema.js';
import { comparable, isSame, toPlain } from '../schema/to-plain.js';
import { ROOT } from '../syntax/tree.js';
import { Draft } from './draft.js';
import { layoutOf } from './layout/file.js';
import { placed } from './locate.js';
import { Reading, Writing, type Defaults } from './passes.js';
import { modelOf, readModel } from './read.js';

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
  const run = writing(model, options);
  run.defaults ??= 'write';
  run.isFresh = true;
  write(definitionOf(schema), value, run);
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
  const run = writing(model, options);
  if (typeof change !== 'function') {
    const faults = obstacles(model, holdsSecret(definition));
    if (faults.length > 0) throw new IniError(faults);
    return write(definition, change, run);
  }
  run.draft = new Draft();
  const draft = readModel(schema, model, run.draft);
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
  return write(definition, draft, run);
}

function writing(model: Model, options: UpdateOptions): Writing {
  const { defaults, docs = false } = checkOptions(options, ['defaults', 'docs']);
  if (![undefined, 'write', 'omit', 'comment'].includes(defaults))
    throw errorOf('invalid-argument', 'defaults must be write, omit or comment');
  return Object.assign(new Writing(model), { defaults, docs });
}

function write(definition: Definition, value: unknown, run: Writing): boolean {
  const { model } = run;
  const layout = layoutOf(definition, model.dialect);
  const validation = new Run();
  const expected = toPlain(definition, value, { exact: true }, validation);
  validation.throwIfFailed();

  let failure: Finding | undefined;
  try {
    return edit(model, undefined, () => {
      try {
        layout.write(run.draft?.restore(value) ?? value, run);
        for (const entries of run.toHide) commentOutEntries(model, entries);
        verify(definition, expected, layout.read, run);
      } catch (error) {
        if (error instanceof Refusal)
          failure = {
            code: error.code,
            message: error.message,
            path: [...run.path],
            node: error.node || run.node,
            secret: run.secret,
            isAboutName: true,
          };
        throw error;
      }
    });
  } catch (error) {
    if (!failure) throw error;
    const isPlaced = failure.node > ROOT && model.tree.isAttached(failure.node);
    throw new IniError([
      isPlaced ? placed(model, failure, holdsSecret(definition)) : { ...issueOf(failure), source: model.source },
    ]);
  }
}

/** Reads the document back. This catches every value that the layout would confuse with another. */
function verify(definition: Definition, expected: unknown, read: (run: Reading) => unknown, run: Writing): void {
  const reading = new Reading(run.model);
  const actual = read(reading);
  const [finding] = reading.findings;
  const path = finding?.path ?? firstDifference(expected, comparable(definition, actual));
  if (!path) return;
  run.path.push(...path);
  run.node = 0;
  if (finding && /^(?:wrong-case|unknown-|duplicate-)/.test(finding.code))
    throw new Refusal(finding.code, finding.message, finding.node);
  const at = (plain: unknown): unknown =>
    path.reduce((holder, step) => (Object(holder) as Record<string, unknown>)[step], plain);
  throw new Refusal(
    'unrepresentable',
    whyConfused(at(expected), finding ? null : at(comparable(definition, actual)), run.model),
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
