// Finds the sections on which a tool falls back.
import type { ValuesInFile } from '../../syntax/dialect/tool-rules.js';
import { childrenOf, headerOf } from '../../syntax/navigate.js';
import { FILE, type Row } from '../../syntax/rows.js';
import type { Cache, Model } from './model.js';
import { Refusal } from './refusal.js';
import type { Key } from './types.js';
import { rawValue, storedValue } from './values.js';

/** What a dialect's rules may ask of a document. */
export function valuesIn(model: Model): ValuesInFile {
  return {
    get(section, key) {
      const entry = model.lookup.own(section, key);
      return entry ? (storedValue(model, entry) ?? '') : undefined;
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
  const isSkipped = (row: Row): boolean => inherits?.([], section) === true && rawValue(model, row) === '';
  const base = own.every(isSkipped) ? baseWithList(model, section, key) : undefined;
  return base === undefined ? undefined : model.lookup.ownAll(base, key);
}

/** Refuses the loss of a section that another one names as its base. */
export function checkBaseIsNotNamed(model: Model, lost: string): void {
  if (!model.dialect.rulesIn || model.lookup.hasSection(lost)) return;
  for (const header of model.cache(NamedBases).sectionsNaming(lost))
    if (model.isAttached(header) && namedBasesOf(model, model.names.section(header)).includes(lost))
      throw new Refusal('unsupported', 'this section is based on that one; change it first', header);
}

/** An index of the sections that name or have named each base, so that removing a section does not walk them all. */
class NamedBases implements Cache {
  readonly #model: Model;
  readonly #byBase = new Map<string, Set<Row>>();
  readonly #unread: Set<Row>;

  constructor(model: Model) {
    this.#model = model;
    this.#unread = new Set(childrenOf(model, FILE));
  }

  sectionsNaming(base: string): Iterable<Row> {
    for (const header of this.#unread)
      for (const name of namedBasesOf(this.#model, this.#model.names.section(header)))
        this.#byBase.set(name, (this.#byBase.get(name) ?? new Set<Row>()).add(header));
    this.#unread.clear();
    return this.#byBase.get(base) ?? [];
  }

  notice(row: Row): void {
    const model = this.#model;

    if (model.isStatement(row)) this.#unread.add(headerOf(model, row));
  }
}
