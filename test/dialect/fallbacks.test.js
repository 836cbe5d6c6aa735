// Programs on which one section falls back on another, or whose sections or values mean more than they show.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, suggestDialect } from '../../src/index.ts';
import { example } from '../support/cases.js';

for (const [file, base, section] of [
  ['pgbackrest.conf', '[global]\n', 'db'],
  ['pgbackrest.conf', '[global:backup]\n', 'db'],
  ['barman.conf', '[barman]\n', 'db'],
  ['ceph.conf', '[osd]\n', 'osd.1'],
  ['openssl.cnf', '', 'req'],
])
  test(
    `${file}: a default in [${section}] stays, if ${base.trim() || 'a key above all headers'} would take its place`,
    example({
      file,
      input: `${base}size=4\n[${section}]\nsize=1\nmode=a\n`,
      run: (doc) => doc.commentOutDefaults({ [section]: { size: 1, mode: 'a' } }),
      returns: [{ section, key: 'mode' }],
    }),
  );

const HOSTS = '[web]\nw1 ansible_host=a\nw2:2222\n';

for (const [name, file, input, run, throws] of [
  ['repositories are not sorted', 'pacman.conf', '[testing]\n[core]\n', (doc) => doc.sortSections(), 'a meaning'],
  ['an empty value is not written', 'pgbackrest.conf', '', (doc) => doc.set('global', 'a', ''), 'needs a value'],
  ['a variable stays', 'openssl.cnf', '[ca]\ndir = a\ncerts = $dir.d\n', (doc) => doc.delete('ca', 'dir'), 'refers'],
  ['so does one at the top', 'openssl.cnf', 'HOME = .\n[ca]\ndir = $HOME\n', (doc) => doc.delete('', 'HOME'), 'refers'],
  ['an array below hides a key', 'php.ini', 'k = 1\nk[] = 2\n', (doc) => doc.set('', 'k', 3), 'k[]'],
  ['also under another title', 'php.ini', '[PHP]\n[a]\nk[] = 2\n', (doc) => doc.set('PHP', 'k', 3), 'k[]'],
  ['also beside its twin', 'php.ini', '[PHP]\n;k = 1\nk[] = 2\n', (doc) => doc.merge({ PHP: { k: 3 } }), 'k[]'],
  ['a secret holds no variable', 'uwsgi.ini', '', (doc) => doc.set('uwsgi', 'env', 'PASSWORD=ab%de'), 'raw'],
  ['a host is not added as a key', 'hosts.ini', HOSTS, (doc) => doc.set('web', 'w3 ansible_host', 'b'), 'inventory'],
])
  test(`${file}: ${name}`, example({ file, input, run, throws }));

for (const [name, file, input, run, output] of [
  [
    'a path, or a whole secret, may be a variable',
    'uwsgi.ini',
    '[uwsgi]\n',
    (doc) => doc.merge({ uwsgi: { socket: '/run/%n.sock', env: 'SECRET=$(SECRET)' } }),
    '[uwsgi]\nsocket=/run/%n.sock\nenv=SECRET=$(SECRET)\n',
  ],
  ['plain sections are sorted', 'php.ini', '[PHP]\n[Date]\n', (doc) => doc.sortSections(), '[Date]\n[PHP]\n'],
  [
    'a variable of the environment needs no key',
    'openssl.cnf',
    'HOME = .\nseed = $ENV::HOME/a\n',
    (doc) => doc.delete('', 'HOME'),
    'seed = $ENV::HOME/a\n',
  ],
  ['a key below an array counts', 'php.ini', 'k[] = 2\n', (doc) => doc.set('', 'k', 3), 'k[] = 2\nk = 3\n'],
  ['a host without variables is added', 'hosts.ini', HOSTS, (doc) => doc.set('web', 'w3', null), `${HOSTS}w3\n`],
  [
    'a new peer does not move into a revoked one',
    'wg0.conf',
    '#[Peer]\n#PublicKey = E\n#PresharedKey = S\n',
    (doc) => doc.set('Peer', 'PublicKey', 'N'),
    '#[Peer]\n#PublicKey = E\n#PresharedKey = S\n\n[Peer]\nPublicKey = N\n',
  ],
  [
    'a commented-out header stays so, with its banner',
    'gitea/app.ini',
    ';;;;;;\n;[mailer]\n;;;;;;\n',
    (doc) => doc.set('mailer', 'FROM', 'a'),
    ';;;;;;\n;[mailer]\n;;;;;;\n\n[mailer]\nFROM = a\n',
  ],
  [
    'format leaves the wrapped end of a token alone',
    'app.ini',
    'region = x\ntoken = IQoJb3Jp\nXk9fQ2mZp7Lw==\n',
    (doc) => doc.format(),
    'region = x\ntoken = IQoJb3Jp\nXk9fQ2mZp7Lw==\n',
  ],
])
  test(`${file}: ${name}`, example({ file, input, run, output }));

test('a variable is still known after its section has got another name', () => {
  const doc = parse('[a]\ndir = x\ncerts = $dir\n', { dialect: 'openssl' });
  doc.section('a').rename('b');
  assert.throws(() => doc.delete('b', 'dir'), /refers to that key/);
});

for (const [dialect, text] of [
  ['openssl', ']=\\'],
  ['go-ini', '"a"b = """c'],
  ['php', 'a\tb = (c'],
])
  test(`${dialect}: a warning does not hide an error on the same line`, () => {
    assert.is(parse(text, { dialect }).diagnostics[0].severity, 'error');
  });

test('Grafana, OpenSSL, PgBouncer and uWSGI are known by their text', () => {
  const texts = {
    'go-ini': 'app_mode = production\n[paths]\ndata = data\n',
    openssl: '[ req ]\ndistinguished_name = dn\n',
    literal: '[databases]\n[pgbouncer]\n',
    uwsgi: '[uwsgi]\nmaster = true\n',
    ini: '[app:main]\n[uwsgi]\n',
  };
  for (const [dialect, text] of Object.entries(texts)) assert.is(suggestDialect('site.cfg', text), dialect);
});

test.run();
