// Reads a list from the lines of a document.
import { inheritedList } from '../core/model/bases.js';
import type { Budget, Line, Model, Row } from '../core/model/index.js';
import { contentOf, invalidValue, Kind, NONE } from '../core/model/index.js';
import { tailOf, valuePartOf, withoutEnd, withoutEol } from '../core/model/index.js';
import { countingRepeats } from '../core/model/several-things.js';
import { refuseDoubtfulRead, requireDecodable } from '../core/report/doubtful-reads.js';
import { contextOf } from '../core/splice/refuse-unreadable.js';
import { quoteOf } from '../core/splice/style.js';
import { budgetFor, expandedText, expandedValue } from '../core/value/read-value.js';
import { spellingsOf, TextForm } from '../core/value/spelling.js';
import { decodeValue, linesMakeOneList } from '../syntax/dialect/index.js';
import { formatFor, hasLines, isListOfRepeats, refuseUnsplittable, type ListPlace } from './choose-format.js';
import { ItemChain, NewLines, type Item, type ItemLine, type ItemText } from './item-chain.js';
import { areWrittenAlike, type ListFormat, type WrittenItem } from './list-format.js';
import { keyOfRepeats } from './list-suffix.js';

/** Where the items of a list are: they are the repeats of its key, or are in the lines of one value, or in one or more whole values. */
export const enum Layout {
  Repeats,
  Lines,
  Values,
}

/** A list as it stands in the document. */
export interface StoredList extends ListPlace {
  readonly layout: Layout;
  /** The entries that held it when it was read. */
  readonly entries: readonly Row[];
  /** Whether those entries are another section's. */
  readonly isInherited: boolean;
  /** Whether the values of several entries make up the list, so that an entry goes with its last item. */
  readonly addsUp: boolean;
  format: ListFormat;
  readonly chain: ItemChain;
  /** The lines that are kept as they are written, with their backslashes. */
  readonly brokenLines: Set<ItemLine>;
  /** For a value that the reader evaluates, such as PHP's `E_ALL | E_STRICT`: the quote around it, or `''`. */
  readonly expressions: Map<ItemLine, string>;
  /** The references that stand for several items or none, by their text. */
  readonly groups: Map<string | null, string[]>;
}

/** Reads the list that the reader takes for a key: the section's own, or else one that it inherits. */
export function resolveList(model: Model, given: ListPlace): StoredList {
  const key = given.options.separator ? given.key : keyOfRepeats(model, given.place, given.key);
  const origin = model.lookup.origin(given.place, key);
  const found = model.lookup.ownAll(origin, key);
  const rows = inheritedList(model, model.lookup.nameOf(given.place), key, found) ?? found;
  if (given.options.separator && model.lookup.isBlock(model.lookup.winner(rows)))
    throw invalidValue('expected a list, found a block', model.lookup.winner(rows));
  const isInherited = rows.length > 0 && (rows !== found || origin !== model.lookup.widened(given.place));
  return { ...readList(model, { ...given, key }, rows), isInherited };
}

/** Reads a list from these occurrences of its key. `mayUseLines` is `false` if an item is to span lines. */
export function readList(model: Model, where: ListPlace, rows: readonly Row[], mayUseLines = true): StoredList {
  const isRepeats = isListOfRepeats(model, where, rows);
  const surelyAddsUp = linesMakeOneList(model.rules, model.lookup.nameOf(where.place), where.key);
  const addsUp = surelyAddsUp || (model.rules.noWinner === true && rows.length > 1);
  const entries = isRepeats || addsUp ? countingRepeats(model, rows) : [model.lookup.winner(rows)].filter(Boolean);
  for (const row of entries) refuseDoubtfulRead(model, row);
  const [entry = NONE] = entries;
  const raw = (!isRepeats && entry && model.rawValue(entry)) || '';
  const format = formatFor(model, where, raw);
  refuseUnsplittable(format, where, raw, entry);

  const budget = budgetFor(model);
  function read(layout: Layout, newLines: NewLines, lines: readonly Row[]): StoredList {
    const chain = new ItemChain(format, newLines);
    const empty = { brokenLines: new Set<ItemLine>(), expressions: new Map(), groups: new Map() };
    const list = { ...where, ...empty, layout, entries, isInherited: false, addsUp, format, chain };
    if (layout === Layout.Lines) chain.emptyLine = { row: entry, lead: '', remark: '', holdsKey: true };
    for (const row of lines) loadRow(model, list, row, chain.last, budget);
    return list;
  }

  if (isRepeats) return read(Layout.Repeats, NewLines.Always, entries);
  const mayBeLines = mayUseLines && !addsUp && !format.within && !format.rule?.keepsBlanks;
  if (mayBeLines && hasLines(model.rules, where.key) && (!entry || model.rawOf(entry) !== null)) {
    const newLines = format.isOneLine ? NewLines.Never : NewLines.LikeNeighbours;
    const list = read(Layout.Lines, newLines, entry ? firstRows(model, format, entry) : []);
    // That fails if an item spans lines, or a separator starts one.
    const whole = format.split(requireDecodable(model, entry, raw)).items;
    const items = list.chain.all();
    const isSame = ({ written }: Item, index: number): boolean =>
      written.replace(/\n\s+/g, '\n') === whole[index]?.written;
    if (items.length === whole.length && items.every(isSame)) return list;
  }
  // An unknown reader may take only the last repeat, so a new item joins that one.
  return read(Layout.Values, surelyAddsUp ? NewLines.LikeNeighbouringKeys : NewLines.Never, entries);
}

