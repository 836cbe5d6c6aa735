import { writeComment } from '../../document/edit/comment-edits.js';
import { removeEntry } from '../../document/edit/entry-edits.js';
import { Refusal } from '../../document/report/refusal.js';
import { looksSecret } from '../../error/secrets.js';
import { isScalar } from '../../schema/check-scalar.js';
import { coreOf, type Definition, type ShapeOf } from '../../schema/definition.js';
import { isKey, itemsOf, PAYLOAD_KEY } from '../../schema/key-shapes.js';
import { fieldOf, setField } from '../../schema/plain-data.js';
import { comparable } from '../../schema/to-plain.js';
import type { ReadContext } from '../contexts.js';
import { isRepeated, plainText, readKey, reportRepeat, winnerOf } from '../key/read-key.js';
import { writeKey } from '../key/write-key.js';
import { readShape } from '../text/value-text.js';
import { bindMixedSections } from './bind-array.js';
import { bindKeyRecord, bindSectionRecord } from './bind-record.js';
import { bindNamedSection } from './bind-section.js';
import { bindChoice, bindTagged } from './bind-variant.js';
import {
  applyDefaultsAndChecks,
  type Binding,
  refuse,
  REMOVED,
  reserveNames,
  rowsAt,
  type SchemaPosition,
  type Scope,
} from './binding.js';
import { checkScope, innerPosition } from './scope.js';

/** Places a value under a name: as a key, a section, a block, or keys that start with the name. */
export function bindMember(definition: Definition, name: string, position: SchemaPosition): Binding {
  const shape = coreOf(definition);
  if (definition.fallback && shape === definition.shape && typeof comparable(definition, undefined) === 'symbol')
    refuse(position, 'its default is not one of its values');
  if (definition.flatten && !['struct', 'record', 'variant'].includes(shape.kind))
    refuse(position, 'only a struct, a record or a variant can be flattened');
  if (isKey(definition)) return bindKey(definition, name, position);
  if (shape.kind === 'union') refuse(position, 'a union holds scalars only; use s.variant');
  if ((shape.kind === 'array' || shape.kind === 'tuple') && shape.separator !== undefined)
    refuse(position, 'only scalars can be joined by a separator');
  if (definition.flatten || isChoice(definition) || (position.sections && itemsOf(definition).some(isChoice)))
    return bindContents(definition, position);

  if (position.sections) {
    const isFamily = shape.kind === 'record' && !isKey(shape.item);
    return isFamily
      ? applyDefaultsAndChecks(definition, bindSectionRecord(shape, [name, ...definition.aliases], position))
      : bindNamedSection(definition, name, position);
  }
  const names = [name, ...definition.aliases].map((one) => position.prefix + one);
  if (shape.kind === 'array' || shape.kind === 'tuple')
    refuse(
      position,
      'a section cannot hold repeated sections or lists of lists; move this to the top level, or give the inner list a separator',
    );
  if (position.dialect.scanning.blocks && !position.isBlock)
    return applyDefaultsAndChecks(definition, bindBlock(definition, names, position));
  if (names.length > 1) refuse(position, 'keys named field.key cannot have an alias for the field; alias each key');
  return bindContents(definition, { ...position, prefix: `${names[0]}.` });
}

/** Places what a value holds directly in a scope. */
export function bindContents(definition: Definition, position: SchemaPosition): Binding {
  return isKey(definition)
    ? bindKey(definition, PAYLOAD_KEY, position)
    : applyDefaultsAndChecks(definition, bindBareContents(definition, position));
}

/** `bindContents` for a caller that applies the defaults, codecs and checks itself. */
export function bindBareContents(definition: Definition, position: SchemaPosition): Binding {
  const shape = coreOf(definition);
  if (shape.kind === 'struct') return bindStruct(shape, position);
  if (shape.kind === 'variant')
    return shape.tag === undefined ? bindChoice(shape, position) : bindTagged(shape, shape.tag, position);
  if (shape.kind === 'record' && isKey(shape.item)) return bindKeyRecord(shape, position);
  if (!position.sections) return refuse(position, 'a section cannot hold sections; move this to the top level');
  if (shape.kind === 'record') return bindSectionRecord(shape, [], position);
  return shape.kind === 'array' && isChoice(shape.item)
    ? bindMixedSections(shape, position)
    : refuse(position, 'this needs a name; make it a field of a struct');
}

/** Whether a value is a variant whose case is the name of its key or section. */
export function isChoice(definition: Definition): boolean {
  const shape = coreOf(definition);
  return shape.kind === 'variant' && shape.tag === undefined;
}

