import { deepStrictEqual } from 'node:assert';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import theirs from 'ini';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import ours from '../../src/ini/index.ts';
import { seeded } from '../support/basics.js';
import { anyFile, awkwardFile, awkwardText } from '../support/files.js';
import { corpus, SHARED, testWith } from '../support/needs.js';

const pick = fc.constantFrom;
const NAMES = ['a', 'b', 'c', 'a.b', 'a.b.c', 'k', 'a\\.b', '1', 'constructor', '__proto__'];
const LINES = [
  ...NAMES.flatMap((name) => [`[${name}]`, `${name}=1`, `${name}[] = x`]),
  ...[
    'k',
    'k ; bare',
    ' k = true ; why',
    'k=',
    'k[]=y',
    'k[]=z # last',
    'b="q;"',
    'b=\'{"j":1}\'',
    "c='5'",
    'a.b=null',
    'c=x\\\\y\\;',
    '=junk',
    '[]',
    ' [a]',
    '[a] x',
    '"k"=2',
    'k=a\u2028b',
    '',
    '',
    '; one',
    '# two',
    '  ; three',
    ';k=old',
    '; [old]',
  ],
];
const lineFile = fc
  .tuple(fc.array(pick(...LINES), { maxLength: 10 }), pick('\n', '\n', '\r\n', '\r'), fc.boolean())
  .map(([lines, eol, ends]) => lines.join(eol) + (ends ? eol : ''));
const texts = fc.oneof(lineFile, lineFile, awkwardFile('npm'), anyFile('npm'));
const scalar = fc.oneof(
  pick('x', 'y', 'z', '1', '', 1, true, null, undefined, 'true', 'a=b', ' pad', 'x;y', 'end\\'),
  awkwardText(),
);
const names = fc.oneof({ arbitrary: pick(...NAMES.slice(0, -1)), weight: 9 }, { arbitrary: awkwardText(2), weight: 1 });
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    scalar,
    fc.array(scalar, { maxLength: 3 }),
    fc.dictionary(names, tie('value'), { maxKeys: 3 }),
  ),
}));
const options = fc.record(
  {
    align: fc.boolean(),
    sort: fc.boolean(),
    whitespace: fc.boolean(),
    newline: fc.boolean(),
    platform: pick('win32', 'linux'),
    bracketedArray: fc.boolean(),
    section: pick('s', 's.t', 'a=b'),
  },
  { requiredKeys: [] },
);

/** What `ini` gives, or `undefined` where it throws. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const isSection = (item) => typeof item === 'object' && item !== null && !Array.isArray(item);

/** Untouched empty sections stay in our text, and `ini` writes none, nor an empty array. */
function withoutEmpty(object) {
  const entries = Object.entries(object).map(([key, item]) => [key, isSection(item) ? withoutEmpty(item) : item]);
  return Object.fromEntries(entries.filter(([, item]) => Object(item) !== item || Object.keys(item).length > 0));
}

