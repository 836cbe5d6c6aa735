// Knows which names the values of a document refer to.
import type { Row } from '../../syntax/row-format.js';
import type { Cache, Model } from './model.js';

/** `%(key)s`, `${section:key}` and the like, tox's `{[section]key}`, and OpenStack's `$key`. */
const REFERENCE = /%\(([^)\n]{1,200})\)|\$\{([^}\n]{1,200})\}|\{\[[^\]\n]{0,200}\]([^}\n]{1,200})\}|\$([a-z][\w.]*)/g;
const SIGN = /%\(|\$|\{\[/;

/** Whether some line has, or has had, a reference to a key of this name in any section. */
export function isReferredTo(model: Model, key: string): boolean {
  return model.cache(References).names.has(key.toLowerCase());
}

class References implements Cache {
  readonly names = new Set<string>();
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
    if (!SIGN.test(model.text)) return;
    for (const row of model.rows) this.notice(row);
  }

  notice(row: Row): void {
    const { tree } = this.#model;
    const text = tree.isStatement(row) ? tree.text(row) : '';
    if (!SIGN.test(text)) return;
    for (const [, ...groups] of text.matchAll(REFERENCE)) {
      const name = groups.join('').toLowerCase();
      this.names
        .add(name)
        .add(name.replace(/^.*:/, ''))
        .add(name.replace(/^.*[:./]/, ''));
    }
  }
}
