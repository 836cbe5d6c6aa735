import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, suggestDialect } from '../../src/index.ts';
import { refuses } from '../support/basics.js';
import { example } from '../support/cases.js';
import { projects } from '../support/history.js';
import { testWith } from '../support/needs.js';

const textAt = (text, { start, end }) => text.slice(start.offset, end.offset);

// Each item is its value, the text in its range, its line, its remark and whether it is the key's own.
for (const [title, dialect, text, [section, key, options], items] of [
  [
    'an item that comes through a reference points to where it is written',
    'setuptools',
    '[options.extras_require]\r\nv = 1\r\ntest =\r\n  a  # x\r\n  b==%(v)s\r\nall =\r\n  %(test)s\r\n  c%%\r\n',
    ['options.extras_require', 'all'],
    [
      ['a', 'a', 4, 'x', false],
      ['b==1', 'b==%(v)s', 5, undefined, false],
      ['c%', 'c%%', 8, undefined, true],
    ],
  ],
  [
    'an inherited item points into its base, over all its lines',
    'tox',
    '[testenv]\ncommands =\n  a \\\n  # a b\n    b  # r\n  c#egg=c\n[testenv:x]\n',
    ['testenv:x', 'commands'],
    [
      ['a b', 'a \\\n  # a b\n    b', 3, 'r', false],
      ['c', 'c', 6, undefined, false],
    ],
  ],
  [
    'a comment inside a continued value is not taken for an item',
    'systemd',
    '[Unit]\nAfter=a \\\n# b\n  b\nAfter=a\n',
    ['Unit', 'After', { separator: ' ' }],
    [
      ['a', 'a', 2, undefined, true],
      ['b', 'b', 4, undefined, true],
      ['a', 'a', 5, undefined, true],
    ],
  ],
  [
    'the items of a quoted value share its remark',
    'ini',
    '[s]\nk = "a, b" ; r\n',
    ['s', 'k', { separator: ',' }],
    [
      ['a', 'a', 2, 'r', true],
      ['b', 'b', 2, 'r', true],
    ],
  ],
  [
    'each repeat is an item',
    'ini',
    '[s]\nk = a ; r\nk\nk = "b c"',
    ['s', 'k'],
    [
      ['a', 'a', 2, 'r', true],
      ['', '', 3, undefined, true],
      ['b c', '"b c"', 4, undefined, true],
    ],
  ],
  [
    'the whole value stands for an item that escapes hide',
    'git',
    '[s]\nk = a,b\\"c\n',
    ['s', 'k', { separator: ',' }],
    [
      ['a', 'a', 2, undefined, true],
      ['b"c', 'a,b\\"c', 2, undefined, true],
    ],
  ],
])
  test(title, () => {
    const found = parse(text, { dialect }).list(section, key, options).items();
    assert.equal(
      found.map(({ value, range, remark, isOwn }) => [value, textAt(text, range), range.start.line, remark, isOwn]),
      items,
    );
  });

testWith(test, ['commits'], "in public projects' lists, the text in each item's range reads as that item", () => {
  let count = 0;
  for (const { file, after } of projects().flatMap(({ commits }) => commits)) {
    const doc = parse(after, { dialect: suggestDialect(file) });
    for (const section of doc.sections())
      for (const { key } of section.entries()) {
        const items = section.list(key).items();
        assert.equal(
          items.map(({ value }) => value),
          section.list(key).values(),
        );
        for (const { value, range } of items.filter((item) => textAt(after, item.range) !== item.value)) {
          const written = textAt(after, range);
          const alone = parse(`[${section.name}]\n${key} = ${written}\n`, { dialect: doc.dialect });
          const read = alone.list(section.name, key).values();
          if (!written.includes('%(')) assert.equal(read, [value.replace(/^\n+/, '')], `${file} ${key}: ${written}`);
        }
        count += items.length;
      }
  }
  assert.ok(count > 50_000, String(count));
});

const TWICE = '[testenv]\ncommands =\n    erase\n    check\n    erase\n';
const OPTIONS = '[pytest]\naddopts = --tb short -v\n';
const onList = (section, key, change) => (doc) => change(doc.list(section, key));

