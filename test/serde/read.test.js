import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, fromBytes, fromDocument, fromText, parse, s, toText, validate } from '../../src/index.ts';
import { caught } from '../support/basics.js';

const inSection = (fields, options) => s.struct({ a: s.struct(fields, options) });
const faults = (schema, input, options) =>
  validate(schema, input, options).error.issues.map(
    ({ code, path, line, column }) => `${code} ${path.join('.')} ${line}:${column}`,
  );

for (const [dialect, schema, text, value] of [
  ['ini', s.boolean(), 'OFF', false],
  ['ini', s.u8(), '0x10', 16],
  ['ini', s.u8(), '010', 10],
  ['ini', s.i64(), '-9223372036854775808', -(2n ** 63n)],
  ['ini', s.number(), '.5e1', 5],
  ['ini', s.enum([1, true, 2n]), '2', 2n],
  ['ini', s.union([s.u8(), s.literal('auto')]), 'auto', 'auto'],
  ['ini', s.bytes(), 'AQI', Uint8Array.of(1, 2)],
  ['ini', s.tuple([s.string(), s.u16().optional()], { separator: ':' }), 'h::', ['h', undefined]],
  ['python', s.u32(), '1_000', 1000],
  ['python', s.number(), '-inf', -Infinity],
  ['python', s.array(s.u8(), { separator: '\n' }), '\n  1\n\n  2', [1, 2]],
  ['python', s.array(s.string(), { separator: ',' }), 'a,\n  b,', ['a', 'b']],
  ['git', s.u32(), '010', 8],
  ['git', s.u32(), '2k', 2048],
  ['git', s.boolean(), '7', true],
  ['git', s.boolean(), '', false],
  ['php', s.boolean(), 'none', false],
  ['mysql', s.u64(), '1T', 2n ** 40n],
  ['systemd', s.array(s.string(), { separator: ' ' }), 'x\nk=\nk=a  b\nk=c', ['a', 'b', 'c']],
  ['desktop', s.array(s.string(), { separator: ';' }), 'a\\;b;\\sc;', ['a;b', ' c']],
]) {
  test(`${dialect} reads ${JSON.stringify(text)} as ${inspect(value)}`, () =>
    deepStrictEqual(fromText(inSection({ k: schema }), `[a]\nk = ${text}\n`, { dialect }).a.k, value));
}

for (const [dialect, schema, text, code = 'invalid-value'] of [
  ['ini', s.u16(), '80x'],
  ['ini', s.number(), ''],
  ['ini', s.integer(), '1.0'],
  ['ini', s.number(), 'nan'],
  ['ini', s.u8(), '256', 'out-of-range'],
  ['ini', s.u8(), '-1', 'out-of-range'],
  ['ini', s.integer(), '9007199254740993', 'out-of-range'],
  ['ini', s.number(), '1e999', 'out-of-range'],
  ['ini', s.f32(), '1e39', 'out-of-range'],
  ['ini', s.char(), 'ab'],
  ['ini', s.bytes({ as: 'hex' }), 'abc'],
  ['ini', s.unit(), 'x'],
  ['ini', s.tuple([s.u8(), s.u8()], { separator: ',' }), '1'],
  ['ini', s.string().check((text) => text.length > 1), 'x', 'check-failed'],
  ['python', s.u8(), '0x10'],
  ['git', s.u8(), '08'],
  ['desktop', s.boolean(), 'True'],
  ['desktop', s.string(), 'x ', 'invisible-character'],
  [defineDialect('python', { interpolation: 'basic' }), s.string(), '5%', 'invalid-interpolation'],
]) {
  test(`${dialect.name ?? dialect} refuses ${JSON.stringify(text)} with ${code}`, () =>
    assert.equal(faults(inSection({ k: schema }), `[a]\nk = ${text}\n`, { dialect }), [`${code} a.k 2:5`]));
}

test('families of sections', () => {
  const One = s.struct({ k: s.u8().default(0) });
  deepStrictEqual(
    fromText(s.struct({ remote: s.record(One) }), '[Remote "a \\"b"]\nk = 1\n[remote.c]\n', { dialect: 'git' }),
    { remote: { 'a "b': { k: 1 }, c: { k: 0 } } },
  );
  deepStrictEqual(
    fromText(s.struct({ profile: s.record(One) }), '[DEFAULT]\nk = 2\n[default]\n[profile "a b"]\n', {
      dialect: 'aws',
    }),
    { profile: { default: { k: 2 }, 'a b': { k: 2 } } },
  );
  deepStrictEqual(
    fromText(
      s.struct({ program: s.record(One, { separator: ':' }), rest: s.record(One).flatten() }),
      '[program:web]\n[main]\n',
    ),
    { program: { web: { k: 0 } }, rest: { main: { k: 0 } } },
  );
});

