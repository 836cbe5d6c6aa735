// Comments out the keys that only repeat a program's defaults.
import { hasValueAlready } from '../core/edit/change-value.js';
import { commentOutEntries, markAlternativesUnder } from '../core/edit/comment-out.js';
import { idOfKey, isInclude } from '../core/model/includes.js';
import { FILE, Model, NONE, ROOT, type Row } from '../core/model/index.js';
import { isItemLine } from '../core/model/several-things.js';
import type { KeyInSection } from '../core/model/types.js';
import { commentStyle, quoteOf } from '../core/splice/style.js';
import { expandedValue } from '../core/value/read-value.js';
import { TextForm } from '../core/value/spelling.js';
import { hasItems } from '../lists/list-edits.js';
import { readList } from '../lists/read-list.js';
import { areSeparateSections, listRuleOf, parseBoolean } from '../syntax/dialect/index.js';
import { countWhile, groupBy, joinLists } from '../syntax/list-diff.js';
import { sectionsOfObject, type IncomingKey } from './incoming.js';
import { unneeded } from './needed-keys.js';
import { rivalKeys } from './rival-keys.js';

/** Comments out each key whose value is the default, unless the reader would then get something else. Gives those keys. */
export function commentOutKeysAtDefault(model: Model, defaults: Model | object): KeyInSection[] {
  const isDefault = defaults instanceof Model ? matchesDocument(model, defaults) : matchesObject(model, defaults);
  const headers = model.childrenOf(FILE);
  const differ = (entries: readonly Row[]): boolean => new Set(entries.map((entry) => model.rawValue(entry))).size > 1;
  const contested = new Set([...rivalKeys(model, headers).values()].filter(differ).flat());
  // A key below an include may be there to override it.
  const belowIncludes = new Set(model.rows.slice(countWhile(model.rows, (row) => !isInclude(model, row))));
  const candidates = joinLists(groupBy(headers, (header) => model.names.folded(header)).values(), (repeats) => {
    const section = model.names.ofHeader(repeats[0] ?? NONE);
    const isNeeded = (entry: Row): boolean =>
      isItemLine(model, entry) || contested.has(entry) || belowIncludes.has(entry);
    const mayGo = (entry: Row): boolean =>
      !isNeeded(entry) && !model.spanAt(entry)?.sign && isDefault(entry, section, model.names.of(entry));
    return joinLists(linesOfEachKey(model, repeats), (lines) => lines.slice(0, countWhile(lines, mayGo)));
  });
  const going = new Set(unneeded(model, candidates));
  const entries = model.rows.filter((row) => going.has(row));
  const keys = entries.map((entry) => ({ section: model.sectionAt(entry), key: model.names.of(entry) }));
  const style = commentStyle(model, entries[0] ?? ROOT, true);
  for (const entry of entries)
    for (const first of commentOutEntries(model, [entry], { style })) markAlternativesUnder(model, first);
  return keys;
}

/**
 * The keys under the repeats of one section that may go, each with the lines that take each other's place. Of those, a line
 * can go only with all the ones above it. A key that repeats under one header is a list, and is left out.
 */
function linesOfEachKey(model: Model, repeats: readonly Row[]): Row[][] {
  const section = model.names.ofHeader(repeats[0] ?? NONE);
  const isApart = areSeparateSections(model.rules, section) || model.lookup.spansHeaders(section);
  if (repeats.length > 1 && isApart) return joinLists(repeats, (header) => linesOfEachKey(model, [header]));
  const counting = repeats.length > 1 ? model.lookup.counting(section) : repeats;
  const entries = joinLists(counting, (header) => model.lookup.entries(header));
  // Where the reader is unknown, the repeats may be separate things or one section. A key goes if that is right for both.
  const isOnceInEach = (lines: readonly Row[]): boolean =>
    model.rules.noWinner === true && new Set(lines.map((line) => model.parentOf(line))).size === lines.length;
  const keys = groupBy(entries, (entry) => model.names.folded(entry));
  return [...keys.values()].filter((lines) => lines.length === 1 || isOnceInEach(lines));
}

type Test = (entry: Row, section: string, key: string) => boolean;

function matchesDocument(model: Model, defaults: Model): Test {
  const isSameReader = defaults.rules.reader === model.rules.reader;
  // Where headers are only titles, a lookup goes through them all. So the keys of each scope are gathered once.
  const scopes = defaults.lookup.scopes();
  const scoped = defaults.rows.filter((row) => defaults.rules.scopeOf && defaults.isEntry(row));
  const byScope = groupBy(scoped, (row) => `${scopes.get(defaults.parentOf(row))}\n${defaults.names.folded(row)}`);
  const rowsOf = (section: string, key: string): Row[] => {
    const scope = scopes.get(defaults.lookup.header(section, 'first')) ?? defaults.rules.scopeOf?.(section, '');
    if (!defaults.lookup.spansHeaders(section)) return defaults.lookup.findAll(section, key);
    return byScope.get(`${scope}\n${defaults.names.foldKey(key, section)}`) ?? [];
  };
  return (entry, section, key) => {
    const rows = rowsOf(section, key);
    const row = defaults.lookup.winner(rows);
    if (!row || (defaults.rules.duplicates !== 'error' && rows.length > 1)) return false;
    // A default that refers to another key follows that key, so only the same reference is the same value.
    const raw = defaults.rawValue(row);
    const isAlike = raw === model.rawValue(entry) && isSameReader;
    if (isAlike || /%\(|\$\{/.test(raw ?? '')) return isAlike;
    // Quotes can decide whether a reader evaluates a word.
    const isEvaluated = model.rules.scalars.looseBooleans === 'empty' && !/^["']?[\d/.]/.test(raw ?? '');
    if (isEvaluated && !quoteOf(model, raw) !== !quoteOf(model, model.rawValue(entry))) return false;
    return hasValueAlready(model, entry, section, { text: expandedValue(defaults, row, section) });
  };
}

function matchesObject(model: Model, defaults: object): Test {
  const byId = new Map<string, IncomingKey>();
  for (const { name, keys } of sectionsOfObject(defaults))
    for (const one of keys) if (typeof one.key === 'string') byId.set(idOfKey(model, name, one.key), one);
  return (entry, section, key) => {
    const { values = [], isArray } = byId.get(idOfKey(model, section, key)) ?? {};
    if (isArray && listRuleOf(model.rules, section, key))
      return hasItems(readList(model, { place: section, key, options: {} }, [entry]), values);
    const [value] = values;
    if (!value || values.length > 1) return false;
    // A bare or an empty key may be a boolean too.
    const stored = model.storedValue(entry);
    const isSameFlag =
      value.form === TextForm.Scalar && !stored && String(parseBoolean(stored, model.rules.scalars)) === value.text;
    return isSameFlag || hasValueAlready(model, entry, section, value);
  };
}
