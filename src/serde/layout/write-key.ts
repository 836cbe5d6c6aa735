import { changeValue } from '../../document/edit/change-value.js';
import { reviveTwins } from '../../document/edit/comment-out.js';
import { inlineCommentOf, writeComment } from '../../document/edit/comments.js';
import { removeEntry } from '../../document/edit/entries.js';
import { addKey, setAll } from '../../document/edit/keys.js';
import type { Wanted } from '../../document/edit/spelling.js';
import { load } from '../../document/parse.js';
import { twinsOf, type Twin } from '../../document/read/twins.js';
import { Refusal } from '../../document/report/refusal.js';
import type { Key } from '../../document/types.js';
import { coreOf, layersOf, mayBeAbsent, type Definition } from '../../schema/definition.js';
import { isSame } from '../../schema/to-plain.js';
import { diffLists } from '../../syntax/diff.js';
import { ROOT, type Node } from '../../syntax/tree.js';
import { headerOf } from '../../syntax/walk.js';
import { joinList, splitList, type List } from '../lists.js';
import { Reading, type Writing } from '../passes.js';
import { bare, writeItems, writeText, type Text } from '../text.js';
import { REMOVED } from './binding.js';
import { isRepeated, listLines, readKey, textOf, winnerOf, type KeyPlace } from './read-key.js';

/** Makes a key hold a value, and touches it only if it holds another or its default calls for it. */
export function writeKey(definition: Definition, place: KeyPlace, value: unknown, run: Writing, needed: boolean): void {
  const { model, defaults } = run;
  const { scope, nodes } = place;
  const own = nodes.filter((node) => [...scope.headers, ...scope.keys.parents].includes(headerOf(model.tree, node)));
  const remove = (): void => own.forEach((node) => model.tree.isAttached(node) && removeEntry(model, node, false));
  run.node = own.at(-1) ?? 0;
  if (value === REMOVED || bare(definition, value)[1] === undefined) return remove();

  const holds = (lines: readonly Node[]): boolean => {
    const read = run.peek((reading) => readKey(definition, { ...place, nodes: lines }, reading));
    return read !== undefined && isSame(definition, read.value, value);
  };
  const isCurrent = holds(nodes);
  const hasDefault = layersOf(definition).some(({ fallback }) => fallback);
  const isHidden =
    hasDefault && !needed && (defaults === 'omit' || defaults === 'comment') && holds([]) && !isInherited(place, run);
  if (isHidden && defaults === 'omit') return remove();
  const twins = defaults === 'comment' || run.docs ? twinsAt(place, run) : [];
  // A commented-out line with another value is a person's alternative, and stays.
  const ownTwin =
    hasDefault && defaults === 'comment' ? twins.find((twin) => isDefault(definition, twin, place, run)) : undefined;
  if (isHidden && own.length === 0 && ownTwin) return;
  if (isCurrent && !isHidden && (nodes.length > 0 || !(needed || (hasDefault && defaults === 'write')))) return;

  let lines: readonly Node[] = own;
  if (own.length === 0 && ownTwin) {
    reviveTwins(model, placeOf(place), keyOf(place), isRepeated(coreOf(definition)) ? twins.toReversed() : [ownTwin]);
    lines = model.lookup.ownAll(placeOf(place), keyOf(place));
  }
  if (!isCurrent || lines !== own || own.length === 0)
    lines = putValue(definition, { ...place, nodes: lines }, value, run);
  const [first] = lines;
  if (first && run.docs && definition.description && own.length + twins.length === 0)
    writeComment(model, first, definition.description, []);
  // A line that does not read as the default stays active, so that the write is refused.
  if (isHidden && first && holds(lines)) {
    if (ownTwin && lines.length === 1 && !inlineCommentOf(model, first)) removeEntry(model, first, false);
    else run.toHide.push([...lines]);
  }
}

/** Gives the key's lines afterwards. */
function putValue(definition: Definition, place: KeyPlace, value: unknown, run: Writing): readonly Node[] {
  const { model } = run;
  const { nodes, scope } = place;
  const [shape, items] = bare(definition, value);
  const textsOf = (lines: readonly Node[]): Text[] =>
    lines.map((node) => run.peek((reading) => textOf(shape, node, scope, reading))?.value ?? null);
  const isList = shape.kind === 'array' || shape.kind === 'tuple';
  if (isList && isRepeated(shape))
    return putLines(place, writeItems(shape, items as unknown[], textsOf(nodes), run), run);

  const lines = nodes.length > 0 ? listLines(shape, nodes, run) : [];
  if (isList && lines.length > 1) {
    spreadOverLines(shape, lines, textsOf(lines), items as unknown[], run);
    return nodes.filter((node) => model.tree.isAttached(node));
  }
  const wanted = writeText(definition, value, textsOf(lines)[0], run);
  const node = lines[0] ?? 0;
  // Where no owner picks among repeats, or an alias stands beside the name, the others could not be read.
  const isRival = (other: Node): boolean =>
    other !== node &&
    (model.dialect.syntax.noWinner === true || model.names.folded(other) !== model.names.folded(winnerOf(nodes, run)));
  for (const other of nodes.filter(isRival)) removeEntry(model, other, false);
  try {
    if (!node) return [addKey(model, scope.open(), keyOf(place), wanted)];
    changeValue(model, node, { ...wanted, secret: run.secret || definition.secret });
    return nodes.filter((line) => model.tree.isAttached(line));
  } catch (error) {
    // Some owners take no empty value, and no line at all reads as an empty list too.
    if (!(error instanceof Refusal) || shape.kind !== 'array' || wanted.text !== '' || mayBeAbsent(definition))
      throw error;
    return putLines(place, [], run);
  }
}

