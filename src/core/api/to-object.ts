// Turns a document into plain objects.
import { areSeparateSections, decodeValue, foldCase } from '../../syntax/dialect/index.js';
import { groupBy, joinLists } from '../../syntax/list-diff.js';
import { FILE, Kind, NONE, Refusal, ROOT, type Budget, type Model, type Place, type Row } from '../model/index.js';
import { addingUpAt, countingRepeats } from '../model/several-things.js';
import { endsSection } from '../model/stray-keys.js';
import type { DocumentObject, ObjectWithArrays, SectionObject, SectionWithArrays } from '../model/types.js';
import { refuseDoubtfulRead, requireDecodable } from '../report/doubtful-reads.js';
import { budgetFor, expandedValue } from '../value/read-value.js';

/** Sets an own property, even one named `__proto__`. */
function put<T>(object: Record<string, T>, name: string, value: NoInfer<T>): T {
  if (name === '__proto__')
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  else object[name] = value;
  return value;
}

/** The document as plain objects. It goes line by line, which spares most files the tree's links. */
export function toObject(model: Model): DocumentObject {
  const { rules, names } = model;
  const mayDoubt = model.hooks.doubtAboutReading ?? model.conflicts;
  const hasPlainNames = rules.listsLowerCase ?? (rules.caseSensitiveKeys && rules.caseSensitiveSections);
  const isPlain =
    hasPlainNames && !model.input.hasStrays && !model.hooks.interpolation && !rules.rulesIn && !rules.scopeOf;
  const lastLineWins = !rules.lists && !rules.listSuffix && rules.duplicates !== 'first';
  const budget = budgetFor(model);
  const result: Record<string, SectionObject> = {};
  /** The sections that cannot be read one line at a time. */
  const irregular = new Set<string>();
  let name = '';
  let section: SectionObject | undefined;
  for (let row = model.nextStatement(ROOT); row; row = model.nextStatement(row)) {
    const kind = model.kindOf(row);
    if (mayDoubt && !model.isPlain(row)) refuseDoubtfulRead(model, row);
    if (kind === Kind.Header) {
      name = listedName(model, hasPlainNames ? row : model.lookup.header(names.ofHeader(row), 'first'));
      if (Object.hasOwn(result, name)) irregular.add(name);
      section = put(result, name, {});
    } else if (kind === Kind.Entry) {
      const { listed } = names.key(row);
      section ??= put(result, '', {});
      if (!isPlain || (!lastLineWins && Object.hasOwn(section, listed))) irregular.add(name);
      else put(section, listed, plainValueOf(model, row, name, budget));
    } else if (kind !== Kind.Continuation) {
      irregular.add(name);
      // The keys under a broken header belong to no section, and so start none.
      if (endsSection(model, rules, row)) section = {};
    }
  }
  for (const one of irregular)
    if (Object.hasOwn(result, one)) put<unknown>(result, one, sectionsNamed(model, one, budget));
  if (rules.defaultSection !== null && (!rules.caseSensitiveSections || Object.hasOwn(result, rules.defaultSection)))
    inherit(model, Object.entries(result), budget);
  return result;
}

function plainValueOf(model: Model, entry: Row, section: string, budget: Budget): SectionObject[string] {
  if (model.firstChild(entry)) return valueOf(model, entry, section, budget);
  const raw = model.rawOf(entry);
  return raw && decodeValue(raw, model.rules);
}

/** The section of a name as the reader sees it, or an array if its repeats are separate things. */
function sectionsNamed(model: Model, name: string, budget: Budget): SectionWithArrays | SectionWithArrays[] {
  const places: Place[] = areSeparateSections(model.rules, name) ? model.lookup.headers(name) : [name];
  return oneOrAll(places.map((place) => sectionToObject(model, place, false, budget)));
}

/** The document as plain objects, with an array for each repeated section and each repeated key. */
export function toObjectWithRepeats(model: Model): ObjectWithArrays {
  const budget = budgetFor(model);
  const result: ObjectWithArrays = {};
  const headers = model.childrenOf(FILE).filter((header) => header !== ROOT || model.lookup.entries(ROOT).length > 0);
  for (const repeats of groupBy(headers, (header) => model.names.folded(header)).values()) {
    const [first = NONE] = repeats;
    const sections = repeats.map((header) => sectionToObject(model, header, true, budget));
    put(result, listedName(model, first), oneOrAll(sections));
  }
  return result;
}