/** Places a value in one key, or in its repeats. */
export function bindKey(definition: Definition, key: string, position: SchemaPosition): Binding {
  const { listSuffix } = position.dialect.naming;
  const plain = [key, ...definition.aliases].map((name) => position.prefix + name);
  const names =
    listSuffix && isRepeated(coreOf(definition)) ? [...plain.map((name) => name + listSuffix), ...plain] : plain;
  const slots = reserveNames(position, position.keys, names);
  const [name = key] = names;
  const marked = names.some(looksSecret) ? { ...definition, secret: true } : definition;
  // Most keys are a scalar on one plain line, and need none of the general way's steps.
  const isSimple =
    isScalar(coreOf(marked)) && coreOf(marked) === marked.shape && !marked.secret && marked.checks.length === 0;
  return {
    has: (scope) => rowsAt(scope.keys, slots).length > 0,
    read(scope, context) {
      const rows = rowsAt(scope.keys, slots);
      const row = rows[0] ?? 0;
      const text = isSimple && rows.length === 1 ? plainText(row, context) : undefined;
      if (text === undefined) return readKey(marked, { scope, name, rows }, context);
      context.visit(row);
      return readShape(marked.shape, text, context);
    },
    write: (scope, value, context, needed) =>
      writeKey(marked, { scope, name, rows: rowsAt(scope.keys, slots) }, value, context, needed),
  };
}

function bindStruct({ fields, denyUnknown }: ShapeOf<'struct'>, position: SchemaPosition): Binding {
  if (denyUnknown)
    for (const namespace of [position.keys, position.sections]) namespace?.strictPrefixes.push(position.prefix);
  const members = fields.map(({ name, key, definition }) => ({
    name,
    key,
    isSecret: looksSecret(name) && isKey(definition),
    binding: bindMember(definition, key, { ...position, path: [...position.path, name] }),
  }));
  // What the other sections need depends on what they inherit.
  const isDefaults = ({ key }: { key: string }): number => Number(key === position.dialect.defaultSection);
  const writingOrder = members.toSorted((a, b) => isDefaults(b) - isDefaults(a));
  const has: Binding['has'] = (scope, context) => members.some(({ binding }) => binding.has(scope, context));
  return {
    has,
    read(scope, context) {
      const struct = {};
      const { row, secret, path } = context;
      // The hot loop of a typed read, which is why it does without `within`.
      for (const { name, isSecret, binding } of members) {
        path.push(name);
        context.secret = secret || isSecret;
        setField(struct, name, binding.read(scope, context));
        path.pop();
      }
      context.secret = secret;
      context.row = row;
      return struct;
    },
    write(scope, value, context, needed) {
      const mustShow = needed && (context.defaults !== undefined || !has(scope, context));
      for (const { name, isSecret, binding } of writingOrder) {
        const field = value === REMOVED ? value : fieldOf(value as Record<string, unknown>, name);
        context.within(name, isSecret, () => binding.write(scope, field, context, mustShow));
      }
    },
  };
}

function bindBlock(definition: Definition, names: readonly string[], outer: SchemaPosition): Binding {
  const slots = reserveNames(outer, outer.keys, names);
  const position = innerPosition(outer, true);
  const contents = bindBareContents(definition, position);
  const entryIn = (scope: Scope, context: ReadContext): number => winnerOf(rowsAt(scope.keys, slots), context);
  const scopeOf = (scope: Scope, entry: number, context: ReadContext): Scope => {
    const block = entry ? context.model.names.of(entry) : names[0];
    return { ...scope, block, keys: position.keys.sortNames(context, entry ? [entry] : []) };
  };
  return {
    has: (scope, context) => entryIn(scope, context) > 0,
    read(outerScope, context) {
      const [first = 0, second] = rowsAt(outerScope.keys, slots);
      if (second && context.model.names.folded(first) !== context.model.names.folded(second))
        return reportRepeat(first, second, context);
      const entry = entryIn(outerScope, context);
      if (entry) context.visit(entry);
      if (entry && context.model.tree.raw(entry) !== '')
        return context.fail('invalid-value', 'expected a block of indented keys, found a value');
      const scope = scopeOf(outerScope, entry, context);
      checkScope(position, scope, context);
      return contents.read(scope, context);
    },
    write(scope, value, context, needed) {
      const entry = entryIn(scope, context);
      if (entry && context.model.tree.raw(entry) !== '')
        throw new Refusal('invalid-value', 'this key has a value, so it is no block; delete it first', entry);
      const isOwn = scope.headers.includes(context.model.tree.parent(entry));
      if (value === REMOVED) return isOwn ? removeEntry(context.model, entry, false) : undefined;
      contents.write(scopeOf(scope, entry, context), value, context, needed);
      const added = context.docs && !entry && context.model.lookup.own(scope.headers.at(-1) ?? 0, names[0] ?? '');
      if (added && definition.description) writeComment(context.model, added, definition.description);
    },
  };
}
