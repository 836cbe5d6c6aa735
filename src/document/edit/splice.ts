import { Kind, type Line } from '../../syntax/line.js';
import { FILE, NONE, type Node } from '../../syntax/tree.js';
import { entryOf, headerOf, itemAfter, itemAtOrAbove, lastItemOf } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import { disabledKey } from '../read/disabled.js';
import { checkGapUnder } from './caution.js';
import { seal } from './transaction.js';

/** Puts new lines and detached nodes under the line `above`. The hierarchy follows from their kinds. */
export function insertLines(model: Model, above: Node, lines: readonly (Line | Node)[]): Node[] {
  const { tree, names, lookup, seams } = model;
  let item = itemAtOrAbove(tree, above);
  let header = headerOf(tree, item);
  seams?.lines.push(above);
  if (lines.some((line) => (typeof line === 'number' ? tree.kind(line) : line.kind) >= Kind.Header))
    checkGapUnder(model, above);
  const nodes = lines.map((line) => {
    const node = typeof line === 'number' ? line : tree.create(line);
    const kind = tree.kind(node);
    const entry = entryOf(tree, item);
    const parent =
      kind < Kind.Header ? NONE : kind === Kind.Header ? FILE : kind === Kind.Continuation ? entry : header;
    const elder = kind === Kind.Header ? header : kind !== Kind.Continuation ? entry : item === entry ? NONE : item;

    const name = parent ? names.folded(node, parent) : undefined;
    if (name !== undefined) lookup.expect(node, name, parent, elder);
    const twins = kind === Kind.Comment ? model.twins.get(header) : undefined;
    const twin = twins && disabledKey(model, node);
    if (kind === Kind.Header || (twin && !twins.add(twin, node, above, false))) model.twins.delete(header);
    if (model.examples.get(kind) === NONE && (kind !== Kind.Entry || tree.raw(node) !== null))
      model.examples.delete(kind);

    tree.attach(node, above, parent, elder);
    above = node;
    seams?.lines.push(node);
    if (parent) seams?.items.push((item = node));
    if (parent) model.possibleContinuations?.notice(node);
    if (kind === Kind.Header) header = node;
    return node;
  });
  if (nodes.includes(item)) seams?.items.push(itemAfter(tree, item));
  return nodes;
}

/** Takes out lines, given in file order. An item must come with all its children. */
export function removeLines(model: Model, lines: readonly Node[]): void {
  const { tree, seams } = model;
  const leaving = new Set(lines);
  for (const node of lines.toReversed()) {
    const above = tree.previous(node);
    if (tree.isItem(node)) {
      noteLostKey(model, node);
      seams?.items.push(itemAfter(tree, lastItemOf(tree, node)));
      model.possibleContinuations?.notice(node);
    } else if (!model.dialect.emptyLinesInValues && tree.isItem(tree.next(node))) {
      seams?.items.push(tree.next(node));
    }
    if (tree.kind(node) === Kind.Header)
      for (const header of [node, tree.previousSibling(node)]) model.twins.delete(header);
    // The line end of `[a] key = 1` goes with the key, so the header needs one of its own.
    if (tree.sharesLine(node) && !leaving.has(above)) seal(model, above);
    tree.detach(node);
    seams?.lines.push(above);
  }
}

/**
 * Takes out adjacent lines and puts others in their place. Nodes may be among both, and then move.
 * What shared a header's line goes on sharing it.
 */
export function replaceLines(
  model: Model,
  old: readonly Node[],
  lines: readonly (Line | Node)[],
  above?: Node,
): Node[] {
  const { tree } = model;
  if (above === undefined && lines.length === old.length && old.every((node, index) => node === lines[index]))
    return [...old];
  const [first = NONE] = old;
  const host =
    tree.sharesLine(first) && above === undefined && typeof lines[0] === 'object' ? tree.previous(first) : NONE;
  const hostLine = tree.line(host || first);
  const hosts = new Map(old.filter((node) => tree.sharesLine(node)).map((node) => [node, tree.previous(node)]));
  // Comments have no handles, and as new nodes they cannot linger in the index of the section they left.
  const fresh = lines.map((line) =>
    typeof line === 'number' && tree.kind(line) === Kind.Comment ? tree.line(line) : line,
  );
  above ??= tree.previous(first);
  removeLines(model, old);
  const nodes = insertLines(model, above, fresh);
  nodes.forEach((node, index) => {
    const line = lines[index];
    if (typeof line === 'number' && index > 0 && hosts.get(line) === lines[index - 1]) tree.shareLine(node);
  });
  if (host) {
    tree.rewrite(host, hostLine);
    tree.shareLine(tree.next(host));
  }
  return nodes;
}

/** To be called before an entry is removed or renamed. */
export function noteLostKey({ tree, names, dialect, seams }: Model, entry: Node): void {
  if (dialect.interpolation !== 'none' && tree.kind(entry) === Kind.Entry)
    seams?.lostKeys.push([names.section(tree.parent(entry)), names.of(entry)]);
}

/** Gives an item another text of the same kind. */
export function rewriteItem({ tree, possibleContinuations }: Model, item: Node, line: Line): void {
  possibleContinuations?.notice(item);
  tree.rewrite(item, line);
  possibleContinuations?.notice(item);
}
