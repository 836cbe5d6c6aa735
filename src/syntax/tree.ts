import type { Dialect } from '../dialect/dialect.js';
import { allocate, resized } from './cells.js';
import { Kind, NO_VALUE, type Line } from './line.js';
import { readRows } from './rows.js';
import { Column, FIRST_ROW, Flag, Part, partOfLine, partOfRow } from './table.js';

/** A line of the tree: the number of its row in the table. */
export type Node = number;

/** No node. */
export const NONE: Node = 0;
/** The parent of all headers. It is no line. */
export const FILE: Node = 1;
/** The first line, and the header of the keys before any header. Its text is the byte order mark, if any. */
export const ROOT: Node = FIRST_ROW;

/** How a line is tied to others. `Previous` and `Next` are 0 until an edit changes them; -1 is then no next line. */
const enum Link {
  Previous,
  Next,
  Parent,
  PreviousSibling,
  NextSibling,
  FirstChild,
  LastChild,
  Count,
}

/** How deep in the hierarchy each `Kind` hangs; 0 for lines that are no items. */
const LEVELS = [0, 0, 1, 2, 3, 2, 2];

/** What `rollBack` needs. */
interface Journal {
  /** Pairs of an index and its old value. */
  readonly cells: number[];
  readonly links: number[];
  readonly lines: [Node, Line | undefined][];
}

/**
 * The lossless syntax tree. Every line is linked to its neighbours in the file. Items also hang in a hierarchy:
 * file, headers, entries, continuations. Nodes are rows of integers, since objects would take twice the memory
 * and most of the parsing time. The links are worked out when first needed.
 */
export class Tree {
  readonly source: string;
  /** Counts changes, so that caches know when they are stale. */
  revision = 0;
  /** The last line that was parsed. Up to it, nodes are numbered in the order of the source. */
  readonly lastParsed: Node;
  /** The lines whose text or whose next line may no longer be as parsed. */
  readonly touched: Node[] = [];

  readonly #spill: Int32Array;
  #cells: Int32Array;
  #links: Int32Array | undefined;
  /** How many lines `#search` has looked at. */
  #steps = 0;
  #size: number;
  /** The lines that were edited or added. */
  #lines: Map<Node, Line> | undefined;
  #journal: Journal | undefined;

  constructor(source: string, dialect: Dialect) {
    const { cells, spill, count } = readRows(source, dialect);
    this.source = source;
    this.lastParsed = count - 1;
    this.#cells = cells;
    this.#spill = spill;
    this.#size = count + 1;
  }

  /** One more than the highest node. */
  get size(): number {
    return this.#size;
  }

  kind(node: Node): Kind {
    return this.#get(node, Column.Flags) & Flag.KindMask;
  }

  isItem(node: Node): boolean {
    return this.kind(node) >= Kind.Header;
  }

  isAttached(node: Node): boolean {
    return node >= ROOT && !this.#is(node, Flag.Detached);
  }

  isEdited(node: Node): boolean {
    return this.#is(node, Flag.Edited);
  }

  /** Whether a line is as parsed, starts in the first column, and has nothing after its value or header. */
  isPlain(node: Node): boolean {
    return !this.#is(node, Flag.Edited | Flag.Spilled);
  }

  isDisplaced(node: Node): boolean {
    return this.#is(node, Flag.Displaced);
  }

  sharesLine(node: Node): boolean {
    return this.#is(node, Flag.SharesLine);
  }

  previous(node: Node): Node {
    const link = this.#links?.[node * Link.Count + Link.Previous];
    return link || (node > ROOT && node <= this.lastParsed ? node - 1 : NONE);
  }

  next(node: Node): Node {
    const link = this.#links?.[node * Link.Count + Link.Next];
    return link ? Math.max(link, NONE) : node >= ROOT && node < this.lastParsed ? node + 1 : NONE;
  }

  parent(node: Node): Node {
    return this.#linked(node, Link.Parent);
  }

  previousSibling(node: Node): Node {
    return this.#linked(node, Link.PreviousSibling);
  }

  nextSibling(node: Node): Node {
    return this.#linked(node, Link.NextSibling);
  }

  firstChild(node: Node): Node {
    return this.#isPlainEntry(node) ? NONE : this.#linked(node, Link.FirstChild);
  }

  lastChild(node: Node): Node {
    return this.#isPlainEntry(node) ? NONE : this.#linked(node, Link.LastChild);
  }

  /** Where the line began in the source. */
  start(node: Node): number {
    const start = this.#get(node, Column.Start);
    return this.#is(node, Flag.Spilled) ? (this.#spill[start] ?? 0) : start;
  }

  end(node: Node): number {
    return this.start(node + 1);
  }

