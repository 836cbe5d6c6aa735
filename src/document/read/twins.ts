import { Kind, nameOf, withoutEol } from '../../syntax/line.js';
import { isClosed, scanLine } from '../../syntax/scanner.js';
import { NONE, type Node } from '../../syntax/tree.js';
import { entryOf, itemAfter, itemAtOrAbove } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import type { Key } from '../types.js';
import { disabledKey, disabledLine, followsBackslash, gapOf, REACH, withoutMarker } from './disabled.js';
import { NameIndex } from './name-index.js';

/** A commented-out entry. */
export interface Twin {
  readonly lines: Node[];
  /** What the lines would be without their markers. */
  readonly texts: string[];
  /** For a nested key, the entry or commented-out entry that it stands under. */
  readonly holder: Node;
}

/** The longest commented-out value that is recognised in a fresh parse, where backslashes or quotes continue it. */
const MAX_LINES = 1000;

/** The commented-out entries of a key under one header, last first. */
export function* twinsOf(model: Model, header: Node, key: Key): Generator<Twin> {
  const { tree, names } = model;
  const name = typeof key === 'string' ? key : key[1];
  const index = indexOf(model, header);
  // The index knows each line as an entry, whose key may end at a delimiter that a nested key can hold.
  const asEntry = typeof key === 'string' ? undefined : scanLine(`${name}=`, model.dialect);
  const folded = names.foldKey(asEntry ? nameOf(asEntry) : name);
  const last = index.last(folded);
  if (!last) return;
  const fits = (twin: Twin): boolean => {
    if (typeof key === 'string' || !twin.holder) return typeof key === 'string' && !twin.holder;
    const parent = tree.isItem(twin.holder) ? names.folded(twin.holder) : disabledKey(model, twin.holder);
    return parent === names.foldKey(key[0]) && twin.texts[0]?.split('=', 1)[0]?.trim() === name;
  };
  // The last one nearly always fits, and listing the others costs time if there are many.
  const likely = twinAt(model, last);
  if (likely && fits(likely)) yield likely;
  for (const comment of index.all(folded).reverse().slice(1)) {
    const twin = twinAt(model, comment);
    if (twin && fits(twin)) yield twin;
  }
}

function indexOf(model: Model, header: Node): NameIndex {
  const { tree, twins } = model;
  let index = twins.get(header);
  if (index) return index;
  const list = (): Node[] => {
    const lines: Node[] = [];
    for (let line = tree.next(header); line && tree.kind(line) !== Kind.Header; line = tree.next(line))
      lines.push(line);
    return lines;
  };
  index = new NameIndex(
    list,
    (node) => disabledKey(model, node),
    (node) => tree.isAttached(node),
  );
  twins.set(header, index);
  return index;
}

/** The commented-out entry that starts at `comment`, unless the lines around it show that it is something else. */
function twinAt(model: Model, comment: Node): Twin | undefined {
  const { tree, dialect } = model;
  const known = model.hidden.get(comment);
  if (known && known.first !== comment) return undefined;
  const above: Node[] = [];
  for (
    let line = tree.previous(comment), step = 0;
    !tree.isItem(line) && step < REACH;
    line = tree.previous(line), step++
  ) {
    if (tree.kind(line) === Kind.Comment) above.unshift(line);
  }
  // Keys under a commented-out header belong to that section, not to this one.
  if (!known && above.some((line) => /^\s*\[[^\]]+\]\s*$/.test(tree.raw(line) ?? ''))) return undefined;
  if (dialect.continuation !== 'indent') {
    return known ? knownTwin(model, comment) : followsBackslash(model, comment) ? undefined : openTwin(model, comment);
  }

  const item = itemAtOrAbove(tree, comment);
  let holder = entryOf(tree, item);
  const depthOf = (node: Node): number =>
    tree.isItem(node) ? tree.depth(node) : withoutMarker(model, node).search(/\S/);
  const isUnder = (line: Node): boolean => holder !== NONE && depthOf(line) > depthOf(holder);
  // Comments in the middle of a value are all part of that value.
  const isInside = tree.kind(itemAfter(tree, item)) === Kind.Continuation;
  if (known && tree.isAttached(known.holder) && (!tree.isItem(known.holder) || known.holder === holder))
    holder = known.holder;
  else if (!isInside) for (const line of above) if (disabledLine(model, line) && !isUnder(line)) holder = line;
  if (known ? known.holder : isUnder(comment)) {
    return holder ? { lines: [comment], texts: [known?.text ?? withoutMarker(model, comment)], holder } : undefined;
  }
  return isInside ? undefined : known ? knownTwin(model, comment) : indentedTwin(model, comment);
}

function knownTwin({ tree, hidden }: Model, first: Node): Twin {
  const lines: Node[] = [];
  for (let line = first; hidden.get(line)?.first === first; line = tree.next(line)) lines.push(line);
  return { lines, texts: lines.map((line) => hidden.get(line)?.text ?? ''), holder: NONE };
}

/** Takes in comment lines for as long as a backslash or a quote leaves the value open. */
function openTwin(model: Model, first: Node): Twin | undefined {
  const { tree, dialect } = model;
  const gap = gapOf(tree.line(first));
  const twin: Twin = { lines: [], texts: [], holder: NONE };
  for (let line = first; tree.kind(line) === Kind.Comment && twin.lines.length < MAX_LINES; line = tree.next(line)) {
    twin.lines.push(line);
    twin.texts.push(withoutMarker(model, line, gap));
    if (isClosed(`${withoutEol(twin.texts.join(''))}\n`, dialect)) return twin;
  }
  return undefined;
}

/** Takes in the comment lines that would be indented deeper than the first. */
function indentedTwin(model: Model, first: Node): Twin {
  const { tree, dialect } = model;
  const gap = gapOf(tree.line(first));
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
