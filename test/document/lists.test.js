import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describe, fromText, parse, s, update } from '../../src/index.ts';
import { edits, refuses, seeded } from '../support/basics.js';
import { testWith } from '../support/needs.js';
import { configparser, filesOf } from '../support/owners.js';

const LINES = { separator: '\n' };
const COMMAS = { separator: ',' };
const BOTH = { separator: [',', '\n'], brackets: true };
const WORDS = { separator: ' ' };

for (const [name, dialect, options, before, change, after] of [
  [
    'a new list of lines starts under its key',
    'alembic',
    LINES,
    '',
    (list) => list.set(['a', 'b%']),
    'r =\n    a\n    b%%\n',
  ],
  [
    'a new item copies the spacing',
    'ini',
    COMMAS,
    'r = a , b ; why\n',
    (list) => list.add('c'),
    'r = a , b , c ; why\n',
  ],
  ['and the trailing comma', 'python', COMMAS, 'r =\n\ta,\n\tb,\n', (list) => list.add('c'), 'r =\n\ta,\n\tb,\n\tc,\n'],
  ['and the lack of one', 'python', COMMAS, 'r =\n  a,\n  b # x\n', (list) => list.remove('b'), 'r =\n  a\n'],
  [
    'a line with several items takes one more',
    'python',
    BOTH,
    'r =\n  a\n  b, c\n',
    (list) => list.add('d{1,2}'),
    'r =\n  a\n  b, c, d{1,2}\n',
  ],
  [
    'an item goes above another and its comment',
    'python',
    LINES,
    'r =\n  # b\n  b\n',
    (list) => list.add('a', { before: 'b', comment: 'a' }),
    'r =\n  # a\n  a\n  # b\n  b\n',
  ],
  [
    'and before one on the line of the key',
    'python',
    LINES,
    'r = b # x\n    c\n',
    (list) => list.add('a', { before: 'b' }),
    'r = a\n    b # x\n    c\n',
  ],
  [
    'a remark goes with its item, and the comment above stays',
    'python',
    LINES,
    'r =\n  # x\n  a # y\n  b\n',
    (list) => list.remove('a'),
    'r =\n  # x\n  b\n',
  ],
  [
    'unless it is asked to go',
    'python',
    LINES,
    'r =\n  # x\n  a\n  b\n',
    (list) => list.remove((item) => item < 'b', { comments: true }),
    'r =\n  b\n',
  ],
  [
    'sorting moves remarks and keeps commas and blank lines',
    'python',
    COMMAS,
    'r =\n  c, # 3\n\n  # 2\n  B,\n  a # 1\n',
    (list) => list.sort(),
    'r =\n  a, # 1\n\n  # 2\n  B,\n  c # 3\n',
  ],
  [
    'a commented-out item is revived',
    'python',
    COMMAS,
    'r =\n  a\n  # b # why\n',
    (list) => list.add('b'),
    'r =\n  a,\n  # why\n  b\n',
  ],
  ['an item is commented out', 'python', LINES, 'r =\n  a\n  b\n', (list) => list.commentOut('a'), 'r =\n  # a\n  b\n'],
  [
    'a reference stays one',
    'alembic',
    LINES,
    'x = b\n  c\nr =\n  %(x)s\n  a\n',
    (list) => list.sort(),
    'x = b\n  c\nr =\n  a\n  %(x)s\n',
  ],
  [
    'until one of its items goes',
    'alembic',
    LINES,
    'x = b\n  c\nr =\n  %(x)s\n',
    (list) => list.remove('b'),
    'x = b\n  c\nr =\n  c\n',
  ],
  [
    'an inherited list is copied',
    'python',
    COMMAS,
    '[DEFAULT]\nr = a, b\n',
    (list) => list.remove('a'),
    'r = b\n[DEFAULT]\nr = a, b\n',
  ],
  [
    'separators may start the lines',
    'python',
    COMMAS,
    'r = a\n  , b\n',
    (list) => list.add('c'),
    'r = a\n  , b\n  , c\n',
  ],
  [
    'repeats are sorted with their comments',
    'ini',
    {},
    'x = 1\n; b\nr = b\nr = a ; 1\n',
    (list) => list.sort(),
    'x = 1\nr = a ; 1\n; b\nr = b\n',
  ],
  ['npm needs a suffix for repeats', 'npm', {}, 'r=a\n', (list) => list.add('b'), 'r[]=a\nr[]=b\n'],
  ['quotes stay around the whole value', 'php', COMMAS, 'r = "a,b"\n', (list) => list.add('c'), 'r = "a,b,c"\n'],
  [
    'a PHP expression stays one',
    'php',
    { separator: '|' },
    'r = E_ERROR | E_PARSE\n',
    (list) => list.add('E_NOTICE'),
    'r = E_ERROR | E_PARSE | E_NOTICE\n',
  ],
  [
    'and so does its variable',
    'php',
    { separator: ':' },
    'r = "${HOME}/a:/b"\n',
    (list) => list.remove('/b'),
    'r = "${HOME}/a"\n',
  ],
  ['quoted items keep their quotes', 'ini', COMMAS, 'r = "a", "b"\n', (list) => list.add('d'), 'r = "a", "b", d\n'],
  ['the empty line of a systemd drop-in stays', 'systemd', {}, 'r=\nr=/a\n', (list) => list.set(['/b']), 'r=\nr=/b\n'],
  ['GLib escapes its separator', 'desktop', { separator: ';' }, 'r=a;\n', (list) => list.add('b;c'), 'r=a;b\\;c;\n'],
  [
    'lines that add up are one list',
    'systemd',
    WORDS,
    'r=x\nr=\nr=a "b c"\nr=d\n',
    (list) => list.remove('d') && list.add('x'),
    'r=x\nr=\nr=a "b c" x\n',
  ],
  [
    'a backslash goes between new lines',
    'systemd',
    WORDS,
    'r=a \\\n  b\n',
    (list) => list.add('c'),
    'r=a \\\n  b \\\n  c\n',
  ],
]) {
  test(name, () =>
    edits(dialect, `[o]\n${before}`, (doc) => assert.ok(change(doc.list('o', 'r', options))), `[o]\n${after}`),
  );
}

