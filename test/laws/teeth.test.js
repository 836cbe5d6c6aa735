import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as lib from '../../src/index.ts';
import { noItemIsMissed, noSectionIsPicked } from './know-or-refuse.js';
import { checkWilling } from './laws.js';
import { OPERATIONS } from './operations.js';
import { editsObey, routesAgree } from './tool-laws.js';

const doc = lib.parse('# c\n[a]\nk = v\n\n');
const [, comment, section, entry, blank] = doc.walk();
const SAMPLES = {
  Document: doc,
  Section: section,
  Entry: entry,
  Comment: comment,
  OtherLine: blank,
  List: doc.list('a', 'k'),
};
const DIALECTS = ['ini', 'aws'].map((name) => lib.defineDialect(name));

function checkAll(names = Object.keys(OPERATIONS)) {
  for (const dialect of DIALECTS)
    for (const name of names) for (const flag of [false, true]) checkWilling(dialect, name, 1, flag);
}

/** Runs `action` while a method or setter of a class is what `replace` makes of it. */
function withReplaced([type, member], replace, action) {
  let prototype = Object.getPrototypeOf(SAMPLES[type]);
  while (!Object.hasOwn(prototype, member)) prototype = Object.getPrototypeOf(prototype);
  const old = Object.getOwnPropertyDescriptor(prototype, member);
  const part = old.set ? 'set' : 'value';
  Object.defineProperty(prototype, member, { ...old, [part]: replace(old[part]) });
  try {
    action();
  } finally {
    Object.defineProperty(prototype, member, old);
  }
}

/** `move`, `read` and `edit` are protected, and no user sees them. */
const READS =
  /^(?:constructor|get|getAll|getBoolean|getNumber|has|list|values|items|section|sections|entry|entries|walk|nodeAt|tokens|edits|diff|clone|to[A-Z]\w+|move|read|edit)$/;

const EDITING = Object.entries(SAMPLES).flatMap(([type, sample]) => {
  const members = [];
  for (let own = Object.getPrototypeOf(sample); own !== Object.prototype; own = Object.getPrototypeOf(own))
    members.push(...Object.entries(Object.getOwnPropertyDescriptors(own)));
  return members.filter(([name, { value, set }]) => set ?? (value && !READS.test(name))).map(([name]) => [type, name]);
});

test('every public method that edits is in the table of operations', () => {
  const called = new Set();
  const spyOn = (member) => (method) =>
    function (...args) {
      if (this.constructor === SAMPLES[member[0]].constructor) called.add(member);
      return method.apply(this, args);
    };
  EDITING.reduce((action, member) => () => withReplaced(member, spyOn(member), action), checkAll)();
  assert.ok(EDITING.length > 40);
  assert.equal(
    EDITING.filter((member) => !called.has(member)),
    [],
  );
});

const refuse = () => () => lib.parse('', { dialect: 'none' });
for (const [wrong, member, replace, names, message] of [
  [
    'set rewrites the delimiter',
    ['Document', 'set'],
    () =>
      function (name, key, value) {
        const old = this.section(name).entry(key);
        if (old.value === value) return false;
        this.section(name).set('spare', value, { after: old });
        old.remove();
        return this.section(name).entry('spare').rename(key);
      },
    ['set'],
    /keeps its look/,
  ],
  ['merge does nothing', ['Document', 'merge'], () => () => false, ['merge'], /k0/],
  ['list.uncomment does nothing', ['List', 'uncomment'], () => () => false, ['listUncomment'], /does nothing/],
  [
    'delete always takes the comments along',
    ['Document', 'delete'],
    (remove) =>
      function (name, key) {
        return remove.call(this, name, key, { comments: true });
      },
    ['delete'],
    /stays/,
  ],
]) {
  test(`the laws fail if ${wrong}`, () =>
    withReplaced(member, replace, () => assert.throws(() => checkAll(names), message)));
}

/** Makes an editor that is right everywhere but in tox's environments. */
const inEnvironments = (wrong) => (method) =>
  function (name, ...rest) {
    return (name.startsWith('testenv') ? wrong : method).call(this, name, ...rest);
  };
const { set } = Object.getPrototypeOf(doc);

for (const [wrong, law, replace, message] of [
  [
    'set writes all lines of a value anew',
    (dialect) => editsObey(dialect, Array(9).fill('setLine')),
    function (name, key, value) {
      const hasChanged = set.call(this, name, key, value);
      const lines = hasChanged ? this.section(name).entry(key).children : [];
      if (lines.length > 0 && !lines.join('').includes('#'))
        for (const text of ['spare', value]) set.call(this, name, key, text);
      return hasChanged;
    },
    /keeps its bytes/,
  ],
  [
    'set alone puts a new key first',
    routesAgree,
    function (name, key, value) {
      return this.section(name).set(key, value, { before: this.section(name).entries()[0] });
    },
    /section\.set/,
  ],
]) {
  test(`the laws fail if, only in a tool's own sections, ${wrong}`, () =>
    withReplaced(['Document', 'set'], inEnvironments(replace), () =>
      assert.throws(
        () => fc.assert(law('tox'), { seed: 1, numRuns: 3000, endOnFailure: true, includeErrorInReport: true }),
        message,
      ),
    ));
}

for (const [wrong, law, member, replace, message] of [
  [
    'set picks the last of several peers',
    noSectionIsPicked,
    'set',
    function (name, key, value) {
      return this.sections(name).at(-1).set(key, value);
    },
    /set picks one of several/,
  ],
  [
    'deleteSection removes every peer',
    noSectionIsPicked,
    'deleteSection',
    function (name) {
      return this.sections(name).filter((one) => one.remove()).length > 0;
    },
    /deleteSection changes several/,
  ],
  [
    'set overwrites the last of several lines that add up',
    noItemIsMissed,
    'set',
    function (name, key, value) {
      this.section(name).entry(key).value = value;
    },
    /set misses an item/,
  ],
])
  test(`the laws fail if ${wrong}`, () =>
    withReplaced(
      ['Document', member],
      () => replace,
      () => assert.throws(() => fc.assert(law(), { seed: 1, numRuns: 1000, includeErrorInReport: true }), message),
    ));

test('the laws fail if any edit is refused', () => {
  for (const member of EDITING.filter(([, name]) => name === 'set'))
    withReplaced(member, refuse, () => assert.throws(() => checkAll(['set', 'insert', 'listSet']), /refused/));
});

test.run();
