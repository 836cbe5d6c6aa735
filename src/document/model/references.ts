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

/** A key that a text may refer to. */
export interface NamedKey {
  /** In lower case. */
  readonly key: string;
  /** The section that the reference names, `''` if it means its own, or `undefined` if we cannot tell. */
  readonly section: string | undefined;
}

/** Every key that the references in a text may mean, whichever tool reads them. */
export function keysNamedIn(text: string): NamedKey[] {
  return [...(SIGN.test(text) ? text.matchAll(REFERENCE) : [])].flatMap(([written, ...groups]) => {
    const name = groups.join('').toLowerCase();
    const isLocal = written.startsWith('%');
    const qualified = [/^.*:(.*)$/, /^.*[:./](.*)$/].flatMap((pattern) => {
      const [, key] = pattern.exec(name) ?? [];
      return key === undefined ? [] : [{ key, section: /^\$\{(.+)[:.]/.exec(written)?.[1] }];
    });
    return [{ key: name, section: isLocal ? '' : /^\{\[(.+)\]/.exec(written)?.[1] }, ...qualified];
  });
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
    if (tree.isStatement(row)) for (const { key } of keysNamedIn(tree.text(row))) this.names.add(key);
  }
}
