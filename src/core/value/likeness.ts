// Tells which new line or item is an old one, perhaps in another form.
import { diffLists, groupBy } from '../../syntax/list-diff.js';
import { REACH } from '../model/index.js';

/** For each of `wanted`, the index of the one of `old` that it is, or -1. Equal texts pair first, wherever they stand. */
export function pairUp(old: readonly string[], wanted: readonly string[], remarked: (at: number) => boolean): number[] {
  const partners = wanted.map(() => -1);
  const free = new Set(old.keys());
  function pair(index: number, partner: number | undefined): void {
    if (partner !== undefined && partners[index] === -1 && free.delete(partner)) partners[index] = partner;
  }

  const hunks = diffLists(old, wanted);
  let [oldAt, newAt] = [0, 0];
  for (const { newStart, removed, added } of [...hunks, { newStart: wanted.length, removed: 0, added: 0 }]) {
    while (newAt < newStart) pair(newAt++, oldAt++);
    oldAt += removed;
    newAt += added;
  }
  // One requirement may be there for several conditions.
  for (const idOf of [String, (text: string): string => stemOf(text) + (text.split(';')[1] ?? ''), stemOf]) {
    const waiting = groupBy([...free].reverse(), (index) => idOf(old[index] ?? ''));
    waiting.delete('');
    wanted.forEach((text, index) => partners[index] === -1 && pair(index, waiting.get(idOf(text))?.pop()));
  }
  for (const { oldStart, removed, newStart, added } of hunks) {
    const going = Array.from({ length: removed }, (_, step) => oldStart + step).filter((index) => free.has(index));
    // Only the nearest are compared, so that a long list takes linear time.
    for (let index = newStart, next = 0; index < newStart + added; index++) {
      if (partners[index] !== -1) continue;
      const step = going.slice(next, next + REACH).findIndex((at) => isSameThing(old[at] ?? '', wanted[index] ?? ''));
      if (step >= 0) pair(index, going[next + step]);
      next += step + 1;
    }
  }
  // Where nothing comes or goes, a text has been replaced where it stands, and keeps its remark.
  if (old.length === wanted.length)
    wanted.forEach((text, index) => text && old[index] && remarked(index) && pair(index, index));
  return partners;
}

/** Whether two texts are one thing in two forms: `oak<3` and `oak<4`, or two commands that share half of their words. */
export function isSameThing(a: string | null, b: string | null): boolean {
  if (a === b || a === null || b === null) return a === b;
  if (stemOf(a) !== '' && stemOf(a) === stemOf(b)) return true;
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  // A call of one program may gain or lose most of its options.
  const [[program], [other]] = [ours, theirs];
  const sizes = [ours.size, theirs.size];
  return shared > 0 && 2 * shared >= (program === other ? Math.min(...sizes) : Math.max(...sizes));
}

/** A text up to its version, condition or value. */
function stemOf(text: string): string {
  return text.split(/[<>=!~;@[]/, 1)[0]?.trim() ?? '';
}

/** A label such as `py39:` says nothing of what follows it, and nor does punctuation. */
function wordsOf(text: string): Set<string> {
  const words = text.split(';', 1)[0]?.split(/\s+/) ?? [];
  return new Set(words.map(stemOf).filter((word) => /\p{L}/u.test(word) && !word.endsWith(':')));
}
