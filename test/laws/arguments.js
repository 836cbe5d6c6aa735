// Random edits: which operation, and with what arguments.
import fc from 'fast-check';
import * as lib from '../../src/index.ts';
import { awkwardFile, awkwardText, namesOf, plainValues } from '../support/files.js';
import { OPERATIONS } from './operations.js';
import { orRefusal } from './or-refusal.js';

const mostly = (usual, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: awkwardText(), weight: 1 });
const at = (list, index) => list[index % (list.length || 1)];

const LIST_OPTIONS = [
  {},
  { separator: '\n' },
  { separator: ', ' },
  { separator: ' ' },
  { separator: [',', '\n'], brackets: true },
  { separator: ';' },
];

/** Values that a dialect writes as another text on purpose, which examples test. */
const RESPELLED = { pytest: /^\n/ };

/** Random sequences of edits, as plain data. */
export function randomEdits(dialect, maxLength = 6, operations = Object.keys(OPERATIONS)) {
  const { sections, keys } = namesOf(dialect);
  const value = fc
    .oneof(plainValues, awkwardText(), fc.constantFrom(null, 7, true, 'one\ntwo', '\none\n\ntwo', 'v  more'))
    .filter((given) => !RESPELLED[dialect]?.test(given));
  const names = operations.filter((name) => dialect.startsWith('aws') || OPERATIONS[name].needs !== 'blocks');
  const record = fc.record({
    name: fc.constantFrom('set', 'set', 'set', 'merge', ...names),
    section: mostly(fc.constantFrom(...sections, ...sections, ''), 12),
    key: mostly(fc.constantFrom(...keys), 12),
    child: mostly(fc.constantFrom('n', 'm', 'p'), 12),
    value,
    values: fc.array(value, { maxLength: 3 }),
    comment: fc.option(mostly(fc.constantFrom('note', 'two\nlines'), 2), { nil: undefined }),
    flag: fc.boolean(),
    i: fc.nat(11),
    j: fc.nat(11),
  });
  const edit = record.chain((drawn) =>
    /^(?:merge|mergeSection|commentOutDefaults)$/.test(drawn.name)
      ? awkwardFile(dialect).map((other) => ({ ...drawn, other }))
      : fc.constant(drawn),
  );
  return fc.array(edit, { minLength: 1, maxLength });
}

/** The arguments that an edit stands for in a document. */
export function argumentsOf(doc, { section: name = '', key = '', i = 0, j = 0, values = [], other = '', ...edit }) {
  const nodes = [...doc.walk()];
  const comments = nodes.filter(({ kind }) => kind === 'comment');
  const entries = [doc.root, ...doc.sections()].flatMap((section) => section.entries());
  const section = at(doc.sections(), i);
  const plain = { ...edit, lib, doc, name, key, values };
  const listIn = (file) => file.list(name, key, edit.isToolKey ? {} : at(LIST_OPTIONS, i));
  const list = listIn(doc);
  const items = orRefusal(() => list.values());
  return {
    ...plain,
    ...{ plain, list, listIn, section, otherSection: at(doc.sections(), j), sibling: at(section?.entries() ?? [], j) },
    ...{ root: doc.root, entry: at(entries, i), otherEntry: at(entries, j), node: at(nodes, j) },
    ...{
      line: at(comments, i),
      disabledLine: at(comments, i),
      blank: at(
        nodes.filter(({ kind }) => kind === 'blank'),
        i,
      ),
    },
    ...{ newItem: String(edit.value ?? 'x'), items: values.map((value) => String(value ?? 'x')), keys: [key] },
    disabledItem: edit.isToolKey ? 'yew' : at(['v', '1', 'two words', 'n = 1'], j),
    other: lib.parse(other, { dialect: doc.dialect }),
    item: (Array.isArray(items) && at(items, j)) || 'absent',
  };
}

/** A document in which every value can be read. `ini` refuses to read one that seems to go on, so there each line stands alone. */
export function readable(doc) {
  if (!doc?.diagnostics.some(({ code }) => code === 'possible-continuation')) return doc;
  return lib.parse(String(doc), { dialect: lib.defineDialect(doc.dialect, { continuation: 'none' }) });
}

/** Makes an edit. Gives what the method returned, or the IniError that it threw. */
export const apply = (doc, edit) => orRefusal(() => OPERATIONS[edit.name].run(argumentsOf(doc, edit)));
