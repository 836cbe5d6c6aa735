// Keeps lists as they were read, so that an edit costs the same in a list of any length.
import { Cache, type Row } from '../core/model/index.js';
import type { ListPlace } from './choose-format.js';
import type { DisabledItems } from './disabled-items.js';
import { resolveList, type StoredList } from './read-list.js';

/** A list as it was last read or edited. */
export interface KnownList {
  /** Tells lists of one key apart by their place and options. */
  readonly id: string;
  readonly stored: StoredList;
  /** Set for a list that other keys have a say in, which holds only until the next edit. */
  revision: number | undefined;
  /** The state of the section's comments in which it was read. */
  commentChanges: number;
  disabled?: DisabledItems;
}

/** The lists of one section, and how often its comments have changed. */
interface SectionLists {
  readonly byKey: Map<string, KnownList>;
  commentChanges: number;
}

/** The last list that was read of each key. A change to a key drops that key's list, and no other. */
export class KnownLists extends Cache {
  readonly #bySection = new Map<string, SectionLists>();

  /** A list as it is now. */
  get(where: ListPlace, id: string): KnownList {
    const [{ byKey, commentChanges }, name] = this.#slotOf(where);
    const { revision } = this.model;
    let known = byKey.get(name);
    // An empty list takes the spelling of its key from the comments.
    const isStale = known?.commentChanges !== commentChanges && !known?.stored.chain.first;
    if (known?.id !== id || isStale || (known.revision ?? revision) !== revision) {
      const stored = resolveList(this.model, where);
      known = { id, stored, commentChanges, revision: this.#dependsOnOtherKeys(stored) ? revision : undefined };
    }
    if (known.commentChanges !== commentChanges) Object.assign(known, { commentChanges, disabled: undefined });
    byKey.set(name, known);
    return known;
  }

  /** To be called before a list is edited, since the edit may fail half-way. */
  drop(where: ListPlace): void {
    const [{ byKey }, name] = this.#slotOf(where);
    byKey.delete(name);
  }

  /** Takes a list back after an edit that has kept it true. */
  keep(known: KnownList): void {
    const { chain, format, groups, addsUp } = known.stored;
    // How a short list is read may depend on its layout, which the edit may have changed.
    const isShort = format.isOneLine || chain.first?.line === chain.last?.line;
    if (!chain.first || (isShort && (format.rule?.oneLine || addsUp))) return;
    const [{ byKey, commentChanges }, name] = this.#slotOf(known.stored);
    if (known.revision !== undefined || groups.size > 0) known.revision = this.model.revision;
    known.commentChanges = commentChanges;
    byKey.set(name, known);
  }

  override notice(row: Row): void {
    const { model } = this;
    const { names } = model;
    const section = names.ofHeader(model.headerOf(row));
    const lists = this.#listsOf(section);
    if (model.isHeader(row)) lists.byKey.clear();
    else if (model.isStatement(row)) lists.byKey.delete(this.#nameOf(section, names.of(model.entryOf(row))));
    else lists.commentChanges++;
  }

  #dependsOnOtherKeys({ place, entries, isInherited, chain, format }: StoredList): boolean {
    const { model } = this;
    if (!chain.first || isInherited || model.lookup.spansHeaders(model.lookup.nameOf(place))) return true;
    // A reference to a short list has a say in how that may grow.
    if (format.rule?.oneLine && chain.first.line === chain.last?.line) return true;
    return model.hooks.interpolation !== undefined && entries.some((row) => /[%$]/.test(model.rawValue(row) ?? ''));
  }

  #slotOf(where: ListPlace): [SectionLists, string] {
    const section = this.model.lookup.nameOf(where.place);
    return [this.#listsOf(section), this.#nameOf(section, typeof where.key === 'string' ? where.key : where.key[0])];
  }

  #listsOf(section: string): SectionLists {
    const folded = this.model.names.foldSection(section);
    const lists = this.#bySection.get(folded) ?? { byKey: new Map(), commentChanges: 0 };
    this.#bySection.set(folded, lists);
    return lists;
  }

  /** It is the same for `key` and `key[]`. */
  #nameOf(section: string, key: string): string {
    return this.model.names.foldKey(key, section).replace(this.model.rules.listSuffix ?? '', '');
  }
}
