// Reads a list from the lines of a document.

import type { Dialect } from '../../dialect/dialect.js';
import { listRuleOf } from '../../dialect/repeats.js';
import { contentOf, indentOf, Kind, rawOf, tailOf, withoutEol, type Line } from '../../syntax/line.js';
import { childrenOf } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import type { Model } from '../model/model.js';
import { decodeValue, rawValue } from '../model/values.js';
import { requireDecodable } from '../report/decodable.js';
import { contextOf } from '../splice/refuse-unreadable.js';
import { quoteOf } from '../splice/style.js';
import { budgetFor, expandedText, expandedValue, interpolationIn, type Budget } from '../value/interpolation.js';
import { spellingsOf } from '../value/spelling.js';
import { ItemChain, type Item, type ItemLine, type ItemText, type NewLines } from './item-chain.js';
import type { ListFormat, WrittenItem } from './list-format.js';
import type { ListPlace } from './list-place.js';
import { formatFor, joinedRows, refuseIrregular } from './tool-lists.js';

/** A list as it stands in the document. */
export interface StoredList extends ListPlace {
  /** Its items are the repeats of its key, or are in the lines of one value, or in one or more whole values. */
  readonly layout: 'repeats' | 'lines' | 'values';
  /** The entries that held it when it was read. */
  readonly entries: readonly Row[];
  format: ListFormat;
  readonly chain: ItemChain;
  /** The lines that are kept as they are written, with their backslashes. */
  readonly brokenLines: Set<ItemLine>;
  /** For a value that the reader evaluates, such as PHP's `E_ALL | E_STRICT`: the quote around it, or `''`. */
  readonly expressions: Map<ItemLine, string>;
  /** The references that stand for several items or none, by their text. */
  readonly groups: Map<string | null, string[]>;
}

/** The repeats of a key that count: all, or in some dialects those since the last empty one, which starts the list anew. */
export function countingRepeats(model: Model, rows: readonly Row[]): readonly Row[] {
  const reset = lastReset(model, rows);
  return reset ? rows.slice(rows.lastIndexOf(reset) + 1) : rows;
}

/** The last of a key's repeats that starts its list anew, or `NONE`. */
export function lastReset({ tree, dialect }: Model, rows: readonly Row[]): Row {
  return (dialect.naming.listsAddUp && rows.findLast((row) => tree.raw(row) === '')) || NONE;
}

/** Reads a list from the occurrences of its key. `mayUseLines` is `false` if an item is to span lines. */
export function readList(model: Model, where: ListPlace, rows: readonly Row[], mayUseLines = true): StoredList {
  const { dialect } = model;
  const { listsAddUp } = dialect.naming;
  const isRepeats =
    where.options.separator === undefined && !listRuleOf(dialect, model.lookup.nameOf(where.place), where.key);
  const used = rows.length > 1 ? model.lookup.own(where.place, where.key) : NONE;
  const winner = rows.includes(used) ? [used] : rows.slice(dialect.duplicates === 'first' ? 0 : -1).slice(0, 1);
  const repeats = isRepeats && where.showsResets ? rows : countingRepeats(model, rows);
  const entries = isRepeats || listsAddUp ? repeats : winner;
  const [entry = NONE] = entries;
  const raw = (!isRepeats && entry && rawValue(model, entry)) || '';
  const format = formatFor(model, where, raw);
  refuseIrregular(format, where, raw, entry);
  const budget = budgetFor(model);
  const read = (layout: StoredList['layout'], newLines: NewLines, lines: readonly Row[]): StoredList => {
    const chain = new ItemChain(format, newLines);
    const list = {
      ...where,
      layout,
      entries,
      format,
      chain,
      brokenLines: new Set<ItemLine>(),
      expressions: new Map(),
      groups: new Map(),
    };
    if (layout === 'lines') chain.emptyLine = { row: entry, lead: '', remark: '', holdsKey: true };
    for (const row of lines) loadRow(model, list, row, chain.last, budget);
    return list;
  };

  const hasLines =
    dialect.continuation === 'indent' && !dialect.scanning.blocks && !dialect.quotes && typeof where.key === 'string';
  if (!isRepeats && !format.within && hasLines && mayUseLines && (!entry || model.tree.raw(entry) !== null)) {
    const all = entry ? [entry, ...childrenOf(model.tree, entry)] : [];
    const joined = new Set(all.flatMap((row) => joinedRows(model, format, row).slice(1)));
    const list = read(
      'lines',
      format.isOneLine ? 'never' : 'like-neighbours',
      all.filter((row) => !joined.has(row)),
    );
    // That fails if an item spans lines, or a separator starts one.
    const whole = entry ? format.split(requireDecodable(model, entry, rawValue(model, entry) ?? '')).items : [];
    const items = list.chain.all();
    if (
      items.length === whole.length &&
      items.every(({ written }, index) => written.replace(/\n\s+/g, '\n') === whole[index]?.written)
    )
      return list;
  }
  const newLines = listsAddUp ? 'like-neighbouring-keys' : 'never';
  return isRepeats ? read('repeats', 'always', entries) : read('values', newLines, entries);
}

