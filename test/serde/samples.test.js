// What a sample file shows of the defaults that are hard to show.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import { parse, s, update, upgrade, validate } from '../../src/index.ts';
import { example } from '../support/cases.js';

const NOTE = '; These defaults hold only together. To change one, take the markers off the whole section.\n';
const words = z.string().transform((text) => text.split(','));

for (const [name, schema, before, after] of [
  ['null', s.from(z.object({ proxy: z.string().nullable().default(null) })), '', '; proxy\n'],
  [
    'a default that is given after a transform',
    s.from(z.object({ hosts: words.default(['a']) })),
    '',
    '; The program gives hosts a default that no line here can show.\n',
  ],
  [
    "a record's entries",
    s.struct({ ports: s.record(s.u8()).default({ a: 1, b: 2 }).describe('By name.') }),
    'x = 1\n',
    `x = 1\n\n; By name.\n${NOTE}; [ports]\n; a = 1\n; b = 2\n`,
  ],
  [
    'the default of a nested struct',
    s.struct({
      a: s.struct({ tls: s.struct({ min: s.u8().default(2), on: s.boolean() }).default({ min: 3, on: true }) }),
    }),
    '',
    '[a]\n; The defaults of tls.* hold only together. To change one, take the markers off all.\n; tls.min = 3\n; tls.on = true\n',
  ],
  [
    "a default that the person's file shows already",
    s.struct({ port: s.u8().default(1).describe('The port.') }),
    '; Mine.\n\n; port = 1\n',
    '; Mine.\n\n; port = 1\n',
  ],
])
  test(`an upgrade shows ${name} once`, () => {
    const doc = parse(before);
    upgrade(schema, doc);
    assert.fixture(String(doc), after);
    assert.not(upgrade(schema, doc));
  });

test('a key of [DEFAULT] is unknown if no section names it and no value refers to it', () => {
  const schema = s.struct({ a: s.struct({ host: s.string() }), b: s.struct({ port: s.u8().default(1) }).optional() });
  const text = '[DEFAULT]\nprot = 1\nport = 2\nhome = x\n[a]\nhost = %(home)s\n';
  const { warnings } = validate(schema, text, { dialect: 'alembic', unknown: 'warn' });
  assert.equal(
    warnings.map(({ message }) => message),
    ['[DEFAULT] prot: unknown key; did you mean "port"?'],
  );
});

test("another variant's key is unknown", () => {
  const kind = (type, key) => z.object({ type: z.literal(type), [key]: z.string().optional() });
  const schema = s.from(z.object({ db: z.discriminatedUnion('type', [kind('pg', 'host'), kind('lite', 'file')]) }));
  const verdictOn = (key) => validate(schema, `[db]\ntype = pg\n${key} = x\n`, { unknown: 'error' });
  assert.ok(verdictOn('host').ok);
  assert.match(verdictOn('file').error.message, '[db] file: unknown key; it belongs to another variant');
});

for (const line of ['key = AQBx9k', '#password = old'])
  test(
    `an item with another key does not inherit "${line}"`,
    example({
      input: `[user]\nname = ann\nshell = sh\n${line}\n`,
      run(doc) {
        const user = s.array(s.struct({ name: s.string(), shell: s.string() }), { key: 'name' });
        update(s.struct({ user }), doc, { user: [{ name: 'eve', shell: 'sh' }] });
      },
      contains: ['eve'],
      lacks: [line],
    }),
  );

test.run();
