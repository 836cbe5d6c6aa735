// Holds our lists and spellings to each tool's own table of options, so that a new release says what to add.
import { isDeepStrictEqual } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { testWith } from '../support/needs.js';
import { askScript, askTool, needOf, OWN_FILES, refusalOf } from '../support/tools.js';

/** What may stand between two items. The tool says which of these do part them. */
const GAPS = [', ', ',', ' ', '; ', '\n    ', ',\n    '];

/** Pairs of values, of which an option of any type tells at least one apart. */
const VALUES = [
  ['oak', 'elm'],
  ['true', 'false'],
  ['1', '2'],
  ['>=1', '>=2'],
];

const tables = new Map();
function tableOf(tool) {
  if (!tables.has(tool)) tables.set(tool, askScript(tool, 'option-tables.py', tool));
  return tables.get(tool);
}

/** Each case with `theirs`, which has the tool's answer for each of its `texts`. */
function judge(tool, cases) {
  const questions = cases.flatMap(({ section, key, texts }) =>
    texts.map((text) => ({ file: OWN_FILES[tool], section, key, text })),
  );
  const answers = askTool(tool, questions).map(({ theirs }) => theirs);
  return cases.map((one) => ({ ...one, theirs: answers.splice(0, one.texts.length) }));
}

const textOf = (section, ...entries) => `[${section}]\n${entries.map((entry) => `${entry.join(' = ')}\n`).join('')}`;
const show = JSON.stringify;

/** Some tools keep their items in sets. */
const areSame = (found, wanted) => Array.isArray(found) && isDeepStrictEqual(found.toSorted(), wanted.toSorted());

/** Fails with one line for each name, which has its first fault. */
function assertNoFaults(faults) {
  const lines = new Map();
  for (const [name, fault] of faults) if (fault && !lines.has(name)) lines.set(name, `${name}: ${fault}`);
  assert.ok(lines.size === 0, `${lines.size} to add or mend:\n${[...lines.values()].join('\n')}`);
}

/** Reads a list in one layout, and adds its last sample item to it. */
function probe(tool, list, value, items) {
  const before = textOf(list.section, [list.key, value]);
  const doc = parse(before, { dialect: tool });
  const added = list.items.at(-1);
  let ours;
  const refusal = refusalOf(doc, () => {
    ours = doc.list(list.section, list.key).values();
    doc.list(list.section, list.key).add(added);
  });
  return { ...list, value, items, added, ours, refusal, texts: [before, String(doc)] };
}

function probesOf(tool, list) {
  const [first, second] = list.items;
  // An option with only two choices has none left to add to both.
  const gaps = list.items.length > 2 ? GAPS : [];
  return [
    probe(tool, list, first, [first]),
    ...gaps.map((gap) => probe(tool, list, first + gap + second, [first, second])),
  ];
}

function faultOfList({ key, value, items, added, ours, refusal, texts, theirs: [before, after] }) {
  if (!areSame(before, items)) {
    if (items.length === 1) return `the tool gives ${show(before)} for ${show(value)}, so it needs other sample items`;
    const isCutUp = before?.length === 1 && areSame(ours, items);
    return isCutUp && `we split ${show(value)}, and the tool reads ${show(before)}`;
  }
  // Commas and blanks also part the codes within one item, so we take no line that has two items.
  if (refusal && key === 'per-file-ignores' && /:.*:/.test(value)) return undefined;
  if (refusal) return `${show(value)} is refused: ${refusal.split('\n')[0]}`;
  if (!areSame(ours, items)) return `we read ${show(value)} as ${show(ours)}`;
  return !areSame(after, [...items, added]) && `add writes ${show(texts[1])}, and the tool reads ${show(after)}`;
}

/** Each value alone, and then both spellings in either order. */
function clashOf(spelling, [one, two]) {
  const { section, key, other } = spelling;
  const [usual, rival] = [
    [key, one],
    [other, two],
  ];
  const texts = [[usual], [[key, two]], [usual, rival], [rival, usual]].map((entries) => textOf(section, ...entries));
  return { ...spelling, values: [one, two], texts };
}

function faultOfClash(tool, { section, key, values, texts, theirs }) {
  const alone = theirs.slice(0, 2);
  if (alone.some((answer) => answer?.error) || isDeepStrictEqual(...alone)) return undefined;
  for (const at of [2, 3]) {
    const winner = values[alone.findIndex((answer) => isDeepStrictEqual(answer, theirs[at]))];
    const ours = parse(texts[at], { dialect: tool }).get(section, key);
    if (winner && ours !== winner) return `in ${show(texts[at])} the tool takes ${winner}, and we take ${ours}`;
  }
  return undefined;
}

for (const tool of Object.keys(OWN_FILES)) {
  testWith(test, [needOf(tool)], `${tool}: each list in its table is split as the tool splits it`, () => {
    const { lists } = tableOf(tool);
    assert.ok(lists.length > 0, 'the table has no lists, so the tool has changed its shape');
    const probes = lists.flatMap((list) => probesOf(tool, list));
    assertNoFaults(judge(tool, probes).map((one) => [`[${one.section}] ${one.key}`, faultOfList(one)]));
  });

  testWith(test, [needOf(tool)], `${tool}: each spelling is found under the other, and the same one wins`, () => {
    const { lists, spellings } = tableOf(tool);
    const nameOf = ({ section, key, other }) => `[${section}] ${other} for ${key}`;
    const finds = (section, written, asked) =>
      parse(textOf(section, [written, 'oak']), { dialect: tool }).get(section, asked) === 'oak';
    const isKnown = ({ section, key, other }) => finds(section, key, other) && finds(section, other, key);
    const clashes = spellings.flatMap((spelling) => {
      const list = lists.find(({ section, key }) => section === spelling.section && key === spelling.key);
      return (list ? [list.items] : VALUES).map((values) => clashOf(spelling, values));
    });
    assertNoFaults([
      ...spellings.map((spelling) => [nameOf(spelling), !isKnown(spelling) && 'we take them for two keys']),
      ...judge(tool, clashes).map((clash) => [nameOf(clash), faultOfClash(tool, clash)]),
    ]);
  });
}

testWith(test, [needOf('pytest')], 'pytest: each flag that takes a value gets one that the list has already', () => {
  const { flags } = tableOf('pytest');
  assert.ok(flags.length > 0, 'the table has no flags, so the tool has changed its shape');
  const getsValue = (flag) =>
    parse(`[pytest]\naddopts = oak ${flag}\n`, { dialect: 'pytest' }).list('pytest', 'addopts').add('oak');
  assertNoFaults(flags.map(({ flag }) => [flag, !getsValue(flag) && 'we leave it without its value']));
});

test.run();
