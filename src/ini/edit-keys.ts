// Changes, adds and removes the lines of keys in one section.
import { commentStart, LINE_SEPARATOR } from '../dialects/developer/npm-text.js';
import { looksSecret } from '../error/index.js';
import { diffLists, groupBy } from '../syntax/list-diff.js';
import { asRead, matchesItem } from './compare.js';
import { hasQuotes, safe, unsafe } from './escapes.js';
import { readObject, type Block, type KeyLine } from './read-object.js';
import type { TextChanges } from './text-changes.js';
import { styleOf, type EncodeOptions, type LineStyle } from './write-object.js';

/** The keys of one section as the text has them, under one header or several. */
export class SectionKeys {
  readonly #changes: TextChanges;
  readonly #options: EncodeOptions;
  readonly #style: LineStyle;
  readonly #blocks: readonly Block[];
  readonly #lines: KeyLine[];
  readonly #byKey: Map<string, KeyLine[]>;
  #gapAt: number | undefined;

  constructor(changes: TextChanges, blocks: readonly Block[], options: EncodeOptions, style: LineStyle) {
    this.#changes = changes;
    this.#options = options;
    this.#style = style;
    this.#blocks = blocks;
    const lines = blocks.flatMap((block) => keyLinesOf(changes.text, block, style.suffix !== ''));
    this.#lines = lines.filter(({ end }) => !changes.isRemoved(end));
    this.#byKey = groupBy(this.#lines, ({ key }) => key);
  }

