import { deepStrictEqual } from 'node:assert';
import { decode, encode } from '@msgpack/msgpack';
import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describe, fromValue, s, toJsonSchema, toMarkdown, toValue } from '../../src/index.ts';
import { caught, seeded } from '../support/basics.js';
import { fileSchemas, withValues } from '../support/schemas.js';

const forms = fc.record({ structs: fc.constantFrom('map', 'tuple'), variants: fc.constantFrom('name', 'index') });
const validators = { 'draft-2020-12': new Ajv2020(), 'draft-07': new Ajv() };

test('values come back equal through JSON and MessagePack, in every form', () => {
  const property = fc.property(withValues(fileSchemas(true), 1), forms, ({ schema, values: [value] }, form) => {
    deepStrictEqual(fromValue(schema, JSON.parse(JSON.stringify(toValue(schema, value, form))), form), value);
    for (const humanReadable of [true, false]) {
      const options = { ...form, humanReadable };
      deepStrictEqual(
        fromValue(
          schema,
          decode(encode(toValue(schema, value, options), { useBigInt64: true }), { useBigInt64: true }),
          options,
        ),
        value,
      );
    }
    deepStrictEqual(JSON.parse(JSON.stringify(describe(schema))), describe(schema));
  });
  fc.assert(property, seeded(300));
});

test('Ajv accepts what toValue gives', () => {
  const property = fc.property(
    withValues(fileSchemas(true), 1),
    forms,
    fc.constantFrom(...Object.keys(validators)),
    ({ schema, values: [value] }, form, target) => {
      assert.ok(
        validators[target].validate(toJsonSchema(schema, { ...form, target }), toValue(schema, value, form)),
        validators[target].errorsText(),
      );
    },
  );
  fc.assert(property, seeded(100));
});

test('Ajv refuses exactly the integers that are out of range', () => {
  for (const [bits, signed] of [8, 16, 32, 64, 128].flatMap((size) => [
    [size, true],
    [size, false],
  ])) {
    const schema = s[`${signed ? 'i' : 'u'}${bits}`]();
    const [min, max] = signed
      ? [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n]
      : [0n, 2n ** BigInt(bits) - 1n];
    const accepts = validators['draft-2020-12'].compile(toJsonSchema(schema));
    const near = fc
      .tuple(fc.constantFrom(min, max, 0n), fc.integer({ min: 0, max: 40 }), fc.bigInt({ min: -9n, max: 9n }))
      .map(([edge, power, step]) => edge + step * 10n ** BigInt(power));
    const property = fc.property(near, (integer) => {
      const plain = bits > 32 ? String(integer) : Number(integer);
      const isWithin = integer >= min && integer <= max;
      assert.equal([accepts(plain), !schema['~standard'].validate(plain).issues], [isWithin, isWithin]);
    });
    fc.assert(property, seeded(300));
  }
});

test('what plain data would confuse is refused or told apart', () => {
  const Flags = s.struct({ on: s.unit().optional(), off: s.unit().optional() });
  deepStrictEqual(toValue(Flags, { on: null }, { structs: 'tuple' }), [[null], null]);
  assert.is(caught(() => toValue(s.union([s.string(), s.u64()]), 5n)).code, 'unrepresentable');
  assert.is(caught(() => toValue(s.number(), NaN)).code, 'unrepresentable');
  assert.is(caught(() => toValue(Flags, {}, { structs: 'list' })).code, 'invalid-argument');
});

test('fromValue reports every fault with its path', () => {
  const Config = s.struct(
    { port: s.u8(), list: s.array(s.variant({ A: s.unit() })), pair: s.tuple([s.u8()]), map: s.record(s.u8()) },
    { denyUnknown: true },
  );
  const { issues } = caught(() => fromValue(Config, { prot: 1, list: [{ type: 'B' }, 1], pair: [], map: [] }));
  assert.equal(
    issues.map(({ code, path }) => `${code} ${path.join('.')}`),
    [
      'missing-key port',
      'invalid-value list.0.type',
      'invalid-value list.1',
      'invalid-value pair',
      'invalid-value map',
      'unknown-key prot',
    ],
  );
});

