// Edits the items of a list in memory, and notes which lines have changed.
import type { Side } from '../core/edit/line-edits.js';
import { NONE, Refusal, type Row } from '../core/model/index.js';
import { isSameThing, pairUp } from '../core/value/likeness.js';
import { touches } from '../core/value/remarks.js';
import type { NewValue } from '../core/value/spelling.js';
import { diffLists, groupBy } from '../syntax/list-diff.js';
import { areWrittenAlike, type ListFormat } from './list-format.js';

/** What moves with an item. */
export interface ItemText {
  /** As the reader gets it. */
  value: string | null;
  written: string;
  form?: NewValue['form'];
}

/** One item, linked to its neighbours so that an edit costs the same in a list of any length. */
export interface Item extends ItemText {
  /** The separator and blanks up to the next item, or to the end of the line. */
  after: string;
  readonly line: ItemLine;
  previous?: Item;
  next?: Item;
}

/** Text that is written in one piece: a line of a value, or the whole value of one key. */
export interface ItemLine {
  /** `NONE` until a new line is written. */
  row: Row;
  /** What stands before the first item. */
  lead: string;
  first?: Item;
  /** The comment that ends the line, with the blanks before it. */
  remark: string;
  /** Set for a line that starts with its key, and so stays when its items go, above all other lines. */
  readonly holdsKey?: boolean;
  /** For a new line, where it goes. */
  readonly place?: readonly [ItemLine, Side];
  /** The lines whose comments have followed their item here. */
  commentsFrom?: ItemLine[];
}

const newLine = (...place: [ItemLine, Side]): ItemLine => ({ row: NONE, lead: '', remark: '', place });

/** When a new item gets a line of its own. With `LikeNeighbours`, line breaks part items only if the format says so. */
export const enum NewLines {
  Never,
  LikeNeighbours,
  LikeNeighbouringKeys,
  Always,
}

/** The items of one list, in order and by value. */
export class ItemChain {
  readonly changed = new Set<ItemLine>();
  /** Where the first item of an empty list goes. */
  emptyLine: ItemLine = { row: NONE, lead: '', remark: '' };
  first: Item | undefined;
  last: Item | undefined;
  readonly #format: ListFormat;
  readonly #newLines: NewLines;
  /** Built on first use, since most lists are only read. */
  #byValue: Map<string | null, Set<Item>> | undefined;
  #byRow: Map<Row, ItemLine> | undefined;

  constructor(format: ListFormat, newLines: NewLines) {
    this.#format = format;
    this.#newLines = newLines;
  }

  /** Takes in an item that is in the text already, under `previous`. */
  load({ value, written }: ItemText, after: string, line: ItemLine, previous: Item | undefined): Item {
    const item = { value, written, after, line };
    this.#link(item, previous);
    this.noteRow(line);
    return item;
  }

  /** Lets go of an item that has left the text already. */
  unload(item: Item): void {
    const { previous, next, line } = item;
    if (line.first === item) line.first = next?.line === line ? next : undefined;
    this.#join(previous, next);
    this.#byValue?.get(item.value)?.delete(item);
  }

  /** To be called when a line has got its row. */
  noteRow(line: ItemLine): void {
    this.#byRow?.set(line.row, line);
  }

  /** The last item on a row, if that row has any. */
  lastOn(row: Row): Item | undefined {
    this.#byRow ??= new Map(this.all().map(({ line }) => [line.row, line]));
    let item = this.#byRow.get(row)?.first;
    while (item?.next && item.next.line === item.line) item = item.next;
    return item;
  }

  all(): Item[] {
    const items: Item[] = [];
    for (let item = this.first; item; item = item.next) items.push(item);
    return items;
  }

  /** The text of each item, one at a time. */
  *written(): Generator<string> {
    for (let item = this.first; item; item = item.next) yield item.written;
  }

  /** The items with this value, in their order. A repeat without a value is shown as `''`, so `''` finds it too. */
  withValue(value: string | null): Item[] {
    if (!this.#byValue) {
      this.#byValue = new Map();
      for (const item of this.all()) this.#index(item);
    }
    if (value === '' && this.#byValue.get(null)?.size) return this.all().filter((item) => !item.value);
    const items = this.#byValue.get(value) ?? new Set();
    return items.size > 1 ? this.all().filter((item) => items.has(item)) : [...items];
  }

  /** Adds an item beside another, by default at the end, in the style of that one. */
  insert(text: ItemText, neighbour = this.last, side: Side = 'after', hasOwnLine?: boolean): Item {
    if (!neighbour) return this.#insertFirst(text);
    hasOwnLine ??= this.#wantsOwnLine(neighbour);
    if (hasOwnLine && side === 'before' && neighbour.line.holdsKey) return this.#insertOnKeyLine(text, neighbour);
    const line = hasOwnLine ? newLine(neighbour.line, side) : neighbour.line;
    const between = hasOwnLine ? this.#lineEnding(neighbour) : this.#joiner(neighbour);
    const item = { ...text, line, after: side === 'after' ? neighbour.after : between };
    if (side === 'after') this.#setAfter(neighbour, between);
    return this.#add(item, side === 'after' ? neighbour : neighbour.previous);
  }

  /** Gives an item another form. Its line breaks stay where they can. */
  change(item: Item, text: ItemText): void {
    const { line, next, written } = item;
    // A tail such as `#egg=oak` goes with the thing that it names.
    if (next?.line !== line && touches(written, line.remark) && !isSameThing(item.value, text.value)) line.remark = '';
    this.#replace(item, { ...text, written: this.#format.brokenLike(text.written, item.written) });
  }

  #replace(item: Item, { value, written, form }: ItemText): void {
    this.#byValue?.get(item.value)?.delete(item);
    Object.assign(item, { value, written, form });
    this.#index(item);
    this.changed.add(item.line);
  }

