import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, s, toBytes, toDocument, toText, update } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

const inSection = (fields) => s.struct({ a: s.struct(fields) });
const list = (separator) => s.array(s.string(), { separator });

for (const [name, dialect, schema, before, value, after, options] of [
  ['a flipped boolean keeps its words', 'ini', s.boolean(), 'k = ON', false, 'k = OFF'],
  ['a unit stays where it divides', 'mysql', s.u32(), 'k = 128M', 2 ** 28, 'k = 256M'],
  ['octal stays octal', 'systemd', s.u16(), 'k=0022', 0o77, 'k=0077'],
  ['an alias stays', 'ini', s.u8().alias('old'), 'old = 1', 2, 'old = 2'],
  ['a bad value is replaced', 'ini', s.u8(), 'k = 80x\nk = 1', 2, 'k = 2'],
  [
    'a list keeps its spacing and spellings',
    'ini',
    s.array(s.u8(), { separator: ',' }),
    'k = 0x1 , 2',
    [3, 1, 2],
    'k = 0x3 , 0x1 , 2',
  ],
  [
    'a list of lines keeps its comments',
    'python',
    list('\n'),
    'k =\n  x\n  # why\n  y',
    ['y', 'z'],
    'k =\n  # why\n  y\n  z',
  ],
  ['a list over several lines with commas', 'python', list(','), 'k =\n  x,', ['x', 'y'], 'k =\n  x,\n  y,'],
  [
    'items stay on their own lines where lines add up',
    'systemd',
    list(' '),
    'k=a b\nk=c\nk=d',
    ['a', 'x', 'b', 'd'],
    'k=a x b\nk=d',
  ],
  ['a desktop list is escaped', 'desktop', list(';'), 'k=a;', ['a', 'b;c'], 'k=a;b\\;c;'],
  ['repeated keys get their suffix', 'php', s.array(s.u8()), 'x = 1', [1, 2], 'x = 1\nk[] = 1\nk[] = 2'],
  ['an optional value goes', 'ini', s.u8().optional(), '; why\nk = 1', undefined, '; why'],
  ['an absent default stays absent', 'ini', s.u8().default(1), 'x = 1', 1, 'x = 1'],
  [
    'unless it is to be written',
    'ini',
    s.u8().default(1).describe('About'),
    'x = 1',
    1,
    'x = 1\n; About\nk = 1',
    { defaults: 'write', docs: true },
  ],
  ['a default can be omitted', 'ini', s.u8().default(1), 'x = 1\nk = 2', 1, 'x = 1', { defaults: 'omit' }],
  ['a default becomes a comment', 'ini', s.u8().default(1), 'k = 2 ; why', 1, '; k = 1 ; why', { defaults: 'comment' }],
  ['but never a second one', 'ini', s.u8().default(1), ';k = 1\nk = 2', 1, ';k = 1', { defaults: 'comment' }],
  [
    "a person's alternative stays",
    'ini',
    s.u8().default(1),
    '; k = 9 ; for TLS',
    2,
    '; k = 9 ; for TLS\nk = 2',
    { defaults: 'comment' },
  ],
  [
    'reordered keys take their comments along',
    'ini',
    s.array(s.string()),
    '; a\nk = a ; A\n; b\nk = b',
    ['b', 'a'],
    '; b\nk = b\n; a\nk = a ; A',
  ],
  ['a commented-out line shows how a key repeats', 'php', s.array(s.u8()), ';k=1', [2], ';k=1\nk=2'],
  ['quoted words stay together', 'systemd', list(' '), 'k="a   b" c', ['"a   b"', 'c', 'd'], 'k="a   b" c d'],
  [
    'a new block gets its description',
    'aws',
    s.struct({ x: s.u8() }).describe('About'),
    'y = 1',
    { x: 1 },
    'y = 1\n# About\nk =\n  x = 1',
    { docs: true },
  ],
  [
    'a value takes its commented-out line over',
    'ini',
    s.u8().default(1),
    ';k=1\nx = 1',
    2,
    'k=2\nx = 1',
    { defaults: 'comment' },
  ],
  [
    'a default that hides an inherited value stays active',
    'python',
    s.u8().default(1),
    'k = 3\n[DEFAULT]\nk = 2',
    1,
    'k = 1\n[DEFAULT]\nk = 2',
    { defaults: 'comment' },
  ],
  [
    'a codec does not rewrite what it reads as the same',
    'ini',
    s.codec(s.struct({ x: s.string() }), { decode: ({ x }) => x.toLowerCase(), encode: (x) => ({ x }) }),
    'k.x = UP',
    'up',
    'k.x = UP',
  ],
  [
    'a block changes in place',
    'aws',
    s.struct({ x: s.u8(), y: s.u8() }),
    'k =\n   x = 1\n   other = 2',
    { x: 1, y: 3 },
    'k =\n   x = 1\n   other = 2\n   y = 3',
  ],
  ["a record's key changes its case in place", 'python', s.record(s.u8()), 'k.x = 1\nk.y = 2', { X: 1 }, 'k.X = 1'],
  [
    'keys that two cases share keep their lines',
    'ini',
    s.variant({ A: s.struct({ x: s.u8(), y: s.u8() }), B: s.struct({ x: s.u8() }) }, { tag: 't' }).flatten(),
    't = A\nx = 0x1\ny = 2',
    { type: 'B', value: { x: 1 } },
    't = B\nx = 0x1',
  ],
]) {
  test(name, () =>
    edits(
      dialect,
      `[a]\n${before}\n`,
      (doc) => update(inSection({ k: schema }), doc, { a: { k: value } }, options),
      `[a]\n${after}\n`,
    ),
  );
}

