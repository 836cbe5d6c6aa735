import fc from 'fast-check';
import { IniError } from '../../src/index.ts';
import { awkwardText, namesOf, plainValues } from './files.js';

const mostly = (usual, weight) => fc.oneof({ arbitrary: usual, weight }, { arbitrary: awkwardText(), weight: 1 });
const at = (list, index) => list[index % (list.length || 1)];
const sectionAt = (doc, index) => at(doc.sections(), index);
const entryAt = (doc, index) =>
  at(
    [doc.root, ...doc.sections()].flatMap((section) => section.entries()),
    index,
  );

const nodeAt = (doc, index) => at([...doc.walk()], index);
const lineAt = (doc, index, ...kinds) =>
  at(
    [...doc.walk()].filter(({ kind }) => kinds.includes(kind)),
    index,
  );
const beside = (op, node) => ({ [op.flag ? 'before' : 'after']: node });

const LIST_OPTIONS = [
  {},
  { separator: '\n' },
  { separator: ', ' },
  { separator: ' ' },
  { separator: [',', '\n'], brackets: true },
  { separator: ';' },
];

/** The list that an operation is about. */
export const listOf = (doc, op) => doc.list(op.section, op.key, at(LIST_OPTIONS, op.i));

/** The item that an operation is about. */
export const itemOf = (doc, op) => at(listOf(doc, op).values(), op.j) ?? 'absent';

/** Every editing method. Each takes what it needs from one record of random arguments. */
const OPERATIONS = {
  set: (doc, op) => doc.set(op.section, op.key, op.value),
  setNested: (doc, op) => doc.set(op.section, [op.key, op.child], op.value),
  deleteNested: (doc, op) => doc.delete(op.section, [op.key, op.child]),
  commentOutNested: (doc, op) => doc.commentOut(op.section, [op.key, op.child]),
  uncommentNested: (doc, op) => doc.uncomment(op.section, [op.key, op.child]),
  append: (doc, op) => doc.append(op.section, op.key, op.value),
  setAll: (doc, op) => doc.setAll(op.section, op.key, op.values),
  delete: (doc, op) => doc.delete(op.section, op.key, { comments: op.flag }),
  commentOut: (doc, op) => doc.commentOut(op.section, op.key),
  uncomment: (doc, op) => doc.uncomment(op.section, op.key),
  addSection: (doc, op) =>
    Boolean(doc.addSection(op.section, { [op.flag ? 'before' : 'after']: sectionAt(doc, op.i), comment: op.comment })),
  deleteSection: (doc, op) => doc.deleteSection(op.section, { comments: op.flag }),
  insert: (doc, op) =>
    sectionAt(doc, op.i)?.set(op.key, op.value, {
      [op.flag ? 'before' : 'after']: at(sectionAt(doc, op.i).entries(), op.j),
      comment: op.comment,
    }),
  renameSection: (doc, op) => sectionAt(doc, op.i)?.rename(op.section),
  removeSection: (doc, op) => sectionAt(doc, op.i)?.remove({ comments: op.flag }),
  commentOutSection: (doc, op) => sectionAt(doc, op.i)?.commentOut(),
  moveSection: (doc, op) => sectionAt(doc, op.i)?.[op.flag ? 'moveBefore' : 'moveAfter'](sectionAt(doc, op.j)),
  sort: (doc, op) => sectionAt(doc, op.i)?.sort(),
  sectionComment: (doc, op) => void ((sectionAt(doc, op.i) ?? doc.root).comment = op.comment),
  renameEntry: (doc, op) => entryAt(doc, op.i)?.rename(op.key),
  removeEntry: (doc, op) => entryAt(doc, op.i)?.remove({ comments: op.flag }),
  commentOutEntry: (doc, op) => entryAt(doc, op.i)?.commentOut(),
  moveEntry: (doc, op) => entryAt(doc, op.i)?.[op.flag ? 'moveBefore' : 'moveAfter'](entryAt(doc, op.j)),
  entryValue: (doc, op) => void ((entryAt(doc, op.i) ?? {}).value = op.value),
  entryComment: (doc, op) => void ((entryAt(doc, op.i) ?? {}).comment = op.comment),
  inlineComment: (doc, op) => void ((entryAt(doc, op.i) ?? {}).inlineComment = op.comment),
  headerComment: (doc, op) => void ((sectionAt(doc, op.i) ?? {}).inlineComment = op.comment),
  addEntry: (doc, op) => Boolean(sectionAt(doc, op.i)?.addEntry(op.key, op.value, { comment: op.comment })),
  addComment: (doc, op) => Boolean(doc.addComment(op.comment ?? '', beside(op, nodeAt(doc, op.i)))),
  addBlank: (doc, op) => Boolean(doc.addBlank(beside(op, nodeAt(doc, op.i)))),
  commentText: (doc, op) => void ((lineAt(doc, op.i, 'comment') ?? {}).text = op.comment ?? ''),
  removeLine: (doc, op) => lineAt(doc, op.i, 'comment', 'blank')?.remove(),
  moveLine: (doc, op) =>
    lineAt(doc, op.i, 'comment', 'blank')?.[op.flag ? 'moveBefore' : 'moveAfter'](nodeAt(doc, op.j)),
  reviveLine: (doc, op) => lineAt(doc, op.i, 'comment')?.uncomment(),
  reviveSection: (doc, op) => doc.uncommentSection(op.section),
  listAdd: (doc, op) => listOf(doc, op).add(op.value ?? 'x'),
  listInsert: (doc, op) => listOf(doc, op).add(op.value ?? 'x', beside(op, itemOf(doc, op))),
  listRemove: (doc, op) => listOf(doc, op).remove((item) => item === itemOf(doc, op)),
  listReplace: (doc, op) => listOf(doc, op).replace((item) => item === itemOf(doc, op), op.value ?? 'x'),
  listSet: (doc, op) => listOf(doc, op).set(op.values.map((value) => value ?? 'x')),
  listSort: (doc, op) => listOf(doc, op).sort(),
  listCommentOut: (doc, op) => listOf(doc, op).commentOut(itemOf(doc, op)),
};

/** Values that a dialect writes as another text on purpose, which examples test. */
const RESPELLED = { windows: /^true$/, pytest: /^\n/ };

/** Random sequences of edits. */
export function operations(dialect, maxLength = 6) {
  const { sections, keys } = namesOf(dialect);
  const value = fc
    .oneof(plainValues, awkwardText(), fc.constantFrom(null, 7, true, 'one\ntwo', '\none\n\ntwo', 'v  more'))
    .filter((given) => !RESPELLED[dialect]?.test(given));
  const names = Object.keys(OPERATIONS).filter((name) => dialect.startsWith('aws') || !name.endsWith('Nested'));
  const operation = fc.record({
    name: fc.constantFrom('set', 'set', 'set', ...names),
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
  return fc.array(operation, { minLength: 1, maxLength });
}

/** Gives what the method returned, or the IniError that it threw. */
export function apply(doc, operation) {
  try {
    return OPERATIONS[operation.name](doc, operation);
  } catch (error) {
    if (error instanceof IniError) return error;
    throw error;
  }
}
