import type { Dialect } from '../../dialect/dialect.js';
import type { Names } from '../../document/read/names.js';
import { quote } from '../../error/excerpt.js';
import { errorOf } from '../../error/ini-error.js';
import type { Path } from '../../error/issue.js';
import { decode } from '../../schema/decode.js';
import { layersOf, mayBeAbsent, type Definition } from '../../schema/definition.js';
import { formatPath } from '../../schema/run.js';
import { isSame } from '../../schema/to-plain.js';
import type { Node } from '../../syntax/tree.js';
import { childrenOf } from '../../syntax/walk.js';
import type { Reading, Writing } from '../passes.js';
import { bare } from '../text.js';
import type { Group, Namespace } from './namespace.js';

/** One section, block or file in a document. */
export interface Scope {
  readonly section: string;
  /** The key of the block, if this is one. */
  readonly block?: string;
  /** The section's own headers. A write may add one. */
  readonly headers: Node[];
  readonly keys: Group;
  /** Only a file has sections. */
  readonly sections?: Group;
  /** The header for new keys, which is added if need be. */
  open(): Node;
}

/** As a value to write: take the lines away, whatever absence reads as. */
export const REMOVED = /* @__PURE__ */ Symbol('removed');

/** Ties one part of a schema to its place in a scope. */
export interface Binding<Place = Scope> {
  has(place: Place, run: Reading): boolean;
  read(place: Place, run: Reading): unknown;
  /** Makes the document hold a valid value, or `REMOVED`. With `needed`, it must not be left out as a default. */
  write(place: Place, value: unknown, run: Writing, needed: boolean): void;
}

/** Where a part of a schema goes, as known before any document is. */
export interface Site {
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
export function refuse({ path }: Site, reason: string): never {
  throw errorOf('unrepresentable', `${formatPath(path) || 'the schema'}: ${reason}`, path);
}

/** The slots of a field's names. */
export function claim(site: Site, namespace: Namespace, names: readonly string[]): number[] {
  const distinct = [...new Map(names.toReversed().map((name) => [namespace.fold(name), name])).values()].reverse();
  return distinct.map((name) => {
    const mark = `${namespace.what} ${namespace.fold(name)}`;
    if (site.taken.has(mark)) refuse(site, `another field is also the ${namespace.what} ${quote(name)}; rename one`);
    if (name === '') refuse(site, `a ${namespace.what} needs a name`);
    site.taken.add(mark);
    return namespace.claim(name);
  });
}

const NOTHING: readonly Node[] = [];

/** The nodes in some slots of a group, in file order. */
export function nodesAt(group: Group | undefined, slots: readonly number[]): readonly Node[] {
  if (slots.length === 1) return group?.slots[slots[0] ?? 0] ?? NOTHING;
  const filled = slots.map((slot) => group?.slots[slot]).filter((nodes) => nodes !== undefined);
  if (!group || filled.length < 2) return filled[0] ?? NOTHING;
  const wanted = new Set(filled.flat());
  // An inherited name yields to the section's own.
  const own = group.parents.flatMap((parent) => childrenOf(group.tree, parent)).filter((node) => wanted.has(node));
  return own.length > 0 ? own : [...wanted];
}

/** Adds a definition's defaults, codecs and checks to the binding of its bare shape. */
export function dress<Place>(definition: Definition, core: Binding<Place>): Binding<Place> {
  const canBeAbsent = mayBeAbsent(definition);
  const isWrapped = layersOf(definition).length > 1;
  const read = (place: Place, run: Reading): unknown =>
    decode(definition, run, !canBeAbsent || core.has(place, run), () => core.read(place, run));
  return {
    has: core.has,
    read,
    write(place, value, run, needed) {
      if (value === REMOVED) return core.write(place, value, run, false);
      const isThere = core.has(place, run);
      // A codec may read several texts as one value, and must not cause a rewrite of the text that is there.
      const old =
        (isWrapped && !run.defaults) || (canBeAbsent && !isThere)
          ? run.peek((reading) => read(place, reading))
          : undefined;
      const isKept = old !== undefined && isSame(definition, old.value, value);
      if (isKept && (isThere || !needed) && (!run.defaults || run.defaults === 'omit')) return;
      const { secret } = run;
      run.secret ||= definition.secret;
      core.write(place, bare(definition, value)[1] ?? REMOVED, run, needed || (canBeAbsent && !isKept));
      run.secret = secret;
    },
  };
}
