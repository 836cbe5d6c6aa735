// Decides which section each item of an array stays in.
import { groupBy, NONE, type Row } from '../../document/api/typed-access.js';
import type { Definition, ShapeOf } from '../../schema/definition.js';
import { isRecord } from '../../schema/plain-data.js';
import { comparable } from '../../schema/to-plain.js';

/** What matching needs to know of the sections. */
export interface Sections {
  readonly origins: ReadonlyMap<unknown, Row> | undefined;
  read(header: Row): { value: unknown } | undefined;
  fits(value: unknown, header: Row): boolean;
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
  if (key !== undefined) matching.byEqual((fields) => fields.get(`.${key}`));
  matching.byEqual((fields) => JSON.stringify([...fields].sort()));
  const keyDecides = key !== undefined && sections.mayRepeat;
  // Where positions have shifted, the section most like an item is the better guess.
  if (values.length !== headers.length) matching.byLikeness(keyDecides);
  matching.byPosition(headers, keyDecides);
  return matching.matches;
}

class Matching {
  readonly matches: Row[];
  readonly #values: readonly unknown[];
  readonly #sections: Sections;
  readonly #free: Set<Row>;
  readonly #oldFields = new Map<Row, Fields>();
  readonly #newFields = new Map<number, Fields>();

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
      if (score > 0 && (!keyDecides || this.#differsInKeyAlone(index, header))) this.#pair(index, header);
  }

  byPosition(headers: readonly Row[], keyDecides: boolean): void {
    for (const index of this.#unmatched())
      if (!keyDecides || this.#differsInKeyAlone(index, headers[index])) this.#pair(index, headers[index]);
  }

  /** An item with another key is another thing, unless the key is all that changed. */
  #differsInKeyAlone(index: number, header = NONE): boolean {
    const old = this.#oldFields.get(header);
    const size = Math.max(this.#newFields.get(index)?.size ?? 0, old?.size ?? 0);
    return !old || (size > 1 && this.#likeness(index, header) === size - 1);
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
