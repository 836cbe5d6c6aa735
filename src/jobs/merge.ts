// Merges another document, or a plain object, into a document.
import { bottomOf } from '../core/comments/owners.js';
import { hasValueAlready } from '../core/edit/change-value.js';
import { moveEntry } from '../core/edit/entry-edits.js';
import { appendKey, setAll, setKey } from '../core/edit/key-edits.js';
import { addSection, addSectionForKey } from '../core/edit/section-edits.js';
import { about, duplicateKey, NONE, type Key, type Model, type Place, type Row } from '../core/model/index.js';
import { addingUpIn, countingRepeats, isItemLine } from '../core/model/several-things.js';
import { refuseLookalike, refuseSeveralSections } from '../core/model/several-things.js';
import type { NewValue } from '../core/value/spelling.js';
import { isListOfRepeats } from '../lists/choose-format.js';
import { hasItems, repeatsCount, writeItems } from '../lists/list-edits.js';
import { resolveList, type StoredList } from '../lists/read-list.js';
import { refuseUnknownSeparator } from '../lists/unknown-separator.js';
import { areSeparateSections } from '../syntax/dialect/index.js';
import { groupBy } from '../syntax/list-diff.js';
import { WhichComments } from './copy-comments.js';
import { sectionsOfDocument, type IncomingKey, type IncomingSection } from './incoming.js';
import { mergeIncludes } from './merge-includes.js';
import { removeStaleTokens, withoutForeignSet } from './merge-key-sets.js';

/** Merges a whole document, whose includes come along. */
export function mergeDocument(model: Model, other: Model, replaces: boolean): void {
  const { size: firstNewRow, revision } = model;
  mergeSections(model, sectionsOfDocument(other, model), replaces);
  if (model.revision !== revision) model.hooks.afterMerge?.(model, other);
  mergeIncludes(other, model, firstNewRow);
}

/** Adds what `sections` have and the document lacks. With `replaces`, the keys that both have get their values. */
export function mergeSections(model: Model, sections: readonly IncomingSection[], replaces: boolean): void {
  const underOwnName = (section: IncomingSection): IncomingSection =>
    model.rules.sectionIdentity && model.lookup.namesake(section.name)
      ? { ...section, name: model.names.ofHeader(model.lookup.namesake(section.name)) }
      : section;
  // All is decided first, since a key that one section brings may count in another. Defaults go first for that reason too.
  const lacking = ({ place, keys }: Plan): IncomingKey[] =>
    withoutForeignSet(model, place, keys).filter((incoming) => !isTaken(model, place, incoming.key));
  const plans = [...groupBy(sections.map(underOwnName), (section) => model.names.foldSection(section.name)).values()]
    .flatMap((repeats) => placesFor(model, repeats))
    .sort((a, b) => Number(b.place === model.rules.defaultSection) - Number(a.place === model.rules.defaultSection))
    .map((plan) => (replaces ? plan : { ...plan, keys: lacking(plan) }));

  const merged = plans.flatMap(({ section, place: planned, keys }) => {
    refuseLookalike(model, section.name);
    const isNew = typeof planned === 'string' ? !model.lookup.hasSection(planned) : !planned;
    const add = planned === NONE ? addSection : addSectionForKey;
    const header = isNew ? about([section.name], () => add(model, section.name)) : NONE;
    const place = planned === NONE ? header : planned;
    if (replaces) removeStaleTokens(model, place, keys);
    const plain = keys.filter((key) =>
      about([section.name, ...[key.key].flat()], () => {
        const list = listFor(model, place, key);
        if (!list) mergeKey(model, place, key, isNew);
        else if (list.entries.length === 0 || !hasItems(list, key.values)) writeItems(model, list, key.values);
        return !list;
      }),
    );
    section.annotate?.(header || model.lookup.target(place), isNew);
    return plain.map((key) => ({ place, ...key }));
  });
  for (const { place, key, values } of merged) checkMerged(model, place, key, values);
}

