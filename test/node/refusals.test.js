// What a save refuses, through the library and through the command. Where an edit is done, the real reader judges it.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import { editAwsConfig } from '../../src/aws/index.ts';
import { fromText, IniError, parse, s } from '../../src/index.ts';
import { editFile, editFileSync, readDocument, writeDocument } from '../../src/node/index.ts';
import { caught, DIALECTS, PROJECT, rejected, scratch } from '../support/basics.js';
import { inikeep } from '../support/command.js';
import { find, testWith } from '../support/needs.js';
import { put } from '../support/project.js';

const printed = (program, ...args) => spawnSync(program, args, { encoding: 'utf8' }).stdout.trim();

const NEW_CERTIFICATE = '-new -newkey ed25519 -nodes -keyout /dev/null -subject -noout'.split(' ');

/** What each reader finally makes of a key. MariaDB's server takes the last of the options that it is handed. */
const JUDGES = {
  git: (path, section, key) => printed('git', 'config', '--includes', '--file', path, `${section}.${key}`),
  my_print_defaults(path, _section, key) {
    const options = printed('my_print_defaults', `--defaults-file=${path}`, 'mysqld', 'server', 'mariadb').split('\n');
    return options.findLast((option) => option.includes(key))?.replace(new RegExp(`^--(?:loose-)?${key}=`), '');
  },
  testparm: (path, section, key) =>
    printed('testparm', '-s', `--section-name=${section}`, `--parameter-name=${key}`, path).toLowerCase(),
  pacman: (path, _section, key) => printed('pacman-conf', '--config', path, key),
  openssl: (path) => /CN ?= ?(.*)/.exec(printed('openssl', 'req', ...NEW_CERTIFICATE, '-config', path))?.[1],
  uwsgi(path) {
    // With no socket to serve, not even as its input, uWSGI says what it has set up and ends.
    const { stderr } = spawnSync('uwsgi-core', ['--ini', path], {
      stdio: ['ignore', 'ignore', 'pipe'],
      timeout: 10_000,
    });
    return /max file descriptor number: (\d+)/.exec(stderr)?.[1];
  },
  php: (path, _section, key) => printed('php', '-n', '-c', path, '-r', `echo ini_get('${key}');`),
};

/** Saves files in a new folder, for which `DIR` stands in their texts. Gives the path of the first. */
function save(files) {
  const folder = scratch();
  return Object.entries(files).map(([name, text]) =>
    put(folder, name, typeof text === 'string' ? text.replaceAll('DIR', folder) : text),
  )[0];
}

const ROUTES = {
  library: (path, at) =>
    editFile(path, (doc) => doc.set(...at)).then(
      () => '',
      (error) => (error instanceof IniError ? error.message : Promise.reject(error)),
    ),
  command: async (path, at) => inikeep('set', path, ...at).then(({ exit, err }) => (exit === 0 ? '' : err)),
};

/**
 * Sets a key on each route. With `refusal`, the file must stay as it is, and the reader must be seen not to get the value from
 * `naive`, which is the text that an editor without care would leave. Otherwise the reader must get `reads`.
 */
function judged(judge, title, { files, at: [section, key, value], refusal, naive, reads = value }) {
  test(`${title}, on both routes`, async () => {
    for (const route of Object.values(ROUTES)) {
      const path = save(files);
      const before = readFileSync(path);
      assert.match(await route(path, [section, key, value]), refusal ?? /^$/);
      assert.is(readFileSync(path).equals(before), refusal !== undefined);
    }
  });
  testWith(test, [judge], `${title}, as ${judge} confirms`, async () => {
    const [[name, text]] = Object.entries(files);
    const path = save(refusal ? { ...files, [name]: text.replace(...naive) } : files);
    if (!refusal) await ROUTES.command(path, [section, key, value]);
    assert.is(JUDGES[judge](path, section, key) === reads, !refusal);
  });
}

