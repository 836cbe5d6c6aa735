// Rare paths of the edits of lists, which random files seldom reach.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, s, update } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

for (const [name, dialect, before, change, after] of [
  [
    'an item above a reset in an earlier section is not revived',
    'systemd',
    '[a]\n#Also=x\n[a]\nAlso=\n',
    (doc) => doc.list('a', 'Also').add('x'),
    '[a]\n#Also=x\n[a]\nAlso=\nAlso=x\n',
  ],
  [
    'a line break alone does not part two words in git',
    'git',
    '[a]\nk=\\\nx\n',
    (doc) => doc.list('a', 'k', { separator: ' ' }).add('y'),
    '[a]\nk=\\\nx \\\ny\n',
  ],
  [
    'of two forms of one requirement, that with the same condition stays',
    'setuptools',
    '[options]\ninstall_requires =\n  a<3; os_name=="nt"  # old\n  a<5; os_name!="nt"  # new\n',
    (doc) => doc.list('options', 'install_requires').set(['a<6; os_name!="nt"']),
    '[options]\ninstall_requires =\n  a<6; os_name!="nt"  # new\n',
  ],
  [
    "tox's package environment starts from pkgenv",
    'tox',
    '[pkgenv]\npass_env=A\n[testenv:.pkg]\n',
    (doc) => doc.list('testenv:.pkg', 'pass_env').add('B'),
    '[pkgenv]\npass_env=A\n[testenv:.pkg]\npass_env=A\n    B\n',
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
    'an environment starts from the list of the last section that it extends',
    'platformio',
    '[env]\nlib_deps = a\n[b]\nlib_deps = b\n[c]\nextends = b\n[env:x]\nextends = env, c\n',
    (doc) => assert.equal(doc.list('env:x', 'lib_deps').values(), ['b']),
    '[env]\nlib_deps = a\n[b]\nlib_deps = b\n[c]\nextends = b\n[env:x]\nextends = env, c\n',
  ],
  [
    'a commented-out item is found by what the reader would get',
    'setuptools',
    '[options]\nscripts =\n  # a%%b\n  c\n',
    (doc) => doc.list('options', 'scripts').uncomment('a%b'),
    '[options]\nscripts =\n  a%%b\n  c\n',
  ],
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
])
  test(name, () => edits(dialect, before, change, after));

for (const [dialect, section, key, separator] of [
  ['desktop', 'Desktop Entry', 'Categories', ';'],
  ['samba', 'data', 'valid users', ' '],
  ['mysql', 'mysqld', 'sql_mode', ','],
  ['php-ini', 'PHP', 'disable_functions', ','],
])
  test(`${dialect}: ${key} gets no second line, which would hide the first`, () => {
    const doc = parse(`[${section}]\n${key} = a\n`, { dialect });
    const Both = s.struct({ [section]: s.struct({ [key]: s.array(s.string()) }) });
    assert.match(caught(() => doc.append(section, key, 'b')).message, 'only one line');
    doc.list(section, key).add('b');
    update(Both, doc, (draft) => draft[section][key].push('c'));
    assert.is(doc.getAll(section, key).join('\n'), ['a', 'b', 'c'].join(separator));
  });

test('a key that begins to repeat gets the suffix without which PHP takes only its last line', () => {
  const Repeats = s.struct({ k: s.array(s.u8()) });
  const changes = [(doc) => doc.list('', 'k').set([1, 2]), (doc) => update(Repeats, doc, { k: [1, 2] })];
  for (const before of ['k = 1\n', ';k = 3\n'])
    for (const change of changes) edits('php', before, change, `${before.replace(/^k.*\n/, '')}k[] = 1\nk[] = 2\n`);
  edits('php', 'k = 1\n;k = 2\n', (doc) => doc.list('', 'k').add(2), 'k[] = 1\nk[] = 2\n');
});

test('lists that a reference joins stay on one line if one of them has commas', () => {
  const add = (section) => (doc) => doc.list(section, 'extras').add('c');
  const file = (base, own) => `[testenv]\nextras = ${base}\n[testenv:x]\nextras = {[testenv]extras}${own}\n`;
  edits('tox', file('a, b', ''), add('testenv:x'), file('a, b', ', c'));
  edits('tox', file('a', ', b'), add('testenv'), file('a, c', ', b'));
  edits('tox', file('a', ''), add('testenv'), file('a\n    c', ''));
  refuses('tox', file('a, b', ''), (doc) => doc.list('testenv:x', 'extras').add('e, f'), 'unsupported');
});

test('a variable with a blank gets its quotes in systemd, and one that has them already is refused', () => {
  const doc = parse('[Service]\nEnvironment=A=1\n', { dialect: 'systemd' });
  doc.list('Service', 'Environment').add('C=3 4');
  assert.fixture(String(doc), '[Service]\nEnvironment=A=1\nEnvironment="C=3 4"\n');
  assert.match(caught(() => doc.list('Service', 'Environment').add('"D=5 6"')).message, 'no NAME=value');
  assert.match(caught(() => doc.append('Service', 'Environment', 'D=5 6')).message, 'in quotes');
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

test("a command's last item is not removed where pip would fall back on the global list", () => {
  const text = '[global]\ntrusted-host = a\n[install]\ntrusted-host = b\n';
  refuses('pip', text, (doc) => doc.list('install', 'trusted-host').remove('b'), 'unsupported');
});

test("an item that the tool's escapes cannot hold is refused", () => {
  refuses('oslo', '[a]\nk = x\n', (doc) => doc.list('a', 'k', { separator: ',' }).add('\\$y'), 'invalid-value');
});

test('an item of several lines cannot hold a remark', () => {
  refuses('aws', '[a]\n', (doc) => doc.list('a', 'k', { separator: ',' }).set(['x # y\nz']), 'invalid-value');
});

test("an array turns another section's key into a list, as list does, where sections share their keys", () => {
  const Shared = s.struct({ b: s.struct({ k: s.array(s.u8()) }) });
  edits(
    'php-ini',
    '[a]\nk = 1\n[b]\n',
    (doc) => update(Shared, doc, { b: { k: [2, 3] } }),
    '[a]\nk[] = 2\nk[] = 3\n[b]\n',
  );
});

test('but not while another field needs the single value', () => {
  const Shared = s.struct({ a: s.struct({ k: s.u8() }), b: s.struct({ k: s.array(s.u8()) }) });
  refuses(
    'php-ini',
    '[a]\nk = 1\n',
    (doc) => update(Shared, doc, { a: { k: 1 }, b: { k: [2, 3] } }),
    'unrepresentable',
  );
});

test('a commented-out reset is no item to revive', () => {
  refuses('systemd', '[a]\nAfter=x\n#After=\n', (doc) => doc.list('a', 'After').add(''), 'invalid-value');
});

test('reviving an item of an absent key brings no other item along', () => {
  const text = '[a]\n;k = exec,system\n';
  const list = (doc) => doc.list('a', 'k', { separator: ',' });
  refuses('php', text, (doc) => list(doc).uncomment('exec'), 'duplicate-key');
  edits('php', text, (doc) => list(doc).uncomment('exec,system'), '[a]\nk = exec,system\n');
  edits('php', '[a]\n;k = exec,\n', (doc) => list(doc).uncomment('exec'), '[a]\nk = exec,\n');
});

test.run();
