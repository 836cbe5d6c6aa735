// Writes the typed value of one key.
import { parse } from '../../../core/api/parse.js';
import type { Key } from '../../../core/model/types.js';
import { listRuleOf } from '../../../syntax/dialect/index.js';
import type { DisabledEntry, NewValue, Row } from '../../access/typed-access.js';
import { accessTo, NONE, Refusal, ROOT } from '../../access/typed-access.js';
import { coreOf, isRepeated, isSame, layersOf, mayBeAbsent, type Definition } from '../../schema/index.js';
import { REMOVED } from '../binding.js';
import { ReadContext, type WriteContext } from '../contexts.js';
import { asUnrepresentable } from '../text/list-text.js';
import { itemTexts, writeText, type Text } from '../text/value-text.js';
import { proseLineOf } from './default-prose.js';
import { isRepeatedAt, itemsOf, listLines, readKey, textOf, type KeyPlace } from './read-key.js';

type Lines = readonly Row[];

/** Makes a key hold a value, and touches it only if it holds another or its default calls for it. */
export function writeKey(
  definition: Definition,
  place: KeyPlace,
  value: unknown,
  context: WriteContext,
  needed: boolean,
): void {
  const { document, defaults } = context;
  const { scope, rows } = place;
  const own = rows.filter((row) => [...scope.headers, ...scope.keys.parents].includes(document.headerOf(row)));
  // Where sections share their keys, a line may show the default of another field.
  const stays = (row: Row): boolean => !document.has(row) || context.isToBeCommentedOut(row);
  const remove = (): void => own.forEach((row) => stays(row) || context.editor.removeEntry(row, false));
  context.row = own.at(-1) ?? 0;
  if (value === REMOVED || context.withoutCodecs(definition, value)[1] === undefined) return remove();

  const holds = (lines: readonly Row[]): boolean => readsAs(definition, { ...place, rows: lines }, value, context);
  const hasDefault = layersOf(definition).some(({ fallback }) => fallback);
  const mayLeaveOut = hasDefault && !needed && (defaults === 'omit' || defaults === 'comment');
  const isLeftOut = mayLeaveOut && holds([]) && !isInherited(place, context);
  if (isLeftOut && (defaults === 'omit' || place.hidesDefault)) return remove();

  const commentedOut = defaults === 'comment' || context.docs ? commentedOutAt(place, context) : [];
  // A commented-out line with another value is a person's alternative, and stays.
  const candidates = hasDefault && defaults === 'comment' ? commentedOut : [];
  const shownDefault = candidates.find((commented) => isDefault(definition, commented, place, context));
  const isCurrent = holds(rows);
  const needsLine = rows.length === 0 && (needed || (hasDefault && defaults === 'write'));
  if (isLeftOut ? own.length === 0 && shownDefault : isCurrent && !needsLine) return;

  // Where sections share their keys, an earlier field may have written the very same line.
  if (!isCurrent && scope.keys.parents.length > 1 && own.some((row) => context.isToBeCommentedOut(row)))
    throw new Refusal('unrepresentable', 'a field of another section needs a different value for the same key');

  let lines: readonly Row[] = own;
  if (own.length === 0 && shownDefault) {
    const isList = isRepeatedAt(coreOf(definition), place, context);
    lines = revive(place, isList ? commentedOut.toReversed() : [shownDefault], context);
  }
  if (!isCurrent || own.length === 0) lines = putValue(definition, { ...place, rows: lines }, value, context);
  const [first] = lines;
  const isFirstItem =
    first && own.length === 0 && hasDefault && !context.isFresh && coreOf(definition).kind === 'array';
  const proseLine = isFirstItem && scope.block === undefined ? proseLineOf(scope.headers, [place.name], context) : NONE;
  if (proseLine) context.editor.putInPlaceOfProse(lines, proseLine);
  else if (first && context.docs && definition.description && own.length + commentedOut.length === 0)
    context.editor.writeComment(first, definition.description, []);
  // A line that does not read as the default stays active, so that the write is refused.
  if (isLeftOut && first && holds(lines)) leaveOut(lines, shownDefault !== undefined, context);
}

function readsAs(definition: Definition, place: KeyPlace, value: unknown, context: WriteContext): boolean {
  const read = context.tryRead((reading) => readKey(definition, place, reading));
  return read !== undefined && isSame(definition, read.value, value);
}

function revive(place: KeyPlace, entries: readonly DisabledEntry[], { editor, document }: WriteContext): Row[] {
  for (const entry of entries) editor.reviveEntry(entry);
  return document.occurrences(placeOf(place), keyOf(place));
}

/** Comments out lines that hold the default, or removes the line if a comment shows that default already. */
function leaveOut(lines: readonly Row[], isShown: boolean, context: WriteContext): void {
  const { editor } = context;
  const [first = NONE] = lines;
  if (isShown && lines.length === 1 && !editor.inlineCommentOf(first)) editor.removeEntry(first, false);
  else context.commentOutLater(lines);
}

