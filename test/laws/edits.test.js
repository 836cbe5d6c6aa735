import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse, tokenize } from '../../src/index.ts';
import { applyEdits, DIALECTS, hasErrors, seededShare } from '../support/basics.js';
import { anyFile, awkwardFile, baseOf } from '../support/files.js';
import { hasSwallowedLines, warns } from '../support/judge.js';
import { apply, itemOf, listOf, operations } from '../support/operations.js';
import { applyToItems, applyToModel, foldsOf, listing, sortEntries } from '../support/plain-model.js';

/** Their result depends on comments or on one block, so the model only says that all other keys stay. */
const KEY_LOCAL = /Nested|^uncomment|^setAll|^list/;

/** Everything that a caller can see of a document. */
function observe(doc) {
  const sections = [doc.root, ...doc.sections()].map((section) => ({
    name: section.name,
    comment: section.comment,
    range: section.range,
    occurrences: doc.sections(section.name).length,
    entries: section.entries().map(({ key, raw, value, comment, inlineComment, range }) => {
      return {
        key,
        raw,
        value,
        comment,
        inlineComment,
        range,
        own: section.getAll(key),
        all: doc.getAll(section.name, key),
        used: doc.get(section.name, key),
      };
    }),
  }));
  const nodes = [...doc.walk()].map(({ kind, parent, range }) => [kind, range, parent.range]);
  return { sections, nodes, object: doc.toObject(), diagnostics: doc.diagnostics };
}

function commentsOf(text, dialect) {
  return [...tokenize(text, { dialect })]
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => text.slice(start, end).trim());
}

/** Once a line is a comment, a deeper one below it may seem to continue the value above, and the edit back is refused. */
const isNowUnsure = (doc) => warns(doc, 'possible-continuation');

