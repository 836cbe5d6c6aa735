// Knows which entries of an AWS file refer to which section.
import type { Cache, Model } from '../core/model/model.js';
import { Kind } from '../syntax/line.js';
import type { Row } from '../syntax/row-format.js';

/** What a section of the config file can be. */
export type SectionType = 'profile' | 'sso-session' | 'services';

/** The type of section that each key refers to. */
const TYPES = new Map<string, SectionType>([
  ['source_profile', 'profile'],
  ['sso_session', 'sso-session'],
  ['services', 'services'],
]);

/** An index of the references, so that renaming a profile does not walk the whole file. */
export class SectionReferences implements Cache {
  readonly #model: Model;
  readonly #entries = new Map<string, Set<Row>>();

  constructor(model: Model) {
    this.#model = model;
    for (const row of model.rows) this.notice(row);
  }

  /** The entries that name a thing now. */
  to(type: SectionType, name: string): Row[] {
    const target = `${type} ${name}`;
    const noted = [...(this.#entries.get(target) ?? [])];
    return noted.filter((row) => this.#model.tree.isAttached(row) && this.#targetOf(row) === target);
  }

  notice(row: Row): void {
    const target = this.#targetOf(row);
    if (target) this.#entries.set(target, (this.#entries.get(target) ?? new Set<Row>()).add(row));
  }

  #targetOf(row: Row): string | undefined {
    const { tree } = this.#model;
    const type = tree.kind(row) === Kind.Entry ? TYPES.get(tree.name(row).toLowerCase()) : undefined;
    return type && `${type} ${tree.raw(row)}`;
  }
}
