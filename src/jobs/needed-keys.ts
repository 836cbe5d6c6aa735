// Finds the keys that cannot go while certain others stay.
import { basesOf } from '../core/model/bases.js';
import { FILE, type Model, type Row } from '../core/model/index.js';
import { isReferredTo, keysNamedIn } from '../core/model/references.js';
import { groupByEach, joinLists } from '../syntax/list-diff.js';

/**
 * Those of the `candidates` that can go together. One stays if a key that stays refers to it, or would take its place.
 *
 * Each entry that stays raises some signals, and each candidate listens for some. That keeps this linear, however many
 * sections have a key of one name.
 */
export function unneeded(model: Model, candidates: readonly Row[]): Row[] {
  const scopes = model.rules.scopeOf && model.lookup.scopes();
  const scopeOf = (name: string): string =>
    scopes?.get(model.lookup.header(name, 'first')) ?? model.rules.scopeOf?.(name, '') ?? model.names.foldSection(name);
  const defaults = model.lookup.defaults().length > 0 ? [model.rules.defaultSection ?? ''] : [];
  const knownBases = new Map<string, string[]>();
  const fallbacksOf = (section: string): string[] => {
    if (!knownBases.has(section)) knownBases.set(section, [...basesOf(model, section), ...defaults].map(scopeOf));
    return knownBases.get(section) ?? [];
  };

  // A key of a base also hides the later bases of each section that builds on it.
  const hiddenBy = new Map<string, Set<string>>();
  for (const header of model.rules.rulesIn && candidates.length > 0 ? model.childrenOf(FILE) : []) {
    const bases = fallbacksOf(model.names.ofHeader(header));
    for (const [index, base] of bases.slice(0, -1).entries())
      hiddenBy.set(base, new Set([...(hiddenBy.get(base) ?? []), ...bases.slice(index + 1)]));
  }

  function signalsOf(entry: Row): string[] {
    const section = model.sectionAt(entry);
    const scope = scopeOf(section);
    const references = keysNamedIn(model.rawValue(entry) ?? '').flatMap(({ key, section: named }) => {
      if (named === undefined || (named && !model.lookup.hasSection(named))) return [`anywhere refers to ${key}`];
      const seenFrom = named || section;
      // go-ini also looks among the keys before the first header.
      const reached = [scopeOf(seenFrom), ...fallbacksOf(seenFrom), scopeOf('')];
      const asked = reached.map((one) => `[${one}] is asked for ${key}`);
      return named ? asked : [...asked, `[${scope}] refers to ${key}`];
    });
    return [`[${scope}] has ${model.names.folded(entry)}`, ...references];
  }

  function listensFor(entry: Row): string[] {
    const section = model.sectionAt(entry);
    const scope = scopeOf(section);
    const [key, folded = key] = [model.names.of(entry).toLowerCase(), model.names.folded(entry)];
    const { alsoSetBy, rivals: rivalsOf } = model.rulesIn(section) ?? {};
    const named = (rivalsOf?.(section, folded, model.lookup) ?? []).map(([, other]) => other);
    const others = [...(alsoSetBy?.(folded) ?? []), ...named].filter((other) => other !== folded);
    const fallbacks = [...fallbacksOf(section), ...(hiddenBy.get(scope) ?? [])];
    const places = others.length > 0 || model.lookup.spansHeaders(section) ? [scope, ...fallbacks] : fallbacks;
    const rivals = joinLists(places, (place) => [folded, ...others].map((rival) => `[${place}] has ${rival}`));
    if (!isReferredTo(model, key)) return rivals;
    // An inherited value is expanded in the section that inherits it.
    const inherited = fallbacks.map((base) => `[${base}] refers to ${key}`);
    return [...rivals, ...inherited, `[${scope}] is asked for ${key}`, `anywhere refers to ${key}`];
  }

  const going = new Set(candidates);
  const listeners = groupByEach(candidates, listensFor);
  if (listeners.size === 0) return [...going];
  const staying = model.rows.filter((row) => model.isEntry(row) && !going.has(row));
  for (const entry of staying)
    for (const signal of signalsOf(entry)) {
      for (const listener of listeners.get(signal) ?? []) if (going.delete(listener)) staying.push(listener);
      listeners.delete(signal);
    }
  return [...going];
}
