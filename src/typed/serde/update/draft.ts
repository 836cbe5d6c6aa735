// Remembers where the parts of a draft came from.
import type { Row } from '../../access/typed-access.js';
import type { Container, EarlierRead, Reading, Shape, ShapeOf } from '../../schema/index.js';
import { copyOf, fieldOf, isContainer, snapshotOf } from '../../schema/index.js';

/** What `update` remembers of where the parts of a draft came from. */
export class Draft implements EarlierRead {
  /** The header that each object was read from. */
  readonly origins = new Map<unknown, Row>();
  /** For each object of the draft that a foreign schema gave, and for each such schema: what it took and gave. */
  readonly #readings = new Map<unknown, Reading>();
  readonly #byOutput = new Map<Shape, Map<string, Reading>>();

  /** A foreign schema gives new objects, perhaps frozen. This gives copies to change, tied to the objects that it took. */
  adopt(shape: ShapeOf<'foreign'>, input: unknown, output: unknown): unknown {
    const reading = { input, output };
    const byOutput = this.#byOutput.get(shape) ?? new Map<string, Reading>();
    this.#byOutput.set(shape, byOutput.set(identify(output), reading));
    this.#readings.set(shape, reading);
    return this.#copy(reading);
  }

  readingOf(value: unknown, byPlace: ShapeOf<'foreign'> | Reading | undefined): Reading | undefined {
    const own = this.#readings.get(value);
    if (own || !byPlace || !('kind' in byPlace)) return own ?? (byPlace as Reading | undefined);
    return this.#byOutput.get(byPlace)?.get(identify(value)) ?? this.#readings.get(byPlace);
  }

  standIn(input: unknown, value: unknown): void {
    const header = this.origins.get(value);
    if (header) this.origins.set(input, header);
  }

  #copy(reading: Reading): unknown {
    const { input, output } = reading;
    if (!isContainer(output)) return copyOf(output);
    const copyPart = (name: string): unknown =>
      this.#copy({ input: fieldOf(Object(input) as Container, name), output: output[name] });
    const entries = Object.keys(output).map((name) => [name, copyPart(name)] as const);
    const copy = Array.isArray(output) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
    this.#readings.set(copy, reading);
    this.standIn(copy, input);
    return copy;
  }
}

function identify(value: unknown): string {
  return JSON.stringify([snapshotOf(value)]);
}
