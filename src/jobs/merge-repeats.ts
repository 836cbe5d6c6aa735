// Mends a file that its reader refuses for repeated sections or keys.
import { endOfSection, separatorOf, topOf } from '../core/comments/owners.js';
import { inlineCommentOf } from '../core/edit/comment-edits.js';
import { commentOutEntries } from '../core/edit/comment-out.js';
import { brokenHeaderAbove, refusalOfBrokenHeader } from '../core/model/broken-headers.js';
import { CONFLICT } from '../core/model/conflicts.js';
import { FILE, invalidLine, NONE, type Line, type Model, type Row } from '../core/model/index.js';
import { commentLine } from '../core/splice/refuse-unreadable.js';
import { keepApart, removeLines, replaceLines } from '../core/splice/splice.js';
import { commentStyle, eolNear, type CommentStyle } from '../core/splice/style.js';
import { groupBy, joinLists } from '../syntax/list-diff.js';
import { tokensOfEarlierKeys } from './merge-key-sets.js';

/** Joins each repeated section to the first of its name, and comments out all but the last of a repeated key. */
export function joinRepeatedNames(model: Model): void {
  const [marker] = model.conflicts ?? [];
  if (marker) throw invalidLine(CONFLICT, marker);
  let style: CommentStyle | undefined;
  const groups = [...groupBy(model.childrenOf(FILE), (header) => model.names.folded(header)).values()];
  for (const [first = NONE, ...others] of groups) {
    const mayRepeat =
      model.rules.duplicateSections !== 'error' || model.names.ofHeader(first) === model.rules.defaultSection;
    const stale = model.rules.duplicates === 'error' ? tokensOfEarlierKeys(model, [first, ...others]) : [];
    if (stale.length > 0) commentOutEntries(model, stale);
    for (const other of mayRepeat ? [] : others) joinSection(model, other, first);
    if (model.rules.duplicates !== 'error') continue;
    const headers = mayRepeat ? [first, ...others] : [first];
    const entries = joinLists(headers, (header) => model.lookup.entries(header));
    const repeats = groupBy(entries, (entry) => model.names.key(entry).listed);
    for (const entries of repeats.values()) {
      if (entries.length === 1) continue;
      style ??= commentStyle(model, entries[0] ?? NONE, true);
      commentOutEntries(model, entries.slice(0, -1), { style });
    }
  }
}

function joinSection(model: Model, header: Row, first: Row): void {
  const broken = [first, header].map((one) => brokenHeaderAbove(model, model.lastStatementOf(one))).find(Boolean);
  if (broken) throw refusalOfBrokenHeader(broken);
  const lines = model.linesBetween(topOf(model, header), endOfSection(model, header));
  const [above, separator] = [model.lineBefore(lines[0] ?? NONE), separatorOf(model, lines)];
  const remark = inlineCommentOf(model, header);
  const body = joinLists(lines, (line): (Line | Row)[] => {
    if (line !== header) return [line];
    return remark ? [commentLine(model, remark + eolNear(model, header))] : [];
  });
  replaceLines(model, lines, body, endOfSection(model, first));
  removeLines(model, separator);
  for (const line of [above, lines.at(-1) ?? NONE]) if (model.isAttached(line)) keepApart(model, line);
}
