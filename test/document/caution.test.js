import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, fromText, parse, s, tokenize, toText, update } from '../../src/index.ts';
import { editFile } from '../../src/node/index.ts';
import { caught, edits, findings, refuses, rejected } from '../support/basics.js';

const GOES_ON = {
  'an empty value': '[a]\nk =\n  x = 1\nlast = 2\n',
  'an open bracket': '[a]\nk = [\n  x = 1]\nlast = 2\n',
  'a line that is no entry': '[a]\nk = one\n  two\nlast = 2\n',
  'a URL': '[a]\nk = http://a\n  http://b\nlast = 2\n',
  "a line in the value's column": '[a]\nk = x = 1\n    y = 2\nlast = 2\n',
  braces: '[a]\nk = {\nx = 1\n}\nlast = 2\n',
};

for (const [sign, text] of Object.entries(GOES_ON)) {
  test(`ini refuses to touch a value that seems to go on, by ${sign}`, () => {
    for (const change of [
      (doc) => doc.set('a', 'k', 'new'),
      (doc) => doc.delete('a', 'k'),
      (doc) => doc.commentOut('a', 'k'),
      (doc) => doc.section('a').entry('k').moveAfter(doc.section('a').entry('last')),
    ])
      assert.match(refuses('ini', text, change, 'possible-continuation').message, "continuation: 'none'");
    assert.ok(findings('ini', text).includes('warning possible-continuation 3'));
    edits('ini', text, (doc) => doc.set('a', 'last', 3), text.replace('last = 2', 'last = 3'));
    assert.ok(parse(text, { dialect: defineDialect('ini', { continuation: 'none' }) }).delete('a', 'k'));
  });
}

test('uneven indent alone stops no edit', () => {
  edits('ini', '[a]\nk = 1\n  x = 2\n', (doc) => doc.set('a', 'k', 3), '[a]\nk = 3\n  x = 2\n');
});

test('a new key copies nothing from a line that may be a continuation', () => {
  edits('ini', '[a]\nk =\n    py: x\n', (doc) => doc.set('a', 'n', 1), '[a]\nk =\n    py: x\nn = 1\n');
});

test('a number sign that may be text gets a warning', () => {
  assert.match(parse('name = Isle #12\n').diagnostics[0].message, 'literal');
  assert.equal(findings('ini', 'name = Isle # a note\n'), []);
});

test('a misspelt option is refused by every function, and another unknown one passes', async () => {
  const schema = s.struct({});
  for (const call of [
    () => parse('', { dialet: 'aws' }),
    () => tokenize('', { Dialect: 'aws' }),
    () => fromText(schema, '', { dialekt: 'aws' }),
    () => toText(schema, {}, { default: 'omit' }),
    () => update(schema, parse(''), {}, { doc: true }),
    () => parse('[a]').deleteSection('a', { coments: false }),
    () => parse('').addSection('a', { befor: 'b' }),
    () => s.array(s.string(), { seperator: ',' }),
  ])
    assert.match(caught(call).message, 'did you mean');
  assert.is((await rejected(editFile('missing.ini', () => {}, { creat: true }))).code, 'invalid-argument');
  assert.is(parse('k = 1', { verbose: true }).get('', 'k'), '1');
});

test('set moves a remark that the reader takes for part of the value to the line above', () => {
  edits('python', '[a]\nk = 1  # why\n', (doc) => doc.set('a', 'k', 2), '[a]\n# why\nk = 2\n');
  edits('python', '[a]\npassword = a #b\n', (doc) => doc.set('a', 'password', 2), '[a]\npassword = 2\n');
  edits('python', '[a]\nk = x; python_version < "3"\n', (doc) => doc.set('a', 'k', 2), '[a]\nk = 2\n');
  edits('literal', 'k=1 # text\n', (doc) => doc.set('', 'k', 2), '# text\nk=2\n');
});

for (const [dialect, open] of [
  ['php', '"one'],
  ['php', "'one"],
  ['go-ini', '"""one'],
  ['go-ini', '`one'],
]) {
  test(`${dialect}: no edit of the open quote in ${open} drops the lines that it swallowed`, () => {
    const rest = '; note\nx = 1\n[b]\ny = 2\n';
    edits(dialect, `[a]\nk = ${open}\n${rest}`, (doc) => doc.set('a', 'k', 5), `[a]\nk = 5\n${rest}`);
    edits(dialect, `[a]\nk = ${open}\n${rest}`, (doc) => doc.delete('a', 'k'), `[a]\n${rest}`);
    edits(dialect, `[a]\nk = ${open}\n${rest}`, (doc) => doc.deleteSection('a'), '[b]\ny = 2\n');
  });
}

test('a section is not removed together with one whose header is broken', () => {
  refuses('python', '[a]\nk = 1\n[b\ny = 2\n', (doc) => doc.deleteSection('a'), 'invalid-line');
});

test('a key is not replaced together with the lines that a lone CR joins to it', () => {
  refuses('git', '[a]\nk = 1\rx = 2\r', (doc) => doc.set('a', 'k', 2), 'line-ending');
});

test.run();
