// Decides which comment belongs to which key or section.
import { Kind } from '../../syntax/line.js';
import { entryOf, lastItemOf, linesBetween } from '../../syntax/navigate.js';
import { NONE, ROOT, type Row } from '../../syntax/row-format.js';
import type { Model } from '../state/model.js';
import { commentedOutKey, followsBackslash, looksCommentedOut, withoutMarker } from './comment-text.js';

/** The comment lines that belong to an item; for `ROOT`, those that open the file. */
export function commentLines(model: Model, item: Row): Row[] {
  const { tree, names } = model;
  if (item === ROOT) return commentsUnder(model, ROOT);
  const lines: Row[] = [];
  let above = tree.previous(item);
  for (; tree.kind(above) === Kind.Comment && !tree.sharesLine(above); above = tree.previous(above)) lines.push(above);
  if (above === ROOT) return [];
  lines.reverse();
  if (tree.isItem(above) && tree.kind(item) !== Kind.Continuation)
    lines.splice(0, countInsideValue(model, above, lines));
  const isHeader = tree.kind(item) === Kind.Header;
  const isUnderHeader = tree.kind(above) === Kind.Header || tree.kind(above) === Kind.Comment;
  if (isHeader ? tree.kind(above) === Kind.Blank : !isUnderHeader) return lines;
  return lines.slice(countCommentedOut(model, lines, isHeader ? undefined : names.folded(item)));
}

/** Whether a line is the last of the comment that opens the file. */
export function endsOpeningComment(model: Model, line: Row): boolean {
  return model.tree.kind(line) === Kind.Comment && commentsUnder(model, ROOT).at(-1) === line;
}

/** The first line of an item: that of its comment, if it has one. */
export function topOf(model: Model, item: Row): Row {
  return commentLines(model, item)[0] ?? item;
}

/** The last line of an item: that of its last item, or a comment on that header's line or at the end of that value. */
export function bottomOf(model: Model, item: Row): Row {
  const { tree } = model;
  const span = model.possibleContinuations?.spanAt(item);
  const last = lastItemOf(tree, (span?.sign && span.key === item && span.lines.at(-1)) || item);
  const next = tree.next(last);
  if (tree.sharesLine(next) && !tree.isItem(next)) return next;
  const isInside =
    tree.kind(item) !== Kind.Continuation &&
    tree.kind(next) === Kind.Comment &&
    countInsideValue(model, last, [next]) > 0;
  const under = isInside ? commentsUnder(model, last) : [];
  return under[countInsideValue(model, last, under) - 1] ?? last;
}

/** All the lines that move with an item: its comment, and for a section the commented-out entries that end it. */
export function blockOf(model: Model, item: Row): Row[] {
  const { tree } = model;
  const bottom = bottomOf(model, item);
  const lines = linesBetween(tree, topOf(model, item), bottom);
  if (tree.kind(item) !== Kind.Header || bottom === ROOT) return lines;
  const under = commentsUnder(model, bottom);
  const isContested = tree.kind(tree.next(under.at(-1) ?? bottom)) === Kind.Header;
  // Where no header claims them, the comments that explain those entries belong here too.
  const start = isContested
    ? 0
    : Math.max(
        under.findLastIndex((line) => looksCommentedOut(model, line)),
        0,
      );
  return lines.concat(under.slice(0, start + countCommentedOut(model, under.slice(start))));
}

/** How many of the comment lines under an item are indented as part of its value. */
function countInsideValue({ tree, dialect }: Model, item: Row, lines: readonly Row[]): number {
  const entry = dialect.continuation === 'indent' ? entryOf(tree, item) : NONE;
  const count = entry ? lines.findIndex((line) => tree.depth(line) <= tree.depth(entry)) : 0;
  return count < 0 ? lines.length : count;
}

function commentsUnder({ tree }: Model, line: Row): Row[] {
  const lines: Row[] = [];
  for (let below = tree.next(line); tree.kind(below) === Kind.Comment; below = tree.next(below)) lines.push(below);
  return lines;
}

/** How many of the first lines are commented-out entries, other than of the key `except`, or go on with one. */
function countCommentedOut(model: Model, lines: readonly Row[], except?: string): number {
  const { tree } = model;
  const count = lines.findIndex((line, index) => {
    if (looksCommentedOut(model, line)) return except !== undefined && commentedOutKey(model, line) === except;
    const isDeeper = /^(?:\t| {2})/.test(withoutMarker(model, line).slice(tree.depth(line)));
    return index === 0 || !(isDeeper || followsBackslash(model, line));
  });
  return count < 0 ? lines.length : count;
}
