import { commonEdges } from '../../syntax/diff.js';
import { indentOf, Kind, splitLines, withoutEol, type Line } from '../../syntax/line.js';
import { CLOSED, scanLine } from '../../syntax/scanner.js';
import { NONE, ROOT, type Node } from '../../syntax/tree.js';
import { entryOf, headerOf, itemAtOrAbove, lastItemOf, linesBetween } from '../../syntax/walk.js';
import type { HiddenLine, Model } from '../model.js';
import { withoutMarker } from '../read/disabled.js';
import type { Place } from '../read/lookup.js';
import { twinsOf, type Twin } from '../read/twins.js';
import { Refusal } from '../report/refusal.js';
import type { Key } from '../types.js';
import { checkExtent, checkSectionExtent, releaseSwallowedLines } from './caution.js';
import { isSpentBlock } from './entries.js';
import { replaceLines } from './splice.js';
import { commentStyle } from './style.js';
import { commentLine, vetted } from './vet.js';

/** Turns entries or nested keys into comments, in a way that `uncomment` undoes exactly. */
export function commentOutEntries(model: Model, entries: readonly Node[]): void {
  const { tree, dialect, hidden } = model;
  const made: (Omit<HiddenLine, 'batch'> & { node: Node })[] = [];
  const spent = new Map<Node, Node | undefined>();
  for (const entry of entries) {
    releaseSwallowedLines(model, entry);
    checkExtent(model, entry);
    const parent = tree.parent(entry);
    const isNested = tree.kind(entry) === Kind.Continuation;
    const lines = linesBetween(tree, entry, lastItemOf(tree, entry));
    const texts = lines.flatMap((line) => splitLines(tree.text(line), dialect.syntax.loneCrEndsLine));
    // A continuation one space deep, and a nested key's indent, can only be told from prose after a gap.
    const needsGap = isNested || lines.some((line) => tree.isItem(line) && tree.depth(line) === tree.depth(entry) + 1);
    const comments = disabledLines(model, entry, texts, isNested ? '' : indentOf(tree.line(entry)), needsGap);
    const nodes = replaceLines(model, lines, comments);
    const [first = NONE] = nodes;
    nodes.forEach((node, index) =>
      made.push({ node, text: texts[index] ?? '', first, holder: isNested ? parent : NONE }),
    );
    // What the comment is known to be may differ from what it seems to be.
    if (/^[^=]*:/.test(texts[0] ?? '')) model.twins.delete(headerOf(tree, parent));
    if (!isSpentBlock(model, parent)) continue;
    const line = disabledLines(model, parent, [tree.text(parent)], indentOf(tree.line(parent)), true);
    spent.set(parent, replaceLines(model, [parent], line)[0]);
  }
  const batch = made[0]?.node ?? NONE;
  for (const { node, text, first, holder } of made)
    hidden.set(node, { text, first, holder: spent.get(holder) ?? holder, batch });
}

/** Turns a section into comments. Includes stay, since what they include is not the section's. */
export function commentOutSection(model: Model, header: Node): void {
  const { tree, dialect } = model;
  checkSectionExtent(model, header);
  const lines = linesBetween(tree, header, lastItemOf(tree, header)).slice(header === ROOT ? 1 : 0);
  const style = commentStyle(model, header, true);
  const replacement = lines.flatMap((line): (Line | Node)[] => {
    if (!tree.isItem(line) || tree.kind(line) === Kind.Directive) return [line];
    return disabledLines(model, line, splitLines(tree.text(line), dialect.syntax.loneCrEndsLine), '', false, style);
  });
  replaceLines(model, lines, replacement);
}

/** Comment lines for `texts`, each with the marker after as much of `indent` as it has. */
function disabledLines(
  model: Model,
  near: Node,
  texts: readonly string[],
  indent: string,
  needsGap: boolean,
  [marker, gap] = commentStyle(model, near, true),
): Line[] {
  return texts.map((text) => {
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
  if (lookup.own(place, key) || (typeof key !== 'string' && !dialect.syntax.blocks)) return;
  const twins = lookup.counting(place).flatMap((header) => [...twinsOf(model, header, key)].reverse());
  const batchOf = ({ lines: [first = NONE] }: Twin): Node => hidden.get(first)?.batch ?? NONE;
  const latest = twins.reduce((batch, twin) => Math.max(batch, batchOf(twin)), NONE);
  // Beside "port = 80", the line "port = 0 turns it off" is its explanation.
  const settings = twins.filter(
    ({ texts: [text = ''] }) => !/=[^#;]*? \p{Ll}+ \p{Ll}+ \p{Ll}/u.test(text.slice(0, 200)),
  );
  const revivesAll = all && dialect.duplicates !== 'error';
  const chosen = revivesAll
    ? twins
    : latest
      ? twins.filter((twin) => batchOf(twin) === latest)
      : (settings.length > 0 ? settings : twins).slice(-1);
  reviveTwins(model, place, key, chosen);
}

/** Takes the markers off commented-out entries, given in file order. */
export function reviveTwins(model: Model, place: Place, key: Key, twins: readonly Twin[]): void {
  const { lookup, hidden } = model;
  for (const twin of twins) {
    const { holder } = twin;
    if (typeof key !== 'string' && model.tree.isAttached(holder) && !model.tree.isItem(holder)) {
      if (lookup.own(place, key[0])) continue;
      revive(model, { lines: [holder], texts: [withoutMarker(model, holder)], holder: NONE });
    }
    revive(model, hidden.has(twin.lines[0] ?? NONE) ? twin : likeNeighbour(model, twin));
  }
}

/** In "#  key = 1" the space after the marker may be part of the indent. The key above decides. */
function likeNeighbour(model: Model, twin: Twin): Twin {
  const { tree } = model;
  const [first = NONE] = twin.lines;
  const neighbour = itemAtOrAbove(tree, first);
  const texts = twin.lines.map((line) => withoutMarker(model, line, ''));
  const isAlike =
    tree.kind(neighbour) === (twin.holder ? Kind.Continuation : Kind.Entry) &&
    texts[0]?.search(/\S/) === tree.depth(neighbour);
  return isAlike && tree.depth(first) === 0 ? { ...twin, texts } : twin;
}

function revive(model: Model, { lines, texts, holder }: Twin): void {
  const { tree, names, dialect, hidden } = model;
  const [first = NONE] = lines;
  const section = names.section(headerOf(tree, first));
  const neighbour = itemAtOrAbove(tree, first);
  const isKnown = hidden.has(first);
  if (holder && tree.raw(entryOf(tree, neighbour)) !== '')
    throw new Refusal('invalid-key', 'the parent key has a value, so it is no block', first);
  const revived = (dialect.continuation === 'indent' ? texts : [texts.join('')]).map((text, index) => {
    const line = scanLine(
      dialect.syntax.strictIndent && !holder && index === 0 ? text.trimStart() : text,
      dialect,
      index > 0 || holder ? 0 : CLOSED,
    );
    const expected = holder || index > 0 ? [Kind.Continuation, Kind.Comment, Kind.Blank] : [Kind.Entry];
    if (!line || !expected.includes(line.kind))
      throw new Refusal('invalid-line', 'without its marker this is no entry', first);
    const nested = dialect.syntax.blocks && (holder !== NONE || /=\s*$/.test(texts[0] ?? ''));
    return isKnown ? line : vetted(model, line, { section, nested });
  });
  replaceLines(model, lines, revived);
}
