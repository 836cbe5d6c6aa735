// Finds the lists that a tool's own references join, since a line end in one changes how the other is parted.
import { REACH, type Hooks, type KeyContext, type ListKey, type Model, type Row } from '../../core/model/index.js';
import { interpolation } from '../../core/value/interpolation.js';
import { listRuleOf } from '../../syntax/dialect/index.js';
import { entriesReferringTo, keepsNamedThings } from './tool-references.js';

/** The hooks of tox, setuptools and PlatformIO, whose files have references of the parser and of the tool. */
export const withAllReferences: Hooks<Model> = {
  ...keepsNamedThings,
  interpolation,
  joinedLists: { filledIn, refersToOneLine, isJoinedOnOneLine, referringListWithLines },
};

function isJoinedOnOneLine(model: Model, where: ListKey, text: string): boolean {
  return refersToOneLine(model, where, text) || referringOneLiners(model, where).length > 0;
}

function referringListWithLines(model: Model, where: ListKey): Row | undefined {
  const section = model.lookup.nameOf(where.place);
  const isBroken = (entry: Row): boolean =>
    filledIn(model, section, model.rawValue(entry)?.trim() ?? '').includes('\n');
  return referringOneLiners(model, where).find(isBroken);
}

/** The entries that refer to a list, and have several items on their one line. */
function referringOneLiners(model: Model, where: ListKey): Row[] {
  const section = model.lookup.nameOf(where.place);
  const own = listRuleOf(model.rules, section, where.key)?.oneLine && model.lookup.own(where.place, where.key);
  if (!own) return [];
  const isMeant = (named: KeyContext): boolean => model.lookup.own(named.section, named.key) === own;
  const referring = entriesReferringTo(model, { section, key: model.names.of(own) }, isMeant);
  return referring.filter((entry) => hasSeveralOnOneLine(model, where, model.rawValue(entry) ?? ''));
}

function refersToOneLine(model: Model, where: ListKey, text: string): boolean {
  const section = model.lookup.nameOf(where.place);
  const { references } = model.rulesIn(section) ?? {};
  const found = (references && text.match(references.pattern)) ?? [];
  return found.some((reference) => hasSeveralOnOneLine(model, where, filledIn(model, section, reference)));
}

function hasSeveralOnOneLine(model: Model, where: ListKey, value: string): boolean {
  const { separator, pattern } = listRuleOf(model.rules, model.lookup.nameOf(where.place), where.key)?.oneLine ?? {};
  const bare = value.trim().replace(/\{[^{}]*\}/g, '');
  return separator !== undefined && !bare.includes('\n') && (pattern?.test(bare) ?? bare.includes(separator.trim()));
}

/** Each key is followed once. */
function filledIn(model: Model, section: string, text: string, seen = new Set<Row>()): string {
  const { references } = model.rulesIn(section) ?? {};
  if (!references) return text;
  return text.replace(references.pattern, (written, holder: string, key: string) => {
    const entry = model.lookup.own(holder, key);
    if (!entry || seen.has(entry) || seen.size > REACH) return written;
    const value = filledIn(model, section, model.storedValue(entry) ?? '', seen.add(entry));
    return references.fill?.(value, holder, model.names.foldKey(key, holder)) ?? value;
  });
}
