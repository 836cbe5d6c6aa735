import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse, suggestDialect } from '../../src/index.ts';
import { edits, findings, hasErrors, PROJECT, refuses, scratch, seeded } from '../support/basics.js';
import { awkwardText } from '../support/files.js';
import { find, testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';

const [REMARKS, PASSWORD] = ['a #b ;c "d" e', "p#w;d it's"];
const ORDINARY = ['word', 'two words', '10.0.0.1:80'];
const AWKWARD = [REMARKS, PASSWORD, '"q"', "'q'", '"a', `'a' #"é"`, 'C:\\new\\', 'a=b', '50%', '%2%ab', '$x', 'a\nb'];

/**
 * For each program, a key that takes any text. `refused` lists what it has no spelling for, line breaks aside, and
 * `skips` matches the values that it changes after parsing, or that we cannot tell from its output.
 */
const PROGRAMS = [
  { reader: 'unixodbc', file: 'odbc.ini', section: 'db', key: 'Password' },
  { reader: 'glib', file: 'NetworkManager.conf', section: 'main', key: 'dhcp' },
  { reader: 'sssd', file: 'sssd.conf', section: 'domain/a', key: 'ldap_default_authtok' },
  { reader: 'pacman', file: 'pacman.conf', section: 'core', key: 'Server', skips: /^$|\/$/, noRepeats: true },
  { reader: 'pgbouncer', file: 'pgbouncer.ini', section: 'pgbouncer', key: 'server_reset_query' },
  { reader: 'pgbackrest', file: 'pgbackrest.conf', section: 'global', key: 'cmd-ssh', skips: /^$/, noRepeats: true },
  { reader: 'mercurial', file: '.hgrc', section: 'auth', key: 'a.password' },
  { reader: 'uwsgi', file: 'shop-uwsgi.ini', section: 'uwsgi', key: 'token', skips: /%[%(\w]/, refused: ['50%'] },
  { reader: 'libpq', file: '.pg_service.conf', section: 'db', key: 'password' },
  { reader: 'tlp', file: 'tlp.conf', section: '', key: 'DISK_DEVICES', refused: AWKWARD },
  { reader: 'openssl', file: 'openssl.cnf', section: 'req', key: 'input_password' },
  { reader: 'ceph', file: 'ceph.conf', section: 'global', key: 'rgw_ldap_secret' },
  { reader: 'mpv', file: 'mpv.conf', section: 'quiet', key: 'title' },
  { reader: 'barman', file: 'barman.conf', section: 'barman', key: 'description' },
  { reader: 'carbon', file: 'carbon.conf', section: 'cache', key: 'amqp_password', skips: /^[\s\d_.-]+$/ },
  { reader: 'mopidy', file: 'mopidy.conf', section: 'mpd', key: 'password', refused: [REMARKS, 'C:\\new\\'] },
  { reader: 'tuned', file: 'tuned.conf', section: 'main', key: 'summary', refused: [REMARKS, `'a' #"é"`] },
  { reader: 'mypy', file: 'mypy/config', section: 'mypy', key: 'platform', python: "Python's tools" },
];

/**
 * For each family of names: how a comment starts, and how `REMARKS` and `PASSWORD` are written, or `null` if they are
 * refused. This needs no reader, so it also holds those to their spelling that are not installed.
 */
const SPELLINGS = [
  ['odbc.ini odbcinst.ini', '#', REMARKS, PASSWORD],
  ['NetworkManager.conf NetworkManager/conf.d/dns.conf lightdm.conf bluetooth/main.conf', '#', REMARKS, PASSWORD],
  ['sssd.conf pacman.conf pgbackrest.conf hgrc .pg_service.conf', '#', REMARKS, PASSWORD],
  ['pgbouncer.ini shop-uwsgi.ini', ';', REMARKS, PASSWORD],
  ['tlp.conf', '#', null, null],
  ['wsl.conf .wslconfig', '#', String.raw`"a #b ;c \"d\" e"`, `"${PASSWORD}"`],
  ['openssl.cnf', '#', String.raw`a \#b ;c \"d\" e`, String.raw`p\#w;d it\'s`],
  ['ceph.conf', '#', String.raw`a \#b \;c "d" e`, String.raw`p\#w\;d it's`],
  ['mpv.conf', '#', `'${REMARKS}'`, `"${PASSWORD}"`],
  ['barman.conf carbon.conf mypy/config', '#', REMARKS, PASSWORD],
  ['mopidy.conf tuned.conf', '#', null, PASSWORD],
  [
    'grafana/conf/custom.ini grafana/conf/defaults.ini custom/conf/app.ini',
    ';',
    `"""${REMARKS}"""`,
    `"""${PASSWORD}"""`,
  ],
];

/** The value that the program finds in each text, or `null`. */
function ask({ reader, section, key, python = 'python3' }, texts) {
  const input = JSON.stringify(filesOf(texts).map((path) => [path, section, key]));
  const script = join(PROJECT, 'test/readers/programs.py');
  return JSON.parse(execFileSync(find(python), [script, reader], { input, stdio: 'pipe' }));
}

/** Checks that the program finds `value` in each `text`. */
function assertRead(program, cases) {
  const read = ask(
    program,
    cases.map(({ text }) => text),
  );
  const misread = cases.map((one, index) => ({ ...one, read: read[index] })).filter((one) => one.read !== one.value);
  assert.equal(misread, []);
}

/** Checks that we read each text as the program does, and find no fault in it. */
function assertSameReading(program, texts) {
  const dialect = suggestDialect(program.file);
  const docs = texts.map((text) => parse(text, { dialect }));
  assert.equal(docs.filter(hasErrors).map(String), []);
  assertRead(
    program,
    docs.map((doc) => ({ text: String(doc), value: doc.get(program.section, program.key) ?? null })),
  );
}

/** The text after `change`, or `undefined` if that is refused. */
function edited(dialect, text, change) {
  const doc = parse(text, { dialect });
  try {
    change(doc);
    return String(doc);
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    return undefined;
  }
}

/** Sets the only key of a file, and gives it a comment. */
const setAndExplain = (value) => (doc) => {
  doc.set('a', 'k', value);
  doc.section('a').entry('k').comment = 'why';
};

for (const [files, marker, ...spellings] of SPELLINGS) {
  for (const file of files.split(' ')) {
    test(`${file}: comments and values with #, ; and quotes have its reader's spelling, or are refused`, () => {
      const [dialect, text] = [suggestDialect(file), '[a]\nk=old\n'];
      edits(dialect, text, setAndExplain('new'), `[a]\n${marker} why\nk=new\n`);
      [REMARKS, PASSWORD].forEach((value, index) => {
        if (spellings[index] === null) refuses(dialect, text, setAndExplain(value), 'invalid-value');
        else edits(dialect, text, setAndExplain(value), `[a]\n${marker} why\nk=${spellings[index]}\n`);
      });
    });
  }
}

testWith(test, ['go-ini'], 'custom.ini: values reach go-ini unchanged, and our comments are comments to it', () => {
  const dialect = suggestDialect('grafana/conf/custom.ini');
  const texts = [REMARKS, PASSWORD].map((value) => edited(dialect, '[a]\nk=old\n', setAndExplain(value)));
  const output = execFileSync('go', ['run', join(PROJECT, 'test/readers/go-ini.go')], {
    input: JSON.stringify(filesOf(texts)),
    env: { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode', GOCACHE: scratch() },
  });
  assert.equal(
    JSON.parse(output).map((entries) => entries.map(({ value }) => value)),
    [[REMARKS], [PASSWORD]],
  );
});

const swapCase = (text) => (text === text.toUpperCase() ? text.toLowerCase() : text.toUpperCase());

for (const program of PROGRAMS) {
  const { reader, file, section, key, python, skips, refused = [] } = program;
  const needs = python ? [python] : ['python3', reader];
  const dialect = suggestDialect(file);
  const header = section && `[${section}]\n`;
  const plain = `${header}${key}=old\n`;
  const isJudged = (value) => !skips?.test(value);
  const written = (text, values) =>
    values.map((value) => ({ text: edited(dialect, text, (doc) => doc.set(section, key, value)), value }));

  testWith(test, needs, `${file}: a value reaches ${reader} unchanged, unless it has no spelling`, () => {
    const values = [...ORDINARY, ...AWKWARD].filter(isJudged);
    const cases = ['', plain, `${header}${key}="old"\n`].flatMap((text) => written(text, values));
    for (const { text, value } of cases.filter(({ value }) => !value.includes('\n')))
      assert.is(text === undefined, refused.includes(value), value);
    assertRead(
      program,
      cases.filter(({ text }) => text),
    );
  });

  testWith(test, needs, `${file}: random values reach ${reader} unchanged or are refused`, () => {
    const values = fc.sample(awkwardText(4), seeded(40)).filter(isJudged);
    assertRead(
      program,
      written(plain, values).filter(({ text }) => text),
    );
  });

  testWith(test, needs, `${file}: our comments are comments to ${reader}`, () => {
    const explained = edited(
      dialect,
      plain,
      (doc) => ((doc.sections()[0] ?? doc.root).entry(key).comment = 'why = so'),
    );
    const replaced = edited(dialect, plain, (doc) => doc.commentOut(section, key));
    assertRead(program, [
      { text: explained, value: 'old' },
      { text: `${replaced}${key}=new\n`, value: 'new' },
    ]);
  });

  testWith(
    test,
    needs,
    `${file}: a bare key, a repeat and a key above all headers are written only if ${reader} takes them`,
    () => {
      const after = (change) => edited(dialect, plain, change);
      const [bare, repeat, above] = [
        after((doc) => doc.set(section, 'flag', null)),
        after((doc) => doc.append(section, key, 'new')),
        section && after((doc) => doc.set('', key, 'above')),
      ];
      const cases = [bare, repeat]
        .filter(Boolean)
        .map((text) => ({ text, value: parse(text, { dialect }).get(section, key) }));
      assertRead(program, cases);
      if (above) assertRead({ ...program, section: '' }, [{ text: above, value: 'above' }]);
    },
  );

  testWith(test, needs, `${file}: repeats, case and blanks mean what they mean to ${reader}`, () => {
    const texts = [
      `${header}${swapCase(key)}=1x\n`,
      `${header.toUpperCase()}${key}=1x\n`,
      `${header}${key} = 1x\n`,
      `${header}${key}= 1x\n`,
      `${header}  ${key}=1x\n`,
      `${header}${key}=1x\r\n`,
      `${header}${key}="1x"\n`,
      `${header}${key}=1x #a\n`,
      `${header}${key}=1x ;a\n`,
      ...(program.noRepeats ? [] : [`${plain}${key}=1x\n`, `${plain}${plain.replace('old', '1x')}`]),
    ];
    const isFaultless = (text) => !findings(dialect, text).some((found) => /^error|invalid-value/.test(found));
    // mypy gives its default for a key that it does not find.
    const isFound = (text) => reader !== 'mypy' || text.startsWith(header);
    assertSameReading(program, texts.filter(isFaultless).filter(isFound));
  });
}

const programOf = (name) => PROGRAMS.find(({ reader }) => reader === name);

for (const [reader, texts] of Object.entries({
  unixodbc: ['[ DB ] note\npassword = {a;b}\n', '[db]\n[db]\nPassword = 1\n', '[a]\n [db]\nPassword = 1\r2\n'],
  pacman: ['# note\r[core]\rServer = 1\r'],
  mercurial: ['[auth]\n%include none.rc\na.password = 1\n# note\n  2\n  # text\n', '[auth] # [b]\na.password = 1\n'],
  openssl: [
    '.pragma abspath:off\n[ req ] # note\ninput_password = a\\#b "c#d" \'e\\n\' `f#`\\n # note\n',
    '[req]\ninput_password = a \\\n  b\n',
    '# note\r[req]\rinput_password = 1\r',
  ],
  ceph: ['[global]\n\trgw ldap  secret = "a\\;b" ; note\n', '[global]\nrgw_ldap_secret = a \\\n  b\n'],
  mpv: ['[quiet] # note\n--title = %4%é#" # note\n', "[quiet]\ntitle='a#b'#c\n"],
  barman: ['[barman]\nhome = /srv\ndescription = "%(home)s 5%%"\n'],
  mopidy: ['[mpd]\npassword = a\\\\b\\tc\\\\n\n'],
})) {
  testWith(test, ['python3', reader], `${reader}: its own syntax reads as it reads it`, () =>
    assertSameReading(programOf(reader), texts),
  );
}

for (const [reader, text] of [
  ['sssd', '[domain/a]\n  # note\nldap_default_authtok = 1\n'],
  ['pgbackrest', '[global] # note\ncmd-ssh=1\n'],
  ['mercurial', '[auth]\n  a.password = 1\n'],
  ['libpq', '[db]\npassword = 1\n'],
  ['libpq', '[db]\n; note\npassword=1\n'],
  ['tlp', 'DISK_DEVICES = 1\n'],
  ['tlp', ' DISK_DEVICES=1\n'],
  ['openssl', '[req]\n# note \\\ninput_password = 1\n'],
  ['openssl', '[req]\n; a = b\ninput_password = 1\n'],
  ['openssl', '[req]\ninput_password = 1\n[a:b]\n'],
  ['ceph', '[global]\nrgw_ldap_secret = "1#"\n'],
  ['mpv', '[quiet]\ntitle="1" 2\n'],
]) {
  testWith(test, ['python3', reader], `${reader}: it loses the value in ${JSON.stringify(text)}, and we say so`, () => {
    assertRead(programOf(reader), [{ text, value: null }]);
    assert.ok(findings(suggestDialect(programOf(reader).file), text).length > 0);
  });
}

for (const [reader, limit] of Object.entries({ unixodbc: 998, libpq: 1021 })) {
  testWith(test, ['python3', reader], `${reader}: a line may be as long as its buffer, and no longer`, () => {
    const { file, section, key } = programOf(reader);
    const [dialect, text] = [suggestDialect(file), `[${section}]\n${key}=old\n`];
    const value = 'x'.repeat(limit - key.length - 1);
    assertRead(programOf(reader), [{ text: edited(dialect, text, (doc) => doc.set(section, key, value)), value }]);
    refuses(dialect, text, (doc) => doc.set(section, key, `${value}x`), 'invalid-value');
  });
}

testWith(test, ['python3', 'openssl'], 'openssl: a variable stays one only if the old value has it', () => {
  const text = '[req]\ndir = /ca\ninput_password = $dir/old\n';
  const set = (value) => edited('openssl', text, (doc) => doc.set('req', 'input_password', value));
  assertRead(programOf('openssl'), [
    { text: set('$dir/new'), value: '/ca/new' },
    { text: set('$dirt$'), value: '$dirt$' },
  ]);
});

test('no edit puts blanks around = for libpq or TLP', () => {
  for (const dialect of ['pg-service', 'tlp']) {
    const text = '[db]\nHOST=a\nDBNAME=b\n';
    const changes = [
      (doc) => doc.set('db', 'USER', 'c'),
      (doc) => doc.format(),
      (doc) => doc.format({ align: true }),
      (doc) => doc.format({ assign: ' = ' }),
      (doc) => doc.merge(parse('[db]\nPORT = 1\n[new]\nPORT = 2\n')),
    ];
    for (const change of changes) assert.not.match(edited(dialect, text, change) ?? '', / =|= /);
  }
});

test('ceph: a blank in a key is an underscore', () => {
  edits(
    'ceph',
    '[osd]\nosd max  backfills = 1\n',
    (doc) => doc.set('osd', 'osd_max_backfills', 2),
    '[osd]\nosd max  backfills = 2\n',
  );
});

test('barman: a # in quotes is no remark, and goes with the old value', () => {
  edits('barman', '[a]\nk = "old #1"\n', (doc) => doc.set('a', 'k', 'new'), '[a]\nk = "new"\n');
});

test('sssd and mercurial get no indented comment, which their readers would not take for one', () => {
  refuses('sssd', '[a]\n  k = v\n', (doc) => doc.commentOut('a', 'k'), 'invalid-line');
  const commentOutItem = (doc) => doc.list('a', 'k', { separator: '\n' }).commentOut('x');
  assert.not.match(edited('mercurial', '[a]\nk =\n  x\n  y\n', commentOutItem) ?? '', / #/);
});

test('mpv and TLP get booleans in the only words that they know', () => {
  edits('mpv', 'fs=no\n', (doc) => doc.set('', 'fs', true), 'fs=yes\n');
  edits('tlp', '', (doc) => doc.set('', 'TLP_ENABLE', false), 'TLP_ENABLE=0\n');
});

// WSL runs on Windows alone, so these follow its source.
test('wsl: values are escaped as in git, but ; is text and the first repeat counts', () => {
  for (const [value, raw] of [
    ['C:\\k\\bzImage', 'C:\\\\k\\\\bzImage'],
    ['mount -a; cron', 'mount -a; cron'],
  ])
    edits('wsl', '[wsl2]\n', (doc) => doc.set('WSL2', 'kernel', value), `[wsl2]\nkernel=${raw}\n`);
  assert.is(parse('[boot]\ncommand=a\nCommand=b\n', { dialect: 'wsl' }).get('boot', 'command'), 'a');
  assert.equal(findings('wsl', '[wsl2]\n; note\nkernel=C:\\kernel\nswap-file=a\n'), [
    'warning invalid-line 2',
    'warning invalid-value 3',
    'warning invalid-key 4',
  ]);
  refuses('wsl', '[boot]\n', (doc) => doc.set('boot', 'command', 'a\rb'), 'invalid-value');
});

test.run();
