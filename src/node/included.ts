// Refuses an edit that the files which a document includes would override.
import { rivalsOf, standsBelow } from '../core/edit/overridden.js';
import { idOfKey } from '../core/model/includes.js';
import { NONE, unsupported, type KeyContext, type Model, type Row } from '../core/model/index.js';
import { Cure, quote, shorten } from '../error/index.js';
import { howLinesAddUp } from '../syntax/dialect/index.js';
import type { Include } from './include-lines.js';

/** A key in an included file. */
export interface IncludedKey {
  readonly section: string;
  readonly key: string;
  readonly value: string | null;
  /** The file and the line, for messages. */
  readonly place: string;
}

/** What the files of one include hold.  */
export interface Included {
  readonly include: Include;
  /** By `idOfKey`, the line of each key that wins. */
  readonly keys: Map<string, IncludedKey>;
  /** Why some of those files could not be read. */
  failure?: string;
  /** Where sections are shared: the one that the last file leaves open, if it has a header. */
  lastSection?: string;
}

/** Whether the reader takes the first line of a key, as pacman does for its paths. */
export function firstLineWins(model: Model, section: string, key: string): boolean {
  return model.rulesIn(section)?.winner?.([key, key], key) === 0;
}

/** Refuses an edit that an included file would override. With `text` undefined, the key is to be absent. */
export function refuseWinningInclude(
  included: ReadonlyMap<Row, Included>,
  model: Model,
  { section, key }: KeyContext,
  entry: Row,
  text: string | null | undefined,
): void {
  const { rules: dialect } = model;
  if (included.has(entry)) return;
  const refuse = (cause: string, row: Row): never => {
    throw unsupported(`${cause}, or pass ${Cure.IgnoreIncludes}`, row);
  };
  const names = howLinesAddUp(dialect, section, key) ? [] : [[section, key] as const, ...rivalsOf(model, section, key)];
  const takesFirst = firstLineWins(model, section, key);
  let winner: [IncludedKey, Row] | undefined;
  for (const [row, { include, keys, failure, lastSection }] of included) {
    if (!model.isAttached(row)) continue;
    const isAbove = entry !== NONE && !include.isReadLast && !standsBelow(model, row, entry);
    const endsSection = lastSection !== undefined && idOfKey(model, lastSection, key) !== idOfKey(model, section, key);
    const cause = 'the keys below this include belong to its last section';
    if (isAbove && endsSection && model.parentOf(row) === model.parentOf(entry))
      refuse(`${cause}, [${shorten(lastSection)}]; repeat the header under it`, row);
    if (entry && isAbove !== takesFirst) continue;
    if (failure && entry && names.length > 0)
      refuse(`this include may override the key, and ${failure}; mend that`, row);
    for (const name of names) {
      const found = keys.get(idOfKey(model, ...name));
      if (found && !(takesFirst && winner)) winner = [found, row];
    }
  }
  if (!winner) return;
  const [{ key: name, value, place }, row] = winner;
  if (value !== text || model.names.foldKey(name, section) !== model.names.foldKey(key, section))
    refuse(`this includes ${place}, which sets ${quote(name)} and wins; edit that file`, row);
}
