import type { Dialect } from '../../dialect/dialect.js';
import type { Names } from '../../document/state/names.js';
import { quote } from '../../error/excerpt.js';
import { errorOf } from '../../error/ini-error.js';
import type { Path } from '../../error/issue.js';
import { decode } from '../../schema/decode.js';
import { type Definition, layersOf, mayBeAbsent } from '../../schema/definition.js';
import { isSame } from '../../schema/to-plain.js';
import { formatPath } from '../../schema/value-context.js';
import { childrenOf } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/tree.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { withoutCodecs } from '../text/value-text.js';
import type { Namespace, SortedNames } from './namespace.js';

/** One section, block or file in a document. */
export interface Scope {
  readonly section: string;
  /** The key of the block, if this is one. */
  readonly block?: string;
  /** The section's own headers. A write may add one. */
  readonly headers: Row[];
  readonly keys: SortedNames;
  /** Only a file has sections. */
  readonly sections?: SortedNames;
  /** The header for new keys, which is added if need be. */
  open(): Row;
}

/** As a value to write: take the lines away, whatever absence reads as. */
export const REMOVED = /* @__PURE__ */ Symbol('removed');

/** Ties one part of a schema to its place in a scope. */
export interface Binding<Place = Scope> {
  has(place: Place, context: ReadContext): boolean;
  read(place: Place, context: ReadContext): unknown;
  /** Makes the document hold a valid value, or `REMOVED`. With `needed`, it must not be left out as a default. */
  write(place: Place, value: unknown, context: WriteContext, needed: boolean): void;
}

/** Where a part of a schema goes, as known before any document is. */
export interface SchemaPosition {
  readonly dialect: Dialect;
  readonly names: Names;
  readonly keys: Namespace;
  readonly sections?: Namespace;
  /** What starts each key, for a struct that is neither a section nor a block. */
  readonly prefix: string;
  readonly isBlock: boolean;
  /** The names in use. Each case of a variant has its own copy. */
  readonly taken: Set<string>;
  readonly path: Path;
}

/** Refuses a shape that INI cannot hold. */
export function refuse({ path }: SchemaPosition, reason: string): never {
  throw errorOf('unrepresentable', `${formatPath(path) || 'the schema'}: ${reason}`, path);
}

/** The slots of a field's names. */
export function reserveNames(position: SchemaPosition, namespace: Namespace, names: readonly string[]): number[] {
  const distinct = [...new Map(names.toReversed().map((name) => [namespace.fold(name), name])).values()].reverse();
  return distinct.map((name) => {
    const mark = `${namespace.what} ${namespace.fold(name)}`;
    if (position.taken.has(mark))
      refuse(position, `another field is also the ${namespace.what} ${quote(name)}; rename one`);
    if (name === '') refuse(position, `a ${namespace.what} needs a name`);
    position.taken.add(mark);
    return namespace.slotOf(name);
  });
}

const NOTHING: readonly Row[] = [];

/** The rows in some slots of a group, in file order. */
export function rowsAt(group: SortedNames | undefined, slots: readonly number[]): readonly Row[] {
  if (slots.length === 1) return group?.slots[slots[0] ?? 0] ?? NOTHING;
  const filled = slots.map((slot) => group?.slots[slot]).filter((rows) => rows !== undefined);
  if (!group || filled.length < 2) return filled[0] ?? NOTHING;
  const wanted = new Set(filled.flat());
  // An inherited name yields to the section's own.
  const own = group.parents.flatMap((parent) => childrenOf(group.tree, parent)).filter((row) => wanted.has(row));
  return own.length > 0 ? own : [...wanted];
}

/** Adds a definition's defaults, codecs and checks to the binding of its bare shape. */
export function applyDefaultsAndChecks<Place>(definition: Definition, core: Binding<Place>): Binding<Place> {
  const canBeAbsent = mayBeAbsent(definition);
  const isWrapped = layersOf(definition).length > 1;
  const read = (place: Place, context: ReadContext): unknown =>
    decode(definition, context, !canBeAbsent || core.has(place, context), () => core.read(place, context));
  return {
    has: core.has,
    read,
    write(place, value, context, needed) {
      if (value === REMOVED) return core.write(place, value, context, false);
      const isThere = core.has(place, context);
      // A codec may read several texts as one value, and must not cause a rewrite of the text that is there.
      const old =
        (isWrapped && !context.defaults) || (canBeAbsent && !isThere)
          ? context.tryRead((reading) => read(place, reading))
          : undefined;
      const isKept = old !== undefined && isSame(definition, old.value, value);
      if (isKept && (isThere || !needed) && (!context.defaults || context.defaults === 'omit')) return;
      const { secret } = context;
      context.secret ||= definition.secret;
      core.write(place, withoutCodecs(definition, value)[1] ?? REMOVED, context, needed || (canBeAbsent && !isKept));
      context.secret = secret;
    },
  };
}