const Family = s.struct({ job: s.record(s.struct({ k: s.u8() })) });

test('an object that moves to another key takes its section along', () => {
  edits(
    'ini',
    '[x]\n\n; why\n[job a]\nk = 0x1\n\n[y]\n',
    (doc) => update(Family, doc, (draft) => (draft.job = { b: draft.job.a, c: { k: 2 } })),
    '[x]\n\n; why\n[job b]\nk = 0x1\n\n[job c]\nk = 2\n\n[y]\n',
  );
});

test('after a removal, an edited item stays in the section most like it', () => {
  const Config = s.struct({ P: s.array(s.struct({ x: s.u8(), y: s.u8() })) });
  edits(
    'ini',
    '[z]\n\n; one\n[P]\nx = 1\ny = 1\n\n; two\n[P]\nx = 2\ny = 2\n',
    (doc) => update(Config, doc, { P: [{ x: 2, y: 9 }] }),
    '[z]\n\n; two\n[P]\nx = 2\ny = 9\n',
  );
});

test('an empty list is no line where the owner takes no empty value', () => {
  edits(
    'wireguard',
    '[Peer]\nAllowedIPs = a\n',
    (doc) => update(s.struct({ Peer: s.struct({ AllowedIPs: list(',') }) }), doc, { Peer: { AllowedIPs: [] } }),
    '[Peer]\n',
  );
});

test('a change to the defaults leaves the sections that inherit them as they read', () => {
  const Config = s.struct({ a: s.struct({ k: s.u8() }), DEFAULT: s.struct({ k: s.u8() }) });
  edits(
    'python',
    '[DEFAULT]\nk = 1\n[a]\n',
    (doc) => update(Config, doc, (draft) => (draft.DEFAULT.k = 2)),
    '[DEFAULT]\nk = 2\n[a]\nk = 1\n',
  );
});

test('a value that the defaults give cannot be made absent', () => {
  const error = refuses(
    'python',
    '[DEFAULT]\nk = 1\n[a]\n',
    (doc) => update(inSection({ k: s.u8().optional() }), doc, { a: {} }),
    'unrepresentable',
  );
  assert.match(error.message, '[DEFAULT]');
});

test('each dialect gets its own spellings', () => {
  const Config = s.struct({ r: s.record(s.struct({ on: s.boolean().rename('flag'), text: s.string() })) });
  const write = (dialect) => toText(Config, { r: { 'a b': { on: true, text: 'x#y' } } }, { dialect });
  assert.equal(['git', 'php', 'systemd'].map(write), [
    '[r "a b"]\n\tflag = true\n\ttext = "x#y"\n',
    '[r a b]\nflag = On\ntext = "x#y"\n',
    '[r a b]\nflag=yes\ntext=x#y\n',
  ]);
});

test('renameAll spells each casing', () => {
  const spelled = (renameAll) => toText(s.struct({ maxHTTPAge: s.unit() }, { renameAll }), { maxHTTPAge: null }).trim();
  const casings = {
    lowercase: 'maxhttpage',
    UPPERCASE: 'MAXHTTPAGE',
    camelCase: 'maxHTTPAge',
    PascalCase: 'MaxHTTPAge',
    snake_case: 'max_http_age',
    SCREAMING_SNAKE_CASE: 'MAX_HTTP_AGE',
    'kebab-case': 'max-http-age',
    'SCREAMING-KEBAB-CASE': 'MAX-HTTP-AGE',
  };
  assert.equal(Object.keys(casings).map(spelled), Object.values(casings));
});

