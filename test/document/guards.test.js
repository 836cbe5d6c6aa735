// Rare paths of the edits, which random files seldom reach.
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromText, parse, s, update, upgrade } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

const comment = (doc) => [...doc.walk()].find(({ kind }) => kind === 'comment');
const merge = (text, options) => (doc) => doc.merge(parse(text, { dialect: doc.dialect }), options);

for (const [name, dialect, before, change, after] of [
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
    '[options]\ninstall_requires =\n    b\n# why a\n    a\n',
  ],
  [
    'an item that moves and changes its version keeps its comments',
    'setuptools',
    '[options]\ninstall_requires =\n    # cracks\n    glaze<3  # pinned\n    ash\n',
    (doc) => doc.list('options', 'install_requires').set(['ash', 'glaze<4']),
    '[options]\ninstall_requires =\n    ash\n    # cracks\n    glaze<4  # pinned\n',
  ],
  [
    'so does a repeat',
    'ini',
    'k = a<3 ; pinned\nk = b\n',
    (doc) => doc.list('', 'k').set(['b', 'a<4']),
    'k = b\nk = a<4 ; pinned\n',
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
    "a commented-out last key and its description are not the next section's",
    'ini',
    '[a]\nw=1\n# about x\n# x=1\n# about b\n[b]\ny=2\n',
    (doc) => doc.deleteSection('b'),
    '[a]\nw=1\n# about x\n# x=1\n',
  ],
  [
    'a fence inside a section moves with it',
    'ini',
    '[a]\nx=1\n\n[b]\n# BEGIN m\ny=1\n# END m\n',
    (doc) => doc.section('b').moveBefore(doc.section('a')),
    '[b]\n# BEGIN m\ny=1\n# END m\n\n[a]\nx=1\n',
  ],
  [
    'a section after it goes outside that fence',
    'ini',
    '[b]\n# BEGIN m\ny=1\n# END m\n',
    (doc) => doc.addSection('n', { after: doc.section('b') }),
    '[b]\n# BEGIN m\ny=1\n# END m\n\n[n]\n',
  ],
  [
    'the rest of a password does not stay as a comment',
    'mysql',
    '[a]\npassword=ab#cd\n',
    (doc) => doc.set('a', 'password', 'new'),
    '[a]\npassword=new\n',
  ],
  [
    'a key under a block has no indent, which one AWS SDK would take for nesting',
    'aws',
    '[default]\n  s3 =\n    a = 1\n',
    (doc) => doc.set('default', 'output', 'json'),
    '[default]\n  s3 =\n    a = 1\noutput = json\n',
  ],
  [
    'a command with a comment inside it comes back as it was',
    'tox',
    '[testenv]\ncommands =\n    pytest \\\n    # -x \\\n    tests\n    b\n',
    (doc) =>
      ['commentOut', 'uncomment'].forEach((method) =>
        assert.ok(doc.list('testenv', 'commands')[method]('pytest tests')),
      ),
    '[testenv]\ncommands =\n    pytest \\\n    # -x \\\n    tests\n    b\n',
  ],
  [
    "pip's list for a command starts from the global one",
    'pip',
    '[global]\nfind-links = a\n',
    (doc) => doc.list('install', 'find-links').add('b'),
    '[global]\nfind-links = a\n\n[install]\nfind-links = a\n    b\n',
  ],
  [
    'pip has two names for its timeout',
    'pip',
    '[global]\ndefault-timeout = 5\n',
    (doc) => doc.set('global', 'timeout', 9),
    '[global]\ndefault-timeout = 9\n',
  ],
  [
    'an environment starts from the list of the last section that it extends',
    'platformio',
    '[env]\nlib_deps = a\n[b]\nlib_deps = b\n[c]\nextends = b\n[env:x]\nextends = env, c\n',
    (doc) => assert.equal(doc.list('env:x', 'lib_deps').values(), ['b']),
    '[env]\nlib_deps = a\n[b]\nlib_deps = b\n[c]\nextends = b\n[env:x]\nextends = env, c\n',
  ],
  ['what is inside quotes is no remark', 'dnf', '[a]\nk="x #y"\n', (doc) => doc.set('a', 'k', 'z'), '[a]\nk="z"\n'],
  [
    'a default stays shown where another section could have the same key',
    'php-ini',
    '[a]\n',
    (doc) =>
      update(
        s.struct({ a: s.struct({ k: s.u8().default(1) }), b: s.struct({ k: s.u8().optional() }) }),
        doc,
        { b: {} },
        { defaults: 'comment' },
      ),
    '[a]\n; k = 1\n\n[b]\n',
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
  [
    'a moved comment loses an indent that would make it part of a value',
    'pytest',
    '[default]\nn =\n  # why\n  x\nk = 1\n',
    (doc) => comment(doc).moveAfter(doc.section('default').entry('k')),
    '[default]\nn =\n  x\nk = 1\n# why\n',
  ],
  [
    'a commented-out item is found by what the reader would get',
    'setuptools',
    '[options]\nscripts =\n  # a%%b\n  c\n',
    (doc) => doc.list('options', 'scripts').uncomment('a%b'),
    '[options]\nscripts =\n  a%%b\n  c\n',
  ],
  [
    'every commented-out section comes back where sections may repeat',
    'ini',
    '# [a]\n# k = 1\n\n# [a]\n# k = 2\n',
    (doc) => doc.uncommentSection('a'),
    '[a]\nk = 1\n\n[a]\nk = 2\n',
  ],
  [
    'and elsewhere only the last',
    'python',
    '# [a]\n# k = 1\n\n# [a]\n# k = 2\n',
    (doc) => doc.uncommentSection('a'),
    '# [a]\n# k = 1\n\n[a]\nk = 2\n',
  ],
  [
    'a block comes back with its own indent',
    'aws',
    '[DEFAULT]\n k=v\nx =\n  n = 1\n',
    (doc) => doc.commentOut('DEFAULT', ['x', 'n']) && doc.uncomment('DEFAULT', ['x', 'n']),
    '[DEFAULT]\n k=v\nx =\n  n = 1\n',
  ],
  [
    'a commented-out key that looks like a label stays a comment when its section comes back',
    'git',
    '#k=1\n[r]\n[b]\n#k=2\nk=3\n[r]\n',
    (doc) => doc.section('b').commentOut() && doc.uncommentSection('b'),
    '#k=1\n[r]\n[b]\n#k=2\nk=3\n\n[r]\n',
  ],
  [
    "a comment that looks like a key is still its header's",
    'git',
    '[b]\nk = v\n[a]\n#n=1\n',
    (doc) => (doc.section('a').comment = 'x=1'),
    '[b]\nk = v\n\n# x=1\n[a]\n#n=1\n',
  ],
  ['a reset that is merged again changes nothing', 'systemd', '[a]\nK=v\nK=\n', merge('[a]\nK=\n'), '[a]\nK=v\nK=\n'],
  [
    'a command that a backslash continues is one item, also as a comment',
    'tox',
    '[testenv]\ncommands =\n  # a \\\n  #   b\n  c \\\n    d\n',
    (doc) => doc.list('testenv', 'commands').remove('c d') && doc.list('testenv', 'commands').uncomment('a b'),
    '[testenv]\ncommands =\n  a \\\n    b\n',
  ],
  [
    "the remark on the key's line goes with its only item",
    'pylint',
    '[a]\nk = x # why\n  y\n',
    (doc) => doc.list('a', 'k', { separator: '\n' }).remove('x'),
    '[a]\nk =\n  y\n',
  ],
  [
    "a new section stays above PHP's first scoped one",
    'php-ini',
    '[PHP]\nk = 1\n\n[PATH=/x]\nk = 2\n',
    (doc) => doc.addSection('Date'),
    '[PHP]\nk = 1\n\n[Date]\n\n[PATH=/x]\nk = 2\n',
  ],
  [
    'a list inside an item keeps its spacing',
    'ini',
    'k = 1 ,  2\n',
    (doc) => update(s.struct({ k: s.array(s.array(s.u8(), { separator: ',' })) }), doc, { k: [[1, 3]] }),
    'k = 1 ,  3\n',
  ],
])
  test(name, () => edits(dialect, before, change, after));

