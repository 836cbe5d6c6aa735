// Ties a struct to its fields.
import { looksSecret } from '../../../error/index.js';
import { groupBy, Refusal } from '../../access/typed-access.js';
import type { Definition, Field, Literal, ShapeOf } from '../../schema/index.js';
import { comparable, fieldOf, isKey, isSame, isSameData, setField } from '../../schema/index.js';
import { REMOVED, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import { ReadContext, type WriteContext } from '../contexts.js';

/** Places each field of a struct under its own name. */
export function bindStruct({ fields, denyUnknown, variants }: ShapeOf<'struct'>, position: SchemaPosition): Binding {
  if (denyUnknown)
    for (const namespace of [position.keys, position.sections]) namespace?.strictPrefixes.push(position.prefix);
  const members = fields.map(({ name, key, definition }) => ({
    name,
    key,
    definition,
    isSecret: looksSecret(name) && isKey(definition),
    binding: position.dispatcher.bindMember(definition, key, { ...position, path: [...position.path, name] }),
  }));
  // What the other sections need depends on what they inherit.
  const isDefaults = ({ key }: { key: string }): number => Number(key === position.dialect.defaultSection);
  const writingOrder = members.toSorted((a, b) => isDefaults(b) - isDefaults(a));
  const has: Binding['has'] = (scope, context) => members.some(({ binding }) => binding.has(scope, context));
  const tagIn = (scope: Scope, tag: string, { document }: ReadContext): unknown => {
    const reading = Object.assign(new ReadContext(document), { unchecked: true });
    return reading.attempt(() => members.find(({ name }) => name === tag)?.binding.read(scope, reading))?.value;
  };

  /** A key that only another variant has is unknown to the one that the tags choose. */
  function checkOtherVariants(scope: Scope, context: ReadContext): void {
    const allowed = allowedVariants(variants ?? [], (tag) => tagIn(scope, tag, context)).flat();
    for (const { name, key } of allowed.length > 0 ? members : []) {
      if (allowed.some((field) => field.name === name)) continue;
      const [row] = position.keys.rowsOf(position.prefix + key, scope.keys);
      if (row) position.keys.reportUnknown(row, context, context.unknown, '; it belongs to another variant');
    }
  }

  return {
    has,
    read(scope, context) {
      if (variants && context.unknown) checkOtherVariants(scope, context);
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

      const given = Object(value) as Record<string, unknown>;
      const defaults =
        variants && value !== REMOVED ? sharedFields(allowedVariants(variants, (tag) => given[tag])) : undefined;
      for (const { name, definition, isSecret, binding } of writingOrder) {
        const field = value === REMOVED ? value : fieldOf(given, name);
        context.within(name, isSecret, () => {
          if (field === undefined && context.isLeftOut()) refuseReset(definition, binding, scope, context);
          context.variantDefault = isKey(definition) ? defaults?.get(name) : undefined;
          binding.write(scope, field, context, mustShow);
        });
      }
      context.variantDefault = undefined;
    },
    upgrade(scope, context) {
      const { givenDefault } = context;
      const given = (name: string): unknown => fieldOf(Object(givenDefault) as Record<string, unknown>, name);
      const possible =
        variants && sharedFields(allowedVariants(variants, (tag) => tagIn(scope, tag, context) ?? given(tag)));
      for (const { name, isSecret, binding } of members) {
        if (possible && !possible.has(name)) continue;
        context.givenDefault = given(name) ?? possible?.get(name);
        context.within(name, isSecret, () => binding.upgrade?.(scope, context));
      }
      context.givenDefault = givenDefault;
    },
  };
}

/** Refuses to take a field that was left out for its default, while the file gives it another value. */
function refuseReset(definition: Definition, binding: Binding, scope: Scope, context: WriteContext): void {
  if (comparable(definition, undefined) === undefined || !binding.has(scope, context)) return;
  const old = context.tryRead((reading) => ({ value: binding.read(scope, reading), row: reading.row }))?.value;
  const cure = 'to keep it, change a draft, and to reset it, pass undefined';
  const cause = 'the value leaves this out, and the file does not have its default';
  if (old && !isSame(definition, old.value, undefined))
    throw new Refusal('invalid-argument', `${cause}; ${cure}`, old.row);
}

type Variants = readonly (readonly Field[])[];

/** The variants that no tag rules out. */
function allowedVariants(variants: Variants, tagOf: (name: string) => unknown): Variants {
  const isAllowed = ({ name, definition: { shape } }: Field): boolean =>
    shape.kind !== 'enum' || [undefined, ...shape.values].includes(tagOf(name) as Literal);
  return variants.filter((fields) => fields.every(isAllowed));
}

/** The fields that each of some variants has, with the default on which they agree. */
function sharedFields(allowed: Variants): Map<string, unknown> {
  const shared = new Map<string, unknown>();
  for (const [name, namesakes] of groupBy(allowed.flat(), (field) => field.name)) {
    const [first, ...others] = namesakes.map(({ definition }) => definition.fallback?.value);
    if (namesakes.length === allowed.length)
      shared.set(name, others.every((other) => isSameData(other, first)) ? first : undefined);
  }
  return shared;
}
