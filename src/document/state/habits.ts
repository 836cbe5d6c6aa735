// What the lines of a file show about its reader, where that is unknown.
import { isQuoted } from '../../dialect/plain-codec.js';
import { Kind, type Line, rawOf } from '../../syntax/line.js';
import { itemAfter } from '../../syntax/navigate.js';
import { ROOT, type Row } from '../../syntax/row-format.js';
import { REACH } from '../read/comment-text.js';
import type { Cache, Model } from './model.js';

/** The values that only Qt writes, and its escapes. */
export const QT_VALUE =
  /^"?@(?:ByteArray|Variant|String|Size|Point|Rect|DateTime|Invalid)\(|(?<!\\)\\x[\da-f]{2,4}(?![g-z])/;

/** A value in which every backslash starts an escape of Qt or KDE. Few Windows paths are like that. */
export const ESCAPED_VALUE = /^[^\\]*(?:\\[\\nrst"][^\\]*)+$/;

/** The habits of a file. They are gathered once, and each new line adds to them. */
export class Habits implements Cache {
  /** Whether any key has a delimiter. */
  hasDelimiters = false;
  isFromQt = false;
  hasEscapes = false;
  /** The keys without a delimiter that have several words, by the first of them. */
  readonly wordyKeys = new Map<string, Row>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
    for (let row = ROOT; row; row = model.tree.next(row)) this.notice(row);
  }

  notice(row: Row): void {
    const { tree } = this.#model;
    if (tree.kind(row) !== Kind.Entry) return;
    const raw = tree.raw(row);
    const [, word] = (raw === null && /^([\w.-]+)\s/.exec(tree.name(row))) || [];
    if (word) this.wordyKeys.set(word, row);
    if (raw === null) return;
    this.hasDelimiters = true;
    if (!/[@\\]/.test(raw)) return;
    this.isFromQt ||= QT_VALUE.test(raw);
    this.hasEscapes ||= hasEscapes(tree.line(row));
  }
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
  for (let item = ROOT; item && quote && count < REACH; item = itemAfter(tree, item)) {
    const raw = tree.kind(item) === Kind.Entry ? tree.raw(item) : null;
    if (raw && !(isQuoted(raw) && raw.startsWith(quote))) return '';
    if (raw) count++;
  }
  return quote && count > 1 && isQuoted(tree.raw(example) ?? '') ? quote : '';
}
