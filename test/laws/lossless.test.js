import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, tokenize } from '../../src/index.ts';
import { DIALECTS, seededShare } from '../support/basics.js';
import { anyFile, baseOf } from '../support/files.js';
import { corpus, SHARED, testWith } from '../support/needs.js';

function assertTiles(text, dialect) {
  let end = 0;
  for (const token of tokenize(text, { dialect })) {
    assert.ok(token.start === end && token.end > end, 'tokens leave no gap');
    end = token.end;
  }
  assert.is(end, text.length);
}

/** An edit that is undone makes the writer assemble the text, where an untouched document would hand back its source. */
function rewritten(doc) {
  for (const section of [doc.root, ...doc.sections().slice(0, 3)]) {
    assert.throws(() => section.setAll('k', ['v', 'v', '\ud800'], { raw: true }));
  }
  return doc;
}

for (const dialect of DIALECTS) {
  test(`${dialect}: any text comes back as it was, and its tokens tile it`, () => {
    const property = fc.property(anyFile(dialect), (text) => {
      assert.is(rewritten(parse(text, { dialect })).toString(), text);
      assertTiles(text, dialect);
    });
    fc.assert(property, seededShare(300));
  });

  test(`${dialect}: any bytes come back as they were`, () => {
    const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const encoding = fc.constantFrom(undefined, undefined, 'shift_jis', 'windows-1252', 'euc-kr', 'utf-16le');
    const property = fc.property(start, fc.uint8Array(), encoding, (bom, rest, encoding) => {
      const bytes = Uint8Array.from([...bom, ...rest]);
      assert.equal(parse(bytes, { dialect, encoding }).toBytes(), bytes);
    });
    fc.assert(property, seededShare(100));
  });
}

testWith(test, ['corpus'], 'every corpus file comes back byte for byte', () => {
  const folders = readdirSync(join(SHARED, 'corpus'));
  for (const dialect of DIALECTS) {
    const folder = [dialect, baseOf(dialect), 'ini'].find((name) => folders.includes(name));
    for (const { name, bytes } of corpus(folder)) {
      const doc = rewritten(parse(bytes, { dialect }));
      assert.ok(bytes.equals(doc.toBytes()), name);
      assertTiles(doc.toString(), dialect);
    }
  }
});

test.run();
