// Lists the sections, keys and comments that another document or a plain object brings to a document.
import type { Key, Model, Reference, Row, Value } from '../core/model/index.js';
import { FILE, Kind, NONE, ROOT, tailOf, wrongArgument } from '../core/model/index.js';
import { refusalsAsErrors } from '../core/report/as-errors.js';
import { refuseDoubtfulRead, requireDecodable } from '../core/report/doubtful-reads.js';
import { isLineClosed } from '../core/splice/refuse-unreadable.js';
import { eolNear, exampleNear, quoteOf } from '../core/splice/style.js';
import { expandedValue } from '../core/value/read-value.js';
import { newValueOf, TextForm, type NewValue } from '../core/value/spelling.js';
import { listRuleOf } from '../syntax/dialect/index.js';
import { groupBy, joinLists } from '../syntax/list-diff.js';
import { copyComments, copyMissingComments, copySectionComments, type WhichComments } from './copy-comments.js';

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
    // A node, or a document of another copy of this library, would pass for an empty object.
    const isNode = 'kind' in Object(value) && !Object.hasOwn(value as object, 'kind');
    const objects =
      "an object of sections such as { server: { port: 80 } }, with '' for the keys before the first header";
    if (Object.prototype.toString.call(value) !== '[object Object]' || isNode)
      throw wrongArgument(`expected a document, a section, or ${objects}`);
    return Object.entries(value as object).filter(([, part]) => part !== undefined);
  };
  const repeatsIn = (value: unknown): unknown[] => (Array.isArray(value) ? value.flat(0) : [value]);
  const valuesOf = (values: unknown[]): NewValue[] => values.map((value) => newValueOf(value as Value));
  function keysOf([key, value]: [string, unknown]): IncomingKey[] {
    const isArray = Array.isArray(value);
    if (typeof value !== 'object' || !value || isArray)
      return [{ key, values: valuesOf(repeatsIn(value)), annotations: [], isArray }];
    return entriesIn(value).map(([child, part]) => ({ key: [key, child], values: valuesOf([part]), annotations: [] }));
  }
  return joinLists(entriesIn(object), ([name, value]) =>
    repeatsIn(value).map((section) => ({ name, keys: joinLists(entriesIn(section), keysOf) })),
  );
}

/** The sections of `from` with the keys that its reader uses, as values for `model`. */
export function sectionsOfDocument(from: Model, model: Model): IncomingSection[] {
  const { duplicateSections, defaultSection } = from.rules;
  return from.childrenOf(FILE).flatMap((header) => {
    const name = from.names.ofHeader(header);
    const counts = /first|last/.test(duplicateSections)
      ? from.lookup.target(name) === header
      : duplicateSections === 'merge' || from.lookup.namesake(name) === header || name === defaultSection;
    return counts ? [sectionOf({ from, header, model, name, isAlone: false })] : [];
  });
}

/** One section of `from` under the name that it is to have in `model`, with what it needs of the rest of its file. */
export function sectionAlone(from: Model, header: Row, model: Model, name: string): IncomingSection {
  const move = { from, header, model, name, isAlone: true };
  const section = sectionOf(move);
  const inherited = from.lookup.defaults().flatMap((entry) => {
    const key = from.names.of(entry);
    if (from.parentOf(entry) === header || from.lookup.find(header, key) !== entry) return [];
    const own = model.lookup.own(name, key) || model.lookup.own(model.rules.defaultSection ?? name, key);
    const isHere = own && expandedValue(model, own, name) === expandedValue(from, entry, header);
    return isHere ? [] : keysOf(move, [entry]);
  });
  function annotate(target: Row, isNew: boolean): void {
    section.annotate?.(target, isNew);
    if (!isNew) copyMissingComments(from, header, model, target);
    for (const entry of from.lookup.entries(header)) {
      const merged = model.lookup.own(name, from.names.of(entry));
      if (merged) model.hooks.checkCopiedEntry?.(model, merged, from);
    }
  }
  return { name, keys: [...section.keys, ...inherited], annotate };
}

/** A section on its way from one document into another. */
interface Move {
  readonly from: Model;
  readonly header: Row;
  readonly model: Model;
  readonly name: string;
  /** Whether the other sections of its file stay behind. */
  readonly isAlone: boolean;
}

