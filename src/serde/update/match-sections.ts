import type { ShapeOf } from '../../schema/definition.js';
import { isRecord } from '../../schema/plain-data.js';
import { comparable } from '../../schema/to-plain.js';
import { NONE, type Row } from '../../syntax/tree.js';

/** What matching needs to know of the sections. */
export interface Sections {
  readonly origins: ReadonlyMap<unknown, Row> | undefined;
  read(header: Row): { value: unknown } | undefined;
  fits(value: unknown, header: Row): boolean;
  readonly mayRepeat: boolean;
}

/** Comparing every leftover item with every leftover section stops at this many pairs. */
const MAX_PAIRS = 10_000;

/** The section that each item of an array stays in, or `NONE`: by identity, then key, then equal content, then position. */
export function matchItems(
  { item, key }: ShapeOf<'array'>,
  values: readonly unknown[],
  headers: readonly Row[],
  sections: Sections,
): Row[] {
  const matches = values.map(() => NONE);
  const free = new Set(headers);
  const pair = (index: number, header = NONE): void => {
    if (!matches[index] && free.has(header) && sections.fits(values[index], header) && free.delete(header))
      matches[index] = header;
  };
  values.forEach((value, index) => typeof value === 'object' && value && pair(index, sections.origins?.get(value)));
  if (free.size === 0 || !matches.includes(NONE)) return matches;

  const fieldsOf = (value: unknown): Map<string, string> => flatten(comparable(item, value));
  const olds = new Map(
    [...free].map((header) => [header, ((read) => read && fieldsOf(read.value))(sections.read(header))]),
  );
  const news = values.map((value, index) => (matches[index] ? undefined : fieldsOf(value)));
  const keyOf = (fields: Map<string, string>): string | undefined => fields.get(`.${key}`);
  const contentOf = (fields: Map<string, string>): string => JSON.stringify([...fields].sort());

  for (const identify of key === undefined ? [contentOf] : [keyOf, contentOf]) {
    const waiting = new Map<string | undefined, Row[]>();
    for (const header of [...free].reverse()) {
      const fields = olds.get(header);
      const id = fields && identify(fields);
      if (id !== undefined) (waiting.get(id) ?? waiting.set(id, []).get(id))?.push(header);
    }
    news.forEach((fields, index) => fields && !matches[index] && pair(index, waiting.get(identify(fields))?.pop()));
  }

  const likeness = (index: number, header: Row): number =>
    [...(news[index] ?? [])].filter(([name, text]) => olds.get(header)?.get(name) === text).length;
  const open = matches.flatMap((header, index) => (header ? [] : [index]));
  // An item with another key is another thing, unless the key is all that changed.
  const mayTake = (index: number, header = NONE): boolean => {
    const size = Math.max(news[index]?.size ?? 0, olds.get(header)?.size ?? 0);
    return (
      key === undefined ||
      !sections.mayRepeat ||
      !olds.get(header) ||
      (size > 1 && likeness(index, header) === size - 1)
    );
  };
  if (values.length !== headers.length && open.length * free.size <= MAX_PAIRS) {
    // Positions have shifted, so the section most like an item is the better guess.
    const pairs = open.flatMap((index) =>
      [...free].map((header) => ({ index, header, score: likeness(index, header) })),
    );
    for (const { index, header, score } of pairs.sort((a, b) => b.score - a.score))
      if (score > 0 && mayTake(index, header)) pair(index, header);
  }
  for (const index of open) if (mayTake(index, headers[index])) pair(index, headers[index]);
  return matches;
}

/** The fields of an item and of its payload, each as JSON. */
function flatten(plain: unknown): Map<string, string> {
  const inner = isRecord(plain) && 'type' in plain && isRecord(plain.value) ? plain.value : plain;
  const fields = isRecord(inner) ? Object.entries(inner) : [['', inner] as const];
  return new Map(fields.map(([name, value]) => [`.${name}`, JSON.stringify(value, inKeyOrder) ?? '']));
}

/** Records with the same keys are equal in any order. */
function inKeyOrder(_name: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}
