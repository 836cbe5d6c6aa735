// What the lines of a file show about its reader, where that is unknown.
import { isQuoted } from '../../syntax/dialect/plain-codec.js';
import { isTightColon, Kind, rawOf, type Line } from '../../syntax/line.js';
import { REACH, statementAfter } from '../../syntax/navigate.js';
import { ROOT, type Row } from '../../syntax/row-format.js';
import type { Tree } from '../../syntax/tree.js';
import type { Cache, Model } from '../../core/model/model.js';

/** The values that only Qt writes. */
const QT_TYPE = /^"?@(?:@\w+"?$|(?:ByteArray|Variant|String|Size|Point|Rect|DateTime|Invalid)\()/;
const QT_LETTER = /\\x[\da-f]{2,4}/g;

/** A value in which every backslash starts an escape of Qt or KDE. Few Windows paths are like that. */
export const ESCAPED_VALUE = /^[^\\]*(?:\\[\\nrst"][^\\]*)+$/;

/** How a file parts keys from values. It is gathered once, and each new line adds to it. */
export class DelimiterHabits implements Cache {
  hasDelimiters = false;
  /** Whether one of the wordy keys has not even a colon. */
  hasBareWords = false;
  /** The keys of several words that have no delimiter, or only a colon as in `aspect 4:3`, by their first word. */
  readonly wordyKeys = new Map<string, Row>();
  readonly #tree: Tree;

  constructor({ tree }: Model) {
    this.#tree = tree;
    // A plain line has a delimiter, so one such says it all.
    for (let row = ROOT; row; row = tree.next(row)) if (!this.hasDelimiters || !tree.isPlain(row)) this.notice(row);
  }

  notice(row: Row): void {
    const tree = this.#tree;
    if (tree.kind(row) !== Kind.Entry) return;
    const isBare = tree.raw(row) === null;
    const [, word] = ((isBare || isTightColon(tree.line(row))) && /^([\w.-]+)\s/.exec(tree.name(row))) || [];
    if (word) this.wordyKeys.set(word, row);
    if (word) this.hasBareWords ||= isBare;
    else this.hasDelimiters ||= !isBare;
  }
}

/** How a file writes awkward characters. It is gathered once, and each new line adds to it. */
export class EscapeHabits implements Cache {
  /** Whose escapes it has: Qt's, KDE's, or some that both use. */
  writer: 'qt' | 'kde' | 'either' | undefined;
  /** Whether it writes characters beyond ASCII as escapes, as Qt 5 does. */
  escapesLetters = false;
  /** For each of `,`, `;` and `#` that a value holds, whether all such values are in quotes. */
  readonly isInQuotes = new Map<string, boolean>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
    for (const row of model.rows) this.notice(row);
  }

  notice(row: Row): void {
    const { tree } = this.#model;
    const raw = tree.kind(row) === Kind.Entry ? tree.raw(row) : null;
    if (!raw || !/[@\\,;#]/.test(raw)) return;
    for (const mark of ',;#')
      if (raw.includes(mark)) this.isInQuotes.set(mark, isQuoted(raw) && this.isInQuotes.get(mark) !== false);
    const isEscaped = raw.includes('\\') && hasEscapes(tree.line(row));
    if (isQtValue(this.#model, row) || (isEscaped && /\\"./.test(raw))) this.writer = 'qt';
    else if (isEscaped && this.writer !== 'qt') this.writer = /^\\s|\\s$/.test(raw) ? 'kde' : (this.writer ?? 'either');
    this.escapesLetters ||= isQtValue(this.#model, row) && !raw.includes('@');
  }
}

/** Whether Qt has written an entry. A path may have `\xc3` too, so one short escape counts only beside Qt's `[General]`. */
export function isQtValue({ tree, lookup }: Model, entry: Row): boolean {
  const { nameEnd, valueStart } = tree.line(entry);
  const raw = tree.raw(entry) ?? '';
  if (QT_TYPE.test(raw)) return true;
  const letters = raw.replaceAll('\\\\', '').match(QT_LETTER) ?? [];
  const isPath = /^"?[a-z]:\\(?!\\)/i.test(raw) || raw.replace(/\\(?:x[\da-f]{2}|[\\nrt"])/g, '').includes('\\');
  if (letters.length === 0 || isPath || valueStart !== nameEnd + 1) return false;
  return letters.join('').length > 4 || lookup.hasSection('General');
}

/** Whether a line looks as if Qt or KDE had escaped its value. Both write no blanks around the delimiter. */
export function hasEscapes(line: Line): boolean {
  return line.valueStart === line.nameEnd + 1 && ESCAPED_VALUE.test(rawOf(line)?.slice(0, 2000) ?? '');
}

/** How many brackets beyond the first open a header, as ConfigObj's subsections have. */
export function depthOfSection({ tree, dialect }: Model, header: Row): number {
  return (dialect.editing.isCautious && /^(\[+)[^[\]]*\]+$/.exec(tree.name(header).trim())?.[1]?.length) || 0;
}

/** The quote that all of a file's values have, if it has several. The first few stand for all. */
export function quoteOfAll(model: Model, example: Row): string {
  const { tree } = model;
  const quote = model.dialect.editing.isCautious ? tree.raw(example)?.charAt(0) : undefined;
  let count = 0;
  for (let statement = ROOT; statement && quote && count < REACH; statement = statementAfter(tree, statement)) {
    const raw = tree.kind(statement) === Kind.Entry ? tree.raw(statement) : null;
    if (raw && !(isQuoted(raw) && raw.startsWith(quote))) return '';
    if (raw) count++;
  }
  return quote && count > 1 && isQuoted(tree.raw(example) ?? '') ? quote : '';
}
