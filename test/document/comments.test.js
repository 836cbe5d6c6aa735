import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, s, update } from '../../src/index.ts';
import { edits } from '../support/basics.js';

const describe = (key, text) => (doc) => (doc.section('a').entry(key).comment = text);
const LABELLED = '# temp\n[a]\nk = 1\n\n[b]\nk = 2\n';

for (const [name, dialect, before, change, after] of [
  [
    'a new comment goes under the line of another key',
    'ini',
    '[a]\nx = 1\n;t = 6\nk = 1\n',
    describe('k', 'n'),
    '[a]\nx = 1\n;t = 6\n; n\nk = 1\n',
  ],
  [
    'and under its description',
    'ini',
    '[a]\nx = 1\n; T.\n;t = 6\n; K.\nk = 1\n',
    describe('k', undefined),
    '[a]\nx = 1\n; T.\n;t = 6\nk = 1\n',
  ],
  [
    'and under all lines of its value',
    'python',
    '[a]\nx = 1\n# t =\n#   u\nk = 1\n',
    describe('k', 'n'),
    '[a]\nx = 1\n# t =\n#   u\n# n\nk = 1\n',
  ],
  [
    'a new comment of a section keeps a key too',
    'ini',
    '[r]\n\n;t = 6\n; old\n[a]\n',
    (doc) => (doc.section('a').comment = 'n'),
    '[r]\n\n;t = 6\n\n; n\n[a]\n',
  ],
  [
    'delete with comments leaves another key',
    'ini',
    '[a]\nx = 1\n;t = 6\n; K.\nk = 1\n',
    (doc) => doc.delete('a', 'k', { comments: true }),
    '[a]\nx = 1\n;t = 6\n',
  ],
  [
    'the opening comment stays apart after a deletion',
    'ini',
    LABELLED,
    (doc) => doc.deleteSection('a'),
    '# temp\n\n[b]\nk = 2\n',
  ],
  [
    'after a move',
    'ini',
    LABELLED,
    (doc) => doc.section('a').moveAfter(doc.section('b')),
    '# temp\n\n[b]\nk = 2\n\n[a]\nk = 1\n',
  ],
  [
    'and from a new first section',
    'ini',
    '# temp\n[a]\n',
    (doc) => doc.addSection('n', { before: 'a' }),
    '# temp\n\n[n]\n\n[a]\n',
  ],
  [
    'so do kept comments',
    'ini',
    '[r]\n# one\n[a]\n[b]\n',
    (doc) => doc.deleteSection('a', { comments: false }),
    '[r]\n# one\n\n[b]\n',
  ],
  [
    'a doubtful line is revived by name',
    'ini',
    '[a]\n# m = back in five minutes\n',
    (doc) => doc.uncomment('a', 'm'),
    '[a]\nm = back in five minutes\n',
  ],
  [
    'but not beside a surer one',
    'ini',
    '[a]\n# m = 1\n# m = 0 turns it off\n',
    (doc) => doc.uncomment('a', 'm', { all: true }),
    '[a]\nm = 1\n# m = 0 turns it off\n',
  ],
  [
    'which a new key goes under',
    'ini',
    '[a]\n# m = 1\n# m = 0 turns it off\n',
    (doc) => doc.set('a', 'm', 2),
    '[a]\n# m = 1\nm = 2\n# m = 0 turns it off\n',
  ],
  [
    'a header with a comment comes back on its line',
    'git',
    '# [a] ; why\n# \tk = 1\n',
    (doc) => doc.uncommentSection('a'),
    '[a] ; why\n\tk = 1\n',
  ],
  [
    'a related item takes the remark',
    'python',
    '[a]\nd =\n  oak<3  # why\n',
    (doc) => doc.list('a', 'd', { separator: '\n' }).set(['oak<4']),
    '[a]\nd =\n  # why\n  oak<4\n',
  ],
  [
    'an unrelated repeat does not',
    'ini',
    '[a]\nd = oak ; why\n',
    (doc) => doc.list('a', 'd').set(['ash', 'elm']),
    '[a]\nd = ash\nd = elm\n',
  ],
  [
    'PHP takes a blank before brackets',
    'php',
    '[a]\nk [] = 1\n',
    (doc) => doc.list('a', 'k').add(2),
    '[a]\nk [] = 1\nk[] = 2\n',
  ],
  [
    'a root key goes above the comment of a section that the same update made the first',
    'ini',
    '[a]\nk = 1\n\n; about b\n[b]\nk = 2\n',
    (doc) => {
      const part = s.struct({ k: s.u8() }).optional();
      update(s.struct({ a: part, top: s.u8().optional(), b: part }), doc, { top: 1, b: { k: 2 } });
    },
    'top = 1\n\n; about b\n[b]\nk = 2\n',
  ],
  [
    'a default that php.ini shows under another title is not repeated',
    'php-ini',
    '[a]\n; k = 7\n[b]\n',
    (doc) =>
      update(s.record(s.struct({ k: s.u8().default(7) })), doc, { a: { k: 7 }, b: { k: 7 } }, { defaults: 'comment' }),
    '[a]\n; k = 7\n[b]\n',
  ],
])
  test(name, () => edits(dialect, before, change, after));

