import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { hasErrors, seeded } from './basics.js';
import { filesOf } from './owners.js';

/** Every entry of a document, with the name of its section. */
export const entriesOf = (doc) =>
  [doc.root, ...doc.sections()].flatMap((section) =>
    section.entries().map((entry) => ({ section: section.name, key: entry.key, entry })),
  );

/** Makes one edit, and gives what the program should read afterwards in place of `read`. */
function edit({ idOf, freshKey = 'fresh' }, doc, read, { name, section, key, value }) {
  const { [idOf(section, key)]: old, ...others } = read;
  if (name === 'set') {
    doc.set(section, key, value);
    return { ...others, [idOf(section, key)]: String(value) };
  }
  if (name === 'delete' || name === 'commentOut') {
    doc[name](section, key);
    return others;
  }
  // Renaming one of several repeats would bring another to light.
  const entries = entriesOf(doc).filter((found) => idOf(found.section, found.key) === idOf(section, key));
  if (entries.length !== 1 || old === undefined) return read;
  entries[0].entry.rename(freshKey);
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
