// Keeps an edit from breaking the references that a tool fills in itself, such as tox's `{[base]deps}`.
import { Kind } from '../../syntax/line.js';
import { childrenOf } from '../../syntax/navigate.js';
import { FILE, type Row } from '../../syntax/row-format.js';
import { basesOf } from '../model/bases.js';
import type { Model } from '../model/model.js';
import { isReferredTo } from '../model/references.js';
import { Refusal } from '../model/refusal.js';
import { rawValue } from '../model/values.js';
import { withoutDroppedRemarks } from './remarks.js';
import type { KeyContext } from './tool-text.js';

/** The keys that the tool's own references in a value name. */
export function toolReferencesIn(model: Model, entry: Row): KeyContext[] {
  const own = model.names.section(model.tree.parent(entry));
  const rules = model.dialect.naming.rulesIn?.(own);
  if (!rules?.references) return [];
  const value = withoutDroppedRemarks(rawValue(model, entry) ?? '', rules);
  return [...value.matchAll(rules.references.pattern)].map(([, section = own, key = '']) => ({ section, key }));
}

/** Whether a reference finds a value. Another spelling of its key will not do. */
export function isResolved(model: Model, { section, key }: KeyContext): boolean {
  const { lookup, names } = model;
  const { listed } = names.readKey(key, section);
  return [section, ...basesOf(model, section)].some((place) =>
    lookup.ownAll(lookup.origin(place, key), key).some((entry) => names.key(entry).listed === listed),
  );
}

/** Refuses the loss of a key that such a reference still names. */
export function checkToolReferencesTo(model: Model, section: string, key: string): void {
  const { tree, names, lookup, dialect } = model;
  if (!dialect.naming.rulesIn || !isReferredTo(model, key)) return;
  const heldIt = (place: string): boolean =>
    place === section || [place, section].every((one) => lookup.spansHeaders(one));
  const isBroken = (named: KeyContext): boolean =>
    names.readKey(named.key, named.section).listed === names.readKey(key, section).listed &&
    [named.section, ...basesOf(model, named.section)].some(heldIt) &&
    !isResolved(model, named);
  const entry = model.rows.find((row) => tree.kind(row) === Kind.Entry && toolReferencesIn(model, row).some(isBroken));
  if (entry)
    throw new Refusal('invalid-interpolation', 'the value on this line refers to that key; change it first', entry);
}

/** Refuses the loss of a section that another one names as its base, as PlatformIO's `extends` does. */
export function checkBaseIsNotNamed(model: Model, lost: string): void {
  const { tree, names, lookup, dialect } = model;
  const { rulesIn } = dialect.naming;
  if (!rulesIn?.table.some(([, rules]) => rules.inherits) || lookup.hasSection(lost)) return;
  const usualBasesOf = (section: string): string[] =>
    rulesIn(section)?.bases?.(section, { get: () => undefined, sectionsAbove: () => [] }) ?? [];
  const header = childrenOf(tree, FILE).find((other) => {
    const section = names.section(other);
    return basesOf(model, section).includes(lost) && !usualBasesOf(section).includes(lost);
  });
  if (header) throw new Refusal('unsupported', 'this section is based on that one; change it first', header);
}