test('an indented section of git comes back in a later run', () => {
  const doc = parse('[r]\n# see:\n  [a]\n  k = 1\n', { dialect: 'git' });
  doc.section('a').commentOut();
  const later = parse(doc.toString(), { dialect: 'git' });
  assert.equal([later.uncommentSection('a'), later.get('a', 'k')], [true, '1']);
});

test('a fence is a pair', () => {
  const commentOf = (text) => parse(`[r]\n\n${text}`).section('a').comment;
  assert.is(commentOf('# BEGIN here\n[a]\n'), 'BEGIN here');
  assert.is(commentOf('# BEGIN x\n[a]\n# END x\n'), undefined);
  assert.is(commentOf('# >>> tool\n[a]\n# <<< done\n'), undefined);
  assert.is(commentOf('# start here\n[a]\n# end of all\n'), 'start here');
});

test('no line of a commented-out secret is printed', () => {
  for (const [dialect, text] of [
    ['python', '[a]\n# private_key =\n#   hunter\n#   hunter=2\n'],
    ['python', '[a]\ntoken =\n  x\n  # hunter\n'],
    ['git', '[a]\n# password = a \\\n# hunter\n'],
    ['php', '[a]\n; secret = "a\n; hunter"\n'],
    ['ini', '[a]\n; secret = a\n;    hunter\n'],
  ])
    assert.not.match(inspect(parse(text, { dialect })), 'hunter');
  assert.match(inspect(parse('[a]\n# token = a\n# hunter\n')), 'hunter');
});

test('documents are equal only if their texts are', () => {
  deepStrictEqual(parse('k = 1\n'), parse('k = 1\n'));
  notDeepStrictEqual(parse('k = 1\n'), parse('k = 2\n'));
});

test("a commented-out key in a header's comment does not pass to a section that comes to stand above it", () => {
  const text = '[b]\n\n#k = v\n# why\n[c]\n[a]\n';
  edits('python', text, (doc) => doc.addSection('n', { before: 'c' }), text.replace('#k', '[n]\n\n#k'));
});

test('a nested key that comes back leaves the comment at the end of its block there', () => {
  const text = '[default]\ns3 =\n   n = 1\n   p = 5\n # some words\n';
  const doc = parse(text, { dialect: 'aws' });
  doc.commentOut('default', ['s3', 'n']);
  doc.uncomment('default', ['s3', 'n']);
  assert.is(doc.toString(), text);
});

test('what could come back otherwise than it was is not commented out', () => {
  const twins = parse('[r]\nx = 1\nx = on # new\n#x = on # old\n', { dialect: 'git' });
  assert.throws(() => twins.list('r', 'x').commentOut('on'), /could not be told from/);
  const separator = parse('[a]\nk = x # y\u2028z\n', { dialect: 'python' });
  assert.throws(() => separator.commentOut('a', 'k'), /looks like a remark/);
});

test.run();
