import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { compare } from 'uvu/diff';
import { parse } from '../../src/index.ts';
import { hasErrors, seeded } from './basics.js';
import { awkwardFile } from './files.js';
import { corpus, testWith } from './needs.js';
import { apply, operations } from './operations.js';
import { filesOf } from './owners.js';

/**
 * Compares our reading of texts with the owner's. `ours(doc)` gives what `theirs(paths, docs)` should give for a valid
 * file, and `isFair(doc)` leaves out the known differences.
 */
export function assertAgrees({ dialect, theirs, ours, isFair = () => true, extension }, texts, leastShare = 0.3) {
  const docs = texts
    .filter((text) => text.isWellFormed())
    .map((text) => parse(text, { dialect }))
    .filter((doc) => isFair(doc));
  assert.ok(docs.length >= texts.length * leastShare, `only ${docs.length} of ${texts.length} files were judged`);
  const verdicts = theirs(filesOf(docs.map(String), extension), docs);
  const differences = docs
    .map((doc, index) => ({
      text: String(doc),
      owner: verdicts[index],
      ours: hasErrors(doc) ? null : ours(doc, verdicts[index]),
    }))
    .filter(({ owner, ours }) => !isDeepStrictEqual(owner, ours))
    .sort((a, b) => a.text.length - b.text.length);
  const shown = differences
    .slice(0, 6)
    .map((difference) =>
      difference.text.length < 500 ? JSON.stringify(difference) : compare(difference.ours, difference.owner),
    );
  assert.ok(differences.length === 0, `${differences.length} of ${docs.length} files differ:\n${shown.join('\n')}`);
}

/** An edit of a value that was left open gives the lines below it back to the file, which examples test. */
export function hasSwallowedLines(doc) {
  const isBroken = ({ code, offset }) =>
    code === 'invalid-value' && /[\r\n]./s.test(doc.nodeAt(offset).toString().trimEnd());
  return doc.dialect.continuation !== 'indent' && doc.diagnostics.some(isBroken);
}

/** Valid files after random edits. */
export function editedFiles(name, runs, files = awkwardFile(name), dialect = name) {
  return fc.sample(fc.tuple(files, operations(name)), seeded(runs)).flatMap(([text, ops]) => {
    const doc = parse(text, { dialect });
    if (hasErrors(doc)) return [];
    const mayHideErrors = hasSwallowedLines(doc);
    for (const op of ops) apply(doc, op);
    assert.not(hasErrors(doc) && !mayHideErrors, JSON.stringify([text, ops]));
    return doc.changed ? [doc.toString()] : [];
  });
}

/** The UTF-8 files of a corpus folder, without a byte order mark. */
export function corpusTexts(folder) {
  return corpus(folder).flatMap(({ bytes }) =>
    Buffer.from(String(bytes)).equals(bytes) ? [String(bytes).replace(/^\ufeff/, '')] : [],
  );
}

/** Registers the tests in which an owner judges the corpus, random files, and random files after random edits. */
export function judge(test, needs, options, runs = 600) {
  const { dialect } = options;
  testWith(test, [...needs, 'corpus'], `${dialect}: the corpus reads as the owner reads it`, () =>
    assertAgrees(options, corpusTexts(dialect)),
  );
  testWith(test, needs, `${dialect}: awkward files read as the owner reads them`, () =>
    assertAgrees(options, fc.sample(awkwardFile(dialect), seeded(runs))),
  );
  testWith(test, needs, `${dialect}: the owner reads what edits leave`, () =>
    assertAgrees(options, editedFiles(dialect, runs)),
  );
}

/** Files in which one key was given a random value, each checked to read back. */
export function writtenValues(dialect, text, section, key, values, runs) {
  return fc.sample(values, seeded(runs)).flatMap((value) => {
    const doc = parse(text, { dialect });
    if (apply(doc, { name: 'set', section, key, value }) !== true) return [];
    assert.is(parse(doc.toString(), { dialect }).get(section, key), value);
    return [doc.toString()];
  });
}

export const warns = (doc, ...codes) =>
  doc.diagnostics.some(({ severity, code }) => severity === 'warning' && codes.includes(code));
