// Finds the pairs of comments, such as `# BEGIN x` and `# END x`, with which programs mark their own lines.
import { groupBy } from '../../syntax/list-diff.js';
import { Cache, NONE, type Model, type Row } from '../model/index.js';

/** In lower case, "start" and "end" often open a sentence, so those pair only by name. */
const QUIET = /^[\s#;=*-]*(begin|start|end)\b[\s:]*(?:of\s)?/i;
const LOUD = /^[\s#;=*-]*(BEGIN|START|END)(?:\b|_)|\b(BEGIN|START|END)[\s#;=*-]*$|(>>>|<<<|\{\{\{|\}\}\})/;

interface FenceEnd {
  readonly row: Row;
  readonly closes: boolean;
  readonly name: string;
  readonly isLoud: boolean;
}

/** What a line does to a fence. */
export const enum Fence {
  Opens = 1,
  Closes,
}

/** Which end of a fence a line is, if it is one. An end that has no other is prose. */
export function fenceAt(model: Model, row: Row): Fence | undefined {
  const end = possibleEnd(model, row);
  if (!end || !model.cache(Fences).paired.has(row)) return undefined;
  return end.closes ? Fence.Closes : Fence.Opens;
}

/** The other end of the fence that a line opens or closes, or `NONE`. */
export function otherEndOfFence(model: Model, row: Row): Row {
  return (fenceAt(model, row) && model.cache(Fences).paired.get(row)) ?? NONE;
}

/** The line that opens the fence around a line, or `NONE`. */
export function fenceAround(model: Model, line: Row): Row {
  if (!line || model.cache(Fences).paired.size === 0) return NONE;
  for (let row = model.lineBefore(line); row; row = model.lineBefore(row)) {
    const end = fenceAt(model, row);
    if (end) return end === Fence.Opens ? row : NONE;
  }
  return NONE;
}

/** The fences of a document. */
export class Fences extends Cache {
  #paired: Map<Row, Row> | undefined;

  /** The other end of each end that has one. */
  get paired(): Map<Row, Row> {
    if (this.#paired) return this.#paired;
    const ends = this.model.rows.flatMap((row) => possibleEnd(this.model, row) ?? []);
    const named = new Map([...groupBy(ends, ({ name }) => name).values()].flatMap(pairsAmong));
    this.#paired = new Map([...named, ...pairsAmong(ends.filter(({ row, isLoud }) => isLoud && !named.has(row)))]);
    return this.#paired;
  }

  /** Takes note of the two ends that `insert` puts side by side. They change no other pair. */
  add(insert: () => Row[]): [begin: Row, end: Row] {
    const { paired } = this;
    const [begin = NONE, end = NONE] = insert();
    this.#paired = paired.set(begin, end).set(end, begin);
    return [begin, end];
  }

  override notice(row: Row): void {
    if (this.#paired && possibleEnd(this.model, row)) this.#paired = undefined;
  }
}

function pairsAmong(ends: readonly FenceEnd[]): [Row, Row][] {
  const open: Row[] = [];
  const pairs: [Row, Row][] = [];
  for (const { row, closes } of ends) {
    if (!closes) open.push(row);
    const start = closes && open.pop();
    if (start) pairs.push([start, row], [row, start]);
  }
  return pairs;
}

function possibleEnd(model: Model, row: Row): FenceEnd | undefined {
  const text = model.isComment(row) ? (model.rawOf(row) ?? '').slice(0, 200) : '';
  if (!/begin|start|end|[<>{}]/i.test(text)) return undefined;
  const loud = LOUD.exec(text);
  const match = QUIET.exec(text) ?? loud;
  if (!match || /^\s*[\w.-]+\s*=/.test(text.replace(/={2,}/g, ''))) return undefined;
  const name = text.replace(match[0], '').replace(/\W|_/g, '').toLowerCase();
  return { row, closes: /end|<|\}/i.test(match[0]), name, isLoud: loud !== null };
}