  /** How many blanks stand before the name; for a header, before the bracket. */
  depth(node: Node): number {
    return (
      this.#part(node, Part.NameStart) -
      (this.isEdited(node) ? 0 : this.start(node)) -
      (this.kind(node) === Kind.Header ? 1 : 0)
    );
  }

  text(node: Node): string {
    return this.isEdited(node) ? this.#backing(node) : this.source.slice(this.start(node), this.end(node));
  }

  name(node: Node): string {
    return this.#backing(node).slice(this.#part(node, Part.NameStart), this.#part(node, Part.NameEnd));
  }

  /** The value on this line as written, or `null` if there is none. */
  raw(node: Node): string | null {
    const start = this.#part(node, Part.ValueStart);
    return start === NO_VALUE ? null : this.#backing(node).slice(start, this.#part(node, Part.ValueEnd));
  }

  /** The node on its own, with offsets into its own text. */
  line(node: Node): Line {
    const base = this.isEdited(node) ? 0 : this.start(node);
    const valueStart = this.#part(node, Part.ValueStart);
    return {
      kind: this.kind(node),
      text: this.text(node),
      nameStart: this.#part(node, Part.NameStart) - base,
      nameEnd: this.#part(node, Part.NameEnd) - base,
      valueStart: valueStart === NO_VALUE ? NO_VALUE : valueStart - base,
      valueEnd: this.#part(node, Part.ValueEnd) - base,
    };
  }

  /** Makes a detached node. */
  create(line: Line): Node {
    if (this.#size * Column.Count === this.#cells.length) {
      const rows = Math.ceil(this.#size * 1.25) + 32;
      this.#links = resized(this.#links ?? this.#findLinks(), rows * Link.Count);
      this.#cells = resized(this.#cells, rows * Column.Count);
    }
    const node = this.#size++;
    this.#cells[node * Column.Count + Column.Flags] = line.kind | Flag.Detached | Flag.Displaced;
    this.rewrite(node, line);
    return node;
  }

  /** Gives a node another text of the same kind. */
  rewrite(node: Node, { kind, text, nameStart, nameEnd, valueStart, valueEnd }: Line): void {
    this.#lines ??= new Map();
    this.#touch(node);
    this.#journal?.lines.push([node, this.#lines.get(node)]);
    this.#lines.set(node, { kind, text, nameStart, nameEnd, valueStart, valueEnd });
    this.#mark(node, Flag.Edited, true);
  }

  /** Puts a detached node under the line `above`. An item also becomes the child of `parent` that follows `elder`. */
  attach(node: Node, above: Node, parent: Node, elder: Node): void {
    const below = this.next(above);
    this.#join(above, node);
    this.#join(node, below);
    this.#mark(node, Flag.Detached, false);
    if (parent) this.#link(node, parent, elder);
  }

  /** Takes out a node that has no children. */
  detach(node: Node): void {
    this.#join(this.previous(node), this.next(node));
    this.#mark(node, Flag.Detached | Flag.Displaced, true);
    if (this.isItem(node)) this.#joinSiblings(this.parent(node), this.previousSibling(node), this.nextSibling(node));
  }

  /** Lets a node stay on the line of the header before it. */
  shareLine(node: Node): void {
    this.#mark(node, Flag.SharesLine, true);
  }

  /** Starts to record changes, so that they can be taken back. */
  begin(): void {
    this.#journal = { cells: [], links: [], lines: [] };
  }

  commit(): void {
    this.#journal = undefined;
  }

  /** Undoes every change since `begin`. Gives whether there was any. */
  rollBack(): boolean {
    const { cells = [], links = [], lines = [] } = this.#journal ?? {};
    const restore = (table: Int32Array | undefined, pairs: number[]): void => {
      for (let index = pairs.length - 2; table && index >= 0; index -= 2)
        table[pairs[index] ?? 0] = pairs[index + 1] ?? 0;
    };
    this.commit();
    restore(this.#cells, cells);
    restore(this.#links, links);
    for (const [node, line] of lines.reverse()) {
      if (line) this.#lines?.set(node, line);
      else this.#lines?.delete(node);
    }
    const hadChanges = cells.length + links.length > 0;
    if (hadChanges) this.revision++;
    return hadChanges;
  }

  #join(above: Node, below: Node): void {
    this.#touch(above);
    this.#setLink(above, Link.Next, below || -1);
    if (!below) return;
    this.#setLink(below, Link.Previous, above);
    this.#mark(below, Flag.SharesLine, false);
  }

  #touch(node: Node): void {
    if (node <= this.lastParsed && !this.#is(node, Flag.Touched)) this.touched.push(node);
    this.#mark(node, Flag.Touched, true);
  }

  #link(node: Node, parent: Node, elder: Node): void {
    const younger = elder ? this.nextSibling(elder) : this.firstChild(parent);
    this.#setLink(node, Link.Parent, parent);
    this.#joinSiblings(parent, elder, node);
    this.#joinSiblings(parent, node, younger);
  }

  #joinSiblings(parent: Node, elder: Node, younger: Node): void {
    this.#setLink(elder || parent, elder ? Link.NextSibling : Link.FirstChild, younger);
    this.#setLink(younger || parent, younger ? Link.PreviousSibling : Link.LastChild, elder);
  }

