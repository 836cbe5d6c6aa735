// Turns plain data into a typed value.
import { isBytes } from '../../encoding/encoding.js';
import { didYouMean, quote } from '../../error/index.js';
import { parseBytes } from './byte-text.js';
import { checkScalar, expectationOf, isScalar } from './check-scalar.js';
import { decode, firstOption } from './decode.js';
import type { BareShape, Definition, Literal, Scalar, ShapeOf } from './definition.js';
import { isSecretField, mayBeAbsent } from './definition.js';
import { fieldOf, isRecord } from './plain-data.js';
import { holdsNull, type PlainAlready, type PlainOptions } from './to-plain.js';
import type { ValueContext } from './value-context.js';

/** Checks plain data and turns it into a typed value. */
export function fromPlain(definition: Definition, plain: unknown, form: PlainOptions, context: ValueContext): unknown {
  return decode(definition, context, plain !== undefined, (shape) => shapeFromPlain(shape, plain, form, context));
}

/** Undoes `toSlot`. */
export function fromSlot(definition: Definition, slot: unknown, form: PlainOptions, context: ValueContext): unknown {
  if (!mayBeAbsent(definition)) return fromPlain(definition, slot, form, context);
  const plain: unknown = holdsNull(definition) && Array.isArray(slot) ? slot[0] : (slot ?? undefined);
  return fromPlain(definition, plain, form, context);
}

function shapeFromPlain(shape: BareShape, plain: unknown, form: PlainOptions, context: ValueContext): unknown {
  const slot = (definition: Definition, item: unknown, name: string | number): unknown =>
    context.within(name, false, () => fromSlot(definition, item, form, context));
  if (plain === undefined && (isScalar(shape) || shape.kind === 'tuple' || shape.kind === 'variant'))
    return context.fail('missing-key', `missing; expected ${expectationOf(shape)}`);
  switch (shape.kind) {
    case 'union':
      return firstOption(shape, context, plain, (option) => fromPlain(option, plain, form, context));
    case 'array':
      if (plain === undefined) return [];
      if (!Array.isArray(plain)) return context.expect('an array', plain);
      return Array.from(plain, (item, index) => slot(shape.item, item, index));
    case 'tuple':
      if (!Array.isArray(plain) || plain.length !== shape.items.length)
        return context.expect(expectationOf(shape), plain);
      return shape.items.map((item, index) => slot(item, plain[index], index));
    case 'record': {
      if (plain !== undefined && !isRecord(plain)) return context.expect('a plain object', plain);
      const record = {};
      for (const [name, item] of Object.entries(plain ?? {}))
        context.fill(record, name, isSecretField(name, shape.item), () => fromPlain(shape.item, item, form, context));
      return record;
    }
    case 'struct':
      return structFromPlain(shape, plain, form, context);
    case 'variant': {
      if (!isRecord(plain)) return context.expect('an object with type and value', plain);
      const values = shape.cases.map(({ name }, index) => (form.variants === 'index' ? index : name));
      const chosen = shape.cases[values.findIndex((value) => value === plain.type)];
      const types = { kind: 'enum', type: 'enum', values } as const;
      if (!chosen) return context.within('type', false, () => checkScalar(types, plain.type, context));
      return { type: chosen.name, value: slot(chosen.definition, plain.value, 'value') };
    }
    default:
      return checkScalar(shape, scalarFromPlain(shape, plain), context, plain);
  }
}

function structFromPlain(shape: ShapeOf<'struct'>, plain: unknown, form: PlainOptions, context: ValueContext): unknown {
  const { fields, denyUnknown } = shape;
  const items = form.structs === 'tuple' && Array.isArray(plain) ? plain : undefined;
  if (form.structs === 'tuple' && plain !== undefined && items?.length !== fields.length)
    return context.expect(`an array of ${fields.length} fields`, plain);
  const given = items || plain === undefined ? {} : plain;
  if (!isRecord(given)) return context.expect('an object', plain);

  const struct = {};
  for (const [index, { name, definition }] of fields.entries()) {
    const [read, field] = items ? [fromSlot, items[index] as unknown] : [fromPlain, fieldOf(given, name)];
    context.fill(struct, name, isSecretField(name, definition), () => read(definition, field, form, context));
  }
  const names = fields.map(({ name }) => name);
  for (const name of denyUnknown ? Object.keys(given).filter((one) => !names.includes(one)) : []) {
    const message = `there is no field ${quote(name)}${didYouMean(name, names)}`;
    context.within(name, false, () => context.fail('unknown-key', message));
  }
  return struct;
}

/** Both forms are taken whatever the options, since codecs differ in what they give for 64 bits. */
function scalarFromPlain(shape: Scalar, plain: unknown): unknown {
  switch (shape.kind) {
    case 'bytes':
      if (typeof plain === 'string') return parseBytes(plain, shape.as);
      return isBytes(plain) ? new Uint8Array(plain) : plain;
    case 'enum':
      if (shape.values.includes(plain as Literal)) return plain;
      return shape.values.find((value) => typeof value === 'bigint' && String(value) === String(plain));
    case 'integer': {
      if (!shape.big) return typeof plain === 'bigint' ? Number(plain) : plain;
      const isInteger =
        typeof plain === 'string' ? /^(?:0|-?[1-9]\d{0,9999})$/.test(plain) : Number.isSafeInteger(plain);
      return isInteger ? BigInt(plain as string | number) : plain;
    }
    default:
      shape satisfies PlainAlready;
      return plain;
  }
}