const BIND = { at: ['mysqld', 'bind-address', '::1'], naive: ['= a', '= ::1'] };
const MY_CNF = '[mysqld]\nbind-address = a\n!includedir DIR/d\n';
judged('my_print_defaults', 'a key that a later folder overrides is refused', {
  files: { 'my.cnf': MY_CNF, 'd/50.cnf': '[mysqld]\nbind_address = b\nbind-address = b\n' },
  ...BIND,
  refusal: /d.50\.cnf:3, which sets "bind-address" and wins/,
});
judged('my_print_defaults', 'so is one that another group of the server overrides there', {
  files: { 'my.cnf': MY_CNF, 'd/50.cnf': '[mariadb]\nbind-address = b\n' },
  ...BIND,
  refusal: /50\.cnf:2/,
});
judged('my_print_defaults', 'or in the same file', {
  files: { 'my.cnf': '[mysqld]\nbind-address = a\n[server]\nbind-address = b\n' },
  ...BIND,
  refusal: /my.cnf:4:1/,
});
judged('my_print_defaults', 'a file that the folder does not count is no obstacle', {
  files: {
    'my.cnf': MY_CNF,
    'd/50.cnf.old': '[mysqld]\nbind-address = b\n',
    'd/60.cnf': '[client]\nbind-address = b\n',
  },
  ...BIND,
});
judged('my_print_defaults', 'a key below the include is set', {
  files: { 'my.cnf': '!includedir DIR/d\n[mysqld]\nbind-address = a\n', 'd/50.cnf': '[mysqld]\nbind-address = b\n' },
  ...BIND,
});
judged('my_print_defaults', 'a key that skip- overrides is refused', {
  files: { 'my.cnf': '[mysqld]\nssl = 0\nskip-ssl\n' },
  at: ['mysqld', 'ssl', '1'],
  naive: ['0', '1'],
  refusal: /"skip-ssl"/,
});
judged('my_print_defaults', 'loose- is the same key', {
  files: { 'my.cnf': '[mysqld]\nssl = 0\nloose-ssl = 0\n' },
  at: ['mysqld', 'ssl', '1'],
});

const VERIFY = { at: ['http', 'sslVerify', 'true'], naive: ['= false', '= true'] };
const LAX = '[http]\nsslVerify = false\n';
judged('git', 'a key that a nested include overrides is refused', {
  files: { '.gitconfig': `${LAX}[include]\npath = sub/a\n`, 'sub/a': '[include]\npath = b\n', 'sub/b': LAX },
  ...VERIFY,
  refusal: /sub.b:2/,
});
judged('git', 'a missing or conditional include is no obstacle', {
  files: { '.gitconfig': `${LAX}[include]\npath = none\n[includeIf "onbranch:x"]\npath = a\n`, a: LAX },
  ...VERIFY,
});
judged('git', 'nor is one that has the same value', {
  files: { '.gitconfig': `${LAX}[include]\npath = a\n`, a: '[http]\nsslVerify = true\n' },
  ...VERIFY,
});

const SHARE = '[s]\npath = /tmp\n';
judged('testparm', 'a key that its opposite overrides is refused', {
  files: { 'smb.conf': `${SHARE}writable = yes\nread only = no\n` },
  at: ['s', 'writable', 'no'],
  naive: ['= yes', '= no'],
  refusal: /smb.conf:4:1.*"read only"/,
});
judged('testparm', 'a new key goes below its opposite', {
  files: { 'smb.conf': `${SHARE}read only = no\n` },
  at: ['s', 'writable', 'no'],
});
judged('testparm', 'the synonym that wins is set', {
  files: { 'smb.conf': `${SHARE}guest ok = yes\npublic = yes\n` },
  at: ['s', 'guest ok', 'no'],
});
judged('testparm', 'a key that an include overrides in the same share is refused', {
  files: { 'smb.conf': `${SHARE}guest ok = yes\ninclude = DIR/a\n`, a: 'public = yes\n' },
  at: ['s', 'guest ok', 'no'],
  naive: ['= yes', '= no'],
  refusal: /a:1, which sets "public"/,
});
judged('testparm', 'a key that an include hands to another share is refused', {
  files: { 'smb.conf': `${SHARE}public = yes\ninclude = DIR/a\nguest ok = yes\n`, a: '[t]\npath = /tmp\n' },
  at: ['s', 'guest ok', 'no'],
  naive: ['ok = yes', 'ok = no'],
  refusal: /its last section, \[t\]/,
});

