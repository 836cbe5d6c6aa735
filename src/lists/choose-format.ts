// Decides how the items of a list are told apart.
import type { Key, KeyContext, ListKey, Model, Row } from '../core/model/index.js';
import { NONE, Refusal, unsupported } from '../core/model/index.js';
import { valueLineAt } from '../core/value/value-lines.js';
import type { ListOptions } from '../error/index.js';
import { listRuleOf, type Dialect } from '../syntax/dialect/index.js';
import { ListFormat } from './list-format.js';

/** A key, and how its items are to be read. */
export interface ListPlace extends ListKey {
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
  const { section } = contextOfList(model, where);
  if (where.options.separator !== undefined || listRuleOf(model.rules, section, where.key)) return false;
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
  const { joinedLists } = model.hooks;
  if (!appliesTo(joinedLists?.filledIn(model, name, text) ?? text)) return onLines;

  // One item reads the same in both formats. It gets the one in which a second can be added.
  const onOneLine = new ListFormat(where.options, model.rules, { ...reader, isOneLine: true });
  const [first, second] = onOneLine.split(text).items;
  const isAskedFor = [where.options.separator ?? '\n'].flat()[0] !== '\n' && !raw.includes('\n');
  const isOneLine = isAskedFor || second || (first?.written ?? '') !== text.trim();
  return isOneLine || joinedLists?.isJoinedOnOneLine(model, where, text) ? onOneLine : onLines;
}

/** Refuses a line end in a list that a reference joins with one of several items on one line. */
export function joinedByReference(row = NONE): Refusal {
  return unsupported('a reference joins this list with one that commas part; give each item of that a line first', row);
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
