import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { edits, refuses } from '../support/basics.js';

const FILE = '# file\n\n# about a\n[a]\nx = 1\n#y = 2\n\n# free\n\n# about b\n[b]\nz = 3 ; why\n';
const entry = (doc, key) =>
  doc
    .sections()
    .map((section) => section.entry(key))
    .find(Boolean);

for (const [name, dialect, before, change, after] of [
  [
    'a deleted section leaves free comments',
    'ini',
    FILE,
    (doc) => doc.deleteSection('a'),
    '# file\n\n# free\n\n# about b\n[b]\nz = 3 ; why\n',
  ],
  [
    'a deleted section can leave every comment',
    'ini',
    '[a]\n\n# b\n[b]\nz = 3 ; why\n',
    (doc) => doc.deleteSection('b', { comments: false }),
    '[a]\n\n# b\n; why\n',
  ],
  [
    'the comment that opens the file stays',
    'ini',
    '# file\n[a]\nx = 1\n\n# b\n[b]\n',
    (doc) => doc.deleteSection('a'),
    '# file\n\n# b\n[b]\n',
  ],
  [
    'an include stays',
    'mysql',
    '[a]\n[b]\nx\n!includedir d\n',
    (doc) => doc.deleteSection('b'),
    '[a]\n!includedir d\n',
  ],
  ['the root can be emptied', 'ini', '# file\nk = 1\n\n[a]\n', (doc) => doc.deleteSection(''), '# file\n\n[a]\n'],
  [
    'a deletion dedents a header that would become a continuation',
    'python',
    '[a]\nx = 1\n[b]\n  [c]\n  y = 2\n',
    (doc) => doc.deleteSection('b'),
    '[a]\nx = 1\n[c]\n  y = 2\n',
  ],
  [
    'a moved section takes its comments',
    'ini',
    FILE,
    (doc) => doc.section('a').moveAfter(doc.section('b')),
    '# file\n\n# free\n\n# about b\n[b]\nz = 3 ; why\n\n# about a\n[a]\nx = 1\n#y = 2\n',
  ],
  [
    'the last section moves up without a final line end',
    'ini',
    '[a]\nx = 1\n\n[b]\ny = 2',
    (doc) => doc.section('b').moveBefore(doc.section('a')),
    '[b]\ny = 2\n\n[a]\nx = 1\n',
  ],
  ['tight sections stay tight', 'ini', '[a]\n[b]\n', (doc) => doc.addSection('c', { before: 'b' }), '[a]\n[c]\n[b]\n'],
  [
    'a new section does not take a comment that ends the file',
    'ini',
    '[a]\n[b]\n; end\n',
    (doc) => doc.addSection('c'),
    '[a]\n[b]\n; end\n\n[c]\n',
  ],
  [
    'a rename keeps padding and comment',
    'ini',
    '[ a ] ; why\n',
    (doc) => doc.section('a').rename('$&'),
    '[ $& ] ; why\n',
  ],
  [
    'a whole section is commented out',
    'python',
    '[a]\nx =\n  1\n\n[b]\n',
    (doc) => doc.section('a').commentOut(),
    '# [a]\n# x =\n#   1\n\n[b]\n',
  ],
  [
    'an entry moves to another section',
    'ini',
    '[a]\n; c\nx = 1\n[b]\ny = 2\n',
    (doc) => entry(doc, 'x').moveAfter(entry(doc, 'y')),
    '[a]\n[b]\ny = 2\n; c\nx = 1\n',
  ],
  [
    'sorting leaves gaps and free comments in place',
    'ini',
    '[a]\nc = 1\n\n; free\n\n; b\nB = 2\na = 3',
    (doc) => doc.section('a').sort(),
    '[a]\na = 3\n\n; free\n\n; b\nB = 2\nc = 1\n',
  ],
  [
    'sorting by value dedents what would continue',
    'python',
    '[a]\n  x = 2\ny = 1\n',
    (doc) => doc.section('a').sort((p, q) => p.value - q.value),
    '[a]\ny = 1\nx = 2\n',
  ],
  [
    'every line of a comment gets a marker',
    'ini',
    '[a]\n  x = 1\n',
    (doc) => (entry(doc, 'x').comment = 'one\r[b]\n\nk = 2'),
    '[a]\n  ; one\n  ; [b]\n  ;\n  ; k = 2\n  x = 1\n',
  ],
  [
    'a comment changes line by line',
    'ini',
    '[a]\n#one\n;  two\nx = 1\n',
    (doc) => (entry(doc, 'x').comment = 'uno\n two'),
    '[a]\n#uno\n;  two\nx = 1\n',
  ],
  [
    "a new comment stays apart from the file's",
    'ini',
    '# file\n[a]\n',
    (doc) => (doc.section('a').comment = 'mine'),
    '# file\n\n# mine\n[a]\n',
  ],
  [
    'an inline comment keeps its place',
    'ini',
    '[a]\nx = 1    # old\n',
    (doc) => (entry(doc, 'x').inlineComment = 'new'),
    '[a]\nx = 1    # new\n',
  ],
  [
    'an inline comment goes with its blanks',
    'ini',
    '[a]\nx = 1  ; old\n',
    (doc) => (entry(doc, 'x').inlineComment = undefined),
    '[a]\nx = 1\n',
  ],
  [
    'commenting out copies other commented-out entries',
    'ini',
    '[a]\n# prose\n;y = 2\n\tx = 1\n',
    (doc) => doc.commentOut('a', 'x'),
    '[a]\n# prose\n;y = 2\n\t;x = 1\n',
  ],
  [
    "a person's line is revived at its neighbour's indent",
    'git',
    '[a]\n  x = 1\n#  k = 2\n',
    (doc) => doc.uncomment('a', 'k'),
    '[a]\n  x = 1\n  k = 2\n',
  ],
  [
    'prose under a revived line stays a comment',
    'python',
    '[a]\n#k = 1\n# some words\n',
    (doc) => doc.uncomment('a', 'k'),
    '[a]\nk = 1\n# some words\n',
  ],
  [
    'a comment inside the old value stays a comment',
    'python',
    '[a]\n# k =\n#     x\n    # why\n',
    (doc) => doc.uncomment('a', 'k'),
    '[a]\nk =\n    x\n    # why\n',
  ],
  [
    'a setting is preferred to its explanation',
    'ini',
    '[a]\n;k = 80\n; k = 0 turns it off\n',
    (doc) => doc.uncomment('a', 'k'),
    '[a]\nk = 80\n; k = 0 turns it off\n',
  ],
  [
    'a comment that ends a value moves with it',
    'python',
    '[a]\nz =\n    p\n    # q\nx = 1\n',
    (doc) => doc.section('a').sort(),
    '[a]\nx = 1\nz =\n    p\n    # q\n',
  ],
  [
    "a moved comment stays apart from the file's",
    'ini',
    '; file\n[a]\n\n; b\n[b]\n',
    (doc) => doc.section('b').moveBefore(doc.section('a')),
    '; file\n\n; b\n[b]\n\n[a]\n',
  ],
  [
    'a comment that opens the file is not written twice',
    'ini',
    '[a]\n',
    (doc) => [1, 2].forEach(() => (doc.section('a').comment = 'c')),
    '; c\n[a]\n',
  ],
  [
    'a list is revived whole',
    'python',
    '[a]\n# k =\n#   x\n# # why\n#   y\n',
    (doc) => doc.uncomment('a', 'k'),
    '[a]\nk =\n  x\n# why\n  y\n',
  ],
  [
    'a continued value is revived whole',
    'systemd',
    '[a]\n#k=x \\\n#  y=1\n',
    (doc) => doc.uncomment('a', 'y') || doc.uncomment('a', 'k'),
    '[a]\nk=x \\\n  y=1\n',
  ],
  [
    'several twins are revived with all',
    'ini',
    '[a]\n;k = 1\n;k = 2\n',
    (doc) => doc.uncomment('a', 'k', { all: true }),
    '[a]\nk = 1\nk = 2\n',
  ],
  [
    'a nested key is revived with its parent alone',
    'aws',
    '[a]\n# s3 =\n#   x = 1\n#   y = 2\n',
    (doc) => doc.uncomment('a', 'y') || doc.uncomment('a', ['s3', 'y']),
    '[a]\ns3 =\n  y = 2\n#   x = 1\n',
  ],
]) {
  test(name, () => edits(dialect, before, change, after));
}

