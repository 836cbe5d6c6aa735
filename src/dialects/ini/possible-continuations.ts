// Finds values that an unknown reader may continue on the next lines.
import { Cache, Change, Kind, NONE, rawOf, ROOT, type Model, type Row, type Span } from '../../core/model/index.js';
import type { Tree } from '../../syntax/tree.js';

const TRIPLE_QUOTE = /'''|"""/;

const PLAIN_ENTRY = /^\s*[\p{L}\d_][\p{L}\d_\s.\-/[\]]*(?:=(?![=>])|:(?:\s|$))/u;

/** The span that a statement starts or is part of. */
export function findSpan(model: Model, statement: Row): Span | undefined {
  return model.cache(Spans).at(statement);
}

/** Finds the values that seem to go on over several lines, in a dialect that reads every line on its own. */
class Spans extends Cache {
  readonly #surveyed = new Set<Row>();
  /** For each key that has one, and for each of its lines. */
  readonly #spans = new Map<Row, Span>();

  at(statement: Row): Span | undefined {
    const header = statement && this.model.headerOf(statement);
    if (header && !this.#surveyed.has(header)) this.#survey(header);
    return this.#spans.get(statement);
  }

  override notice(statement: Row, change: Change): void {
    const { model } = this;
    if (this.#surveyed.size === 0 || !model.isStatement(statement)) return;
    // A survey ends at every unindented header, so its text changes none, and nor does one more or less between two others.
    const isFlush = (header: Row): boolean => !header || model.depth(header) === 0;
    if (change === Change.Rewritten && model.isHeader(statement) && isFlush(statement)) return;
    const isEmptySection = model.isHeader(statement) && !model.firstChild(statement);
    const isAlone = isEmptySection && isFlush(statement) && isFlush(model.nextSibling(statement));
    if (isAlone && model.kindOf(model.statementAfter(statement)) <= Kind.Header) return;
    const above = model.statementBefore(statement);
    const isDeeper = (lower: Row, upper: Row): boolean =>
      lower !== NONE && !model.isHeader(upper) && model.depth(lower) > model.depth(upper);
    const isOrdinary =
      model.isEntry(statement) &&
      !this.#spans.has(statement) &&
      !this.#spans.has(above) &&
      !isDeeper(statement, above) &&
      !isDeeper(model.statementAfter(statement), statement) &&
      openCount(model.textOf(statement), '{', '}') === 0 &&
      !TRIPLE_QUOTE.test(model.textOf(statement)) &&
      !endsInBackslash(model, statement);
    if (isOrdinary) return;
    this.#surveyed.clear();
    this.#spans.clear();
  }

  /** An indented header may itself be part of a value, so the survey runs from one unindented header to the next. */
  #survey(header: Row): void {
    const { model } = this;
    while (header !== ROOT && model.depth(header) > 0) header = model.previousSibling(header);
    const statements: Row[] = [];
    for (let statement = header; statement; statement = model.statementAfter(statement)) {
      const isHeader = model.isHeader(statement);
      if (isHeader && statement !== header && model.depth(statement) === 0) break;
      if (isHeader) this.#surveyed.add(statement);
      statements.push(statement);
    }
    const closers = closingBraces(model, statements);
    for (let index = 0; index < statements.length; index++) {
      const span = spanFrom(model, statements, index, closers.get(index));
      if (!span) continue;
      for (const statement of [span.key, ...span.lines]) this.#spans.set(statement, span);
      index += span.lines.length;
    }
  }
}

function spanFrom(tree: Tree, statements: readonly Row[], start: number, closer: number | undefined): Span | undefined {
  const key = statements[start] ?? NONE;
  if (!tree.isEntry(key)) return undefined;
  let end = start + 1;
  const depth = tree.depth(key);
  while (end < statements.length && tree.depth(statements[end] ?? NONE) > depth) end++;
  if (closer !== undefined && closer >= end)
    return { key, lines: statements.slice(start + 1, closer + 1), sign: 'brace' };
  const [, quote] = /^('''|""")(?!.*\1)/.exec(tree.rawOf(key) ?? '') ?? [];
  let last = start + 1;
  while (quote && last < statements.length && !tree.textOf(statements[last] ?? NONE).includes(quote)) last++;
  if (quote && last < statements.length) return { key, lines: statements.slice(start + 1, last + 1), sign: 'quotes' };
  if (end > start + 1) {
    const lines = statements.slice(start + 1, end);
    return { key, lines, sign: seemsIndented(tree, key, lines) ? 'indent' : undefined };
  }
  while (end < statements.length && endsInBackslash(tree, statements[end - 1] ?? NONE)) end++;
  return end > start + 1 ? { key, lines: statements.slice(start + 1, end), sign: 'backslash' } : undefined;
}

function seemsIndented(tree: Tree, key: Row, lines: readonly Row[]): boolean {
  const line = tree.lineOf(key);
  const raw = rawOf(line);
  if (raw === '' || ['()', '[]', '{}'].some(([open = '', close = '']) => openCount(raw ?? '', open, close) > 0))
    return true;
  const isTelling = (statement: Row): boolean =>
    tree.depth(statement) === line.valueStart || !PLAIN_ENTRY.test(tree.textOf(statement).slice(0, 500));
  return raw?.endsWith('\\') === true || lines.some(isTelling);
}

/** For the index of each statement that leaves a brace open, the index of the later statement that closes it. */
function closingBraces(tree: Tree, statements: readonly Row[]): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  statements.forEach((statement, index) => {
    const count = openCount(tree.textOf(statement), '{', '}');
    for (let step = 0; step < count; step++) open.push(index);
    for (const opener of count < 0 ? open.splice(count) : []) closers.set(opener, index);
  });
  return closers;
}

function openCount(text: string, open: string, close: string): number {
  return text.includes(open) || text.includes(close) ? text.split(open).length - text.split(close).length : 0;
}

/** A Windows path may end in a backslash, but not in a blank and a backslash. */
function endsInBackslash(tree: Tree, statement: Row): boolean {
  return /\s\\/.test(tree.rawOf(statement)?.slice(-2) ?? '') && tree.kindOf(tree.lineAfter(statement)) > Kind.Header;
}
