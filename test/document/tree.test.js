import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, tokenize } from '../../src/index.ts';
import { caught, DIALECTS, edits, refuses, seededShare } from '../support/basics.js';
import { anyFile, awkwardFile } from '../support/files.js';
import { corpus, SHARED, testWith } from '../support/needs.js';

const nodes = (doc, kind) => [...doc.walk()].filter((node) => node.kind === kind);
const comment = (doc, index = 0) => nodes(doc, 'comment')[index];
const shape = (node) => (node.children.length > 0 ? [node.kind, ...node.children.map(shape)] : node.kind);
const descendants = (node) => node.children.flatMap((child) => [child, ...descendants(child)]);
const written = (data) => data.written + data.children.map(written).join('');
const valuesIn = (data) => (data.kind === 'entry' ? [[data.key, data.value]] : data.children.flatMap(valuesIn));
const raws = (doc) => valuesIn(doc.toTree());

function assertTreeLaws(doc) {
  const text = doc.toString();
  const all = [...doc.walk()];
  assert.is(doc.children.join(''), text);
  assert.is(written(doc.toTree()), text);
  assert.ok(
    descendants(doc).every((node, index) => node === all[index]),
    'walk is depth first',
  );
  assert.equal(
    doc.children.flatMap((node) => node.tokens()),
    [...tokenize(text, { dialect: doc.dialect })],
  );
  for (const parent of [doc, ...all]) for (const child of parent.children) assert.ok(child.parent === parent);
  for (const node of all.slice(1))
    assert.ok(doc.nodeAt(node.range.start.offset) === node, `${node.kind} is found again`);
}

function assertCommentsMayGo(doc) {
  const before = raws(doc);
  for (const node of doc.walk()) if (node.kind === 'comment') node.remove();
  const fresh = parse(doc.toString(), { dialect: doc.dialect });
  assert.equal(nodes(fresh, 'comment').length, 0);
  assert.equal(raws(fresh), before);
}

for (const dialect of DIALECTS) {
  test(`${dialect}: the children tile any text, and removing the comments keeps the values`, () => {
    const property = fc.property(fc.oneof(awkwardFile(dialect), anyFile(dialect)), (text) => {
      fc.pre(text.isWellFormed() && !text.includes('\ufeff', 1));
      assertTreeLaws(parse(text, { dialect }));
      // Where a comment ends a value, it may be all that keeps a stray line out of that value.
      if (!['oslo', 'dnf'].includes(dialect)) assertCommentsMayGo(parse(text, { dialect }));
    });
    fc.assert(property, seededShare(40));
  });
}

test('a line under a key that the reader drops is no nested key of the block before it', () => {
  const doc = parse('[profile a]\ns3 =\n  n = 1\nk[ = v\n  p = 5\n', { dialect: 'aws-sdk' });
  assertTreeLaws(doc);
  assertTreeLaws(parse('[profile a]\nk[ =\n  p = 5\n', { dialect: 'aws-sdk' }));
  const tokens = [...tokenize(doc.toString(), { dialect: 'aws-sdk' })];
  assert.is(tokens.filter(({ kind }) => kind === 'key').length, 2);
});

testWith(
  test,
  ['corpus'],
  'the children tile every file of the corpus, and removing the comments keeps the values',
  () => {
    const folders = DIALECTS.filter((dialect) => existsSync(join(SHARED, 'corpus', dialect)));
    const files = folders.flatMap((dialect) => corpus(dialect).map((file) => ({ ...file, dialect })));
    assert.ok(files.length > 50);
    for (const { bytes, dialect } of files) {
      assertTreeLaws(parse(bytes, { dialect }));
      assertCommentsMayGo(parse(bytes, { dialect }));
    }
  },
);

