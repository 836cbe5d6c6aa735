// Collects changes to a text, and knows which comments go with a line.
import { rowAt } from '../core/comments/node-structure.js';
import { blockOf, freeComments, separatorOf, topOf } from '../core/comments/owners.js';
import { Model } from '../core/model/model.js';
import { npm } from '../dialects/developer/npm.js';
import { utf8 } from '../encoding/utf8.js';
import { ROOT, type Row } from '../syntax/line.js';

interface Change {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Changes to one text, by offsets into it as it was. */
export class TextChanges {
  readonly text: string;
  readonly #eol: string;
  readonly #changes: Change[] = [];
  readonly #removedRows = new Set<Row>();
  readonly #removedLineEnds = new Set<number>();
  #knownModel: Model | undefined;

  constructor(text: string, eol: string) {
    this.text = text;
    this.#eol = eol;
  }

  replace(start: number, end: number, text: string): void {
    this.#changes.push({ start, end, text });
  }

  /** Adds whole lines at the start of a line, or at the end of the text. */
  insert(offset: number, lines: string): void {
    if (lines) this.replace(offset, offset, lines);
  }

  /** Removes the lines from `start` to the one that ends at `end`, with its line end. */
  removeLines(start: number, end: number): void {
    this.#removedLineEnds.add(end);
    this.replace(start, this.afterLine(end), '');
  }

  /** Whether a removal ends with the line that ends at `end`. */
  isRemoved(end: number): boolean {
    return this.#removedLineEnds.has(end);
  }

  /** Where the next line starts, given where this one ends. */
  afterLine(end: number): number {
    return Math.min(end + (this.text.startsWith('\r\n', end) ? 2 : 1), this.text.length);
  }

  /** Where the comment of the key or header at `start` begins, which is `start` if it has none. */
  topOf(start: number): number {
    const model = this.#model;
    const row = rowAt(model, start);
    return row !== ROOT && model.isStatement(row) ? Math.min(model.offsetOf(topOf(model, row)), start) : start;
  }

  /** Removes a section with the comments that are its own. Gives `false` if the tree has no header there. */
  removeSection(start: number): boolean {
    const model = this.#model;
    const header = rowAt(model, start);
    if (header === ROOT || !model.isHeader(header)) return false;
    const lines = blockOf(model, header);
    const free = freeComments(model, lines.slice(lines.indexOf(header)));
    for (const line of lines) if (!free.has(line)) this.#removedRows.add(line);
    if (free.size === 0) for (const line of separatorOf(model, lines)) this.#removedRows.add(line);
    return true;
  }

  /** The text with all changes, and with `sections` added at its end. */
  result(sections: readonly string[]): string {
    const { text } = this;
    this.#removeRows();
    let result = '';
    let done = 0;
    for (const change of this.#changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
      result += text.slice(done, Math.max(change.start, done));
      if (change.start === text.length && change.end === change.start) result = this.#withLineEnd(result);
      result += change.text;
      done = Math.max(done, change.end);
    }
    result += text.slice(done);
    const added = sections.filter(Boolean).join(this.#eol);
    if (!added) return result;
    const isSetApart = /^\s*$|(?:\n[ \t]*\r?\n|\r[ \t]*\r)$/.test(result.slice(-80));
    return this.#withLineEnd(result) + (isSetApart ? '' : this.#eol) + added;
  }

  #withLineEnd(text: string): string {
    return text && !/[\r\n]/.test(text.slice(-1)) ? text + this.#eol : text;
  }

  #removeRows(): void {
    if (this.#removedRows.size === 0) return;
    const model = this.#model;

    // Sections that end the file take the blank line above them along.
    let last = model.lastParsed;
    while (this.#removedRows.has(last)) last--;
    if (last < model.lastParsed && model.isBlank(last) && !model.isBlank(last + 1)) this.#removedRows.add(last);
    for (const row of this.#removedRows) {
      // A comment that outlives its section must not become the next one's.
      let below = row + 1;
      const leavesComment = model.isComment(row - 1) && !this.#removedRows.has(row - 1);
      while (leavesComment && (this.#removedRows.has(below) || model.isComment(below))) below++;
      const isBare = leavesComment && model.isHeader(below) && !model.isEntry(row);
      this.replace(model.start(row), model.end(row), isBare ? this.#eol : '');
    }
  }

  /** Only a few changes need to know whose a comment is, so the tree is built for those alone. */
  get #model(): Model {
    this.#knownModel ??= new Model({ text: this.text, encoding: utf8, hasStrays: false }, npm, {});
    return this.#knownModel;
  }
}
