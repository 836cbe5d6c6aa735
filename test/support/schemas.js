import fc from 'fast-check';
import { s } from '../../src/index.ts';
import { awkwardText } from './files.js';

// Each generator gives `{ schema, values }`: a schema, and a generator of its values.
const kind = (schema, values) => fc.constant({ schema, values });
const word = fc.constantFrom('a', 'b2', 'Word', 'x-y', 'né');
const integer = (bits, signed) =>
  fc.bigInt({ min: signed ? -(2n ** BigInt(bits - 1)) : 0n, max: 2n ** BigInt(bits - (signed ? 1 : 0)) - 1n });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((number) => !Object.is(number, -0));
const date = s.codec(s.string(), { decode: (text) => new Date(text), encode: (value) => value.toISOString() });

const plainScalar = fc.oneof(
  kind(s.string(), word),
  kind(s.char(), fc.constantFrom('x', 'é', '😀')),
  kind(s.boolean(), fc.boolean()),
  kind(s.number(), finite),
  kind(
    s.f32(),
    fc.float({ noNaN: true, noDefaultInfinity: true }).filter((number) => !Object.is(number, -0)),
  ),
  kind(s.integer(), fc.maxSafeInteger()),
  kind(s.bigint(), fc.bigInt()),
  fc.tuple(fc.constantFrom(8, 16, 32, 64, 128), fc.boolean()).map(([bits, signed]) => ({
    schema: s[`${signed ? 'i' : 'u'}${bits}`](),
    values: integer(bits, signed).map(bits > 32 ? BigInt : Number),
  })),
  fc
    .constantFrom('hex', 'base64')
    .map((as) => ({ schema: s.bytes({ as }), values: fc.uint8Array({ minLength: 1, maxLength: 5 }) })),
  kind(s.enum(['red', 'green', 3]), fc.constantFrom('red', 'green', 3)),
  kind(s.literal('only'), fc.constant('only')),
  kind(s.union([s.u8(), s.boolean(), s.string()]), fc.oneof(fc.nat(255), fc.constantFrom('auto', 'max'))),
  kind(date, fc.date({ noInvalidDate: true })),
);

const objectOf = (entries) =>
  fc
    .tuple(...entries.map(([, values]) => values))
    .map((values) =>
      Object.fromEntries(
        entries.map(([name], index) => [name, values[index]]).filter(([, value]) => value !== undefined),
      ),
    );
const optional = ({ schema, values }) => ({
  schema: schema.optional(),
  values: fc.option(values, { nil: undefined, freq: 3 }),
});
const arrayOf =
  (options) =>
  ({ schema, values }) => ({ schema: s.array(schema, options), values: fc.array(values, { maxLength: 3 }) });
const recordOf =
  (...keys) =>
  ({ schema, values }) => ({
    schema: s.record(schema),
    values: fc.dictionary(fc.constantFrom(...keys), values, { maxKeys: 3, noNullPrototype: true }),
  });
const tupleOf = (options) => (items) => ({
  schema: s.tuple(
    items.map(({ schema }) => schema),
    options,
  ),
  values: fc.tuple(...items.map(({ values }) => values)),
});
const flattened = ({ schema, values }) => ({ schema: schema.flatten(), values });

const defaulted = (kinds) =>
  kinds.chain(({ schema, values }) =>
    values.map((value) => ({ schema: schema.default(value), values: fc.oneof(fc.constant(value), values) })),
  );

function structOf(member, prefix) {
  const fields = fc.tuple(
    fc.array(member, { minLength: 1, maxLength: 4 }),
    fc.constantFrom(undefined, 'kebab-case', 'PascalCase'),
    fc.boolean(),
  );
  return fields.map(([members, renameAll, denyUnknown]) => {
    const named = members.map((field, index) => [
      `${prefix}Field${index}`,
      typeof field === 'function' ? field(`${prefix}${index}`) : field,
    ]);
    const schema = s.struct(
      Object.fromEntries(named.map(([name, field]) => [name, field.schema.describe(`About ${name}`)])),
      { renameAll, denyUnknown },
    );
    return { schema, values: objectOf(named.map(([name, field]) => [name, field.values])) };
  });
}

