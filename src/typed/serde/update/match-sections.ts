// Decides which section each item of an array stays in.
import { groupBy, NONE, unsupported, type Row } from '../../access/typed-access.js';
import { comparable, coreOf, isRecord, type Definition, type ShapeOf } from '../../schema/index.js';

/** What matching needs to know of the sections. */
export interface Sections {
  readonly origins: ReadonlyMap<unknown, Row> | undefined;
  read(header: Row): { value: unknown } | undefined;
  fits(value: unknown, header: Row): boolean;
  /** A key in a section that the schema does not name, or `NONE`. */
  unnamedKeyIn(header: Row): Row;
  /** The field by which the reader itself tells such sections apart. */
  readonly identity: string | undefined;
}

/** Comparing every leftover item with every leftover section stops at this many pairs. */
const MAX_PAIRS = 10_000;

/** Each field of an item as JSON, by its name after a dot. */
type Fields = Map<string, string>;

/**
 * The section that each item of an array stays in, or `NONE`. It is the one that the item was read from, has the same key, or
 * has equal content. Items without a key are then matched by likeness and position, where only comments are at stake.
 */
export function matchItems(shape: ShapeOf<'array'>, values: unknown[], headers: readonly Row[], sections: Sections) {
  const matching = new Matching(values, headers, sections);
  matching.byOrigin();
  if (matching.isDone) return matching.matches;
  matching.readFields(shape.item);
  const identity = shape.key ?? sections.identity;
  const keyOf = (fields: Fields): string | undefined => (identity && fields.get(`.${identity}`)) || undefined;
  matching.byEqual(keyOf);
  matching.byEqual((fields) => JSON.stringify([...fields].sort()));
  matching.byGuess(headers, (fields) => keyOf(fields) === undefined);
  return matching.matches;
}

const MAY_INHERIT =
  "the schema does not name this key, and nothing tells which item it belongs to; change the draft's items in place, give the array a key, or remove an item in a call of its own";

class Matching {
  readonly matches: Row[];
  readonly #values: readonly unknown[];
  readonly #sections: Sections;
  readonly #free: Set<Row>;
  readonly #oldFields = new Map<Row, Fields>();
  readonly #newFields = new Map<number, Fields>();
  /** What a field is if no line gives it. To share that says nothing of two items. */
  #absent: Fields = new Map();

  constructor(values: readonly unknown[], headers: readonly Row[], sections: Sections) {
    this.matches = values.map(() => NONE);
    this.#values = values;
    this.#sections = sections;
    this.#free = new Set(headers);
  }

  get isDone(): boolean {
    return this.#free.size === 0 || !this.matches.includes(NONE);
  }

  byOrigin(): void {
    for (const [index, value] of this.#values.entries())
      if (typeof value === 'object' && value) this.#pair(index, this.#sections.origins?.get(value));
  }

  readFields(item: Definition): void {
    const shape = coreOf(item);
    const fields = shape.kind === 'struct' ? shape.fields : [];
    const absent = fields.map(({ name, definition }) => [name, comparable(definition, undefined)]);
    this.#absent = flatten(Object.fromEntries(absent));
    for (const header of this.#free) {
      const read = this.#sections.read(header);
      if (read) this.#oldFields.set(header, flatten(comparable(item, read.value)));
    }
    for (const index of this.#unmatched()) this.#newFields.set(index, flatten(comparable(item, this.#values[index])));
  }

  byEqual(identify: (fields: Fields) => string | undefined): void {
    const free = [...this.#oldFields].filter(([header]) => this.#free.has(header));
    const waiting = groupBy(free.reverse(), ([, fields]) => identify(fields));
    waiting.delete(undefined);
    for (const [index, fields] of this.#newFields)
      if (!this.matches[index]) this.#pair(index, waiting.get(identify(fields))?.pop()?.[0]);
  }

  byGuess(headers: readonly Row[], hasNoKey: (fields: Fields) => boolean): void {
    const lacksKey = (fields: Fields | undefined): boolean => !fields || hasNoKey(fields);
    const items = this.#unmatched().filter((index) => lacksKey(this.#newFields.get(index)));
    const left = new Set([...this.#free].filter((header) => lacksKey(this.#oldFields.get(header))));
    for (const header of items.length > 0 ? left : []) {
      const unnamed = this.#sections.unnamedKeyIn(header);
      if (unnamed) throw unsupported(MAY_INHERIT, unnamed);
    }
    // Where positions have shifted, the section most like an item is the better guess.
    const hasShifted = this.#values.length !== headers.length && items.length * left.size <= MAX_PAIRS;
    const alike = (hasShifted ? items : [])
      .flatMap((index) => [...left].map((header) => ({ index, header, score: this.#likeness(index, header) })))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    const inPlace = items.map((index) => ({ index, header: headers[index] ?? NONE }));
    for (const { index, header } of [...alike, ...inPlace])
      if (left.has(header) && this.#mayBeSame(index, header)) this.#pair(index, header);
  }

  /** An item that shares no value with a section is another thing. */
  #mayBeSame(index: number, header: Row): boolean {
    const isGiven = ([name, text]: [string, string]): boolean => text !== (this.#absent.get(name) ?? '');
    const given = [...(this.#oldFields.get(header) ?? [])].filter(isGiven);
    return given.length < 2 || given.some(([name, text]) => this.#newFields.get(index)?.get(name) === text);
  }

  #likeness(index: number, header: Row): number {
    const old = this.#oldFields.get(header);
    return [...(this.#newFields.get(index) ?? [])].filter(([name, text]) => old?.get(name) === text).length;
  }

  #unmatched(): number[] {
    return this.matches.flatMap((header, index) => (header ? [] : [index]));
  }

  #pair(index: number, header = NONE): void {
    if (this.matches[index] || !this.#free.has(header) || !this.#sections.fits(this.#values[index], header)) return;
    this.#free.delete(header);
    this.matches[index] = header;
  }
}

/** The fields of an item and of its payload, each as JSON. */
function flatten(plain: unknown): Fields {
  const inner = isRecord(plain) && 'type' in plain && isRecord(plain.value) ? plain.value : plain;
  const fields = isRecord(inner) ? Object.entries(inner) : [['', inner] as const];
  return new Map(fields.map(([name, value]) => [`.${name}`, JSON.stringify(value, inKeyOrder) ?? '']));
}

/** Records with the same keys are equal in any order. */
function inKeyOrder(_name: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}
