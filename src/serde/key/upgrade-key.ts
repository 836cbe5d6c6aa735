// Brings one key of a person's file up to date with its schema.

import { foldKey } from '../../dialect/fold-names.js';
import { parse } from '../../document/api/parse.js';
import { NONE, Refusal, ROOT, type DisabledEntry, type Row } from '../../document/api/typed-access.js';
import { coreOf, holdsSecret, type Definition } from '../../schema/definition.js';
import { isRepeated } from '../../schema/key-shapes.js';
import { isSame } from '../../schema/to-plain.js';
import { WriteContext } from '../contexts.js';
import { isRepeatedAt, readKey, type KeyPlace } from './read-key.js';
import { commentedOutAt, keyOf, putValue } from './write-key.js';

/**
 * Renames a key that goes by an alias, and shows its default in a comment.
 * `names` are all that it may have, and `aliases` the old ones among them.
 */
export function upgradeKey(
  definition: Definition,
  place: KeyPlace,
  names: readonly string[],
  aliases: readonly string[],
  context: WriteContext,
): void {
  const { editor, givenDefault } = context;
  const { description } = definition;
  context.row = place.rows[0] ?? NONE;
  renameAlias(place, aliases, context);
  const isHidden = context.hidesDefaults || holdsSecret(definition);
  const fallback = isHidden ? undefined : context.withoutCodecs(definition, givenDefault)[1];
  const isEmptyList = Array.isArray(fallback) && fallback.length === 0;
  const isUnknown = !isHidden && fallback === undefined && definition.hints?.hasUnknownDefault === true;
  const needsProse = isUnknown || (isEmptyList && isRepeatedAt(coreOf(definition), place, context));
  const showsDefault = fallback !== undefined && !isEmptyList;
  const prose = isUnknown
    ? `The program gives ${place.name} a default that no line here can show.`
    : `By default, ${place.name} has no items. Give it one line for each.`;
  const proseLine = isUnknown || Array.isArray(fallback) ? editor.commentWithText(place.scope.headers, prose) : NONE;
  const commentedOut = names
    .flatMap((name) => commentedOutAt({ ...place, name }, context).reverse())
    .filter((entry) => isSetting(entry, description));
  const described = description === undefined ? [] : ownEntries(definition, description, commentedOut, context);
  const mayBeUndescribed = description !== undefined && fallback !== undefined && place.rows.length === 0;
  const ours =
    described.length === 0 && mayBeUndescribed ? undescribed(definition, place, commentedOut, context) : described;
  // A note shows that a person has made the line their own.
  if (ours.some(editor.hasOwnNote) || (proseLine && needsProse)) return;
  if (ours.length > 0) {
    const lacking = ours === described ? undefined : description;
    if (needsProse) editor.replaceWithProse(ours, [lacking, prose].filter(Boolean).join('\n'));
    else if (fallback !== undefined)
      editor.replaceCommentedOut(ours, withDefault(definition, place, ours, context), lacking);
    return;
  }
  if (place.rows.length > 0) return;
  if (proseLine) editor.removeProse(proseLine, description);
  // Without a description, the person's line cannot be told from one that an upgrade wrote.
  if (description === undefined && commentedOut.length > 0) return;
  if (needsProse) addProse(place, [description, prose].filter(Boolean).join('\n'), context);
  else addSetting(definition, place, showsDefault, context);
}

/**
 * The lines of a default that was written without `docs`: nothing describes them, and they have no alternative. In a file
 * with other comments they may be a person's, unless they show the default already.
 */
function undescribed(
  definition: Definition,
  place: KeyPlace,
  commentedOut: readonly DisabledEntry[],
  context: WriteContext,
): readonly DisabledEntry[] {
  const { editor, wasUndocumented } = context;
  const isOne = commentedOut.length === 1 || isRepeated(coreOf(definition));
  const isAdjacent = ({ lines }: DisabledEntry, index: number): boolean =>
    index === 0 || editor.lineUnder(commentedOut[index - 1]?.lines.at(-1) ?? NONE) === lines[0];
  if (!isOne || commentedOut.length === 0 || commentedOut.some(editor.hasOwnNote) || !commentedOut.every(isAdjacent))
    return [];
  const shown = commentedOut.flatMap(({ texts }) => texts).join('');
  return wasUndocumented || withDefault(definition, place, commentedOut, context) === shown ? commentedOut : [];
}

