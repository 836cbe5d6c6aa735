// Keeps a list in a layout that its tool splits as it is meant.
import { listRuleOf } from '../../dialect/repeats.js';
import { contentOf, Kind } from '../../syntax/line.js';
import { statementAfter } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import type { Model } from '../model/model.js';
import { isReferredTo } from '../model/references.js';
import { Refusal } from '../model/refusal.js';
import type { Key } from '../model/types.js';
import { rawValue, storedValue } from '../model/values.js';
import type { Item, ItemChain } from './item-chain.js';
import { ListFormat } from './list-format.js';
import type { ListPlace } from './list-place.js';

/** The format of a list whose value is `raw`. Without `raw`, the one that it has on several lines. */
export function formatFor(model: Model, where: ListPlace, raw?: string): ListFormat {
  const { place, key, options } = where;
  const { dialect, lookup } = model;
  const section = lookup.nameOf(place);
  const tool = {
    rule: listRuleOf(dialect, section, key) ?? dialect.naming.listWith?.(String(key), String(options.separator)),
    remark: dialect.naming.rulesIn?.(section)?.remark,
  };
  const onLines = new ListFormat(options, dialect, tool);
  const oneLine = tool.rule?.oneLine;
  if (!oneLine || raw === undefined) return onLines;
  const text = onLines.withoutRemarks(raw);
  const isOneItem = oneLine.except?.test(text) || oneLine.condition?.test(text);
  if (isOneItem || (oneLine.isAnywhere ? text.trim() : text).includes('\n')) return onLines;
  const onOneLine = new ListFormat(options, dialect, { ...tool, isOneLine: true });
  const [first, second] = onOneLine.split(text).items;
  const isLiked = [options.separator ?? '\n'].flat()[0] !== '\n' && !raw.includes('\n');
  const isOneLine = isLiked || second || (first?.written ?? '') !== text.trim();
  return isOneLine || isJoinedOnOneLine(model, where, text) ? onOneLine : onLines;
}

/** Whether a reference joins a list with one that has several items on one line, so that a line end would make those one item. */
export function isJoinedOnOneLine(model: Model, { place, key }: ListPlace, text: string): boolean {
  const { tree, names, lookup, dialect } = model;
  const { reference, separator = '' } = listRuleOf(dialect, lookup.nameOf(place), key)?.oneLine ?? {};
  if (!reference) return false;
  const targetsOf = (value: string): Row[] =>
    [...value.matchAll(reference)].map(([, section = '', name = '']) => lookup.own(section, name));
  const own = lookup.own(place, key);
  const mayRefer =
    own && isReferredTo(model, names.of(own)) ? model.rows.filter((row) => tree.kind(row) === Kind.Entry) : [];
  const referrers = mayRefer.filter((row) => targetsOf(rawValue(model, row) ?? '').includes(own));
  return [...targetsOf(text), ...referrers].some((row) => {
    const value = (row && storedValue(model, row)?.trim()) || '';
    return !value.includes('\n') && value.replace(/\{[^}]*\}/g, '').includes(separator.trim());
  });
}

/** The section whose list the tool takes for `key` where `section` has none of its own. */
export function baseWithKey(model: Model, section: string, key: Key): string | undefined {
  const { lookup, dialect } = model;
  const { base } = dialect.naming.rulesIn?.(section) ?? {};
  if (!base?.hasLists) return undefined;
  const namedIn = (name: string): string[] | undefined => {
    const entry = base.namedBy && lookup.own(name, base.namedBy);
    return entry ? (storedValue(model, entry)?.match(/[^\s,]+/g) ?? []) : undefined;
  };
  const seen = new Set([section]);
  const left = base.isChained
    ? [base.section, ...(namedIn(section) ?? [])]
    : (namedIn(section) ?? [base.section]).reverse();
  for (let name = left.pop(); name !== undefined; name = left.pop()) {
    if (seen.has(name)) continue;
    if (lookup.own(name, key)) return name;
    seen.add(name);
    if (base.isChained) left.push(...(namedIn(name) ?? []));
  }
  return undefined;
}

/** Refuses to edit a value that only tells the tool where to find the list. */
export function refuseIndirect({ rule }: ListFormat, text: string, row = NONE): void {
  const [word] = rule?.indirect?.exec(text) ?? [];
  if (word)
    throw new Refusal(
      'unsupported',
      `a value with ${word.trim()} is no list, but tells the tool where to find one; use set`,
      row,
    );
}

/** Refuses a text whose items the rule would find wrongly, unless the caller has said what parts them. */
export function refuseIrregular(format: ListFormat, { options }: ListPlace, text: string, row = NONE): void {
  if (options.separator === undefined && format.rule?.irregular?.test(format.withoutRemarks(text)))
    throw new Refusal('unsupported', 'this list needs one whole item on each line; lay it out so, or use set', row);
}

/** Whether a list has come to stand on one line, where its tool would split it in another way. */
export function isMisreadOnOneLine(model: Model, list: ListPlace, { first, last }: ItemChain): boolean {
  const section = model.lookup.nameOf(list.place);
  const rule = listRuleOf(model.dialect, section, list.key);
  if (!rule?.oneLine || !first || first.line !== last?.line || !(first.line.holdsKey || rule.oneLine.isAnywhere))
    return false;
  const format = new ListFormat({}, model.dialect, { rule: { ...rule, remarks: 'item' }, isOneLine: true });
  const remark = model.dialect.naming.rulesIn?.(section)?.remark ? '' : first.line.remark;
  const splits = (text: string): boolean => format.split(`x${text}x`).items.length > 1;
  for (let item: Item | undefined = first; item; item = item.next) {
    const text = item.written.replace(rule.oneLine.condition ?? '', '');
    if (splits(text) || (text !== item.written && first !== last)) return true;
  }
  return splits(remark);
}

/** A line of a list, and those that backslashes join to it. They are all active, or all comments. */
export function joinedRows({ tree }: Model, format: ListFormat, row: Row): Row[] {
  const rows = [row];
  for (let last = row; format.rule?.joinsLines; rows.push(last)) {
    const text = tree.isStatement(last) ? contentOf(tree.line(last)) : (tree.raw(last) ?? '');
    const goesOn = format.withoutRemarks(text).endsWith('\\') || (last !== row && /^\s*[#;]/.test(text));
    last = tree.isStatement(last) ? statementAfter(tree, last) : tree.next(last);
    if (!goesOn || tree.kind(last) !== (tree.isStatement(row) ? Kind.Continuation : Kind.Comment)) break;
  }
  return rows;
}

/** `false` if each item of a list has a condition, so that its section may fall back on the list of its base. */
export function appliesAlways(model: Model, { place, key, chain }: ListPlace & { chain: ItemChain }): boolean {
  const section = model.lookup.nameOf(place);
  const condition = model.dialect.naming.rulesIn?.(section)?.base?.condition;
  let item = chain.first;
  while (item && condition?.test(item.written)) item = item.next;
  return item !== undefined || !(chain.first ?? condition?.test('')) || baseWithKey(model, section, key) === undefined;
}
