// Keeps lists as they were read, so that an edit costs the same in a list of any length.
import { Kind } from '../../syntax/line.js';
import { entryOf, headerOf } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import type { Cache, Model } from '../model/model.js';
import type { DisabledItems } from './disabled-items.js';
import type { StoredList } from './read-list.js';

/** A list as it was last read or edited. */
export interface KnownList {
  /** Tells lists of one key apart by their place and options. */
  readonly id: string;
  readonly stored: StoredList;
  readonly isInherited: boolean;
  /** Set for a list that other keys have a say in, which holds only until the next edit. */
  revision: number | undefined;
  /** The state of the section's comments in which it was read. */
  commentChanges: number;
  disabled?: DisabledItems;
}

/** The lists of one section, and how often its comments have changed. */
export interface SectionLists {
  readonly byKey: Map<string, KnownList>;
  commentChanges: number;
}

/** The last list that was read of each key. A change to a key drops that key's list, and no other. */
export class KnownLists implements Cache {
  readonly #model: Model;
  readonly #bySection = new Map<string, SectionLists>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** The lists of one section. */
  in(section: string): SectionLists {
    const folded = this.#model.names.foldSection(section);
    const lists = this.#bySection.get(folded) ?? { byKey: new Map(), commentChanges: 0 };
    this.#bySection.set(folded, lists);
    return lists;
  }

  /** The name under which a key's list is kept, which is the same for `key` and `key[]`. */
  keyFor(section: string, key: string): string {
    return this.#model.names.foldKey(key, section).replace(this.#model.dialect.naming.listSuffix ?? '', '');
  }

  notice(row: Row): void {
    const { tree, names } = this.#model;
    const section = names.section(headerOf(tree, row));
    const lists = this.in(section);
    if (tree.kind(row) === Kind.Header) lists.byKey.clear();
    else if (tree.isStatement(row)) lists.byKey.delete(this.keyFor(section, names.of(entryOf(tree, row))));
    else lists.commentChanges++;
  }
}