function assertItems(doc, before, op) {
  const actual = listOf(doc, op).values();
  const expected = applyToItems(listOf(before, op).values(), op, itemOf(before, op));
  // A revived item stays where its comment was, and without its last line a list may show an earlier or inherited one.
  if (/Add|Insert/.test(op.name) && /[#;]/.test(before.toString()))
    deepStrictEqual(actual.toSorted(), expected.toSorted());
  else if (expected.length > 0) deepStrictEqual(actual, expected);
}

/** What comes back depends on the comments, so the model only says that nothing is lost. */
function assertOnlyAdds(actual, expected) {
  const keysOf = (model) => model.flatMap(({ name, entries }) => entries.map(({ key }) => `${name} ${key}`));
  for (const key of keysOf(expected)) assert.ok(keysOf(actual).includes(key), `${key} stays`);
}

function assertSafe(doc, before, op, result, wasInvalid) {
  const fold = foldsOf(doc.dialect);
  const expected = listing(before);
  const actual = listing(doc);
  // In php.ini a key counts under any header, so an edit by name may land in another section.
  const isAnywhere =
    doc.dialect.name === 'php-ini' && /^(?:set|append|delete|commentOut|uncomment|setAll|insert|list.*)$/.test(op.name);
  if (op.name.startsWith('list')) assertItems(doc, before, op);
  if (op.name.startsWith('revive')) {
    assertOnlyAdds(actual, expected);
  } else if (KEY_LOCAL.test(op.name) || isAnywhere) {
    const isTarget = (section, key) =>
      (isAnywhere || fold.section(section.name) === fold.section(op.section)) &&
      [op.key, `${op.key}[]`].map(fold.key).includes(fold.key(key));
    const others = (model) =>
      model.flatMap((section) =>
        section.entries.filter(({ key }) => !isTarget(section, key)).map((entry) => [section.name, entry]),
      );
    deepStrictEqual(others(actual), others(expected));
  } else {
    // A repeat goes below the lines that may continue the value above.
    const goesLower = op.name === 'append' && isNowUnsure(before);
    if (applyToModel(expected, op, doc.dialect) === 'unordered' || goesLower)
      for (const section of [...expected, ...actual]) sortEntries(section, fold.key);
    for (const section of [...expected, ...actual]) section.name = fold.section(section.name);
    deepStrictEqual(actual, expected);
  }
  const text = (value) => (value === null ? null : String(value));
  if (op.name === 'setAll' && op.values.length > 0)
    deepStrictEqual(doc.getAll(op.section, op.key), op.values.map(text));
  if (op.name === 'set') assert.is(doc.get(op.section, op.key), text(op.value));
  if (op.name === 'setNested') assert.is(doc.get(op.section, [op.key, op.child]), text(op.value));
  if (op.name === 'uncomment') assert.ok(!result || doc.has(op.section, op.key));
  if (op.name === 'uncommentNested') assert.ok(!result || doc.has(op.section, [op.key, op.child]));
  // `uncomment` undoes `commentOut` exactly, even if the line was a bad one.
  const restores = wasInvalid && /^uncomment|^revive|^list(?:Add|Insert)/.test(op.name);
  if (!hasErrors(before) && !restores) assert.not(hasErrors(doc), 'the edit made the file invalid');
}

function assertMinimal(doc, before, op, result) {
  if (result === false) assert.not(doc.toString() !== before.toString(), 'false means unchanged');
  if (result === true && !/move|sort/i.test(op.name))
    assert.ok(doc.toString() !== before.toString(), 'true means changed');
  const keepsComments = /^set|^append|^move|^sort|^rename|^insert|^add|^entryValue/.test(op.name);
  if (!keepsComments && (op.flag || !/^deleteSection|^removeSection/.test(op.name))) return;
  const kept = commentsOf(doc.toString(), doc.dialect);
  if (op.name !== 'setAll')
    for (const comment of commentsOf(before.toString(), doc.dialect))
      assert.ok(kept.includes(comment), `${comment} stays`);
  if (op.name.startsWith('set') && !isNowUnsure(doc))
    assert.is(apply(doc, op), false, 'the same edit again changes nothing');
}

for (const dialect of DIALECTS) {
  test(`${dialect}: every edit is safe, minimal and coherent, and keeps the comments`, () => {
    const property = fc.property(
      fc.oneof(awkwardFile(dialect), awkwardFile(dialect), anyFile(dialect)),
      operations(dialect),
      (text, ops) => {
        fc.pre(text.isWellFormed());
        const doc = parse(text, { dialect });
        const wasInvalid = hasErrors(parse(text, { dialect }));
        for (const op of ops) {
          const before = parse(doc.toString(), { dialect });
          const result = apply(doc, op);
          if (result instanceof IniError) {
            assert.is(doc.toString(), before.toString(), 'a refused edit changes nothing');
          } else {
            if (!hasSwallowedLines(before)) assertSafe(doc, before, op, result, wasInvalid);
            assertMinimal(doc, before, op, result);
          }
          deepStrictEqual(observe(doc), observe(parse(doc.toString(), { dialect })));
          const changes = doc.edits();
          assert.is(applyEdits(text, changes), doc.toString());
          assert.ok(changes.every(({ start, end }, index) => start <= end && start > (changes[index - 1]?.end ?? -1)));
          assert.is(doc.changed, changes.length > 0);
        }
      },
    );
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 250 : 80));
  });

  test(`${dialect}: uncommentSection undoes commentOut`, () => {
    const property = fc.property(awkwardFile(dialect), fc.nat(5), (text, index) => {
      const doc = parse(text, { dialect });
      const section = doc.sections()[index % doc.sections().length];
      fc.pre(
        section &&
          !hasErrors(doc) &&
          !warns(doc, 'line-ending', 'possible-continuation', 'invalid-value', 'invalid-line'),
      );
      const { name } = section;
      fc.pre(
        doc.sections(name).length === 1 && !(apply(doc, { name: 'commentOutSection', i: index }) instanceof IniError),
      );
      fc.pre(!isNowUnsure(doc));
      assert.ok(doc.uncommentSection(name));
      deepStrictEqual(listing(doc), listing(parse(text, { dialect })));
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 100 : 30));
  });

  test(`${dialect}: setting the value that a key has changes nothing, and uncomment undoes commentOut`, () => {
    const property = fc.property(awkwardFile(dialect), (text) => {
      const doc = parse(text, { dialect });
      fc.pre(
        !hasErrors(doc) &&
          !warns(doc, 'line-ending', 'possible-continuation', 'invalid-value', 'invalid-interpolation'),
      );
      for (const [section, keys] of Object.entries(doc.toObject())) {
        for (const [name, value] of Object.entries(keys)) {
          const children = typeof value === 'object' && value ? Object.keys(value).map((child) => [name, child]) : [];
          for (const key of [name, ...children]) {
            // A lone % in a default gets no warning, and `set` mends it.
            fc.pre(doc.dialect.interpolation === 'none' || !String(doc.get('DEFAULT', key)).includes('%'));
            assert.is(doc.set(section, key, doc.get(section, key)), false);
            const result = apply(doc, { name: 'commentOut', section, key });
            fc.pre(result.code !== 'possible-continuation' && !isNowUnsure(doc));
            const revived = result && apply(doc, { name: 'uncomment', section, key });
            fc.pre(revived.code !== 'possible-continuation');
            assert.is(revived, result);
            assert.is(doc.toString(), text);
          }
        }
      }
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 150 : 50));
  });
}

test.run();
