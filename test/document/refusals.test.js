import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromDocument, fromText, IniError, parse, s, update } from '../../src/index.ts';
import * as compatible from '../../src/ini/index.ts';
import { caught } from '../support/basics.js';
import { example } from '../support/cases.js';

const PEERS = '[Peer]\nPublicKey = A=\nPresharedKey = P=\n\n[Peer]\nPublicKey = B=\n';
const UNIT = '[Service]\nEnvironment=A=1 "B=2 3"\nEnvironment=C=4\n';
const set =
  (...args) =>
  (doc) =>
    doc.set(...args);
const onList =
  (section, key, method, ...args) =>
  (doc) =>
    doc.list(section, key)[method](...args);
const guessed = (input, run, expected) => ({ file: 'kiln.conf', input, run, ...expected });
const systemd = (key, value, expected) => ({
  dialect: 'systemd',
  input: '[Service]\n',
  run: set('Service', key, value),
  ...expected,
});
const addopts = (words, item, expected) => ({
  file: 'pytest.ini',
  input: `[pytest]\naddopts = ${words}\n`,
  run: onList('pytest', 'addopts', 'remove', item),
  ...expected,
});
const Secret = s.struct({ pin: s.string().secret() });

const EXAMPLES = {
  'toObject gives peers as an array': {
    dialect: 'wireguard',
    input: PEERS,
    run: (doc) => doc.toObject(),
    returns: { Peer: [{ PublicKey: 'A=', PresharedKey: 'P=' }, { PublicKey: 'B=' }] },
  },
  'toObject gives lines that add up as an array': {
    dialect: 'git',
    input: '[safe]\ndirectory=a\n[user]\nname=x\nname=y\n[safe]\ndirectory=b\n',
    run: (doc) => doc.toObject(),
    returns: { safe: { directory: ['a', 'b'] }, user: { name: 'y' } },
  },
  'toObject leaves out the lines above a reset': {
    dialect: 'systemd',
    input: '[Service]\nExecStart=a\nExecStart=\nExecStart=b\n',
    run: (doc) => doc.toObject().Service,
    returns: { ExecStart: 'b' },
  },
  'toObject gives the lines of key[] as an array': {
    dialect: 'npm',
    input: 'ca[]=a\nca[]=b\n',
    run: (doc) => doc.toObject(),
    returns: { '': { 'ca[]': ['a', 'b'] } },
  },
  'a struct does not stand for two peers': {
    dialect: 'wireguard',
    input: PEERS,
    run: (doc) => fromDocument(s.struct({ Peer: s.struct({}) }), doc),
    throws: 's.array',
  },
  'a merged peer without its key is not added beside two': {
    dialect: 'wireguard',
    input: PEERS,
    run: (doc) => doc.merge({ Peer: { Endpoint: 'h:1' } }),
    throws: "sections('Peer')",
  },
  'set changes the one line below a reset': {
    dialect: 'systemd',
    input: '[Service]\nExecStart=\nExecStart=a\n',
    run: set('Service', 'ExecStart', 'b'),
    output: '[Service]\nExecStart=\nExecStart=b\n',
  },
  'set does not write over a reset': {
    dialect: 'systemd',
    input: '[Service]\nExecStart=a\nExecStart=\n',
    run: set('Service', 'ExecStart', 'b'),
    throws: 'setAll',
  },
  'get gives the last of the lines that add up': {
    dialect: 'systemd',
    input: UNIT,
    run: (doc) => doc.get('Service', 'Environment'),
    returns: 'C=4',
  },
  'the items of Environment are its variables': {
    dialect: 'systemd',
    input: UNIT,
    run: onList('Service', 'Environment', 'values'),
    returns: ['A=1', 'B=2 3', 'C=4'],
  },
  'an empty line does not reset a dependency': {
    dialect: 'systemd',
    input: '[Unit]\nAfter=a b\nAfter=\n',
    run: onList('Unit', 'After', 'values'),
    returns: ['a', 'b'],
  },
  'a name with a blank is one of the valid users': {
    file: 'smb.conf',
    input: '[s]\nvalid users = ann, @"Domain Users", bob\n',
    run: onList('s', 'valid users', 'remove', '@Domain Users'),
    output: '[s]\nvalid users = ann, bob\n',
  },
  'a line with commas is not taken for one item': {
    input: '[a]\nhosts = x, y\n',
    run: onList('a', 'hosts', 'add', 'z'),
    throws: 'separator',
  },
  'nor is it by merge': {
    input: '[a]\nhosts = x, y\n',
    run: (doc) => doc.merge({ a: { hosts: ['x', 'z'] } }),
    throws: 'separator',
  },
  'a word of a line is not reported as absent': {
    input: '[a]\nhosts = x y\n',
    run: onList('a', 'hosts', 'remove', 'y'),
    throws: 'separator',
  },
  'a list that is written key[] is not hidden': {
    input: '[a]\nhosts[] = x\n',
    run: onList('a', 'hosts', 'add', 'y'),
    throws: 'hosts[]',
  },
  'a value leaves with its flag': addopts('-p no:warnings -q', 'no:warnings', { output: '[pytest]\naddopts = -q\n' }),
  'a flag leaves with its value': addopts('-q --tb short -x', '--tb', { output: '[pytest]\naddopts = -q -x\n' }),
  'a path leaves without the switch before it': addopts('--strict-markers tests', 'tests', {
    output: '[pytest]\naddopts = --strict-markers\n',
  }),
  "what may be the value of a plugin's flag stays": addopts('--reruns 3 -q', '3', { throws: '"--reruns" may take' }),
  'Ansible cannot be given a text in quotes': {
    file: 'ansible.cfg',
    input: '[defaults]\n',
    run: set('defaults', 'remote_user', '"x"'),
    throws: 'outer quotes',
  },
  'isort cannot be given a text with quotes': {
    file: '.isort.cfg',
    input: '[settings]\n',
    run: set('settings', 'comment_prefix', '"quoted"'),
    throws: 'isort',
  },

  'an awkward value is refused under a guess': guessed('[a]\n', set('a', 'k', 'x;y'), { throws: "dialect: 'literal'" }),
  'so is an item': guessed('[a]\nk = x\n', (doc) => doc.list('a', 'k', { separator: ',' }).add('#y'), {
    throws: "dialect: 'ini'",
  }),
  'so is a password in a URL': guessed('[a]\n', set('a', 'url', 'pg://me:a%20b@h/'), { throws: 'raw' }),
  'raw writes it all the same': guessed('[a]\n', set('a', 'k', 'x;y', { raw: true }), { output: '[a]\nk = x;y\n' }),
  'the quotes of the old value show the spelling': guessed("[a]\npassword = 'old'\n", set('a', 'password', 'x #$y'), {
    output: "[a]\npassword = 'x #$y'\n",
  }),
  'they show none for a value that holds them': guessed("[a]\npassword = 'old'\n", set('a', 'password', "x'y"), {
    throws: 'raw',
  }),
  'a bare sign in the old value shows the spelling': guessed('[a]\nk = a;b\n', set('a', 'k', 'x;y'), {
    output: '[a]\nk = x;y\n',
  }),
  'the quotes of a commented-out line show it': guessed("#k = 'a'\nj = 1\n", set('', 'k', 'x #y'), {
    output: "#k = 'a'\nk = 'x #y'\nj = 1\n",
  }),
  'a schema is its own reader': guessed('', (doc) => update(Secret, doc, { pin: 'x #y' }), {
    output: 'pin = "x #y"\n',
  }),
  'a key in another case is not added': guessed('[a]\nType = x\n', set('a', 'type', 'y'), { throws: '"Type"' }),
  'nor reported as absent': guessed('[a]\nType = x\n', (doc) => doc.get('a', 'type'), { throws: '"Type"' }),
  'a section in another case is not added': guessed('[Auth]\n', (doc) => doc.merge({ auth: { k: 1 } }), {
    throws: '"Auth"',
  }),
  'a .conf file with no comments gets #': guessed('k = 1\n', (doc) => doc.commentOut('', 'k'), { output: '# k = 1\n' }),
  'a first key copies the commented-out keys': guessed('[a]\n#j=1\n\n[b]\n', set('b', 'k', 2), {
    output: '[a]\n#j=1\n\n[b]\nk=2\n',
  }),
  "a file of Godot's takes no edit": {
    file: 'export_presets.cfg',
    input: '[preset.0]\nname="x"\n',
    run: set('preset.0', 'name', 'y'),
    throws: 'Godot',
  },
  'nor does one of the registry': guessed('REGEDIT4\n[HKEY]\n"a"="b"\n', (doc) => doc.deleteSection('HKEY'), {
    throws: 'registry',
  }),
  'nor one of buildout with +=': {
    file: 'buildout.cfg',
    input: '[b]\neggs += a\n',
    run: set('b', 'eggs', 'c'),
    throws: '+=',
  },
  'one without is edited': {
    file: 'buildout.cfg',
    input: '[b]\neggs = a\n',
    run: set('b', 'eggs', 'c'),
    output: '[b]\neggs = c\n',
  },
  "KDE's globals get no quotes": {
    file: 'kdeglobals',
    input: '[G]\nk=1\n',
    run: set('G', 'k', 'a #b'),
    output: '[G]\nk=a #b\n',
  },

  'a key beside a doubtful value is read': { input: 'a = 1\nb =\n  x\n', run: (doc) => doc.get('', 'a'), returns: '1' },
  'the doubtful value is not': { input: 'a = 1\nb =\n  x\n', run: onList('', 'b', 'values'), throws: 'python' },
  'nor is it merged': { input: '', run: (doc) => doc.merge(parse('b =\n  x\n')), throws: 'python' },
  'braces in two plain values are text': {
    input: 'a = x{\nb = y}\n',
    run: (doc) => doc.toObject(),
    returns: { '': { a: 'x{', b: 'y}' } },
  },
  'a secret is not cut at a doubtful #': {
    input: 'password = a #b\n',
    run: (doc) => doc.get('', 'password'),
    throws: 'quotes',
  },
  'nor is one that a schema marks': {
    input: 'pin = a #b\n',
    run: (doc) => fromDocument(Secret, doc),
    throws: 'quotes',
  },
  'a remark after a secret is one': {
    input: 'password = a # b\n',
    run: (doc) => doc.get('', 'password'),
    returns: 'a',
  },

  'systemd gets no % that is no specifier': systemd('Environment', 'U=a%20b', { throws: '%%' }),
  'nor one inside a word': systemd('Description', '50%up', { throws: '%%' }),
  'nor any in a secret': systemd('Environment', 'DB_PASSWORD=a%h', { throws: '%%' }),
  "nor any in a URL's password": systemd('ExecStart', '/bin/x pg://me:a%h@db', { throws: '%%' }),
  'a specifier stays': systemd('Environment', 'A=%h/x B=50%% TOKEN_FILE=%d/t', {
    contains: ['A=%h/x B=50%% TOKEN_FILE=%d/t'],
  }),
  'so does a share': systemd('CPUQuota', '50%', { contains: ['=50%\n'] }),
  'another text that looks like a constant stays text': {
    dialect: 'php',
    input: '',
    run: set('', 'name', 'E_ALL'),
    output: 'name = "E_ALL"\n',
  },
  'a tox section of several environments can be renamed': {
    file: 'tox.ini',
    input: '[testenv:py{39,310}]\n',
    run: (doc) => doc.sections()[0].rename('testenv:py{310,311}'),
    output: '[testenv:py{310,311}]\n',
  },

  "a new fence goes above Klipper's saved block": {
    file: 'printer.cfg',
    input: '[a]\nk: 1\n\n#*# <--- SAVE_CONFIG --->\n#*# [b]\n',
    run: (doc) => doc.setFenced('g', { c: { k: 2 } }),
    output: '[a]\nk: 1\n\n# BEGIN g\n[c]\nk: 2\n# END g\n\n#*# <--- SAVE_CONFIG --->\n#*# [b]\n',
  },
  'a new section stays out of a fence that holds a path': {
    file: 'php.ini',
    input: '; BEGIN g\n[PATH=/x]\n; END g\n',
    run: set('PHP', 'k', 1),
    output: '[PHP]\nk = 1\n\n; BEGIN g\n[PATH=/x]\n; END g\n',
  },
  'a fence takes the given order where order counts': {
    file: '.editorconfig',
    input: '# BEGIN g\n[*.md]\nk = 1\n# END g\n',
    run: (doc) => doc.setFenced('g', { '*': { k: 2 }, '*.md': { k: 1 } }) && doc.sections().map(({ name }) => name),
    returns: ['*', '*.md'],
  },
  'a key below an include keeps its default': {
    file: 'my.cnf',
    input: '[mysqld]\na = 1\n!include /x\nb = 2\n',
    run: (doc) => doc.commentOutDefaults({ mysqld: { a: 1, b: 2 } }),
    output: '[mysqld]\n# a = 1\n!include /x\nb = 2\n',
  },
  'the config file gets no header that is no profile': {
    file: '.aws/config',
    input: '',
    run: set('dev', 'region', 'x'),
    throws: 'name it profile dev',
  },
  'the credentials file gets none with the word profile': {
    file: '.aws/credentials',
    input: '',
    run: set('profile dev', 'region', 'x'),
    throws: 'name it dev',
  },
};

