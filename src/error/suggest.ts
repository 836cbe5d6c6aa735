// Finds the name that a misspelling most likely means.
import { quote } from './excerpt.js';

/** The candidate that `word` is most likely a misspelling of, if any is near. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, '');
  let best: string | undefined;
  let limit = Math.min(3, Math.ceil(word.length / 3));
  for (const candidate of word.length > 100 ? [] : candidates.slice(0, 1000)) {
    const distance =
      Math.abs(candidate.length - word.length) > 8 ? Infinity : editDistance(bare(word), bare(candidate));
    if (distance > limit || distance >= word.length) continue;
    best = candidate;
    limit = distance - 1;
  }
  return best;
}

/** `; did you mean "x"?`, or nothing. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : `; did you mean ${quote(match)}?`;
}

/** Counts two swapped letters as one slip. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const replaced = (previous[column - 1] ?? 0) + Number(a[row - 1] !== b[column - 1]);
      const shifted =
        Math.min(previous[column] ?? 0, current[column - 1] ?? 0, isSwap ? (older[column - 2] ?? row) : Infinity) + 1;
      current.push(Math.min(replaced, shifted));
    }
    [older, previous] = [previous, current];
  }
  return previous[b.length] ?? 0;
}