test('a move is refused where it would repeat a key, or where a line may be a broken header', () => {
  const moveKey = (doc) => doc.section('a').entry('k').moveAfter(doc.section('b').entry('k'));
  refuses('python', '[a]\nk = 1\n[b]\nk = 2\n', moveKey, 'duplicate-key');
  refuses('ini', '[a]\n[c\nk = 1\n[b]\n', (doc) => doc.section('a').moveAfter(doc.section('b')), 'invalid-line');
});

test('a section is not renamed to one in which its values would be read otherwise', () => {
  refuses('setuptools', '[other]\nk = 5%%\n', (doc) => doc.section('other').rename('metadata'), 'invalid-value');
});

test('an array given to set is pointed to list', () => {
  assert.match(caught(() => parse('').set('a', 'k', ['x'])).message, 'use list');
});

for (const [dialect, section, key, separator] of [
  ['desktop', 'Desktop Entry', 'Categories', ';'],
  ['samba', 'data', 'valid users', ' '],
  ['mysql', 'mysqld', 'sql_mode', ','],
  ['php-ini', 'PHP', 'disable_functions', ','],
])
  test(`${dialect}: ${key} gets no second line, which would hide the first`, () => {
    const doc = parse(`[${section}]\n${key} = a\n`, { dialect });
    const Both = s.struct({ [section]: s.struct({ [key]: s.array(s.string()) }) });
    assert.match(caught(() => doc.list(section, key).add('b')).message, 'separator');
    assert.match(caught(() => update(Both, doc, { [section]: { [key]: ['a', 'b'] } })).message, 'separator');
    doc.list(section, key, { separator }).add('b');
    assert.match(doc.get(section, key), `a${separator}b`);
  });