for (const [name, given] of Object.entries(EXAMPLES)) test(name, example(given));

test('source chooses the dialect by its name, and never by its text', () => {
  const text = '[options]\ninstall_requires =\n    oak\n';
  assert.equal(parse(text, { source: 'lib/setup.cfg' }).list('options', 'install_requires').values(), ['oak']);
  assert.equal(fromText(s.struct({ a: s.struct({ k: s.string() }) }), '[a]\nk = 1 ; x\n', { source: 'tox.ini' }), {
    a: { k: '1 ; x' },
  });
  assert.is(parse(text, { source: 'mine.cfg' }).dialect.name, 'ini');
  assert.is(caught(() => parse('', { source: 'mine.cfg' }).clone().set('', 'k', 'a;b')).code, 'invalid-value');
  assert.ok(parse('', { source: 'mine.cfg', dialect: 'ini' }).set('', 'k', 'a;b'));
});

test('whatever a method is given, it throws nothing but an IniError', () => {
  const BAD = [
    undefined,
    null,
    1,
    'k',
    {},
    { value: 'v', isOwn: true },
    [1],
    [[]],
    Symbol('s'),
    () => ({}),
    { before: 1 },
    { comment: 1 },
  ];
  const samples = () => {
    const doc = parse('[a]\n; c\nk = v\nk = w\n\n[b]\n');
    return [doc, ...doc.walk(), doc.list('a', 'k')];
  };
  const methodsOf = (value) =>
    value === Object.prototype
      ? []
      : [...Object.entries(Object.getOwnPropertyDescriptors(value)), ...methodsOf(Object.getPrototypeOf(value))];
  const faults = new Set();
  samples().forEach((sample, index) => {
    for (const [name, { value, set: setter }] of methodsOf(Object.getPrototypeOf(sample))) {
      // These are protected, and no user sees them.
      if (!(value ?? setter) || /^(?:constructor|move|read|edit)$/.test(name)) continue;
      for (const bad of BAD)
        for (const args of [[bad], ['a', bad], ['k', bad], ['a', 'k', bad], ['k', 'v', bad], ['a', 'k', 'v', bad]]) {
          try {
            (value ?? setter).apply(samples()[index], args);
          } catch (error) {
            if (!(error instanceof IniError)) faults.add(`${sample.kind ?? 'list'}.${name}: ${error.message}`);
          }
        }
    }
  });
  assert.equal([...faults], []);
});

test('inikeep/ini has the limits too', () => {
  const limits = { lines: 2 };
  assert.is(caught(() => compatible.parse('a=1\nb=2\nc=3\n', { limits })).code, 'limit-exceeded');
  assert.is(caught(() => compatible.parse('\n'.repeat(5_000_001))).code, 'limit-exceeded');
  assert.is(caught(() => compatible.patch('a=1\n', { a: 1, b: 2, c: 3 }, { limits })).code, 'limit-exceeded');
  const read = Object.assign(compatible.parse('a=1\n', { limits }), { b: 2, c: 3 });
  assert.match(caught(() => compatible.stringify(read)).message, 'the result has more than 2 lines');
});

test.run();
