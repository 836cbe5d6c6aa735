// Runs a typed write as one edit.
import { IniError } from '../../error/index.js';
import { Refusal, ROOT } from '../access/typed-access.js';
import { holdsSecret, partsOf, type Definition } from '../schema/definition.js';
import { toPlain } from '../schema/to-plain.js';
import { issueOf, ValueContext, type ValueIssue } from '../schema/value-context.js';
import { ReadContext, type WriteContext } from './contexts.js';
import { layoutOf } from './layout/file-layout.js';
import { withLineAndExcerpt } from './read-or-throw.js';
import { Draft } from './update/draft.js';
import { verify } from './update/verify.js';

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
