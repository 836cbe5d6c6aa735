// The laws hold for the main entry's documents. So they hold for the core's, if every edit gives the same in both.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as core from '../../src/core.ts';
import * as dialects from '../../src/dialects/index.ts';
import { parse, tokenize } from '../../src/index.ts';
import { caught, seededShare } from '../support/basics.js';
import { anyFile, awkwardFile } from '../support/files.js';
import { apply, randomEdits } from './arguments.js';

const FUNCTIONS = [
  'list',
  'merge',
  'setFenced',
  'commentOutDefaults',
  'mergeRepeats',
  'sortSections',
  'format',
  'diff',
];

/** Gives a core document and its sections the methods that the table of operations calls. */
function withMethods(doc) {
  for (const name of FUNCTIONS) doc[name] = (...args) => core[name](doc, ...args);
  for (const section of [doc.root, ...doc.sections()]) section.list = (...args) => core.list(section, ...args);
  return doc;
}

for (const dialect of Object.values(dialects)) {
  const { name } = dialect;

  test(`${name}: every edit gives the same through the core's functions`, () => {
    const property = fc.property(awkwardFile(name), randomEdits(name), (text, edits) => {
      const [full, light] = [parse(text, { dialect: name }), core.parse(text, { dialect })];
      const outcomeOf = (doc, edit) => [apply(doc, edit)?.message, String(doc), doc.diff()];
      for (const edit of edits) assert.equal(outcomeOf(withMethods(light), edit), outcomeOf(full, edit));
    });
    fc.assert(property, seededShare(24));
  });

  test(`${name}: its name gives the tokens that its value gives`, () => {
    const property = fc.property(fc.oneof(awkwardFile(name), anyFile(name)), (text) =>
      assert.equal([...tokenize(text, { dialect: name })], [...core.tokenize(text, { dialect })]),
    );
    fc.assert(property, seededShare(160));
  });
}

test('a core document has no lists and no jobs of its own, and the core takes no names', () => {
  const doc = core.parse('[a]\n', { dialect: dialects.aws });
  assert.equal([...FUNCTIONS.filter((name) => name in doc), 'list' in doc.root], [false]);
  for (const options of [{}, { dialect: 'aws' }])
    assert.match(caught(() => core.parse('', options)).message, 'inikeep/dialects');
  assert.match(caught(() => core.parse('', { dialect: dialects.aws, encoding: 'gbk' })).message, 'codePage');
});

test('the typed functions take either kind of document', () => {
  const Port = core.s.struct({ a: core.s.struct({ port: core.s.u16() }) });
  for (const doc of [core.parse('[a]\nport = 1\n', { dialect: dialects.python }), parse('[a]\nport = 1\n')]) {
    core.update(Port, doc, (draft) => draft.a.port++);
    assert.equal(core.fromDocument(Port, doc), { a: { port: 2 } });
  }
  assert.is(core.toText(Port, { a: { port: 3 } }, { dialect: dialects.git }), '[a]\n\tport = 3\n');
});

test.run();