/** Writes a value whether or not the key holds it. Gives the key's lines afterwards. */
export function putValue(definition: Definition, place: KeyPlace, value: unknown, context: WriteContext): Lines {
  const { document } = context;
  const { rows, scope } = place;
  const [shape, items] = context.withoutCodecs(definition, value);
  const textsOf = (lines: readonly Row[]): Text[] =>
    lines.map((row) => context.tryRead((reading) => textOf(shape, row, scope, reading))?.value ?? null);
  const isList = shape.kind === 'array' || shape.kind === 'tuple';
  if (isList && isRepeatedAt(shape, place, context))
    return putLines(place, itemTexts(shape, items as unknown[], textsOf(rows), context), context);

  const lines = rows.length > 0 ? listLines(shape, place, context) : [];
  if (!isList) context.editor.refuseSeveralLines(rows);
  const row = lines[0] ?? 0;
  // Where no reader picks among repeats, or an alias stands beside the name, the others could not be read.
  const isRival = (other: Row): boolean =>
    !lines.includes(other) &&
    (document.dialect.noWinner === true || document.foldedName(other) !== document.foldedName(document.winner(rows)));
  for (const other of rows.filter(isRival)) context.editor.removeEntry(other, false);
  const secret = context.secret || definition.secret;
  const old = textsOf(lines);
  const isReadable = lines.every((line) => !document.isBlock(line)) && !old.includes(null);
  const needsListWriter = (): unknown =>
    row
      ? isRepeated(shape) || listRuleOf(document.dialect, scope.section, place.name)
      : document.inheritedList(scope.section, place.name, []);
  if (isList && isReadable && ((items as unknown[]).length > 0 || lines.length > 1 || needsListWriter())) {
    const oldItems = (row && context.tryRead((reading) => itemsOf(shape, lines, scope, reading))?.value?.[0]) || [];
    const texts = itemTexts(shape, items as unknown[], oldItems, context);
    const values = texts.map((item) => ({ ...item, text: item.text ?? '' }));
    const key = keyOf(row ? { ...place, name: document.name(row) } : place);
    const where = { place: row ? document.headerOf(row) : scope.open(), key, options: shape, secret };
    asUnrepresentable(() => context.editor.writeItems(where, lines, values));
    const staying = rows.filter((line) => document.has(line));
    return [...new Set([...staying, ...document.occurrences(where.place, where.key)])];
  }

  const wanted = writeText(definition, value, old[0], context);
  try {
    if (!row) return [context.editor.addKey(scope.open(), keyOf(place), wanted)];
    context.editor.changeValue(row, { ...wanted, secret });
    return rows.filter((line) => document.has(line));
  } catch (error) {
    // Some readers take no empty value, and no line at all reads as an empty list too.
    if (!(error instanceof Refusal) || shape.kind !== 'array' || wanted.text !== '' || mayBeAbsent(definition))
      throw error;
    return putLines(place, [], context);
  }
}

function putLines(place: KeyPlace, values: readonly NewValue[], context: WriteContext): readonly Row[] {
  const { document } = context;
  const [first] = place.rows;
  if (!first && values.length === 0 && !document.inheritedList(place.scope.section, place.name, [])) return [];
  // php.ini repeats keys without the suffix, as its commented-out lines show.
  const { listSuffix = '' } = document.dialect;
  const name = listSuffix && place.name.endsWith(listSuffix) ? place.name.slice(0, -listSuffix.length) : place.name;
  const unsuffixed = { ...place, name };
  const isUnsuffixed = !first && listSuffix && commentedOutAt(unsuffixed, context).length > 0;
  const key = keyOf(isUnsuffixed ? unsuffixed : { ...place, name: first ? document.name(first) : place.name });
  for (const row of place.rows)
    if (document.foldedName(row) !== document.foldedName(first ?? row)) context.editor.removeEntry(row, false);
  place.scope.open();
  const old = document.occurrences(placeOf(place), key);

  const hasReset = document.dialect.listsAddUp === true && values.some(({ text }) => text === '');
  // A drop-in for systemd starts its list with an empty line, which a caller gives as an empty item.
  if (hasReset) context.editor.setAll(placeOf(place), key, values);
  else asUnrepresentable(() => context.editor.writeItems({ place: placeOf(place), key, options: {} }, old, values));
  const suffixed = typeof key === 'string' && listSuffix ? document.occurrences(placeOf(place), key + listSuffix) : [];
  const rows = [...document.occurrences(placeOf(place), key), ...suffixed];
  if (hasReset) for (const row of rows) context.resetsGiven.add(row);
  return rows;
}

/** The commented-out entries of a key, last first. */
export function commentedOutAt(place: KeyPlace, context: WriteContext): DisabledEntry[] {
  // Where headers are only titles, the key may be shown under any of them.
  const parents = new Set([...place.scope.keys.parents, ...place.scope.headers]);
  const headers = [...parents].filter((row) => context.document.headerOf(row) === row);
  return [...context.editor.disabledEntries(headers, keyOf(place))];
}

/** Whether a commented-out entry shows the default. Of repeated keys, each line is only a part of it, so any counts. */
function isDefault(definition: Definition, commented: DisabledEntry, place: KeyPlace, context: WriteContext): boolean {
  if (isRepeatedAt(coreOf(definition), place, context)) return true;
  // A nested key is read by other rules, so it needs a block.
  const text = (commented.holder ? 'block =\n ' : '') + commented.texts.join('').trimStart();
  const alone = accessTo(parse(text, { dialect: context.document.dialect })).reader;
  const row = alone.firstChild(commented.holder ? alone.firstChild(ROOT) : ROOT);
  const reading = new ReadContext(alone);
  const read = reading.attempt(() => readKey(definition, { ...place, rows: [row] }, reading));
  const fallback = context.tryRead((other) => readKey(definition, { ...place, rows: [] }, other));
  return read !== undefined && fallback !== undefined && isSame(definition, read.value, fallback.value);
}

function isInherited(place: KeyPlace, { document }: WriteContext): boolean {
  const { defaultSection } = document.dialect;
  const { section } = place.scope;
  if (defaultSection === null || section === defaultSection) return false;
  return document.occurrences(defaultSection, place.scope.block ?? place.name).length > 0;
}

/** The key of a place, with its block if it is in one. */
export function keyOf({ scope, name }: KeyPlace): Key {
  return scope.block === undefined ? name : [scope.block, name];
}

function placeOf({ scope }: KeyPlace): Row | string {
  return scope.keys.parents.length > 1 ? scope.section : scope.open();
}
