// Finds the sections on which a tool falls back.
import type { ValuesInFile } from '../../syntax/dialect/index.js';
import { type Row } from '../../syntax/line.js';
import type { Model } from './model.js';
import type { Key } from './types.js';

/** What a dialect's rules may ask of a document. */
export function valuesIn(model: Model): ValuesInFile {
  return {
    get(section, key) {
      const entry = model.lookup.own(section, key);
      return entry ? (model.storedValue(entry) ?? '') : undefined;
    },
  };
}

/** The sections whose keys count where `section` lacks them, nearest first. The dialect's default section is not among them. */
export function basesOf(model: Model, section: string): string[] {
  const bases = model.rulesIn(section)?.bases?.(section, valuesIn(model)) ?? [];
  return bases.filter((base) => model.names.foldSection(base) !== model.names.foldSection(section));
}

/** The bases that a section has because one of its keys names them, as PlatformIO's `extends` does. */
export function namedBasesOf(model: Model, section: string): string[] {
  const usual = model.rulesIn(section)?.bases?.(section, { get: () => undefined }) ?? [];
  return basesOf(model, section).filter((base) => !usual.includes(base));
}

/** The base whose list the tool takes for `key` where `section` has none of its own. */
export function baseWithList(model: Model, section: string, key: Key): string | undefined {
  if (!model.rulesIn(section)?.inherits) return undefined;
  return basesOf(model, section).find((base) => model.lookup.own(base, key));
}

/** The lines of the base's list, if the tool takes that in the place of `own`, the lines that the section has for the key. */
export function inheritedList(model: Model, section: string, key: Key, own: readonly Row[]): Row[] | undefined {
  const inherits = model.rulesIn(section)?.inherits;
  const isSkipped = (row: Row): boolean => inherits?.([], section) === true && model.rawValue(row) === '';
  const base = own.every(isSkipped) ? baseWithList(model, section, key) : undefined;
  return base === undefined ? undefined : model.lookup.ownAll(base, key);
}
