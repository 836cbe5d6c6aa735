// Lists the ways in which a person may mistype a field's name.

/** Shorter names, such as `id` and `uid`, are too often one letter apart by right. */
const SHORTEST = 4;

/** A name less its letter case and what parts its words, so that `log_level` and `logLevel` are one. */
export function withoutStyle(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** The name itself, and with two letters swapped, or one missing or doubled, all without style. */
export function nearMissesOf(field: string): string[] {
  const name = withoutStyle(field);
  const misses = [name];
  if (name.length < SHORTEST) return misses;
  // What follows a bracket is a language or an index, as in `Name[fa]`.
  for (const { 0: letter, index } of name.replace(/\[.*/, '').matchAll(/[a-z]/g)) {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    misses.push(before + after, before + letter + letter + after);
    if (/^[a-z]/.test(after)) misses.push(before + after.charAt(0) + letter + after.slice(1));
  }
  return misses;
}