  /** Removes the lines of a key, or of all keys. Their comments stay. */
  remove(key?: string): void {
    for (const line of key === undefined ? this.#lines : (this.#byKey.get(key) ?? []))
      this.#removeLine(line, line.start);
  }

  /** Gives a key a value, or an array's items. `width` is what a new key is padded to. */
  set(key: string, value: unknown, width: number): void {
    const lines = this.#byKey.get(key) ?? [];
    const isArray = Array.isArray(value);
    const written = safe(isArray ? key + this.#style.suffix : key);
    const hasSuffix = isArray && this.#style.suffix !== '';
    const last = lines.at(-1);
    if (!last) return this.#add(key, written.padEnd(width), isArray ? value : [value]);
    // `ini` reads the key `'1'` as a number, and throws if that repeats.
    const mayRepeat = (line: KeyLine): boolean =>
      line.hasSuffix === hasSuffix && typeof unsafe(keyAsWritten(this.#changes.text, line)) === 'string';
    if (isArray) return this.#setItems(lines, value, (line) => (mayRepeat(line) ? undefined : written));

    // Of plain repeats the last counts, and the others can stay.
    const makesArray = !this.#style.suffix || lines.some((line) => line.hasSuffix);
    for (const line of makesArray ? lines.slice(0, -1) : []) this.#removeLine(line, line.start);
    this.#changes.replace(last.start, last.end, this.#rewritten(last, value, last.hasSuffix ? written : undefined));
  }

  /** To be called after the last change. */
  finish(): void {
    if (this.#gapAt !== undefined) this.#changes.insert(this.#gapAt, this.#style.eol);
  }

  /** An item that stays keeps its line, and one that moves takes its line and comment along. */
  #setItems(lines: readonly KeyLine[], items: readonly unknown[], newKey: (line: KeyLine) => string | undefined): void {
    const changes = this.#changes;
    const { eol } = this.#style;
    const identify = (value: unknown): string => JSON.stringify([value]);
    const known = new Set(lines.map(({ value }) => identify(value)));
    const isKnown = (item: unknown): boolean => known.has(identify(item)) && item !== undefined;
    const wanted = Array.from(items, (item) => identify(isKnown(item) ? item : asRead(item)));
    const old = lines.map(({ value }) => identify(value));
    const hunks = diffLists(old, wanted);
    const displaced = new Set(hunks.flatMap(({ oldStart, removed }) => lines.slice(oldStart, oldStart + removed)));
    const byValue = groupBy([...displaced].reverse(), ({ value }) => identify(value));
    const sourceOf = (id: string): KeyLine | undefined => byValue.get(id)?.pop();
    const sources = hunks.map(({ newStart, added }) => wanted.slice(newStart, newStart + added).map(sourceOf));
    const moving = new Set(sources.flat());

    for (const line of lines)
      if (!displaced.has(line) && newKey(line))
        changes.replace(line.start, line.end, this.#rewritten(line, line.value, newKey(line)));
    hunks.forEach(({ oldStart, removed, newStart }, hunk) => {
      const old = lines.slice(oldStart, oldStart + removed);
      const reusable = old.filter((line) => !moving.has(line)).reverse();
      for (const line of old) if (moving.has(line)) this.#removeLine(line, changes.topOf(line.start));
      let above = lines[oldStart - 1];
      const like = (above ?? lines[0]) as KeyLine;
      sources[hunk]?.forEach((source, step) => {
        const item = items[newStart + step];
        const reused = source ? undefined : reusable.pop();
        const line = source ?? reused;
        const text = line
          ? this.#rewritten(line, item, newKey(line))
          : this.#newLine(like, newKey(like) ?? keyAsWritten(changes.text, like), item);
        const comment = source ? changes.text.slice(changes.topOf(source.start), source.start) : '';
        if (reused) changes.replace(reused.start, reused.end, text);
        else changes.insert(above ? changes.afterLine(above.end) : changes.topOf(like.start), comment + text + eol);
        above = reused ?? above;
      });
      for (const line of reusable) this.#removeLine(line, line.start);
    });
  }

  #add(key: string, written: string, items: readonly unknown[]): void {
    const changes = this.#changes;
    const block = this.#blocks.at(-1) as Block;
    const next = this.#style.sort ? this.#lines.find((line) => line.key > key) : undefined;
    const last = this.#lines.at(-1);
    const like = next ?? this.#lines.findLast(({ equals, end }) => equals < end - 1) ?? last;
    const lines = Array.from(items, (item) => this.#newLine(like, written, item) + this.#style.eol).join('');
    if (next) return changes.insert(changes.topOf(next.start), lines);
    if (last) return changes.insert(changes.afterLine(last.end), lines);
    if (block.name !== undefined) return changes.insert(changes.afterLine(block.bodyStart), lines);
    if (block.end === changes.text.length) return changes.insert(block.end, lines);
    // The first keys before any header go above the first section's comment, and a blank line follows them.
    const top = changes.topOf(block.end);
    changes.insert(top, lines);
    this.#gapAt = top;
  }

  #newLine(like: KeyLine | undefined, key: string, value: unknown): string {
    const { text } = this.#changes;
    // For other readers, a line that is indented deeper than the first key is part of a value.
    const [first] = this.#lines;
    const indent = first ? (/^[ \t]*/.exec(text.slice(first.start, first.equals))?.[0] ?? '') : '';
    // `ini` cuts even a quoted key at its first `=`, and would read our blanks as part of the value.
    const example = /=|^$/.test(key) ? undefined : (like && assignOf(text, like)) || this.#style.assign;
    const { assign } = styleOf(this.#options, { assign: example });
    return (key && indent) + key + assign + safe(value);
  }

  /** A line with another value or key, and all else as it was. */
  #rewritten(line: KeyLine, value: unknown, newKey: string | undefined): string {
    const { text } = this.#changes;
    const old = text.slice(line.start, line.end);
    const head = text.slice(line.start, line.equals);
    const rest = text.slice(line.equals + 1, line.end);
    const oldKey = keyAsWritten(text, line);
    const key = head.replace(oldKey, () => newKey ?? oldKey);
    if (matchesItem(line.value, value)) return key + old.slice(head.length);

    const isBare = line.equals === line.end;
    const keyEnd = head.indexOf(oldKey) + (newKey ?? oldKey).length;
    const valueEnd = (hasQuotes(rest.trim()) ? rest : rest.slice(0, commentStart(rest))).trimEnd().length;
    const blanks = valueEnd > 0 ? (/^\s*/.exec(rest)?.[0] ?? '') : ' '.repeat(Number(/\s$/.test(head)));
    const start = isBare ? key.slice(0, keyEnd) + this.#style.assign : `${key}=${blanks}`;
    const after = isBare ? key.slice(keyEnd) : rest.slice(valueEnd);
    // `ini` takes the end of `abc#def` for a comment, but a person meant it as part of the old value.
    const isRestOfValue =
      (valueEnd > 0 ? /^[;#]/ : /^\s*#\w+$/).test(after) || (looksSecret(line.key) && /^[;#]|^\s*[;#]\S/.test(after));
    const tail = isRestOfValue ? '' : after;
    const written = String(safe(value));
    if (unsafe(written + tail) === unsafe(written) && !LINE_SEPARATOR.test(tail)) return start + written + tail;
    // A comment after quotes would make them part of the value, so it moves up.
    const comment = tail.trim();
    return (comment && comment + this.#style.eol) + start + written;
  }

  #removeLine({ end }: KeyLine, from: number): void {
    this.#changes.removeLines(from, end);
  }
}

/** The lines of a block that hold keys. */
export function keyLinesOf(text: string, { bodyStart, end }: Block, bracketedArray: boolean): KeyLine[] {
  const lines: KeyLine[] = [];
  readObject(text.slice(bodyStart, end), bracketedArray, { line: (line) => lines.push(line) });
  const shift = (offset: number): number => bodyStart + offset;
  return lines.map((line) => ({ ...line, start: shift(line.start), equals: shift(line.equals), end: shift(line.end) }));
}

function keyAsWritten(text: string, { start, equals }: KeyLine): string {
  const head = text.slice(start, equals).trim();
  return hasQuotes(head) ? head : head.slice(0, commentStart(head)).trimEnd();
}

function assignOf(text: string, { equals, end }: KeyLine): string | undefined {
  return equals < end - 1 ? `${text[equals - 1] === ' ' ? ' ' : ''}=${text[equals + 1] === ' ' ? ' ' : ''}` : undefined;
}