  /** Takes an item out. What ended its line, or the list, ends it still. */
  remove(item: Item): void {
    const { previous, next, line } = item;
    const endsLine = previous?.line === line && next?.line !== line;
    if (previous && (endsLine || (!next && this.#newLines === NewLines.LikeNeighbours)))
      this.#setAfter(previous, item.after);
    if (isAlone(item)) Object.assign(line, { lead: '', remark: '' });
    this.unload(item);
    this.changed.add(line);
  }

  /**
   * Gives the list these items. Those that stay keep their text and comments, and a new one takes the place of one that goes.
   * It takes the remark there too only if it is the same thing in another form.
   */
  set(texts: readonly ItemText[]): void {
    const old = this.all();
    const values = texts.map(({ value }) => value);
    for (const [item, index] of otherForms(old, values)) this.change(item, texts[index] as ItemText);
    const unused = groupBy(old.toReversed(), ({ value }) => value);
    const wanted = texts.flatMap(({ value }) => unused.get(value)?.pop() ?? []);
    const staying = new Set(wanted);
    const kept = old.filter((item) => staying.has(item));
    this.#reorder(kept, wanted);

    const oldValues = old.map(({ value }) => value);
    for (const { oldStart, removed, newStart, added } of diffLists(oldValues, values)) {
      let previous = old[oldStart - 1];
      const isNewLine = removed === 0 && this.#isBetweenFullLines(previous, old[oldStart]);
      for (const [step, text] of texts.slice(newStart, newStart + added).entries()) {
        const reused = step < removed ? old[oldStart + step] : undefined;
        if (reused && isAlone(reused) && !isSameThing(reused.value, text.value)) reused.line.remark = '';
        if (reused) this.#replace(reused, text);
        const hasOwnLine = isNewLine ? step === 0 : undefined;
        previous = reused ?? this.insert(text, previous ?? this.first, previous ? 'after' : 'before', hasOwnLine);
      }
      for (const item of old.slice(oldStart + added, oldStart + removed)) this.remove(item);
    }
  }

  /** Gives each item a line of its own, below the key. The remark of their one line stays with the last that was on it. */
  spread(): void {
    const items = this.all();
    const old = items[0]?.line ?? this.emptyLine;
    const remarked = items.findLast(({ line }) => line === old);
    let above = old;
    this.changed.add(old);
    for (const item of items) {
      const line = { ...newLine(above, 'after'), first: item };
      if (item.line !== old) this.changed.delete(item.line);
      Object.assign(item, { line, after: '' });
      this.changed.add(line);
      above = line;
    }
    if (remarked) remarked.line.remark = old.remark;
    if (above !== old) Object.assign(old, { first: undefined, lead: '', remark: '' });
  }

  /** Puts items into each other's places. One that has a line to itself takes the comments of that line along. */
  #reorder(places: readonly Item[], wanted: readonly Item[]): void {
    const moves = wanted.flatMap((item, index) => {
      const place = places[index];
      const from = isAlone(item) ? item.line : undefined;
      return place && place !== item ? [{ place, text: { ...item }, from, remark: from?.remark ?? '' }] : [];
    });
    for (const { from } of moves) if (from) from.remark = '';
    for (const { place, text, from, remark } of moves) {
      this.#replace(place, text);
      place.line.remark += remark;
      if (from) place.line.commentsFrom = [...(place.line.commentsFrom ?? []), from];
    }
  }

  #insertFirst(text: ItemText): Item {
    const { emptyLine } = this;
    const goesBelow = this.#format.prefersLines && emptyLine.holdsKey;
    const line = goesBelow ? newLine(emptyLine, 'after') : emptyLine;
    return this.#add({ ...text, line, after: this.#format.escapes?.separator ?? '' }, undefined);
  }

  /** No line can go above the key, so its item moves down. */
  #insertOnKeyLine(text: ItemText, old: Item): Item {
    const keyLine = old.line;
    const item = { ...text, line: keyLine, after: this.#lineEnding(old) };
    const line = { ...newLine(keyLine, 'after'), remark: keyLine.remark, first: old };
    keyLine.remark = '';
    Object.assign(old, { line });
    this.#add(item, undefined);
    this.changed.add(line);
    return item;
  }

  /** Whether two items are on different lines, which hold several. What comes between them then leaves both lines alone. */
  #isBetweenFullLines(above: Item | undefined, below: Item | undefined): boolean {
    if (this.#newLines !== NewLines.LikeNeighbours || !below || below.line.holdsKey || above?.line === below.line)
      return false;
    return !isAlone(above ?? below);
  }

  #wantsOwnLine(neighbour: Item): boolean {
    if (this.#newLines === NewLines.Never || this.#newLines === NewLines.Always)
      return this.#newLines === NewLines.Always;
    if (!isAlone(neighbour)) return false;
    if (this.#newLines === NewLines.LikeNeighbouringKeys) {
      const other = neighbour.previous ?? neighbour.next;
      return other ? isAlone(other) : this.#format.prefersLines;
    }
    return this.first !== this.last || !neighbour.line.holdsKey || this.#format.prefersLines || !this.#format.joiner;
  }

  /** What ends a line beside that of `item` if another follows. */
  #lineEnding(item: Item): string {
    if (this.#newLines !== NewLines.LikeNeighbours) return item.after;
    while (item.next?.line === item.line) item = item.next;
    const example = item.next ? item : item.line.first?.previous;
    return example?.after ?? (item.after || (this.#format.splitsAtLines ? '' : this.#format.mark));
  }

  #joiner(item: Item): string {
    const { joiner = '\n', mark, prefersLines } = this.#format;
    if (this.#format.rule?.keepsBlanks) return mark;
    const nearest = [item, item.previous, item.previous?.previous];
    const example = nearest.find((other) => other?.next?.line === other?.line && other?.written);
    if (example) return this.#withoutComments(example.after);
    if (item.line.lead.includes('\n'))
      return (mark || (item.line.lead.startsWith('\\') ? ' ' : '')) + this.#withoutComments(item.line.lead);
    return prefersLines && this.#newLines !== NewLines.LikeNeighbouringKeys ? '\n' : joiner;
  }

  /** A separator to copy. The comments and blank lines in it stay where they are. */
  #withoutComments(separator: string): string {
    const bare = separator.replace(/(?<=\\(?:\r\n?|\n))(?:[ \t]*[#;][^\r\n]*(?:\r\n?|\n))+/g, '');
    return this.#format.withoutRemarks(bare).replace(/\n{2,}/, '\n');
  }

  #setAfter(item: Item, after: string): void {
    if (item.after !== after) this.changed.add(item.line);
    item.after = after;
  }

  #add(item: Item, previous: Item | undefined): Item {
    this.#link(item, previous);
    this.changed.add(item.line);
    return item;
  }

  #link(item: Item, previous: Item | undefined): void {
    this.#join(item, previous ? previous.next : this.first);
    this.#join(previous, item);
    if (previous?.line !== item.line) item.line.first = item;
    this.#index(item);
  }

  #join(previous: Item | undefined, next: Item | undefined): void {
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
  }

  #index(item: Item): void {
    this.#byValue?.set(item.value, (this.#byValue.get(item.value) ?? new Set<Item>()).add(item));
  }
}

