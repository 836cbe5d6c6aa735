// Ties a struct to its fields.
import { looksSecret } from '../../error/secrets.js';
import type { ShapeOf } from '../../schema/definition.js';
import { isKey } from '../../schema/key-shapes.js';
import { fieldOf, setField } from '../../schema/plain-data.js';
import { REMOVED, type Binding, type SchemaPosition } from '../binding.js';

/** Places each field of a struct under its own name. */
export function bindStruct({ fields, denyUnknown }: ShapeOf<'struct'>, position: SchemaPosition): Binding {
  if (denyUnknown)
    for (const namespace of [position.keys, position.sections]) namespace?.strictPrefixes.push(position.prefix);
  const members = fields.map(({ name, key, definition }) => ({
    name,
    key,
    isSecret: looksSecret(name) && isKey(definition),
    binding: position.dispatcher.bindMember(definition, key, { ...position, path: [...position.path, name] }),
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
    upgrade(scope, context) {
      for (const { name, isSecret, binding } of members)
        context.within(name, isSecret, () => binding.upgrade?.(scope, context));
    },
  };
}
