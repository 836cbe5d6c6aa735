// Turns a document into plain objects.
import { Kind } from '../../syntax/line.js';
import { ROOT, type Row } from '../../syntax/row-format.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import type { DocumentObject } from '../types.js';
import { type Budget, budgetFor, expandedValue } from './interpolation.js';
import { rawValue, requireDecodable, storedValue } from './values.js';

type SectionObject = DocumentObject[string];

/** Sets an own property, even one named `__proto__`. */
function put<T>(object: Record<string, T>, name: string, value: T): T {
  if (name === '__proto__')
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  else object[name] = value;
  return value;
}

/** The document as plain objects. It goes line by line, which spares most files the tree's links. */
export function toObject(model: Model): DocumentObject {
  const { tree, names, dialect } = model;
  const { defaultSection } = dialect;
  const { listsLowerCase, scopeOf } = dialect.naming;
  const budget = budgetFor(model);
  const result: DocumentObject = {};
  const isPlain = !model.input.hasStrays && dialect.interpolation === 'none' && !scopeOf;
  const keepsFirst = dialect.duplicates === 'first';
  // Names that differ only in case are listed once, as they are first spelled.
  const spellings =
    listsLowerCase || (dialect.caseSensitiveKeys && dialect.caseSensitiveSections)
      ? undefined
      : new Map<string, string>();
  const spell = (folded: string, name: string): string =>
    spellings?.get(folded) ?? (spellings?.set(folded, name) ? name : folded);

  const usedFor = (entry: Row): Row => (scopeOf ? model.lookup.own(name, names.of(entry)) || entry : entry);

  let name = '';
  let listed = '';
  let section: SectionObject | undefined;
  for (let row = ROOT; row; row = tree.next(row)) {
    const kind = tree.kind(row);
    if (kind === Kind.Header && row !== ROOT) {
      name = requireDecodable(model, row, names.section(row));
      listed = spell(names.foldSection(name), name);
      const known = Object.hasOwn(result, listed) ? result[listed] : undefined;
      if (!known || dialect.duplicateSections === 'last') section = put(result, listed, {});
      else section = dialect.duplicateSections === 'first' ? {} : known;
    } else if (kind === Kind.Entry) {
      const key = names.key(row);
      const property = spellings ? spell(`${listed}\n${key.folded}`, key.text) : key.listed;
      section ??= put(result, '', {});
      if (keepsFirst && Object.hasOwn(section, property)) continue;
      if (isPlain && !tree.firstChild(row))
        put(section, property, model.isVerbatim ? tree.raw(row) : storedValue(model, row));
      else put(section, requireDecodable(model, row, property), valueOf(model, usedFor(row), name, budget));
    }
  }
  if (defaultSection !== null && (!dialect.caseSensitiveSections || Object.hasOwn(result, defaultSection)))
    inherit(model, result, defaultSection, budget);
  return result;
}

function valueOf(model: Model, entry: Row, section: string, budget: Budget): SectionObject[string] {
  const { tree, lookup } = model;
  if (!lookup.isBlock(entry)) return expandedValue(model, entry, section, budget);
  const block: Record<string, string> = {};
  for (let child = tree.firstChild(entry); child; child = tree.nextSibling(child)) {
    const value = expandedValue(model, child, section);
    if (value !== null) put(block, requireDecodable(model, child, tree.name(child)), value);
  }
  return block;
}

function inherit(model: Model, result: DocumentObject, defaultSection: string, budget: Budget): void {
  const { tree, names, lookup } = model;
  const inherited = lookup.defaults().filter((entry) => lookup.own(defaultSection, names.of(entry)) === entry);
  for (const [name, section] of Object.entries(result)) {
    for (const entry of name ? inherited : []) {
      const { listed } = names.key(entry);
      if (Object.hasOwn(section, listed)) continue;
      budget.left -= 4 + (tree.firstChild(entry) ? (rawValue(model, entry)?.length ?? 0) : 0);
      if (budget.left < 0)
        throw new Refusal('limit-exceeded', 'too many sections inherit too many keys; use get', entry);
      put(section, listed, valueOf(model, entry, name, budget));
    }
  }
}
