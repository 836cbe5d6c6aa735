// Refuses to pick one of the several things that a name stands for.
import { Cure, shorten } from '../../error/index.js';
import { areSeparateSections, howLinesAddUp, type RepeatRule } from '../../syntax/dialect/index.js';
import { NONE, type Row } from '../../syntax/line.js';
import type { Place } from './lookup.js';
import type { Model } from './model.js';
import { duplicateKey, Refusal } from './refusal.js';
import type { Key } from './types.js';
import { NOT_ASCII, strayBytesMessage } from './unseen-characters.js';

/** Refuses the name of a section whose repeats are separate things, if there are several. */
export function refuseSeveralSections(model: Model, place: Place): void {
  if (typeof place !== 'string' || !areSeparateSections(model.rules, place)) return;
  if (model.lookup.header(place, 'first') !== model.lookup.header(place, 'last'))
    throw severalSections(place, model.lookup.headers(place));
}

/** Says that these headers are separate things, and what to write in place of their name. */
export function severalSections(name: string, headers: readonly Row[], cure?: string): Refusal {
  cure ??= `${Cure.ChooseSection}('${shorten(name)}')`;
  const message = `there are ${headers.length} [${shorten(name)}] sections, and each is a thing of its own; ${cure}`;
  return new Refusal('duplicate-section', message, headers[1]);
}

/** Refuses to give one value to a key of which several lines count. `rows` are all its lines. */
export function refuseSeveralLines(model: Model, rows: readonly Row[]): void {
  const [first = NONE, second] = rows;
  // To write over the empty line that starts a list anew would bring back the lines above it.
  if (second && addingUpAt(model, first) && countingRepeats(model, rows).length !== 1) {
    const message = `this key has ${rows.length} lines, and they add up; ${Cure.EditRepeats}`;
    throw duplicateKey(message, rows.at(-1));
  }
}

/** How the lines of an entry's key add up, if the reader surely takes more than one. */
export function addingUpAt(model: Model, entry: Row): RepeatRule['addsUp'] | undefined {
  return howLinesAddUp(model.rules, model.sectionAt(entry), model.names.of(entry));
}

/** The same for a key that need not be there. */
export function addingUpIn(model: Model, place: Place, key: Key): RepeatRule['addsUp'] | undefined {
  return howLinesAddUp(model.rules, model.lookup.nameOf(place), key);
}

/** The repeats of a key that count: all, or those since the last one that starts the list anew. */
export function countingRepeats(model: Model, rows: readonly Row[]): readonly Row[] {
  const reset = lastReset(model, rows);
  return reset ? rows.slice(rows.lastIndexOf(reset) + 1) : rows;
}

/** The last of a key's repeats that starts its list anew, or `NONE`. */
export function lastReset(model: Model, rows: readonly Row[]): Row {
  const empty = rows.findLast((row) => model.rawOf(row) === '');
  const addsUp = empty && (addingUpAt(model, empty) ?? (model.rules.listsAddUp && 'since-empty'));
  return empty && addsUp === 'since-empty' ? empty : NONE;
}

/** Whether even a lone line of a key is one item of a list, as for `key[]`, and not the whole setting. */
export function isItemLine(model: Model, entry: Row): boolean {
  return model.rules.listSuffix !== undefined && addingUpAt(model, entry) !== undefined;
}

/** Refuses the names of a read or an edit unless it is sure what they stand for. */
export function checkNamesAreClear(model: Model, place: Place, key: Key): void {
  refuseSeveralSections(model, place);
  refuseLookalike(model, place, key);
}

/** Refuses to take a section or key for absent if the file may have it in another form. */
export function refuseLookalike(model: Model, place: Place, key?: Key): void {
  if (model.input.hasStrays && NOT_ASCII.test(absentName(model, place, key) ?? ''))
    throw new Refusal('invalid-encoding', strayBytesMessage(model));
  model.hooks.checkNames?.(model, place, key);
}

/** The name of the section if the file lacks that, or else of the key if the section lacks it. */
export function absentName(model: Model, place: Place, key?: Key): string | undefined {
  if (!model.lookup.hasSection(model.lookup.nameOf(place))) return model.lookup.nameOf(place);
  return key === undefined || model.lookup.find(place, key) ? undefined : String(key);
}