test('every schema is a Standard Schema and a Standard JSON Schema', () => {
  const { version, vendor, validate, jsonSchema } = s.struct({ port: s.u8().default(1), id: s.u64() })['~standard'];
  deepStrictEqual([version, vendor, validate({ id: 2n })], [1, 'inikeep', { value: { port: 1, id: 2n } }]);
  assert.equal(
    validate({}).issues.map(({ path }) => path),
    [['id']],
  );
  assert.equal(
    [jsonSchema.input, jsonSchema.output].map((convert) => convert({ target: 'draft-07' }).required),
    [['id'], ['port', 'id']],
  );
  assert.is(caught(() => jsonSchema.input({ target: 'openapi-3.0' })).code, 'invalid-argument');
});

const Everything = s.struct(
  {
    apiKey: s.string().secret().default('hunter2').alias('key'),
    more: s.record(s.bytes({ as: 'hex' })).flatten(),
    peers: s
      .array(s.struct({ id: s.u64().default(1n) }, { denyUnknown: true }), { key: 'id' })
      .rename('Peer')
      .describe('Others'),
    job: s.record(
      s.struct({ at: s.struct({ size: s.tuple([s.u8(), s.literal(2n)], { separator: 'x' }).optional() }) }),
      { separator: ':' },
    ),
    mode: s.variant(
      { A: s.codec(s.union([s.u8()]), { decode: String, encode: Number }).check(Boolean, 'no') },
      { tag: 'kind' },
    ),
  },
  { renameAll: 'kebab-case' },
);

test('format 1 of describe holds every attribute that affects the file', () => {
  const size = {
    name: 'size',
    key: 'size',
    type: 'tuple',
    items: [{ type: 'u8' }, { type: 'literal', values: [{ bigint: '2' }] }],
    separator: 'x',
    optional: true,
  };
  deepStrictEqual(describe(Everything), {
    version: 1,
    type: 'struct',
    renameAll: 'kebab-case',
    fields: [
      { name: 'apiKey', key: 'api-key', type: 'string', hasDefault: true, aliases: ['key'], secret: true },
      { name: 'more', key: 'more', type: 'record', item: { type: 'bytes', as: 'hex' }, flatten: true },
      {
        name: 'peers',
        key: 'Peer',
        type: 'array',
        matchBy: 'id',
        rename: 'Peer',
        description: 'Others',
        item: {
          type: 'struct',
          denyUnknown: true,
          fields: [{ name: 'id', key: 'id', type: 'u64', hasDefault: true, default: '1' }],
        },
      },
      {
        name: 'job',
        key: 'job',
        type: 'record',
        separator: ':',
        item: { type: 'struct', fields: [{ name: 'at', key: 'at', type: 'struct', fields: [size] }] },
      },
      {
        name: 'mode',
        key: 'mode',
        type: 'variant',
        tag: 'kind',
        cases: [
          {
            name: 'A',
            key: 'A',
            type: 'codec',
            item: { type: 'union', items: [{ type: 'u8' }] },
            checks: [{ message: 'no' }],
          },
        ],
      },
    ],
  });
});

test('toMarkdown has a row for every setting, and no reflection shows a secret default', () => {
  const rows = toMarkdown(Everything)
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.replaceAll('\\', '').split('|').slice(1, 3).join('').trim());
  assert.equal(rows, [
    'api-key',
    '*',
    '[Peer] (repeats)',
    '[Peer] (repeats)  id',
    '[job:*]  at.size',
    '[mode]  kind',
    '[mode]  value',
  ]);
  assert.not.match(JSON.stringify([toMarkdown(Everything), toJsonSchema(Everything)]), 'hunter2');
});

test("in Markdown, users' text stays text", () => {
  const row = toMarkdown(
    s.struct({ a_b: s.string().default('`x`|').describe('<b>*a*</b> &amp; [l](http://h)\n# _x_') }),
  ).split('\n')[2];
  assert.is(
    row,
    '|  | a_b | string | \\`x\\`\\| | &lt;b&gt;\\*a\\*&lt;/b&gt; &amp;amp; \\[l\\](http\\://h)<br># \\_x\\_ |',
  );
});

test.run();
