// Runs a typed write as one edit, and reads it back.
import { IniError } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { Refusal, ROOT } from '../access/typed-access.js';
import type { Definition, ValueIssue } from '../schema/index.js';
import { comparable, holdsSecret, issueOf, partsOf, toPlain, ValueContext } from '../schema/index.js';
import { firstDifference, isRecord, partAt } from '../schema/plain-data.js';
import { ReadContext, type WriteContext } from './contexts.js';
import { layoutOf, type Layout } from './layout/file-layout.js';
import { withLineAndExcerpt } from './read-or-throw.js';
import { Draft } from './update/draft.js';

/** Checks a value, makes the document hold it, and reads it back. All or nothing; gives whether the text changed. */
export function writeTyped(definition: Definition, value: unknown, context: WriteContext): boolean {
  const layout = layoutOf(definition, context.document.dialect);
  if (!context.draft && !context.isFresh && holdsForeign(definition)) {
    // What the file holds now spares a foreign schema's unchanged parts the way back.
    context.draft = new Draft();
    layout.read(Object.assign(new ReadContext(context.document), { draft: context.draft }));
  }
  const validation = new ValueContext();
  validation.earlier = context.draft;
  const expected = toPlain(definition, value, { exact: true }, validation);
  validation.throwIfFailed();
  return editOrThrow(definition, context, () => {
    layout.write(value, context);
    context.commentOutNow();
    verify(definition, expected, layout.read, context);
  });
}

/** Runs an edit, and reports a refusal with the path in the schema at which it came. */
export function editOrThrow(definition: Definition, context: WriteContext, action: () => void): boolean {
  const { document, editor } = context;
  let failure: ValueIssue | undefined;
  function noteFailure(): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { code, message, row } = error;
      const { path, secret } = context;
      failure = { code, message, path: [...path], row: row || context.row, secret, isAboutName: true };
      throw error;
    }
  }
  try {
    return editor.edit(noteFailure);
  } catch (error) {
    if (!failure) throw error;
    // Only now is the text as it was, so that the line and the excerpt are true.
    const isPlaced = failure.row > ROOT && document.has(failure.row);
    if (isPlaced) throw new IniError([withLineAndExcerpt(document, failure, holdsSecret(definition))]);
    throw new IniError([{ ...issueOf(failure), source: document.source }]);
  }
}

function holdsForeign(definition: Definition): boolean {
  return definition.shape.kind === 'foreign' || partsOf(definition).some(holdsForeign);
}

/** Reads the document back. This catches every value that the layout would confuse with another. */
export function verify(definition: Definition, expected: unknown, read: Layout['read'], context: WriteContext): void {
  const reading = new ReadContext(context.document);
  reading.ignoresUnknown = context.ignoresUnknown;
  reading.namesGiven = context.namesGiven;
  reading.resetsGiven = context.resetsGiven;
  const actual = read(reading);
  const [issue] = reading.issues;
  const path = issue?.path ?? firstDifference(expected, comparable(definition, actual));
  if (!path) return;
  context.path.push(...path);
  context.row = 0;
  if (issue && /^(?:wrong-case|unknown-|duplicate-)/.test(issue.code))
    throw new Refusal(issue.code, issue.message, issue.row);
  const found = issue ? null : partAt(comparable(definition, actual), path);
  throw new Refusal('unrepresentable', whyConfused(partAt(expected, path), found, context.document.dialect));
}

function whyConfused(written: unknown, read: unknown, { defaultSection }: Dialect): string {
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
