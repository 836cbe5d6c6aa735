import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import * as mini from 'zod/mini';
import {
  describe,
  fromDocument,
  fromStream,
  fromText,
  parse,
  s,
  streamSections,
  toText,
  update,
  upgrade,
  validate,
} from '../../src/index.ts';
import { caught } from '../support/basics.js';
import { example } from '../support/cases.js';

test(
  'a new peer gets nothing of a removed one',
  example({
    dialect: 'wireguard',
    input: '[Interface]\n\n# kiln\n[Peer]\nPublicKey = B\nAllowedIPs = 10.0.0.3/32\nPresharedKey = OLDSECRET\n',
    run(doc) {
      update(s.struct({ Peer: s.array(s.struct({ PublicKey: s.string(), AllowedIPs: s.string() })) }), doc, (draft) => {
        draft.Peer.pop();
        draft.Peer.push({ PublicKey: 'C', AllowedIPs: '10.0.0.9/32' });
      });
    },
    contains: ['PublicKey = C'],
    lacks: ['OLDSECRET', '# kiln'],
  }),
);

test(
  'a template shows no false default for an empty list',
  example({
    dialect: 'ini',
    input: '',
    run(doc) {
      const Config = s.struct({ web: s.struct({ origins: s.array(s.string()).default([]) }) });
      upgrade(Config, doc);
      const all = parse(doc.toString());
      for (const node of [...all.walk()]) if (node.kind === 'comment' && node.disabled?.key) node.uncomment();
      return [fromDocument(Config, doc), fromDocument(Config, all)];
    },
    returns: [{ web: { origins: [] } }, { web: { origins: [] } }],
  }),
);

test(
  'a misspelled key with a default can be a warning',
  example({
    dialect: 'ini',
    input: '[server]\nprot = 1\n',
    run(doc) {
      const result = validate(s.struct({ server: s.struct({ port: s.u16().default(80) }) }), doc, { unknown: 'warn' });
      return [result.ok, result.warnings.map(({ line, message }) => [line, message.includes('port')])];
    },
    returns: [true, [[2, true]]],
  }),
);

test(
  'a key under a commented-out header is revived with it',
  example({
    dialect: 'go-ini',
    input: '[server]\nport = 1\n\n;[mailer]\n;; Whether to send.\n;ENABLED = false\n;HOST =\n\n[log]\nlevel = info\n',
    run(doc) {
      return doc.uncomment('mailer', 'ENABLED');
    },
    returns: true,
    output: '[server]\nport = 1\n\n[mailer]\n;; Whether to send.\nENABLED = false\n;HOST =\n\n[log]\nlevel = info\n',
  }),
);

test(
  'a new key copies its commented-out twin',
  example({
    file: 'app.conf',
    input: '#KILN_ENABLE=1\n',
    run(doc) {
      doc.set('', 'KILN_ENABLE', 0);
    },
    output: '#KILN_ENABLE=1\nKILN_ENABLE=0\n',
  }),
);

test(
  'one call comments out every default',
  example({
    dialect: 'go-ini',
    input: '[auth]\nx = 1\n[auth.github]\nx = 1\n[server]\ndomain = a\nroot_url = %(domain)s/\n',
    run(doc) {
      const defaults = doc.clone();
      return [doc.commentOutDefaults(defaults).length, doc.commentOutDefaults(defaults).length];
    },
    returns: [4, 0],
  }),
);

const PEER = { PublicKey: s.string(), AllowedIPs: s.string() };
const KILN = '[Interface]\n\n# kiln\n[Peer]\nPublicKey = B\nAllowedIPs = b\nPresharedKey = OLD\n';

for (const [name, schema] of Object.entries({
  s: s.struct({ Peer: s.array(s.struct(PEER)) }),
  's with a key': s.struct({ Peer: s.array(s.struct(PEER), { key: 'PublicKey' }) }),
  Zod: s.from(z.object({ Peer: z.array(z.object({ PublicKey: z.string(), AllowedIPs: z.string() })) })),
})) {
  const peers = (change, expected) =>
    example({ dialect: 'wireguard', input: KILN, run: (doc) => update(schema, doc, change), ...expected });
  test(
    `${name}: a peer that takes over an address is another peer, and takes no secret`,
    peers((draft) => draft.Peer.splice(0, 1, { PublicKey: 'C', AllowedIPs: 'b' }), {
      contains: ['PublicKey = C'],
      lacks: ['OLD', 'kiln'],
    }),
  );
  test(
    `${name}: a peer that is changed in place keeps its secret`,
    peers((draft) => (draft.Peer[0].PublicKey = 'C'), { output: KILN.replace('= B', '= C') }),
  );
  test(
    `${name}: a peer with the same public key is the same peer`,
    peers({ Peer: [{ PublicKey: 'B', AllowedIPs: 'c' }] }, { output: KILN.replace('= b', '= c') }),
  );
}

