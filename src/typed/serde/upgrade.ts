// The public function that brings a person's file up to date with a schema.
import type { CoreDocument } from '../../core/api/document.js';
import { NONE, Refusal } from '../access/typed-access.js';
import { definitionOf, isSameData, type Schema } from '../schema/index.js';
import { WriteContext } from './contexts.js';
import { layoutOf } from './layout/file-layout.js';
import { editOrThrow } from './write-typed.js';

/**
 * Adds each setting that a document lacks as a commented-out default under its description, replaces those that show
 * a former default, and renames aliases. It changes no value, and needs no valid file. On an empty
 * document it writes the sample file. It is all or nothing. Gives whether the text changed.
 */
export function upgrade(schema: Schema<unknown>, document: CoreDocument): boolean {
  const definition = definitionOf(schema);
  const context = Object.assign(new WriteContext(document), { docs: true });

  const layout = layoutOf(definition, context.document.dialect);
  const valueNow = (): { value: unknown } | undefined => context.tryRead(layout.read);
  const [before, again] = [valueNow(), valueNow()];
  // A default that is computed anew for each read leaves nothing to compare.
  const isComparable = before !== undefined && isSameData(before, again);

  return editOrThrow(definition, context, () => {
    layout.upgrade(context);
    context.commentOutNow();
    context.row = NONE;
    if (isComparable && !isSameData(before, valueNow()))
      throw new Refusal('unrepresentable', 'this upgrade would change what the file reads as');
  });
}
