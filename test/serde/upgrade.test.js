import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import { fromDocument, fromText, IniError, parse, s, toText, update, upgrade, validate } from '../../src/index.ts';
import { caught, edits, seededShare } from '../support/basics.js';

const App = s.struct({
  server: s
    .struct({
      port: s.u16().default(9090).describe('Port'),
      host: s.string().alias('address').default('::'),
      proxy: s.string().optional().describe('Proxy\nif any'),
      token: s.string().secret().default('hunter2').describe('Token'),
      tags: s.array(s.string(), { separator: ', ' }).default(['a', 'b']).describe('Tags'),
    })
    .alias('web')
    .describe('The server'),
  tls: s.struct({ cert: s.string().describe('Path'), strict: s.boolean().default(true) }).optional(),
  User: s.array(s.struct({ name: s.string(), admin: s.boolean().default(false) })),
});

/** Also checks that a later run finds nothing more to do. */
function upgrades(schema, dialect, before, after) {
  edits(dialect, before, (doc) => upgrade(schema, doc), after);
  assert.not(upgrade(schema, parse(after, { dialect })));
}

test('an empty document becomes the sample, with optional parts commented out and no secret', () => {
  upgrades(
    App,
    'ini',
    '',
    `; The server
[server]
; Port
; port = 9090
; host = ::
; Proxy
; if any
; proxy =
; Token
; token =
; Tags
; tags = a, b

; [tls]
; Path
; cert =
; strict = true

; [User]
; name =
; admin = false
`,
  );
});

const Port = s.struct({
  a: s.struct({
    port: s.u16().default(9090).formerDefault(16).formerDefault(8080).alias('p').describe('Port'),
    n: s.u8().default(1),
  }),
});
for (const [name, dialect, before, after] of [
  ['a pinned default stays active', 'ini', '[a]\nport=9090\n', '[a]\nport=9090\n; n=1\n'],
  [
    'our line follows the default, beside an active one and in its own style',
    'ini',
    '[a]\n# Port\n#p=0x10\nport=1\nn=2\n',
    '[a]\n# Port\n#port=0x2382\nport=1\nn=2\n',
  ],
  [
    'any other value stays, and the default is shown beside it',
    'ini',
    '[a]\n# Port\n#port=1 ; mine\nn=2\n',
    '[a]\n# Port\n#port=1 ; mine\n#port=9090\nn=2\n',
  ],
  [
    'a reworded description adds no second default',
    'ini',
    '[a]\n# Old words\n#port=9090\nn=2\n',
    '[a]\n# Old words\n#port=9090\nn=2\n',
  ],
  ['a commented-out section follows too', 'ini', '; [a]\n; port = 8080\n', '; [a]\n; port = 9090\n'],
  [
    'also where the reader has no remarks',
    'python',
    '[a]\n# Port\n#port=1  # mine\nn=2\n',
    '[a]\n# Port\n#port=1  # mine\n#port=9090\nn=2\n',
  ],
  [
    "the person's lines stay",
    'ini',
    '; Mine.\n[a]\n; port = 1\n; n = 7\n',
    '; Mine.\n[a]\n; port = 1\n; port = 9090\n; n = 7\n; n = 1\n',
  ],
  [
    'a default that was written without docs follows too',
    'ini',
    '[a]\n; port = 8080\n; n = 1\n',
    '[a]\n; port = 9090\n; n = 1\n',
  ],
  [
    'a name beside its alias is left to the person',
    'ini',
    '[a]\np = 1\nport = 2\nn = 2\n',
    '[a]\np = 1\nport = 2\nn = 2\n',
  ],
  ['an alias that a value refers to stays', 'alembic', '[a]\np = 1\nn = %(p)s\n', '[a]\np = 1\nn = %(p)s\n'],
  ['a file with errors keeps every line', 'python', '[a]\nport = x\noops\n', '[a]\nport = x\noops\n# n = 1\n'],
  [
    'a header that would bring inherited values is commented out',
    'python',
    '[DEFAULT]\nn = 5\n',
    '[DEFAULT]\nn = 5\n\n# [a]\n# Port\n# port = 9090\n',
  ],
]) {
  test(name, () => upgrades(Port, dialect, before, after));
}

