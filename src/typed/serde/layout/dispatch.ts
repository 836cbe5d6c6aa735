// Chooses the binding for each part of a schema.
import { NONE } from '../../access/typed-access.js';
import type { Definition } from '../../schema/index.js';
import { comparable, coreOf, decode, isChoice, isComment } from '../../schema/index.js';
import { isKey, isList, itemsOf, PAYLOAD_KEY } from '../../schema/index.js';
import { refuse, REMOVED, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { readShape } from '../text/value-text.js';
import { bindMixedSections } from './bind-array.js';
import { bindBlock } from './bind-block.js';
import { bindFamily } from './bind-family.js';
import { bindKey } from './bind-key.js';
import { bindNamedSection } from './bind-named-section.js';
import { bindKeyRecord } from './bind-record.js';
import { bindStruct } from './bind-struct.js';
import { bindChoice, bindTagged } from './bind-variant.js';
import { applyDefaultsAndChecks, withNoteOnDefault } from './defaults-and-checks.js';

/** Places a value under a name: as a key, a section, a block, or keys that start with the name. */
export function bindMember(definition: Definition, name: string, position: SchemaPosition): Binding {
  const shape = coreOf(definition);
  if (definition.fallback && shape === definition.shape && typeof comparable(definition, undefined) === 'symbol')
    refuse(position, 'its default is not one of its values');
  if (definition.flatten && !['struct', 'record', 'variant'].includes(shape.kind))
    refuse(position, 'only a struct, a record or a variant can be flattened');
  if (isComment(definition)) return bindComment(definition, position);
  if (itemsOf(definition).some(isComment)) refuse(position, 'a comment is a field of a section, and no item');
  if (isKey(definition)) return bindKey(definition, name, position);
  if (shape.kind === 'union') refuse(position, 'a union holds scalars only; use s.variant');
  if (isList(shape) && shape.separator !== undefined) refuse(position, 'only scalars can be joined by a separator');
  if (definition.flatten || isChoice(definition) || (position.sections && itemsOf(definition).some(isChoice)))
    return bindContents(definition, position);

  if (position.sections && shape.kind === 'record' && !isKey(shape.item))
    return applyDefaultsAndChecks(definition, bindFamily(shape, [name, ...definition.aliases], position));
  if (position.sections) return bindNamedSection(definition, name, position);
  const names = [name, ...definition.aliases].map((one) => position.prefix + one);
  const cure = 'move this to the top level, or give the inner list a separator';
  if (isList(shape)) refuse(position, `a section cannot hold repeated sections or lists of lists; ${cure}`);
  if (position.dialect.blocks && !position.isBlock)
    return applyDefaultsAndChecks(definition, bindBlock(definition, names, position));
  if (names.length > 1) refuse(position, 'keys named field.key cannot have an alias for the field; alias each key');
  const prefix = `${names[0]}.`;
  return withNoteOnDefault(definition, prefix, bindContents(definition, { ...position, prefix }));
}

/** Places what a value holds directly in a scope. */
export function bindContents(definition: Definition, position: SchemaPosition): Binding {
  if (isKey(definition)) return bindKey(definition, PAYLOAD_KEY, position);
  return applyDefaultsAndChecks(definition, bindShape(definition, position));
}

/** `bindContents` for a caller that applies the defaults, codecs and checks itself. */
export function bindShape(definition: Definition, position: SchemaPosition): Binding {
  const shape = coreOf(definition);
  if (shape.kind === 'struct') return bindStruct(shape, position);
  if (shape.kind === 'variant')
    return shape.tag === undefined ? bindChoice(shape, position) : bindTagged(shape, shape.tag, position);
  if (shape.kind === 'record' && isKey(shape.item)) return bindKeyRecord(shape, position);
  if (!position.sections) return refuse(position, 'a section cannot hold sections; move this to the top level');
  if (shape.kind === 'record') return bindFamily(shape, [], position);
  if (shape.kind === 'array' && isChoice(shape.item)) return bindMixedSections(shape, position);
  return refuse(position, 'this needs a name; make it a field of a struct');
}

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