test('a nested key that holds a colon would be taken for prose, so it is not commented out', () => {
  const doc = parse('[a]\nk =\n  p = 5\n  z: y = 1\n', { dialect: 'aws' });
  assert.throws(() => doc.commentOut('a', ['k', 'z: y']), /could not be told/);
});

test('who owns a comment', () => {
  const doc = parse('# file\n[a]\n#old = 1\n# x\nx = 1\n#y = 2\n# b\n[b]\n;z = 0\nz = 3\n');
  assert.equal(
    [doc.root, doc.section('a'), entry(doc, 'x'), doc.section('b'), entry(doc, 'z')].map(({ comment }) => comment),
    ['file', 'file', 'x', 'b', 'z = 0'],
  );
});

const foreign = parse('[a]\nx = 1\n');
for (const [name, dialect, change, code] of [
  ['a section rename that collides', 'python', (doc) => doc.section('b').rename('a'), 'duplicate-section'],
  ['a key rename that collides', 'python', (doc) => entry(doc, 'y').rename('X'), 'duplicate-key'],
  ['a repeat that would replace a section', 'php', (doc) => doc.addSection('a'), 'duplicate-section'],
  ['a second spelling of a profile', 'aws', (doc) => doc.set('profile default', 'k', 1), 'duplicate-section'],
  ['a name that injects a line', 'ini', (doc) => doc.addSection('c]\nk = 1\n[d'), 'invalid-section'],
  ['a name that git refuses', 'git', (doc) => doc.addSection('c d'), 'invalid-section'],
  ['a neighbour that is not there', 'ini', (doc) => doc.addSection('c', { after: 'd' }), 'missing-section'],
  ['an inline comment where there are none', 'python', (doc) => (entry(doc, 'x').inlineComment = 'c'), 'unsupported'],
  ['an inline comment of two lines', 'ini', (doc) => (entry(doc, 'x').inlineComment = 'c\nk = 1'), 'invalid-comment'],
  ['renaming the root', 'ini', (doc) => doc.root.rename('c'), 'unsupported'],
  [
    'a section of another document',
    'ini',
    (doc) => doc.section('b').moveBefore(foreign.section('a')),
    'foreign-handle',
  ],
  ['an entry of another document', 'ini', (doc) => entry(doc, 'y').moveBefore(entry(foreign, 'x')), 'foreign-handle'],
]) {
  test(`refused: ${name}`, () => refuses(dialect, '[a]\nx = 1\ny = 2\n[b]\n[default]\n', change, code));
}

