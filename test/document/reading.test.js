import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, parse } from '../../src/index.ts';
import { caught } from '../support/basics.js';

for (const [line, value] of [
  ['k = a=b', 'a=b'],
  ['k: a=b\nother: 1', 'a=b'],
  ['k:v', 'v'],
  ['k = #ff0000', '#ff0000'],
  ['k = #ff0000 # red', '#ff0000'],
  ['k = # nothing', ''],
  ['k = a;b#c', 'a;b#c'],
  ['k = "a ; b" ; note', 'a ; b'],
  ["k = it's ; note", "it's"],
  ['k = "a", "b"', '"a", "b"'],
  ['k = C:\\new\\', 'C:\\new\\'],
  ['\xa0k\xa0=\xa0v\xa0', 'v'],
  ['k', null],
]) {
  test(`ini reads ${line}`, () => assert.is(parse(`${line}\nnext = 1\n`).get('', 'k'), value));
}

test('a colon inside a key is no delimiter', () => {
  assert.equal(parse('//host/:name=v\n').toObject(), { '': { '//host/:name': 'v' } });
});

test('repeats: get follows the dialect, getAll gives each, and a handle sees one occurrence', () => {
  const text = '[a]\nk=1\nk=2\n[a]\nk=3\nx=4\n';
  assert.equal(
    ['ini', 'windows', 'php'].map((dialect) => parse(text, { dialect }).getAll('a', 'k')),
    [['1', '2', '3'], ['1', '2'], ['3']],
  );
  assert.equal(parse(text, { dialect: 'windows' }).toObject(), { a: { k: '1' } });
  assert.equal(
    parse(text)
      .sections('a')
      .map((section) => section.get('k')),
    ['2', '3'],
  );
});

test('names that ignore case are listed once, in lower case only where the owner does so', () => {
  const text = '[Main]\nKey = 1\n[MAIN]\nKEY = 2\n';
  assert.equal(parse(text, { dialect: 'git' }).toObject(), { main: { key: '2' } });
  assert.equal(parse(text, { dialect: 'mysql' }).toObject(), { Main: { Key: '2' } });
});

test('sections inherit defaults, and a missing one does not', () => {
  const doc = parse('[a]\nx = 1\n[DEFAULT]\nx = 0\ny = 2\n', { dialect: 'python' });
  assert.equal(doc.toObject(), { a: { x: '1', y: '2' }, DEFAULT: { x: '0', y: '2' } });
  assert.equal([doc.get('a', 'y'), doc.has('b', 'y'), doc.section('a').entry('y')], ['2', false, undefined]);
});

test('names of built-ins are ordinary', () => {
  const object = parse('[__proto__]\n__proto__ = 1\n[constructor]\ntoString = 2\n').toObject();
  assert.is(JSON.stringify(object), '{"__proto__":{"__proto__":"1"},"constructor":{"toString":"2"}}');
});

test('ranges follow edits, and a byte order mark takes no column', () => {
  const doc = parse('\ufeff[a]\r\n  k =\r\n    v\r\n', { dialect: 'python' });
  const entry = doc.section('a').entry('k');
  entry.comment = 'c';
  assert.equal(entry.range, { start: { offset: 15, line: 3, column: 3 }, end: { offset: 25, line: 4, column: 6 } });
  assert.equal(doc.section('a').range.start, { offset: 1, line: 1, column: 1 });
});

const basic = defineDialect('python', { interpolation: 'basic' });
const chain = (length) =>
  `[a]\nk0 = x\n${Array.from({ length }, (_, index) => `k${index + 1} = %(k${index})s\n`).join('')}`;

test('ten chained references work and eleven do not', () => {
  assert.is(parse(chain(10), { dialect: basic }).get('a', 'k10'), 'x');
  assert.is(caught(() => parse(chain(11), { dialect: basic }).get('a', 'k11')).code, 'invalid-interpolation');
});

test('an expansion is never written back, and a bad reference can be replaced', () => {
  const doc = parse(`${chain(1)}bad = 5%\n`, { dialect: basic });
  assert.is(doc.set('a', 'k1', 'x'), false);
  assert.equal(
    doc.diagnostics.map(({ code, line }) => [code, line]),
    [['invalid-interpolation', 4]],
  );
  doc.set('a', 'bad', '6%');
  assert.ok(doc.toString().endsWith('bad = 6%%\n'));
});

test('bombs of references and of inheritance are refused', () => {
  const references = parse(
    chain(9).replace(/%\(k\d\)s/g, (reference) => reference.repeat(30)),
    { dialect: basic },
  );
  assert.is(caught(() => references.get('a', 'k9')).code, 'limit-exceeded');
  const lines = (make) => Array.from({ length: 2000 }, (_, index) => make(index)).join('\n');
  const wide = parse(`[DEFAULT]\n${lines((index) => `k${index}=`)}\n${lines((index) => `[s${index}]`)}`, {
    dialect: 'python',
  });
  assert.is(caught(() => wide.toObject()).code, 'limit-exceeded');
});

test('a wrong argument is an IniError', () => {
  const doc = parse('[a]\n');
  for (const call of [
    () => parse(5),
    () => parse('', 'aws'),
    () => parse('', { dialect: 'toml' }),
    () => parse('', { style: { assign: '=\n[x]' } }),
    () => parse('', { style: { comment: '//' } }),
    () => doc.get('a'),
    () => doc.get(undefined, 'k'),
    () => doc.set('a', 'k', undefined),
    () => doc.set('a', 'k', NaN),
    () => doc.setAll('a', 'k', 'v'),
    () => doc.section('a').commentOut(undefined),
    () => doc.section('a').moveAfter('b'),
    () => (doc.section('a').comment = 5),
  ]) {
    assert.is(caught(call).code, 'invalid-argument', String(call));
  }
});

test.run();
