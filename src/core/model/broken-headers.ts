// Finds the lines that were meant as headers, and that the reader does not take for any.
import { NONE, ROOT, type Row } from '../../syntax/line.js';
import { Cache, type Model } from './model.js';
import { invalidLine, Refusal } from './refusal.js';
import { endsSection, isBrokenHeader } from './stray-keys.js';

const UNCLOSED = /^[ \t\ufeff]*\[([^\]\r\n]*)$/m;

/** Refuses an edit that would be wrong if this line started a section. */
export function refusalOfBrokenHeader(row: Row): Refusal {
  return invalidLine('this line may be meant to start another section; mend it first', row);
}

/** Refuses a new section if the file has its header already, but for the closing bracket. */
export function checkUnclosedHeader(model: Model, name: string): void {
  const isIt = (row: Row): boolean =>
    model.names.foldSection(UNCLOSED.exec(model.textOf(row))?.[1]?.trim() ?? '') === model.names.foldSection(name);
  const row = model.cache(BrokenHeaders).rows.find((one) => model.isAttached(one) && isIt(one));
  if (row) throw invalidLine('this seems to be the header of that section; give it its closing ] first', row);
}

/** The broken header that ends the section above a line, or `NONE` if the line is in that section. */
export function brokenHeaderAbove(model: Model, line: Row): Row {
  if (model.cache(BrokenHeaders).rows.length === 0) return NONE;
  let found = NONE;
  for (let row = model.entryAtOrAbove(line); row; row = model.previousSibling(row))
    if (endsSection(model, model.rules, row)) found = row;
  return found;
}

/** No edit writes such a line. */
class BrokenHeaders extends Cache {
  readonly rows: Row[] = [];

  constructor(model: Model) {
    super(model);
    for (let row = ROOT; row < model.size; row++) if (isBrokenHeader(model, row)) this.rows.push(row);
  }
}
