// Lets the real readers judge how we read files, and what the table's operations leave.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { compare } from 'uvu/diff';
import { IniError, parse } from '../../src/index.ts';
import { hasErrors, seeded } from '../support/basics.js';
import { awkwardFile } from '../support/files.js';
import { corpus, testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';
import { apply, randomEdits } from './arguments.js';
import { hasSwallowedLines } from './laws.js';
import { OPERATIONS } from './operations.js';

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

/** Valid files after random edits. */
export function editedFiles(name, runs, files = awkwardFile(name), dialect = name) {
  return fc.sample(fc.tuple(files, randomEdits(name)), seeded(runs)).flatMap(([text, ops]) => {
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

/** Every entry of a document, with the name of its section. */
export const entriesOf = (doc) =>
  [doc.root, ...doc.sections()].flatMap((section) =>
    section.entries().map((entry) => ({ section: section.name, key: entry.key, entry })),
  );

/** Makes one edit, and gives what the program should read afterwards in place of `read`. */
function edit({ idOf, freshKey = 'fresh' }, doc, read, { name, section, key, value }) {
  const { [idOf(section, key)]: old, ...others } = read;
  if (name === 'set') {
    OPERATIONS.set.run({ doc, name: section, key, value });
    return { ...others, [idOf(section, key)]: String(value) };
  }
  if (name === 'delete' || name === 'commentOut') {
    OPERATIONS[name].run({ doc, name: section, key });
    return others;
  }
  // Renaming one of several repeats would bring another to light.
  const entries = entriesOf(doc).filter((found) => idOf(found.section, found.key) === idOf(section, key));
  if (entries.length !== 1 || old === undefined) return read;
  OPERATIONS.renameEntry.run({ entry: entries[0].entry, key: freshKey });
  return { ...others, [idOf(section, freshKey)]: old };
}

/** Gives each text one edit, mostly of a key that it has, and has the program read it before and after. */
export function assertEditsHold(program, texts, edits) {
  const { dialect, theirs, seenEntriesOf = entriesOf, asPrinted = (read) => read } = program;
  const before = theirs(filesOf(texts));
  const drawn = fc.sample(fc.tuple(edits, fc.nat()), { ...seeded(1), numRuns: texts.length });
  const tried = texts.flatMap((text, index) => {
    const doc = parse(text, { dialect });
    if (!before[index] || hasErrors(doc)) return [];
    const [planned, place] = drawn[index];
    const entries = seenEntriesOf(doc);
    const isNew = planned.name === 'set' && place % 2 === 0;
    const { section, key } = (!isNew && entries[place % entries.length]) || planned;
    const change = { ...planned, section, key };
    try {
      return [{ text, change, expected: edit(program, doc, before[index], change), edited: String(doc) }];
    } catch (error) {
      if (!(error instanceof IniError)) throw error;
      assert.is(String(doc), text);
      return [{ text, edited: text }];
    }
  });
  const done = tried.filter(({ text, edited }) => edited !== text);
  assert.ok(
    done.length > Math.max(tried.length * 0.6, texts.length * 0.3),
    `only ${done.length} of ${tried.length} edits went through`,
  );
  const after = theirs(filesOf(done.map(({ edited }) => edited)));
  const wrong = done
    .map((result, index) => ({ ...result, read: after[index] }))
    .filter(({ read, expected }) => !isDeepStrictEqual(read, asPrinted(expected)))
    .sort((a, b) => a.edited.length - b.edited.length);
  assert.is(
    wrong.length,
    0,
    `${wrong.length} of ${done.length} edits are misread:\n${wrong
      .slice(0, 6)
      .map((result) => JSON.stringify(result))
      .join('\n')}`,
  );
}
