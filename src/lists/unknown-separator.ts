// Refuses to take the repeats of a key for its items, where the file suggests that something else parts them.
import { duplicateKey, invalidValue, NONE, Refusal, type Model, type Row } from '../core/model/index.js';
import { addingUpIn } from '../core/model/several-things.js';
import { Cure, shorten, type ErrorCode } from '../error/index.js';
import { ruleOf } from '../syntax/dialect/index.js';
import { Layout, type StoredList } from './read-list.js';

/** What people put between the items of one line. */
const USUAL_SEPARATORS = /[\s,;:|]+/;

/** Refuses to edit a list whose only line looks like several items, or that the file writes as `key[]`. */
export function refuseUnknownSeparator(model: Model, list: StoredList): void {
  // Of an unknown reader we do not even know that it takes repeats.
  const mayBeSeveral = model.path !== undefined && model.mayJoinLines() ? /[,\s]/ : /,/;
  const bracketed =
    list.entries.length === 0 && typeof list.key === 'string' ? model.lookup.find(list.place, `${list.key}[]`) : NONE;
  const cure = 'use that key, with no separator';
  if (bracketed && !model.rules.listSuffix)
    throw duplicateKey(`the file writes this list as ${shorten(`${String(list.key)}[]`)}; ${cure}`, bracketed);
  const { first, last } = list.chain;
  if (isTakenForRepeats(model, list) && first === last && mayBeSeveral.test(first?.value ?? ''))
    throw needsSeparator(list.entries[0] ?? NONE);
}

/** Refuses to report an item as absent while it is a word of one of the lines, or is how the file writes some items. */
export function refuseItemInsideLine(model: Model, list: StoredList, item: string | null): void {
  const parts = item && list.layout !== Layout.Repeats ? list.format.values(item) : [];
  if (parts.some((part) => list.chain.withValue(part).length > 0))
    throw invalidValue(`this stands for several items; give one item, ${Cure.AsRead}`);
  const rule = ruleOf(model.rules, model.lookup.nameOf(list.place), list.key);
  const holdsWords = list.layout === Layout.Repeats && rule !== undefined && 'holdsWords' in rule;
  if (!item || !(holdsWords || isTakenForRepeats(model, list))) return;
  const hasIt = (value: string | null): boolean =>
    value?.includes(item) === true &&
    [USUAL_SEPARATORS, /(?<!\s)\s*[,;]\s*/, /\s+/].some((parts) => value.split(parts).includes(item));
  const holder = list.chain.all().find(({ value }) => hasIt(value));
  if (holder) throw needsSeparator(holder.line.row);
}

/** Whether the items are the repeats only because nothing says otherwise. */
function isTakenForRepeats(model: Model, list: StoredList): boolean {
  return list.layout === Layout.Repeats && !String(list.key).endsWith('[]') && !addingUpIn(model, list.place, list.key);
}

/** The refusal of a line whose items we cannot tell apart. */
export function needsSeparator(row: Row, code: ErrorCode = 'unsupported'): Refusal {
  const cause = 'this line may hold several items, and nothing says what parts them';
  return new Refusal(code, `${cause}; ${Cure.Separator}`, row);
}