judged('pacman', 'an option that a later wildcard overrides is refused', {
  files: { 'pacman.conf': '[options]\nXferCommand = a\nInclude = DIR/d/*.conf\n', 'd/x.conf': 'XferCommand = b\n' },
  at: ['options', 'XferCommand', 'c'],
  naive: ['= a', '= c'],
  refusal: /x\.conf:1/,
});
const LOG = { at: ['options', 'LogFile', '/c'], naive: ['= /a', '= /c'] };
judged('pacman', 'a path that an earlier include has set is refused', {
  files: { 'pacman.conf': '[options]\nInclude = DIR/x\nLogFile = /a\n', x: 'LogFile = /b\n' },
  ...LOG,
  refusal: /x:1, which sets "LogFile" and wins/,
});
judged('pacman', 'a path above the include is set', {
  files: { 'pacman.conf': '[options]\nLogFile = /a\nInclude = DIR/x\n', x: 'LogFile = /b\n' },
  ...LOG,
});
judged('pacman', 'the first of two paths is set', {
  files: { 'pacman.conf': '[options]\nLogFile = /a\nLogFile = /b\n' },
  ...LOG,
});

const REQUEST = '[req]\nprompt = no\ndistinguished_name = dn\n[dn]\nCN = a\n';
const NAME = { at: ['dn', 'CN', 'c'], naive: ['= a', '= c'] };
judged('openssl', 'a name that an included file overrides is refused', {
  files: { 'openssl.cnf': `${REQUEST}.include DIR/x\n`, x: 'CN = b\n' },
  ...NAME,
  refusal: /x:1/,
});
judged('openssl', 'so is one that an included folder overrides', {
  files: { 'openssl.cnf': `${REQUEST}.include = DIR/d # local\n`, 'd/x.conf': '[dn]\nCN = b\n' },
  ...NAME,
  refusal: /x\.conf:2/,
});
judged('openssl', 'a file in that folder with another ending is no obstacle', {
  files: { 'openssl.cnf': `${REQUEST}.include DIR/d\n`, 'd/x.old': '[dn]\nCN = b\n' },
  ...NAME,
});

judged('uwsgi', 'an option that a later file overrides is refused', {
  files: { 'uwsgi.ini': '[uwsgi]\nmax-fd = 100\nini = %dx.ini\n', 'x.ini': '[uwsgi]\nmax-fd = 200\n' },
  at: ['uwsgi', 'max-fd', '300'],
  naive: ['= 1', '= 3'],
  refusal: /x\.ini:2/,
});

judged('php', "PHP's constants are not turned into text", {
  files: { 'php.ini': '[PHP]\nerror_reporting = 0\n' },
  at: ['PHP', 'error_reporting', 'E_ERROR | E_PARSE'],
  reads: '5',
});

testWith(test, ['php'], 'a new fence in php.ini counts for every path', async () => {
  const path = save({ 'php.ini': '[PHP]\nprecision=10\n[PATH=/x]\nprecision=12\n' });
  await editFile(path, (doc) => doc.setFenced('g', { Limits: { memory_limit: '77M' } }));
  assert.is(JUDGES.php(path, '', 'memory_limit'), '77M');
});

testWith(test, ['git'], 'comment-defaults does not let an include turn a key off', async () => {
  const path = save({
    '.gitconfig': '[include]\npath = a\n[http]\nsslVerify = true\n',
    a: LAX,
    defaults: '[http]\nsslVerify = true\n',
  });
  assert.is((await inikeep('comment-defaults', path, join(dirname(path), 'defaults'))).exit, 0);
  assert.is(JUDGES.git(path, 'http', 'sslVerify'), 'true');
});

for (const [name, text, other, at] of [
  ['.hgrc', '[ui]\nk = 1\n%include more\n', { more: '[ui]\nk = 2\n' }, ['ui', 'k']],
  ['supervisord.conf', '[include]\nfiles = d/*.conf\n[a]\nk = 1\n', { 'd/x.conf': '[a]\nk = 2\n' }, ['a', 'k']],
  ['platformio.ini', '[platformio]\nextra_configs = x_*.ini\n[a]\nk = 1\n', { 'x_1.ini': '[a]\nk = 2\n' }, ['a', 'k']],
  ['jail.conf', '[INCLUDES]\nafter = x.conf\n[a]\nk = 1\n', { 'x.local': '[a]\nk = 2\n' }, ['a', 'k']],
  ['printer.cfg', '[a]\nk: 1\n[include x.cfg]\n', { 'x.cfg': '[a]\nk: 2\n' }, ['a', 'k']],
])
  test(`the includes of ${name} are followed`, async () => {
    const path = save({ [name]: text, ...other });
    for (const edit of [(doc) => doc.set(...at, 3), (doc) => doc.delete(...at)])
      assert.match((await rejected(editFile(path, edit))).message, ':2, which sets "k" and wins');
    assert.ok(await editFile(path, (doc) => doc.set(at[0], 'other', 3)));
  });

