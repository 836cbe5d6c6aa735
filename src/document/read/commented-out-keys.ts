// Finds commented-out keys with all their lines.
import { Kind, nameOf, withoutEol } from '../../syntax/line.js';
import { entryOf, itemAfter, itemAtOrAbove } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { isClosed, scanLine } from '../../syntax/scanner.js';
import type { Model } from '../state/model.js';
import { NameIndex } from '../state/name-index.js';
import type { Key } from '../types.js';
import {
  commentedOutHeader,
  commentedOutHeaderAtOrAbove,
  commentedOutKey,
  entryBehindMarker,
  followsBackslash,
  isExampleInProse,
  MAX_LINES,
  REACH,
  spaceAfterMarker,
  withoutMarker,
} from './comment-text.js';

/** A commented-out entry. */
export interface CommentedOutEntry {
  readonly lines: Row[];
  /** What the lines would be without their markers. */
  readonly texts: string[];
  /** For a nested key, the entry or commented-out entry that it stands under. */
  readonly holder: Row;
}

/** The commented-out entries of a key under one header, last first. */
export function* commentedOutEntries(model: Model, header: Row, key: Key): Generator<CommentedOutEntry> {
  const { tree, names } = model;
  const name = typeof key === 'string' ? key : key[1];
  const index = indexOf(model, header);
  // The index knows each line as an entry, whose key may end at a delimiter that a nested key can hold.
  const asEntry = typeof key === 'string' ? undefined : scanLine(`${name}=`, model.dialect);
  const folded = names.foldKey(asEntry ? nameOf(asEntry) : name);
  const last = index.last(folded);
  if (!last) return;
  const fits = (commented: CommentedOutEntry): boolean => {
    if (typeof key === 'string' || !commented.holder) return typeof key === 'string' && !commented.holder;
    const parent = tree.isItem(commented.holder)
      ? names.folded(commented.holder)
      : commentedOutKey(model, commented.holder);
    return parent === names.foldKey(key[0]) && commented.texts[0]?.split('=', 1)[0]?.trim() === name;
  };
  // The last one nearly always fits, and listing the others costs time if there are many.
  const likely = commentedOutEntryAt(model, last);
  if (likely && fits(likely)) yield likely;
  for (const comment of index.all(folded).reverse().slice(1)) {
    const commented = commentedOutEntryAt(model, comment);
    if (commented && fits(commented)) yield commented;
  }
}

function indexOf(model: Model, header: Row): NameIndex {
  const { tree, commentedOut } = model;
  let index = commentedOut.get(header);
  if (index) return index;
  const list = (): Row[] => {
    const lines: Row[] = [];
    for (let line = tree.next(header); line && tree.kind(line) !== Kind.Header; line = tree.next(line))
      lines.push(line);
    return lines;
  };
  index = new NameIndex(
    list,
    (row) => commentedOutKey(model, row),
    (row) => tree.isAttached(row),
  );
  commentedOut.set(header, index);
  return index;
}

/** The commented-out entry that starts at `comment`, unless the lines around it show that it is something else. */
export function commentedOutEntryAt(model: Model, comment: Row): CommentedOutEntry | undefined {
  const { tree, dialect } = model;
  const known = model.hidden.get(comment);
  if (known ? known.first !== comment : isExampleInProse(model, comment)) return undefined;
  const above: Row[] = [];
  for (
    let line = tree.previous(comment), step = 0;
    !tree.isItem(line) && step < REACH;
    line = tree.previous(line), step++
  ) {
    if (tree.kind(line) === Kind.Comment) above.unshift(line);
  }
  // Keys under a commented-out header belong to that section, not to this one.
  if (known ? commentedOutHeader(model, known.batch) : commentedOutHeaderAtOrAbove(model, comment)) return undefined;
  if (dialect.continuation !== 'indent') {
    if (known) return rememberedEntry(model, comment);
    return followsBackslash(model, comment) ? undefined : entryWithOpenValue(model, comment);
  }

  const item = itemAtOrAbove(tree, comment);
  let holder = entryOf(tree, item);
  const depthOf = (row: Row): number => (tree.isItem(row) ? tree.depth(row) : withoutMarker(model, row).search(/\S/));
  const isUnder = (line: Row): boolean => holder !== NONE && depthOf(line) > depthOf(holder);
  // Comments in the middle of a value are all part of that value.
  const isInside = tree.kind(itemAfter(tree, item)) === Kind.Continuation;
  if (known && tree.isAttached(known.holder) && (!tree.isItem(known.holder) || known.holder === holder))
    holder = known.holder;
  else if (!isInside) for (const line of above) if (entryBehindMarker(model, line) && !isUnder(line)) holder = line;
  if (known ? known.holder : isUnder(comment)) {
    return holder ? { lines: [comment], texts: [known?.text ?? withoutMarker(model, comment)], holder } : undefined;
  }
  if (isInside) return undefined;
  return known ? rememberedEntry(model, comment) : entryWithIndentedValue(model, comment);
}

function rememberedEntry({ tree, hidden }: Model, first: Row): CommentedOutEntry {
  const lines: Row[] = [];
  for (let line = first; hidden.get(line)?.first === first; line = tree.next(line)) lines.push(line);
  return { lines, texts: lines.map((line) => hidden.get(line)?.text ?? ''), holder: NONE };
}

/** Takes in comment lines for as long as a backslash or a quote leaves the value open. */
export function entryWithOpenValue(
  model: Model,
  first: Row,
  gap = spaceAfterMarker(model.tree.line(first)),
): CommentedOutEntry | undefined {
  const { tree, dialect } = model;
  const commented: CommentedOutEntry = { lines: [], texts: [], holder: NONE };
  for (
    let line = first;
    tree.kind(line) === Kind.Comment && commented.lines.length < MAX_LINES;
    line = tree.next(line)
  ) {
    commented.lines.push(line);
    commented.texts.push(withoutMarker(model, line, gap));
    const text = commented.texts.join('');
    if (isClosed(text.endsWith('\n') ? text : `${withoutEol(text)}\r\n`, dialect)) return commented;
  }
  return undefined;
}

/** Takes in the comment lines that would be indented deeper than the first. */
function entryWithIndentedValue(model: Model, first: Row): CommentedOutEntry {
  const { tree, dialect } = model;
  const gap = spaceAfterMarker(tree.line(first));
  const lines = [first];
  const depth = withoutMarker(model, first).search(/\S/);
  let length = 1;
  // A marker that stands further right than the first was there before the entry was commented out.
  for (
    let line = tree.next(first);
    tree.kind(line) === Kind.Comment && tree.depth(line) <= tree.depth(first);
    line = tree.next(line)
  ) {
    const text = withoutMarker(model, line, gap);
    const content = text.trimStart();
    const isInner = content === '' || dialect.comments.some((marker) => content.startsWith(marker));
    // Under "#key = 1", the line "# some words" is prose and not a continuation one space deep.
    const isDeeper = text.search(/\S/) > depth && (gap !== '' || !/^ \S/.test(text.slice(depth)));
    if (!isInner && !isDeeper) break;
    lines.push(line);
    if (!isInner) length = lines.length;
  }
  lines.length = length;
  return { lines, texts: lines.map((line) => withoutMarker(model, line, gap)), holder: NONE };
}
