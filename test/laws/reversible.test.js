import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, suggestDialect } from '../../src/index.ts';
import { DIALECTS, hasErrors, isFullRun, seededShare, warns } from '../support/basics.js';
import { awkwardFile, baseOf } from '../support/files.js';
import { projects } from '../support/history.js';
import { corpus, testWith } from '../support/needs.js';
import { checkRoundTrip, tripsIn } from './reversible.js';

const isValid = (doc) => !hasErrors(doc) && !warns(doc, 'line-ending', 'invalid-value', 'invalid-encoding');

for (const dialect of DIALECTS)
  test(`${dialect}: what is done, saved and undone is as it was`, () => {
    const property = fc.property(awkwardFile(dialect), (text) => {
      const doc = parse(text, { dialect });
      fc.pre(isValid(doc));
      for (const [name, at] of tripsIn(doc)) checkRoundTrip(text, dialect, name, at);
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 60 : 20));
  });

/** Makes every round trip in the files, or in a quick run every twentieth. Asserts that few of those on keys and sections are refused. */
function assertReversible(files) {
  const counts = { done: 0, refused: 0, all: 0 };
  for (const { text, dialect } of files) {
    const doc = parse(text, { dialect });
    for (const [name, at] of isValid(doc) ? tripsIn(doc) : []) {
      if (counts.all++ % (isFullRun ? 1 : 20) > 0) continue;
      const outcome = checkRoundTrip(text, dialect, name, at);
      if (outcome && !name.endsWith('Item')) counts[outcome]++;
    }
  }
  assert.ok(counts.done > 100);
  assert.ok(counts.refused < 0.03 * (counts.done + counts.refused), JSON.stringify(counts));
}

testWith(test, ['corpus'], 'every key and section of the corpus is reversible, and few are refused', () => {
  const folders = 'aws desktop editorconfig git ini mysql npm php python systemd windows wireguard'.split(' ');
  assertReversible(
    folders
      .flatMap((dialect) => corpus(dialect).map(({ bytes }) => ({ text: String(parse(bytes)), dialect })))
      .filter(({ text }) => text.length < 100_000 && text.isWellFormed()),
  );
});

testWith(test, ['commits'], 'every key and section of the history is reversible, and few are refused', () => {
  // Neighbouring commits differ in a line or two, so every eighth stands for them.
  const commits = projects().flatMap((project) => project.commits.filter((_, index) => index % 8 === 0));
  assertReversible(commits.map(({ file, before }) => ({ text: before, dialect: suggestDialect(file) })));
});

test.run();