test('includes can be ignored, and are never written', async () => {
  const path = save({ '.gitconfig': `${LAX}[include]\npath = a\n`, a: LAX });
  const change = (doc) => doc.set('http', 'sslVerify', 'x');
  assert.match(caught(() => editFileSync(path, change)).message, "includes: 'ignore'");
  assert.match((await inikeep('set', path, 'http', 'sslVerify', 'x', '--diff')).err, '--ignore-includes');
  const checked = await readDocument(path, { includes: 'check' });
  assert.is(caught(() => change(checked)).code, 'unsupported');
  assert.ok(await editFile(path, change, { includes: 'ignore' }));
  assert.is((await inikeep('set', path, 'http', 'sslVerify', 'y', '--ignore-includes')).exit, 0);
  assert.is(readFileSync(join(dirname(path), 'a'), 'utf8'), LAX);
});

test('an include that cannot be followed stops only the edits that it might override', async () => {
  const circle = save({ '.gitconfig': '[a]\nk = 1\n[include]\npath = x\n[b]\nk = 1\n', x: '[include]\npath = x\n' });
  assert.match((await rejected(editFile(circle, (doc) => doc.set('a', 'k', 2)))).message, 'more than 10 deep');
  assert.ok(await editFile(circle, (doc) => doc.set('b', 'k', 2)));
  const large = save({ '.gitconfig': '[a]\nk = 1\n[include]\npath = x\n', x: '#'.repeat(200) });
  assert.match(
    (await rejected(editFile(large, (doc) => doc.set('a', 'k', 2), { limits: { bytes: 100 } }))).message,
    'limits.bytes',
  );
  const relative = save({ 'my.cnf': '[a]\nk = 1\n!include nowhere.cnf\n' });
  assert.match((await rejected(editFile(relative, (doc) => doc.set('a', 'k', 2)))).message, 'working folder');
});

const CONFLICT = '[a]\n<<<<<<< HEAD\nk = 1\n=======\nk = 2\n>>>>>>> other\n';

test('conflict markers are an error in every dialect', () => {
  for (const dialect of DIALECTS)
    assert.ok(
      parse(CONFLICT, { dialect }).diagnostics.some(
        ({ severity, message }) => severity === 'error' && message.includes('merge conflict'),
      ),
      dialect,
    );
  assert.equal(parse('[a]\n# <<<<<<< x\nk =\n  =======\n', { dialect: 'python' }).diagnostics, []);
});

for (const [title, files, at, refusal] of [
  ['one side of a merge conflict', { 'php.ini': CONFLICT }, ['a', 'k', '3'], /merge conflict/],
  [
    'a file with an unclosed header',
    { '.gitconfig': '[prod]\nhost = p\n[staging\nhost = s\n' },
    ['prod', 'host', 'x'],
    /closing \]/,
  ],
  [
    'a Latin-1 file with UTF-8',
    { 'smb.conf': Buffer.from('# caf\xe9\n[s]\n', 'latin1') },
    ['s', 'comment', 'Zürich'],
    /encoding/,
  ],
  [
    'a Latin-1 file by a name that it may have',
    { 'a.ini': Buffer.from('[g\xe9n]\n', 'latin1') },
    ['gén', 'k', '1'],
    /encoding/,
  ],
  ["a file of Windows' with UTF-8", { 'win.ini': '[s]\r\n' }, ['s', 'k', 'Zürich'], /encoding/],
])
  test(`neither route edits ${title}`, async () => {
    for (const route of Object.values(ROUTES)) {
      const path = save(files);
      assert.match(await route(path, at), refusal);
      assert.ok(readFileSync(path).equals(Buffer.from(Object.values(files)[0])));
    }
  });