function isTaken(model: Model, place: Place, key: Key): boolean {
  const parent = typeof key === 'string' ? NONE : model.lookup.find(place, key[0]);
  return model.lookup.find(place, key) !== NONE || (parent !== NONE && !model.lookup.isBlock(parent));
}

/** Where keys go: into the section of a name, into one of its repeats, or for `NONE` into a new repeat. */
interface Plan {
  readonly section: IncomingSection;
  readonly place: Place;
  readonly keys: readonly IncomingKey[];
}

function placesFor(model: Model, repeats: readonly IncomingSection[]): Plan[] {
  const [section] = repeats;
  if (!section) return [];
  if (areSeparateThings(model, section, repeats)) {
    const headers = matchRepeats(model, repeats, model.lookup.headers(section.name));
    return repeats.map((repeat, index) => ({ section: repeat, place: headers[index] ?? NONE, keys: repeat.keys }));
  }
  const all = repeats.flatMap((section) => section.keys);
  const byKey = groupBy(all, (incoming) => foldedKey(model, incoming.key, section.name));
  const keys = [...byKey.values()].flatMap(
    model.rules.duplicates === 'last' ? joinRepeats : (parts) => parts.slice(-1),
  );
  const annotate = (header: Row, isNew: boolean): void => repeats.forEach((repeat) => repeat.annotate?.(header, isNew));
  return [{ section: { ...section, annotate }, place: section.name, keys }];
}

/** For each incoming repeat of a section, the one among `headers` with the same identifying key, or `NONE`. */
export function matchRepeats(model: Model, repeats: readonly IncomingSection[], headers: readonly Row[]): Row[] {
  // For each identifying key, the sections here by its value, last first. The n-th of a value pairs with the n-th.
  const unmatched = new Map<string, Map<string | null | undefined, Row[]>>();
  const taken = new Set<Row | undefined>();
  // With a key of its own, one repeat could take the section of another at the next merge.
  const shared = model.rules.noWinner ? firstKeyInEach(repeats) : undefined;
  return repeats.map((section) => {
    const id =
      model.rules.identifiedBy?.(section.name) ?? foldedKey(model, shared ?? section.keys[0]?.key ?? '', section.name);
    const valueIn = (header: Row): string | null | undefined =>
      model.lookup.own(header, id) ? model.storedValue(model.lookup.own(header, id)) : undefined;
    if (!unmatched.has(id)) unmatched.set(id, groupBy(headers.toReversed(), valueIn));
    const idKey = section.keys.find((incoming) => foldedKey(model, incoming.key, section.name) === id);
    const waiting = unmatched.get(id)?.get(idKey?.values.at(-1)?.text) ?? [];
    while (taken.has(waiting.at(-1))) waiting.pop();
    const header = waiting.pop() ?? NONE;
    taken.add(header);
    return header;
  });
}

/** The first key of the first repeat, if every repeat has it. */
function firstKeyInEach(repeats: readonly IncomingSection[]): Key | undefined {
  const first = repeats[0]?.keys[0]?.key;
  return repeats.every(({ keys }) => keys.some(({ key }) => key === first)) ? first : undefined;
}

/** One text for all the spellings of a key. */
export function foldedKey(model: Model, key: Key, section: string): string {
  if (typeof key === 'string') return model.names.foldKey(key, section);
  return `${model.names.foldKey(key[0], section)}\n${key[1]}`;
}

function joinRepeats(parts: readonly IncomingKey[]): IncomingKey[] {
  const values = parts.flatMap((part) => part.values);
  const all = { values, annotations: parts.flatMap((part) => part.annotations) };
  return parts.slice(0, 1).map((first) => ({ ...first, ...all }));
}

