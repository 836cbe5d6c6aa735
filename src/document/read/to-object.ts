import { Kind } from '../../syntax/line.js';
import { ROOT, type Node } from '../../syntax/tree.js';
import type { Model } from '../model.js';
import { Refusal } from '../report/refusal.js';
import type { DocumentObject } from '../types.js';
import { budgetFor, expandedValue } from './interpolation.js';
import { decoded, rawValue } from './values.js';

type SectionObject = DocumentObject[string];

/** Sets an own property, even one named `__proto__`. */
export function put<T>(object: Record<string, T>, name: string, value: T): void {
  if (name === '__proto__')
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  else object[name] = value;
}

/** The document as plain objects. */
export function toObject(model: Model): DocumentObject {
  const { tree, names, lookup, dialect } = model;
  const { defaultSection, listsLowerCase } = dialect.syntax;
  const budget = budgetFor(model);
  const result: DocumentObject = {};
  const sectionSpelling = firstSpelling();
  let keySpelling = firstSpelling();
  const spellings = new Map<SectionObject, typeof keySpelling>();
  const respellsKeys = !dialect.caseSensitiveKeys && !listsLowerCase;
  const defaults: Node[] = [];

  function valueOf(entry: Node, section: string): SectionObject[string] {
    if (!lookup.isBlock(entry)) return expandedValue(model, entry, section, budget);
    const block: Record<string, string> = {};
    for (let child = tree.firstChild(entry); child; child = tree.nextSibling(child)) {
      const value = expandedValue(model, child, section);
      if (value !== null) put(block, decoded(model, child, tree.name(child)), value);
    }
    return block;
  }

  for (let header = ROOT; header; header = tree.nextSibling(header)) {
    const name = decoded(model, header, names.section(header));
    const folded = names.foldSection(name);
    const listed = listsLowerCase || dialect.caseSensitiveSections ? folded : sectionSpelling(folded, name);
    const known = Object.hasOwn(result, listed) ? result[listed] : undefined;
    if (known && dialect.duplicateSections === 'first') continue;
    const section = known && dialect.duplicateSections !== 'last' ? known : {};
    const isDefault = defaultSection !== undefined && folded === names.foldSection(defaultSection);
    if (respellsKeys) spellings.set(section, (keySpelling = spellings.get(section) ?? firstSpelling()));

    for (let entry = tree.firstChild(header); entry; entry = tree.nextSibling(entry)) {
      if (tree.kind(entry) !== Kind.Entry) continue;
      const key = names.key(entry);
      const property = decoded(model, entry, respellsKeys ? keySpelling(key.folded, key.text) : key.listed);
      if (dialect.duplicates === 'first' && Object.hasOwn(section, property)) continue;
      if (isDefault) defaults.push(entry);
      put(section, property, valueOf(entry, name));
    }
    if (header !== ROOT || Object.keys(section).length > 0) put(result, listed, section);
  }

  if (defaults.length === 0) return result;
  const inherited = defaults.filter((entry) => lookup.own(defaultSection ?? '', names.of(entry)) === entry);
  for (const [name, section] of Object.entries(result)) {
    for (const entry of name ? inherited : []) {
      const { listed } = names.key(entry);
      if (Object.hasOwn(section, listed)) continue;
      budget.left -= 4 + (tree.firstChild(entry) ? (rawValue(model, entry)?.length ?? 0) : 0);
      if (budget.left < 0)
        throw new Refusal('limit-exceeded', 'too many sections inherit too many keys; use get', entry);
      put(section, listed, valueOf(entry, name));
    }
  }
  return result;
}

/** Names that differ only in case are listed once, as they are first spelled. */
function firstSpelling(): (folded: string, name: string) => string {
  const spellings = new Map<string, string>();
  return (folded, name) => spellings.get(folded) ?? (spellings.set(folded, name), name);
}
