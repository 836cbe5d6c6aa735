import type { Dialect } from '../dialect/dialect.js';
import { Kind, NO_VALUE, type Line } from './line.js';
import { Scanner } from './scanner.js';

/** A line of the tree: the number of its row in the table. */
export type Node = number;

/** No node. */
export const NONE: Node = 0;
/** The parent of all headers. It is no line. */
export const FILE: Node = 1;
/** The first line, and the header of the keys before any header. Its text is the byte order mark, if any. */
export const ROOT: Node = 2;

const enum Column {
  Flags,
  /** The span in the source, which an edited line keeps as its origin. */
  Start,
  End,
  NameStart,
  NameEnd,
  ValueStart,
  ValueEnd,
  Previous,
  Next,
  Parent,
  PreviousSibling,
  NextSibling,
  FirstChild,
  LastChild,
  Count,
}

const enum Flag {
  KindMask = 7,
  /** The line has a text of its own, to which its name and value offsets refer. */
  Edited = 8,
  Detached = 16,
  /** The line is new or was moved, so it stands for no span of the source. */
  Displaced = 32,
  /** The line follows a header without a line end between them. */
  SharesLine = 64,
}

/** What `rollBack` needs. */
interface Journal {
  /** Pairs of a cell's index and its old value. */
  readonly cells: number[];
  readonly texts: [Node, string | undefined][];
}

/**
 * The lossless syntax tree. Every line is linked to its neighbours in the file. Items also hang in a hierarchy:
 * file, headers, entries, continuations. Nodes are rows of one Int32Array, since objects would
 * take twice the memory and most of the parsing time.
 */
export class Tree {
  readonly source: string;
  /** Counts changes, so that caches know when they are stale. */
  revision = 0;

  #cells: Int32Array;
  #size = ROOT + 1;
  readonly #texts = new Map<Node, string>();
  #journal: Journal | undefined;

  constructor(source: string, dialect: Dialect) {
    this.source = source;
    this.#cells = new Int32Array(Math.min(8 + (source.length >> 4), 1024) * Column.Count);
    const bom = source.startsWith('\ufeff') ? 1 : 0;
    this.#cells.set([Kind.Header, 0, bom, bom, bom, NO_VALUE, bom], ROOT * Column.Count);
    this.#link(ROOT, FILE, NONE);
    this.#build(new Scanner(source, dialect, bom));
  }

  /** The hot loop of `parse`, which is why it writes the cells directly. */
  #build(scanner: Scanner): void {
    let cells = this.#cells;
    let node = ROOT;
    let header = ROOT;
    let entry = NONE;
    while (scanner.next()) {
      const row = ++node * Column.Count;
      if (row === cells.length) cells = this.#grow(Math.min((1.05 * this.source.length) / scanner.end, 64));
      const { kind } = scanner;
      cells[row + Column.Flags] = kind;
      cells[row + Column.Start] = scanner.start;
      cells[row + Column.End] = scanner.end;
      cells[row + Column.NameStart] = scanner.nameStart;
      cells[row + Column.NameEnd] = scanner.nameEnd;
      cells[row + Column.ValueStart] = scanner.valueStart;
      cells[row + Column.ValueEnd] = scanner.valueEnd;
      cells[row + Column.Previous] = node - 1;
      cells[row - Column.Count + Column.Next] = node;
      if (header === node - 1 && header !== ROOT && this.source.charCodeAt(scanner.start - 1) === 0x5d) {
        cells[row + Column.Flags] = kind | Flag.SharesLine;
      }
      if (kind < Kind.Header) continue;

      const parent = kind === Kind.Header ? FILE : kind === Kind.Continuation ? entry : header;
      const elder = cells[parent * Column.Count + Column.LastChild] ?? NONE;
      cells[row + Column.Parent] = parent;
      cells[row + Column.PreviousSibling] = elder;
      cells[elder ? elder * Column.Count + Column.NextSibling : parent * Column.Count + Column.FirstChild] = node;
      cells[parent * Column.Count + Column.LastChild] = node;
      if (kind === Kind.Header) header = node;
      else if (kind !== Kind.Continuation) entry = node;
    }
    this.#size = node + 1;
    if (this.#size > 4096 && cells.length > 1.5 * this.#size * Column.Count) {
      this.#cells = cells.slice(0, this.#size * Column.Count);
    }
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

  isDisplaced(node: Node): boolean {
    return this.#is(node, Flag.Displaced);
  }

  sharesLine(node: Node): boolean {
    return this.#is(node, Flag.SharesLine);
  }

  previous(node: Node): Node {
    return this.#get(node, Column.Previous);
  }

  next(node: Node): Node {
    return this.#get(node, Column.Next);
  }

  parent(node: Node): Node {
    return this.#get(node, Column.Parent);
  }