const commentLines = (text) => text.split(/[\r\n]+/).filter((line) => /^\s*[;#]/.test(line));

function assertReadsAlike(text, bracketedArray) {
  const expected = attempt(() => theirs.parse(text, { bracketedArray }));
  const actual = ours.parse(text, { bracketedArray });
  if (expected) deepStrictEqual(actual, expected);
  assert.is(ours.stringify(actual), text);
}

/** Gives whether a section was deleted or replaced. */
function change(object, [kind, steps, key, item]) {
  let holder = object;
  for (const step of steps) {
    const sections = Object.values(holder).filter(isSection);
    holder = sections[step % sections.length] ?? holder;
  }
  const keys = Object.keys(holder);
  const name = kind === 'add' ? key : (keys[steps.length % keys.length] ?? key);
  const old = holder[name];
  if (kind === 'delete') delete holder[name];
  else if (kind === 'reverse' && Array.isArray(old)) old.reverse();
  else if (kind === 'push' && Array.isArray(old)) old.splice(steps.length, 0, 'new');
  else holder[name] = structuredClone(item);
  return isSection(old);
}
const changes = fc.array(
  fc.tuple(pick('add', 'set', 'delete', 'reverse', 'push'), fc.array(fc.nat(3), { maxLength: 3 }), names, value),
  { minLength: 1, maxLength: 3 },
);

/** Each value as `ini` reads it back, which turns `1` into `'1'` and `'true'` into `true`. */
function readBack(item) {
  if (isSection(item)) return Object.fromEntries(Object.entries(item).map(([key, part]) => [key, readBack(part)]));
  return attempt(() => theirs.parse(theirs.stringify({ item })).item);
}

/** Where `ini` misreads its own output, as for an empty key, the value that was meant will do too. */
function isAsGood(actual, expected, meant) {
  if (isDeepStrictEqual(actual, expected) || isDeepStrictEqual(actual, meant)) return true;
  if (!isSection(actual) || !isSection(meant)) return false;
  const partOf = (object, key) => (isSection(object) && Object.hasOwn(object, key) ? object[key] : undefined);
  return Object.keys({ ...actual, ...expected }).every((key) =>
    isAsGood(...[actual, expected, meant].map((object) => partOf(object, key))),
  );
}

/** `ini` reads a section whose name leads into an array as keys of that array, so its own output is no standard there. */
function hasKeysOnArray(item) {
  if (Array.isArray(item)) return Object.keys(item).length > item.length;
  return isSection(item) && Object.values(item).some(hasKeysOnArray);
}

function assertEditsAlike(text, edits, given = {}) {
  const reading = { bracketedArray: given.bracketedArray };
  const read = (written) => attempt(() => withoutEmpty(theirs.parse(written, { ...reading })));
  // Where `ini` changes a value that nobody touched, we keep it.
  const before = read(text);
  const rewritten = before && read(theirs.stringify(theirs.parse(text, { ...reading }), { ...reading }));
  if (!before || !isDeepStrictEqual(rewritten, before)) return;
  const object = ours.parse(text, reading);
  const losesSection = edits.map((edit) => change(object, edit)).includes(true);
  const result = ours.stringify(object, given);
  assert.is(ours.stringify(object, given), result);
  const expected = read(theirs.stringify(object, { ...given }));
  const nested = given.section
    ? given.section.split('.').reduceRight((inner, name) => ({ [name]: inner }), object)
    : object;
  if (expected && !hasKeysOnArray(expected))
    assert.ok(
      [nested, readBack(withoutEmpty(nested))].some((meant) => isAsGood(read(result), expected, meant)),
      `${JSON.stringify(result)} does not give ${JSON.stringify(expected)}`,
    );
  const kept = commentLines(result);
  if (!losesSection)
    for (const line of commentLines(text)) assert.ok(kept.includes(line), `${line} stays in ${result}`);
}

test('parse gives what ini gives, and an untouched object gives the same bytes', () => {
  fc.assert(fc.property(texts, fc.boolean(), assertReadsAlike), seeded(3000));
});

test("a new object gives ini's bytes under every option, and so do safe and unsafe", () => {
  const property = fc.property(
    fc.dictionary(names, value),
    fc.oneof(options, pick('s')),
    scalar,
    (object, given, item) => {
      assert.is(ours.stringify(object, given), theirs.stringify(object, structuredClone(given)));
      assert.is(ours.safe(item), theirs.safe(item));
      deepStrictEqual(ours.unsafe(String(item)), theirs.unsafe(String(item)));
    },
  );
  fc.assert(property, seeded(1500));
});

test('after any change, ini reads the result as it reads its own output, and the comments stay', () => {
  fc.assert(fc.property(texts, changes, fc.oneof(fc.constant({}), options), assertEditsAlike), seeded(4000));
});

testWith(test, ['corpus'], 'all that holds for the corpus', () => {
  const folders = readdirSync(join(SHARED, 'corpus')).filter((name) => !name.includes('.'));
  const files = folders
    .filter((name) => name !== 'vectors')
    .flatMap(corpus)
    .filter(({ bytes }) => bytes.length < 200_000);
  const samples = fc.sample(changes, seeded(files.length));
  files.forEach(({ bytes }, index) => {
    assertReadsAlike(bytes.toString(), true);
    assertEditsAlike(bytes.toString(), samples[index]);
  });
});

test.run();