function sectionOf(move: Move): IncomingSection {
  const repeats = groupBy(move.from.lookup.entries(move.header), (entry) => move.from.names.folded(entry));
  return {
    name: move.name,
    keys: [...repeats.values()].flatMap((rows) => keysOf(move, rows)),
    annotate: (added, isNew) => copySectionComments(move.from, move.header, move.model, added, isNew),
  };
}

/** What the reader makes of the repeats of one key under one header. */
function keysOf(move: Move, rows: readonly Row[]): IncomingKey[] {
  const { names, lookup } = move.from;
  const incoming = (key: Key, entries: readonly Row[]): IncomingKey => ({
    key,
    values: entries.map((entry) => valueOf(move, entry)),
    annotations: entries.map((row) => (entry, which) => copyComments(move.from, row, move.model, entry, which)),
  });
  const key = names.of(rows[0] ?? NONE);
  const place = move.isAlone ? move.header : names.ofHeader(move.header);
  const used = lookup.own(place, key) || lookup.winner(rows);
  const keepsRepeats = move.from.rules.duplicates === 'last' && move.model.rules.duplicates === 'last';
  if (lookup.isBlock(used) && rows.includes(used))
    return move.from.childrenOf(used).map((child) => incoming([key, names.of(child)], [child]));
  if (keepsRepeats && !lookup.isBlock(used) && !lookup.spansHeaders(place)) return [incoming(key, rows)];
  return rows.includes(used) ? [incoming(key, keepsRepeats ? lookup.ownAll(place, key) : [used])] : [];
}

function valueOf({ from, header, model, name, isAlone }: Move, entry: Row): NewValue {
  refusalsAsErrors(from, entry, () => refuseDoubtfulRead(from, entry));
  const section = from.names.ofHeader(header);
  const isElsewhere = ({ target, scope }: Reference): boolean => scope !== header || from.parentOf(target) !== header;
  const losesReference =
    isAlone && from.hooks.interpolation?.referencesIn(from, from.storedValue(entry) ?? '', header).some(isElsewhere);
  if (losesReference || !areReadAlike(from, section, model, name)) {
    const text = expandedValue(from, entry, section);
    // A blank line between the items of a list means nothing, and not every reader can keep one.
    const isList = text?.includes('\n\n') && listRuleOf(model.rules, name, from.names.of(entry));
    const kept = text && isList && model.rules.strictIndent ? text.replace(/\n+/g, '\n') : text;
    return { text: kept, spelling: kept?.includes('\n') ? kept : undefined };
  }
  const quotesAll = model.hooks.quoteLike?.(model, exampleNear(model, Kind.Entry, ROOT, ROOT));
  if (quotesAll && !quoteOf(from, from.rawValue(entry))) return { text: from.storedValue(entry) };
  // Between files of one reader, a value keeps its references and its spelling, such as PHP's constants.
  const text = requireDecodable(from, entry, from.storedValue(entry));
  const spelling = needsItsRemark(from, entry) ? undefined : from.rawValue(entry);
  const isBroken = model.rules.continuation === 'backslash';
  const adapted = isBroken ? spelling?.replace(/\r?\n/g, eolNear(model, ROOT)) : spelling;
  return { text, form: TextForm.Stored, spelling: adapted ?? undefined };
}

/** Whether only the remark behind a value keeps it from going on in the next line, as after a final backslash. */
function needsItsRemark(model: Model, entry: Row): boolean {
  const line = model.lineOf(entry);
  const bare = { ...line, text: `${line.text.slice(0, line.valueEnd)}\n` };
  return tailOf(line).trim() !== '' && !isLineClosed(model, bare);
}

/** Whether a value means in one section what it means in the other, as it is written. */
function areReadAlike(from: Model, theirs: string, model: Model, ours: string): boolean {
  const [own, other] = [model.rulesIn(ours), from.rulesIn(theirs)];
  if (from.interpolationIn(theirs) !== model.interpolationIn(ours)) return false;
  if (own?.escapes !== other?.escapes || own?.remark !== other?.remark) return false;
  // A tool with escapes of its own reads its section alike in each file that it looks into.
  return from.rules.reader === model.rules.reader || own?.escapes !== undefined;
}
