// A call must not answer for a line, or write one, that another line overrules.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { caught } from '../support/basics.js';
import { example } from '../support/cases.js';

const CONFLICT = '[a]\nx = 0\n<<<<<<< HEAD\nk = 1\n=======\nk = 2\n>>>>>>> theirs\ny = 3\n';

for (const dialect of ['ini', 'git', 'python', 'systemd', 'npm'])
  test(`${dialect}: no read gives one side of a merge conflict, and the other keys can be read`, () => {
    const doc = parse(CONFLICT, { dialect });
    for (const read of [
      () => doc.get('a', 'k'),
      () => doc.getAll('a', 'k'),
      () => doc.list('a', 'k').values(),
      () => doc.toObject(),
      () => doc.section('a').toObject(),
    ])
      assert.match(caught(read).message, 'merge conflict');
    assert.equal([doc.get('a', 'x'), doc.get('a', 'y')], ['0', '3']);
  });

const FENCED = '# BEGIN x\n[a]\nk = 1\n# END x\n[a]\nk = 2\n';
const HELPERS = '[credential]\nhelper = store\nhelper =\nhelper = cache\n';
const UNSET = '[ui]\nname = Ada\n%unset name\n';

for (const [title, where, input, run, expected] of [
  [
    'a later section overrides a fence',
    { dialect: 'git' },
    FENCED,
    (doc) => doc.setFenced('x', { a: { k: 3 } }),
    { throws: 'outside the fence' },
  ],
  [
    'one with the same value does not',
    { dialect: 'git' },
    FENCED,
    (doc) => doc.setFenced('x', { a: { k: 2 } }),
    { output: FENCED.replace('1', '2') },
  ],
  [
    'an empty helper starts the list anew',
    { dialect: 'git' },
    HELPERS,
    (doc) => doc.list('credential', 'helper').values(),
    { returns: ['cache'] },
  ],
  [
    'so a helper above it is added again',
    { dialect: 'git' },
    HELPERS,
    (doc) => doc.list('credential', 'helper').add('store'),
    { output: `${HELPERS}helper = store\n` },
  ],
  [
    'a variable that a later one replaces is not there',
    { dialect: 'systemd' },
    '[Service]\nEnvironment=A=1\nEnvironment=A=2\n',
    (doc) => doc.list('Service', 'Environment').add('A=1'),
    { throws: 'replace' },
  ],
  [
    "a group for one version of MariaDB's wins",
    { dialect: 'mysql' },
    '[mysqld]\nport = 1\n[mariadb-10.11]\nport = 2\n',
    (doc) => doc.set('mysqld', 'port', 3),
    { throws: 'instead' },
  ],
  [
    'the later spelling of the default profile wins',
    { dialect: 'aws' },
    '[default]\nregion = a\n[profile default]\nregion = b\n',
    (doc) => doc.set('default', 'region', 'c'),
    { throws: 'profile default' },
  ],
  [
    "git's recipients add up",
    { dialect: 'git' },
    '[format]\nto = a\nto = b\n',
    (doc) => doc.set('format', 'to', 'c'),
    { throws: 'add up' },
  ],
  [
    "Unreal's + lines add up",
    { dialect: 'literal' },
    '[a]\n+Maps=x\n+Maps=y\n',
    (doc) => doc.set('a', '+Maps', 'z'),
    { throws: 'add up' },
  ],
  [
    "nova's aliases add up",
    { dialect: 'oslo' },
    '[pci]\nalias = x\nalias = y\n',
    (doc) => doc.set('pci', 'alias', 'z'),
    { throws: 'add up' },
  ],
  [
    'words on one line may be items',
    { file: 'app.conf' },
    '[a]\nhosts = x y\n',
    (doc) => doc.list('a', 'hosts').add('z'),
    { throws: 'separator' },
  ],
  [
    '%unset removes the key above it',
    { file: '.hgrc' },
    UNSET,
    (doc) => [doc.get('ui', 'name'), doc.toObject(), doc.section('ui').toObject()],
    { returns: [undefined, { ui: {} }, {}] },
  ],
  [
    'a key that is set again goes below it',
    { file: '.hgrc' },
    UNSET,
    (doc) => doc.set('ui', 'name', 'Bo'),
    { output: `${UNSET}name = Bo\n` },
  ],
  [
    'also past its commented-out twin',
    { file: '.hgrc' },
    '[ui]\n#name = A\n%unset name\n',
    (doc) => doc.set('ui', 'name', 'Bo'),
    { throws: 'instead' },
  ],
  [
    "TLP's += adds to the value",
    { file: 'tlp.conf' },
    'K="a"\nK+="b"\n',
    (doc) => doc.set('', 'K', 'c'),
    { throws: 'instead' },
  ],
])
  test(title, example({ ...where, input, run, ...expected }));

test('merging repeats twice adds none, whichever key each starts with', () => {
  const doc = parse('[b]\nsize = on\n');
  const other = parse('[b]\nk = on\n[b]\nsize = on\nk = on\n');
  assert.equal([doc.merge(other), doc.merge(other)], [true, false]);
});

test('uncomment does not choose between two lines that differ only in their remarks', () => {
  const doc = parse('[b]\n# x = v\nk = v\n#x=v # note\n', { dialect: 'pylint' });
  assert.match(caught(() => doc.uncomment('b', 'x')).message, 'differ');
});

test("in php.ini, a section's object gives the line that PHP uses", () => {
  const section = parse('[PHP]\nprecision = 1\n[Date]\nprecision = 2\n', { dialect: 'php-ini' }).section('PHP');
  assert.equal(section.toObject(), { precision: '2' });
});

test("toObject lists each of Samba's synonyms with the value that wins", () => {
  const doc = parse('[s]\npublic = yes\nguest ok = no\n', { dialect: 'samba' });
  for (const object of [doc.toObject().s, doc.section('s').toObject()])
    assert.equal(object, { public: 'no', 'guest ok': 'no' });
});

for (const text of [
  '[a]\nk =\r\n   p = 5\n   p = 6\r\n',
  '[a]\nk =\n# k: a few words\n\n   p = 5\n',
  '[a]\nk =\n  p = 1\n  q = 2\n',
  '[a]\nk =\n  p = 1\r\n  q = 2',
])
  test(`a nested key comes back in its place, in ${JSON.stringify(text)}`, () => {
    const doc = parse(text, { dialect: 'aws' });
    assert.ok(doc.commentOut('a', ['k', 'p']) && doc.uncomment('a', ['k', 'p']));
    assert.is(String(doc), text);
  });

test('a sentence about a number is not revived as a value, and a value like it still comes back', () => {
  assert.is(parse('[a]\n# port = 0 turns it all off\n').uncomment('a', 'port'), false);
  const doc = parse('[a]\ntitle = 3 little pigs at home\n');
  doc.commentOut('a', 'title');
  const saved = parse(String(doc));
  assert.equal([saved.uncomment('a', 'title'), saved.get('a', 'title')], [true, '3 little pigs at home']);
});

test('items that are given as they are written are not taken for absent', () => {
  const variables = parse('[Service]\nEnvironment="A=b c"\n', { dialect: 'systemd' }).list('Service', 'Environment');
  const addresses = parse('[Peer]\nAllowedIPs = a/1, b/2\n', { dialect: 'wireguard' }).list('Peer', 'AllowedIPs');
  for (const edit of [() => variables.remove('"A=b c"'), () => addresses.remove('a/1, b/2')])
    assert.match(caught(edit).message, 'values()');
  assert.is(addresses.remove('c/3, d/4'), false);
});

test.run();