test('a line that would make the file invalid is not revived', () =>
  refuses('git', '[a]\n#k = \\q\n', (doc) => doc.uncomment('a', 'k'), 'invalid-value'));

test('handles survive other edits, and a removed one throws', () => {
  const doc = parse('[a]\nx = 1\n[b]\ny = 2\n');
  const [a, x, y] = [doc.section('a'), entry(doc, 'x'), entry(doc, 'y')];
  doc.section('b').moveBefore(a);
  a.rename('c');
  assert.ok(doc.section('c') === a && a.entry('x') === x);
  a.remove();
  assert.is(y.value, '2');
  for (const use of [() => a.name, () => a.set('k', 1), () => x.value, () => y.moveAfter(x)])
    assert.throws(use, (error) => error.code === 'removed-handle');
});

test('an edit that is taken back leaves no change and no edits', () => {
  const doc = parse('[a]\nx = 1\n');
  doc.set('a', 'x', 2);
  doc.set('a', 'x', 1);
  assert.equal([doc.changed, doc.edits()], [false, []]);
});

test('an edit that leaves only includes where they are reports no change', () => {
  const doc = parse('!include other.cnf\n', { dialect: 'mysql' });
  assert.equal([doc.deleteSection(''), doc.changed], [false, false]);
});

test('uncomment undoes commentOut even for a line that the owner refuses', () => {
  const text = '[Peer]\nPublicKey =\n';
  edits('wireguard', text, (doc) => doc.commentOut('Peer', 'PublicKey') && doc.uncomment('Peer', 'PublicKey'), text);
});

test.run();
