// Finds the lines that were meant as headers, and that the reader does not take for any.
import { Kind } from '../../syntax/line.js';
import type { Row } from '../../syntax/row-format.js';
import type { Tree } from '../../syntax/tree.js';
import type { Cache, Model } from './model.js';
import { Refusal } from './refusal.js';

const UNCLOSED = /^[ \t\ufeff]*\[([^\]\r\n]*)$/m;

/** Whether a line starts like a header, and is none. It is no part of the section above it, and nor are the keys below it. */
export function isBrokenHeader(tree: Tree, row: Row): boolean {
  return tree.kind(row) === Kind.Invalid && /^\s*\[/.test(tree.text(row));
}

/** Refuses an edit that would be wrong if this line started a section. */
export function refusalOfBrokenHeader(row: Row): Refusal {
  return new Refusal('invalid-line', 'this line may be meant to start another section; mend it first', row);
}

/** Refuses a new section if the file has its header already, but for the closing bracket. */
export function checkUnclosedHeader(model: Model, name: string): void {
  const row = model.cache(UnclosedHeaders).byName.get(model.names.foldSection(name));
  if (row && model.tree.isAttached(row))
    throw new Refusal('invalid-line', 'this seems to be the header of that section; give it its closing ] first', row);
}

class UnclosedHeaders implements Cache {
  readonly byName = new Map<string, Row>();

  constructor(model: Model) {
    const { tree, names } = model;
    for (const row of UNCLOSED.test(tree.source) ? model.rows : []) {
      const [, name] = (isBrokenHeader(tree, row) && UNCLOSED.exec(tree.text(row))) || [];
      if (name) this.byName.set(names.foldSection(name.trim()), row);
    }
  }

  /** No edit writes such a line. */
  notice(): void {}
}