test('comments and blank lines hang where a person would put them', () => {
  const text = '# file\n\n# a\n[a]\n# r\nr =\n  x\n  # y\n  y\n\n#old = 1\n\n# free\n\n[b]\n';
  assert.equal(shape(parse(text, { dialect: 'python' })), [
    'document',
    'section',
    'comment',
    'blank',
    'comment',
    ['section', 'comment', ['entry', 'continuation', 'comment', 'continuation'], 'blank', 'comment'],
    'blank',
    'comment',
    'blank',
    'section',
  ]);
});

test('a nested key is an entry, and the handles are those of the other methods', () => {
  const doc = parse('[default]\ns3 =\n  max = 2\n', { dialect: 'aws' });
  const [, section, block, nested] = doc.walk();
  assert.ok(section === doc.section('default') && nested === section.entry(['s3', 'max']) && nested.parent === block);
  assert.equal([doc.nodeAt(-1), doc.nodeAt(99), doc.nodeAt(doc.toString().length).key], [undefined, undefined, 'max']);
});

test('a comment knows its marker, its text and what it describes', () => {
  const doc = parse('# file\n\n### about a\n[a]\n;;x\nx = 1\n# free\n\n');
  assert.equal(
    nodes(doc, 'comment').map(({ marker, text, target }) => [marker, text, target?.name ?? target?.key]),
    [
      ['#', 'file', undefined],
      ['###', 'about a', 'a'],
      [';;', 'x', 'x'],
      ['#', 'free', undefined],
    ],
  );
});

for (const [name, dialect, text, expected] of [
  ['a key', 'php', ';extension="curl" ; why\n', [{ key: 'extension', value: 'curl' }]],
  [
    'a header and its key',
    'aws',
    '# [profile p]\n# region = x\n',
    [{ section: 'profile p' }, { key: 'region', value: 'x' }],
  ],
  [
    'a value of several lines',
    'python',
    '[a]\n# r =\n#   x\n#   y\n',
    [{ key: 'r', value: '\nx\ny' }, undefined, undefined],
  ],
  [
    'a bare key, and a title',
    'mysql',
    '[a]\n# Network\n#skip-networking\n',
    [undefined, { key: 'skip-networking', value: null }],
  ],
  [
    'a key of two words',
    'samba',
    '[a]\n# Guests\n;   guest ok = yes\n',
    [undefined, { key: 'guest ok', value: 'yes' }],
  ],
  ['prose', 'ini', '[a]\n# note: this is slow\n# port = 0 turns it all off\n', [undefined, undefined]],
  ['an example in prose', 'php', '[a]\n; For example:\n;\n;   extension=mysqli\n', [undefined, undefined, undefined]],
  ['a label', 'wireguard', '[Interface]\n# Name = kiln\n[Peer]\n', [undefined]],
]) {
  test(`disabled tells ${name}`, () => {
    assert.equal(
      nodes(parse(text, { dialect }), 'comment').map(({ disabled }) => disabled),
      expected,
    );
  });
}

