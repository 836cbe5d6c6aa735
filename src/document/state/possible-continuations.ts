// Finds values that an unknown reader may continue on the next lines.
import { Kind, rawOf } from '../../syntax/line.js';
import { headerOf, itemAfter, itemBefore } from '../../syntax/navigate.js';
import { NONE, ROOT, type Row } from '../../syntax/row-format.js';
import type { Tree } from '../../syntax/tree.js';

/** A key that an unknown reader may join to the lines below it. */
export interface Span {
  readonly key: Row;
  /** The items that would be part of its value. */
  readonly lines: readonly Row[];
  /** What shows that the value goes on. Uneven indent alone shows nothing. */
  readonly sign: 'indent' | 'brace' | 'quotes' | 'backslash' | undefined;
}

const TRIPLE_QUOTE = /'''|"""/;

const PLAIN_ENTRY = /^\s*[\p{L}\d_][\p{L}\d_ .\-/[\]]*\s*(?:=(?![=>])|:(?:\s|$))/u;

/** Finds the values that seem to go on over several lines, in a dialect that reads every line on its own. */
export class PossibleContinuations {
  readonly #tree: Tree;
  readonly #surveyed = new Set<Row>();
  /** For each key that has one, and for each of its lines. */
  readonly #spans = new Map<Row, Span>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** The span that an item starts or is part of. */
  spanAt(item: Row): Span | undefined {
    const header = item && headerOf(this.#tree, item);
    if (header && !this.#surveyed.has(header)) this.#survey(header);
    return this.#spans.get(item);
  }

  /** The item that a reader who joins lines would take for the key of this one. */
  keyOf(item: Row): Row {
    return this.spanAt(item)?.key ?? item;
  }

  /** To be called with an item that was added or changed, or is about to be removed or changed. */
  notice(item: Row): void {
    const tree = this.#tree;
    if (this.#surveyed.size === 0) return;
    // A survey ends at every unindented header, so one more or less between two others changes none.
    const isFlush = (header: Row): boolean => !header || tree.depth(header) === 0;
    const isAlone =
      tree.kind(item) === Kind.Header && !tree.firstChild(item) && isFlush(item) && isFlush(tree.nextSibling(item));
    if (isAlone && tree.kind(itemAfter(tree, item)) <= Kind.Header) return;
    const above = itemBefore(tree, item);
    const isDeeper = (lower: Row, upper: Row): boolean =>
      lower !== NONE && tree.kind(upper) !== Kind.Header && tree.depth(lower) > tree.depth(upper);
    const isOrdinary =
      tree.kind(item) === Kind.Entry &&
      !this.#spans.has(item) &&
      !this.#spans.has(above) &&
      !isDeeper(item, above) &&
      !isDeeper(itemAfter(tree, item), item) &&
      openCount(tree.text(item), '{', '}') === 0 &&
      !TRIPLE_QUOTE.test(tree.text(item)) &&
      !endsInBackslash(tree, item);
    if (!isOrdinary) this.forget();
  }

  forget(): void {
    this.#surveyed.clear();
    this.#spans.clear();
  }

  /** An indented header may itself be part of a value, so the survey runs from one unindented header to the next. */
  #survey(header: Row): void {
    const tree = this.#tree;
    while (header !== ROOT && tree.depth(header) > 0) header = tree.previousSibling(header);
    const items: Row[] = [];
    for (let item = header; item; item = itemAfter(tree, item)) {
      const isHeader = tree.kind(item) === Kind.Header;
      if (isHeader && item !== header && tree.depth(item) === 0) break;
      if (isHeader) this.#surveyed.add(item);
      items.push(item);
    }
    const closers = closingBraces(tree, items);
    for (let index = 0; index < items.length; index++) {
      const span = spanFrom(tree, items, index, closers.get(index));
      if (!span) continue;
      for (const item of [span.key, ...span.lines]) this.#spans.set(item, span);
      index += span.lines.length;
    }
  }
}

function spanFrom(tree: Tree, items: readonly Row[], start: number, closer: number | undefined): Span | undefined {
  const key = items[start] ?? NONE;
  if (tree.kind(key) !== Kind.Entry) return undefined;
  let end = start + 1;
  const depth = tree.depth(key);
  while (end < items.length && tree.depth(items[end] ?? NONE) > depth) end++;
  if (closer !== undefined && closer >= end) return { key, lines: items.slice(start + 1, closer + 1), sign: 'brace' };
  const [, quote] = /^('''|""")(?!.*\1)/.exec(tree.raw(key) ?? '') ?? [];
  let last = start + 1;
  while (quote && last < items.length && !tree.text(items[last] ?? NONE).includes(quote)) last++;
  if (quote && last < items.length) return { key, lines: items.slice(start + 1, last + 1), sign: 'quotes' };
  if (end > start + 1) {
    const lines = items.slice(start + 1, end);
    return { key, lines, sign: seemsIndented(tree, key, lines) ? 'indent' : undefined };
  }
  while (end < items.length && endsInBackslash(tree, items[end - 1] ?? NONE)) end++;
  return end > start + 1 ? { key, lines: items.slice(start + 1, end), sign: 'backslash' } : undefined;
}

function seemsIndented(tree: Tree, key: Row, lines: readonly Row[]): boolean {
  const line = tree.line(key);
  const raw = rawOf(line);
  if (raw === '' || ['()', '[]', '{}'].some(([open = '', close = '']) => openCount(raw ?? '', open, close) > 0))
    return true;
  return (
    endsInBackslash(tree, key) ||
    lines.some((item) => tree.depth(item) === line.valueStart || !PLAIN_ENTRY.test(tree.text(item).slice(0, 500)))
  );
}

/** For the index of each item that leaves a brace open, the index of the later item that closes it. */
function closingBraces(tree: Tree, items: readonly Row[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  items.forEach((item, index) => {
    const count = openCount(tree.text(item), '{', '}');
    for (let step = 0; step < count; step++) open.push(index);
    for (const opener of count < 0 ? open.splice(count) : []) closers.set(opener, index);
  });
  return closers;
}

function openCount(text: string, open: string, close: string): number {
  return text.includes(open) || text.includes(close) ? text.split(open).length - text.split(close).length : 0;
}

/** A Windows path may end in a backslash, but not in a blank and a backslash. */
function endsInBackslash(tree: Tree, item: Row): boolean {
  return /\s\\/.test(tree.raw(item)?.slice(-2) ?? '') && tree.kind(tree.next(item)) > Kind.Header;
}

/** Why we cannot be sure of a span, and which dialect to pass. */
export function continuationAdvice({ sign }: Pick<Span, 'sign'>): string {
  const readers = {
    indent: 'if it does, use the python dialect, or aws for an AWS file',
    backslash: "if it does, use defineDialect('ini', { continuation: 'backslash' })",
    quotes: 'if it does, the go-ini dialect reads a value in three double quotes',
    brace: 'no dialect reads a value in braces',
  };
  return `${readers[sign ?? 'indent']}; if every line stands alone, use defineDialect('ini', { continuation: 'none' })`;
}
