// Files that only look like INI, and files whose name tells nothing.
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, suggestDialect } from '../../src/index.ts';
import { example } from '../support/cases.js';

const HOSTS =
  'w1 ansible_host=10.0.0.1 ansible_user=ops\nw2 port=80\ndb:5309 a=1 b="x y"  # main\nw[01:50].example.org\n';
const INVENTORY = `[web]\n${HOSTS}\n[web:vars]\nntp = a\nproxy = b\nuser=c\n`;

for (const options of [{}, { align: true }])
  test(
    `format leaves the hosts of an inventory alone, with ${JSON.stringify(options)}`,
    example({ input: INVENTORY, run: (doc) => doc.format(options), contains: [HOSTS, ' = c'] }),
  );

for (const [name, run] of Object.entries({
  set: (doc) => doc.set('web', 'w1 ansible_host', 'x'),
  delete: (doc) => doc.delete('web', 'w1 ansible_host'),
  rename: (doc) => doc.section('web').entry('w1 ansible_host').rename('x'),
  list: (doc) => doc.list('web', 'w1 ansible_host', { separator: ',' }).add('x'),
  'set at a port': (doc) => doc.set('web', 'db:5309 a', 2),
}))
  test(`${name} is refused on a host's line`, example({ input: INVENTORY, run, throws: 'Ansible' }));

test(
  'a key of several words can still be edited',
  example({
    input: 'Connection String=Server=x; User Id=y\nmax users=1\n',
    run: (doc) => [doc.set('', 'Connection String', 'z'), doc.set('', 'max users', 2)],
    output: 'Connection String=z\nmax users=2\n',
  }),
);

for (const dialect of ['ini', 'python'])
  test(
    `${dialect}: format splits no operator`,
    example({
      dialect,
      input: '[a]\nparts = a\n<= base\neggs += b\nx-=c\n',
      run: (doc) => doc.format({ align: true }),
      contains: ['\n<= base\neggs += b\nx-=c\n'],
    }),
  );

test('a file is known by headers and keys that leave no doubt, also when it has an error', () => {
  for (const [dialect, texts] of Object.entries({
    aws: ['[default]\nregion = eu-west-1\n', '[work]\naws_access_key_id = i\n', '[profile a\nregion = a\nregion = b\n'],
    setuptools: ['[options]\ninstall_requires = a\n[options]\n', '[tox:tox]\n[testenv]\n'],
    tox: ['\ufeff[tox]\r\noops\r\n'],
    wireguard: ['[Interface]\nPrivateKey = k\n'],
    ini: [
      '[default]\nregion = north\n',
      '[options]\nlevel = 1\n',
      '[profile a]\ncolour = red\n',
      '[s3]\nbucket = b\naws_access_key_id = i\n',
    ],
  }))
    for (const text of texts) assert.is(suggestDialect('pasted', text), dialect, text);
});

test("a path is no sign of Qt's escapes", () => {
  const written = (text) => {
    const doc = parse(text);
    doc.set('', 'k', 'a,b');
    return doc.root.entry('k').raw;
  };
  for (const path of ['C:\\xc3\\xa9', 'a\\xc3\\xa9\\bin']) assert.is(written(`dir=${path}\n`), 'a,b', path);
  for (const text of ['n=\\xc3\\xa9\n', 'n=Caf\\xe9\n[General]\n']) assert.throws(() => written(text), /escapes/);
});

test('a token is masked as the user of a URL, and where it has wrapped', () => {
  for (const text of [
    'url = https://t0ken@host/\n',
    'url = git+https://t0ken:x-oauth-basic@host/\n',
    'url = ssh://t0ken_of_more_than_twenty:p@host/\n',
    'token = a\nt0ken=\n',
    'token = a\nb-c\nt0ken.d==\n',
    'token = a\nb\nt0ken\n',
  ])
    for (const dialect of ['ini', 'aws']) assert.not.match(inspect(parse(`[a]\n${text}`, { dialect })), 't0ken');
  assert.match(inspect(parse('url = ssh://git@host/a@b\ntoken = a\nregion=\n')), /git@host\/a@b[^]*region=/);
});

for (const [title, input, run] of [
  ['sections', '[b]\nroot = /a\n[a]\ndir = ${root}/b\n', (doc) => doc.sortSections()],
  ['keys', '[a]\nroot = /a\ndir = ${root}/b\n', (doc) => doc.section('a').sort()],
])
  for (const dialect of ['php', 'php-ini', 'openssl'])
    test(
      `${dialect}: ${title} are not sorted above a key that they refer to`,
      example({ dialect, input, run, throws: 'refers to' }),
    );

test.run();
