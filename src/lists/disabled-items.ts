// Turns the items of a list into comments, and back.
import { disabledEntries, disabledEntryAt, readDisabled, type DisabledEntry } from '../core/comments/disabled.js';
import { withoutMarker } from '../core/comments/text.js';
import { commentOutEntries, withMarkers } from '../core/edit/comment-out.js';
import { ensureComesBack, irreversible } from '../core/edit/reversibility.js';
import { reviveEntry } from '../core/edit/revive.js';
import { duplicateKey, Kind, NONE, unsupported, type Line, type Model, type Row } from '../core/model/index.js';
import { lastReset } from '../core/model/several-things.js';
import { scanAs } from '../core/splice/refuse-unreadable.js';
import { removeLines, replaceLines, rewriteComment } from '../core/splice/splice.js';
import { continuationIndent } from '../core/splice/style.js';
import { budgetFor } from '../core/value/read-value.js';
import { readByTool } from '../core/value/tool-text.js';
import { valueLineOf } from '../core/value/value-lines.js';
import { moveMisreadRemark, writeLines, type WantedLine } from '../core/value/write-lines.js';
import { decodeValue } from '../syntax/dialect/index.js';
import { contextOfList, formatFor } from './choose-format.js';
import { UnreadableItem, type Item } from './item-chain.js';
import { hasOwnLine, refuseDeadLines, refuseGrowth, type ListAction } from './list-edits.js';
import { joinedRows, Layout, loadRow, partsOfListLine, type StoredList } from './read-list.js';
import { spreadList, writeList } from './write-list.js';

/** For each commented-out item, the line that it starts on. */
export type DisabledItems = Map<string | null, Row>;

/** Finds the items that are commented out. */
export function disabledItems(model: Model, list: StoredList): DisabledItems {
  const { place, key, layout, format, chain } = list;
  const found: DisabledItems = new Map();
  const note = ([value, other]: readonly (string | null)[], comment = NONE): void => {
    if (value !== undefined && other === undefined) found.set(value, comment);
  };
  if (layout === Layout.Lines) {
    const onLines = formatFor(model, list);
    const comments = chain.emptyLine.row ? commentsInValue(model, chain.emptyLine.row) : [];
    const joined = new Set<Row>();
    const where = contextOfList(model, list);
    // Only escapes are undone here, since a comment may refer to anything.
    const unescape = (value: string): string =>
      model.interpolationIn(place) === 'basic' ? value.replaceAll('%%', '%') : readByTool(model, value, where);
    for (const comment of comments) {
      const rows = joined.has(comment) ? [] : joinedRows(model, format, comment);
      for (const row of rows) joined.add(row);
      const lines = rows.flatMap((row) => lineOfValueBehind(model, row) ?? []);
      const values = onLines.values(lines.map((line) => partsOfListLine(format, line)[0]).join('\n'));
      note(values.map(unescape), comment);
    }
  } else if (layout === Layout.Repeats || list.addsUp) {
    // Above an empty line that starts the list anew, a revived item would not count.
    const reset = lastReset(model, model.lookup.ownAll(place, key));
    const headers = model.lookup.counting(place);
    const counting = reset ? headers.slice(headers.indexOf(model.parentOf(reset))) : headers;
    for (const entry of [...disabledEntries(model, counting, key)].reverse()) {
      const value = disabledValue(model, entry, list);
      if (value === '' && model.rules.listsAddUp) continue;
      note(layout === Layout.Repeats ? [value] : format.values(value ?? ''), entry.lines[0]);
    }
  }
  return found;
}

/** For a list whose key is absent: the action that revives the commented-out entry with this whole value, or else with only this item. */
export function revivingWholeKey(model: Model, list: StoredList, value: string | null): ListAction | undefined {
  if (list.entries.length > 0) return undefined;
  const entries = [...disabledEntries(model, model.lookup.counting(list.place), list.key)];
  const valueOf = (entry: DisabledEntry): string => disabledValue(model, entry, list) ?? '';
  const whole = entries.find((entry) => valueOf(entry).trim() === value?.trim());
  const itemsOf = (entry: DisabledEntry): (string | null)[] => list.format.values(valueOf(entry));
  const [chosen, other] = whole ? [whole] : entries.filter((entry) => itemsOf(entry).includes(value ?? ''));
  if (!chosen) return undefined;
  if (other || (!whole && itemsOf(chosen).length > 1))
    throw duplicateKey('this item is commented out beside others, or twice; pass the whole value', chosen.lines[0]);
  return () => {
    reviveEntry(model, chosen);
    return false;
  };
}

/** The value that a commented-out entry would have, less a remark that reviving moves away. */
function disabledValue(model: Model, entry: DisabledEntry, { format }: StoredList): string | null {
  const [, raw] = readDisabled(model, entry);
  return raw && decodeValue(format.withoutRemarks(raw), model.rules);
}

