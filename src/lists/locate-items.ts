// Finds where each item of a list is written.
import type { Model, Reference, Row } from '../core/model/index.js';
import { contentOf, Kind, rawOf, tailOf, withoutEnd, wrongArgument } from '../core/model/index.js';
import { droppedRemarkIn, touches } from '../core/value/remarks.js';
import type { Position } from '../error/index.js';
import { allMarkers, markerAt } from '../syntax/dialect/index.js';
import type { Item } from './item-chain.js';
import type { ListFormat } from './list-format.js';
import { joinedRows, Layout, readList, type StoredList } from './read-list.js';

/** An item, and the offsets in the document between which it is written. */
export interface LocatedItem {
  /** What stands for it in the list, which may be a reference. */
  readonly item: Item;
  readonly value: string;
  readonly start: number;
  readonly end: number;
  readonly remark: string | undefined;
  readonly isOwn: boolean;
}

type Span = Pick<LocatedItem, 'start' | 'end' | 'remark'>;

/** One for each of `valuesOf(list)`. */
export function locateItems(model: Model, list: StoredList): LocatedItem[] {
  let finder: ItemFinder | undefined;
  return list.chain.all().flatMap((item) => {
    const { row, first, lead } = item.line;
    if (!finder || item === first) finder = new ItemFinder(model, list, row, lead);
    const span = list.layout === Layout.Repeats ? finder.whole : finder.next(item);
    const values = list.groups.get(item.value) ?? [item.value ?? ''];
    const [reference, isWhole] = referenceOf(model, list, item);
    const sources = reference && isWhole ? itemsBehind(model, list, reference.target) : [];
    const isOwn = !reference && !list.isInherited;
    const spanOf = (value: string, index: number): Span => (sources[index]?.value === value ? sources[index] : span);
    return values.map((value, index) => ({ ...spanOf(value, index), item, value, isOwn }));
  });
}

/** The item with this value that is written out in the list itself. Its line and column tell it from equal ones. */
export function ownItem(model: Model, list: StoredList, value: string, { line, column }: Position): Item[] {
  const equal = list.chain.withValue(value).filter((item) => !referenceOf(model, list, item)[0]);
  if (equal.length < 2) return equal;
  const found = locateItems(model, list).find(({ item, start }) => {
    const position = model.positionAt(start);
    return equal.includes(item) && position.line === line && position.column === column;
  });
  if (!found) throw wrongArgument('the list has changed; call items() again');
  return [found.item];
}

/** The first reference in an item, and whether the item is nothing else. */
function referenceOf(model: Model, list: StoredList, item: Item): [Reference | undefined, boolean] {
  const { layout, format, place } = list;
  const written = layout === Layout.Repeats ? (model.storedValue(item.line.row) ?? '') : format.unescape(item.written);
  const [reference] = (written !== item.value && model.hooks.interpolation?.referencesIn(model, written, place)) || [];
  return [reference, reference?.written === written];
}

/** The items of the key that a reference names, read as those of `list` are. */
function itemsBehind(model: Model, list: StoredList, target: Row): LocatedItem[] {
  const source = readList(model, { place: list.place, key: list.key, options: list.options }, [target]);
  return locateItems(model, source);
}

/** Follows the items of one `ItemLine` through the lines that they are written on. */
class ItemFinder {
  /** All that the lines hold. It stands in for an item that escapes make unlike its text. */
  readonly whole: Span;
  readonly #format: ListFormat;
  readonly #breaks: RegExp | undefined;
  /** The text from `whole.start` on, with blanks in place of comments and of the backslashes that join lines. */
  readonly #text: string;
  /** The lines that are still to come, last first, each with the end of its text. */
  readonly #rows: Span[];
  #at = 0;
  #isLost = false;

  constructor(model: Model, { layout, format }: StoredList, first: Row, lead: string) {
    const rows = layout === Layout.Lines ? joinedRows(model, format, first) : [first, ...model.childrenOf(first)];
    const parts = rows.map((row) => textAndSpanOf(model, format, row, layout !== Layout.Repeats));
    const spans = parts.map(([, span]) => span);
    const filled = parts.filter(([text]) => text).map(([, span]) => span);
    const { start = 0 } = filled[0] ?? spans[0] ?? {};
    const { end = start, remark } = filled.at(-1) ?? spans[0] ?? {};
    let text = '';
    for (const [part, span] of parts) if (part) text += ' '.repeat(span.start - start - text.length) + part;
    this.whole = { start, end, remark };
    this.#format = format;
    this.#breaks = model.rules.continuation === 'backslash' ? model.rules.lineJoin.pattern : undefined;
    this.#text = this.#withoutBreaks(text);
    this.#rows = spans.reverse();
    this.#pass(lead);
  }

  /** To be called for each item in its turn. */
  next({ written, after }: Item): Span {
    const start = this.whole.start + this.#pass(written);
    const end = this.whole.start + this.#at;
    if (this.#isLost) return this.whole;
    this.#pass(after);
    while (this.#rows.length > 1 && (this.#rows.at(-1)?.end ?? 0) < end) this.#rows.pop();
    return { start, end, remark: this.#rows.at(-1)?.remark };
  }

  /** Moves past the words of a text, and gives where the first one starts. */
  #pass(text: string): number {
    let start: number | undefined;
    for (const word of this.#format.withoutRemarks(this.#withoutBreaks(text)).match(/\S+/g) ?? []) {
      // The quotes or brackets around the whole value are no part of any item.
      while (!this.#text.startsWith(word, this.#at) && /[\s"'([{]/.test(this.#text.charAt(this.#at))) this.#at++;
      this.#isLost ||= !this.#text.startsWith(word, this.#at);
      start ??= this.#at;
      this.#at += word.length;
    }
    return start ?? this.#at;
  }

  #withoutBreaks(text: string): string {
    return this.#breaks ? text.replace(this.#breaks, (part) => ' '.repeat(part.length)) : text;
  }
}

function textAndSpanOf(model: Model, format: ListFormat, row: Row, hasItems: boolean): [string, Span] {
  const line = model.lineOf(row);
  const offset = model.offsetOf(row);
  const isEntry = line.kind === Kind.Entry || model.lookup.isBlock(model.parentOf(row));
  const written = isEntry ? (rawOf(line) ?? '') : contentOf(line);
  const inValue = hasItems ? format.remarkIn(written) : droppedRemarkIn(written, model.rulesAt(row));
  const text = withoutEnd(written, inValue);
  const comment = (touches(text, inValue) ? '' : inValue.trim()) || tailOf(line).trim();
  const marker = markerAt(comment, 0, allMarkers(model.rules));
  const start = offset + (isEntry && rawOf(line) === null ? line.nameEnd : line.valueEnd - written.length);
  return [text, { start, end: start + text.length, remark: marker > 0 ? comment.slice(marker).trim() : undefined }];
}
