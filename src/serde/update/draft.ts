// Remembers where the parts of a draft came from.
import type { Row } from '../../document/typed-access.js';
import { isRecord } from '../../schema/plain-data.js';

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container =>
  Array.isArray(value) || (isRecord(value) && Object.getPrototypeOf(value) === Object.prototype);

/** What `update` remembers of where the parts of a draft came from. */
export class Draft {
  /** The header that each object was read from. */
  readonly origins = new Map<unknown, Row>();
  /** For each object that a foreign schema gave, what it took and what the object held at first. */
  readonly #adopted = new Map<unknown, { input: Container; output: Container }>();

  /** A foreign schema gives new objects, perhaps frozen. This gives copies to change, tied to the objects that it took. */
  adopt(input: unknown, output: unknown): unknown {
    if (!isContainer(output)) return output;
    const source = isContainer(input) ? input : {};
    const copy = mapped(output, (value, name) => this.adopt(source[name], value));
    this.#adopted.set(copy, { input: source, output: { ...copy } });
    return this.#standIn(copy, input);
  }

  /** Puts back what the file has wherever the draft is unchanged, so that what a foreign schema tidied is not rewritten. */
  restore(value: unknown): unknown {
    if (!isContainer(value) || this.#adopted.size === 0) return value;
    const { input = {}, output = {} } = this.#adopted.get(value) ?? {};
    const isUnchanged = (item: unknown, name: string): boolean =>
      !isContainer(item) && item === output[name] && input[name] !== undefined;
    return this.#standIn(
      mapped(value, (item, name) => (isUnchanged(item, name) ? input[name] : this.restore(item))),
      value,
    );
  }

  #standIn(copy: Container, original: unknown): Container {
    const header = this.origins.get(original);
    if (header) this.origins.set(copy, header);
    return copy;
  }
}

function mapped(container: Container, change: (value: unknown, name: string) => unknown): Container {
  const entries = Object.entries(container).map(([name, value]) => [name, change(value, name)] as const);
  return (Array.isArray(container) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as Container;
}
