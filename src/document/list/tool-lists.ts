// Keeps a list in a layout that its tool splits as it is meant.
import { listRuleOf } from '../../dialect/repeats.js';
import { contentOf, Kind } from '../../syntax/line.js';
import { itemAfter } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import type { Item, ItemChain } from './item-chain.js';
import { ListFormat } from './list-format.js';
import type { ListPlace } from './list-place.js';

/** The format of a list whose value is `raw`. Without `raw`, the one that it has on several lines. */
export function formatFor(model: Model, { place, key, options }: ListPlace, raw?: string): ListFormat {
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
  return isLiked || second || (first?.written ?? '') !== text.trim() ? onOneLine : onLines;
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
    const text = tree.isItem(last) ? contentOf(tree.line(last)) : (tree.raw(last) ?? '');
    last = tree.isItem(last) ? itemAfter(tree, last) : tree.next(last);
    if (
      !format.withoutRemarks(text).endsWith('\\') ||
      tree.kind(last) !== (tree.isItem(row) ? Kind.Continuation : Kind.Comment)
    )
      break;
  }
  return rows;
}