/** The items as the reader gets them. */
export function valuesOf({ chain, groups }: StoredList): (string | null)[] {
  return chain.all().flatMap(({ value }) => groups.get(value) ?? [value]);
}

/** The part of a line of a value that holds items, and the comment after it. */
export function partsOfListLine(format: ListFormat, line: Line): [text: string, remark: string] {
  const text = line.kind === Kind.Entry ? (rawOf(line) ?? '') : contentOf(line);
  const remark = format.remarkIn(text);
  return [text.slice(0, text.length - remark.length), remark + withoutEol(tailOf(line))];
}

/** Takes the items of one row into a list, under `previous`. */
export function loadRow(
  model: Model,
  list: StoredList,
  row: Row,
  previous: Item | undefined,
  budget = budgetFor(model),
): void {
  const { chain, layout } = list;
  if (layout === 'repeats') {
    const value = expandedValue(model, row, list.place, budget);
    return void chain.load({ value, written: '' }, '', { row, lead: '', remark: '' }, previous);
  }
  const [line, items] = (layout === 'lines' ? splitLine : splitValue)(model, list, row);
  const entry = layout === 'lines' ? chain.emptyLine.row : row;
  for (const { written, after } of items)
    previous = chain.load(itemText(model, list, entry, written, budget), after, line, previous);
}

function splitLine(model: Model, { format, chain }: StoredList, row: Row): [ItemLine, WrittenItem[]] {
  const { tree } = model;
  let [text, remark] = partsOfListLine(format, tree.line(row));
  // A joined line keeps as much of its indent as it has beyond the first.
  const base = row === chain.emptyLine.row ? Infinity : tree.depth(row);
  for (const joined of joinedRows(model, format, row).slice(1)) {
    const [more, last] = partsOfListLine(format, tree.line(joined));
    [text, remark] = [`${text}${remark}\n${indentOf(tree.line(joined)).slice(base)}${more}`, last];
  }
  const { lead, items } = format.split(text);
  return [Object.assign(row === chain.emptyLine.row ? chain.emptyLine : { row }, { lead, remark }), items];
}

function splitValue(model: Model, list: StoredList, row: Row): [ItemLine, WrittenItem[]] {
  const { dialect } = model;
  const { format, chain } = list;
  const raw = requireDecodable(model, row, rawValue(model, row) ?? '');
  const decoded = decodeValue(raw, dialect);
  // In `"a", "b"` the outer quotes are no pair.
  const hasQuotedItems = dialect.quotes && /^(["']).*\1.*\1/.test(raw) && decoded === raw;
  let parts = format.split(format.inside(format.escapes ? raw : decoded));
  const line: ItemLine = { row, lead: parts.lead, remark: '' };
  const quote = hasQuotedItems ? '' : quoteOf(model, raw);
  const isRespelled =
    dialect.quotes &&
    raw === quote + decoded + quote &&
    !spellingsOf(model, { text: decoded, isEscaped: true }, { context: contextOf(model, row), quote }).includes(raw);
  if (hasQuotedItems || (isRespelled && /[$|&~^]/.test(raw))) list.expressions.set(line, quote);

  // Where a value is written just as it is read, its line breaks can stay with the items.
  const broken =
    dialect.continuation === 'backslash' && !format.within && /[\r\n]/.test(raw)
      ? format.split(raw, breaksIn(dialect))
      : undefined;
  if (
    broken?.items.length === parts.items.length &&
    broken.items.every(({ written }, index) => written === parts.items[index]?.written)
  ) {
    parts = broken;
    line.lead = broken.lead;
    list.brokenLines.add(line);
  }
  chain.emptyLine = line;
  return [line, parts.items];
}

/** Matches each line break of a value that backslashes continue. */
export function breaksIn({ scanning }: Dialect): RegExp {
  return new RegExp(scanning.lineJoin.pattern, 'g');
}

function itemText(
  model: Model,
  { format, place, groups }: StoredList,
  entry: Row,
  written: string,
  budget: Budget,
): ItemText {
  if (format.escapes) return { written, value: format.escapes.split(written)[0] ?? '' };
  const stored = format.unescape(written);
  const value = expandedText(model, stored, entry, place, budget);
  const mayRefer = value !== stored && interpolationIn(model, place) !== 'none';
  const values = mayRefer ? format.values(value) : [value];
  if (values.length === 1) return { written, value: values[0] ?? '' };
  // No item can be equal to this, since none starts with a blank.
  const name = ` ${written}`;
  groups.set(name, values);
  return { written, value: name };
}
