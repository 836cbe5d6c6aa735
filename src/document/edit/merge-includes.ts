// Brings the includes of a merged document along, above the keys that override them there.
import { Kind } from '../../syntax/line.js';
import { lastLine } from '../../syntax/navigate.js';
import { NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { topOf } from '../read/comment-owners.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import { scanAs } from '../write/refuse-unreadable.js';
import { insertLines } from '../write/splice.js';
import { eolNear } from '../write/style.js';
import { moveSection } from './section-edits.js';

/** To be called once the sections are merged. The rows from `firstNewRow` on are those that the merge has added. */
export function mergeIncludes(from: Model, model: Model, firstNewRow: Row): void {
  const { tree, lookup, dialect } = model;
  const isDirective = ({ tree: own }: Model, row: Row): boolean => own.kind(row) === Kind.Directive;
  const opensInclude = (row: Row): boolean =>
    from.tree.kind(row) === Kind.Header &&
    dialect.naming.orderMatters !== undefined &&
    /^include/i.test(from.names.section(row));
  const includes = from.rows.filter((row) => isDirective(from, row) || opensInclude(row));
  if (includes.length === 0) return;
  const present = new Set(model.rows.filter((row) => isDirective(model, row)).map((row) => tree.text(row).trim()));
  const overriders = headersBelow(from, model, opensInclude);

  for (const include of includes) {
    const before = overriders.get(include) ?? NONE;
    const text = from.tree.text(include).trim();
    if (opensInclude(include)) {
      const header = lookup.header(from.names.section(include), 'last');
      if (before && header >= firstNewRow) moveSection(model, header, before);
    } else if (!present.has(text)) {
      const above = before ? tree.previous(topOf(model, before)) : lastLine(tree);
      const line = scanAs(model, Kind.Directive, text + eolNear(model, above));
      if (!line) throw new Refusal('unsupported', `the other document has an include, and ${dialect.reader} has none`);
      insertLines(model, above, [line]);
      present.add(text);
    }
  }
}

/** For each line of `from`, the first header of `model` that has got one of the keys below that line. */
function headersBelow(from: Model, model: Model, opensInclude: (header: Row) => boolean): Map<Row, Row> {
  const { tree, names } = from;
  const places = new Map(model.rows.map((row, index) => [row, index]));
  const headers = new Map<Row, Row>();
  let first = NONE;
  for (const row of from.rows.toReversed()) {
    headers.set(row, first);
    if (tree.kind(row) !== Kind.Entry || opensInclude(tree.parent(row))) continue;
    const header = model.tree.parent(model.lookup.own(names.section(tree.parent(row)), names.of(row)));
    if (header > ROOT && (places.get(header) ?? 0) < (places.get(first) ?? Infinity)) first = header;
  }
  return headers;
}