test('a key that begins to repeat gets the suffix without which PHP takes only its last line', () => {
  const Repeats = s.struct({ k: s.array(s.u8()) });
  const changes = [(doc) => doc.list('', 'k').set([1, 2]), (doc) => update(Repeats, doc, { k: [1, 2] })];
  for (const before of ['k = 1\n', ';k = 3\n'])
    for (const change of changes) edits('php', before, change, `${before.replace(/^k.*\n/, '')}k[] = 1\nk[] = 2\n`);
  edits('php', 'k = 1\n;k = 2\n', (doc) => doc.list('', 'k').add(2), 'k[] = 1\nk[] = 2\n');
});

for (const [name, dialect, text, change, code] of [
  [
    'a lone requirement with a marker',
    'setuptools',
    '',
    (doc) => doc.set('options', 'install_requires', 'b; os_name=="nt"'),
    'invalid-value',
  ],
  ['a new variable in a pattern', 'coverage', '', (doc) => doc.list('run', 'omit').add('${HOME}/x'), 'invalid-value'],
  [
    'an environment that a pattern hides',
    'tox',
    '[testenv:py{39,310}-a]\n',
    (doc) => doc.set('testenv:py39-a', 'deps', 'n'),
    'duplicate-section',
  ],
  [
    'a removal after which tox falls back',
    'tox',
    '[testenv]\ndeps =\n  a\n  py39: b\n[testenv:x]\n',
    (doc) => doc.list('testenv:x', 'deps').remove('a'),
    'unsupported',
  ],
  ['a subsection that would get another parent', 'ini', '[a]\n[b]\n', merge('[a]\n[[s]]\nx = 9\n'), 'unsupported'],
  [
    'a key beside a colon that is no delimiter',
    'ini',
    'video opengl\naspect 4:3\n',
    (doc) => doc.set('', 'aspect', 'x'),
    'unsupported',
  ],
  [
    'a value for a key where blanks part them',
    'ini',
    'video opengl\nbios\n',
    (doc) => doc.set('', 'bios', 'eu'),
    'unsupported',
  ],
])
  test(`refused: ${name}`, () => void refuses(dialect, text, change, code));

test('no part of a secret is shown, however it is written', () => {
  for (const text of ['password = """\nhunter2==\n"""', 'url = pg://u:p@hunter2@h/db', 'default_pw = hunter2']) {
    const doc = parse(`[db]\n${text}\n`);
    assert.not.match(inspect([doc, doc.diagnostics]), 'hunter2');
  }
  const Pin = s.struct({ a: s.struct({ pin: s.u16().secret().optional() }, { denyUnknown: true }) });
  const { message, issues } = caught(() => fromText(Pin, '[a]\npin 4711\n'));
  assert.not.match(message + JSON.stringify(issues), '4711');
});

test('lists that a reference joins stay on one line if one of them has commas', () => {
  const add = (section) => (doc) => doc.list(section, 'extras').add('c');
  const file = (base, own) => `[testenv]\nextras = ${base}\n[testenv:x]\nextras = {[testenv]extras}${own}\n`;
  edits('tox', file('a, b', ''), add('testenv:x'), file('a, b', ', c'));
  edits('tox', file('a', ', b'), add('testenv'), file('a, c', ', b'));
  edits('tox', file('a', ''), add('testenv'), file('a\n    c', ''));
  refuses('tox', file('a, b', ''), (doc) => doc.list('testenv:x', 'extras').add('e, f'), 'unsupported');
});

test('upgrade leaves a commented-out line with a remark in brackets', () => {
  const doc = parse('[a]\n; The port.\n; port = 8080 (the firewall needs it)\n');
  upgrade(s.struct({ a: s.struct({ port: s.u16().default(9090).describe('The port.') }) }), doc);
  assert.match(String(doc), '; port = 8080 (the firewall needs it)');
});

