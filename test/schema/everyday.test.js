import { deepStrictEqual } from 'node:assert';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as v from 'valibot';
import { z } from 'zod';
import { fromText, parse, s, toText, update, validate } from '../../src/index.ts';
import { edits, refuses } from '../support/basics.js';

const lower = (text) => text.toLowerCase();
const toUrl = (text) => new URL(text);
const DAY = '2026-01-02';

/** The schema of the key `k` in each library that can say it, then files, each with the data that it stands for. */
const TABLE = {
  'a bounded integer': [
    { zod: z.int().min(10), valibot: v.pipe(v.number(), v.integer(), v.minValue(10)), arktype: 'number.integer >= 10' },
    ['k = 0x10', 16],
    ['k = 5', 5],
    ['k = 1.5', 1.5],
    ['k = ten', 'ten'],
    ['', undefined],
  ],
  'a default': [
    { zod: z.boolean().default(true), valibot: v.optional(v.boolean(), true), arktype: 'boolean = true' },
    ['k = no', false],
    ['', undefined],
  ],
  'a fallback': [
    { zod: z.int().catch(3), valibot: v.fallback(v.number(), 3) },
    ['k = many', 'many'],
    ['k = 4', 4],
    ['', undefined],
  ],
  'trimmed text': [
    { zod: z.string().trim().min(1), valibot: v.pipe(v.string(), v.trim(), v.nonEmpty()), arktype: 'string.trim' },
    ['k = " a "', ' a '],
    ['k = 12', '12'],
    ['k =', ''],
  ],
  'a word in any case': [
    {
      zod: z.preprocess(lower, z.enum(['info'])),
      valibot: v.pipe(v.string(), v.toLowerCase(), v.picklist(['info'])),
      arktype: type('string').pipe(lower, type("'info'")),
    },
    ['k = INFO', 'INFO'],
    ['k = 7', '7'],
  ],
  'a number with a unit': [
    { zod: z.preprocess((text) => Number(text.replace('s', '')), z.number()) },
    ['k = 30s', '30s'],
    ['k = 30', '30'],
  ],
  'items in one value': [
    {
      zod: z.preprocess((text) => text.split(','), z.array(z.string())),
      valibot: v.pipe(
        v.string(),
        v.transform((text) => text.split(',')),
      ),
    },
    ['k = a,b', 'a,b'],
  ],
  'a custom message': [
    {
      zod: z.number('give a number'),
      valibot: v.number('give a number'),
      arktype: type('number').configure({ message: 'give a number' }),
    },
    ['k = x', 'x'],
    ['k = 1', 1],
  ],
  'a coerced date': [
    { zod: z.coerce.date(), valibot: v.pipe(v.string(), v.toDate()), arktype: 'string.date.parse' },
    [`k = ${DAY}`, DAY],
    ['k = never', 'never'],
  ],
  'a date': [
    { zod: z.date(), valibot: v.date(), arktype: 'Date' },
    [`k = ${DAY}`, new Date(DAY)],
    ['k = never', 'never'],
  ],
  'a big integer': [
    { zod: z.bigint(), valibot: v.bigint(), arktype: 'bigint' },
    ['k = 18446744073709551616', 2n ** 64n],
  ],
  'a URL': [
    {
      zod: z.url().transform(toUrl),
      valibot: v.pipe(v.string(), v.url(), v.transform(toUrl)),
      arktype: 'string.url.parse',
    },
    ['k = http://kiln.example', 'http://kiln.example'],
    ['k = no', 'no'],
  ],
  'a boolean in words': [{ zod: z.stringbool() }, ['k = enabled', 'enabled']],
  'a number or a word': [
    {
      zod: z.union([z.int(), z.literal('auto')]),
      valibot: v.union([v.number(), v.literal('auto')]),
      arktype: "number | 'auto'",
    },
    ['k = 1', 1],
    ['k = auto', 'auto'],
    ['k = x', 'x'],
  ],
  'one or several': [
    {
      zod: z.union([z.string(), z.array(z.string())]),
      valibot: v.union([v.string(), v.array(v.string())]),
      arktype: 'string | string[]',
    },
    ['k = a', 'a'],
    ['k = a\nk = b', ['a', 'b']],
  ],
  'a tuple with a rest': [
    {
      zod: z.tuple([z.string()], z.int()),
      valibot: v.tupleWithRest([v.string()], v.number()),
      arktype: ['string', '...', 'number[]'],
    },
    ['k = 1\nk = 2\nk = 3', ['1', 2, 3]],
  ],
  'a loose object': [
    {
      zod: z.looseObject({ a: z.int() }),
      valibot: v.looseObject({ a: v.number() }),
      arktype: { a: 'number', '[string]': 'unknown' },
    },
    ['k.a = 1\nk.b = x', { a: 1, b: 'x' }],
  ],
  'branches that differ in a type': [
    {
      zod: z.discriminatedUnion('t', [
        z.object({ t: z.literal('x'), n: z.int() }),
        z.object({ t: z.literal('y'), n: z.string() }),
      ]),
      valibot: v.union([
        v.object({ t: v.literal('x'), n: v.number() }),
        v.object({ t: v.literal('y'), n: v.string() }),
      ]),
      arktype: type({ t: "'x'", n: 'number' }).or({ t: "'y'", n: 'string' }),
    },
    ['k.t = y\nk.n = 1', { t: 'y', n: '1' }],
    ['k.t = x\nk.n = 1', { t: 'x', n: 1 }],
  ],
};

