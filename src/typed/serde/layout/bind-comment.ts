// Ties a field to the comment of its section.
import { NONE } from '../../access/typed-access.js';
import { decode, type Definition } from '../../schema/index.js';
import { refuse, REMOVED, type Binding, type ReadContext, type SchemaPosition, type Scope } from '../binding.js';
import { readShape } from '../text/value-text.js';

/** Places a text in the comment above a section's header. */
export function bindComment(definition: Definition, position: SchemaPosition): Binding {
  if (position.isBlock || position.taken.has('comment'))
    refuse(position, 'a section has one comment, and a block has none');
  position.taken.add('comment');
  const commentIn = ({ headers }: Scope, { document }: ReadContext): string | undefined => {
    const texts = document.byLayer(headers).map(([header]) => (header ? document.comment(header) : undefined));
    return texts.findLast((text) => text !== undefined);
  };

  return {
    // A comment alone does not make a flattened struct present.
    has: () => false,
    read(scope, context) {
      const text = commentIn(scope, context);
      context.visit(scope.headers[0] ?? NONE);
      return decode(definition, context, text !== undefined, (shape) => readShape(shape, text ?? '', context));
    },
    write(scope, value, context) {
      const text = value === REMOVED ? undefined : (context.withoutCodecs(definition, value)[1] as string | undefined);
      if (value !== REMOVED && text !== commentIn(scope, context))
        context.editor.writeComment(scope.headers[0] ?? scope.open(), text);
    },
  };
}
