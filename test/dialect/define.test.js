import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, parse } from '../../src/index.ts';
import { caught, edits, refuses } from '../support/basics.js';

for (const [overrides, text, object] of [
  [
    { delimiters: ['=>', '='], comments: ['//'], inlineComments: ['//'] },
    '// c\na => 1 // c\n/b = ;2\n',
    { a: '1', '/b': ';2' },
  ],
  [{ continuation: 'backslash' }, 'a = x \\\n   y\nb = \\\\\n', { a: 'x y', b: '\\\\' }],
  [{ continuation: 'indent' }, 'a = x\n  y ; c\n', { a: 'x\ny' }],
  [{ quotes: false }, 'a = "x"\n', { a: '"x"' }],
  [{ caseSensitiveKeys: false, duplicates: 'first' }, 'a = 1\nA = 2\n', { a: '1' }],
]) {
  test(`ini with ${JSON.stringify(overrides)}`, () =>
    assert.equal(parse(text, { dialect: defineDialect('ini', overrides) }).toObject(), { '': object }));
}

test('new text uses the first of the new markers', () => {
  edits(
    defineDialect('ini', { delimiters: [':='], comments: ['--'] }),
    '',
    (doc) => doc.root.set('k', 1, { comment: 'c' }),
    '-- c\nk := 1\n',
  );
});

test('a dialect without comments refuses to write one', () => {
  refuses(
    defineDialect('ini', { comments: [], inlineComments: [] }),
    'k = 1\n',
    (doc) => doc.commentOut('', 'k'),
    'unsupported',
  );
});

test('a bad override is refused', () => {
  for (const overrides of [
    { delimiters: [] },
    { comments: '#' },
    { comments: [''] },
    { quotes: 'yes' },
    { duplicates: 'merge' },
    { colour: true },
  ]) {
    assert.is(caught(() => defineDialect('ini', overrides)).code, 'invalid-argument');
  }
});

test.run();