testWith(test, ['git'], 'a file with errors is saved if the edit mends one, or by writeDocument', async () => {
  const path = save({ '.gitconfig': '[a]\nk = "open\nj = 1\n' });
  assert.ok(await editFile(path, (doc) => doc.set('a', 'k', 'closed')));
  assert.is(JUDGES.git(path, 'a', 'k'), 'closed');
  const broken = save({ 'a.ini': CONFLICT });
  const doc = await readDocument(broken);
  doc.set('a', 'j', 1);
  assert.ok(await writeDocument(broken, doc));
});

test('no save writes a file that is past the limits', async () => {
  const path = save({ 'a.ini': 'k = 1\n' });
  const limits = { bytes: 10 };
  assert.is((await rejected(editFile(path, (doc) => doc.set('', 'k', 1234567890), { limits }))).code, 'limit-exceeded');
  const doc = await readDocument(path, { limits: { lines: 1 } });
  doc.set('', 'j', 2);
  assert.is((await rejected(writeDocument(path, doc))).code, 'limit-exceeded');
  assert.is(readFileSync(path, 'utf8'), 'k = 1\n');
});

const PEERS = '[Interface]\nPrivateKey = hunter2=\n\n[Peer]\nPublicKey = A=\n\n[Peer]\nPublicKey = B=\n';

test('the command needs --where or --all for one of several peers', async () => {
  const path = save({ 'wg0.conf': PEERS });
  for (const args of [
    ['delete'],
    ['comment'],
    ['get', 'PublicKey'],
    ['get', '--format', 'json'],
    ['set', 'Endpoint', 'h:1'],
    ['add', 'AllowedIPs', '::/0'],
  ]) {
    const { exit, err } = await inikeep(args[0], path, 'Peer', ...args.slice(1));
    assert.equal([exit, err.includes('--where'), readFileSync(path, 'utf8')], [3, true, PEERS], args[0]);
  }
  assert.equal(JSON.parse((await inikeep('json', path)).out).Peer, [{ PublicKey: 'A=' }, { PublicKey: 'B=' }]);
  assert.is((await inikeep('delete', path, 'Peer', '--all')).exit, 0);
  assert.not.match(readFileSync(path, 'utf8'), 'Peer');
});

testWith(test, ['testparm'], 'remove takes a user out of valid users', async () => {
  const path = save({ 'smb.conf': `${SHARE}valid users = ann bob\n` });
  await inikeep('remove', path, 's', 'valid users', 'bob', '--missing-ok');
  assert.is(JUDGES.testparm(path, 's', 'valid users'), 'ann');
});

for (const [title, name, text, args] of [
  ['in the context', 'wg0.conf', PEERS, ['Interface', 'ListenPort', '1']],
  ['that is removed', 'a.ini', 'token = hunter2\n', ['', 'token', '']],
  ['that is added', 'a.ini', 'k = 1\n', ['', 'token', 'hunter2']],
  ['on a further line', 'tox.ini', '[a]\nsecret =\n  hunter2\nk = 1\n', ['a', 'k', '2']],
  ['that is commented out', 'a.ini', '; password = hunter2\nk = 1\n', ['', 'k', '2']],
  ['in a URL', 'pip.conf', '[a]\nurl = https://me@corp.example:hunter2@h/\nk = 1\n', ['a', 'k', '2']],
])
  test(`--diff masks a secret ${title}, and --show-secrets does not`, async () => {
    const path = save({ [name]: text });
    const { out } = await inikeep('set', path, ...args, '--diff');
    assert.match(out, '@@ secrets masked');
    assert.not.match(out, 'hunter2');
    assert.match((await inikeep('set', path, ...args, '--diff', '--show-secrets')).out, 'hunter2');
  });

testWith(test, ['git'], 'a masked diff does not apply, and an exact one does', () => {
  const cwd = dirname(save({ 'a.ini': 'k = 1\n' }));
  const doc = parse('k = 1\n', { source: 'a.ini' });
  doc.set('', 'token', 'hunter2');
  const apply = (input) => spawnSync('git', ['apply', '-p0'], { cwd, input }).status;
  assert.ok(apply(doc.diff({ maskSecrets: true })) > 0);
  assert.is(apply(doc.diff()), 0);
  assert.is(readFileSync(join(cwd, 'a.ini'), 'utf8'), String(doc));
});

