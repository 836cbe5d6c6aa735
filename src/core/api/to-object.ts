// Turns a document into plain objects.
import { foldCase } from '../../syntax/dialect/fold-names.js';
import { areSeparateSections } from '../../syntax/dialect/repeats.js';
import { Kind } from '../../syntax/line.js';
import { groupBy } from '../../syntax/list-diff.js';
import { childrenOf } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/rows.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { addingUpAt, countingRepeats } from '../model/several-things.js';
import { refuseDoubtfulRead } from '../model/spans.js';
import { endsSection } from '../model/stray-keys.js';
import type { DocumentObject, ObjectWithArrays, SectionObject, SectionWithArrays } from '../model/types.js';
import { decodeValue, rawValue } from '../model/values.js';
import { requireDecodable } from '../report/decodable.js';
import { budgetFor, expandedValue, type Budget } from '../value/interpolation.js';

/** Sets an own property, even one named `__proto__`. */
function put<T>(object: Record<string, T>, name: string, value: NoInfer<T>): T {
  if (name === '__proto__')
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  else object[name] = value;
  return value;
}

/** The document as plain objects. It goes line by line, which spares most files the tree's links. */
export function toObject(model: Model): DocumentObject {
  const mayDoubt = model.hooks.doubtAboutReading ?? model.conflicts;
  const budget = budgetFor(model);
  const result: Record<string, SectionObject> = {};
  const mayAddUp = (model.rules.lists ?? model.rules.listSuffix) !== undefined;
  const repeatedKeys = new Map<string, { row: Row; holder: SectionObject; property: string }>();
  const separate = new Map<string, string>();
  const isPlain = !model.input.hasStrays && !model.interpolates && !model.rules.rulesIn && !model.rules.scopeOf;
  const keepsFirst = model.rules.duplicates === 'first';
  // Names that differ only in case are listed once, as they are first spelled.
  const spellings =
    model.rules.listsLowerCase || (model.rules.caseSensitiveKeys && model.rules.caseSensitiveSections)
      ? undefined
      : new Map<string, string>();
  const spell = (folded: string, name: string): string =>
    spellings?.get(folded) ?? (spellings?.set(folded, name) ? name : folded);

  const usedFor = (entry: Row): Row =>
    (hasRivals(model, name) && model.lookup.own(name, model.names.of(entry))) || entry;

  let isStray = false;
  let name = '';
  let listed = '';
  let section: SectionObject | undefined;
  for (let row = ROOT; row; row = model.nextStatement(row)) {
    const kind = model.kindOf(row);
    if (mayDoubt && !model.isPlain(row)) refuseDoubtfulRead(model, row);
    if (kind === Kind.Header && row !== ROOT) {
      isStray = false;
      name = requireDecodable(model, row, model.names.section(row));
      listed = spell(model.names.foldSection(name), name);
      const known = Object.hasOwn(result, listed) ? result[listed] : undefined;
      if (known && areSeparateSections(model.rules, name)) separate.set(listed, name);
      if (!known || model.rules.duplicateSections === 'last') section = put(result, listed, {});
      else section = model.rules.duplicateSections === 'first' ? {} : known;
    } else if (kind === Kind.Invalid && endsSection(model, model.rules, row)) {
      isStray = true;
    } else if (kind === Kind.Directive) {
      const unset = model.names.folded(row);
      if (section && unset) Reflect.deleteProperty(section, unset);
    } else if (kind === Kind.Entry && !isStray) {
      const key = model.names.key(row);
      const property = spellings ? spell(`${listed}\n${foldCase(model.rules, key.text)}`, key.text) : key.listed;
      section ??= put(result, '', {});
      if (keepsFirst && Object.hasOwn(section, property)) continue;
      if (mayAddUp && (model.rules.scopeOf || Object.hasOwn(section, property)))
        repeatedKeys.set(`${listed}\n${property}`, { row, holder: section, property });
      const raw = isPlain && !model.firstChild(row) ? model.rawOf(row) : undefined;
      if (raw !== undefined)
        put(section, property, !raw || model.isReadAsWritten(raw) ? raw : decodeValue(raw, model.rules));
      else put(section, requireDecodable(model, row, property), valueOf(model, usedFor(row), name, budget));
    }
  }
  if (
    model.rules.defaultSection !== null &&
    (!model.rules.caseSensitiveSections || Object.hasOwn(result, model.rules.defaultSection))
  )
    inherit(model, Object.entries(result), budget);
  for (const { row, holder, property } of repeatedKeys.values()) {
    const owner = model.sectionAt(row);
    if (addingUpAt(model, row))
      put(holder, property, valueOfRepeats(model, model.lookup.ownAll(owner, model.names.of(row)), owner, budget));
  }
  for (const [property, repeated] of separate) {
    const sections = model.lookup.headers(repeated).map((header) => sectionToObject(model, header, false, budget));
    put<unknown>(result, property, sections);
  }
  return result;
}

