// Decides which section each item of an array stays in.
import { groupBy, NONE, Refusal, type Row } from '../../document/api/typed-access.js';
import { coreOf, type Definition, type ShapeOf } from '../../schema/definition.js';
import { isRecord } from '../../schema/plain-data.js';
import { comparable } from '../../schema/to-plain.js';

/** What matching needs to know of the sections. */
export interface Sections {
  readonly origins: ReadonlyMap<unknown, Row> | undefined;
  read(header: Row): { value: unknown } | undefined;
  fits(value: unknown, header: Row): boolean;
  /** The key in a section that looks secret and that the schema does not name, or `NONE`. */
  unnamedSecretIn(header: Row): Row;
  /** The field by which the reader itself tells such sections apart. */
  readonly identity: string | undefined;
  readonly mayRepeat: boolean;
}

/** Comparing every leftover item with every leftover section stops at this many pairs. */
const MAX_PAIRS = 10_000;

/** Each field of an item as JSON, by its name after a dot. */
type Fields = Map<string, string>;

/** The section that each item of an array stays in, or `NONE`: by identity, then key, then equal content, then position. */
export function matchItems(
  { item, key }: ShapeOf<'array'>,
  values: readonly unknown[],
  headers: readonly Row[],
  sections: Sections,
): Row[] {
  const matching = new Matching(values, headers, sections);
  matching.byOrigin();
  if (matching.isDone) return matching.matches;
  matching.readFields(item);
  const identity = key ?? sections.identity;
  if (identity !== undefined) matching.byEqual((fields) => fields.get(`.${identity}`));
  matching.byEqual((fields) => JSON.stringify([...fields].sort()));
  const certain = new Set(matching.matches);
  const keyDecides = key !== undefined && sections.mayRepeat;
  // Where positions have shifted, the section most like an item is the better guess.
  if (values.length !== headers.length) matching.byLikeness(keyDecides);
  matching.byPosition(headers, keyDecides);
  for (const header of matching.matches) {
    const secret = header && !certain.has(header) ? sections.unnamedSecretIn(header) : NONE;
    if (secret) throw new Refusal('unsupported', MAY_INHERIT, secret);
  }
  return matching.matches;
}

const MAY_INHERIT =
  "a new item would inherit this secret, which the schema does not name; change the draft's item in place, or remove it in a call of its own";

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
    this.#absent = flatten(
      Object.fromEntries(fields.map(({ name, definition }) => [name, comparable(definition, undefined)])),
    );
    for (const header of this.#free) {
      const read = this.#sections.read(header);
      if (read) this.#oldFields.set(header, flatten(comparable(item, read.value)));
    }
    for (const index of this.#unmatched()) this.#newFields.set(index, flatten(comparable(item, this.#values[index])));
  }

  byEqual(identify: (fields: Fields) => string | undefined): void {
    const waiting = groupBy([...this.#oldFields].filter(([header]) => this.#free.has(header)).reverse(), ([, fields]) =>
      identify(fields),
    );
    waiting.delete(undefined);
    for (const [index, fields] of this.#newFields)
      if (!this.matches[index]) this.#pair(index, waiting.get(identify(fields))?.pop()?.[0]);
  }

  byLikeness(keyDecides: boolean): void {
    const unmatched = this.#unmatched();
    if (unmatched.length * this.#free.size > MAX_PAIRS) return;
    const pairs = unmatched.flatMap((index) =>
      [...this.#free].map((header) => ({ index, header, score: this.#likeness(index, header) })),
    );
    for (const { index, header, score } of pairs.sort((a, b) => b.score - a.score))
      if (score > 0 && this.#mayBeSame(index, header, keyDecides)) this.#pair(index, header);
  }

  byPosition(headers: readonly Row[], keyDecides: boolean): void {
    for (const index of this.#unmatched())
      if (this.#mayBeSame(index, headers[index] ?? NONE, keyDecides)) this.#pair(index, headers[index]);
  }

  /** An item that shares no value with a section is another thing. So is one with another key, unless only that changed. */
  #mayBeSame(index: number, header: Row, keyDecides: boolean): boolean {
    const old = this.#oldFields.get(header);
    if (!old) return true;
    const fields = this.#newFields.get(index) ?? new Map<string, string>();
    const size = Math.max(fields.size, old.size);
    if (keyDecides && (size < 2 || this.#likeness(index, header) < size - 1)) return false;
    const isGiven = ([name, text]: [string, string]): boolean => text !== (this.#absent.get(name) ?? '');
    const given = [...old].filter(isGiven);
    return given.length < 2 || given.some(([name, text]) => fields.get(name) === text);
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
