import { quote } from '../../error/excerpt.js';
import { didYouMean } from '../../schema/suggest.js';
import { Kind } from '../../syntax/line.js';
import type { Node } from '../../syntax/tree.js';
import { childrenOf } from '../../syntax/walk.js';
import type { Reading } from '../passes.js';

/** Names that a record takes. */
export interface Family {
  /** Of two families that take a name, the one with the longer prefix gets it. */
  readonly prefix: string;
  /** The record's key for a name in the file, if it is one of this family. */
  memberOf(name: string): string | undefined;
  nameOf(member: string): string;
}

/** The keys or sections of one scope, sorted by who claims them. */
export interface Group {
  readonly slots: (Node[] | undefined)[];
  /** Those that no field names. */
  readonly others: Node[];
  /** All of them, in file order. */
  all(): Node[];
}

/** The names that a schema gives to the keys of one section or block, or to the sections of a file. */
export class Namespace {
  readonly what: 'key' | 'section';
  readonly fold: (name: string) => string;
  readonly families: Family[] = [];
  /** Unknown names that start with one of these are errors. */
  readonly strictPrefixes: string[] = [];
  readonly #slots = new Map<string, number>();
  readonly #byLowerCase = new Map<string, number>();
  readonly #names: string[] = [];

  constructor(what: 'key' | 'section', fold: (name: string) => string) {
    this.what = what;
    this.fold = fold;
  }

  /** The slot in which a group holds the nodes of this name. */
  claim(name: string): number {
    const slot = this.#slots.get(this.fold(name)) ?? this.#names.push(name) - 1;
    this.#slots.set(this.fold(name), slot);
    this.#byLowerCase.set(name.toLowerCase(), slot);
    return slot;
  }

  isClaimed(name: string): boolean {
    return this.#slots.has(this.fold(name));
  }

  /** Sorts the children of `parents`, and then those of `defaults` that they do not hide. */
  group({ model: { tree, names } }: Reading, parents: readonly Node[], defaults: readonly Node[] = []): Group {
    const group: Group = {
      slots: new Array<Node[] | undefined>(this.#names.length),
      others: [],
      all: () => [...parents.flatMap((parent) => childrenOf(tree, parent)), ...defaults],
    };
    const { slots, others } = group;
    for (const parent of parents) {
      for (let node = tree.firstChild(parent); node; node = tree.nextSibling(node)) {
        const name = names.folded(node);
        if (!name) continue;
        const slot = this.#slots.get(name);
        const nodes = slot === undefined ? others : slots[slot];
        if (nodes) nodes.push(node);
        else slots[slot ?? 0] = [node];
      }
    }
    if (defaults.length === 0) return group;
    const own = new Set(others.map((node) => names.folded(node)));
    for (const node of defaults) {
      const name = names.folded(node) ?? '';
      const slot = this.#slots.get(name);
      if (slot !== undefined) slots[slot] ??= [node];
      else if (this.families.length > 0 && !own.has(name)) others.push(node);
    }
    return group;
  }

  /** The record that takes a name, if any. */
  familyOf(name: string): Family | undefined {
    let best: Family | undefined;
    for (const family of this.families)
      if (family.prefix.length >= (best?.prefix.length ?? 0) && family.memberOf(name) !== undefined) best = family;
    return best;
  }

  /** Reports names that miss a field only by their letter case, and unknown ones where those are errors. */
  checkOthers({ slots, others }: Group, isOwn: (node: Node) => boolean, run: Reading): void {
    const { names, tree, dialect } = run.model;
    for (const node of others) {
      const name = names.of(node);
      const slot = this.#byLowerCase.get(name.toLowerCase());
      const fail = (code: 'wrong-case' | 'unknown-key' | 'unknown-section', message: string): void =>
        void run.fail(code, message, { node, path: [...run.path, name], isAboutName: true });
      if (slot !== undefined && !slots[slot]) {
        fail('wrong-case', `case matters here; write ${quote(this.#names[slot] ?? '')}`);
        continue;
      }
      if (this.familyOf(name)) continue;
      const family = this.families.find(
        ({ prefix }) => prefix && name.toLowerCase().startsWith(prefix.toLowerCase()) && !name.startsWith(prefix),
      );
      const isDefaults = tree.kind(node) === Kind.Header && name === dialect.syntax.defaultSection;
      if (family) fail('wrong-case', `case matters here; start it with ${quote(family.prefix)}`);
      else if (
        !isDefaults &&
        isOwn(node) &&
        this.strictPrefixes.some((prefix) => this.fold(name).startsWith(this.fold(prefix)))
      ) {
        fail(`unknown-${this.what}`, `unknown ${this.what}${didYouMean(name, this.#names)}`);
      }
    }
  }
}