/** Pairs each item that goes with the index of a new one that is the same thing in another form, wherever that stands. */
export function otherForms(old: readonly Item[], wanted: readonly (string | null)[]): [Item, index: number][] {
  const before = old.map(({ value }) => value ?? '');
  const after = wanted.map((value) => value ?? '');
  const partners = pairUp(before, after, (index) => /^\s+\S/.test(old[index]?.line.remark ?? ''));
  return wanted.flatMap((value, index): [Item, number][] => {
    const item = old[partners[index] ?? -1];
    return item && item.value !== value ? [[item, index]] : [];
  });
}

/** Whether an item has its line to itself. */
export function isAlone({ previous, next, line }: Item): boolean {
  return previous?.line !== line && next?.line !== line;
}

/** The text of a line without its remark. Refuses an item that would not be read back as that one item. */
export function textOfLine(line: ItemLine, format: ListFormat, breaks?: RegExp): string {
  const items: Item[] = [];
  for (let item = line.first; item?.line === line; item = item.next) items.push(item);
  const last = items.at(-1);
  // An empty item is only seen if a separator follows it.
  const end = last?.written === '' && !last.after.trim() ? format.mark : '';
  const text = line.lead + items.map(({ written, after }) => written + after).join('') + end;
  if (!areWrittenAlike(format.split(text, breaks).items, items)) throw new UnreadableItem();
  return text;
}

/** Why an item cannot be written. The message shows no part of it. */
export class UnreadableItem extends Refusal {
  constructor() {
    const rule = 'an item cannot be empty or hold the separator, a comment, an open bracket or blanks at its edge';
    super('invalid-value', `this would be read back with other items; ${rule}`);
  }
}

/** The text of a list with these items, in the style of `old`, for a list that is part of another value. */
export function joinItems(format: ListFormat, values: readonly string[], old: string): string {
  const chain = new ItemChain(format, NewLines.Never);
  const { lead, items } = format.split(format.inside(old));
  const line = Object.assign(chain.emptyLine, { lead });
  for (const { written, after } of items) chain.load({ value: written, written }, after, line, chain.last);
  chain.set(values.map((value) => format.escape(value)).map((written) => ({ value: written, written })));
  return format.enclose(textOfLine(line, format));
}
