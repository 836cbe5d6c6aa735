// Decides how the items of a list are told apart.
import type { Key, KeyContext, Place, Row } from '../core/model/index.js';
import { Model, NONE, REACH, Refusal, unsupported } from '../core/model/index.js';
import { entriesReferringTo } from '../core/value/tool-references.js';
import { valueLineAt } from '../core/value/value-lines.js';
import type { ListOptions } from '../error/index.js';
import { listRuleOf, type Dialect, type ListRule } from '../syntax/dialect/index.js';
import { ListFormat } from './list-format.js';

/** A key, and how its items are to be read. */
export interface ListPlace {
  readonly place: Place;
  readonly key: Key;
  readonly options: ListOptions;
  /** Whether no part of it may become a comment, whatever its key is called. */
  readonly secret?: boolean;
}

/** The names of a list's section and key. */
export function contextOfList(model: Model, { place, key }: ListPlace): KeyContext {
  return { section: model.lookup.nameOf(place), key: String(key) };
}

const ON_LINES: ListOptions = { separator: '\n' };

/**
 * Whether the items of a list are the repeats of its key, which are `rows`. They are if neither the tool nor the caller
 * parts its value, and that does not start below its key.
 */
export function isListOfRepeats(model: Model, where: ListPlace, rows: readonly Row[]): boolean {
  if (where.options.separator !== undefined || ruleFor(model, where)) return false;
  const [entry = NONE] = rows;
  if (rows.length !== 1 || !hasLines(model.rules, where.key) || model.rawOf(entry) === null) return true;
  const isBelow = valueLineAt(model, entry).text === '';
  // Where a key can repeat, an empty one is an item.
  return !(isBelow && (model.firstChild(entry) || model.rules.duplicates === 'error' || model.rules.dropsRepeats));
}

/** Whether a key's value can have each item on a line of its own. */
export function hasLines(dialect: Dialect, key: Key): boolean {
  return dialect.continuation === 'indent' && !dialect.blocks && !dialect.quotes && typeof key === 'string';
}

/** The format of a list whose value is `raw`. Without `raw`, the one that it has on several lines. */
export function formatFor(model: Model, where: ListPlace, raw?: string): ListFormat {
  const name = model.lookup.nameOf(where.place);
  const rule = listRuleOf(model.rules, name, where.key);
  const reader = { rule, section: model.rulesIn(name) };
  const lineOptions = rule || where.options.separator ? where.options : { ...where.options, ...ON_LINES };
  const onLines = new ListFormat(lineOptions, model.rules, reader);
  if (!rule?.oneLine || raw === undefined) return onLines;
  const text = onLines.withoutRemarks(raw);
  const { appliesTo = (value: string): boolean => !value.includes('\n') } = rule.oneLine;
  if (!appliesTo(filledIn(model, name, text))) return onLines;

  // One item reads the same in both formats. It gets the one in which a second can be added.
  const onOneLine = new ListFormat(where.options, model.rules, { ...reader, isOneLine: true });
  const [first, second] = onOneLine.split(text).items;
  const isAskedFor = [where.options.separator ?? '\n'].flat()[0] !== '\n' && !raw.includes('\n');
  const isOneLine = isAskedFor || second || (first?.written ?? '') !== text.trim();
  return isOneLine || isJoinedOnOneLine(model, where, text) ? onOneLine : onLines;
}

/** Whether a reference joins a list with one that has several items on one line, so that a line end would make those one item. */
export function isJoinedOnOneLine(model: Model, where: ListPlace, text: string): boolean {
  return refersToOneLine(model, where, text) || referringOneLiners(model, where).length > 0;
}

/** Refuses a line end in such a list. */
export function joinedByReference(row = NONE): Refusal {
  return unsupported('a reference joins this list with one that commas part; give each item of that a line first', row);
}

/** A list of one line that refers to this one and gets line ends from it, so that the tool no longer parts it at its commas. */
export function referringListWithLines(model: Model, where: ListPlace): Row | undefined {
  const section = model.lookup.nameOf(where.place);
  const isBroken = (entry: Row): boolean =>
    filledIn(model, section, model.rawValue(entry)?.trim() ?? '').includes('\n');
  return referringOneLiners(model, where).find(isBroken);
}

/** The entries that refer to a list, and have several items on their one line. */
function referringOneLiners(model: Model, where: ListPlace): Row[] {
  const section = model.lookup.nameOf(where.place);
  const own = listRuleOf(model.rules, section, where.key)?.oneLine && model.lookup.own(where.place, where.key);
  if (!own) return [];
  const isMeant = (named: KeyContext): boolean => model.lookup.own(named.section, named.key) === own;
  const referring = entriesReferringTo(model, { section, key: model.names.of(own) }, isMeant);
  return referring.filter((entry) => hasSeveralOnOneLine(model, where, model.rawValue(entry) ?? ''));
}

/** Whether a text has a reference that stands for several items on one line. */
export function refersToOneLine(model: Model, where: ListPlace, text: string): boolean {
  const section = model.lookup.nameOf(where.place);
  const { references } = model.rulesIn(section) ?? {};
  const found = (references && text.match(references.pattern)) ?? [];
  return found.some((reference) => hasSeveralOnOneLine(model, where, filledIn(model, section, reference)));
}

function hasSeveralOnOneLine(model: Model, where: ListPlace, value: string): boolean {
  const { separator, pattern } = ruleFor(model, where)?.oneLine ?? {};
  const bare = value.trim().replace(/\{[^{}]*\}/g, '');
  return separator !== undefined && !bare.includes('\n') && (pattern?.test(bare) ?? bare.includes(separator.trim()));
}

/** A value with the tool's own references filled in, as it sees it when it chooses the separator. Each key is followed once. */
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

/** Refuses a text whose items the rule would find wrongly, unless the caller has said what parts them. */
export function refuseUnsplittable(format: ListFormat, where: ListPlace, text: string, row = NONE): void {
  const reason = where.options.separator === undefined && format.rule?.cannotSplit?.(format.withoutRemarks(text));
  if (reason) throw unsupported(reason, row);
}

/** Refuses a text that the tool does not take for items. */
export function refuseUneditable({ rule }: ListFormat, text: string, row = NONE): void {
  const reason = rule?.cannotEdit?.(text);
  if (reason) throw unsupported(reason, row);
}

function ruleFor(model: Model, { place, key }: ListPlace): ListRule | undefined {
  return listRuleOf(model.rules, model.lookup.nameOf(place), key);
}
