// What all bindings have in common.
import { errorOf, quote, type Path } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import type { Row } from '../access/typed-access.js';
import { formatPath, type Definition } from '../schema/index.js';
import type { ReadContext, WriteContext } from './contexts.js';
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
  /** Renames aliases, and adds what is lacking as comments. A binding with nothing to add has none. */
  upgrade?(place: Place, context: WriteContext): void;
}

/** How a binding binds the parts of its schema. `dispatch.ts` knows every binding, and no binding knows it. */
export interface Dispatcher {
  bindMember(definition: Definition, name: string, position: SchemaPosition): Binding;
  bindContents(definition: Definition, position: SchemaPosition): Binding;
  bindShape(definition: Definition, position: SchemaPosition): Binding;
}

/** Where a part of a schema goes, as known before any document is. */
export interface SchemaPosition {
  readonly dialect: Dialect;
  readonly dispatcher: Dispatcher;
  readonly keys: Namespace;
  readonly sections?: Namespace;
  /** The keys of each section of the whole schema, any of which may come from the default section. */
  readonly keysOfSections: Namespace[];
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