test('blocks, families, repeated keys and Zod are upgraded too', () => {
  const Aws = s.struct({ profile: s.record(s.struct({ s3: s.struct({ max: s.u8().default(2).describe('Max') }) })) });
  upgrades(Aws, 'aws', '[profile a]\ns3 =\n  x = 1\n', '[profile a]\ns3 =\n  x = 1\n# Max\n#   max = 2\n');
  const Repeats = s.struct({ k: s.array(s.u8()).default([1, 2, 3]).formerDefault([1, 5]).describe('K') });
  upgrades(Repeats, 'ini', '; k = 7\n', '; k = 7\n\n; This is the default.\n; k = 1\n; k = 2\n; k = 3\n');
  upgrades(Repeats, 'ini', '; K\n; k = 1\n; k = 5\n', '; K\n; k = 1\n; k = 2\n; k = 3\n');
  const Zod = s.from(
    z.object({
      a: z
        .object({ n: z.int().default(1).describe('N'), id: z.string().default(() => String(Math.random())) })
        .prefault({}),
    }),
  );
  upgrades(
    s.from(z.object({ on: z.stringbool().default(false), n: z.bigint().default(5n) })),
    'ini',
    '',
    '; on = false\n; n = 5\n',
  );
  upgrades(Zod, 'ini', '', '[a]\n; N\n; n = 1\n; The program gives id a default that no line here can show.\n');
});

test('a secret default is in no sample', () => {
  assert.not.match(toText(App, { User: [] }, { defaults: 'comment', docs: true }), 'hunter2');
});