test('a remark is no part of an item, but a condition, an address and a colour are', () => {
  const text = '[o]\nr = # all\n  a  #why\n  b ; python_version < "3.9"\n  http://h/#egg\nc = #fff #000\n';
  const doc = parse(text, { dialect: 'python' });
  const items = ['a', 'b ; python_version < "3.9"', 'http://h/#egg'];
  assert.equal(doc.list('o', 'r', LINES).values(), items);
  assert.equal(doc.section('o').list('c', WORDS).values(), ['#fff', '#000']);
  assert.equal(
    fromText(s.struct({ o: s.struct({ r: s.array(s.string(), LINES) }) }), text, { dialect: 'python' }).o.r,
    items,
  );
});

test('a list follows other edits, and an edit that changes nothing says so', () => {
  const doc = parse('[o]\nr = a\n');
  const list = doc.list('o', 'r', COMMAS);
  assert.equal(
    [list.add('a'), list.remove('x'), list.sort(), list.uncomment('x'), list.replace('a', 'a')],
    [false, false, false, false, false],
  );
  doc.set('o', 'r', 'b,c');
  assert.equal([list.values(), list.has('a'), doc.list('none', 'r').values()], [['b', 'c'], false, []]);
});

for (const item of ['a,b', 'a\nb', ' a', '', 'a # b', '# a', 'a{']) {
  test(`refuses the item ${JSON.stringify(item)}`, () => {
    const text = '[o]\nr =\n  x\n';
    refuses('python', text, (doc) => doc.list('o', 'r', BOTH).add(item), 'invalid-value');
    refuses('python', text, (doc) => doc.list('o', 'r', BOTH).replace('x', item), 'invalid-value');
  });
}

