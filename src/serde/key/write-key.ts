import { changeValue } from '../../document/edit/change-value.js';
import { inlineCommentOf, writeComment } from '../../document/edit/comment-edits.js';
import { reviveEntries } from '../../document/edit/comment-out.js';
import { removeEntry } from '../../document/edit/entry-edits.js';
import { addKey, setAll } from '../../document/edit/key-edits.js';
import { load } from '../../document/parse.js';
import { commentedOutEntries, type CommentedOutEntry } from '../../document/read/commented-out-keys.js';
import { Refusal } from '../../document/report/refusal.js';
import type { Key } from '../../document/types.js';
import type { NewValue } from '../../document/write/spelling.js';
import { coreOf, type Definition, layersOf, mayBeAbsent } from '../../schema/definition.js';
import { isSame } from '../../schema/to-plain.js';
import { diffLists } from '../../syntax/list-diff.js';
import { headerOf } from '../../syntax/navigate.js';
import { ROOT, type Row } from '../../syntax/tree.js';
import { ReadContext, type WriteContext } from '../contexts.js';
import { REMOVED } from '../layout/binding.js';
import { joinList, type List, splitList } from '../text/list-text.js';
import { type Text, withoutCodecs, writeItems, writeText } from '../text/value-text.js';
import { isRepeated, type KeyPlace, listLines, readKey, textOf, winnerOf } from './read-key.js';

/** Makes a key hold a value, and touches it only if it holds another or its default calls for it. */
export function writeKey(
  definition: Definition,
  place: KeyPlace,
  value: unknown,
  context: WriteContext,
  needed: boolean,
): void {
  const { model, defaults } = context;
  const { scope, rows } = place;
  const own = rows.filter((row) => [...scope.headers, ...scope.keys.parents].includes(headerOf(model.tree, row)));
  const remove = (): void => own.forEach((row) => model.tree.isAttached(row) && removeEntry(model, row, false));
  context.row = own.at(-1) ?? 0;
  if (value === REMOVED || withoutCodecs(definition, value)[1] === undefined) return remove();

  const holds = (lines: readonly Row[]): boolean => {
    const read = context.tryRead((reading) => readKey(definition, { ...place, rows: lines }, reading));
    return read !== undefined && isSame(definition, read.value, value);
  };
  const isCurrent = holds(rows);
  const hasDefault = layersOf(definition).some(({ fallback }) => fallback);
  const isHidden =
    hasDefault &&
    !needed &&
    (defaults === 'omit' || defaults === 'comment') &&
    holds([]) &&
    !isInherited(place, context);
  if (isHidden && defaults === 'omit') return remove();
  const commentedOut = defaults === 'comment' || context.docs ? commentedOutAt(place, context) : [];
  // A commented-out line with another value is a person's alternative, and stays.
  const shownDefault =
    hasDefault && defaults === 'comment'
      ? commentedOut.find((commented) => isDefault(definition, commented, place, context))
      : undefined;
  if (isHidden && own.length === 0 && shownDefault) return;
  if (isCurrent && !isHidden && (rows.length > 0 || !(needed || (hasDefault && defaults === 'write')))) return;

  let lines: readonly Row[] = own;
  if (own.length === 0 && shownDefault) {
    reviveEntries(
      model,
      placeOf(place),
      keyOf(place),
      isRepeated(coreOf(definition)) ? commentedOut.toReversed() : [shownDefault],
    );
    lines = model.lookup.ownAll(placeOf(place), keyOf(place));
  }
  if (!isCurrent || lines !== own || own.length === 0)
    lines = putValue(definition, { ...place, rows: lines }, value, context);
  const [first] = lines;
  if (first && context.docs && definition.description && own.length + commentedOut.length === 0)
    writeComment(model, first, definition.description, []);
  // A line that does not read as the default stays active, so that the write is refused.
  if (isHidden && first && holds(lines)) {
    if (shownDefault && lines.length === 1 && !inlineCommentOf(model, first)) removeEntry(model, first, false);
    else context.toHide.push([...lines]);
  }
}

