// Finds the lines of a commented-out section.

import { markerAt } from '../../dialect/markers.js';
import { Kind, nameOf, rawOf } from '../../syntax/line.js';
import { commentsAbove, commentsUnder, itemAfter, itemAtOrAbove } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
import { checkLine } from '../check/line-rules.js';
import type { Model } from '../state/model.js';
import { isLabel } from './comment-roles.js';
import {
  commentedOutHeader,
  isExampleInProse,
  isKeyOrHeader,
  isWordyKey,
  looksCommentedOut,
  spaceAfterMarker,
  withoutMarker,
} from './comment-text.js';
import { entryWithOpenValue } from './commented-out-keys.js';

/** Comment lines that are one line of the tree without their markers. */
export interface CommentedOutLine {
  readonly rows: readonly Row[];
  readonly text: string;
  /** A `comment` was one already, and has one marker more than it had. */
  readonly role: 'header' | 'entry' | 'continuation' | 'comment';
}

/**
 * The lines of the section whose commented-out header is at `header`, without the prose among them.
 * With `isRemembered`, what `commentOut` hid counts too, even if a fresh parse would take it for prose.
 */
export function commentedOutSectionAt(model: Model, header: Row, isRemembered = false): CommentedOutLine[] {
  const { tree, dialect, hidden } = model;
  const section = commentedOutHeader(model, header) ?? '';
  const gap = spaceAfterMarker(tree.line(header));
  const found: CommentedOutLine[] = [{ rows: [header], text: withoutMarker(model, header), role: 'header' }];
  const next = itemAfter(tree, itemAtOrAbove(tree, header));
  const labels =
    tree.kind(next) === Kind.Header ? commentsAbove(tree, next).filter((line) => isLabel(model, line, next)) : [];
  /** The indent of the key whose value may go on. */
  let open = Infinity;

  for (let row = tree.next(header); row && !isKeyOrHeader(tree, row); row = tree.next(row)) {
    if (tree.kind(row) !== Kind.Comment) continue;
    const text = withoutMarker(model, row, gap);
    const isOwn = isRemembered && hidden.get(row)?.batch === header;
    const isAlike = tree.name(row) === tree.name(header);
    const depth = text.search(/\S/);
    if (markerAt(text, Math.max(depth, 0), dialect.comments) > 0) {
      // "# # text" is a comment that was commented out, and "## text" is not.
      if (isAlike && spaceAfterMarker(tree.line(row)))
        found.push({ rows: [row], text: withoutMarker(model, row), role: 'comment' });
    } else if (
      isAlike &&
      depth > open &&
      tree.depth(row) <= tree.depth(header) &&
      (isOwn || gap !== '' || !/^ \S/.test(text))
    ) {
      found.push({ rows: [row], text, role: 'continuation' });
    } else if (commentedOutHeader(model, row) !== undefined) {
      break;
    } else if (isOwn || (isAlike && !labels.includes(row) && isKeyOf(model, row, section, found))) {
      // A value that is never closed runs to the end of the file.
      const unclosed = (): Row[] => (isOwn ? [row, ...commentsUnder(tree, row)] : [row]);
      const rows =
        dialect.continuation === 'indent' ? [row] : (entryWithOpenValue(model, row, gap)?.lines ?? unclosed());
      found.push({ rows, text: rows.map((line) => withoutMarker(model, line, gap)).join(''), role: 'entry' });
      row = rows.at(-1) ?? row;
      open = dialect.continuation === 'indent' ? depth : Infinity;
    } else if (depth >= 0 && tree.depth(row) <= tree.depth(header)) {
      open = Infinity;
    }
  }
  return found;
}

/** The last line of the commented-out section whose header is at `header`. */
export function endOfCommentedOutSection(model: Model, header: Row): Row {
  return commentedOutSectionAt(model, header).at(-1)?.rows.at(-1) ?? header;
}

/** Under a commented-out header, keys with blanks or no value are likelier than elsewhere. */
function isKeyOf(model: Model, comment: Row, section: string, above: readonly CommentedOutLine[]): boolean {
  const { tree, dialect } = model;
  const line = scanLine(withoutMarker(model, comment).trimStart(), dialect);
  if (line?.kind !== Kind.Entry || checkLine(line, { section }, dialect)?.code === 'invalid-key') return false;
  const firstKey = above.find(({ role }) => role === 'entry');
  const isIndentedAlike = !firstKey || firstKey.text.search(/\S/) === withoutMarker(model, comment).search(/\S/);
  if (!isIndentedAlike && isExampleInProse(model, comment)) return false;

  const key = nameOf(line);
  // Prose has one space after its marker.
  const mayBeProse = /^ \S/.test(tree.raw(comment) ?? '');
  if (rawOf(line) === null)
    return (
      /^\w[\w.-]*$/.test(key) && (!mayBeProse || (/^\p{Ll}/u.test(key) && !isKeyOrHeader(tree, tree.next(comment))))
    );
  if (!mayBeProse || looksCommentedOut(model, comment)) return true;
  return !/^\s*:/.test(line.text.slice(line.nameEnd)) && (isWordyKey(key) || !/\s/.test(key));
}

/** The commented-out headers of a name, in file order. */
export function commentedOutSections(model: Model, name: string): Row[] {
  const folded = model.names.foldSection(name);
  const headers = model.rows.filter((line) => {
    const found = commentedOutHeader(model, line);
    return found !== undefined && model.names.foldSection(found) === folded;
  });
  // A line of a long value can look like the header of its own section.
  const inValues = new Set(
    headers.flatMap((header) => commentedOutSectionAt(model, header, true).slice(1)).flatMap(({ rows }) => rows),
  );
  return headers.filter((header) => !inValues.has(header));
}
