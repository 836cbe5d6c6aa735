// Comments out the keys that only repeat a program's defaults.
import { repeatsAddUp } from '../../dialect/repeats.js';
import { parseBoolean } from '../../dialect/scalar-text.js';
import { groupBy } from '../../syntax/list-diff.js';
import { childrenOf } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { hasValueAlready } from '../edit/change-value.js';
import { commentOutEntries } from '../edit/comment-out.js';
import { entriesOf } from '../edit/entry-edits.js';
import { basesOf } from '../model/bases.js';
import { Model } from '../model/model.js';
import { isReferredTo } from '../model/references.js';
import type { KeyInSection } from '../model/types.js';
import { rawValue, storedValue } from '../model/values.js';
import { commentStyle, quoteOf } from '../splice/style.js';
import { spanAt } from '../unknown/possible-continuations.js';
import { expandedValue } from '../value/interpolation.js';
import type { NewValue } from '../value/spelling.js';
import { sectionsOfObject } from './incoming.js';
import { rivalKeys } from './rival-keys.js';

/** Comments out each key whose value is the default, unless the reader would then get something else. Gives those keys. */
export function commentOutDefaults(model: Model, defaults: Model | object): KeyInSection[] {
  const { tree, names, lookup, dialect } = model;
  const isDefault = defaults instanceof Model ? matchesDocument(model, defaults) : matchesObject(model, defaults);
  const hasDefaultSection = lookup.defaults().length > 0;
  const headers = childrenOf(tree, FILE);
  const differ = (entries: readonly Row[]): boolean => new Set(entries.map((entry) => rawValue(model, entry))).size > 1;
  const contested = new Set([...rivalKeys(model, headers).values()].filter(differ).flat());
  const found: (KeyInSection & { entry: Row })[] = [];
  for (const header of headers) {
    const section = names.section(header);
    const { synonyms } = dialect.naming.rulesIn?.(section) ?? {};
    const isRepeat =
      lookup.header(section, 'first') !== lookup.header(section, 'last') && !lookup.spansHeaders(section);
    if (isRepeat) continue;
    // The sections in which the reader looks for a key of this one.
    const places = [...(synonyms || lookup.spansHeaders(section) ? [section] : []), ...basesOf(model, section)];
    if (hasDefaultSection) places.push(dialect.defaultSection ?? section);
    const overrides = (entry: Row, key: string): boolean =>
      (synonyms?.find((group) => group.includes(names.foldKey(key))) ?? [key]).some((name) =>
        places.some((place) => lookup.ownAll(place, name).some((other) => other !== entry)),
      );
    for (const [entry = NONE, other] of groupBy(entriesOf(model, header), (one) => names.folded(one)).values()) {
      const key = names.of(entry);
      const isAlone = !other && repeatsAddUp(dialect, key) !== 'always' && !contested.has(entry);
      const isFree =
        isAlone &&
        !(places.length > 0 && overrides(entry, key)) &&
        !isReferredTo(model, key) &&
        !spanAt(model, entry)?.sign;
      if (isFree && isDefault(entry, section, key)) found.push({ entry, section, key });
    }
  }
  const style = commentStyle(model, found[0]?.entry ?? ROOT, true);
  for (const { entry } of found) commentOutEntries(model, [entry], style);
  return found.map(({ section, key }) => ({ section, key }));
}

type Test = (entry: Row, section: string, key: string) => boolean;

function matchesDocument(model: Model, defaults: Model): Test {
  const { lookup, dialect } = defaults;
  const isSameReader = dialect.reader === model.dialect.reader;
  return (entry, section, key) => {
    const row = lookup.find(section, key);
    if (!row || (dialect.duplicates !== 'error' && lookup.ownAll(section, key).length > 1)) return false;
    // A default that refers to another key follows that key, so only the same reference is the same value.
    const raw = rawValue(defaults, row);
    const isAlike = raw === rawValue(model, entry) && isSameReader;
    if (isAlike || /%\(|\$\{/.test(raw ?? '')) return isAlike;
    // Quotes can decide whether a reader evaluates a word.
    const isEvaluated = model.dialect.scalars.looseBooleans === 'empty' && !/^["']?[\d/.]/.test(raw ?? '');
    if (isEvaluated && !quoteOf(model, raw) !== !quoteOf(model, rawValue(model, entry))) return false;
    return hasValueAlready(model, entry, section, { text: expandedValue(defaults, row, section) });
  };
}

function matchesObject(model: Model, defaults: object): Test {
  const { names, dialect } = model;
  const scopeOf = (section: string): string => dialect.naming.scopeOf?.(section, '') ?? names.foldSection(section);
  const scopes = new Map<string, Map<string, NewValue | undefined>>();
  for (const { name, keys } of sectionsOfObject(defaults)) {
    const scope = scopes.get(scopeOf(name)) ?? new Map<string, NewValue | undefined>();
    scopes.set(scopeOf(name), scope);
    for (const { key, values } of keys)
      if (typeof key === 'string') scope.set(names.foldKey(key, name), values.length > 1 ? undefined : values[0]);
  }
  return (entry, section, key) => {
    const value = scopes.get(scopeOf(section))?.get(names.foldKey(key, section));
    if (!value) return false;
    const isBoolean = value.literal && /^(?:true|false)$/.test(value.text ?? '');
    if (isBoolean) return String(parseBoolean(storedValue(model, entry), dialect.scalars)) === value.text;
    return hasValueAlready(model, entry, section, value);
  };
}