function addProse(place: KeyPlace, text: string, context: WriteContext): void {
  const { editor } = context;
  const key = editor.addKey(place.scope.open(), keyOf(place), { text: 'item' });
  moveLast([key], place, context);
  editor.writeComment(key, text, []);
  context.placeholders.push(key);
}

/** A key that this upgrade added is below the commented-out ones already, and so is the key under it. */
function moveLast(lines: readonly Row[], { scope }: KeyPlace, context: WriteContext): void {
  const above = context.editor.keyAbove(lines[0] ?? NONE);
  const isBelow = context.isToBeCommentedOut(above) || context.placeholders.includes(above);
  if (scope.block === undefined && !isBelow) context.editor.moveKeysLast(lines);
}

/** A description of one word, such as "Port", looks like a key without value. */
function isSetting({ texts: [text = ''] }: DisabledEntry, description = ''): boolean {
  return /[=:]/.test(text) || !description.split(/\s*\n\s*/).includes(text.trim());
}

/** Where both the name and an alias are there, the person has to choose. An inherited key is another section's. */
function renameAlias(
  { scope, rows, name }: KeyPlace,
  aliases: readonly string[],
  { document, editor }: WriteContext,
): void {
  const [first = NONE] = rows;
  const isAlias =
    first !== NONE &&
    aliases.some((alias) => [alias, foldKey(document.dialect, alias)].includes(document.foldedName(first) ?? ''));
  const isOwn = (row: Row): boolean =>
    scope.headers.includes(document.headerOf(row)) && document.foldedName(row) === document.foldedName(first);
  if (isAlias && rows.every(isOwn)) for (const row of rows) editor.renameUnlessReferred(row, name);
}

/** The commented-out entry directly under the description, with the further repeats of a list that follow it. */
function ownEntries(
  definition: Definition,
  description: string,
  commentedOut: readonly DisabledEntry[],
  { editor }: WriteContext,
): DisabledEntry[] {
  const ours: DisabledEntry[] = [];
  for (const entry of commentedOut) {
    const [first = NONE] = entry.lines;
    const above = ours.at(-1)?.lines.at(-1);
    if (
      above
        ? isRepeated(coreOf(definition)) && editor.lineUnder(above) === first
        : editor.standsUnderComment(first, description)
    )
      ours.push(entry);
  }
  return ours;
}

/** The text of commented-out entries with the default for their value. It is written in a file of its own, where it keeps their style. */
function withDefault(
  definition: Definition,
  place: KeyPlace,
  entries: readonly DisabledEntry[],
  { document, givenDefault }: WriteContext,
): string {
  const { section, block } = place.scope;
  const head = (section === '' ? '' : `[${section}]\n`) + (block === undefined ? '' : `${block} =\n`);
  const scratch = parse(head + entries.flatMap(({ texts }) => texts).join(''), { dialect: document.dialect });
  const context = new WriteContext(scratch);
  const header = section === '' ? ROOT : context.document.nextSibling(ROOT);
  const rows = context.document.children(block === undefined ? header : context.document.firstChild(header));
  const scope = {
    ...place.scope,
    headers: [header],
    keys: { ...place.scope.keys, parents: [header] },
    open: () => header,
  };
  const shown = context.tryRead((reading) => readKey(definition, { ...place, scope, rows }, reading));
  context.editor.edit(() => {
    for (const row of rows) context.editor.renameEntry(row, place.name);
    if (!shown || !isSame(definition, shown.value, givenDefault))
      putValue(definition, { ...place, scope, rows }, givenDefault, context);
  });
  return scratch.toString().slice(head.length);
}

function addSetting(definition: Definition, place: KeyPlace, showsDefault: boolean, context: WriteContext): void {
  const { editor } = context;
  let lines: readonly Row[];
  try {
    lines = showsDefault
      ? putValue(definition, place, context.givenDefault, context)
      : [editor.addKey(place.scope.open(), keyOf(place), { text: '' })];
  } catch (error) {
    // Some readers take no empty value, and could not read such a line once it was revived.
    if (!showsDefault && error instanceof Refusal && error.code === 'invalid-value') return;
    throw error;
  }
  moveLast(lines, place, context);
  const comment = [context.note, definition.description].filter((text) => text !== undefined);
  if (lines[0] && comment.length > 0) editor.writeComment(lines[0], comment.join('\n'), []);
  context.note = undefined;
  context.commentOutLater(lines);
}
