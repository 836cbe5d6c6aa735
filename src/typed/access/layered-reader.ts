// Reads several documents as if each were written under the one before.
import { requireModel, type CoreDocument } from '../../core/api/document.js';
import { parse } from '../../core/api/parse.js';
import { FILE, NONE, ROOT, type Budget, type Key, type Model, type Row } from '../../core/model/index.js';
import type { Pointer } from '../../core/report/place-issue.js';
import { literal } from '../../dialects/ini/literal.js';
import type { Diagnostic, ErrorCode, Issue, ListOptions, Position } from '../../error/index.js';
import { invalidArgument } from '../../error/index.js';
import { groupBy } from '../../syntax/list-diff.js';
import { accessTo, DocumentReader, type ItemsRead } from './typed-access.js';

/** A row of a later layer is its own number plus this for each layer above it. */
const LAYER_SIZE = 2 ** 31;

const layerOf = (row: Row): number => Math.floor(row / LAYER_SIZE);
const inLayer = (layer: number, rows: readonly Row[]): Row[] => rows.map((row) => row + layer * LAYER_SIZE);

/** The reader of several documents. The last is the one to name when an issue has no line. */
export class LayeredReader extends DocumentReader {
  override readonly roots: readonly Row[];
  readonly #layers: readonly DocumentReader[];
  #inherited: Row[] | undefined;

  constructor(models: readonly Model[], last: Model) {
    super(last);
    this.#layers = models.map((model) => new DocumentReader(model));
    this.roots = models.map((_, layer) => ROOT + layer * LAYER_SIZE);
  }

  override byLayer(rows: readonly Row[]): (readonly Row[])[] {
    const sorted = rows.toSorted((a, b) => layerOf(a) - layerOf(b));
    return [...groupBy(sorted, layerOf).values()];
  }

  override firstChild(row: Row): Row {
    return row === FILE ? ROOT : this.#row(row, (layer, own) => layer.firstChild(own));
  }

  override nextSibling(row: Row): Row {
    const next = this.#row(row, (layer, own) => layer.nextSibling(own));
    return next || (this.headerOf(row) === row ? (this.roots[layerOf(row) + 1] ?? NONE) : NONE);
  }

  override children(row: Row): Row[] {
    const children: Row[] = [];
    for (let child = this.firstChild(row); child; child = this.nextSibling(child)) children.push(child);
    return children;
  }

  override headerOf(row: Row): Row {
    return this.#row(row, (layer, own) => layer.headerOf(own));
  }

  override has(row: Row): boolean {
    return !this.roots.includes(row) && this.#ask(row, (layer, own) => layer.has(own));
  }

  override isBlock(row: Row): boolean {
    return this.#ask(row, (layer, own) => layer.isBlock(own));
  }

  override isReferredTo(row: Row): boolean {
    return this.#ask(row, (layer, own) => layer.isReferredTo(own));
  }

  override name(row: Row): string {
    return this.#ask(row, (layer, own) => layer.name(own));
  }

  override foldedName(row: Row): string | undefined {
    return this.#ask(row, (layer, own) => layer.foldedName(own));
  }

  override safeName(row: Row, secret?: boolean): string {
    return this.#ask(row, (layer, own) => layer.safeName(own, secret));
  }

  override raw(row: Row): string | null {
    return this.#ask(row, (layer, own) => layer.raw(own));
  }

  override comment(header: Row): string | undefined {
    return this.#ask(header, (layer, own) => layer.comment(own));
  }

  override plainValue(row: Row): string | undefined {
    return this.#ask(row, (layer, own) => layer.plainValue(own));
  }

  override value(row: Row, section: string | undefined, budget: Budget, isSecret?: boolean): string | null {
    return this.#ask(row, (layer, own) => layer.value(own, section, budget, isSecret));
  }

  override items(rows: readonly Row[], section: string, options: ListOptions, budget: Budget): ItemsRead {
    const [first = NONE] = rows;
    const own = rows.map((row) => row % LAYER_SIZE);
    const [texts, lines] = this.#ask(first, (layer) => layer.items(own, section, options, budget));
    return [texts, inLayer(layerOf(first), lines)];
  }

  override winner(rows: readonly Row[]): Row {
    const latest = this.latest(rows);
    return this.#row(latest[0] ?? NONE, (layer) => layer.winner(latest.map((row) => row % LAYER_SIZE)));
  }

  override inheritedList(section: string, key: string, own: readonly Row[]): readonly Row[] | undefined {
    const found = this.#layers.map((layer, index) => {
      const rows = own.filter((row) => layerOf(row) === index).map((row) => row % LAYER_SIZE);
      return layer.inheritedList(section, key, rows)?.map((row) => row + index * LAYER_SIZE);
    });
    return own.length > 0 ? found[layerOf(own.at(-1) ?? NONE)] : found.findLast(Boolean);
  }

  override isListOfRepeats(section: string, key: Key, rows: readonly Row[]): boolean {
    const ownRows = rows.map((row) => row % LAYER_SIZE);
    return this.#ask(rows[0] ?? NONE, (layer) => layer.isListOfRepeats(section, key, ownRows));
  }

  override position(row: Row): Position {
    return this.#ask(row, (layer, own) => layer.position(own));
  }

  override issueAt(row: Row, code: ErrorCode, message: string, pointer: Pointer): Issue {
    return this.#ask(row, (layer, own) => layer.issueAt(own, code, message, pointer));
  }

  override inherited(): readonly Row[] {
    const perLayer = (layer: DocumentReader, index: number): Row[] => inLayer(index, layer.inherited());
    this.#inherited ??= this.#layers.map(perLayer).reverse().flat();
    return this.#inherited;
  }

  override sharedScope(name: string, count: number): Row[] | undefined {
    const counts = this.#layers.map((layer) => layer.headerCount(name));
    const scopes = this.#layers.map((layer, index) => layer.sharedScope(name, counts[index] ?? 0));
    if (!scopes[0] || count !== counts.reduce((sum, one) => sum + one)) return undefined;
    return scopes.flatMap((rows, index) => inLayer(index, rows ?? []));
  }

  override blockingDiagnostics(maskValues: boolean): Diagnostic[] {
    return this.#layers.flatMap((layer) => layer.blockingDiagnostics(maskValues));
  }

  override get sources(): (string | undefined)[] {
    return this.#layers.map(({ source }) => source);
  }

  #ask<T>(row: Row, ask: (layer: DocumentReader, own: Row) => T): T {
    return ask(this.#layers[layerOf(row)] as DocumentReader, row % LAYER_SIZE);
  }

  #row(row: Row, ask: (layer: DocumentReader, own: Row) => Row): Row {
    const found = this.#ask(row, ask);
    return found && found + layerOf(row) * LAYER_SIZE;
  }
}

/** The reader of the document, or of the layers of documents, that a caller passed. */
export function readerOf(input: CoreDocument | readonly CoreDocument[]): DocumentReader {
  const models = [input].flat().map(requireModel);
  const last = models.at(-1);
  if (!last) return accessTo(parse('', { dialect: literal })).reader;
  if (models.some(({ rules: dialect }) => dialect.reader !== last.rules.reader))
    throw invalidArgument('the layers must all be parsed with the same dialect');
  return models.length === 1 ? new DocumentReader(last) : new LayeredReader(models, last);
}