function putLines(place: KeyPlace, values: readonly Wanted[], run: Writing): readonly Node[] {
  const { model } = run;
  const { names, lookup } = model;
  const [first] = place.nodes;
  if (!first && values.length === 0) return [];
  // php.ini repeats keys without the suffix, as its commented-out lines show.
  const { listSuffix = '' } = model.dialect.syntax;
  const unsuffixed = {
    ...place,
    name: listSuffix && place.name.endsWith(listSuffix) ? place.name.slice(0, -listSuffix.length) : place.name,
  };
  const key = keyOf(
    first
      ? { ...place, name: names.of(first) }
      : listSuffix && twinsAt(unsuffixed, run).length > 0
        ? unsuffixed
        : place,
  );
  for (const node of place.nodes)
    if (names.folded(node) !== names.folded(first ?? node)) removeEntry(model, node, false);
  place.scope.open();
  setAll(model, placeOf(place), key, values);
  return lookup.ownAll(placeOf(place), key);
}

/** Changes a list that several lines add up to. Each item that stays, stays on its line. */
function spreadOverLines(
  list: List,
  lines: readonly Node[],
  texts: readonly Text[],
  values: readonly unknown[],
  run: Writing,
): void {
  const { model } = run;
  const old = texts.flatMap((text, line) => splitList(list, text ?? '', model.dialect).map((item) => ({ item, line })));
  const oldItems = old.map(({ item }) => item);
  const items = writeItems(list, values, oldItems, run);
  const byLine = lines.map((): Wanted[] => []);
  let from = 0;
  let to = 0;
  const keepUntil = (end: number): void => {
    for (; from < end; from++) byLine[old[from]?.line ?? 0]?.push(...items.slice(to, ++to));
  };
  for (const { oldStart, removed, added } of diffLists<Text>(
    oldItems,
    items.map(({ text }) => text),
  )) {
    keepUntil(oldStart);
    const home = old[removed > 0 ? from : from - 1]?.line ?? 0;
    for (const item of items.slice(to, (to += added))) byLine[home]?.push(item);
    from += removed;
  }
  keepUntil(old.length);
  lines.forEach((node, line) => {
    const kept = byLine[line] ?? [];
    const isSameLine =
      JSON.stringify(kept.map(({ text }) => text)) ===
      JSON.stringify(splitList(list, texts[line] ?? '', model.dialect));
    if (kept.length === 0) removeEntry(model, node, false);
    else if (!isSameLine) changeValue(model, node, joinList(list, kept, texts[line] ?? '', model.dialect));
  });
}

/** The commented-out entries of a key, last first. */
function twinsAt(place: KeyPlace, { model }: Writing): Twin[] {
  return place.scope.headers.toReversed().flatMap((header) => [...twinsOf(model, header, keyOf(place))]);
}

/** Whether a commented-out entry shows the default. Of repeated keys, each line is only a part of it, so any counts. */
function isDefault(definition: Definition, twin: Twin, place: KeyPlace, run: Writing): boolean {
  if (isRepeated(coreOf(definition))) return true;
  const alone = load(twin.texts.join('').trimStart(), { dialect: run.model.dialect });
  const reading = new Reading(alone);
  const read = reading.attempt(() => readKey(definition, { ...place, nodes: [alone.tree.next(ROOT)] }, reading));
  const fallback = run.peek((other) => readKey(definition, { ...place, nodes: [] }, other));
  return read !== undefined && fallback !== undefined && isSame(definition, read.value, fallback.value);
}

function isInherited(place: KeyPlace, { model }: Writing): boolean {
  const { defaultSection } = model.dialect;
  const { section } = place.scope;
  return (
    defaultSection !== null &&
    section !== defaultSection &&
    model.lookup.own(defaultSection, place.scope.block ?? place.name) > 0
  );
}

function keyOf({ scope, name }: KeyPlace): Key {
  return scope.block === undefined ? name : [scope.block, name];
}

function placeOf({ scope }: KeyPlace): Node | string {
  return scope.keys.parents.length > 1 ? scope.section : scope.open();
}
