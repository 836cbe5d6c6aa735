// Lets a foreign schema choose among the values that each key may stand for.
import type { Path } from '../../../error/index.js';
import { groupByEach } from '../../../syntax/list-diff.js';
import { isContainer, setField } from '../plain-data.js';
import type { ValueContext } from '../value-context.js';
import type { Verdict } from './vendors.js';

/** The values that one key may stand for, likeliest first. It holds the key's place until the foreign schema has chosen. */
export class Candidates {
  readonly options: readonly unknown[];
  /** Whether the schema's types leave real doubt, as a union does. */
  readonly isAmbiguous: boolean;
  readonly row: number;
  readonly secret: boolean;

  constructor(options: readonly unknown[], isAmbiguous: boolean, { row, secret }: ValueContext | Candidates) {
    this.options = [...new Set(options)];
    this.isAmbiguous = isAmbiguous;
    this.row = row;
    this.secret = secret;
  }
}

/** Where candidates stand in a value. */
export interface Slot {
  readonly candidates: Candidates;
  readonly path: Path;
  put(value: unknown): void;
}

/** The value that was chosen, and the verdict on it. */
export interface Choice {
  readonly input: unknown;
  readonly verdict: Verdict;
  /** The key that a path leads to or into, if any. */
  slotAt(path: Path): Slot | undefined;
  /** For a verdict with a `failure`: the key that causes it alone, if one does. */
  readonly culprit?: Slot;
}

/** How often a schema is asked again. Each round tries the next candidates at all the places that it objects to. */
const MAX_ROUNDS = 40;
const MAX_COMBINATIONS = 32;

const idOf = (path: Path): string => JSON.stringify(path);

/** Replaces the candidates in `tree`, in place, by those that `judge` accepts. Where it accepts none, the first stand. */
export function choose(tree: unknown, judge: (input: unknown) => Verdict): Choice {
  const root = { value: tree };
  const slots: Slot[] = [];
  collect(root, 'value', [], slots);
  const chosen = new Map<Slot, number>();
  const pick = (slot: Slot, index = chosen.get(slot) ?? 0): void => {
    if (index > 0) chosen.set(slot, index);
    else chosen.delete(slot);
    slot.put(slot.candidates.options[index]);
  };
  for (const slot of slots) pick(slot);

  let under: Map<string, Slot[]> | undefined;
  const slotsUnder = (path: Path): Slot[] => {
    under ??= groupByEach(slots, ({ path }) => [[], ...path.map((_, step) => path.slice(0, step + 1))].map(idOf));
    return under.get(idOf(path)) ?? [];
  };
  const slotAt = (path: Path): Slot | undefined => {
    const [slot] = slotsUnder(path);
    if (slot) return slot.path.length === path.length ? slot : undefined;
    return path.length > 0 ? slotAt(path.slice(0, -1)) : undefined;
  };

  const searches = new Map<string, { readonly starts: readonly number[]; count: number }>();
  /** Moves some keys on to their next combination; after the last, back to where they started. */
  const advance = (path: Path, group: readonly Slot[]): boolean => {
    const search = searches.get(idOf(path)) ?? { starts: group.map((slot) => chosen.get(slot) ?? 0), count: 0 };
    const possible = group.reduce((product, { candidates }) => product * candidates.options.length, 1);
    const combinations = Math.min(possible, MAX_COMBINATIONS);
    searches.set(idOf(path), search);
    search.count++;
    if (combinations === 1 || search.count > combinations) return false;
    let rest = search.count % combinations;
    group.forEach((slot, index) => {
      const { length } = slot.candidates.options;
      pick(slot, ((search.starts[index] ?? 0) + rest) % length);
      rest = Math.floor(rest / length);
    });
    return true;
  };
  const distinct = (paths: readonly Path[]): Path[] => [...new Map(paths.map((path) => [idOf(path), path])).values()];
  const isAmbiguous = ({ candidates }: Slot): boolean => candidates.isAmbiguous;
  const advanceInside = (path: Path): boolean => advance(path, slotsUnder(path).filter(isAmbiguous));

  let best: { choice: Choice; cost: number; chosen: Map<Slot, number> } | undefined;
  for (let round = 0, goesOn = true; goesOn && round < MAX_ROUNDS; round++) {
    const verdict = judge(root.value);
    const culprit = verdict.failure && findCulprit(slots, pick, () => judge(root.value).failure !== undefined);
    const objectedTo = verdict.complaints.map(({ path }) => slotAt(path)?.path ?? path);
    const paths = distinct(verdict.failure ? [culprit?.path ?? []] : objectedTo);
    const cost = (verdict.failure ? slots.length + 1 : paths.length) * (slots.length + 1) + chosen.size;
    if (!best || cost < best.cost)
      best = { choice: { input: root.value, verdict, slotAt, culprit }, cost, chosen: new Map(chosen) };
    // Where a key's own candidates do not help, the schema may have taken the wrong branch of a union for its neighbours' types.
    const stuck = paths.filter((path) => !slotAt(path) || !advance(path, slotsUnder(path)));
    const around = distinct(stuck.map((path) => (slotAt(path) ? path.slice(0, -1) : path)));
    goesOn = around.filter(advanceInside).length > 0 || stuck.length < paths.length;
  }
  const { choice, chosen: indexes } = best as NonNullable<typeof best>;
  for (const slot of [...chosen.keys(), ...indexes.keys()]) pick(slot, indexes.get(slot) ?? 0);
  return choice;
}

function collect(holder: Record<string, unknown>, name: string, path: Path, slots: Slot[]): void {
  const value = holder[name];
  if (value instanceof Candidates) {
    const put = (option: unknown): void => {
      if (option !== undefined) setField(holder, name, option);
      else Reflect.deleteProperty(holder, name);
    };
    slots.push({ candidates: value, path, put });
  } else if (isContainer(value)) {
    for (const key of Object.keys(value))
      collect(value, key, [...path, Array.isArray(value) ? Number(key) : key], slots);
  }
}

/** An error that a schema throws has no path, so the keys are halved until one is left that makes it throw. */
function findCulprit(slots: readonly Slot[], restore: (slot: Slot) => void, fails: () => boolean): Slot | undefined {
  const failsWithOnly = (some: readonly Slot[]): boolean => {
    for (const slot of slots) slot.put(undefined);
    for (const slot of some) restore(slot);
    return fails();
  };
  let suspects = failsWithOnly([]) ? [] : slots;
  while (suspects.length > 1) {
    const middle = suspects.length >> 1;
    suspects = [suspects.slice(0, middle), suspects.slice(middle)].find(failsWithOnly) ?? [];
  }
  for (const slot of slots) restore(slot);
  return suspects[0];
}