  previousSibling(node: Node): Node {
    return this.#get(node, Column.PreviousSibling);
  }

  nextSibling(node: Node): Node {
    return this.#get(node, Column.NextSibling);
  }

  firstChild(node: Node): Node {
    return this.#get(node, Column.FirstChild);
  }

  lastChild(node: Node): Node {
    return this.#get(node, Column.LastChild);
  }

  /** Where the line began in the source. */
  start(node: Node): number {
    return this.#get(node, Column.Start);
  }

  end(node: Node): number {
    return this.#get(node, Column.End);
  }

  /** The string that the name and value offsets refer to. */
  backing(node: Node): string {
    return this.isEdited(node) ? (this.#texts.get(node) ?? '') : this.source;
  }

  nameStart(node: Node): number {
    return this.#get(node, Column.NameStart);
  }

  nameEnd(node: Node): number {
    return this.#get(node, Column.NameEnd);
  }

  /** How many blanks stand before the name; for a header, before the bracket. */
  depth(node: Node): number {
    return (
      this.nameStart(node) - (this.isEdited(node) ? 0 : this.start(node)) - (this.kind(node) === Kind.Header ? 1 : 0)
    );
  }

  text(node: Node): string {
    return this.isEdited(node) ? this.backing(node) : this.source.slice(this.start(node), this.end(node));
  }

  name(node: Node): string {
    return this.backing(node).slice(this.nameStart(node), this.nameEnd(node));
  }

  /** The value on this line as written, or `null` if there is none. */
  raw(node: Node): string | null {
    const start = this.#get(node, Column.ValueStart);
    return start === NO_VALUE ? null : this.backing(node).slice(start, this.#get(node, Column.ValueEnd));
  }

  /** The node on its own, with offsets into its own text. */
  line(node: Node): Line {
    const base = this.isEdited(node) ? 0 : this.start(node);
    const valueStart = this.#get(node, Column.ValueStart);
    return {
      kind: this.kind(node),
      text: this.text(node),
      nameStart: this.nameStart(node) - base,
      nameEnd: this.nameEnd(node) - base,
      valueStart: valueStart === NO_VALUE ? NO_VALUE : valueStart - base,
      valueEnd: this.#get(node, Column.ValueEnd) - base,
    };
  }

  /** Makes a detached node. */
  create(line: Line): Node {
    if (this.#size * Column.Count === this.#cells.length) this.#grow(1.5);
    const node = this.#size++;
    this.#cells[node * Column.Count + Column.Flags] = line.kind | Flag.Detached | Flag.Displaced;
    this.rewrite(node, line);
    return node;
  }

  /** Gives a node another text of the same kind. */
  rewrite(node: Node, line: Line): void {
    this.#journal?.texts.push([node, this.#texts.get(node)]);
    this.#texts.set(node, line.text);
    this.#mark(node, Flag.Edited, true);
    this.#set(node, Column.NameStart, line.nameStart);
    this.#set(node, Column.NameEnd, line.nameEnd);
    this.#set(node, Column.ValueStart, line.valueStart);
    this.#set(node, Column.ValueEnd, line.valueEnd);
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
    this.#journal = { cells: [], texts: [] };
  }

  commit(): void {
    this.#journal = undefined;
  }

  /** Undoes every change since `begin`. Gives whether there was any. */
  rollBack(): boolean {
    const { cells = [], texts = [] } = this.#journal ?? {};
    this.commit();
    for (let index = cells.length - 2; index >= 0; index -= 2) this.#cells[cells[index] ?? 0] = cells[index + 1] ?? 0;
    for (const [node, text] of texts.reverse()) {
      if (text === undefined) this.#texts.delete(node);
      else this.#texts.set(node, text);
    }
    this.revision++;
    return cells.length > 0;
  }

  #join(above: Node, below: Node): void {
    this.#set(above, Column.Next, below);
    if (!below) return;
    this.#set(below, Column.Previous, above);
    this.#mark(below, Flag.SharesLine, false);
  }

  #link(node: Node, parent: Node, elder: Node): void {
    const younger = elder ? this.nextSibling(elder) : this.firstChild(parent);
    this.#set(node, Column.Parent, parent);
    this.#joinSiblings(parent, elder, node);
    this.#joinSiblings(parent, node, younger);
  }

  #joinSiblings(parent: Node, elder: Node, younger: Node): void {
    this.#set(elder || parent, elder ? Column.NextSibling : Column.FirstChild, younger);
    this.#set(younger || parent, younger ? Column.PreviousSibling : Column.LastChild, elder);
  }

  #grow(factor: number): Int32Array {
    const cells = new Int32Array(Math.ceil((this.#cells.length / Column.Count) * Math.max(factor, 1.2)) * Column.Count);
    cells.set(this.#cells);
    this.#cells = cells;
    return cells;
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
