// Finds the items in the text of a list.
import { invalidValue, withoutEnd } from '../core/model/index.js';
import { keepBreaks, type LineJoin } from '../core/value/backslash-breaks.js';
import { remarkIn } from '../core/value/remarks.js';
import type { ListOptions } from '../error/index.js';
import type { Codec, Dialect, ListRule, SectionRules } from '../syntax/dialect/index.js';

/** An item as it is written, with what follows it up to the next item. */
export interface WrittenItem {
  readonly written: string;
  readonly after: string;
}

/** Whether two readings of a list have found the same items. */
export function areWrittenAlike(a: readonly WrittenItem[], b: readonly WrittenItem[]): boolean {
  return a.length === b.length && a.every(({ written }, index) => written === b[index]?.written);
}

/** What is known of the tool that reads a list. */
export interface ListReader {
  readonly rule?: ListRule;
  /** Its rules for the section that the list is in. */
  readonly section?: SectionRules;
  /** Whether the list has the one line on which the rule has another separator. */
  readonly isOneLine?: boolean;
}

/** A backslash that continues an item, with the remark after it. */
const ITEM_JOIN: LineJoin = { pattern: /\\(?:[ \t]*#[^\n]*)?\n\s*/g, glue: '' };

const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** How the items of one kind of list are told apart. */
export class ListFormat {
  /** What joins items on one line where the list gives no example; `undefined` if each needs a line of its own. */
  readonly joiner: string | undefined;
  /** The first separator that is not blank, or `''`. */
  readonly mark: string;
  /** Whether a line break parts items. */
  readonly splitsAtLines: boolean;
  /** Whether a new list has one item on each line. */
  readonly prefersLines: boolean;
  /** The dialect's own escapes for this list, which is then split as it is written and not as it is read. */
  readonly escapes: Codec['list'];
  /** The tool's own rule for this list. */
  readonly rule: ListRule | undefined;
  /** Whether the items are told apart as they are only while they share one line. */
  readonly isOneLine: boolean;
  readonly within: ListOptions['within'];
  readonly #section: SectionRules | undefined;
  readonly #dialect: Dialect;
  readonly #marks: string[];
  readonly #markPattern: RegExp | undefined;
  readonly #word: RegExp;
  readonly #keepsQuotes: boolean;
  readonly #keepsBrackets: boolean;

  /** Under a tool's rule, the caller's `options` only say how a new list is laid out. */
  constructor(options: ListOptions, dialect: Dialect, { rule, section, isOneLine = false }: ListReader = {}) {
    const oneLine = isOneLine ? rule?.oneLine : undefined;
    const { separator = [], brackets = false } = rule ?? options;
    const separators = [oneLine?.separator ?? separator].flat();
    const [preferred = separators[0]] = [options.separator ?? []].flat();
    this.rule = rule;
    this.isOneLine = isOneLine;
    this.#section = section;
    const blank = separators.filter((text) => !text.trim());
    const splitsAtBlanks = blank.some((text) => !text.includes('\n'));
    this.#dialect = dialect;
    this.#marks = separators.map((text) => text.trim()).filter(Boolean);
    this.mark = this.#marks[0] ?? '';
    const isAlike = (text: string): boolean => separators.some((own) => own.trim() === text.trim() && own !== '\n');
    const isFree = !oneLine?.pattern && !rule?.keepsBlanks;
    const asked = preferred !== undefined && preferred !== '\n' && isFree && isAlike(preferred) ? [preferred] : [];
    this.joiner = [...asked, ...separators].find((text) => text.trim() || !text.includes('\n'));
    this.splitsAtLines = blank.length > 0;
    this.prefersLines = !isOneLine && (preferred === '\n' || (rule !== undefined && !this.joiner));
    this.escapes =
      separators.length === 1 && separators[0] === dialect.codec.list?.separator ? dialect.codec.list : undefined;
    const alternatives = this.#marks.toSorted((a, b) => b.length - a.length).map((mark) => mark.replace(/\W/g, '\\$&'));
    if (rule?.trailing) alternatives.push(`${rule.trailing}(?=[ \\t]*(?:\\n|$))`);
    this.#markPattern =
      alternatives.length > 0 ? new RegExp(oneLine?.pattern ?? alternatives.join('|'), 'g') : undefined;
    const restOfItem = this.splitsAtLines ? /\S(?:[^\n]*\S)?/g : /\S(?:[^]*\S)?/g;
    this.#word = splitsAtBlanks ? /\S+/g : restOfItem;
    this.within = rule ? undefined : options.within;
    this.#keepsBrackets = brackets || this.within !== undefined;
    // systemd keeps quoted words together.
    this.#keepsQuotes = splitsAtBlanks && dialect.listsAddUp === true;
  }

  /** The items of a text as the reader gets them. Blanks around them mean nothing, nor does a final separator. */
  values(text: string): string[] {
    return this.escapes?.split(text) ?? this.split(text).items.map(({ written }) => this.unescape(written));
  }

  /** What is inside the brackets of a list that has them. */
  inside(value: string): string {
    if (!this.within || value === '') return value;
    const inner = value.slice(1, -1);
    if (value.charAt(0) + value.slice(-1) === this.within && !/[()[\]{}]/.test(this.#mask(inner))) return inner;
    throw invalidValue(`expected a list inside one pair of ${this.within}`);
  }

  /** Undoes `inside`. */
  enclose(text: string): string {
    return this.within ? this.within.charAt(0) + text + this.within.charAt(1) : text;
  }

  /** An item without its remarks, quotes and line breaks. */
  unescape(written: string): string {
    const text = this.withoutRemarks(written);
    return this.rule?.quoting?.read(text) ?? (this.rule?.joinsLines ? text.replace(/\\\n\s*/g, '') : text);
  }

  /** An item with the dialect's escapes for lists, if it has any. */
  escape(value: string): string {
    if (this.escapes) return this.escapes.join([value]).slice(0, -this.escapes.separator.length);
    return this.rule?.quoting?.write(value) ?? value;
  }

  /** A text taken apart so that the parts add up to it. Matches of `breaks` count as blanks. */
  split(text: string, breaks?: RegExp): { lead: string; items: WrittenItem[] } {
    const blanked = (part: string): string => ' '.repeat(part.length);
    const masked = this.#mask(breaks ? text.replace(breaks, blanked) : this.withoutRemarks(text, blanked));
    const spans: [start: number, end: number][] = [];
    let start = 0;
    for (const mark of [...(this.#markPattern ? masked.matchAll(this.#markPattern) : []), undefined]) {
      const end = mark?.index ?? masked.length;
      const count = spans.length;
      for (const word of masked.slice(start, end).matchAll(this.#word))
        spans.push([start + word.index, start + word.index + word[0].length]);
      if (mark && spans.length === count && !this.rule) spans.push([end, end]);
      start = end + (mark?.[0].length ?? 0);
    }
    const items = spans.map(([from, to], at) => ({
      written: text.slice(from, to),
      after: text.slice(to, spans[at + 1]?.[0]),
    }));
    return { lead: text.slice(0, spans[0]?.[0]), items };
  }

  /** The remark that ends a line of this list, with the blanks before it, where the parser takes it for text. */
  remarkIn(line: string): string {
    const isDropped = this.#section?.remark !== undefined;
    const mayHaveRemark = this.rule?.remarks !== 'item' && this.#dialect.continuation === 'indent';
    if (!(isDropped || mayHaveRemark) || !/[#;]/.test(line)) return '';
    const { length } = remarkIn(isDropped ? line : this.#mask(line), this.#dialect, this.#section);
    const remark = line.slice(line.length - length);
    return this.#marks.some((mark) => remark.trimStart().startsWith(mark)) ? '' : remark;
  }

  /** A new form of an item, broken into lines as its old form was. */
  brokenLike(written: string, old: string): string {
    if (!this.rule?.joinsLines || !old.includes('\n')) return written;
    const broken = keepBreaks(written, old, ITEM_JOIN);
    return this.unescape(broken) === this.unescape(written) ? broken : written;
  }

  /** A text with each remark taken out, or replaced. */
  withoutRemarks(text: string, replace: (remark: string) => string = () => ''): string {
    if (!/[#;]/.test(text)) return text;
    return text.replace(/[^\n]+/g, (line) => {
      const remark = this.remarkIn(line);
      return withoutEnd(line, remark) + replace(remark);
    });
  }

  /** Whether a text leaves a bracket or quote open, which a later item might close. */
  isLeftOpen(text: string): boolean {
    if (this.rule?.joinsLines && text.endsWith('\\')) return true;
    const masked = this.#mask(text);
    return this.#keepsBrackets ? /[([{"]/.test(masked) : this.#keepsQuotes && masked.includes('"');
  }

  /** Turns whatever keeps an item together into letters. */
  #mask(text: string): string {
    const filled = (part: string): string => 'x'.repeat(part.length);
    if (this.escapes) return text.replace(/\\[^]|\s/g, filled);
    if (this.rule?.keepsBlanks) return text.replace(/\s/g, filled);
    if (this.rule?.quoting) return text.replace(this.rule.quoting.pattern, filled);
    if (this.rule?.joinsLines) return text.replace(/\\[ \t]*\n\s*/g, filled);
    if (!this.#keepsBrackets) return this.#keepsQuotes ? text.replace(/"[^"]*"|(?<![\w])'[^']*'/g, filled) : text;

    const unquoted = text.replace(/"[^"\n]*"|(?<!\w)'[^'\n]*'/g, filled);
    const open: number[] = [];
    const pairs: [start: number, end: number][] = [];
    for (const { 0: bracket, index } of unquoted.matchAll(/[()[\]{}]/g)) {
      if (CLOSERS[bracket]) open.push(index);
      if (bracket !== CLOSERS[unquoted.charAt(open.at(-1) ?? -1)]) continue;
      const start = open.pop() ?? 0;
      while ((pairs.at(-1)?.[0] ?? -1) > start) pairs.pop();
      pairs.push([start, index + 1]);
    }
    const pieces = pairs.map(
      ([start, end], at) => unquoted.slice(pairs[at - 1]?.[1] ?? 0, start) + 'x'.repeat(end - start),
    );
    return pieces.join('') + unquoted.slice(pairs.at(-1)?.[1] ?? 0);
  }
}