/** Whether the repeats of a section are things of their own, as WireGuard's peers are, and not parts of one. */
function areSeparateThings(model: Model, section: IncomingSection, repeats: readonly IncomingSection[]): boolean {
  if (model.rules.duplicateSections !== 'merge') return false;
  const id = model.rules.identifiedBy?.(section.name);
  const isId = (incoming: IncomingKey): boolean => foldedKey(model, incoming.key, section.name) === id;
  if (id !== undefined && (repeats.length > 1 || section.keys.some(isId))) return true;
  // Without the key that tells them apart, what is merged may be meant for any of them.
  if (id !== undefined) refuseSeveralSections(model, section.name);
  if (areSeparateSections(model.rules, section.name))
    return repeats.length > 1 || model.lookup.headers(section.name).length > 1;
  // Where the reader is unknown, it is a sign that each repeat has the same first key.
  const first = section.keys[0]?.key;
  if (!model.rules.noWinner || typeof first !== 'string') return false;
  const isInEach = repeats.length > 1 && firstKeyInEach(repeats) !== undefined;
  return isInEach || model.lookup.headers(section.name).filter((header) => model.lookup.own(header, first)).length > 1;
}

/** The list that an array is for, unless plain repeats give the reader all its values. */
export function listFor(model: Model, place: Place, incoming: IncomingKey): StoredList | undefined {
  if (!incoming.isArray) return undefined;
  const where = { place, key: incoming.key, options: {} };
  const needsSuffix = model.rules.listSuffix !== undefined && !addingUpIn(model, place, incoming.key);
  const rows = model.lookup.findAll(place, incoming.key);
  const isRepeats = isListOfRepeats(model, where, rows);
  if (isRepeats && incoming.values.length > 1) refuseUnknownSeparator(model, resolveList(model, where));
  return isRepeats && repeatsCount(model.rules) && !needsSuffix ? undefined : resolveList(model, where);
}

function mergeKey(model: Model, place: Place, incoming: IncomingKey, isNewSection: boolean): void {
  model.hooks.checkHeader?.(model, model.lookup.target(place));
  const { revision } = model;
  const [only] = incoming.values;
  const rows = model.lookup.ownAll(place, incoming.key);
  const addsUp = addingUpIn(model, place, incoming.key);
  const isSeveral = (addsUp ? countingRepeats(model, rows) : rows).length > 1;
  const mayAddUp = addsUp || (repeatsCount(model.rules) && !model.rules.listSuffix);
  const isList = isSeveral ? mayAddUp : rows.some((row) => isItemLine(model, row));
  if (!only || incoming.values.length > 1) setAll(model, place, incoming.key, incoming.values);
  else if (!isList) setKey(model, place, incoming.key, only);
  else {
    // To change one of the repeats would lose an item that nobody named.
    const counting = [...countingRepeats(model, rows), ...rows.slice(-1)];
    const same = counting.findLast((row) => model.storedValue(row) === only.text);
    if (!same) appendKey(model, place, incoming.key, only);
    else if (!addsUp) moveEntry(model, same, bottomOf(model, rows.at(-1) ?? same));
  }
  const which = isNewSection ? WhichComments.All : WhichComments.Own;
  if (rows.length === 0)
    model.lookup.ownAll(place, incoming.key).forEach((entry, index) => incoming.annotations[index]?.(entry, which));
  else if (model.revision !== revision)
    incoming.annotations.at(-1)?.(model.lookup.own(place, incoming.key), WhichComments.Inner);
}

/** Refuses a merge after which a key does not read as it came, as when two incoming names are one to the reader. */
function checkMerged(model: Model, place: Place, key: Key, values: readonly NewValue[]): void {
  const wanted = values.at(model.rules.duplicates === 'first' ? 0 : -1);
  const rows = addingUpIn(model, place, key) ? model.lookup.ownAll(place, key) : [];
  const holds = (row: Row): boolean =>
    !wanted || (row !== NONE && hasValueAlready(model, row, place, { ...wanted, spelling: undefined }));
  const counting = model.lookup.find(place, key);
  if (holds(counting) || rows.some(holds)) return;
  throw duplicateKey(`what is merged has two values for this key, and ${model.rules.reader} takes one`, counting);
}