test('a new document is unchanged, and its bytes are in the encoding asked for', () => {
  const Config = s.struct({ k: s.string() });
  assert.not(toDocument(Config, { k: 'é' }).changed);
  assert.equal([...toBytes(Config, { k: 'é' }, { encoding: 'latin1' })], [0x6b, 0x20, 0x3d, 0x20, 0xe9, 0x0a]);
});

test('an invalid value lists every fault', () => {
  const { issues } = caught(() =>
    toText(inSection({ x: s.u8(), y: s.u64(), z: s.array(s.boolean()) }), { a: { x: 300, y: 1, z: [true, 'no'] } }),
  );
  assert.equal(
    issues.map(({ message }) => message),
    [
      'a.x: expected an integer from 0 to 255, found 300',
      'a.y: expected a bigint, found 1',
      'a.z[1]: expected a boolean, found "no"',
    ],
  );
});

for (const [name, schema, value, code = 'unrepresentable'] of [
  ['an item that holds its separator', list(','), ['a,b']],
  ['an empty list that would read as absent', s.array(s.u8()).optional(), []],
  ['a value that an earlier option takes', s.union([s.u8(), s.string()]), '5'],
  ['infinity', s.number(), Infinity],
  ['a record key that a field claims', s.record(s.u8()).flatten(), { x: 1 }],
  ['a line break', s.string(), 'a\nb', 'invalid-value'],
]) {
  test(`a failed update changes nothing: ${name}`, () => {
    const { issues } = refuses(
      'ini',
      '[a]\nx = 1\n',
      (doc) => update(inSection({ x: s.u8(), k: schema }), doc, { a: { x: 2, k: value } }),
      code,
    );
    assert.equal(issues[0].path.slice(0, 2), ['a', 'k']);
  });
}

test('update refuses an invalid file, an async function and a bad option', () => {
  refuses('ini', '[a\n', (doc) => update(Family, doc, { job: {} }), 'invalid-line');
  refuses('ini', '', (doc) => update(Family, doc, (draft) => ({ ...draft, job: { a: { k: 1 } } })), 'invalid-argument');
  refuses('ini', '', (doc) => update(Family, doc, async () => {}), 'invalid-argument');
  refuses('ini', '', (doc) => update(Family, doc, { job: {} }, { defaults: 'hide' }), 'invalid-argument');
});

test('a default that would not be read back is refused as a comment too', () => {
  const Config = inSection({ k: s.string().default('\xa0') });
  const write = (dialect) => toText(Config, { a: {} }, { dialect, defaults: 'comment' });
  assert.is(caught(() => write('systemd')).code, 'unrepresentable');
  assert.fixture(write('git'), '[a]\n\t# k = "\xa0"\n');
});

test("the order of a record's keys does not tell repeated sections apart", () => {
  const Config = s.struct({ P: s.array(s.struct({ r: s.record(s.u8()) })) });
  const text = '; one\n[P]\nr.a = 1\nr.b = 2\n\n; two\n[P]\nr.a = 1\nr.b = 2\n';
  const value = { P: [{ r: { b: 2, a: 1 } }, { r: { a: 1, b: 2 } }] };
  edits('ini', text, (doc) => update(Config, doc, value), text);
});

test("a value is not written into another field's commented-out default where sections share their keys", () => {
  const Config = s.struct({
    a: s.array(s.struct({ flag: s.string().default('x') })),
    b: s.struct({ flag: s.boolean().default(true) }),
  });
  const value = { a: [{ flag: '' }, { flag: 'x' }], b: { flag: false } };
  const error = caught(() => toText(Config, value, { dialect: 'php-ini', defaults: 'comment' }));
  assert.is(error.code, 'unrepresentable');
  assert.match(error.message, 'the same key');
});

test('the described defaults of a commented-out block are found again in a later run', () => {
  const s3 = s.struct({
    fast: s.boolean().default(false).describe('About fast'),
    size: s.u8().default(1).describe('About size'),
  });
  const Config = s.struct({ default: s.struct({ s3 }) });
  const text = '[default]\n# s3 =\n# About fast\n#   fast = false\n# About size\n#   size = 1\n';
  const options = { defaults: 'comment', docs: true };
  assert.fixture(toText(Config, { default: { s3: {} } }, { dialect: 'aws', ...options }), text);
  const doc = parse(text, { dialect: 'aws' });
  assert.is(update(Config, doc, { default: { s3: {} } }, options), false);
  update(Config, doc, { default: { s3: { size: 2 } } }, options);
  assert.equal(doc.toObject(), parse('[default]\ns3 =\n  size = 2\n', { dialect: 'aws' }).toObject());
});

test.run();