const IN_SECTION = {
  zod: (k) => z.object({ a: z.object({ k, other: z.int() }) }),
  valibot: (k) => toStandardJsonSchema(v.object({ a: v.object({ k, other: v.number() }) })),
  arktype: (k) => type({ a: { k, other: 'number' } }),
};

for (const [name, [schemas, ...files]] of Object.entries(TABLE)) {
  for (const [library, field] of Object.entries(schemas)) {
    test(`${library}: ${name} gives what the library gives, and stays as it is in an update`, () => {
      const foreign = IN_SECTION[library](field);
      for (const [lines, k] of files) {
        const text = `[a]\n${lines}\nother = 1\n`;
        const theirs = foreign['~standard'].validate({ a: k === undefined ? { other: 1 } : { k, other: 1 } });
        const ours = validate(s.from(foreign), text);
        assert.is(ours.ok, !theirs.issues, `${lines}: ${ours.error?.message}`);
        if (theirs.issues) {
          for (const { message } of theirs.issues)
            assert.ok(
              ours.error.message.includes(
                k === undefined ? 'missing; expected' : message.replace(/received string$/, 'found "'),
              ),
              `${ours.error.message} has ${message}`,
            );
          continue;
        }
        deepStrictEqual(ours.value, theirs.value);
        const after = text.replace('other = 1', 'other = 2');
        edits('ini', text, (doc) => update(s.from(foreign), doc, (draft) => void draft.a.other++), after);
        edits('ini', text, (doc) => update(s.from(foreign), doc, { a: { ...ours.value.a, other: 2 } }), after);
      }
    });
  }
}

for (const [library, field] of Object.entries({
  zod: z.string().transform(toUrl),
  valibot: v.pipe(v.string(), v.transform(toUrl)),
  arktype: type('string').pipe(toUrl),
})) {
  test(`${library}: a transform that throws names its key and line`, () => {
    const [issue] = validate(s.from(IN_SECTION[library](field)), '[a]\nother = 1\nk = nope\n').error.issues;
    assert.equal([issue.code, issue.path, issue.line], ['check-failed', ['a', 'k'], 3]);
    assert.match(issue.message, 'Invalid URL');
  });
}

test('a transform blocks a write only if its own value changed, and a codec is written', () => {
  const seconds = z.codec(z.string(), z.number(), { decode: (text) => parseInt(text), encode: (count) => `${count}s` });
  const App = s.from(
    z.object({ size: z.string().transform((text) => text.length), wait: seconds, on: z.stringbool() }),
  );
  const text = 'size = abc\nwait = 5 s\non = yes\n';
  edits(
    'ini',
    text,
    (doc) => update(App, doc, (draft) => Object.assign(draft, { wait: 9, on: false }) && 0),
    'size = abc\nwait = 9s\non = false\n',
  );
  assert.equal(
    refuses('ini', text, (doc) => update(App, doc, (draft) => void draft.size++), 'unsupported').issues[0].path,
    ['size'],
  );
  assert.is(
    refuses('ini', text, (doc) => update(App, doc, (draft) => void (draft.on = 'x')), 'invalid-value').issues[0]
      .path[0],
    'on',
  );
});

test('a computed field follows its source, and moved items keep their text', () => {
  const Host = z
    .object({ name: z.string().transform((text) => text.split('.')), port: z.int() })
    .transform((host) => ({ ...host, url: `:${host.port}` }));
  const App = s.from(z.object({ H: z.array(Host) }));
  const doc = parse('[H]\nname = a.b\nport = 1\n[H]\nname = c\nport = 2\n');
  update(App, doc, ({ H }) => void H.reverse()[0].port++);
  assert.fixture(doc.toString(), '[H]\nname = c\nport = 3\n[H]\nname = a.b\nport = 1\n');
});

test('a writer takes a value without its defaults', () => {
  const App = s.from(z.object({ a: z.object({ n: z.int().default(1), k: z.string() }) }));
  assert.is(toText(App, { a: { k: 'x' } }), '[a]\nn = 1\nk = x\n');
  assert.is(toText(s.struct({ a: s.struct({ n: s.u8().default(1) }) }), {}), '[a]\nn = 1\n');
});

test('secrets stay out of foreign messages, also once they were changed or thrown', () => {
  for (const foreign of [
    toStandardJsonSchema(v.object({ password: v.pipe(v.string(), v.toUpperCase(), v.email()) })),
    type({ password: 'number' }),
    z.object({ password: z.string().transform((text) => JSON.parse(text)) }),
    z.object({ password: z.string() }).refine(() => false, { error: ({ input }) => JSON.stringify(input) }),
  ]) {
    const { error } = validate(s.from(foreign), 'password = hunter2\n');
    assert.not.match(error.message + error.issues.map(({ cause }) => cause), /hunter/i);
  }
});

test('our own codes and hints stay where the foreign schema agrees', () => {
  const App = s.from(z.object({ port: z.int(), host: z.string() }));
  const { issues } = validate(App, 'port = x\nhots = a\n').error;
  assert.equal(
    issues.map(({ code, line }) => `${code} ${line}`),
    ['invalid-value 1', 'missing-key 2'],
  );
  assert.match(issues[1].message, 'misspelling');
  assert.equal(fromText(App, 'port = 1\nhost = 1\n'), { port: 1, host: '1' });
});

test.run();