for (const [name, dialect, input, run, output] of [
  [
    'an item stands for itself, and not for an equal one',
    'tox',
    TWICE,
    onList('testenv', 'commands', (list) => list.replace(list.items()[2], 'report')),
    TWICE.replace(/erase\n$/, 'report\n'),
  ],
  [
    'a flag and its value that are there are not added again',
    'pytest',
    OPTIONS,
    onList('pytest', 'addopts', (list) => ['--tb', 'short'].forEach((word) => list.add(word))),
    OPTIONS,
  ],
  [
    'arguments are sorted where each flag keeps its value',
    'pytest',
    '[pytest]\naddopts = -x tests --tb=short\n',
    onList('pytest', 'addopts', (list) => list.sort()),
    '[pytest]\naddopts = --tb=short -x tests\n',
  ],
  [
    "a value goes on its flag's line",
    'pytest',
    '[pytest]\naddopts =\n    -x\n    -v\n',
    onList('pytest', 'addopts', (list) => ['--maxfail', '2'].forEach((word) => list.add(word))),
    '[pytest]\naddopts =\n    -x\n    -v\n    --maxfail 2\n',
  ],
  [
    'a tail does not pass to another requirement',
    'tox',
    '[testenv]\ndeps =\n    git+https://kiln.example/oak#egg=oak\n',
    onList('testenv', 'deps', (list) => list.replace(list.items()[0], 'oak>=2')),
    '[testenv]\ndeps =\n    oak>=2\n',
  ],
  [
    'a line that a merge leaves as it is keeps its own remark',
    'tox',
    '[testenv]\ndeps =\n    ash # mine\n',
    (doc) => doc.merge(parse('[testenv]\ndeps =\n    ash # theirs\n    elm # new\n', { dialect: 'tox' })),
    '[testenv]\ndeps =\n    ash # mine\n    elm # new\n',
  ],
])
  test(name, example({ dialect, input, run, output }));

test(
  'an item that can no longer be told from an equal one is refused',
  example({
    dialect: 'tox',
    input: TWICE,
    run(doc) {
      const stale = parse(`\n${TWICE}`, { dialect: 'tox' }).list('testenv', 'commands').items();
      doc.list('testenv', 'commands').remove(stale[0]);
    },
    throws: 'call items() again',
  }),
);

test('a flag and its value are two items, and a flag that waits for its value is not added twice', () => {
  const input = '[pytest]\naddopts = -p x\n';
  for (const item of ['--maxfail 2', '-p y']) {
    refuses('pytest', input, (doc) => doc.list('pytest', 'addopts').add(item), 'invalid-value');
    refuses('pytest', input, (doc) => doc.list('pytest', 'addopts').set([item]), 'invalid-value');
  }
  const doc = parse(input, { dialect: 'pytest' });
  for (const item of ['-p', '-p', 'y', '-k', 'a or b', '--title=a b']) doc.list('pytest', 'addopts').add(item);
  assert.fixture(String(doc), '[pytest]\naddopts = -p x -p y -k "a or b" "--title=a b"\n');
});

test('setAll leaves the lines alone that have their values in another spelling', () => {
  const input = '[a]\n; first\nk=1\nk=v\n; last\nk=1\n';
  const doc = parse(input, { dialect: 'windows' });
  assert.is(doc.setAll('a', 'k', [true, 'v', '1']), false);
  assert.is(doc.setAll('a', 'k', [true, 'w', '1']), true);
  assert.fixture(String(doc), input.replace('k=v', 'k=w'));
});

test('a section is not merged without the one that it is based on', () => {
  const other = parse('[env:b]\nboard = uno\n[env:a]\nextends = env:b\n', { dialect: 'platformio' });
  refuses('platformio', '[env:x]\n', (doc) => doc.merge(other.section('env:a')), 'unsupported');
  const doc = parse('', { dialect: 'platformio' });
  for (const section of other.sections()) doc.merge(section);
  assert.is(doc.get('env:a', 'extends'), 'env:b');
});

test.run();