/** Turns the lines of items into comments, and notes them in `disabled`. */
export function commentOutItems(model: Model, list: StoredList, items: readonly Item[], disabled: DisabledItems): void {
  const cause = model.rules.emptyLinesInValues
    ? 'only an item on a line of its own can be commented out'
    : 'a comment would end this value';
  if (!items.every((item) => hasOwnLine(list, item))) throw unsupported(`${cause}; remove it instead`);
  // Such a line would come back with the suffix, as an item that counts.
  if (model.rules.listSuffix) refuseDeadLines(model, list);
  const rows = items.map(({ line }) => line.row);
  const hide = (row: Row): Row => {
    const indent = model.indentAt(row);
    // A comment between the lines of an item gets a second marker, so that it comes back as a comment.
    const lines = model.linesBetween(row, joinedRows(model, list.format, row).at(-1) ?? row);
    const mark = (line: Row): Row[] =>
      replaceLines(model, [line], withMarkers(model, line, [model.textOf(line)], indent, true));
    return lines.filter((line) => !model.isBlank(line)).flatMap(mark)[0] ?? NONE;
  };
  const comments = list.layout === Layout.Lines ? rows.map(hide) : commentOutEntries(model, rows);
  const wordsOf = (comment: Row): string | undefined => model.rawOf(comment)?.replace(/\s/g, '');
  items.forEach((item, index) => {
    const [comment = NONE, twin] = [comments[index], disabled.get(item.value)];
    if (list.layout !== Layout.Lines) {
      ensureComesBack(model, comment);
      // After a save, the other line might come back in its place.
      if (twin && wordsOf(twin) !== wordsOf(comment)) throw irreversible('key');
    }
    list.chain.unload(item);
    disabled.set(item.value, comment);
  });
  writeList(model, list);
}

/** Revives the item at a comment. Gives whether `list` has taken it in, which it cannot if the item's place is unclear. */
export function reviveItem(model: Model, list: StoredList, comment: Row): boolean {
  if (list.chain.first) refuseGrowth(model, list);
  if (list.format.isOneLine) {
    spreadList(model, list);
    writeList(model, list);
  }
  const entry = list.layout === Layout.Lines ? undefined : disabledEntryAt(model, comment);
  const row = entry ? reviveEntry(model, entry) : reviveLine(model, list, comment);
  if (!row || model.rawOf(row) === '') return false;
  let above = model.previousSibling(row);
  while (above && !list.chain.lastOn(above)) above = model.previousSibling(above);
  const isFirst = (): boolean =>
    list.chain.first !== undefined && !list.addsUp && model.lookup.own(list.place, list.key, 'first') === row;
  if (!above && list.layout !== Layout.Lines && !isFirst()) return false;
  loadRow(model, list, row, list.chain.lastOn(above || model.parentOf(row)), budgetFor(model));
  writeList(model, list);
  return !list.format.isLeftOpen(model.textOf(row));
}

/** Under the last line of a value, a comment is part of it if its marker or its text is indented. */
function commentsInValue(model: Model, entry: Row): Row[] {
  const lines = model.linesOfStatement(entry);
  let hasEnded = false;
  for (const line of model.linesUpToStatement(lines.at(-1) ?? entry)) {
    hasEnded ||= model.isComment(line) && withoutMarker(model, line).search(/\S/) <= model.depth(entry);
    // An item that was commented out below such a comment still has its indent.
    if (!hasEnded || model.depth(line) > model.depth(entry)) lines.push(line);
  }
  return lines.filter((line) => model.isComment(line));
}

function lineOfValueBehind(model: Model, comment: Row): Line | undefined {
  return scanAs(model, Kind.Continuation, ` ${withoutMarker(model, comment).trimStart()}`);
}

function reviveLine(model: Model, list: StoredList, comment: Row): Row {
  const { format, chain } = list;
  const entry = chain.emptyLine.row;
  const line = list.layout === Layout.Lines ? lineOfValueBehind(model, comment) : undefined;
  if (!line) throw new UnreadableItem();
  const indent = model.depth(comment) > model.depth(entry) ? model.indentAt(comment) : continuationIndent(model, entry);
  const [text, remark] = partsOfListLine(format, line);
  const needsMark = (written: string): boolean => !format.splitsAtLines && !written.trimEnd().endsWith(format.mark);

  const isLast = model.parentOf(model.statementBelow(comment)) !== entry;
  if (isLast && chain.last && needsMark(chain.last.after)) {
    chain.last.after = format.mark;
    chain.changed.add(chain.last.line);
    writeList(model, list);
  }
  const mark = !isLast && needsMark(text) ? format.mark : '';
  const [, ...joined] = joinedRows(model, format, comment);
  const depth = withoutMarker(model, comment).search(/\S/);
  const revive = (row: Row, wanted: WantedLine): Row => {
    const [revived = NONE] = writeLines(model, entry, { old: [], wanted: [wanted], above: row });
    removeLines(model, [row]);
    return revived;
  };
  for (const row of joined) {
    const behind = indent + withoutMarker(model, row).replace(/^\s+/, (own) => own.slice(depth));
    const further = scanAs(model, Kind.Continuation, behind);
    if (further) revive(row, valueLineOf(further, model.rulesAt(entry)));
    else rewriteComment(model, row, behind);
  }
  const row = revive(comment, { lead: indent, text: text + mark, tail: remark });
  moveMisreadRemark(model, row);
  return row;
}
