// Finds the sections on which a tool falls back.
import type { ValuesInFile } from '../../dialect/tool-rules.js';
import type { Row } from '../../syntax/row-format.js';
import type { Model } from './model.js';
import type { Key } from './types.js';
import { rawValue, storedValue } from './values.js';

/** What a dialect's rules may ask of a document. */
export function valuesIn(model: Model): ValuesInFile {
  return {
    get(section, key) {
      const entry = model.lookup.own(section, key);
      return entry ? (storedValue(model, entry) ?? '') : undefined;
    },
    sectionsAbove: (section) => model.lookup.sectionsAbove(section),
  };
}

/** The sections whose keys count where `section` lacks them, nearest first. The dialect's default section is not among them. */
export function basesOf(model: Model, section: string, list?: string): string[] {
  const { names, dialect } = model;
  const bases = dialect.naming.rulesIn?.(section)?.bases?.(section, valuesIn(model), list) ?? [];
  return bases.filter((base) => names.foldSection(base) !== names.foldSection(section));
}

/** The base whose list the tool takes for `key` where `section` has none of its own. */
export function baseWithList(model: Model, section: string, key: Key): string | undefined {
  if (!model.dialect.naming.rulesIn?.(section)?.inherits) return undefined;
  return basesOf(model, section, String(key)).find((base) => model.lookup.own(base, key));
}

/** The lines of the base's list, if the tool takes that in the place of `own`, the lines that the section has for the key. */
export function inheritedList(model: Model, section: string, key: Key, own: readonly Row[]): Row[] | undefined {
  const inherits = model.dialect.naming.rulesIn?.(section)?.inherits;
  const isSkipped = (row: Row): boolean => inherits?.([]) === true && rawValue(model, row) === '';
  const base = own.every(isSkipped) ? baseWithList(model, section, key) : undefined;
  return base === undefined ? undefined : model.lookup.ownAll(base, key);
}
