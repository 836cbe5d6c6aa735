// The law Reversible: what is done, saved and then undone leaves every value and every comment as it was.
import { deepStrictEqual, ok } from 'node:assert';
import { IniError, parse, tokenize } from '../../src/index.ts';
import { orRefusal } from './or-refusal.js';

const isPlainList = (doc, { section, key }) => Array.isArray(orRefusal(() => doc.list(section, key).values()));

/** Pairs of an edit and the one that undoes it. Each gets a section and a key that the file has, and one of that key's items. */
export const ROUND_TRIPS = {
  commentOut: [
    (doc, at) => doc.commentOut(at.section, at.key),
    (doc, at) => doc.uncomment(at.section, at.key, { all: at.isRepeated }),
  ],
  commentOutSection: [(doc, at) => doc.section(at.section).commentOut(), (doc, at) => doc.uncommentSection(at.section)],
  commentOutItem: [
    (doc, at) => at.item !== undefined && doc.list(at.section, at.key).commentOut(at.item),
    (doc, at) => doc.list(at.section, at.key).uncomment(at.item),
  ],
  addKey: [(doc, at) => doc.set(at.section, 'fresh', 'v'), (doc, at) => doc.delete(at.section, 'fresh')],
  addItem: [
    (doc, at) => at.item !== undefined && doc.list(at.section, at.key).add('fresh'),
    (doc, at) => doc.list(at.section, at.key).remove('fresh'),
  ],
  addSection: [
    (doc, at) => doc.set(at.absent, at.key, 'v') && doc.section(at.absent),
    (doc, at) => doc.deleteSection(at.absent),
  ],
};

/** Each section and key of a document, with the round trips that are about it. */
export function* tripsIn(doc) {
  const disabled = [...doc.walk()].flatMap((node) => node.disabled?.section ?? []);
  for (const absent of new Set(['fresh', ...disabled]))
    if (!doc.section(absent)) yield ['addSection', { absent, key: doc.has(absent, 'k') ? 'fresh' : 'k' }];
  for (const section of new Set([doc.root, ...doc.sections()].map(({ name }) => name))) {
    if (section && doc.sections(section).length === 1) yield ['commentOutSection', { section }];
    if (section) yield ['addKey', { section }];
    for (const key of new Set(
      (section ? doc.sections(section) : [doc.root]).flatMap((one) => one.entries().map((entry) => entry.key)),
    )) {
      const at = { section, key, isRepeated: orRefusal(() => doc.getAll(section, key)).length > 1 };
      yield ['commentOut', at];
      const items = isPlainList(doc, at) ? doc.list(section, key).values() : [];
      if (items.length < 2) continue;
      const item = items.findLast((one) => one && items.indexOf(one) === items.lastIndexOf(one));
      for (const name of ['commentOutItem', 'addItem']) yield [name, { ...at, item }];
    }
  }
}

/** A remark that the reader takes for part of a value comes back above its line, as a comment. */
const REMARK = /(?:^|[ \t]+)[#;](?:[ \t].*)?$|(?<=^(?:\d+|true|false|yes|no|on|off))(?:\s*#|\s+;).*/gim;

function valuesOf(doc, { section, key, item }) {
  const bare = (value) => value?.replace(REMARK, '');
  return [doc.root, ...doc.sections()].map((one) => ({
    name: one.name,
    // A list may have changed its layout, and is compared by its items.
    entries: one
      .entries()
      .flatMap((entry) =>
        item !== undefined && one.name === section && entry.key === key
          ? []
          : [[doc.dialect.caseSensitiveKeys ? entry.key : entry.key.toLowerCase(), bare(entry.toTree().value)]],
      )
      // Of two commented-out lines that say the same, either may come back.
      .sort(([a], [b]) => a.localeCompare(b)),
    items: item !== undefined && one.name === section ? doc.list(section, key).values().map(bare) : undefined,
  }));
}

function commentsOf(doc) {
  const text = String(doc);
  return [...tokenize(text, { dialect: doc.dialect })]
    .filter(({ kind }) => kind === 'comment')
    .map(({ start, end }) => text.slice(start, end).trim());
}

/** Makes one round trip, with a fresh parse in the middle. Gives `'done'`, `'refused'`, or `undefined` if there was nothing to do. */
export function checkRoundTrip(text, dialect, name, at) {
  const [make, undo] = ROUND_TRIPS[name];
  const [before, doc] = [parse(text, { dialect }), parse(text, { dialect })];
  const made = orRefusal(() => make(doc, at));
  if (made instanceof IniError) return 'refused';
  if (!made) return undefined;
  const saved = parse(String(doc), { dialect });
  if (orRefusal(() => undo(saved, at)) instanceof IniError) return 'refused';

  const where = `${name} of ${JSON.stringify(at)}`;
  const [old, now] = [before, saved].map((one) => valuesOf(one, at));
  // With `all`, the lines of a repeated key that were comments before come back too, as the caller asked.
  const countIn = (one) => one.sections().flatMap((section) => section.entries()).length + one.root.entries().length;
  const hadTwins = at.isRepeated && name === 'commentOut' && countIn(saved) > countIn(before);
  if (hadTwins) return 'refused';
  deepStrictEqual(now, old, `${where} changes a value`);
  // Of two commented-out lines that say the same, either may come back.
  const wordsOf = (comment) =>
    comment
      .slice(1)
      .trim()
      .toLowerCase()
      .replace(/\s*=\s*/, '=');
  const left = commentsOf(saved).map(wordsOf);
  for (const comment of commentsOf(before).map(wordsOf)) {
    ok(left.includes(comment), `${where} loses ${comment}`);
    left.splice(left.indexOf(comment), 1);
  }
  for (const comment of left)
    ok(
      text
        .toLowerCase()
        .replace(/[ \t]*=[ \t]*/g, '=')
        .includes(comment.replace(/[ \t]*=[ \t]*/g, '=')),
      `${where} adds ${comment}`,
    );
  return 'done';
}
