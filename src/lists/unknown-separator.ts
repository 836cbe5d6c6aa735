// Refuses to take the repeats of a key for its items, where the file suggests that something else parts them.
import { howLinesAddUp, ruleOf } from '../syntax/dialect/repeats.js';
import { shorten } from '../error/excerpt.js';
import { NONE, type Row } from '../syntax/row-format.js';
import type { Model } from '../core/model/model.js';
import { Refusal } from '../core/model/refusal.js';
import type { StoredList } from './read-list.js';

/** What people put between the items of one line. */
const USUAL_SEPARATORS = /[\s,;:|]+/;

/** Refuses to edit a list whose only line looks like several items, or that the file writes as `key[]`. */
export function refuseUnknownSeparator(model: Model, list: StoredList): void {
  const { place, key, entries, chain } = list;
  const bracketed = entries.length === 0 && typeof key === 'string' ? model.lookup.find(place, `${key}[]`) : NONE;
  if (bracketed && !model.dialect.naming.listSuffix)
    throw new Refusal(
      'duplicate-key',
      `the file writes this list as ${shorten(`${String(key)}[]`)}; use that key, with no separator`,
      bracketed,
    );
  if (isTakenForRepeats(model, list) && chain.first === chain.last && chain.first?.value?.includes(','))
    throw needsSeparator(chain.first.line.row);
}

/** Refuses to report an item as absent while it is a word of one of the lines. */
export function refuseItemInsideLine(model: Model, list: StoredList, item: string | null): void {
  const rule = ruleOf(model.dialect, model.lookup.nameOf(list.place), list.key);
  const holdsWords = list.layout === 'repeats' && rule !== undefined && 'holdsWords' in rule;
  if (!item || !(holdsWords || isTakenForRepeats(model, list))) return;
  const hasIt = (value: string | null): boolean =>
    value?.includes(item) === true &&
    [USUAL_SEPARATORS, /\s*[,;]\s*/, /\s+/].some((parts) => value.split(parts).includes(item));
  const holder = list.chain.all().find(({ value }) => hasIt(value));
  if (holder) throw needsSeparator(holder.line.row);
}

/** Whether the items are the repeats only because nothing says otherwise. */
function isTakenForRepeats(model: Model, { layout, place, key }: StoredList): boolean {
  return (
    layout === 'repeats' &&
    !String(key).endsWith('[]') &&
    !howLinesAddUp(model.dialect, model.lookup.nameOf(place), key)
  );
}

function needsSeparator(row: Row): Refusal {
  return new Refusal(
    'unsupported',
    'this line may hold several items, and nothing says what parts them; give the list a separator',
    row,
  );
}