test('refuses what needs a line of its own, and a bad separator', () => {
  refuses('ini', '[o]\nr = a,b\n', (doc) => doc.list('o', 'r', COMMAS).commentOut('a'), 'unsupported');
  refuses('ini', '[o]\nr = a,b\n', (doc) => doc.list('o', 'r', COMMAS).add('c', { comment: 'x' }), 'unsupported');
  refuses('ini', '', (doc) => doc.list('o', 'r', { separator: [] }), 'invalid-argument');
});

test('a refused append points to list', () => {
  assert.match(
    refuses('python', '[o]\nr = a\n', (doc) => doc.append('o', 'r', 'b'), 'duplicate-key').message,
    'give the list a separator',
  );
});

test('a schema takes the same options, and describes them', () => {
  const envlist = s.array(s.string(), BOTH);
  edits(
    'python',
    '[tox]\nenvlist =\n  py{1,2}, lint # all\n  docs\n',
    (doc) => update(s.struct({ tox: s.struct({ envlist }) }), doc, ({ tox }) => void tox.envlist.splice(1, 1)),
    '[tox]\nenvlist =\n  # all\n  py{1,2}\n  docs\n',
  );
  const { separator, separators, brackets } = describe(envlist);
  assert.equal([separator, separators, brackets], [',', [',', '\n'], true]);
});

testWith(
  test,
  ['python3'],
  'configparser gets the items that a plain array has after the same edits, and no comment is lost',
  () => {
    const item = fc.constantFrom('a', 'b', 'c<3', 'd%', 'e f', 'G');
    const step = fc.tuple(fc.constantFrom('add', 'remove', 'replace', 'set', 'sort'), item, fc.uniqueArray(item));
    const line = fc.tuple(
      fc.constantFrom('', '\n', '  # above\n', '# margin\n'),
      fc.uniqueArray(item, { minLength: 1, maxLength: 2 }),
      fc.constantFrom('', ','),
    );
    const cases = fc
      .sample(fc.tuple(fc.array(line, { maxLength: 4 }), fc.array(step, { maxLength: 5 })), seeded(400))
      .map(([lines, steps]) => {
        const text = `[o]\nr =\n${lines.map(([above, items, end]) => `${above}  ${items.join(', ')}${end}\n`).join('')}z = 1\n`;
        const doc = parse(text, { dialect: 'python' });
        const list = doc.list('o', 'r', BOTH);
        let items = lines.flatMap(([, values]) => values);
        for (const [name, value, values] of steps) {
          list[name](...{ add: [value], remove: [value], replace: [value, 'new'], set: [values], sort: [] }[name]);
          items = {
            add: items.includes(value) ? items : [...items, value],
            remove: items.filter((other) => other !== value),
            replace: items.map((other) => (other === value ? 'new' : other)),
            set: values,
            sort: items.toSorted((a, b) => a.localeCompare(b, 'en')),
          }[name];
        }
        assert.is(doc.toString().split('#').length, text.split('#').length);
        return { text: doc.toString(), items };
      });
    configparser(filesOf(cases.map(({ text }) => text))).forEach(({ o }, index) => {
      assert.equal(
        [
          o.r
            .split(/[,\n]/)
            .map((part) => part.trim())
            .filter(Boolean),
          o.z,
        ],
        [cases[index].items, '1'],
        cases[index].text,
      );
    });
  },
);

test("a repeat without a value is found by the '' that values gives for it", () => {
  const doc = parse('[a]\nk\nk = 1\n', { dialect: 'mysql' });
  const list = doc.list('a', 'k');
  assert.equal([list.values(), list.has(''), list.add(''), list.remove('')], [['', '1'], true, false, true]);
  assert.is(doc.toString(), '[a]\nk = 1\n');
});

test.run();