test('a struct inside a section is a block or dotted keys', () => {
  const Config = inSection({ s3: s.struct({ size: s.u8() }), env: s.record(s.string()) });
  const value = { a: { s3: { size: 1 }, env: { X: 'y' } } };
  deepStrictEqual(fromText(Config, '[a]\ns3 =\n  size = 1\nenv =\n  X = y\n', { dialect: 'aws' }), value);
  deepStrictEqual(fromText(Config, '[a]\ns3.size = 1\nenv.X = y\n'), value);
  assert.equal(faults(Config, '[a]\ns3 = 1\n', { dialect: 'aws' }), ['invalid-value a.s3 2:6']);
});

test('variants by name, by tag and in file order', () => {
  const cases = { Dog: s.struct({ age: s.u8() }), Size: s.u8(), None: s.unit().alias('Nil') };
  const dog = { type: 'Dog', value: { age: 1 } };
  deepStrictEqual(fromText(s.array(s.variant(cases)), '[Size]\nvalue = 2\n[Dog]\nage = 1\n[Nil]\n'), [
    { type: 'Size', value: 2 },
    dog,
    { type: 'None', value: null },
  ]);
  deepStrictEqual(fromText(s.struct({ pet: s.variant(cases, { tag: 'kind' }) }), '[pet]\nage = 1\nkind = Dog\n'), {
    pet: dog,
  });
  assert.equal(faults(s.variant(cases), 'Size = 1\nNone\n'), ['invalid-value  1:1']);
  assert.equal(faults(s.variant(cases), ''), ['missing-section  1:1']);
});

test('a default is a fresh copy each time', () => {
  const Config = s.struct({ list: s.array(s.u8()).default([1]) });
  fromText(Config, '').list.push(2);
  deepStrictEqual(fromText(Config, ''), { list: [1] });
});

test('a repeated key is an error naming both lines, unless an owner picks', () => {
  const Config = inSection({ k: s.u8().alias('key') });
  assert.match(validate(Config, '[a]\nk = 1\nk = 2\n').error.message, 'line 2 and again on line 3');
  assert.is(fromText(Config, '[a]\nk = 1\nk = 2\n', { dialect: 'git' }).a.k, 2);
  assert.equal(faults(Config, '[a]\nkey = 1\nk = 2\n', { dialect: 'git' }), ['duplicate-key a.k 3:1']);
});

test('unknown and misspelt names get the nearest spelling', () => {
  const Config = s.struct({ server: s.struct({ timeout: s.u8() }, { denyUnknown: true }) }, { denyUnknown: true });
  assert.match(validate(Config, '[server]\ntimeout = 1\ntimeuot = 1\n').error.message, 'did you mean "timeout"?');
  assert.equal(faults(Config, '[sevrer]\ntimeout = 1\n'), ['unknown-section sevrer 1:2', 'missing-section server 1:2']);
  assert.match(
    validate(inSection({ k: s.enum(['debug', 'info']) }), '[a]\nk = Debug\n').error.message,
    'did you mean "debug"?',
  );
});

test('a file as people save it reads as the clean one, or names the cause', () => {
  const Config = s.struct({
    main: s.struct({ port: s.u16().default(1), 'long name': s.string().optional() }),
    job: s.record(s.struct({})),
  });
  const clean = '[main]\nport = 80\nlong name = é\n';
  for (const input of [
    `\ufeff${clean}`,
    clean.replaceAll('\n', '\r'),
    clean.replaceAll('\n', ' \t\r\n'),
    clean.replaceAll(' = ', '\xa0=\xa0'),
    Buffer.from(`\ufeff${clean}`, 'utf16le'),
    Buffer.concat([Buffer.from('; \xff\n', 'latin1'), Buffer.from(clean)]),
  ]) {
    deepStrictEqual(validate(Config, input).value, fromText(Config, clean));
  }
  for (const [input, code, dialect] of [
    [clean.replace('port', 'Port'), 'wrong-case'],
    [clean.replace('main', 'MAIN'), 'wrong-case'],
    ['[Job one]\n', 'wrong-case'],
    [clean.replace('long name', 'long\xa0name'), 'invisible-character'],
    [Buffer.from(clean, 'latin1'), 'invalid-encoding'],
    [Buffer.from(clean, 'utf16le'), 'invalid-encoding'],
    ['# c\r[main]\rport = 80\r', 'line-ending', 'git'],
  ]) {
    assert.ok(
      validate(Config, input, { dialect }).error.issues.some((issue) => issue.code === code),
      code,
    );
  }
  assert.is(fromBytes(Config, Buffer.from(clean, 'latin1'), { encoding: 'latin1' }).main['long name'], 'é');
});