const SAMPLE = '[server]\nport = 1\n\n;[mailer]\n;; Whether to send.\n;ENABLED = false\n;HOST =\n\n[log]\n';
const ADDED = SAMPLE.replace('[log]', '[mailer]\nENABLED = true\n\n[log]');

for (const [route, run] of Object.entries({
  set: (doc) => doc.set('mailer', 'ENABLED', true),
  list: (doc) => doc.list('mailer', 'ENABLED', { separator: ',' }).add(true),
  merge: (doc) => doc.merge({ mailer: { ENABLED: true } }),
  update: (doc) => update(s.struct({ mailer: s.struct({ ENABLED: s.boolean() }) }), doc, { mailer: { ENABLED: true } }),
}))
  test(
    `${route} adds its own header after a commented-out one`,
    example({ dialect: 'go-ini', input: SAMPLE, run, output: ADDED }),
  );

const ABOVE_A_KEY = '[a]\n;[b]\n;k = 1\nj = 2\n';

for (const [title, dialect, input, run, expected] of [
  [
    'a header above an active key is not revived',
    'ini',
    ABOVE_A_KEY,
    (doc) => doc.uncomment('b', 'k'),
    { throws: 'active key' },
  ],
  [
    'set then adds the section',
    'ini',
    ABOVE_A_KEY,
    (doc) => doc.set('b', 'k', 3),
    { output: `${ABOVE_A_KEY}\n[b]\nk = 3\n` },
  ],
  [
    'a header without the key stays',
    'ini',
    ';[b]\n;k = 1\n',
    (doc) => doc.uncomment('b', 'j'),
    { output: ';[b]\n;k = 1\n' },
  ],
  [
    'in php.ini, a twin is found under any title',
    'php-ini',
    '[PHP]\na = 1\n[Date]\n;date.timezone =\n[x]\n',
    (doc) => doc.set('PHP', 'date.timezone', 'UTC'),
    { output: '[PHP]\na = 1\n[Date]\n;date.timezone =\ndate.timezone = "UTC"\n[x]\n' },
  ],
  [
    "OpenStack's <None> is no value",
    'oslo',
    '[a]\n#k = <None>\n',
    (doc) => doc.uncomment('a', 'k'),
    { throws: 'no default' },
  ],
  [
    "OpenStack's default of several lines comes back whole",
    'oslo',
    '[a]\n#k = 1\n#k = 2\n',
    (doc) => doc.uncomment('a', 'k', { all: true }),
    { output: '[a]\nk = 1\nk = 2\n' },
  ],
  [
    'a reference pins no key of an unrelated section',
    'alembic',
    '[a]\nx = 1\ny = %(x)s\n[b]\nx = 1\n',
    (doc) => doc.commentOutDefaults({ a: { x: 1 }, b: { x: 1 } }),
    { returns: [{ section: 'b', key: 'x' }] },
  ],
  [
    'an inherited reference pins the key in each section',
    'alembic',
    '[DEFAULT]\ny = %(x)s\n[b]\nx = 1\n',
    (doc) => doc.commentOutDefaults({ b: { x: 1 } }),
    { returns: [] },
  ],
  [
    "a flag stays beside mypy's strict",
    'mypy',
    '[mypy]\nstrict = True\ndisallow_untyped_defs = False\npretty = False\n',
    (doc) => doc.commentOutDefaults({ mypy: { disallow_untyped_defs: false, pretty: false } }),
    { returns: [{ section: 'mypy', key: 'pretty' }] },
  ],
  [
    "an array is the default of a tool's list",
    'flake8',
    '[flake8]\nexclude = .git,\n    .tox\nselect = E\n',
    (doc) => doc.commentOutDefaults({ flake8: { exclude: ['.git', '.tox'], select: ['E', 'W'] } }),
    { returns: [{ section: 'flake8', key: 'exclude' }] },
  ],
  [
    'a boolean takes the words of the one that it replaces',
    'python',
    '[a]\nk = True\nj = on\nn = 1\n',
    (doc) => doc.merge({ a: { k: false, j: false, n: false } }),
    { output: '[a]\nk = False\nj = off\nn = 0\n' },
  ],
])
  test(title, example({ dialect, input, run, ...expected }));

