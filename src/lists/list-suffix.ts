// Chooses between `key` and `key[]` for the repeats of a key.
import { disabledEntries } from '../core/comments/disabled.js';
import { renameEntry } from '../core/edit/entry-edits.js';
import type { Key, Model, Place } from '../core/model/index.js';
import { howLinesAddUp, listRuleOf } from '../syntax/dialect/index.js';

/** The key under which a list of repeats is kept: as the file has it, else with the dialect's suffix. */
export function keyOfRepeats(model: Model, place: Place, key: Key): Key {
  const suffixed = withSuffix(model, place, key);
  if (suffixed === undefined) return key;
  if (model.lookup.find(place, suffixed)) return suffixed;
  const isCommentedOut = !disabledEntries(model, model.lookup.counting(place), key).next().done;
  return model.lookup.find(place, key) || isCommentedOut ? key : suffixed;
}

/** To be called when a key has begun to repeat. Gives it the suffix, without which the reader would take only the last line. */
export function addListSuffix(model: Model, place: Place, key: Key): boolean {
  const suffixed = withSuffix(model, place, key);
  const rows = suffixed ? model.lookup.ownAll(place, key) : [];
  if (!suffixed || rows.length < 2) return false;
  for (const row of rows) renameEntry(model, row, suffixed);
  return true;
}

function withSuffix(model: Model, place: Place, key: Key): string | undefined {
  if (!model.rules.listSuffix || typeof key !== 'string') return undefined;
  const section = model.lookup.nameOf(place);
  if (howLinesAddUp(model.rules, section, key) || listRuleOf(model.rules, section, key)) return undefined;
  return key + model.rules.listSuffix;
}
