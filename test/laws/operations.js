// The table of every way to edit a document. The laws and the growth benchmark run all of it.
//
// `run` makes the edit, with what it needs from one record of arguments (see `arguments.js`).
// `means` does the same to a `PlainModel`. Without it, only the key `name` and `key` name may change.
// `then` asserts what the model cannot say. It gets the arguments afterwards, and those from before.
// `about` gives the nodes whose lines may change, move or go, and `drops` those whose comments may go.
// `staying` gives the lines or items that a value has both before and after, whose lines must keep their bytes.
// `rewrites` is how many lines of the ordinary file the edit changes or moves, at most. The default is none.
// `ordinary` gives the arguments that differ for that file, and `needs` says what its dialect must allow.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';

import { foldTrue, trueOver } from './booleans.js';
import { orRefusal } from './or-refusal.js';

/** What a text that was read says about the value that was written. */
const readFor = (doc, value, text) => (value === true ? foldTrue(doc, text) : text);
const textOf = (value) => (value === null ? null : String(value));
const beside = ({ flag }, node) => ({ [flag ? 'before' : 'after']: node });
const move = ({ flag }, node, other) => node?.[flag ? 'moveBefore' : 'moveAfter'](other);
const assign = (node, property, value) => void (node && (node[property] = value));
const nothing = () => {};
const ifFlag = (nodes) => (args) => (args.flag ? nodes(args) : []);
const byLowerCase = (a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : Number(a.toLowerCase() > b.toLowerCase()));

const everything = ({ doc }) => [...doc.walk()];
const comments = (args) => everything(args).filter(({ kind }) => kind === 'comment');
const theKey = ({ occurrences }) => occurrences;
const theEntry = ({ entry }) => [entry];
const theSection = ({ section }) => [section];
const named = ({ doc, name }) => (name === '' ? [doc.root] : doc.sections(name));

/** In some dialects, sections of other names share their keys with this one. */
const reached = (args) => (args.doc.dialect.scopeOf ? [args.doc.root, ...args.doc.sections()] : named(args));
/** In a file with no other kind of comment, an upgrade takes these for defaults that it wrote. */
const bareDefaults = (args) => (comments(args).every(({ text }) => /[=:]/.test(text)) ? comments(args) : []);
const fenced = (args) => {
  const nodes = everything(args);
  const [begin, end] = ['BEGIN made', 'END made'].map((mark) => nodes.findIndex(({ text }) => text === mark));
  return nodes.slice(begin + 1, Math.max(end, 0));
};

function hasValue({ doc, name, key, value }, before) {
  if (value !== true) return strictEqual(doc.get(name, key), textOf(value));
  const old = orRefusal(() => before.doc.get(name, key));
  const words = [undefined, old].map((text) => trueOver(doc, typeof text === 'string' ? text : undefined));
  // A value that is only inherited, or stands in quotes, need not lend its word.
  const isOwn = before.occurrences.length === 1 && before.occurrences[0].raw === old;
  ok((isOwn ? words.slice(1) : words).includes(doc.get(name, key).toLowerCase()), 'true takes the old word');
}
const isRevived = ({ doc, name, key }, _, result) => ok(!result || doc.has(name, key));
const inBoth = (first, second) =>
  first.filter((text) => first.indexOf(text) === first.lastIndexOf(text) && second.includes(text));
const itemsOfBoth = (after, before) => inBoth(before.list.values(), after.list.values());
/** A sort keeps the number of items on each line, so where a line has several, any item may come to share one. */
const itemsOnOwnLines = (after, before) => {
  const lines = before.list.items().map(({ range }) => range?.start.line);
  return new Set(lines).size === lines.length ? itemsOfBoth(after, before) : [];
};
const linesOfBoth = (...both) =>
  inBoth(...both.reverse().map(({ doc, name, key }) => String(doc.get(name, key)).split('\n')));
/** A line that leaves a value takes its remark along. */
const furtherLines = (entries) =>
  entries.filter((entry) => entry?.raw?.includes('\n')).map((entry) => ({ inline: entry }));
const withLineChanged = ({ doc, name, key, newItem }) => (doc.get(name, key) ?? '').replace(/[^\n]*$/, () => newItem);

