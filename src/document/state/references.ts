// Knows which names the values of a document refer to.
import type { Row } from '../../syntax/row-format.js';
import type { Cache, Model } from './model.js';

const REFERENCE = /%\(([^)\n]+)\)|\$\{(?:[^:}\n]*:)?([^:}\n]+)\}/g;

/** Whether some line has, or has had, a reference to a key of this name in any section. */
export function isReferredTo(model: Model, key: string): boolean {
  return model.cache(References).names.has(key.toLowerCase());
}

class References implements Cache {
  readonly names = new Set<string>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
    if (!/%\(|\$\{/.test(model.text)) return;
    for (const row of model.rows) this.notice(row);
  }

  notice(row: Row): void {
    const { tree } = this.#model;
    const text = tree.isItem(row) ? tree.text(row) : '';
    if (!text.includes('%(') && !text.includes('${')) return;
    for (const [, basic, extended = basic] of text.matchAll(REFERENCE)) this.names.add(extended?.toLowerCase() ?? '');
  }
}