test('no message shows what its excerpt masks', () => {
  const Pin = z.number().meta({ secret: true, id: 'Pin' });
  for (const [schema, value] of [
    [s.enum(['a']), 'https://h.example/x?token=hunter2'],
    [s.u8(), 'Authorization: Bearer hunter2'],
    [s.u8(), 'https://me@corp.example:ab/hunter2@h.example/'],
    [s.from(z.number()), '--password hunter2'],
    [s.from(Pin.nullable()), 'hunter2'],
    [s.from(z.union([Pin, z.array(Pin)])), 'hunter2'],
  ])
    assert.not.match(caught(() => fromText(s.struct({ k: schema }), `k = ${value}\n`)).message, 'hunter2');
});

testWith(test, ['git'], 'a replaced URL leaves no part of its password behind', async () => {
  for (const route of Object.values(ROUTES)) {
    const path = save({ '.gitconfig': '[http]\nproxy = https://ada:ab;hunter2@h.example/\n' });
    await route(path, ['http', 'proxy', 'https://h.example/']);
    assert.not.match(readFileSync(path, 'utf8'), 'hunter2');
    assert.is(JUDGES.git(path, 'http', 'proxy'), 'https://h.example/');
  }
});

const KEYS = { accessKeyId: 'I', secretAccessKey: 'S' };
const awsFiles = (config, credentials) => ({ configFile: save({ config }), credentialsFile: save({ credentials }) });
const role = (source) => `[profile p]\nrole_arn = arn:aws:iam::111122223333:role/potter\nsource_profile = ${source}\n`;
const BASE = '[base]\naws_access_key_id = i\naws_secret_access_key = s\n';

function signsInBy({ configFile, credentialsFile }) {
  const input = JSON.stringify([[configFile, credentialsFile, 'p']]);
  return JSON.stringify(JSON.parse(execFileSync(find('botocore'), [join(PROJECT, 'test/aws/resolved.py')], { input })));
}

test('keys that a role would win over are refused, unless the profile is its own source', async () => {
  for (const change of [
    (profile) => profile.setCredentials(KEYS),
    (profile) => profile.set('aws_access_key_id', 'I'),
  ]) {
    const files = awsFiles(role('base'), BASE);
    assert.match(
      (await rejected(editAwsConfig((aws) => change(aws.profile('p')), files))).message,
      /a role.*replace: true.*replace: false/,
    );
    assert.is(readFileSync(files.credentialsFile, 'utf8'), BASE);
    assert.ok(await editAwsConfig((aws) => change(aws.profile('p')), awsFiles(role('p'), '')));
  }
});

testWith(test, ['botocore'], 'replace decides whether botocore takes the keys or the role', async () => {
  for (const [replace, way] of [
    [true, '"keys"'],
    [false, '"role"'],
  ]) {
    const files = awsFiles(role('base'), BASE);
    await editAwsConfig((aws) => aws.profile('p').setCredentials(KEYS, { replace }), files);
    assert.match(signsInBy(files), way);
  }
});

test('a fenced profile that the credentials file would override is refused', async () => {
  const files = awsFiles('', `${BASE}region = a\n`);
  const fence = (base) => editAwsConfig((aws) => aws.setFenced('g', { base }), files);
  for (const settings of [{ region: 'b' }, { credential_process: 'x' }])
    assert.match((await rejected(fence(settings))).message, 'wins over');
  assert.ok(await fence({ region: 'a', output: 'json' }));
});

test('--where chooses a peer by one of its addresses', async () => {
  const path = put(
    scratch(),
    'wg0.conf',
    '[Peer]\nAllowedIPs = 10.0.0.2/32, 10.1.0.0/24\n[Peer]\nAllowedIPs = 10.2.0.0/24\n',
  );
  await inikeep('delete', path, 'Peer', '--dialect', 'wireguard', '--where', 'AllowedIPs=10.1.0.0/24');
  assert.is(readFileSync(path, 'utf8'), '[Peer]\nAllowedIPs = 10.2.0.0/24\n');
});

test("the command masks a password in a section's name", async () => {
  const { err } = await inikeep('get', put(scratch(), '.gitconfig', ''), 'url "https://u:hunter2@h.example/"', 'k');
  assert.match(err, 'there is no');
  assert.not.match(err, 'hunter2');
});

test('the path of a secret is no secret', () => {
  assert.ok(parse('', { source: 'app.ini' }).set('a', 'token_file', '~/.token'));
});

test.run();
