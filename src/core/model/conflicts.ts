// Finds the lines of a merge conflict, of which nobody can say which side counts.
import { ROOT, type Row } from '../../syntax/line.js';
import type { Tree } from '../../syntax/tree.js';

/** What git leaves around the two sides. The `=======` between them may also be a ruler. */
export const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: |$)/m;

/** The message for each such line. */
export const CONFLICT = 'this is part of a merge conflict; resolve that first';

/** The lines from each opening marker to its closing one. */
export function conflictingRows(tree: Tree): Set<Row> {
  const rows = new Set<Row>();
  let isInside = false;
  for (let row = ROOT; row; row = tree.lineAfter(row)) {
    const [marker] = CONFLICT_MARKER.exec(tree.textOf(row)) ?? [];
    if (marker ?? isInside) rows.add(row);
    if (marker) isInside = marker.startsWith('<');
  }
  return rows;
}