/** The document as plain objects, with an array for each repeated section and each repeated key. */
export function toObjectWithRepeats(model: Model): ObjectWithArrays {
  const budget = budgetFor(model);
  const result: ObjectWithArrays = {};
  const headers = childrenOf(model, FILE).filter((header) => header !== ROOT || model.lookup.entries(ROOT).length > 0);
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
    put(
      result,
      name,
      headers.map((header) => sectionToObject(model, header, false, budget)),
    );
  }
  return result;
}

/** The keys under one header and those that it inherits. With `arrays`, a repeated key is an array. */
export function sectionToObject(
  model: Model,
  header: Row,
  arrays: boolean,
  budget = budgetFor(model),
): SectionWithArrays {
  const name = model.names.section(header);
  const section: SectionWithArrays = {};
  // Each of a tool's spellings is listed, as `get` answers to each.
  const nameOf = (entry: Row): string | undefined =>
    arrays ? model.names.folded(entry) : foldCase(model.rules, model.names.of(entry), name);
  const place = model.lookup.widened(header);
  for (const own of groupBy(model.lookup.entries(header), nameOf).values()) {
    const [first = NONE] = own;
    const mayLose = model.rules.keyUnsetBy ?? (!arrays && hasRivals(model, name));
    const rows = mayLose ? model.lookup.ownAll(place, model.names.of(first)) : own;
    if (rows.length === 0) continue;
    const value = arrays
      ? oneOrAll(rows.map((entry) => valueOf(model, entry, name, budget)))
      : valueOfRepeats(model, rows, name, budget);
    put(section, requireDecodable(model, first, model.names.key(first).listed), value);
  }
  if (header !== ROOT) inherit(model, [[name, section]], budget);
  return section;
}

/** Whether another line than the last of its name may count for a key: one in another spelling, or under another header. */
function hasRivals({ rules: dialect }: Model, section: string): boolean {
  const rules = dialect.rulesIn?.(section);
  return (dialect.scopeOf ?? rules?.spelling ?? rules?.aliases ?? rules?.winner) !== undefined;
}

function oneOrAll<T>(items: T[]): T | T[] {
  const [first] = items;
  return items.length === 1 && first !== undefined ? first : items;
}

function listedName(model: Model, header: Row): string {
  const name = requireDecodable(model, header, model.names.section(header));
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
  const inherited = model.lookup
    .defaults()
    .filter((entry) => model.lookup.own(defaultSection, model.names.of(entry)) === entry);
  for (const [name, section] of sections) {
    for (const entry of name && model.lookup.inheritsDefaults(name) ? inherited : []) {
      const { listed } = model.names.key(entry);
      if (Object.hasOwn(section, listed)) continue;
      budget.left -= 4 + (model.firstChild(entry) ? (rawValue(model, entry)?.length ?? 0) : 0);
      if (budget.left < 0)
        throw new Refusal('limit-exceeded', 'too many sections inherit too many keys; use get', entry);
      put(section, listed, valueOf(model, entry, name, budget));
    }
  }
}