const TWO = '[a]\nx = 1\n# about y\ny = 2\n\n# about b\n[b]\nz = 3\n';
const PEERS = '# Name = a\n[Peer]\nk = A\n# Name = b\n[Peer]\nk = B\n# Name = c\n[Peer]\nk = C\n';
for (const [name, dialect, before, change, after] of [
  [
    'a comment goes at the end of the file',
    'ini',
    '[a]\r\nx = 1',
    (doc) => doc.addComment('one\ntwo'),
    '[a]\r\nx = 1\r\n; one\r\n; two\r\n',
  ],
  [
    'a comment goes above a key and its comment',
    'ini',
    TWO,
    (doc) => doc.section('a').addComment('new', { before: 'y' }),
    TWO.replace('# about y', '# new\n# about y'),
  ],
  [
    'a comment at the end of a section does not describe the next',
    'ini',
    '[a]\n  x = 1\n[b]\n',
    (doc) => doc.section('a').addComment('end'),
    '[a]\n  x = 1\n  ; end\n\n[b]\n',
  ],
  [
    'a blank line goes above a key and its comment',
    'ini',
    TWO,
    (doc) => doc.section('a').addBlank({ before: 'y' }),
    TWO.replace('1\n', '1\n\n'),
  ],
  [
    'comment text stays comment text',
    'ini',
    '[a]\n##x\n',
    (doc) => (comment(doc).text = '#1\r[b]\nk = v'),
    '[a]\n## #1\n##[b]\n##k = v\n',
  ],
  [
    'lines added at the end stand in the order of the calls',
    'ini',
    '[a]\nx = 1\n\n[b]\n',
    (doc) => {
      const section = doc.section('a');
      section.addBlank();
      section.addComment('two');
      section.addEntry('y', 2);
    },
    '[a]\nx = 1\n\n; two\ny = 2\n\n[b]\n',
  ],
  [
    'a new key stays out of a fenced block',
    'ini',
    '[a]\n# BEGIN x\nx = 1\n# END x\n',
    (doc) => doc.set('a', 'y', 2),
    '[a]\n# BEGIN x\nx = 1\n# END x\ny = 2\n',
  ],
  [
    'addEntry repeats a key, last',
    'ini',
    '[a]\nx = 1\ny = 2\n',
    (doc) => doc.section('a').addEntry('x', 3),
    '[a]\nx = 1\ny = 2\nx = 3\n',
  ],
  [
    'a header takes an inline comment',
    'python',
    '[a]\n',
    (doc) => (doc.section('a').inlineComment = 'why'),
    '[a] # why\n',
  ],
  [
    'and so in git',
    'git',
    '[a] ; old\n\tk = 1\n',
    (doc) => (doc.section('a').inlineComment = 'new'),
    '[a] ; new\n\tk = 1\n',
  ],
  [
    'a comment moves, and keeps its handle',
    'ini',
    TWO,
    (doc) => {
      const moved = comment(doc);
      moved.moveBefore(doc.section('b').entry('z'));
      moved.text = 'z';
    },
    '[a]\nx = 1\ny = 2\n\n# about b\n[b]\n# z\nz = 3\n',
  ],
  [
    'a key moves beside a comment',
    'ini',
    '[a]\nx = 1\n[b]\n# c\n',
    (doc) => doc.section('a').entry('x').moveAfter(comment(doc)),
    '[a]\n[b]\n# c\nx = 1\n',
  ],
  [
    'a line of a value moves within it',
    'python',
    '[a]\nr =\n  x\n  y\n',
    (doc) => nodes(doc, 'continuation')[0].moveAfter(nodes(doc, 'continuation')[1]),
    '[a]\nr =\n  y\n  x\n',
  ],
  [
    'an invalid line is removed',
    'python',
    '[a]\noops\nx = 1\n',
    (doc) => nodes(doc, 'invalid')[0].remove(),
    '[a]\nx = 1\n',
  ],
  [
    'a walk revives keys',
    'php',
    ';extension=a\n;x=1\n;extension=b\n',
    (doc) => {
      for (const node of doc.walk()) if (node.disabled?.key === 'extension') node.uncomment();
    },
    'extension=a\n;x=1\nextension=b\n',
  ],
  [
    'a header comes back with its keys, and prose stays prose',
    'samba',
    '[a]\n\n;[homes]\n# Who may look\n;   guest ok = no\n\n;   read only = yes\n',
    (doc) => comment(doc).uncomment(),
    '[a]\n\n[homes]\n# Who may look\n   guest ok = no\n\n   read only = yes\n',
  ],
  [
    'a label over each repeat goes with its section',
    'ini',
    PEERS,
    (doc) => doc.sections('Peer')[1].remove(),
    PEERS.replace('# Name = b\n[Peer]\nk = B\n', ''),
  ],
  [
    'also at the top of the file',
    'ini',
    PEERS,
    (doc) => doc.sections('Peer')[0].remove(),
    PEERS.replace('# Name = a\n[Peer]\nk = A\n', ''),
  ],
  [
    'a commented-out section outlives the one below',
    'aws',
    '[default]\n\n# old\n# [profile p]\n# k = 1\n# about b\n[profile b]\n',
    (doc) => doc.deleteSection('profile b'),
    '[default]\n\n# old\n# [profile p]\n# k = 1\n',
  ],
  [
    'a fence inside a section, and an #include, outlive it',
    'ini',
    '[z]\n\n#include x.conf\n[a]\n# begin mine\nx = 1\n[b]\n# end mine\n',
    (doc) => doc.deleteSection('a'),
    '[z]\n\n#include x.conf\n# begin mine\n[b]\n# end mine\n',
  ],
  [
    'a sentence that starts with "start" is no fence',
    'ini',
    '[z]\n\n# start here\n[a]\n',
    (doc) => doc.deleteSection('a'),
    '[z]\n',
  ],
  [
    'a section goes directly after another, inside its fence',
    'ini',
    '# BEGIN\n[a]\nx = 1\n# END\n\n[b]\n',
    (doc) => doc.addSection('c', { after: 'a' }),
    '# BEGIN\n[a]\nx = 1\n\n[c]\n# END\n\n[b]\n',
  ],
  [
    'and above a free comment',
    'ini',
    '[a]\n\n# free\n\n[b]\n',
    (doc) => doc.addSection('c', { after: 'a' }),
    '[a]\n\n[c]\n\n# free\n\n[b]\n',
  ],
]) {
  test(name, () => edits(dialect, before, change, after));
}