  /** Lets a reader of plain files do without the links. */
  #isPlainEntry(node: Node): boolean {
    return !this.#links && (this.#get(node, Column.Flags) & (Flag.KindMask | Flag.Continued)) === Kind.Entry;
  }

  #findLinks(): Int32Array {
    const cells = this.#cells;
    const links = allocate((cells.length / Column.Count) * Link.Count);
    for (let node = ROOT, header = ROOT, entry = NONE; node <= this.lastParsed; node++) {
      const kind = (cells[node * Column.Count] ?? 0) & Flag.KindMask;
      if (kind < Kind.Header) continue;
      const parent = kind === Kind.Header ? FILE : kind === Kind.Continuation ? entry : header;
      const elder = links[parent * Link.Count + Link.LastChild] ?? NONE;
      links[node * Link.Count + Link.Parent] = parent;
      links[node * Link.Count + Link.PreviousSibling] = elder;
      links[elder ? elder * Link.Count + Link.NextSibling : parent * Link.Count + Link.FirstChild] = node;
      links[parent * Link.Count + Link.LastChild] = node;
      if (kind === Kind.Header) header = node;
      else if (kind !== Kind.Continuation) entry = node;
    }
    return links;
  }

  #linked(node: Node, link: Link): Node {
    if (!this.#links && this.#steps < 3 * this.lastParsed && link !== Link.LastChild && link !== Link.PreviousSibling)
      return this.#search(node, link);
    return (this.#links ??= this.#findLinks())[node * Link.Count + link] ?? NONE;
  }

  /** Finds a link by looking at the lines nearby. For a few lookups that is quicker than filling the table. */
  #search(node: Node, link: Link): Node {
    if (node < ROOT) return node === FILE && link === Link.FirstChild ? ROOT : NONE;
    const level = LEVELS[this.kind(node)] ?? 0;
    if (level === 0 || (level === 1 && link === Link.Parent)) return level && FILE;
    const step = link === Link.Parent ? -1 : 1;
    const deepest = link === Link.FirstChild ? 3 : link === Link.Parent ? level - 1 : level;
    let other = node;
    let found = 0;
    while ((found === 0 || found > deepest) && (other += step) <= this.lastParsed)
      found = LEVELS[this.kind(other)] ?? 0;
    this.#steps += Math.abs(other - node);
    const isLinked = link === Link.Parent || found === (link === Link.FirstChild ? level + 1 : level);
    return other <= this.lastParsed && isLinked ? other : NONE;
  }

  #setLink(node: Node, link: Link, value: Node): void {
    const links = (this.#links ??= this.#findLinks());
    const index = node * Link.Count + link;
    this.#journal?.links.push(index, links[index] ?? NONE);
    links[index] = value;
    this.revision++;
  }

  /** The string that a line's offsets refer to. */
  #backing(node: Node): string {
    return this.isEdited(node) ? (this.#lines?.get(node)?.text ?? '') : this.source;
  }

  #part(node: Node, part: Part): number {
    const flags = this.#get(node, Column.Flags);
    const start = this.#get(node, Column.Start);
    if (!(flags & (Flag.Edited | Flag.Spilled)))
      return partOfRow(flags, start, part === Part.ValueEnd ? this.end(node) : 0, part);
    const line = flags & Flag.Edited ? this.#lines?.get(node) : undefined;
    return line ? partOfLine(line, part) : (this.#spill[start + part] ?? 0);
  }

  #is(node: Node, flag: Flag): boolean {
    return (this.#get(node, Column.Flags) & flag) !== 0;
  }

  #mark(node: Node, flag: Flag, on: boolean): void {
    const flags = this.#get(node, Column.Flags);
    this.#set(node, Column.Flags, on ? flags | flag : flags & ~flag);
  }

  #get(node: Node, column: Column): number {
    return this.#cells[node * Column.Count + column] ?? 0;
  }

  #set(node: Node, column: Column, value: number): void {
    const index = node * Column.Count + column;
    this.#journal?.cells.push(index, this.#get(node, column));
    this.#cells[index] = value;
    this.revision++;
  }
}
