// Lists the sections, keys and comments that another document or a plain object brings to a document.
import { Kind } from '../../syntax/line.js';
import { groupBy, joinLists } from '../../syntax/list-diff.js';
import { childrenOf, headerOf } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { entriesOf } from '../edit/entry-edits.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import type { Key, Value } from '../model/types.js';
import { rawValue, storedValue } from '../model/values.js';
import { requireDecodable } from '../report/decodable.js';
import { exampleNear, quoteOf } from '../splice/style.js';
import { quoteOfAll } from '../unknown/habits.js';
import { expandedValue, interpolationIn } from '../value/interpolation.js';
import { newValueOf, type NewValue } from '../value/spelling.js';
import { copyComments, copySectionComments, type WhichComments } from './copy-comments.js';

/** A key, with a value for each of its repeats. */
export interface IncomingKey {
  readonly key: Key;
  readonly values: readonly NewValue[];
  /** Whether it came as an array, whose values are the items of a list where the tool splits this key. */
  readonly isArray?: boolean;
  /** For each repeat, what gives its comments to the entry that it has become. */
  readonly annotations: readonly ((entry: Row, which: WhichComments) => void)[];
}

/** One occurrence of a section. */
export interface IncomingSection {
  readonly name: string;
  readonly keys: readonly IncomingKey[];
  /** Gives a section the comments under the last key of this one, and a new section also those above it. */
  readonly annotate?: (header: Row, isNew: boolean) => void;
}

/** The sections of an object like that of `toObject`. */
export function sectionsOfObject(object: object): IncomingSection[] {
  const entriesIn = (value: unknown): [string, unknown][] => {
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new Refusal(
        'invalid-argument',
        "expected a document, or an object of sections such as { server: { port: 80 } }, with '' for the keys before any header",
      );
    return Object.entries(value as object).filter(([, part]) => part !== undefined);
  };
  const repeatsIn = (value: unknown): unknown[] => (Array.isArray(value) ? value.flat(0) : [value]);
  const incoming = (key: Key, values: unknown[]): IncomingKey => ({
    key,
    values: values.map((value) => newValueOf(value as Value)),
    annotations: [],
  });
  const keysOf = (section: unknown): IncomingKey[] =>
    joinLists(entriesIn(section), ([key, value]) =>
      typeof value === 'object' && value && !Array.isArray(value)
        ? entriesIn(value).map(([child, part]) => incoming([key, child], [part]))
        : [{ ...incoming(key, repeatsIn(value)), isArray: Array.isArray(value) }],
    );
  return joinLists(entriesIn(object), ([name, value]) =>
    repeatsIn(value).map((section) => ({ name, keys: keysOf(section) })),
  );
}

/** The sections of `from` with the keys that its reader uses, as values for `model`. */
export function sectionsOfDocument(from: Model, model: Model): IncomingSection[] {
  const { tree, names, lookup } = from;
  const quotesAll = quoteOfAll(model, exampleNear(model, Kind.Entry, ROOT, ROOT)) !== '';
  const valueOf = (entry: Row): NewValue => {
    const section = names.section(headerOf(tree, entry));
    if (!areReadAlike(from, section, model, section)) {
      const text = expandedValue(from, entry, section);
      return { text, spelling: text?.startsWith('\n') ? text : undefined };
    }
    if (quotesAll && !quoteOf(from, rawValue(from, entry))) return { text: storedValue(from, entry) };
    // Between files of one reader, a value keeps its references and its spelling, such as PHP's constants.
    const text = requireDecodable(from, entry, storedValue(from, entry));
    return { text, isEscaped: true, spelling: rawValue(from, entry) ?? undefined };
  };
  const incoming = (key: Key, rows: readonly Row[]): IncomingKey => ({
    key,
    values: rows.map(valueOf),
    annotations: rows.map((row) => (entry, which) => copyComments(from, row, model, entry, which)),
  });
  const keepsRepeats = from.dialect.duplicates === 'last' && model.dialect.duplicates === 'last';
  const keysOf = (header: Row): IncomingKey[] =>
    [...groupBy(entriesOf(from, header), (entry) => names.folded(entry)).values()].flatMap((rows) => {
      const key = names.of(rows[0] ?? NONE);
      const used = lookup.own(names.section(header), key);
      if (lookup.isBlock(used) && rows.includes(used))
        return childrenOf(tree, used).map((child) => incoming([key, names.of(child)], [child]));
      if (keepsRepeats && !lookup.isBlock(used) && !lookup.spansHeaders(names.section(header)))
        return [incoming(key, rows)];
      return rows.includes(used)
        ? [incoming(key, keepsRepeats ? lookup.ownAll(names.section(header), key) : [used])]
        : [];
    });
  const counts = (header: Row): boolean =>
    /first|last/.test(from.dialect.duplicateSections)
      ? lookup.target(names.section(header)) === header
      : from.dialect.duplicateSections === 'merge' ||
        lookup.lastNamesake(names.section(header)) === header ||
        names.section(header) === from.dialect.defaultSection;
  return childrenOf(tree, FILE)
    .filter(counts)
    .map((header) => ({
      name: names.section(header),
      keys: keysOf(header),
      annotate: (added, isNew) => copySectionComments(from, header, model, added, isNew),
    }));
}

/** Whether a value means in one section what it means in the other, as it is written. */
function areReadAlike(from: Model, theirs: string, model: Model, ours: string): boolean {
  const [own, other] = [model.dialect.naming.rulesIn?.(ours), from.dialect.naming.rulesIn?.(theirs)];
  if (
    interpolationIn(from, theirs) !== interpolationIn(model, ours) ||
    own?.escapes !== other?.escapes ||
    own?.remark !== other?.remark
  )
    return false;
  // A tool with escapes of its own reads its section alike in each file that it looks into.
  return from.dialect.reader === model.dialect.reader || own?.escapes !== undefined;
}
