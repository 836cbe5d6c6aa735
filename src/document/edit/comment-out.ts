// Turns keys into comments, and back.
import { indentOf, Kind, type Line, splitLines, withoutEol } from '../../syntax/line.js';
import { commonEdges } from '../../syntax/list-diff.js';
import { entryOf, headerOf, itemAtOrAbove, lastItemOf, linesBetween } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { CLOSED, scanLine } from '../../syntax/scanner.js';
import { hasLoneCr } from '../check/characters.js';
import { explainsValue, withoutMarker } from '../read/comment-text.js';
import { commentedOutEntries, type CommentedOutEntry } from '../read/commented-out-keys.js';
import { Refusal } from '../report/refusal.js';
import type { Place } from '../state/lookup.js';
import type { HiddenLine, Model } from '../state/model.js';
import type { Key } from '../types.js';
import { checkedLine, commentLine } from '../write/refuse-unreadable.js';
import { replaceLines } from '../write/splice.js';
import { commentStyle } from '../write/style.js';
import { checkExtent } from '../write/value-boundaries.js';
import { isEmptiedBlock } from './entry-edits.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Turns entries or nested keys into comments, in a way that `uncomment` undoes exactly. */
export function commentOutEntries(model: Model, entries: readonly Row[]): void {
  const { tree, dialect, hidden } = model;
  const made: (Omit<HiddenLine, 'batch'> & { row: Row })[] = [];
  const emptied = new Map<Row, Row | undefined>();
  for (const entry of entries) {
    releaseSwallowedLines(model, entry);
    checkExtent(model, entry);
    const parent = tree.parent(entry);
    const isNested = tree.kind(entry) === Kind.Continuation;
    const lines = linesBetween(tree, entry, lastItemOf(tree, entry));
    const texts = lines.flatMap((line) => splitLines(tree.text(line), dialect.scanning.loneCrEndsLine));
    // A continuation one space deep, and a nested key's indent, can only be told from prose after a gap.
    const needsGap = isNested || lines.some((line) => tree.isItem(line) && tree.depth(line) === tree.depth(entry) + 1);
    const comments = withMarkers(model, entry, texts, isNested ? '' : indentOf(tree.line(entry)), needsGap);
    const rows = replaceLines(model, lines, comments);
    const [first = NONE] = rows;
    rows.forEach((row, index) => made.push({ row, text: texts[index] ?? '', first, holder: isNested ? parent : NONE }));
    // What the comment is known to be may differ from what it seems to be.
    if (/^[^=]*:/.test(texts[0] ?? '')) model.commentedOut.delete(headerOf(tree, parent));
    if (!isEmptiedBlock(model, parent)) continue;
    const line = withMarkers(model, parent, [tree.text(parent)], indentOf(tree.line(parent)), true);
    emptied.set(parent, replaceLines(model, [parent], line)[0]);
  }
  const batch = made[0]?.row ?? NONE;
  for (const { row, text, first, holder } of made)
    hidden.set(row, { text, first, holder: emptied.get(holder) ?? holder, batch });
}

/** Comment lines for `texts`, each with the marker after as much of `indent` as it has. */
export function withMarkers(
  model: Model,
  near: Row,
  texts: readonly string[],
  indent: string,
  needsGap: boolean,
  [marker, gap] = commentStyle(model, near, true),
): Line[] {
  return texts.map((text) => {
    if (!model.dialect.scanning.loneCrEndsLine && hasLoneCr(text, model.dialect))
      throw new Refusal('line-ending', 'a comment cannot hold the lone CR of this value; delete the key instead', near);
    const [lead] = commonEdges(indent, text);
    const rest = text.slice(lead);
    return commentLine(
      model,
      text.slice(0, lead) + marker + (withoutEol(rest) && (gap || (needsGap ? ' ' : ''))) + rest,
    );
  });
}

/** Revives what the latest `commentOut` of a key hid; failing that, its last commented-out entry. */
export function uncomment(model: Model, place: Place, key: Key, all: boolean): void {
  const { lookup, hidden, dialect } = model;
  if (lookup.own(place, key) || (typeof key !== 'string' && !dialect.scanning.blocks)) return;
  const commentedOut = lookup
    .counting(place)
    .flatMap((header) => [...commentedOutEntries(model, header, key)].reverse());
  const batchOf = ({ lines: [first = NONE] }: CommentedOutEntry): Row => hidden.get(first)?.batch ?? NONE;
  const latest = commentedOut.reduce((batch, commented) => Math.max(batch, batchOf(commented)), NONE);
  // Beside "port = 80", the line "port = 0 turns it off" is its explanation.
  const withoutProse = commentedOut.filter(({ texts: [text = ''] }) => !explainsValue(text));
  let chosen = (withoutProse.length > 0 ? withoutProse : commentedOut).slice(-1);
  if (all && dialect.duplicates !== 'error') chosen = commentedOut;
  else if (latest) chosen = commentedOut.filter((commented) => batchOf(commented) === latest);
  reviveEntries(model, place, key, chosen);
}

/** Takes the markers off commented-out entries, given in file order. */
export function reviveEntries(model: Model, place: Place, key: Key, commentedOut: readonly CommentedOutEntry[]): void {
  const { lookup, hidden } = model;
  for (const commented of commentedOut) {
    const { holder } = commented;
    if (typeof key !== 'string' && model.tree.isAttached(holder) && !model.tree.isItem(holder)) {
      if (lookup.own(place, key[0])) continue;
      revive(model, { lines: [holder], texts: [withoutMarker(model, holder)], holder: NONE });
    }
    revive(model, hidden.has(commented.lines[0] ?? NONE) ? commented : likeNeighbour(model, commented));
  }
}

/** In "#  key = 1" the space after the marker may be part of the indent. The key above decides. */
function likeNeighbour(model: Model, commented: CommentedOutEntry): CommentedOutEntry {
  const { tree } = model;
  const [first = NONE] = commented.lines;
  const neighbour = itemAtOrAbove(tree, first);
  const texts = commented.lines.map((line) => withoutMarker(model, line, ''));
  const isAlike =
    tree.kind(neighbour) === (commented.holder ? Kind.Continuation : Kind.Entry) &&
    texts[0]?.search(/\S/) === tree.depth(neighbour);
  return isAlike && tree.depth(first) === 0 ? { ...commented, texts } : commented;
}

function revive(model: Model, { lines, texts, holder }: CommentedOutEntry): void {
  const { tree, names, dialect, hidden } = model;
  const [first = NONE] = lines;
  const section = names.section(headerOf(tree, first));
  const neighbour = itemAtOrAbove(tree, first);
  const isKnown = hidden.has(first);
  if (holder && tree.raw(entryOf(tree, neighbour)) !== '')
    throw new Refusal('invalid-key', 'the parent key has a value, so it is no block', first);
  const revived = (dialect.continuation === 'indent' ? texts : [texts.join('')]).map((text, index) => {
    const line = scanLine(
      dialect.scanning.strictIndent && !holder && index === 0 ? text.trimStart() : text,
      dialect,
      index > 0 || holder ? 0 : CLOSED,
    );
    const expected = holder || index > 0 ? [Kind.Continuation, Kind.Comment, Kind.Blank] : [Kind.Entry];
    if (!line || !expected.includes(line.kind))
      throw new Refusal('invalid-line', 'without its marker this is no entry', first);
    const nested = dialect.scanning.blocks && (holder !== NONE || /=\s*$/.test(texts[0] ?? ''));
    return isKnown ? line : checkedLine(model, line, { section, nested });
  });
  replaceLines(model, lines, revived);
}
