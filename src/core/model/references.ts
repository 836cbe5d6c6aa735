// Knows which names the values of a document refer to.
import { NONE, type Row } from '../../syntax/line.js';
import type { Model } from './model.js';
import { Refusal } from './refusal.js';
import { anyRow, indexRowsBy } from './row-index.js';

/** `%(key)s`, `${section:key}` and the like, tox's `{[section]key}`, and the `$key` of OpenStack and OpenSSL. */
const REFERENCE =
  /%\(([^)\n]{1,200})\)|\$\{([^}\n]{1,200})\}|\{\[[^\]\n]{0,200}\]([^}\n]{1,200})\}|\$\(?([a-z_][\w.]*(?:::\w+)?)/gi;
const SIGN = /%\(|\$|\{\[/;

const rowsReferringTo = /* @__PURE__ */ indexRowsBy((model, row) =>
  model.isStatement(row) ? keysNamedIn(model.textOf(row)).map(({ key }) => key) : [],
);

/** Whether some line has a reference to a key of this name in any section. */
export function isReferredTo(model: Model, key: string): boolean {
  return anyRow(model, rowsReferringTo, key.toLowerCase()) !== NONE;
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
    // A dot may part the section from the key, be part of the key, or end a name that has no braces.
    const forms = [/:([^:]*)$/, /[:./]([^:./]*)$/, /^\$\w/.test(written) ? /^(\w+)\./ : /^[^.]*\.(.*)$/];
    const qualified = forms.flatMap((pattern) => {
      const [, key] = pattern.exec(name) ?? [];
      if (key === undefined) return [];
      return [{ key, section: written.startsWith('${') ? written.slice(2, -2 - key.length) : undefined }];
    });
    return [{ key: name, section: isLocal ? '' : /^\{\[(.+)\]/.exec(written)?.[1] }, ...qualified];
  });
}

/** Refuses the loss of a key that the value of `entry` refers to. */
export function stillReferredTo(entry: Row): Refusal {
  return new Refusal('invalid-interpolation', 'the value on this line refers to that key; change it first', entry);
}