const LINES = [
  '[server]',
  '[web]',
  '[tls]',
  '[User]',
  '[other]',
  '[DEFAULT]',
  'port = 1',
  'port = 9090',
  'address = h',
  'host = i',
  'tags = x,\n  y',
  'cert = c',
  'name = n',
  'strict = no',
  '',
  '# Port\n# port = 8080',
  '# Port',
  '# port = 2',
  '#host=j',
  '# Tags\n# tags = z',
  '# words',
  '# [tls]',
  '# [old]',
  '# END x',
  'oops',
];
for (const dialect of ['ini', 'python', 'aws', 'git', 'php', 'systemd', 'klipper']) {
  test(`${dialect}: an upgrade changes no value, loses no line, and does nothing the second time`, () => {
    let upgraded = 0;
    const files = fc.tuple(
      fc.uniqueArray(fc.constantFrom(...LINES), { maxLength: 9 }),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
    );
    const property = fc.property(files, ([lines, eol, hasHeader]) => {
      const text = [...(hasHeader ? ['[server]'] : []), ...lines]
        .join('\n')
        .replaceAll('\n', eol)
        .replaceAll('#', dialect === 'php' ? ';' : '#');
      const doc = parse(text, { dialect });
      const before = validate(App, doc);
      try {
        upgrade(App, doc);
      } catch (error) {
        if (!(error instanceof IniError) || (before.ok && dialect !== 'ini')) throw error;
        return assert.is(doc.toString(), text);
      }
      const after = doc.toString();
      if (before.ok) deepStrictEqual(fromText(App, after, { dialect }), before.value);
      upgraded += Number(before.ok);
      const mayChange = /^[#;] (?:port|tags) =|address|\[web/;
      for (const line of text.split(eol))
        assert.ok(mayChange.test(line) || after.split(/\r?\n/).includes(line), `${line} stays`);
      assert.not(upgrade(App, doc) || upgrade(App, parse(after, { dialect })), after);
    });
    fc.assert(property, seededShare(300));
    assert.ok(upgraded > 5);
  });
}

const layers = (dialect, ...texts) => texts.map((text, index) => parse(text, { dialect, source: `file${index}` }));

test('a later layer overrides key by key, and repeats as a whole', () => {
  const system = '[web]\nport = 1\naddress = a\n[tls]\ncert = c\n[User]\nname = x\n[User]\nname = y\n';
  const { server, tls, User } = fromDocument(
    App,
    layers('ini', system, '[server]\nhost = b\n[tls]\nstrict = no\n[User]\nname = z\n', ''),
  );
  assert.equal(
    [server.port, server.host, tls, User],
    [1, 'b', { cert: 'c', strict: false }, [{ name: 'z', admin: false }]],
  );
});

test('layers merge records, blocks and root keys, and a later case wins', () => {
  const Aws = s.struct({ profile: s.record(s.struct({ s3: s.record(s.u8()) })) });
  const merged = fromDocument(
    Aws,
    layers('aws', '[profile a]\ns3 =\n x = 1\n y = 1\n[profile b]\n', '[profile a]\ns3 =\n y = 2\n'),
  );
  assert.equal(merged.profile, { a: { s3: { x: 1, y: 2 } }, b: { s3: {} } });
  const Root = s.struct({ k: s.array(s.u8()), n: s.u8(), from: s.variant({ path: s.string(), url: s.string() }) });
  assert.equal(fromDocument(Root, layers('php', 'k[]=1\nk[]=2\nn=1\npath=p\n', 'k[]=3\nurl=u\n')), {
    k: [3],
    n: 1,
    from: { type: 'url', value: 'u' },
  });
});

test('each issue names its own file, and an overridden value is none', () => {
  for (const schema of [Port, s.from(z.object({ a: z.object({ port: z.int().max(65535), n: z.int().max(255) }) }))]) {
    const { issues } = validate(schema, layers('ini', '\n\n[a]\nport = x\nn = x\n', '[a]\nn = 999\n')).error;
    assert.equal(
      issues.map(({ source, line }) => `${source}:${line}`),
      ['file0:4', 'file1:2'],
    );
  }
  assert.is(caught(() => fromDocument(Port, [parse(''), parse('', { dialect: 'git' })])).code, 'invalid-argument');
});

test('a comment is a field, also over the first section', () => {
  const Peers = s.struct({ Peer: s.array(s.struct({ name: s.comment(), k: s.u8() })) });
  const text = toText(Peers, { Peer: [{ name: 'a', k: 1 }, { k: 2 }] });
  assert.equal(
    [text, fromText(Peers, text).Peer],
    ['; a\n[Peer]\nk = 1\n\n[Peer]\nk = 2\n', [{ name: 'a', k: 1 }, { k: 2 }]],
  );
  const named = text.replace('\n\n', '\n\n; b\n');
  edits(
    'ini',
    named,
    (doc) => update(Peers, doc, ({ Peer }) => void Peer.reverse()),
    '; a\n\n; b\n[Peer]\nk = 2\n\n; a\n[Peer]\nk = 1\n',
  );
  edits('ini', text, (doc) => update(Peers, doc, ({ Peer }) => void Peer.shift()), '; a\n\n[Peer]\nk = 2\n');
  edits(
    'ini',
    text,
    (doc) => update(Peers, doc, ({ Peer }) => void (Peer[1].name = 'b\nk = 9')),
    text.replace('\n\n', '\n\n; b\n; k = 9\n'),
  );
});

test("toObject's result goes back in, with root keys, defaults and keys in lower case", () => {
  const Any = s.record(s.record(s.string()));
  for (const [dialect, text] of [
    ['ini', 'top = 1\n[a]\nb = 1\n'],
    ['python', '[DEFAULT]\nTop = 1\n[a]\nB = 1\n'],
    ['git', '[A]\n\tB = 1\n'],
  ]) {
    const data = parse(text, { dialect }).toObject();
    data.a.b = '2';
    edits(dialect, text, (doc) => update(Any, doc, data), text.replace(/1\n$/, '2\n'));
  }
});

test('a default that is shown above a comment leaves that comment alone', () => {
  const doc = parse('[a]\n# ; some words\n', { dialect: 'editorconfig' });
  upgrade(s.struct({ a: s.struct({ k: s.u8().default(7) }) }), doc);
  assert.is(doc.toString(), '[a]\n# k = 7\n\n# ; some words\n');
});

test('a nested default with a marker in it is shown once', () => {
  const schema = s.struct({ a: s.struct({ s3: s.struct({ n: s.u8(), p: s.string().default('x ;y') }) }) });
  const doc = parse('[a]\ns3 =\n  n = 1\n#   p = x ;y\n', { dialect: 'aws-sdk' });
  assert.is(update(schema, doc, { a: { s3: { n: 1, p: 'x ;y' } } }, { defaults: 'comment' }), false);
});

test.run();
