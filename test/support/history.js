// Replays the commits in which the maintainers of public projects changed only values.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { IniError, parse, suggestDialect } from '../../src/index.ts';
import { SHARED } from './needs.js';

/** The commits of each project, as `{ file, before, after }`. */
export function projects() {
  const folder = join(SHARED, 'history');
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json.gz'))
    .map((name) => ({ name, commits: JSON.parse(gunzipSync(readFileSync(join(folder, name)))) }));
}

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** Each gives one key its new value, and says whether it could be used for that. */
export const ROUTES = {
  set(doc, wanted, section, key) {
    doc.set(section, key, wanted.get(section, key));
    return true;
  },
  list(doc, wanted, section, key) {
    const [old, items] = [doc, wanted].map((file) => file.list(section, key).values());
    if (old.length < 2 && items.length < 2) return ROUTES.set(doc, wanted, section, key);
    doc.list(section, key).set(items);
    return !isSame(old, items);
  },
};

/** What a route makes of a commit, or `undefined` if the route is not for it. */
export function replay(route, { file, before, after }) {
  const [doc, wanted] = [before, after].map((text) => parse(text, { dialect: suggestDialect(file) }));
  const keys = wanted.sections().flatMap((section) => section.entries().map(({ key }) => [section.name, key]));
  try {
    for (const [section, key] of keys)
      if (doc.get(section, key) !== wanted.get(section, key) && !route(doc, wanted, section, key)) return undefined;
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    return { text: error.message, isIdentical: false, disturbs: true };
  }
  const text = doc.toString();
  const [ours, theirs] = [text, after].map((one) => new Set(one.split('\n')));
  const disturbs = before.split('\n').some((line) => theirs.has(line) && !ours.has(line));
  return { text, isIdentical: text === after, disturbs };
}
