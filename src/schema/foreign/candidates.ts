// Lets a foreign schema choose among the values that each key may stand for.

import type { Path } from '../../error/issue.js';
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

  constructor(
    options: readonly unknown[],
    isAmbiguous: boolean,
    { row, secret }: Pick<ValueContext, 'row' | 'secret'>,
  ) {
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

/** Replaces the candidates in `tree`, in place, by those that `judge` accepts. Where it accepts none, the first stand. */
export function choose(tree: unknown, judge: (input: unknown) => Verdict): Choice {
  const root = { value: tree };
  const slots: Slot[] = [];
  collect(root, 'value', [], slots);
  const chosen = new Map<Slot, number>();
  const pick = (slot: Slot, index = chosen.get(slot) ?? 0): void => {
    if (index > 0 || chosen.has(slot)) chosen.set(slot, index);
    slot.put(slot.candidates.options[index]);
  };
  for (const slot of slots) pick(slot);

  let under: Map<string, Slot[]> | undefined;
  const slotsUnder = (path: Path): Slot[] => {
    under ??= byEachStep(slots);
    return under.get(JSON.stringify(path)) ?? [];
  };
  const slotAt = (path: Path): Slot | undefined => {
    const [slot] = slotsUnder(path);
    if (slot) return slot.path.length === path.length ? slot : undefined;
    return path.length > 0 ? slotAt(path.slice(0, -1)) : undefined;
  };

  const tries = new Map<string, number>();
  /** Moves the keys at a path on to their next combination; after the last, back to the first. */
  const advance = (path: Path): boolean => {
    const own = slotAt(path);
    const group = own ? [own] : slotsUnder(path).filter(({ candidates }) => candidates.isAmbiguous);
    const combinations = Math.min(
      group.reduce((product, { candidates }) => product * candidates.options.length, 1),
      MAX_ROUNDS - 8,
    );
    const count = (tries.get(JSON.stringify(path)) ?? 0) + 1;
    tries.set(JSON.stringify(path), count);
    if (combinations === 1 || count > combinations) return false;
    let rest = count % combinations;
    for (const slot of group) {
      pick(slot, rest % slot.candidates.options.length);
      rest = Math.floor(rest / slot.candidates.options.length);
    }
    return true;
  };

  for (let round = 0; ; round++) {
    const verdict = judge(root.value);
    const culprit = verdict.failure && findCulprit(slots, pick, () => judge(root.value).failure !== undefined);
    const paths = culprit ? [culprit.path] : verdict.complaints.map(({ path }) => slotAt(path)?.path ?? path);
    const places = new Map(paths.map((path) => [JSON.stringify(path), path]));
    const advanced = round < MAX_ROUNDS ? [...places.values()].filter(advance) : [];
    if (advanced.length === 0) return { input: root.value, verdict, slotAt, culprit };
  }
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

function byEachStep(slots: readonly Slot[]): Map<string, Slot[]> {
  const groups = new Map<string, Slot[]>();
  for (const slot of slots) {
    for (let length = 0; length <= slot.path.length; length++) {
      const key = JSON.stringify(slot.path.slice(0, length));
      (groups.get(key) ?? groups.set(key, []).get(key))?.push(slot);
    }
  }
  return groups;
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
