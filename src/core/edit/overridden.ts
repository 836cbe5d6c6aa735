// Refuses a read or an edit of a key where another line, perhaps in another file, has the last word.
import { howLinesAddUp } from '../../syntax/dialect/repeats.js';
import { quote, shorten } from '../../error/excerpt.js';
import { Kind } from '../../syntax/line.js';
import { statementAfter } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import type { IncludedKey } from '../../node/included.js';
import { idOfKey } from '../../jobs/includes.js';
import type { Place } from '../model/lookup.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import type { Key } from '../model/types.js';
import { storedValue } from '../model/values.js';

/** Refuses to write an entry that would not take effect. `text` is the value that it is to have. */
export function refuseOverridden(model: Model, entry: Row, text: string | null): void {
  const { tree, names, dialect } = model;
  if (!(dialect.naming.listSuffix ?? dialect.naming.rulesIn ?? model.included) || tree.kind(entry) !== Kind.Entry)
    return;
  const section = names.section(tree.parent(entry));
  refuseLaterRival(model, section, names.of(entry), entry, text);
  refuseLaterInclude(model, section, names.of(entry), entry, text);
}

/** Refuses to take a key away, or to find none to take, while another line goes on setting the same thing. */
export function refuseLineThatWins(model: Model, place: Place, key: Key): void {
  const entry = model.lookup.own(place, key);
  refuseOverriddenRead(model, place, key, entry);
  if (typeof key === 'string') refuseLaterInclude(model, model.lookup.nameOf(place), key, entry, undefined);
}

/** Refuses to answer for a key, which is at `entry` or absent, while the reader goes by another name for it in that section. */
export function refuseOverriddenRead(model: Model, place: Place, key: Key, entry: Row): void {
  if (!model.dialect.naming.rulesIn || typeof key !== 'string') return;
  const section = model.lookup.nameOf(place);
  const isHere = ([other]: Name): boolean => other === section;
  refuseRivalAmong(model, rivalsOf(model, section, key).filter(isHere), entry);
}

type Name = readonly [section: string, key: string];

function rivalsOf({ dialect, names }: Model, section: string, key: string): readonly Name[] {
  return dialect.naming.rulesIn?.(section)?.rivals?.(section, names.foldKey(key, section)) ?? [];
}

function refuseLaterRival(model: Model, section: string, key: string, entry: Row, text: string | null): void {
  const { dialect, lookup, names } = model;
  if (howLinesAddUp(dialect, section, key)) return;
  const { listSuffix } = dialect.naming;
  // The same key with the same value in another section leaves the edit true.
  const differs = ([other, name]: Name): boolean =>
    name !== names.foldKey(key, section) || storedValue(model, lookup.own(other, name)) !== text;
  const asList: Name[] = listSuffix ? [[section, key + listSuffix]] : [];
  refuseRivalAmong(model, [...asList, ...rivalsOf(model, section, key).filter(differs)], entry);
}

function refuseRivalAmong(model: Model, rivals: readonly Name[], entry: Row): void {
  for (const [section, key] of rivals) {
    const rival = model.lookup.own(section, key, 'last');
    if (rival && (!entry || standsBelow(model, rival, entry)))
      throw new Refusal(
        'duplicate-key',
        `${model.dialect.reader} goes by ${quote(model.names.of(rival))} on this line instead; use that key, or delete it first`,
        rival,
      );
  }
}

/** With `text` undefined, the key is to be absent. */
function refuseLaterInclude(
  model: Model,
  section: string,
  key: string,
  entry: Row,
  text: string | null | undefined,
): void {
  const { tree, dialect, included } = model;
  if (!included || included.has(entry)) return;
  const refuse = (cause: string, row: Row): never => {
    throw new Refusal('unsupported', `${cause}, or pass includes: 'ignore'`, row);
  };
  const names: readonly Name[] = howLinesAddUp(dialect, section, key)
    ? []
    : [[section, key], ...rivalsOf(model, section, key)];
  let winner: [IncludedKey, Row] | undefined;
  for (const [row, { include, keys, failure, lastSection }] of included) {
    if (!tree.isAttached(row)) continue;
    if (entry && !include.isReadLast && !standsBelow(model, row, entry)) {
      if (
        lastSection !== undefined &&
        tree.parent(row) === tree.parent(entry) &&
        idOfKey(model, lastSection, key) !== idOfKey(model, section, key)
      )
        refuse(
          `the keys below this include belong to its last section, [${shorten(lastSection)}]; repeat the header under it`,
          row,
        );
      continue;
    }
    if (failure && entry && names.length > 0)
      refuse(`this include may override the key, and ${failure}; mend that`, row);
    for (const name of names) {
      const found = keys.get(idOfKey(model, ...name));
      if (found) winner = [found, row];
    }
  }
  if (!winner) return;
  const [{ key: name, value, place }, row] = winner;
  if (value !== text || model.names.foldKey(name, section) !== model.names.foldKey(key, section))
    refuse(`this includes ${place}, which sets ${quote(name)} later and wins; edit that file`, row);
}

function standsBelow({ tree }: Model, lower: Row, upper: Row): boolean {
  if (!tree.isDisplaced(lower) && !tree.isDisplaced(upper)) return lower > upper;
  for (let row = upper; row; row = statementAfter(tree, row)) if (row === lower) return true;
  return false;
}
