// Adds a comment or blank line where the caller of a document or section asks for it.
import { checkOptions } from '../../error/index.js';
import { commentLines, endOfNode } from '../comments/owners.js';
import { addBlank, addComment, lineAboveSide, type Side } from '../edit/line-edits.js';
import { edit } from '../edit/transaction.js';
import { FILE, NONE, ROOT, wrongArgument, type Model, type Row } from '../model/index.js';
import type { LinePlacement } from '../model/types.js';
import type { Handles } from './handles.js';
import type { Node } from './node-types.js';

/** Finds the row that a name stands for in `before` or `after`. */
export type FindByName = (name: string, which: 'first' | 'last') => Row;

/** A row, and the side of it on which a new line goes. */
type Neighbour = [row: Row, side: Side];

/** The row that `before` or `after` names. Neither gives `undefined`. */
export function neighbourOf(handles: Handles, where: LinePlacement<Node>, find: FindByName): Neighbour | undefined {
  const { before, after } = where;
  const other = before ?? after;
  if (other === undefined) return undefined;
  const side = before === undefined ? 'after' : 'before';
  return [typeof other === 'string' ? find(other, side === 'before' ? 'first' : 'last') : handles.rowOf(other), side];
}

/** The line under which a new child of `parent` goes, which is a header or `FILE`. */
export function placeIn(model: Model, parent: Row, neighbour: Neighbour | undefined): Row {
  if (!neighbour) {
    const end = endOfNode(model, parent);
    return end === ROOT ? (commentLines(model, ROOT).at(-1) ?? ROOT) : end;
  }
  const [other, side] = neighbour;
  if (parent !== FILE && (other === parent || model.headerOf(other) !== parent))
    throw wrongArgument('that node is not in this section');
  return lineAboveSide(model, other, side);
}

/**
 * Adds a comment to the document or to a section, or a blank line if there is no `comment`. Gives its first and last line.
 * `end` is the line that it goes under by default, if that is not the parent's last.
 */
export function addLine(
  handles: Handles,
  parent: Row,
  options: LinePlacement<Node>,
  find: FindByName,
  comment?: { text: string },
  end = NONE,
): [Row, Row] {
  const { model } = handles;
  checkOptions(options, ['before', 'after']);
  let rows: [Row, Row] = [NONE, NONE];
  edit(model, parent === FILE ? [] : parent, () => {
    const neighbour = neighbourOf(handles, options, find);
    const above = (!neighbour && end) || placeIn(model, parent, neighbour);
    const below = model.lineAfter(above);
    const [other = parent === FILE ? NONE : model.lastChild(parent), side = 'after'] = neighbour ?? [];
    const first = comment ? addComment(model, comment.text, above, other) : addBlank(model, above);
    rows = [first, below ? model.lineBefore(below) : model.lastLine()];
    const endsSection = comment && side === 'after' && !model.isComment(other) && !model.isBlank(other);
    // Without a blank line, the comment would come to describe the next section.
    const next = model.isComment(below) ? model.lineAfterComments(below) : below;
    if ((endsSection || (comment && !neighbour)) && model.isHeader(next)) addBlank(model, model.lineBefore(below));
  });
  return rows;
}
