// Rare paths of the edits of keys, sections and comments, which random files seldom reach.
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, fromText, parse, s, update, upgrade } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

const comment = (doc) => [...doc.walk()].find(({ kind }) => kind === 'comment');
const merge = (text, options) => (doc) => doc.merge(parse(text, { dialect: doc.dialect }), options);

for (const [name, dialect, before, change, after] of [
  [
    'a word that looks like a key becomes a comment when it is assigned as one',
    'npm',
    'k=1\n#note\nm\n',
    (doc) => (doc.root.entry('m').comment = 'note'),
    'k=1\n# note\nm\n',
  ],
  [
    'a comment of one word is not written like a key',
    'ini',
    '[a]\n#k: v\nm\n',
    (doc) => (doc.section('a').entry('m').comment = 'note'),
    '[a]\n# note\nm\n',
  ],
  [
    'a mark that the reader takes for a letter is part of a commented-out key',
    'literal',
    '#\ufeffy = v\n',
    (doc) => doc.uncomment('', 'y'),
    '#\ufeffy = v\n',
  ],
  [
    'a range of environments ends',
    'tox',
    '[testenv:py3{9-11}]\n',
    (doc) => doc.addSection('testenv:py313'),
    '[testenv:py3{9-11}]\n\n[testenv:py313]\n',
  ],
  [
    'a comment after a quoted password stays',
    'php',
    'password="x";monthly\n',
    (doc) => doc.set('', 'password', 'y'),
    'password="y";monthly\n',
  ],
  [
    'what may be an example for the next section outlives this one',
    'ini',
    '[b]\nx=1\n# For example:\n# host = h\n[a]\n',
    (doc) => doc.deleteSection('b'),
    '# For example:\n# host = h\n[a]\n',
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
    'pip has two names for its timeout',
    'pip',
    '[global]\ndefault-timeout = 5\n',
    (doc) => doc.set('global', 'timeout', 9),
    '[global]\ndefault-timeout = 9\n',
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
    'a moved comment loses an indent that would make it part of a value',
    'pytest',
    '[default]\nn =\n  # why\n  x\nk = 1\n',
    (doc) => comment(doc).moveAfter(doc.section('default').entry('k')),
    '[default]\nn =\n  x\nk = 1\n# why\n',
  ],
  [
    'every commented-out section comes back where sections may repeat',
    'ini',
    '# [a]\n# k = 1\n\n# [a]\n# k = 2\n',
    (doc) => doc.uncommentSection('a', { all: true }),
    '[a]\nk = 1\n\n[a]\nk = 2\n',
  ],
  [
    'and elsewhere the one that is chosen',
    'python',
    '# [a]\n# k = 1\n\n# [a]\n# k = 2\n',
    (doc) => [...doc.walk()].findLast((node) => node.disabled?.section).uncomment(),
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
    '[testenv:py{38-39,310}-a]\n',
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
  for (const text of ['password = """\nhunter2==\n"""', 'url = pg://u:p@hunter2@h/db', 'dbPw = hunter2']) {
    const doc = parse(`[db]\n${text}\n`);
    assert.not.match(inspect([doc, doc.diagnostics]), 'hunter2');
  }
  const Pin = s.struct({ a: s.struct({ pin: s.u16().secret().optional() }, { denyUnknown: true }) });
  const { message, issues } = caught(() => fromText(Pin, '[a]\npin 4711\n'));
  assert.not.match(message + JSON.stringify(issues), '4711');
});

test('upgrade leaves a commented-out line with a remark in brackets', () => {
  const doc = parse('[a]\n; The port.\n; port = 8080 (the firewall needs it)\n');
  upgrade(s.struct({ a: s.struct({ port: s.u16().default(9090).describe('The port.') }) }), doc);
  assert.match(String(doc), '; port = 8080 (the firewall needs it)');
});

test('a name of blanks is not that of the keys before any header', () => {
  refuses(
    defineDialect('wireguard', { knownNamesOnly: false }),
    'k = 1\n',
    (doc) => doc.set(' ', 'k', 2),
    'invalid-section',
  );
});

test('an inline comment with a control character is refused', () => {
  refuses('ini', 'k = 1\n', (doc) => (doc.root.entry('k').inlineComment = 'a\0b'), 'invalid-comment');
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

test.run();
