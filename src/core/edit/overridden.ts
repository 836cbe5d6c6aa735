// Refuses a read or an edit of a key where another line, perhaps in another file, has the last word.
import { quote } from '../../error/index.js';
import { howLinesAddUp } from '../../syntax/dialect/index.js';
import { duplicateKey, Refusal, type Key, type Model, type Place, type Row } from '../model/index.js';

/** Refuses to write an entry that would not take effect. `text` is the value that it is to have. */
export function refuseOverridden(model: Model, entry: Row, text: string | null): void {
  if (!model.isEntry(entry)) return;
  const [section, key] = [model.sectionAt(entry), model.names.of(entry)];
  const { listSuffix, rulesIn } = model.rules;
  if ((listSuffix ?? rulesIn) && !howLinesAddUp(model.rules, section, key)) {
    // The same key with the same value in another section leaves the edit true.
    const differs = ([other, name]: Name): boolean =>
      name !== model.names.foldKey(key, section) || model.storedValue(model.lookup.own(other, name)) !== text;
    const asList: Name[] = listSuffix ? [[section, key + listSuffix]] : [];
    refuseRivalAmong(model, [...asList, ...rivalsOf(model, section, key).filter(differs)], entry);
  }
  model.hooks.checkOverridden?.(model, { section, key }, entry, text);
}

/** Refuses to take a key away, or to find none to take, while another line goes on setting the same thing. */
export function refuseLineThatWins(model: Model, place: Place, key: Key): void {
  const entry = model.lookup.own(place, key);
  refuseOverriddenRead(model, place, key, entry);
  if (typeof key === 'string')
    model.hooks.checkOverridden?.(model, { section: model.lookup.nameOf(place), key }, entry, undefined);
}

/** Refuses to answer for a key, which is at `entry` or absent, while the reader goes by another name for it in that section. */
export function refuseOverriddenRead(model: Model, place: Place, key: Key, entry: Row): void {
  if (!model.rules.rulesIn || typeof key !== 'string') return;
  const section = model.lookup.nameOf(place);
  const isHere = ([other]: Name): boolean => other === section;
  refuseRivalAmong(model, rivalsOf(model, section, key).filter(isHere), entry);
}

type Name = readonly [section: string, key: string];

/** The other names that set the very same thing as a key. */
export function rivalsOf(model: Model, section: string, key: string): readonly Name[] {
  return model.rulesIn(section)?.rivals?.(section, model.names.foldKey(key, section), model.lookup) ?? [];
}

function refuseRivalAmong(model: Model, rivals: readonly Name[], entry: Row): void {
  for (const [section, key] of rivals) {
    const rival = model.lookup.own(section, key, 'last');
    if (rival && (!entry || standsBelow(model, rival, entry))) throw goesBy(model, rival);
  }
}

/** Names the line that wins. */
export function goesBy(model: Model, winner: Row): Refusal {
  const cause = `${model.rules.reader} goes by ${quote(model.names.of(winner))} on this line instead`;
  return duplicateKey(`${cause}; use that name, or delete it first`, winner);
}

/** Whether one statement comes after another in the file. */
export function standsBelow(model: Model, lower: Row, upper: Row): boolean {
  if (!model.isDisplaced(lower) && !model.isDisplaced(upper)) return lower > upper;
  for (let row = upper; row; row = model.statementAfter(row)) if (row === lower) return true;
  return false;
}
