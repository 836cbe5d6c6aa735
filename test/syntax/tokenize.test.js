import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIn } from '../../src/main/built-in.ts';
import { tokenize } from '../../src/index.ts';
import { Scanner } from '../../src/syntax/scanner.ts';
import { ROOT } from '../../src/syntax/line.ts';
import { Tree } from '../../src/syntax/tree.ts';
import { caught, DIALECTS, seeded } from '../support/basics.js';
import { anyFile } from '../support/files.js';

const spell = (text, dialect) =>
  [...tokenize(text, { dialect })]
    .map(({ kind, start, end }) => (/whitespace|newline/.test(kind) ? '' : `${kind}:${text.slice(start, end)}`))
    .filter(Boolean);

test('tokens name every part of a line', () => {
  assert.equal(spell('\ufeff[a] ; c\nk = "v" # d\n[oops\n'), [
    'bom:\ufeff',
    'bracket:[',
    'section:a',
    'bracket:]',
    'comment:; c',
    'key:k',
    'delimiter:=',
    'value:"v"',
    'comment:# d',
    'invalid:[oops',
  ]);
  assert.equal(spell('s3 =\n  x = 1\nk = a\n  b = c\n', 'aws'), [
    'key:s3',
    'delimiter:=',
    'key:x',
    'delimiter:=',
    'value:1',
    'key:k',
    'delimiter:=',
    'value:a',
    'value:b = c',
  ]);
  assert.equal(spell('!include x\n', 'mysql'), ['directive:!include x']);
  assert.is(caught(() => tokenize(null)).code, 'invalid-argument');
});

test('the quick way through plain lines reads them as the scanner does', () => {
  for (const name of DIALECTS) {
    const property = fc.property(anyFile(name), (text) => {
      const tree = new Tree(text, builtIn[name]);
      const scanner = new Scanner(text, builtIn[name], tree.end(ROOT));
      for (let node = tree.lineAfter(ROOT); scanner.next(); node = tree.lineAfter(node)) {
        const { kind, start, end, nameStart, nameEnd, valueStart, valueEnd } = scanner;
        const expected = {
          kind,
          text: text.slice(start, end),
          nameStart: nameStart - start,
          nameEnd: nameEnd - start,
          valueStart: Math.max(valueStart - start, -1),
          valueEnd: valueEnd - start,
        };
        assert.equal(tree.lineOf(node), expected);
      }
    });
    fc.assert(property, seeded(500));
  }
});

test('very long names and very many lines are read whole', () => {
  const name = 'n'.repeat(600);
  const tree = new Tree(`[${name}]\n${name} = v\n${'k = 1\n  k = 2\n'.repeat(40_000)}last = 3\n`, builtIn.ini);
  assert.equal(
    [ROOT + 1, ROOT + 2, tree.lastParsed].map((node) => [tree.nameOf(node), tree.rawOf(node)]),
    [
      [name, null],
      [name, 'v'],
      ['last', '3'],
    ],
  );
});

test.run();