test("a codec's error becomes an issue with its cause", () => {
  const Url = s.codec(s.string(), { decode: (text) => new URL(text), encode: String });
  const error = caught(() => fromDocument(inSection({ k: Url }), parse('[a]\nk = nope\n')));
  assert.equal([error.code, error.issues[0].line, error.cause instanceof TypeError], ['codec-failed', 2, true]);
});

test('no secret appears in a message', () => {
  const fails = (text) => {
    throw new Error(`cannot use ${text.slice(1)}`);
  };
  const Config = inSection(
    {
      pin: s.u8().secret(),
      apiToken: s.u8(),
      code: s.codec(s.string().secret(), { decode: fails, encode: String }),
      keys: s.record(s.u8()).secret(),
    },
    { denyUnknown: true },
  );
  const { error } = validate(
    Config,
    '[a]\npin = hunter2\napiToken = hunter2\ncode = hunter2\nkeys.x = hunter2\npni = hunter2\npin hunter2\n',
    { dialect: 'python' },
  );
  assert.is(error.issues.length, 6);
  assert.not.match(error.message, 'unter2');
});

test('a secret stays hidden inside a list or a union, and in a line without a delimiter', () => {
  const Config = inSection({
    x: s.union([s.u8().secret(), s.unit()]),
    y: s.tuple([s.string().secret(), s.u8()], { separator: ',' }),
    rest: s.record(s.string()).flatten(),
  });
  const { error } = validate(Config, '[a]\nx = hunter2\ny = hunter2,z\npassword hunter2\n');
  assert.is(error.issues.length, 3);
  assert.not.match(inspect(error.issues, { depth: 9 }), 'hunter2');
  assert.not.match(
    caught(() => toText(s.struct({ x: s.u8().rename('password') }), { x: 'hunter2' })).message,
    'hunter2',
  );
});

test('a bad item of a list is found on its own line', () => {
  assert.equal(
    faults(inSection({ k: s.array(s.u8(), { separator: '\n' }) }), '[a]\nk =\n  1\n  x\n', { dialect: 'python' }),
    ['invalid-value a.k.1 4:3'],
  );
});

test('a shape that INI cannot hold says which field and why', () => {
  const One = s.struct({});
  for (const [schema, path] of [
    [s.string(), []],
    [s.array(One), []],
    [inSection({ list: s.array(One) }), ['a', 'list']],
    [inSection({ map: s.record(One) }), ['a', 'map']],
    [s.struct({ grid: s.array(s.array(s.u8())) }), ['grid']],
    [s.struct({ pair: s.tuple([One, One]) }), ['pair']],
    [s.struct({ either: s.union([One, s.u8()]) }), ['either']],
    [s.struct({ list: s.array(One, { separator: ',' }) }), ['list']],
    [s.struct({ flat: s.u8().flatten() }), ['flat']],
    [s.struct({ x: s.u8(), y: s.u8().rename('x') }), ['y']],
    [s.struct({ x: s.record(s.u8()).flatten(), y: s.record(s.u8()).flatten() }), ['y']],
    [s.struct({ x: s.u8().default(300) }), ['x']],
  ]) {
    const { code, issues } = caught(() => fromText(schema, ''));
    assert.equal([code, issues[0].path], ['unrepresentable', path]);
  }
});

test('a wrong argument to a builder is an IniError', () => {
  for (const call of [
    () => s.struct({ x: 1 }),
    () => s.enum([]),
    () => s.union([]),
    () => s.variant({}),
    () => s.bytes({ as: 'b' }),
    () => s.struct({}, { renameAll: 'x' }),
    () => s.array(s.struct({}), { key: 'x' }),
    () => s.codec(s.u8(), {}),
    () => s.u8().rename(''),
    () => s.u8().check(1),
    () => fromDocument(s.struct({}), ''),
  ]) {
    assert.is(caught(call).code, 'invalid-argument', String(call));
  }
});

test.run();