/** The names of the cases depend on the field, so that two variants in one scope do not collide. */
const variantOf = (options) => (payloads) => (id) => ({
  schema: s.variant(Object.fromEntries(payloads.map(({ schema }, index) => [`Case${id}x${index}`, schema])), options),
  values: fc.oneof(
    ...payloads.map(({ values }, index) => values.map((value) => ({ type: `Case${id}x${index}`, value }))),
  ),
});

/**
 * Schemas of whole files. With `awkward`, they include values that a file may be unable to hold; without,
 * the `ini` dialect can hold every one.
 */
export function fileSchemas(awkward) {
  const scalar = awkward
    ? fc.oneof(
        plainScalar,
        kind(
          s.string(),
          awkwardText().filter((text) => text.isWellFormed()),
        ),
      )
    : plainScalar;
  const unit = kind(s.unit(), fc.constant(null));
  const list = fc.oneof(
    fc
      .tuple(scalar, fc.constantFrom(undefined, ',', ', ', ' ', '|'))
      .map(([item, separator]) => arrayOf({ separator })(item)),
    fc
      .tuple(fc.array(scalar, { minLength: 1, maxLength: 3 }), fc.constantFrom(undefined, ','))
      .map(([items, separator]) => tupleOf({ separator })(items)),
    fc
      .array(scalar, { minLength: 2, maxLength: 2 })
      .map(tupleOf({ separator: ',' }))
      .map(arrayOf()),
  );
  const key = fc.oneof(
    { arbitrary: scalar, weight: 3 },
    scalar.map(optional),
    defaulted(scalar),
    unit.map(optional),
    list,
    ...(awkward ? [list.map(optional), defaulted(list)] : []),
  );
  const payloads = (struct) =>
    fc.array(
      fc.oneof(unit, scalar, fc.array(scalar, { minLength: 1, maxLength: 2 }).map(tupleOf({ separator: ',' })), struct),
      { minLength: 1, maxLength: 3 },
    );
  const filled = (prefix) => structOf(fc.oneof(scalar, defaulted(scalar)), prefix);
  const inner = fc.oneof(
    { arbitrary: key, weight: 8 },
    structOf(key, 'deep'),
    filled('deep').map(optional),
    scalar.map(recordOf('p', 'q')),
    payloads(filled('in')).map(variantOf()),
    payloads(filled('in')).map(variantOf({ tag: 'kind' })),
    scalar.map(
      (one) => (id) =>
        flattened({ schema: s.struct({ [`flat${id}`]: one.schema }), values: objectOf([[`flat${id}`, one.values]]) }),
    ),
  );
  const section = structOf(inner, 'own');
  const member = fc.oneof(
    { arbitrary: section, weight: 3 },
    key,
    section.map(optional),
    defaulted(section),
    section.map(arrayOf()),
    section.map(recordOf('one', 'two words', 'x.y')),
    fc
      .oneof(
        scalar,
        scalar.map((item) => tupleOf()([item, item])),
      )
      .map(recordOf('p', 'q', 'Long-Name')),
    payloads(section).map(variantOf()),
    payloads(filled('in')).map(variantOf({ tag: 'kind' })),
    payloads(filled('in')).map((cases) => (id) => arrayOf()(variantOf()(cases)(id))),
  );
  return fc.oneof({ arbitrary: structOf(member, 'top'), weight: 8 }, section.map(recordOf('one', 'two')));
}

/** A schema with `count` of its values. */
export const withValues = (schemas, count) =>
  schemas.chain(({ schema, values }) =>
    fc.record(
      { schema: fc.constant(schema), values: fc.array(values, { minLength: count, maxLength: count }) },
      { noNullPrototype: true },
    ),
  );
