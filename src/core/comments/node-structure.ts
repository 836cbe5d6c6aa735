// Works out the tree that users see, in which comments and blank lines have a parent too.
import { firstPassing } from '../../error/index.js';
import { FILE, Kind, NONE, ROOT, type Model, type Row } from '../model/index.js';
import { commentLines, describingLines, endOfNode, endOfSection, endOfStatement } from './owners.js';

const NODE_KINDS = ['blank', 'comment', 'section', 'entry', 'continuation', 'directive', 'invalid'] as const;

/** The kind of a line's node. A nested key is an entry. */
export function nodeKindOf(model: Model, row: Row): (typeof NODE_KINDS)[number] {
  const kind = model.kindOf(row);
  const isNestedKey =
    kind === Kind.Continuation && model.rawOf(row) !== null && model.lookup.isBlock(model.parentOf(row));
  return isNestedKey ? 'entry' : NODE_KINDS[kind];
}

/** The lines that hang directly under a line, or under `FILE`. */
export function childRows(model: Model, parent: Row): Row[] {
  const children: Row[] = [];
  const end = endOfNode(model, parent);
  for (let last = parent; last !== end;) {
    const child = last === FILE ? ROOT : model.lineAfter(last);
    children.push(child);
    last = endOfNode(model, child);
  }
  return children;
}

/** The entry or header that a line hangs under, or `FILE`. */
export function parentRow(model: Model, row: Row): Row {
  if (model.isStatement(row)) return model.parentOf(row);
  const parents = model.answers('parents');
  if (parents.has(row)) return parents.get(row) ?? NONE;

  // All the lines between two statements are settled at once, since each depends on the others.
  const statement = model.statementAtOrAbove(row);
  const below = model.statementAfter(statement);
  const header = model.headerOf(statement);
  const entry = model.entryOf(statement);
  const endOfValue = model.isContinuation(below) ? below : entry && endOfStatement(model, entry);
  const end = model.kindOf(below) > Kind.Header ? below : endOfSection(model, header);
  let parent = entry || header;
  for (let above = statement; model.lineAfter(above) !== below; above = model.lineAfter(above)) {
    if (above === endOfValue) parent = header;
    if (above === end) parent = FILE;
    parents.set(model.lineAfter(above), parent);
  }
  return parents.get(row) ?? NONE;
}

/** The statement that a comment line describes, or `NONE`. */
export function targetRow(model: Model, comment: Row): Row {
  if (model.sharesLine(comment)) return model.lineBefore(comment);
  const targets = model.answers('targets');
  if (!targets.has(comment)) {
    const statement = model.lineAfterComments(comment);
    for (const line of model.commentsAbove(statement)) targets.set(line, NONE);
    const kind = statement ? nodeKindOf(model, statement) : undefined;
    if (kind === 'section') for (const line of describingLines(model, statement)) targets.set(line, statement);
    if (kind === 'entry') for (const line of commentLines(model, statement)) targets.set(line, statement);
  }
  const parent = parentRow(model, comment);
  return targets.get(comment) || (model.isEntry(parent) ? parent : NONE);
}

/** The line that holds an offset of the text; for the end of the text, the last. */
export function rowAt(model: Model, offset: number): Row {
  const { rows } = model;
  return rows[firstPassing(rows.length, (index) => model.offsetOf(rows[index] ?? NONE) > offset) - 1] ?? NONE;
}
