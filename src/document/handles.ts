import { errorOf } from '../error/ini-error.js';
import { Kind } from '../syntax/line.js';
import type { Node } from '../syntax/tree.js';
import type { Model } from './model.js';

/** The handles of one document. Each node has one, so that `===` works. */
export class Handles {
  readonly model: Model;
  readonly #byNode = new Map<Node, object>();
  readonly #nodes = new Map<unknown, Node>();

  constructor(model: Model) {
    this.model = model;
  }

  of<Handle extends object>(node: Node, create: (handles: Handles, node: Node) => Handle): Handle {
    let handle = this.#byNode.get(node);
    if (!handle) {
      this.#byNode.set(node, (handle = create(this, node)));
      this.#nodes.set(handle, node);
    }
    return handle as Handle;
  }

  /** The node behind a handle that a caller passed. */
  nodeOf(handle: unknown, what: 'section' | 'entry'): Node {
    const node = this.#nodes.get(handle);
    if (!node && typeof handle === 'object' && handle)
      throw errorOf('foreign-handle', `that ${what} belongs to another document`);
    if (!node || (this.model.tree.kind(node) === Kind.Header) !== (what === 'section'))
      throw errorOf('invalid-argument', `expected a handle of a ${what === 'entry' ? 'key' : what}`);
    return this.live(node);
  }

  /** Gives back a node that is still in the document. */
  live(node: Node): Node {
    if (this.model.tree.isAttached(node)) return node;
    throw errorOf(
      'removed-handle',
      'this handle stands for lines that were removed or commented out; look the name up again',
    );
  }
}