test('a variable with a blank needs its quotes in systemd', () => {
  const list = parse('[Service]\nEnvironment=A=1\n', { dialect: 'systemd' }).list('Service', 'Environment');
  assert.match(caught(() => list.add('C=3 4')).message, 'in quotes');
  assert.ok(list.add('"C=3 4" D=5'));
});

test('an inline comment with a control character is refused', () => {
  refuses('ini', 'k = 1\n', (doc) => (doc.root.entry('k').inlineComment = 'a\0b'), 'invalid-comment');
});

test('a list that is held can revive what it commented out', () => {
  const text = '[a]\nk =\n  x\n  y\n';
  edits(
    'python',
    text,
    (doc) => {
      const list = doc.list('a', 'k', { separator: '\n' });
      assert.equal([list.uncomment('z'), list.commentOut('y'), list.uncomment('y')], [false, true, true]);
    },
    text,
  );
});

test('an inherited item is not said to be removed while the section still inherits it', () => {
  refuses('aws', '[DEFAULT]\nk = v\n[default]\n', (doc) => doc.list('default', 'k').remove('v'), 'unsupported');
});

test('an item with a comment is not sorted into another repeat of its section', () => {
  refuses('git', '[a]\nK=z\n[a]\nK=b # why\n', (doc) => doc.list('a', 'K').sort(), 'unsupported');
});

test('an item cannot bring a line break into a list that backslashes continue', () => {
  const set = (doc) => doc.list('a', 'k', { separator: '\n' }).set(['x\\\ny']);
  refuses('systemd', '[a]\nk = \\\n  more\n', set, 'invalid-value');
});

test('a new comment does not become part of a commented-out value that is left open', () => {
  const doc = parse('[a]\n;k = "v\nx = 1\n', { dialect: 'php' });
  doc.section('a').entry('x').comment = 'why';
  assert.is(doc.section('a').entry('x').comment, 'why');
});

test('a line of a value moves only within that value', () => {
  const move = (doc) => doc.section('a').entry('k').children[0].moveAfter(doc.section('a').entry('n'));
  refuses('python', '[a]\nk =\n  x\nn = 1\n', move, 'unsupported');
});

test('a comment is not put after a value whose end is in doubt', () => {
  refuses('ini', 'k =\n  more\n', (doc) => doc.root.addComment('why', { after: 'k' }), 'possible-continuation');
});

test('what a refused edit had added is forgotten', () => {
  const doc = parse(Array.from({ length: 200 }, (_, index) => `[s${index}]\n`).join(''), { dialect: 'python' });
  for (let index = 0; index < 200; index++) doc.has(`s${index}`, 'k');
  assert.equal(doc.diagnostics, []);
  caught(() => doc.merge({ fresh: { k: 1, n: ' edge' } }));
  assert.equal([doc.section('fresh'), doc.get('fresh', 'k'), doc.diagnostics], [undefined, undefined, []]);
});

test('a list that is held follows a change to what it inherits', () => {
  const doc = parse('[DEFAULT]\nk = x\n[a]\n', { dialect: 'python' });
  const list = doc.list('a', 'k', { separator: ',' });
  assert.equal(list.values(), ['x']);
  doc.set('DEFAULT', 'k', 'y');
  assert.equal(list.values(), ['y']);
});

test('a list whose items are not its lines is refused, unless the caller names a separator', () => {
  const list = (doc, options) => doc.list('flake8', 'per-file-ignores', options);
  for (const value of ['a.py:E1 b.py:E2', '\n  a.py: E1,\n    F4\n  c.py: E1'])
    refuses('flake8', `[flake8]\nper-file-ignores = ${value}\n`, (doc) => list(doc).sort(), 'unsupported');
  const text = '[flake8]\nper-file-ignores =\n  a.py: E1,F4\n';
  refuses('flake8', text, (doc) => list(doc).add('E2'), 'unsupported');
  edits('flake8', text, (doc) => list(doc).add('b.py: E2'), `${text}  b.py: E2\n`);
  edits('flake8', `${text}  W5\n`, (doc) => list(doc, { separator: '\n' }).remove('W5'), text);
  refuses('tox', '[testenv]\nextras = py39: a, b\n', (doc) => doc.list('testenv', 'extras').add('c'), 'unsupported');
});

test('a list is read from the first of repeated keys where the reader takes that one', () => {
  assert.equal(parse('[a]\nk=1,2\nk=3\n', { dialect: 'windows' }).list('a', 'k', { separator: ',' }).values(), [
    '1',
    '2',
  ]);
});

test.run();