/** The document as plain objects, in which the sections of these names are arrays, however many there are. */
export function toObjectWithArrays(model: Model, sections: readonly string[]): ObjectWithArrays {
  const budget = budgetFor(model);
  const result: ObjectWithArrays = toObject(model);
  for (const name of sections) {
    const headers = model.lookup.headers(name);
    const [first] = headers;
    // The caller's spelling wins, so that `result[name]` is always the array.
    if (first) Reflect.deleteProperty(result, listedName(model, first));
    const repeats = headers.map((header) => sectionToObject(model, header, false, budget));
    put(result, name, repeats);
  }
  return result;
}

/** The keys at a place and those that it inherits. With `arrays`, a repeated key is an array. */
export function sectionToObject(model: Model, place: Place, arrays: boolean, budget: Budget): SectionWithArrays {
  const { lookup, names } = model;
  const name = lookup.nameOf(place);
  const section: SectionWithArrays = {};
  const headers = lookup.spansHeaders(place) ? lookup.headers(name) : lookup.counting(place);
  // Each of a tool's spellings is listed, as `get` answers to each.
  const spellingOf = (entry: Row): string | undefined =>
    arrays ? names.folded(entry) : foldCase(model.rules, names.of(entry), name);
  const entries = joinLists(headers, (header) => lookup.entries(header));
  for (const [first = NONE] of groupBy(entries, spellingOf).values()) {
    const rows = lookup.ownAll(arrays ? place : lookup.widened(place), names.of(first));
    if (rows.length === 0) continue;
    const value = arrays
      ? oneOrAll(rows.map((entry) => valueOf(model, entry, name, budget)))
      : valueOfRepeats(model, rows, name, budget);
    put(section, requireDecodable(model, first, names.key(first).listed), value);
  }
  inherit(model, [[name, section]], budget);
  return section;
}

function oneOrAll<T>(items: T[]): T | T[] {
  return items.length === 1 ? (items[0] as T) : items;
}

function listedName(model: Model, header: Row): string {
  const name = requireDecodable(model, header, model.names.ofHeader(header));
  return model.rules.listsLowerCase ? model.names.foldSection(name) : name;
}

/** The value of a key with these lines: that of the one which wins, or an array if several count. */
function valueOfRepeats(model: Model, rows: readonly Row[], section: string, budget: Budget): SectionObject[string] {
  const counting = rows.length > 1 && addingUpAt(model, rows[0] ?? NONE) ? countingRepeats(model, rows) : [];
  if (counting.length > 1) return counting.map((row) => expandedValue(model, row, section, budget));
  return valueOf(model, model.lookup.winner(rows), section, budget);
}

function valueOf(model: Model, entry: Row, section: string, budget: Budget): SectionObject[string] {
  if (!model.lookup.isBlock(entry)) return expandedValue(model, entry, section, budget);
  const block: Record<string, string> = {};
  for (let child = model.firstChild(entry); child; child = model.nextSibling(child)) {
    const value = expandedValue(model, child, section);
    if (value !== null) put(block, requireDecodable(model, child, model.nameOf(child)), value);
  }
  return block;
}

function inherit(model: Model, sections: readonly [string, SectionWithArrays][], budget: Budget): void {
  const { defaultSection } = model.rules;
  if (defaultSection === null) return;
  const counts = (entry: Row): boolean => model.lookup.own(defaultSection, model.names.of(entry)) === entry;
  const inherited = model.lookup.defaults().filter(counts);
  for (const [name, section] of sections) {
    for (const entry of name && model.lookup.inheritsDefaults(name) ? inherited : []) {
      const { listed } = model.names.key(entry);
      if (Object.hasOwn(section, listed)) continue;
      budget.left -= 4 + (model.firstChild(entry) ? (model.rawValue(entry)?.length ?? 0) : 0);
      if (budget.left < 0)
        throw new Refusal('limit-exceeded', 'too many sections inherit too many keys; use get', entry);
      put(section, listed, valueOf(model, entry, name, budget));
    }
  }
}