const STORE = z.discriminatedUnion('type', [
  z.object({ type: z.literal('disk'), path: z.string().default('/var') }),
  z.object({ type: z.literal('s3'), bucket: z.string().default('kiln') }),
]);
const withOrigins = (origins, former = []) =>
  s.struct({ a: s.struct({ origins: s.array(s.string()).default(origins).formerDefault(former).describe('Who.') }) });
const NO_ORIGINS = '[a]\n; Who.\n; By default, origins has no items. Give it one line for each.\n';

for (const [title, schema, input, output] of [
  ['an empty list is shown in prose', withOrigins([]), '', NO_ORIGINS],
  [
    'a default that has become empty turns into prose',
    withOrigins([], ['x']),
    '[a]\n; Who.\n; origins = x\n',
    NO_ORIGINS,
  ],
  ['prose gives way to a default with items', withOrigins(['x']), NO_ORIGINS, '[a]\n; Who.\n; origins = x\n'],
  [
    "a section's own default is the one that is shown",
    s.from(z.object({ log: z.object({ level: z.string().default('info') }).default({ level: 'warn' }) })),
    '',
    '; [log]\n; level = warn\n',
  ],
  [
    'a union shows the defaults of its chosen variant alone',
    s.from(z.object({ a: STORE })),
    '[a]\ntype = s3\n',
    '[a]\ntype = s3\n; bucket = kiln\n',
  ],
])
  test(
    title,
    example({ input, run: (doc) => [upgrade(schema, doc), upgrade(schema, doc)], returns: [true, false], output }),
  );

test('unknown names are reported at any depth, by every typed read', async () => {
  const Server = s.struct({ port: s.u16().default(80), password: s.string().optional() });
  const Config = s.struct({ server: Server });
  const text = '[server]\nprot = 1\npasword = hunter2\n[sever]\n';
  const options = { unknown: 'error' };
  const { issues, message } = caught(() => fromText(Config, text, options));
  assert.equal(
    issues.map(({ code, line }) => [code, line]),
    [
      ['unknown-key', 2],
      ['unknown-key', 3],
      ['unknown-section', 4],
    ],
  );
  assert.not.match(message, 'hunter2');
  assert.equal(validate(Config, text, { unknown: 'warn' }).warnings, issues);
  assert.equal(validate(Config, text, { unknown: 'ignore' }), { ok: true, value: { server: { port: 80 } } });
  assert.is(caught(() => fromDocument(Config, parse(text), options)).code, 'unknown-key');
  assert.equal(caught(() => update(Config, parse(text), {}, options)).issues, issues);
  for (const read of [fromStream(Config, [text], options), streamSections(Server, [text], options).next()])
    assert.is((await read.catch((error) => error)).code, 'unknown-key');
  assert.is(caught(() => fromText(Config, text, { unknown: 'warn' })).code, 'invalid-argument');
  const Foreign = s.from(z.object({ server: z.object({ port: z.int().default(80) }) }));
  assert.is(validate(Foreign, text, { unknown: 'warn' }).warnings.length, 3);
});

test("Zod's meta marks a secret", () => {
  const pin = z.string().length(4).meta({ secret: true });
  for (const field of [pin, pin.nullable(), pin.default('9876'), pin.transform(Number)]) {
    const Config = s.from(z.object({ pin: field }));
    assert.not.match(validate(Config, 'pin = 12345\n').error.message, '12345');
    assert.not.match(JSON.stringify(describe(Config)), '9876');
  }
});

test("messages speak in the file's terms", () => {
  const url = s.codec(s.string(), { decode: (text) => new URL(text), encode: String });
  assert.match(validate(s.struct({ url }), 'url = x\n').error.message, 'url: this value is not valid: Invalid URL');
  assert.match(validate(s.from(z.object({ host: z.string() })), '').error.message, 'host: missing; expected a string');
  assert.match(validate(s.from(z.object({ host: z.string('name a host') })), '').error.message, 'name a host');
  assert.match(caught(() => s.from(mini.object({}))).message, 'zod/mini');
});

test('a nullable boolean is written as null', () => {
  for (const schema of [
    s.from(z.object({ on: z.boolean().nullable() })),
    s.struct({ on: s.union([s.boolean(), s.unit()]) }),
  ])
    assert.equal(fromText(schema, toText(schema, { on: null })), { on: null });
});

test('two items with one key are refused when they are read', () => {
  const Config = s.struct({ Peer: s.array(s.struct({ id: s.u8() }), { key: 'id' }) });
  const [{ code, line }] = validate(Config, '[Peer]\nid = 1\n[Peer]\nid = 1\n').error.issues;
  assert.equal([code, line], ['duplicate-section', 3]);
});

test.run();