for (const [dialect, name, text] of [
  [
    'aws',
    'profile p',
    '[default]\n\n# mine\n[profile p]\n# why\nregion = x\n# output = json\ns3 =\n  # inner\n  max = 2\n#  old = 1\n\n[profile q]\n',
  ],
  ['python', 'a', '[a]\nr =\n    x\n# y\n\n    z\nlevel = 3\n# [old]\n# k = 1\nlast = 1\n'],
  ['git', 'core', '[core]\n# why\n\teditor = vi\n\tbare\n\tx = a\\\nb\n[user]\n'],
  ['git', 'alias', '[alias]\n\t# Tag it again\n\tr = !git tag -d x && git push origin x\n'],
  ['mysql', 'mysqldump', '[mysqldump]\n# stream rows\nquick\n[b]\n'],
  ['windows', 'pad', '[pad]\n; one\nLeft Analog X+ Button=0\n'],
  ['editorconfig', '*.[ch]', '[*.[ch]]\nindent_size = 2\n'],
  ['python', 'b', '[b]\n# TODO: remove\nsee: the docs\ny = 1\n'],
  ['mysql', 'mysqld', '[mysqld]\nskip-networking\n!include x\nport = 1\n'],
  ['systemd', 'A', '[A]\nk = \\\n[A]\n[c]\n'],
  ['php', 'c', '[c]\nk = "\n[c]\nend"\n'],
]) {
  test(`${dialect}: a later run revives a section exactly as it was`, () => {
    const doc = parse(text, { dialect });
    doc.section(name).commentOut();
    edits(
      dialect,
      doc.toString(),
      (later) => assert.ok(later.uncommentSection(name) && !later.uncommentSection(name)),
      text,
    );
  });
}

test('a line of a commented-out value is not taken for a commented-out header', () => {
  const doc = parse('[c]\ny = v\n k: v\n\n\t[d]\n', { dialect: 'python' });
  doc.commentOut('c', 'y');
  assert.equal(doc.toTree(), parse(doc.toString(), { dialect: 'python' }).toTree());
  assert.is(doc.uncommentSection('d'), false);
});

test('a section is not revived once an edit of its comments has left a quote open', () => {
  const doc = parse('[a]\nk = "x\\\ny"\n', { dialect: 'git' });
  doc.section('a').commentOut();
  nodes(doc, 'comment')[2].text = '';
  assert.throws(
    () => doc.uncommentSection('a'),
    ({ code }) => code === 'invalid-value',
  );
});

