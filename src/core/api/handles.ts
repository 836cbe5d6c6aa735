// Keeps one handle for each row, and gives every handle what all nodes share.
import { errorOf, INSPECT, invalidArgument, type Range } from '../../error/index.js';
import type { Token } from '../../syntax/tokenize.js';
import { childRows, nodeKindOf, parentRow } from '../comments/node-structure.js';
import { lineAboveSide, moveLine, type Side } from '../edit/line-edits.js';
import { edit } from '../edit/transaction.js';
import { FILE, NONE, type Model, type Row } from '../model/index.js';
import type { TreeData } from '../model/types.js';
import { refusalsAsErrors } from '../report/as-errors.js';
import { rangeOf } from '../report/place-issue.js';
import type { CoreSection, Entry, Node } from './node-types.js';
import { linesOfNode, namesOnly, outlineOf, tokensOfNode, treeData } from './seldom-used.js';

type CreateHandle = (handles: Handles, row: Row, kind: Node['kind']) => Node;

/** The handles of one document, made on demand. Each row has one, so that `===` works. */
export class Handles {
  readonly model: Model;
  readonly document: Node['parent'];
  readonly #create: CreateHandle;
  readonly #byRow: (Node | undefined)[];

  constructor(model: Model, document: Node['parent'], create: CreateHandle) {
    this.model = model;
    this.document = document;
    this.#create = create;
    this.#byRow = new Array<Node | undefined>(model.size);
  }

  /** The node of a row. The caller may know its type from the kind of the row. */
  of<Known extends Node = Node>(row: Row): Known {
    // A line of a value becomes a nested key when its entry becomes a block.
    const kind = nodeKindOf(this.model, row);
    let node = this.#byRow[row];
    if (node?.kind !== kind) node = this.#create(this, row, kind);
    this.#byRow[row] = node;
    return node as Known;
  }

  /** The row behind a handle that a caller passed, which must be of the kind `what`. */
  rowOf(handle: unknown, what: 'section' | 'entry' | 'node' = 'node'): Row {
    const [handles, row] = NodeHandle.placeOf(handle) ?? [];
    if (handles !== this && typeof handle === 'object' && handle && handle !== this.document)
      throw errorOf('foreign-handle', `that ${what} belongs to another document`);
    if (!row || (what !== 'node' && (handle as Node).kind !== what))
      throw invalidArgument(`expected a handle of a ${what === 'entry' ? 'key' : what}`);
    return this.live(row);
  }

  /** Gives back a row that is still in the document. */
  live(row: Row): Row {
    if (this.model.isAttached(row)) return row;
    throw errorOf('removed-handle', 'the lines of this handle were removed; look the name up again');
  }
}

/** What the handles of all nodes share. `node-types.ts` documents the public members. */
export abstract class NodeHandle {
  readonly #handles: Handles;
  readonly #row: Row;

  constructor(handles: Handles, row: Row) {
    this.#handles = handles;
    this.#row = row;
  }

  static placeOf(value: unknown): [Handles, Row] | undefined {
    return typeof value === 'object' && value && #row in value ? [value.#handles, value.#row] : undefined;
  }

  get parent(): Node['parent'] {
    const parent = this.read(parentRow);
    return parent === FILE ? this.#handles.document : this.#handles.of<CoreSection | Entry>(parent);
  }

  get children(): Node[] {
    return this.read(childRows).map((row) => this.#handles.of(row));
  }

  get range(): Range {
    return this.read(rangeOf);
  }

  moveBefore(other: Node): boolean {
    return this.edit(() => this.move(this.#handles.rowOf(other), 'before'));
  }

  moveAfter(other: Node): boolean {
    return this.edit(() => this.move(this.#handles.rowOf(other), 'after'));
  }

  toString(): string {
    const textsOf = (model: Model, row: Row): string[] => linesOfNode(model, row).map((line) => model.textOf(line));
    return this.read(textsOf).join('');
  }

  tokens(): Token[] {
    return this.read(tokensOfNode);
  }

  toTree(): TreeData {
    return this.read(treeData);
  }

  toJSON(): object {
    return this.#isRemoved ? { kind: 'removed' } : this.read(namesOnly);
  }

  [INSPECT](): string {
    return this.#isRemoved ? '(removed node)' : this.read(outlineOf);
  }

  protected get handles(): Handles {
    return this.#handles;
  }

  protected get row(): Row {
    return this.#handles.live(this.#row);
  }

  protected move(other: Row, side: Side): void {
    const { model } = this.#handles;
    moveLine(model, this.#row, lineAboveSide(model, other, side));
  }

  protected read<T>(read: (model: Model, row: Row) => T): T {
    const { model } = this.#handles;
    return refusalsAsErrors(model, this.row, () => read(model, this.#row));
  }

  protected edit(action: (model: Model, row: Row) => void): boolean {
    const { model } = this.#handles;
    return edit(model, this.row, () => action(model, this.#row));
  }

  get #isRemoved(): boolean {
    return !this.#handles.model.isAttached(this.#row);
  }
}

/** The model and the row behind a node that a caller passed. */
export function placeOfNode(node: Node): [Model, Row] {
  const [handles, row = NONE] = NodeHandle.placeOf(node) ?? [];
  if (!handles) throw invalidArgument('expected a document or a section');
  return [handles.model, handles.live(row)];
}
