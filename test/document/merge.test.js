import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { edits, refuses } from '../support/basics.js';

for (const [name, dialect, before, other, after, options] of [
  [
    "new keys and sections bring their comments, in this file's style",
    'ini',
    '# mine\r\n[a]\r\nx=1 # one\r\n',
    '[a]\n; no\nx = 2\n; why\ny = 3 ; three\n\n; about b\n[b]\nz = 4\n',
    '# mine\r\n[a]\r\nx=2 # one\r\n# why\r\ny=3 # three\r\n\r\n# about b\r\n[b]\r\nz=4\r\n',
  ],
  [
    'keep leaves the keys that are there',
    'ini',
    '[a]\nx = 1\n',
    '[a]\nx = 2\ny = 3\n',
    '[a]\nx = 1\ny = 3\n',
    { existing: 'keep' },
  ],
  [
    'a value keeps its references and inner comments',
    'alembic',
    '[a]\n',
    '[a]\nr =\n  # why\n  %(here)s\n',
    '[a]\nr =\n    # why\n    %(here)s\n',
  ],
  [
    'a PHP constant stays one',
    'php',
    '[a]\nx = 1\n',
    '[a]\nx = E_ALL & ~E_NOTICE\nk[] = 1\nk[] = 2\n',
    '[a]\nx = E_ALL & ~E_NOTICE\nk[] = 1\nk[] = 2\n',
  ],
  ['and replaces the same text in quotes', 'php', '[a]\nx = "E_ALL"\n', '[a]\nx = E_ALL\n', '[a]\nx = E_ALL\n'],
  [
    'one item joins the repeats that add up, and replaces the one that alone counts',
    'php',
    '[a]\nextension=gd\nk=1\nk=2\n',
    '[a]\nextension=intl\nk=1\n',
    '[a]\nextension=gd\nextension=intl\nk=1\nk=1\n',
  ],
  ['an include comes along', 'mysql', '[a]\n', '!includedir /b\n', '[a]\n!includedir /b\n'],
  [
    'blocks merge key by key',
    'aws',
    '[default]\ns3 =\n  a = 1\n',
    '[default]\ns3 =\n    b = 2\n',
    '[default]\ns3 =\n  a = 1\n  b = 2\n',
  ],
  [
    'a peer is found by its key',
    'wireguard',
    '[Peer]\nPublicKey = A\n',
    '[Peer]\nPublicKey = B\n[Peer]\nPublicKey = A\nEndpoint = e\n',
    '[Peer]\nPublicKey = A\nEndpoint = e\n\n[Peer]\nPublicKey = B\n',
  ],
  [
    'an object may have root keys, repeats and blocks',
    'ini',
    '[U]\nn = a\n',
    { '': { top: 1 }, U: [{ n: 'a', k: [1, 2] }, { n: 'b' }] },
    'top = 1\n\n[U]\nn = a\nk = 1\nk = 2\n\n[U]\nn = b\n',
  ],
]) {
  test(`${name}, and a second merge changes nothing`, () => {
    const given = typeof other === 'string' ? parse(other, { dialect }) : other;
    edits(dialect, before, (doc) => assert.ok(doc.merge(given, options) && !doc.merge(given, options)), after);
  });
}

test('a merge that cannot be done changes nothing', () => {
  refuses('ini', '[a]\n', (doc) => doc.merge({ a: { x: 1, y: 'two\nlines' } }), 'invalid-value');
  refuses('ini', '[a]\n', (doc) => doc.merge({ x: 1 }), 'invalid-argument');
  refuses('ini', '[a]\n', (doc) => doc.merge(parse('[a]\noops\n', { dialect: 'python' })), 'invalid-line');
});

test.run();