/** The lines of a value, less those that a backslash joins to the one above. */
function firstRows(model: Model, format: ListFormat, entry: Row): Row[] {
  const rows = [entry, ...model.childrenOf(entry)];
  const firsts: Row[] = [];
  for (let index = 0; index < rows.length; index += joinedRows(model, format, rows[index] ?? NONE).length)
    firsts.push(rows[index] ?? NONE);
  return firsts;
}

/** A line of a list, and those that backslashes join to it. They are all active, or all comments. */
export function joinedRows(model: Model, format: ListFormat, row: Row): Row[] {
  const rows = [row];
  for (let last = row; format.rule?.joinsLines; rows.push(last)) {
    const text = model.isStatement(last) ? contentOf(model.lineOf(last)) : (model.rawOf(last) ?? '');
    const goesOn = format.withoutRemarks(text).endsWith('\\') || (last !== row && /^\s*[#;]/.test(text));
    last = model.isStatement(last) ? model.statementAfter(last) : model.lineAfter(last);
    if (!goesOn || model.kindOf(last) !== (model.isStatement(row) ? Kind.Continuation : Kind.Comment)) break;
  }
  return rows;
}

/** The items as the reader gets them. */
export function valuesOf(list: StoredList): (string | null)[] {
  return list.chain.all().flatMap(({ value }) => list.groups.get(value) ?? [value]);
}

/** The part of a line of a value that holds items, and the comment after it. */
export function partsOfListLine(format: ListFormat, line: Line): [text: string, remark: string] {
  const text = valuePartOf(line);
  const remark = format.remarkIn(text);
  return [withoutEnd(text, remark), remark + withoutEol(tailOf(line))];
}

/** Takes the items of one row into a list, under `previous`. */
export function loadRow(model: Model, list: StoredList, row: Row, previous: Item | undefined, budget: Budget): void {
  if (list.layout === Layout.Repeats) {
    const value = expandedValue(model, row, list.place, budget);
    return void list.chain.load({ value, written: '' }, '', { row, lead: '', remark: '' }, previous);
  }
  const [line, items] = (list.layout === Layout.Lines ? splitLine : splitValue)(model, list, row);
  const entry = list.layout === Layout.Lines ? list.chain.emptyLine.row : row;
  for (const { written, after } of items)
    previous = list.chain.load(itemText(model, list, entry, written, budget), after, line, previous);
}

function splitLine(model: Model, { format, chain }: StoredList, row: Row): [ItemLine, WrittenItem[]] {
  let [text, remark] = partsOfListLine(format, model.lineOf(row));
  for (const joined of joinedRows(model, format, row).slice(1)) {
    const [more, last] = partsOfListLine(format, model.lineOf(joined));
    [text, remark] = [`${text}${remark}\n${model.indentAt(joined)}${more}`, last];
  }
  const { lead, items } = format.split(text);
  return [Object.assign(row === chain.emptyLine.row ? chain.emptyLine : { row }, { lead, remark }), items];
}

function splitValue(model: Model, list: StoredList, row: Row): [ItemLine, WrittenItem[]] {
  const { format, chain } = list;
  const raw = requireDecodable(model, row, model.rawValue(row) ?? '');
  const decoded = decodeValue(raw, model.rules);
  // In `"a", "b"` the outer quotes are no pair.
  const hasQuotedItems = model.rules.quotes && /^(["']).*\1.*\1/.test(raw) && decoded === raw;
  let parts = format.split(format.inside(format.escapes ? raw : decoded));
  const line: ItemLine = { row, lead: parts.lead, remark: '' };
  const quote = hasQuotedItems ? '' : quoteOf(model, raw);
  const spellings = (): readonly (string | null)[] =>
    spellingsOf(model, { text: decoded, form: TextForm.Stored }, { context: contextOf(model, row), quote });
  const isRespelled = model.rules.quotes && raw === quote + decoded + quote && !spellings().includes(raw);
  if (hasQuotedItems || (isRespelled && /[$|&~^]/.test(raw))) list.expressions.set(line, quote);

  // Where a value is written just as it is read, its line breaks can stay with the items.
  const isBroken = model.rules.continuation === 'backslash' && !format.within && /[\r\n]/.test(raw);
  const broken = isBroken ? format.split(raw, model.rules.lineJoin.pattern) : undefined;
  if (broken && areWrittenAlike(broken.items, parts.items)) {
    parts = broken;
    line.lead = broken.lead;
    list.brokenLines.add(line);
  }
  chain.emptyLine = line;
  return [line, parts.items];
}

function itemText(model: Model, list: StoredList, entry: Row, written: string, budget: Budget): ItemText {
  const { format, place, groups } = list;
  if (format.escapes) return { written, value: format.escapes.split(written)[0] ?? '' };
  const stored = format.unescape(written);
  const value = expandedText(model, stored, entry, place, budget);
  const mayRefer = value !== stored && model.interpolationIn(place) !== 'none';
  const values = mayRefer ? format.values(value) : [value];
  if (values.length === 1) return { written, value: values[0] ?? '' };
  // No item can be equal to this, since none starts with a blank.
  const name = ` ${written}`;
  groups.set(name, values);
  return { written, value: name };
}