const nested = (operation, ordinary) => ({
  ...operation,
  run: (args) => operation.run({ ...args.plain, key: [args.key, args.child] }),
  then: (args, ...rest) => operation.then?.({ ...args.plain, key: [args.key, args.child] }, ...rest),
  means: undefined,
  staying: undefined,
  needs: 'blocks',
  ordinary: (index) => ({ key: 'block', child: `${ordinary}${index}` }),
});
const inSection = (method, operation, ...rest) => ({
  ...operation,
  run: (args) => args.section?.[method](args.key, ...rest.map((name) => args[name])),
  means: (model, { section, key }) => model.changesOnly(section?.name, key),
  then: undefined,
  about: ({ section }) => [section],
  drops: operation.drops && theSection,
  ordinary: () => ({ key: method === 'uncomment' ? 'idle' : 'k' }),
});

/** A revived item stays where its comment was. */
const list = (run, expect, more) => ({
  run,
  about: theKey,
  staying: itemsOfBoth,
  then(after, before, result) {
    const [actual, expected] = [after.list.values(), expect(before.list.values(), before, result)];
    if (more.revives && /[#;]/.test(before.doc)) deepStrictEqual(actual.toSorted(), expected.toSorted());
    else deepStrictEqual(actual, expected);
  },
  ...more,
  ordinary: (index) => ({ key: 'list', ...more.ordinary?.(index) }),
});
const without = (items, { item }) => items.filter((other) => other !== item);

const KEYS = {
  set: {
    run: ({ doc, name, key, value }) => doc.set(name, key, value),
    means: (model, { name, key, value }) => model.set(name, key, textOf(value)),
    then: hasValue,
    about: theKey,
    staying: linesOfBoth,
    drops: ({ occurrences }) => furtherLines(occurrences),
    keepsLook: true,
    isIdempotent: true,
    rewrites: 1,
  },
  setLine: {
    run: (args) => args.doc.set(args.name, args.key, withLineChanged(args)),
    about: theKey,
    staying: linesOfBoth,
    drops: ({ occurrences }) => furtherLines(occurrences),
    rewrites: 1,
  },
  append: {
    run: ({ doc, name, key, value }) => doc.append(name, key, value),
    means: (model, { name, key, value }) => model.append(name, key, textOf(value)),
    needs: 'repeats',
  },
  setAll: {
    run: ({ doc, name, key, values }) => doc.setAll(name, key, values),
    then: ({ doc, name, key, values }) =>
      values.length > 0 &&
      deepStrictEqual(
        doc.getAll(name, key).map((text, index) => readFor(doc, values[index], text)),
        values.map(textOf),
      ),
    about: theKey,
    drops: ({ occurrences }) => occurrences.map((entry) => ({ inline: entry })),
    isIdempotent: true,
    rewrites: 1,
  },
  delete: {
    run: ({ doc, name, key, flag }) => doc.delete(name, key, { comments: flag }),
    means: (model, { name, key }) => model.delete(name, key),
    about: theKey,
    drops: ({ flag, occurrences }) => occurrences.map((entry) => (flag ? entry : { inline: entry })),
    rewrites: 2,
  },
  commentOut: {
    marksCommentsUnder: true,
    run: ({ doc, name, key }) => doc.commentOut(name, key),
    means: (model, { name, key }) => model.delete(name, key),
    about: theKey,
    rewrites: 1,
  },
  uncomment: {
    run: ({ doc, name, key }) => doc.uncomment(name, key),
    then: isRevived,
    revives: true,
    rewrites: 1,
    ordinary: (index) => ({ key: `idle${index}` }),
  },
};

const SECTIONS = {
  addSection: {
    run: (args) => Boolean(args.doc.addSection(args.name, { ...beside(args, args.section), comment: args.comment })),
    means: (model, { name, section, flag }) => model.addSection(name, section, flag),
    ordinary: (index) => ({ name: `new${index}` }),
  },
  deleteSection: {
    run: ({ doc, name, flag }) => doc.deleteSection(name, { comments: flag }),
    means: (model, { name }) => model.deleteSections(name),
    about: named,
    drops: ifFlag(named),
    rewrites: 6,
    ordinary: (_, section) => ({ name: section.name }),
  },
  removeSection: {
    run: ({ section, flag }) => section?.remove({ comments: flag }),
    means: (model, { section }) => model.remove(section),
    about: theSection,
    drops: ifFlag(theSection),
    rewrites: 6,
  },
  moveSection: {
    run: (args) => move(args, args.section, args.otherSection),
    means: (model, { section, otherSection, flag }) => model.move(section, otherSection, flag),
    about: theSection,
    moves: true,
    rewrites: 6,
  },
  commentOutSection: {
    run: ({ section }) => section?.commentOut(),
    means: (model, { section }) => model.remove(section),
    about: (args) => [args.section, ...comments(args)],
    rewrites: 4,
  },
  renameSection: {
    run: ({ section, name }) => section?.rename(name),
    means: (model, { section, name }) => model.change(section, { name }),
    about: theSection,
    rewrites: 1,
    ordinary: (index) => ({ name: `new${index}` }),
  },
};

const NODES = {
  uncommentSection: {
    run: ({ doc, name }) => doc.uncommentSection(name),
    means: (model) => model.onlyGrows(),
    revives: true,
    rewrites: 2,
    ordinary: (index) => ({ name: `idle${index}` }),
  },
  insert: {
    run: (args) => args.section?.set(args.key, args.value, { ...beside(args, args.sibling), comment: args.comment }),
    means: (model, { section, key, value, sibling, flag }) => model.insert(section, key, textOf(value), sibling, flag),
    drops: ({ section, key }) => furtherLines([section?.entry(key)]),
    about: ({ section, key, doc }) => [
      section,
      ...[doc.root, ...doc.sections()].map((other) => /php-ini|s3cmd/.test(doc.dialect.name) && other.entry(key)),
    ],
    ordinary: () => ({ key: 'fresh' }),
  },
  addEntry: {
    run: ({ section, key, value, comment }) => section && Boolean(section.addEntry(key, value, { comment })),
    means: (model, { section, key, value }) => model.of(section)?.entries.push({ key, value: textOf(value) }),
    ordinary: () => ({ key: 'fresh' }),
  },
  sort: {
    run: ({ section }) => section?.sort(),
    means: (model, { section }) => model.sort(section),
    about: theSection,
    moves: true,
    rewrites: 2,
  },
  entryValue: {
    run: ({ entry, value }) => assign(entry, 'value', value),
    means: (model, { entry, value }) => model.change(entry, { value: textOf(value) }),
    about: theEntry,
    drops: ({ entry }) => furtherLines([entry]),
    keepsLook: true,
    rewrites: 1,
  },
  renameEntry: {
    run: ({ entry, key }) => entry?.rename(key),
    means: (model, { entry, key }) => model.change(entry, { key }),
    about: theEntry,
    rewrites: 1,
    ordinary: (index) => ({ key: `fresh${index}` }),
  },
  removeEntry: {
    run: ({ entry, flag }) => entry?.remove({ comments: flag }),
    means: (model, { entry }) => model.remove(entry),
    about: theEntry,
    drops: ({ flag, entry }) => [flag ? entry : { inline: entry }],
    rewrites: 2,
  },
  commentOutEntry: {
    marksCommentsUnder: true,
    run: ({ entry }) => entry?.commentOut(),
    means: (model, { entry }) => model.remove(entry),
    about: theEntry,
    rewrites: 1,
  },
  moveEntry: {
    run: (args) => move(args, args.entry, args.otherEntry),
    means: (model, { entry, otherEntry, flag }) => model.move(entry, otherEntry, flag),
    about: theEntry,
    moves: true,
    rewrites: 3,
  },
};

const described = (node, property, more) => ({
  run: (args) => assign(args[node], property, args.comment),
  about: (args) => [args[node]],
  drops: (args) => [property === 'comment' ? { prose: args[node] } : { inline: args[node] }],
  // A comment that opens the file is the file's, and not its first key's.
  then: (args) =>
    args.comment === 'note' &&
    args[node] &&
    args[node] !== args.root.entries()[0] &&
    strictEqual(args[node][property], 'note'),
  rewrites: 1,
  ...more,
});

/** These change no key. */
const COMMENTS = {
  sectionComment: described('section', 'comment'),
  rootComment: { ...described('root', 'comment'), about: comments, drops: comments },
  entryComment: described('entry', 'comment'),
  inlineComment: described('entry', 'inlineComment', { needs: 'inline comments' }),
  headerComment: described('section', 'inlineComment', { needs: 'header comments' }),
  addComment: { run: (args) => Boolean(args.doc.addComment(args.comment ?? '', beside(args, args.node))) },
  addBlank: { run: (args) => Boolean(args.doc.addBlank(beside(args, args.node))) },
  addCommentToSection: { run: ({ section, comment }) => section && Boolean(section.addComment(comment ?? '')) },
  addBlankToSection: { run: ({ section }) => section && Boolean(section.addBlank()) },
  commentText: {
    run: ({ line, comment }) => assign(line, 'text', comment ?? ''),
    about: ({ line }) => [line],
    drops: ({ line }) => [line],
    rewrites: 1,
  },
  removeComment: {
    run: ({ line }) => line?.remove(),
    about: ({ line }) => [line],
    drops: ({ line }) => [line],
    rewrites: 1,
  },
  removeBlank: { run: ({ blank }) => blank?.remove(), about: ({ blank }) => [blank], rewrites: 1 },
  moveComment: {
    run: (args) => move(args, args.line, args.node),
    about: ({ line }) => [line],
    moves: true,
    rewrites: 1,
  },
  moveBlank: {
    run: (args) => move(args, args.blank, args.node),
    about: ({ blank }) => [blank],
    moves: true,
    rewrites: 1,
  },
};

const LISTS = {
  listAdd: list(
    ({ list, newItem }) => list.add(newItem),
    (items, { newItem }) => (items.includes(newItem) ? items : [...items, newItem]),
    { revives: true, rewrites: 1 },
  ),
  listInsert: list(
    (args) => args.list.add(args.newItem, beside(args, args.item)),
    (items, { newItem, item, flag }) =>
      items.includes(newItem)
        ? items
        : items.toSpliced(flag ? items.indexOf(item) : items.lastIndexOf(item) + 1, 0, newItem),
    { revives: true, rewrites: 1 },
  ),
  listRevive: list(
    ({ list, disabledItem }) => list.add(disabledItem),
    (items, { disabledItem }) => (items.includes(disabledItem) ? items : [...items, disabledItem]),
    { revives: true, rewrites: 1, needs: 'lines' },
  ),
  listUncomment: list(
    ({ list, disabledItem }) => list.uncomment(disabledItem),
    (items, { disabledItem }, result) => (result ? [...items, disabledItem] : items),
    { revives: true, rewrites: 1, needs: 'lines' },
  ),
  listRemove: list(({ list, item, flag }) => list.remove(flag ? (other) => other === item : item), without, {
    drops: ({ occurrences }) => occurrences.map((entry) => ({ inline: entry })),
    rewrites: 1,
    ordinary: () => ({ flag: false }),
  }),
  listReplace: list(
    ({ list, item, newItem }) => list.replace(item, newItem),
    (items, { item, newItem }) => items.map((other) => (other === item ? newItem : other)),
    { rewrites: 1 },
  ),
  listReplaceBy: list(
    ({ list, item, newItem }) =>
      list.replace(
        (other) => other === item,
        (old) => old + newItem,
      ),
    (items, { item, newItem }) => items.map((other) => (other === item ? other + newItem : other)),
    { rewrites: 1, isWhole: true },
  ),
  listCommentOut: list(({ list, item }) => list.commentOut(item), without, { rewrites: 1, needs: 'lines' }),
  listSet: list(
    ({ list, items }) => list.set(items),
    (_, { items }) => items,
    { drops: ({ occurrences }) => occurrences.map((entry) => ({ inline: entry })), rewrites: 9, isWhole: true },
  ),
  listSort: list(
    ({ list }) => list.sort(),
    (items) => items.toSorted(byLowerCase),
    { moves: true, rewrites: 9, isWhole: true, staying: itemsOnOwnLines },
  ),
};

/** One call of these does a job to the whole file. */
const WHOLE_FILE = {
  merge: {
    run: ({ doc, other, flag }) => doc.merge(other, { existing: flag ? 'keep' : 'replace' }),
    means: (model) => model.anything(),
    then({ doc, other, flag }, before) {
      const readsIn = (file) =>
        [file.root, ...file.sections()].flatMap((section) => section.entries().map(({ key }) => [section.name, key]));
      const isOnce = (name) => [doc, other].every((file) => file.sections(name).length < 2);
      const isSingle = (name, key) => isOnce(name) && before.doc.section(name)?.entry(key)?.children.length !== 1;
      const isBlock = (file, name, key) => file.dialect.name.startsWith('aws') && /^\n/.test(file.get(name, key));
      for (const [name, key] of readsIn(other)) {
        if (!other.has(name, key) || !isOnce(name) || isBlock(other, name, key) || /[%$]/.test(doc)) continue;
        const source = flag && before.doc.has(name, key) ? before.doc : other;
        const addsUp = /^(?:allowedips)$/i.test(key) || (doc.dialect.name === 'wireguard' && isSingle(name, key));
        if (!addsUp) strictEqual(doc.get(name, key), source.get(name, key), `[${name}] ${key}`);
      }
      for (const [name, key] of readsIn(before.doc)) ok(!before.doc.has(name, key) || doc.has(name, key));
    },
    about: ({ doc }) => [doc.root, ...doc.sections()].flatMap((section) => section.entries()),
    drops: (args) =>
      args.flag
        ? []
        : everything(args)
            .filter(({ kind }) => kind === 'entry')
            .map((entry) => ({ inline: entry })),
    isIdempotent: true,
    rewrites: 3,
  },
  mergeSection: {
    run: ({ doc, other, name }) => doc.merge(other.sections()[0] ?? other.root, { as: name }),
    means: (model) => model.anything(),
    then({ doc, other, name }) {
      const source = other.sections()[0] ?? other.root;
      const isPlain = ({ key, raw }) => source.getAll(key).length === 1 && !/[\n%$]/.test(raw ?? '');
      for (const { key } of doc.sections(name).length > 1 ? [] : source.entries().filter(isPlain))
        ok(doc.getAll(name, key).includes(source.get(key)) || doc.get(name, key) === source.get(key), key);
    },
    about: reached,
    drops: (args) => reached(args).flatMap((section) => section.entries().map((entry) => ({ inline: entry }))),
    isIdempotent: true,
    rewrites: 3,
  },
  setFenced: {
    run: ({ doc, name, key, value }) => doc.setFenced('made', { [name]: { [key]: value } }),
    means: (model) => model.anything(),
    then({ doc, name, key, value }) {
      const [section, ...others] = fenced({ doc }).filter(({ kind }) => kind === 'section');
      ok(doc.sections(name).includes(section) && others.length === 0);
      deepStrictEqual(
        [section.entries().length, section.entry(key) && readFor(doc, value, section.get(key))],
        [1, textOf(value)],
      );
    },
    about: fenced,
    drops: fenced,
    isAboutSections: true,
    isIdempotent: true,
    ordinary: (index) => ({ name: `new${index}` }),
  },
  commentOutDefaults: {
    marksCommentsUnder: true,
    run({ doc, other }) {
      return doc.commentOutDefaults(other).length > 0;
    },
    means: (model) => model.anything(),
    then({ doc, other }, before) {
      function valueIn(file, section, key) {
        const value = orRefusal(() => (file.has(section.name, key) ? file : other).get(section.name, key));
        if (value?.code !== 'duplicate-section') return value;
        // Where the repeats are separate things, each has its own value.
        const repeat = file.sections()[before.doc.sections().indexOf(section)];
        return repeat.has(key)
          ? repeat.get(key)
          : other
              .sections(section.name)
              .findLast((one) => one.has(key))
              ?.get(key);
      }
      for (const section of [before.doc.root, ...before.doc.sections()])
        for (const { key } of /[%$]/.test(before.doc) ? [] : section.entries())
          deepStrictEqual(valueIn(doc, section, key), valueIn(before.doc, section, key));
    },
    about: ({ doc }) => [doc.root, ...doc.sections()].flatMap((section) => section.entries()),
    isIdempotent: true,
    rewrites: 1,
  },
  mergeRepeats: {
    run: ({ doc }) => doc.mergeRepeats(),
    means: (model) => model.anything(),
    then({ lib, doc }, before) {
      const lenient =
        doc.dialect.duplicates === 'error' ? lib.defineDialect(doc.dialect, { duplicates: 'last' }) : doc.dialect;
      const read = (file) => lib.parse(String(file), { dialect: lenient });
      if (!read(before.doc).diagnostics.some(({ severity }) => severity === 'error')) {
        deepStrictEqual(read(doc).toObject(), read(before.doc).toObject());
        ok(!doc.diagnostics.some(({ severity }) => severity === 'error'));
      }
    },
    about: everything,
    isIdempotent: true,
    needs: 'errors for repeats',
    ordinaryText: (text) => text + text.slice(text.indexOf('[s')),
    rewrites: 20,
  },
  sortSections: {
    run: ({ doc }) => doc.sortSections((a, b) => byLowerCase(b.name, a.name)),
    means: (model) => model.sectionsInAnyOrder(),
    then: ({ doc }, before) => deepStrictEqual(doc.toObject(), before.doc.toObject()),
    about: ({ doc }) => doc.sections(),
    isAboutSections: true,
    isIdempotent: true,
    moves: true,
    needs: 'any order',
    rewrites: 40,
  },
  format: {
    run: ({ doc, flag }) => doc.format(flag ? { align: true, eol: '\r\n', indent: 3 } : {}),
    means: (model) => model.withAnySpacingInBlocks(),
    about: everything,
    isIdempotent: true,
    rewrites: Infinity,
  },
  update: {
    run: ({ lib, doc, name, key, value }) => {
      const schema = lib.s.struct({
        part: lib.s.struct({ field: lib.s.string().optional().rename(key) }).rename(name),
      });
      return lib.update(schema, doc, (draft) => void (draft.part.field = String(value)));
    },
    then: ({ doc, name, key, value }) => strictEqual(doc.get(name, key), String(value)),
    about: theKey,
    drops: ({ occurrences }) => furtherLines(occurrences),
    rewrites: 1,
  },
  upgrade: {
    run: ({ lib, doc, name, keys }) => {
      const fields = keys.map((key) => [key.trim() || 'k', lib.s.u8().default(7).describe(`About ${key}.`)]);
      return lib.upgrade(lib.s.struct({ part: lib.s.struct(Object.fromEntries(fields)).rename(name) }), doc);
    },
    means: (model) => model.mayGetEmptySection(),
    about: bareDefaults,
    drops: bareDefaults,
    isIdempotent: true,
  },
};

const withDefaults = (table, defaults) =>
  Object.fromEntries(Object.entries(table).map(([name, operation]) => [name, { ...defaults, ...operation }]));

export const OPERATIONS = {
  ...KEYS,
  setNested: nested(KEYS.set, 'k'),
  deleteNested: nested(KEYS.delete, 'k'),
  commentOutNested: nested(KEYS.commentOut, 'k'),
  uncommentNested: nested(KEYS.uncomment, 'idle'),
  appendInSection: inSection('append', KEYS.append, 'value'),
  setAllInSection: inSection('setAll', KEYS.setAll, 'values'),
  deleteInSection: inSection('delete', KEYS.delete),
  commentOutInSection: inSection('commentOut', KEYS.commentOut),
  uncommentInSection: inSection('uncomment', KEYS.uncomment),
  ...withDefaults(SECTIONS, { isAboutSections: true }),
  ...NODES,
  ...withDefaults(COMMENTS, { means: nothing }),
  uncommentLine: {
    run: ({ disabledLine }) => disabledLine?.uncomment(),
    means: (model) => model.onlyGrows(),
    revives: true,
    rewrites: 1,
  },
  ...LISTS,
  ...withDefaults(WHOLE_FILE, { isWhole: true }),
};
