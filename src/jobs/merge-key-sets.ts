// Keeps a merge from mixing two sets of keys that are good only together, as AWS credentials are.
import { removeEntry } from '../core/edit/entry-edits.js';
import { NONE, unsupported, type Model, type Place, type Row } from '../core/model/index.js';
import { joinLists } from '../syntax/list-diff.js';
import type { IncomingKey } from './incoming.js';

/** The incoming keys, less those that belong to another id than the one which the section keeps. */
export function withoutForeignSet(model: Model, place: Place, keys: readonly IncomingKey[]): readonly IncomingKey[] {
  const [id = '', ...others]: readonly string[] = model.rules.keySet ?? [];
  const isForeign = bringsAnotherSet(model, place, keys) && model.lookup.find(place, id) !== NONE;
  return isForeign ? keys.filter((key) => !others.includes(nameOf(key))) : keys;
}

/** To be called before `keys` replace those of a section. Removes the tokens that were issued for its old id. */
export function removeStaleTokens(model: Model, place: Place, keys: readonly IncomingKey[]): void {
  const tokens = bringsAnotherSet(model, place, keys) ? (model.rules.keySet?.slice(2) ?? []) : [];
  for (const token of tokens.filter((name) => !keys.some((key) => nameOf(key) === name))) {
    for (const entry of model.lookup.ownAll(place, token)) removeEntry(model, entry, false);
    const inherited = model.lookup.find(place, token);
    if (inherited) throw unsupported('the merged keys would inherit this token', inherited);
  }
}

/** Under the repeats of one section, the tokens that came with an id which a later one replaces. */
export function tokensOfEarlierKeys(model: Model, headers: readonly Row[]): Row[] {
  const [idName = '', , ...tokens]: readonly string[] = model.rules.keySet ?? [];
  const entries = idName ? joinLists(headers, (header) => model.childrenOf(header)) : [];
  const ids = entries.filter((entry) => model.names.folded(entry) === idName);
  const last = ids.at(-1) ?? NONE;
  const replaced = ids.findLast((id) => model.storedValue(id) !== model.storedValue(last));
  if (!replaced) return [];
  const first = ids[ids.indexOf(replaced) + 1] ?? last;
  // Under a header of its own, a set may have its token above its id.
  const start = model.parentOf(first) === model.parentOf(replaced) ? first : model.firstChild(model.parentOf(first));
  return entries.slice(0, entries.indexOf(start)).filter((entry) => tokens.includes(model.names.folded(entry) ?? ''));
}

function bringsAnotherSet(model: Model, place: Place, keys: readonly IncomingKey[]): boolean {
  const [idName, secretName] = model.rules.keySet ?? [];
  if (!idName || place === NONE) return false;
  const [id, secret] = [idName, secretName].map((name) => keys.find((key) => nameOf(key) === name)?.values.at(-1));
  const old = id && secret && model.lookup.find(place, idName);
  return old !== undefined && (old === NONE || id?.text !== model.storedValue(old));
}

function nameOf(incoming: IncomingKey): string {
  return String(incoming.key).toLowerCase();
}
