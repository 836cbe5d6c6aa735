import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { editFile } from '../../src/node/index.ts';
import { seeded } from '../support/basics.js';
import { noItemIsMissed, noSectionIsPicked, noSpellingIsGuessed } from './know-or-refuse.js';
import { OPERATIONS } from './operations.js';
import { corpusTexts } from './readers.js';
import { testWith } from '../support/needs.js';
import { configparser, filesOf } from '../support/owners.js';
import { orRefusal } from './or-refusal.js';

const pick = (...values) => fc.constantFrom(...values);

/** Files for configparser, with values that go on in the ways that people write them. */
function pythonFiles() {
  const value = pick(
    ' 1',
    ' two words',
    '\n    one\n    two>=2',
    '\n\tsrc = lib\n\n\t# note\n\tdocs = manual',
    ' first\n  second',
    ' http://a.example\n    http://b.example',
    ' [\n    x = 1,\n    y = 2]',
    '\n    py39: pytest\n    [group]',
  );
  const entries = fc.uniqueArray(fc.tuple(pick('deps', 'name', 'level', 'paths'), pick(' =', ':'), value), {
    minLength: 1,
    maxLength: 4,
    selector: ([key]) => key,
  });
  const bodies = fc.array(entries, { minLength: 1, maxLength: 3 });
  const sectionOf = (body, index) => `[s${index}]\n${body.map((parts) => `${parts.join('')}\n`).join('')}`;
  return bodies.map((sections) => sections.map(sectionOf).join('\n'));
}

/** Operations of the table, each with what it means for the keys of its section. */
const EDITS = [
  [{ name: 'set', value: 'new' }, (keys, key) => (keys[key] = 'new')],
  [{ name: 'set', key: 'added', value: 'new' }, (keys) => (keys.added = 'new')],
  [{ name: 'delete' }, (keys, key) => delete keys[key]],
  [{ name: 'commentOut' }, (keys, key) => delete keys[key]],
];

/** A remark after a value is meant as one, and `[DEFAULT]` is read like any section, so that each key counts once. */
const read = (texts) => configparser(filesOf(texts), { default_section: '', inline_comment_prefixes: [';', '#'] });

/** Random edits of the files that configparser reads, each with the reading that it must leave. */
function plannedEdits(texts, perFile) {
  const readings = read(texts);
  const choices = fc.sample(fc.tuple(fc.nat(), fc.nat()), { ...seeded(1), numRuns: texts.length * perFile });
  return choices.flatMap(([place, kind], index) => {
    const [text, expected] = [texts[index % texts.length], structuredClone(readings[index % texts.length])];
    const doc = parse(text, { dialect: 'python' });
    // A value in quotes shows that the file's reader is not bare configparser, and a new value keeps those quotes.
    const keysOf = (section) => section.entries().flatMap(({ key, raw }) => (/^["']/.test(raw) ? [] : [key]));
    const places = doc.sections().flatMap((section) => keysOf(section).map((key) => [section.name, key]));
    if (!expected || places.length === 0) return [];
    const [section, key] = places[place % places.length];
    const [edit, mean] = EDITS[kind % EDITS.length];
    mean(expected[section], key.toLowerCase());
    return [
      { text, expected, change: (edited) => OPERATIONS[edit.name].run({ key, ...edit, doc: edited, name: section }) },
    ];
  });
}

/** Gives the share of the edits that went through. */
async function judged(edits, run) {
  const done = [];
  for (const edit of edits) {
    const [text, error] = await run(edit);
    if (error && !(error instanceof IniError)) throw error;
    if (error) assert.fixture(text, edit.text);
    else done.push({ ...edit, result: text });
  }
  const readings = read(done.map(({ result }) => result));
  // Under an unknown name, a file may be known as pytest's, to which a line break before a value means nothing.
  const plain = (reading) => JSON.parse(JSON.stringify(reading).replaceAll('":"\\n', '":"'));
  done.forEach(({ expected, result }, index) =>
    assert.equal(plain(readings[index]), plain(expected), result.slice(0, 2000)),
  );
  return done.length / edits.length;
}

function withoutDialect({ text, change }) {
  const doc = parse(text);
  try {
    change(doc);
    return [doc.toString()];
  } catch (error) {
    return [doc.toString(), error];
  }
}

async function underUnknownName({ text, change }) {
  const [path] = filesOf([text], 'conf');
  const error = await editFile(path, change).then(
    () => undefined,
    (reason) => reason,
  );
  return [readFileSync(path, 'utf8'), error];
}

for (const [what, needs, texts, perFile] of [
  ['generated files', [], () => fc.sample(pythonFiles(), seeded(100)), 3],
  ['the corpus', ['corpus'], () => corpusTexts('python'), 12],
]) {
  testWith(test, ['python3', ...needs], `an edit of ${what} with no dialect is right or refused`, async () => {
    const edits = plannedEdits(texts(), perFile);
    assert.ok(edits.length > 100);
    assert.ok((await judged(edits, withoutDialect)) > 0.25);
    const share = await judged(edits, underUnknownName);
    assert.ok(share >= 0.9, `only ${share} of the edits went through under an unknown name`);
  });
}

testWith(test, ['python3'], 'a read with no dialect gives what configparser gets, or is refused', () => {
  const texts = fc.sample(pythonFiles(), seeded(200));
  const answers = read(texts).flatMap((reading, index) => {
    const doc = parse(texts[index]);
    const whole = [orRefusal(() => doc.toObject()), reading];
    const keys = Object.entries(reading).flatMap(([section, own]) =>
      Object.entries(own).map(([key, value]) => [orRefusal(() => doc.get(section, key)), value]),
    );
    return [whole, ...keys].filter(([ours]) => !(ours instanceof IniError));
  });
  assert.ok(answers.length > 100);
  for (const [ours, theirs] of answers) assert.equal(ours, theirs);
});

test('no call picks one of several separate sections', () => fc.assert(noSectionIsPicked(), seeded(1000)));
test('no edit misses an item of a list, or overwrites another', () => fc.assert(noItemIsMissed(), seeded(1000)));
test('no spelling is guessed for an unknown reader', () => fc.assert(noSpellingIsGuessed(), seeded(2000)));

test.run();
