// The laws, on the files of a tool.
import { deepStrictEqual, strictEqual } from 'node:assert';
import fc from 'fast-check';
import { IniError, fromDocument, parse, s, update } from '../../src/index.ts';
import { toolFileWith } from '../support/tool-files.js';
import { argumentsOf, randomEdits } from './arguments.js';
import { checkEdit } from './laws.js';
import { OPERATIONS } from './operations.js';
import { orRefusal } from './or-refusal.js';

const ON_VALUES = Object.keys(OPERATIONS).filter((name) =>
  /^(?:list|set$|setLine|entryValue|renameEntry|update)/.test(name),
);

/** Every edit of a value obeys the laws. */
export function editsObey(dialect, operations = ON_VALUES) {
  return fc.property(toolFileWith(dialect, randomEdits(dialect, 4, operations)), ({ text, edits }) => {
    const doc = parse(text, { dialect });
    for (const edit of edits) checkEdit(doc, OPERATIONS[edit.name], (own) => argumentsOf(own, edit), text);
  });
}

const schemaOf = (section, key, field) => s.struct({ part: s.struct({ field: field.rename(key) }).rename(section) });
const [TEXT, ITEMS] = [s.string(), s.array(s.string())];
const typedRead = (doc, section, key, field) => fromDocument(schemaOf(section, key, field), doc).part.field;
const typedWrite = (doc, section, key, field, value) =>
  update(schemaOf(section, key, field), doc, { part: { field: value } });

/** An entry is one line. Of the sections that the reader takes for one, the last that has the key holds the line that counts. */
function entryThatCounts(doc, section, key) {
  const scopeOf = (name) => doc.dialect.scopeOf?.(name, '') ?? name;
  const entries = doc.sections().map((one) => scopeOf(one.name) === scopeOf(section) && one.entry(key));
  return entries.findLast(Boolean);
}

/** Asserts that all routes give the same, or are all refused. */
function assertAgree(routes) {
  const results = Object.entries(routes).map(([name, route]) => {
    const result = orRefusal(route);
    return [name, result instanceof IniError ? 'refused' : result];
  });
  for (const [name, result] of results) deepStrictEqual({ [name]: result }, { [name]: results[0][1] });
}

/** Every route to a value gives the same result, and the same refusal. */
export function routesAgree(dialect) {
  return fc.property(toolFileWith(dialect, fc.constant([{}])), ({ text, edits: [{ section, key, value, values }] }) => {
    const open = () => parse(text, { dialect });
    const doc = open();
    const after = (read, change) => () => {
      const own = open();
      change(own);
      return read(own);
    };

    if (
      doc
        .section(section)
        .entries()
        .some((entry) => entry.key === key)
    )
      assertAgree({
        get: () => doc.get(section, key),
        'section.get': () => doc.section(section).get(key),
        entry: () => entryThatCounts(doc, section, key).value,
        'section.toObject': () => doc.section(section).toObject()[key],
        toObject: () => doc.toObject()[section][key],
        typed: () => typedRead(doc, section, key, TEXT),
      });
    assertAgree({
      list: () => doc.list(section, key).values(),
      'section.list': () => doc.section(section).list(key).values(),
      typed: () => typedRead(doc, section, key, ITEMS),
    });
    assertAgree({
      set: after(String, (own) => own.set(section, key, value)),
      'section.set': after(String, (own) => own.section(section).set(key, value)),
      merge: after(String, (own) => own.merge({ [section]: { [key]: value } })),
      typed: after(String, (own) => typedWrite(own, section, key, TEXT, value)),
    });
    assertAgree({
      list: after(String, (own) => own.list(section, key).set(values)),
      merge: after(String, (own) => own.merge({ [section]: { [key]: values } })),
      typed: after(String, (own) => typedWrite(own, section, key, ITEMS, values)),
    });
    strictEqual(String(doc), text);
  });
}