/** Gives the key's lines afterwards. */
function putValue(definition: Definition, place: KeyPlace, value: unknown, context: WriteContext): readonly Row[] {
  const { model } = context;
  const { rows, scope } = place;
  const [shape, items] = withoutCodecs(definition, value);
  const textsOf = (lines: readonly Row[]): Text[] =>
    lines.map((row) => context.tryRead((reading) => textOf(shape, row, scope, reading))?.value ?? null);
  const isList = shape.kind === 'array' || shape.kind === 'tuple';
  if (isList && isRepeated(shape))
    return putLines(place, writeItems(shape, items as unknown[], textsOf(rows), context), context);

  const lines = rows.length > 0 ? listLines(shape, rows, context) : [];
  if (isList && lines.length > 1) {
    spreadOverLines(shape, lines, textsOf(lines), items as unknown[], context);
    return rows.filter((row) => model.tree.isAttached(row));
  }
  const wanted = writeText(definition, value, textsOf(lines)[0], context);
  const row = lines[0] ?? 0;
  // Where no reader picks among repeats, or an alias stands beside the name, the others could not be read.
  const isRival = (other: Row): boolean =>
    other !== row &&
    (model.dialect.naming.noWinner === true ||
      model.names.folded(other) !== model.names.folded(winnerOf(rows, context)));
  for (const other of rows.filter(isRival)) removeEntry(model, other, false);
  try {
    if (!row) return [addKey(model, scope.open(), keyOf(place), wanted)];
    changeValue(model, row, { ...wanted, secret: context.secret || definition.secret });
    return rows.filter((line) => model.tree.isAttached(line));
  } catch (error) {
    // Some readers take no empty value, and no line at all reads as an empty list too.
    if (!(error instanceof Refusal) || shape.kind !== 'array' || wanted.text !== '' || mayBeAbsent(definition))
      throw error;
    return putLines(place, [], context);
  }
}

function putLines(place: KeyPlace, values: readonly NewValue[], context: WriteContext): readonly Row[] {
  const { model } = context;
  const { names, lookup } = model;
  const [first] = place.rows;
  if (!first && values.length === 0) return [];
  // php.ini repeats keys without the suffix, as its commented-out lines show.
  const { listSuffix = '' } = model.dialect.naming;
  const unsuffixed = {
    ...place,
    name: listSuffix && place.name.endsWith(listSuffix) ? place.name.slice(0, -listSuffix.length) : place.name,
  };
  const key = keyOf(
    first
      ? { ...place, name: names.of(first) }
      : listSuffix && commentedOutAt(unsuffixed, context).length > 0
        ? unsuffixed
        : place,
  );
  for (const row of place.rows) if (names.folded(row) !== names.folded(first ?? row)) removeEntry(model, row, false);
  place.scope.open();
  setAll(model, placeOf(place), key, values);
  return lookup.ownAll(placeOf(place), key);
}

/** Changes a list that several lines add up to. Each item that stays, stays on its line. */
function spreadOverLines(
  list: List,
  lines: readonly Row[],
  texts: readonly Text[],
  values: readonly unknown[],
  context: WriteContext,
): void {
  const { model } = context;
  const old = texts.flatMap((text, line) => splitList(list, text ?? '', model.dialect).map((item) => ({ item, line })));
  const oldItems = old.map(({ item }) => item);
  const items = writeItems(list, values, oldItems, context);
  const byLine = lines.map((): NewValue[] => []);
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
  lines.forEach((row, line) => {
    const kept = byLine[line] ?? [];
    const isSameLine =
      JSON.stringify(kept.map(({ text }) => text)) ===
      JSON.stringify(splitList(list, texts[line] ?? '', model.dialect));
    if (kept.length === 0) removeEntry(model, row, false);
    else if (!isSameLine) changeValue(model, row, joinList(list, kept, texts[line] ?? '', model.dialect));
  });
}

/** The commented-out entries of a key, last first. */
function commentedOutAt(place: KeyPlace, { model }: WriteContext): CommentedOutEntry[] {
  return place.scope.headers.toReversed().flatMap((header) => [...commentedOutEntries(model, header, keyOf(place))]);
}

/** Whether a commented-out entry shows the default. Of repeated keys, each line is only a part of it, so any counts. */
function isDefault(
  definition: Definition,
  commented: CommentedOutEntry,
  place: KeyPlace,
  context: WriteContext,
): boolean {
  if (isRepeated(coreOf(definition))) return true;
  const alone = load(commented.texts.join('').trimStart(), { dialect: context.model.dialect });
  const reading = new ReadContext(alone);
  const read = reading.attempt(() => readKey(definition, { ...place, rows: [alone.tree.next(ROOT)] }, reading));
  const fallback = context.tryRead((other) => readKey(definition, { ...place, rows: [] }, other));
  return read !== undefined && fallback !== undefined && isSame(definition, read.value, fallback.value);
}

function isInherited(place: KeyPlace, { model }: WriteContext): boolean {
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

function placeOf({ scope }: KeyPlace): Row | string {
  return scope.keys.parents.length > 1 ? scope.section : scope.open();
}