const foreign = parse('[a]\n# c\n');
for (const [name, dialect, text, change, code] of [
  ['a node of another document', 'ini', TWO, (doc) => doc.addBlank({ after: comment(foreign) }), 'foreign-handle'],
  ['a move beside one', 'ini', TWO, (doc) => comment(doc).moveAfter(comment(foreign)), 'foreign-handle'],
  [
    'a place in another section',
    'ini',
    TWO,
    (doc) => doc.section('b').addComment('x', { after: comment(doc) }),
    'invalid-argument',
  ],
  ['a section inside another', 'ini', TWO, (doc) => doc.section('b').moveBefore(comment(doc)), 'invalid-argument'],
  [
    'a blank line inside a value',
    'python',
    '[a]\nr = x\n  y\n',
    (doc) => doc.addBlank({ before: nodes(doc, 'continuation')[0] }),
    'invalid-line',
  ],
  [
    'a key inside a value',
    'python',
    '[a]\nr = x\n  # c\n  y\n',
    (doc) => doc.section('a').addEntry('k', 1, { after: comment(doc) }),
    'invalid-argument',
  ],
  [
    'a revived key that would repeat',
    'python',
    '[a]\n#x = 0\nx = 1\n',
    (doc) => comment(doc).uncomment(),
    'duplicate-key',
  ],
  [
    'a revived key without its header',
    'ini',
    '[a]\n#[b]\n#x = 0\n',
    (doc) => comment(doc, 1).uncomment(),
    'invalid-line',
  ],
  [
    'a revived header that would take active keys',
    'ini',
    '[a]\n#[b]\nx = 0\n',
    (doc) => doc.uncommentSection('b'),
    'invalid-line',
  ],
]) {
  test(`refuses ${name}`, () => void refuses(dialect, text, change, code));
}

test('a removed node refuses every use, and a walk skips it', () => {
  const doc = parse(TWO);
  const removed = comment(doc);
  const seen = [];
  for (const node of doc.walk()) {
    seen.push(node.kind);
    if (node.name === 'a') node.remove();
  }
  assert.equal(seen, ['section', 'section', 'comment', 'section', 'entry']);
  for (const use of [() => removed.text, () => removed.remove(), () => doc.addBlank({ after: removed })])
    assert.is(caught(use).code, 'removed-handle');
});

test('logs show an outline without secrets, and JSON shows no values', () => {
  const doc = parse('[default]\n# password = old\nregion = eu\naws_secret_access_key = abc\n  def\n', {
    dialect: 'aws',
  });
  assert.fixture(
    inspect(doc),
    'document (aws)\n  section [default]\n    comment # password = ***\n    entry region = eu\n    entry aws_secret_access_key = ***\n      continuation ***',
  );
  assert.not.match(JSON.stringify([doc, ...doc.walk()]), /old|eu|abc|def"/);
  assert.match(inspect(parse('k = 1\n'.repeat(99))), /\.\.\. 80 more$/);
});

test('toObject gives repeats as arrays, and a section gives its own keys', () => {
  const doc = parse('top=1\n[U]\nk=a\nk=b\n[U]\nk=c\n[G]\n');
  assert.equal(doc.toObject({ arrays: true }), { '': { top: '1' }, U: [{ k: ['a', 'b'] }, { k: 'c' }], G: {} });
  assert.equal(doc.toObject({ arrays: ['U', 'None'] }), {
    '': { top: '1' },
    U: [{ k: 'b' }, { k: 'c' }],
    G: {},
    None: [],
  });
  assert.equal(parse('[DEFAULT]\nd = 1\n[a]\nK = %(d)s\n', { dialect: 'alembic' }).section('a').toObject(), {
    k: '1',
    d: '1',
  });
});

test.run();
