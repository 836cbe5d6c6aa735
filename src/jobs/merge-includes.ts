// Brings the includes of a merged document along, between the keys that they override and those that override them.
import { topOf } from '../core/comments/owners.js';
import { moveSection } from '../core/edit/section-edits.js';
import { isInclude } from '../core/model/includes.js';
import { Kind, NONE, ROOT, unsupported, type Model, type Row } from '../core/model/index.js';
import { scanAs } from '../core/splice/refuse-unreadable.js';
import { insertLines } from '../core/splice/splice.js';
import { eolNear } from '../core/splice/style.js';

/** To be called once the sections are merged. The rows from `firstNewRow` on are those that the merge has added. */
export function mergeIncludes(from: Model, model: Model, firstNewRow: Row): void {
  const includes = from.rows.filter((row) => isIncludeLine(from, row));
  if (includes.length === 0) return;
  const present = new Set(model.rows.filter((row) => isIncludeLine(model, row)).map((row) => model.textOf(row).trim()));
  const places = new Map(model.rows.map((row, index) => [row, index]));
  const placeOf = (row: Row): number => places.get(row) ?? Infinity;
  const lastAbove = outermostHeaders(from, model, from.rows, placeOf);
  const firstBelow = outermostHeaders(from, model, from.rows.toReversed(), (row) => -placeOf(row));

  for (const include of includes) {
    const [after = NONE, before = NONE] = [lastAbove.get(include), firstBelow.get(include)];
    const text = from.textOf(include).trim();
    const header = from.isHeader(include) ? model.lookup.header(from.names.ofHeader(include), 'last') : NONE;
    const isOld = header ? header < firstNewRow : present.has(text);
    if (isOld && !(header && model.childrenOf(header).some((entry) => model.isEdited(entry)))) continue;
    const order = [after, isOld ? header : NONE, before].filter(Boolean).map(placeOf);
    if (order.some((place, index) => place <= (order[index - 1] ?? -1)))
      throw unsupported('an include cannot keep its place among the merged keys; order the sections alike');
    if (header) {
      if (before && !isOld) moveSection(model, header, before);
      continue;
    }
    const above = before ? model.lineBefore(topOf(model, before)) : model.lastLine();
    const line = scanAs(model, Kind.Directive, text + eolNear(model, above));
    if (!line) throw unsupported(`the other document has an include, and ${model.rules.reader} has none`);
    insertLines(model, above, [line]);
    present.add(text);
  }
}

/** An include that is a key is merged as any key is. */
function isIncludeLine(model: Model, row: Row): boolean {
  return !model.isEntry(row) && isInclude(model, row);
}

/** For each of the `rows` of `from`, the header of `model` with the highest `rank` that has got a key of the rows before it. */
function outermostHeaders(from: Model, model: Model, rows: readonly Row[], rank: (row: Row) => number): Map<Row, Row> {
  const headers = new Map<Row, Row>();
  let outermost = NONE;
  for (const row of rows) {
    headers.set(row, outermost);
    if (!from.isEntry(row) || isIncludeLine(from, from.parentOf(row))) continue;
    const header = model.parentOf(model.lookup.own(from.names.ofHeader(from.parentOf(row)), from.names.of(row)));
    if (header > ROOT && (!outermost || rank(header) > rank(outermost))) outermost = header;
  }
  return headers;
}
