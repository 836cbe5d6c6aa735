import { deepStrictEqual } from 'node:assert';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as v from 'valibot';
import { z } from 'zod';
import { describe, fromText, s, toJsonSchema, toText, update, validate } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

const Config = s.from(
  z.object({
    level: z.enum(['info', 'debug']).default('info'),
    server: z.object({
      port: z.int().min(1024),
      name: z.string().optional(),
      pool: z
        .object({ min: z.int(), max: z.int() })
        .refine(({ min, max }) => min <= max, { path: ['max'], message: 'below min' }),
    }),
    User: z.array(z.object({ name: z.string().min(2), tags: z.array(z.string()), admin: z.boolean().default(false) })),
  }),
);
const FILE =
  '[server]\n; not 80\nport = 0x1F90\npool.min = 1\npool.max = 2\n\n; first\n[User]\nname = ada\n\n; second\n[User]\nname = bob\ntags = x\nadmin = yes\n';
const places = (schema, text) =>
  validate(schema, text).error.issues.map(({ path, line }) => `${path.join('.')} ${line}`);

test('a Zod schema reads a file', () => {
  deepStrictEqual(fromText(Config, FILE), {
    level: 'info',
    server: { port: 8080, pool: { min: 1, max: 2 } },
    User: [
      { name: 'ada', tags: [], admin: false },
      { name: 'bob', tags: ['x'], admin: true },
    ],
  });
});

test('a Zod schema updates a file, and checks first', () => {
  const change = (draft) => {
    draft.User.shift();
    draft.User[0].admin = false;
  };
  edits(
    'ini',
    FILE,
    (doc) => update(Config, doc, change),
    FILE.replace('; first\n[User]\nname = ada\n\n', '').replace('yes', 'no'),
  );
  refuses('ini', FILE, (doc) => update(Config, doc, (draft) => (draft.server.pool.min = 3)), 'check-failed');
});

test("Zod's issues get our lines, beside our own and without repeating them", () => {
  assert.equal(
    places(
      Config,
      FILE.replace('0x1F90', '80').replace('max = 2', 'max = 0').replace('bob', 'b').replace('yes', 'maybe'),
    ),
    ['server.port 3', 'server.pool.max 5', 'User.1.name 13', 'User.1.admin 15'],
  );
});

test('unions, nullables, tuples, records, strict objects and shared parts are adopted', () => {
  const Shared = z.object({ n: z.number() }).meta({ id: 'Shared' });
  const Mixed = s.from(
    z.strictObject({
      size: z.union([z.string(), z.int()]),
      flag: z.string().nullable(),
      pair: z.tuple([z.int(), z.literal('x')]),
      env: z.record(z.string(), z.int()),
      one: Shared,
      pet: z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('dog'), age: z.int() }),
        z.object({ kind: z.literal('fish') }),
      ]),
    }),
  );
  const value = { size: 5, flag: null, pair: [1, 'x'], env: { A: 1 }, one: { n: 0.5 }, pet: { kind: 'dog', age: 3 } };
  deepStrictEqual(fromText(Mixed, toText(Mixed, value)), value);
  assert.equal(places(Mixed, `extra = 1\n${toText(Mixed, value)}`), ['extra 1']);
});

test('other keys, absence and computed defaults are left to Zod', () => {
  const Open = s.from(z.object({ a: z.int() }).catchall(z.int()));
  deepStrictEqual([fromText(Open, 'a = 1\nb = 2\n'), toText(Open, { a: 1, b: 2 })], [{ a: 1, b: 2 }, 'a = 1\nb = 2\n']);
  deepStrictEqual(fromText(s.struct({ k: s.from(z.string().optional()) }), ''), {});
  let next = 0;
  const Counted = s.from(z.object({ id: z.int().default(() => next++) }));
  assert.is.not(fromText(Counted, '').id, fromText(Counted, '').id);
});

test('a draft from Zod can be changed, keeps its identity, and does not spread what Zod tidied', () => {
  const Users = s.from(z.object({ U: z.array(z.object({ name: z.string().toLowerCase(), n: z.int() }).readonly()) }));
  const change = (draft) => draft.U.reverse().forEach((user) => (user.n += 10));
  edits(
    'ini',
    '[x]\n; a\n[U]\nname = A\nn = 1\n; b\n[U]\nname = B\nn = 2\n',
    (doc) => update(Users, doc, change),
    '[x]\n; b\n[U]\nname = B\nn = 12\n; a\n[U]\nname = A\nn = 11\n',
  );
});

test('an adopted schema keeps its descriptions and limits in reflection', () => {
  const Port = s.from(z.object({ port: z.int().max(9).default(1).describe('Where') }));
  assert.is(toText(Port, { port: 1 }, { docs: true, defaults: 'comment' }), '; Where\n; port = 1\n');
  assert.equal([toJsonSchema(Port).properties.port.maximum, describe(Port).vendor], [9, 'zod']);
});

test('what cannot be adopted is refused with its path', () => {
  const Tree = z.object({
    get child() {
      return Tree.optional();
    },
  });
  const within = (field) => s.from(z.object({ a: z.object({ k: field }) }));
  const Length = within(z.string().transform((text) => text.length));
  assert.is(fromText(Length, '[a]\nk = four\n').a.k, 4);
  for (const [attempt, code, path] of [
    [() => within(z.union([z.string(), z.object({})])), 'unrepresentable', ['a', 'k']],
    [() => s.from(Tree), 'unrepresentable', ['child']],
    [() => fromText(within(z.array(z.object({}))), ''), 'unrepresentable', ['a', 'k']],
    [() => toText(Length, { a: { k: 4 } }), 'unsupported', ['a', 'k']],
    [() => fromText(s.struct({ k: s.from(z.string().refine(async () => true)) }), 'k = x'), 'unsupported', ['k']],
    [() => s.from(v.string()), 'invalid-argument', []],
  ]) {
    const error = caught(attempt);
    assert.equal([error.code, error.issues[0].path], [code, path]);
  }
});

test('Valibot works in check, and cannot quote a secret', () => {
  const Login = s.struct({
    user: s.string().check(v.pipe(v.string(), v.email())),
    pin: s
      .string()
      .secret()
      .check(v.picklist(['a'])),
  });
  const { error } = validate(Login, 'user = nope\npin = hunter2\n');
  assert.equal(
    error.issues.map(({ code, line }) => `${code} ${line}`),
    ['check-failed 1', 'check-failed 2'],
  );
  assert.ok(error.message.includes('"nope"') && !error.message.includes('hunter2'));
  assert.ok(validate(Login, 'user = a@b.example\npin = a\n').ok);
});

test.run();
