// Rare paths of a merge, which random files seldom reach.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

const PAIR = { aws_access_key_id: 'B', aws_secret_access_key: 'Z' };
const NESTED = '[a]\n[[s]]\ny=1\n[b]\n[[s]]\ny=2\n';
const merge = (text, options) => (doc) => doc.merge(parse(text, { dialect: doc.dialect }), options);

for (const [name, dialect, before, change, after] of [
  [
    'a token alone does not join a merged key pair',
    'aws',
    '[a]\naws_session_token = T\n',
    (doc) => doc.merge({ a: PAIR }),
    '[a]\naws_access_key_id = B\naws_secret_access_key = Z\n',
  ],
  [
    'a kept id does not get the secret of another',
    'aws',
    '[a]\naws_access_key_id = A\n',
    (doc) => doc.merge({ a: PAIR }, { existing: 'keep' }),
    '[a]\naws_access_key_id = A\n',
  ],
  [
    'a merged array gets the suffix that PHP needs',
    'php',
    '[a]\nx = 0\n',
    (doc) => doc.merge({ a: { x: [1, 2] } }),
    '[a]\nx[] = 1\nx[] = 2\n',
  ],
  [
    'one quoted neighbour is no reason to quote a merged value',
    'ini',
    'a = 1\nb = "x"\n',
    merge('c = false\n'),
    'a = 1\nb = "x"\nc = false\n',
  ],
  ['a copy with subsections changes nothing', 'ini', NESTED, merge(NESTED), NESTED],
  [
    'a merged value that is among repeats which add up stays where it is',
    'systemd',
    '[Service]\nEnvironment=A=1\nEnvironment=B=2\n',
    merge('[Service]\nEnvironment=A=1\n'),
    '[Service]\nEnvironment=A=1\nEnvironment=B=2\n',
  ],
  [
    'a merged key pair does not get the token of the old one',
    'aws',
    '[default]\naws_access_key_id = A\naws_secret_access_key = S\naws_session_token = T\n',
    merge('[default]\naws_access_key_id = B\naws_secret_access_key = Z\n'),
    '[default]\naws_access_key_id = B\naws_secret_access_key = Z\n',
  ],
  [
    'a kept key pair does not get the token of another',
    'aws-sdk',
    '[default]\naws_access_key_id = A\naws_secret_access_key = S\n',
    merge('[default]\naws_access_key_id = B\naws_secret_access_key = Z\naws_session_token = T\n', { existing: 'keep' }),
    '[default]\naws_access_key_id = A\naws_secret_access_key = S\n',
  ],
  [
    'a remark stays with a line that a new value still has',
    'setuptools',
    '[options]\ninstall_requires =\n    a  # why a\n    c\n',
    merge('[options]\ninstall_requires =\n    b\n    a\n'),
    '[options]\ninstall_requires =\n    b\n    # why a\n    a\n',
  ],
  [
    "a merged array is the items of a tool's list",
    'setuptools',
    '[options]\ninstall_requires = a\n',
    (doc) => doc.merge({ options: { install_requires: ['b; os_name=="nt"'], py_modules: ['c', 'd'] } }),
    '[options]\ninstall_requires =\n    b; os_name=="nt"\npy_modules =\n    c\n    d\n',
  ],
  [
    'a merged include stays above the keys that override it',
    'git',
    '[core]\n\tbare = no\n[user]\n\tname = old\n',
    merge('[include]\n\tpath = x\n[user]\n\tname = new\n'),
    '[core]\n\tbare = no\n[include]\n\tpath = x\n[user]\n\tname = new\n',
  ],
  [
    'so does a merged directive, and one below them goes last',
    'mysql',
    '[mysqld]\nport=1\n',
    merge('!includedir a\n[mysqld]\nport=2\n!include b\n'),
    '!includedir a\n[mysqld]\nport=2\n!include b\n',
  ],
  [
    'a merged value gets the quotes that all others have',
    'ini',
    'a = "1"\nb = "x"\n',
    merge('c = My Games\n'),
    'a = "1"\nb = "x"\nc = "My Games"\n',
  ],
  [
    'keep leaves a plain key whose name comes in as a block',
    'aws',
    '[default]\ns3 = x\n',
    merge('[default]\ns3 =\n  n = 1\n', { existing: 'keep' }),
    '[default]\ns3 = x\n',
  ],
  [
    "only a new section brings another key's commented-out line",
    'ini',
    '[a]\nk = 1\n',
    merge('[a]\n; x = 0\nn = 2\n\n[b]\n; x = 0\nn = 2\n'),
    '[a]\nk = 1\nn = 2\n\n[b]\n; x = 0\nn = 2\n',
  ],
  ['a reset that is merged again changes nothing', 'systemd', '[a]\nK=v\nK=\n', merge('[a]\nK=\n'), '[a]\nK=v\nK=\n'],
])
  test(name, () => edits(dialect, before, change, after));

test('what a refused edit had added is forgotten', () => {
  const doc = parse(Array.from({ length: 200 }, (_, index) => `[s${index}]\n`).join(''), { dialect: 'python' });
  for (let index = 0; index < 200; index++) doc.has(`s${index}`, 'k');
  assert.equal(doc.diagnostics, []);
  caught(() => doc.merge({ fresh: { k: 1, n: ' edge' } }));
  assert.equal([doc.section('fresh'), doc.get('fresh', 'k'), doc.diagnostics], [undefined, undefined, []]);
});

test('a merge is refused if an include cannot keep its place, or if new keys would inherit a token', () => {
  refuses('mysql', '[b]\nk=1\n[a]\nk=1\n', merge('[a]\nk=2\n!include x\n[b]\nk=2\n'), 'unsupported');
  refuses('git', '[a]\nk=1\n[b]\nk=1\n', merge('[b]\nk=2\n[include]\npath=y\n[a]\nk=2\n'), 'unsupported');
  refuses('aws', '[DEFAULT]\naws_session_token = T\n[a]\n', (doc) => doc.merge({ a: PAIR }), 'unsupported');
});

test('a value that needs quotes without its remark is merged once', () => {
  const doc = parse('', { dialect: 'go-ini' });
  const mergeFolder = merge('[a]\nfolder = C:\\ ; the drive\n');
  mergeFolder(doc);
  assert.is(doc.get('a', 'folder'), 'C:\\');
  assert.is(mergeFolder(doc), false);
});

test.run();
