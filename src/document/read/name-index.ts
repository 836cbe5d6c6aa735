import { NONE, type Node } from '../../syntax/tree.js';

/** How many names are searched for before all are indexed. */
const SEARCHES = 3;

interface Repeats {
  readonly nodes: Node[];
  /** The nodes before this index are known to be gone. */
  start: number;
}

/**
 * Finds nodes by name, in file order. It is never told that a node was removed or renamed: it checks what it
 * finds, so that taking one of many repeats away costs nothing.
 */
export class NameIndex {
  readonly #byName = new Map<string, Node | Repeats>();
  readonly #nameOf: (node: Node) => string | undefined;
  readonly #belongs: (node: Node) => boolean;
  /** Lists the nodes, until all have been taken in. */
  #list: (() => readonly Node[]) | undefined;
  #newest = NONE;

  /** `nameOf` gives `undefined` for a node without a name. `belongs` tells whether a listed node still would be. */
  constructor(
    list: () => readonly Node[],
    nameOf: (node: Node) => string | undefined,
    belongs: (node: Node) => boolean,
  ) {
    this.#belongs = belongs;
    this.#list = list;
    this.#nameOf = nameOf;
  }

  first(name: string): Node {
    const found = this.#trimmed(name);
    return typeof found === 'number' ? found : (found.nodes[found.start] ?? NONE);
  }

  last(name: string): Node {
    const found = this.#trimmed(name);
    return typeof found === 'number' ? found : (found.nodes.at(-1) ?? NONE);
  }

  all(name: string): Node[] {
    const found = this.#trimmed(name);
    if (typeof found === 'number') return found ? [found] : [];
    return found.nodes.slice(found.start).filter((node) => !this.#isGone(node, name));
  }

  /**
   * Takes in a node that is about to get `name`, under the sibling `elder`.
   * Gives `false` if its place among its namesakes is unknown, and the index must be built anew.
   */
  add(name: string, node: Node, elder: Node, isLast: boolean): boolean {
    const last = this.last(name);
    if (!last) this.#byName.set(name, NONE);
    else if (node <= this.#newest || (!isLast && elder !== last)) return false;
    this.#push(name, node);
    return true;
  }

  #push(name: string, node: Node): void {
    const found = this.#byName.get(name);
    if (typeof found === 'object') found.nodes.push(node);
    else this.#byName.set(name, found ? { nodes: [found, node], start: 0 } : node);
    this.#newest = Math.max(this.#newest, node);
  }

  /** Most programs ask for a name or two, and a search for each is quicker than hashing every name. */
  #takeIn(nodes: readonly Node[], wanted: string): void {
    const takesAll = this.#byName.size >= SEARCHES;
    if (takesAll) this.#byName.clear();
    else this.#byName.set(wanted, NONE);
    for (const node of nodes) {
      const name = this.#nameOf(node);
      if (name === wanted || (takesAll && name !== undefined)) this.#push(name, node);
    }
    if (takesAll) this.#list = undefined;
  }

  #trimmed(name: string): Node | Repeats {
    if (this.#list && !this.#byName.has(name)) this.#takeIn(this.#list(), name);
    const found = this.#byName.get(name) ?? NONE;
    if (typeof found === 'number') return this.#isGone(found, name) ? NONE : found;
    const { nodes } = found;
    while (found.start < nodes.length && this.#isGone(nodes[found.start], name)) found.start++;
    while (found.start < nodes.length && this.#isGone(nodes.at(-1), name)) nodes.pop();
    return found.start < nodes.length ? found : NONE;
  }

  #isGone(node: Node | undefined, name: string): boolean {
    return !node || !this.#belongs(node) || this.#nameOf(node) !== name;
  }
}
