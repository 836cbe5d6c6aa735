// Brings one key of a person's file up to date with its schema.
import { parse } from '../../../core/api/parse.js';
import { foldKey } from '../../../syntax/dialect/index.js';
import { NONE, Refusal, ROOT, type DisabledEntry, type Row } from '../../access/typed-access.js';
import { coreOf, holdsSecret, isRepeated, isSame, type Definition } from '../../schema/index.js';
import { WriteContext } from '../contexts.js';
import { emptyListProse, proseLineOf, unknownDefaultProse } from './default-prose.js';
import { isRepeatedAt, readKey, type KeyPlace } from './read-key.js';
import { commentedOutAt, keyOf, putValue } from './write-key.js';

/** A key, with all the names that it may have, and the old ones among them. */
interface NamedPlace extends KeyPlace {
  readonly names: readonly string[];
  readonly aliases: readonly string[];
}

/** Renames a key that goes by an alias, and shows its default in a comment. */
export function upgradeKey(definition: Definition, place: NamedPlace, context: WriteContext): void {
  const { editor, givenDefault, disabledHeader } = context;
  const { names } = place;
  context.row = place.rows[0] ?? NONE;
  renameAlias(place, context);

  const isHidden = context.hidesDefaults || holdsSecret(definition);
  const fallback = isHidden ? undefined : context.withoutCodecs(definition, givenDefault)[1];
  const showsDefault = fallback !== undefined && !(Array.isArray(fallback) && fallback.length === 0);
  const prose = isHidden ? undefined : proseFor(definition, place, fallback, context);

  const commentedOut = commentedOutSettings(definition, place, context);
  const settings = commentedOut.map((entries) => readSetting(definition, place, entries, context));
  const showing = (value: unknown): Setting | undefined => settings.find((setting) => setting.shows(value));
  const current = showsDefault ? showing(givenDefault) : undefined;
  const ours = current ?? (isHidden ? undefined : definition.formerDefaults.map(showing).find(Boolean));
  if (ours && showsDefault) return editor.replaceCommentedOut(ours.entries, ours.textWith(givenDefault));
  if (ours && prose) return editor.replaceWithProse(ours.entries, prose);
  if (disabledHeader) return;

  const proseLine = proseLineOf(place.scope.headers, names, context);
  if (proseLine && prose && place.rows.length === 0) return editor.replaceProse(proseLine, prose);
  if (proseLine) editor.removeProse(proseLine, place.rows.length > 0 ? undefined : definition.description);
  if (place.rows.length > 0) return;
  if (settings.length > 0) return showsDefault ? addBesideOthers(definition, place, context) : undefined;
  if (!prose) addSetting(definition, place, showsDefault, context);
  else if (!proseLineOf(context.document.headersOf(place.scope.section), names, context))
    addProse(place, [definition.description, prose].filter(Boolean).join('\n'), context);
}

/** What stands in for a default that no line can show. */
function proseFor(definition: Definition, place: KeyPlace, value: unknown, context: WriteContext): string | undefined {
  if (value === undefined) return definition.hints?.hasUnknownDefault ? unknownDefaultProse(place.name) : undefined;
  const isEmptyList = Array.isArray(value) && value.length === 0;
  return isEmptyList && isRepeatedAt(coreOf(definition), place, context) ? emptyListProse(place.name) : undefined;
}

/** The commented-out values of a key, in file order. Adjacent repeats of a list are one value. */
function commentedOutSettings(definition: Definition, place: NamedPlace, context: WriteContext): DisabledEntry[][] {
  const { editor, disabledHeader } = context;
  const entries = place.names.flatMap((name) =>
    disabledHeader
      ? editor.entriesOfDisabledSection(disabledHeader, name)
      : commentedOutAt({ ...place, name }, context).reverse(),
  );
  const settings: DisabledEntry[][] = [];
  for (const entry of entries.filter((one) => isSetting(one, definition.description))) {
    const above = settings.at(-1)?.at(-1)?.lines.at(-1);
    if (above && isRepeated(coreOf(definition)) && editor.lineUnder(above) === entry.lines[0])
      settings.at(-1)?.push(entry);
    else settings.push([entry]);
  }
  return settings;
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
  return /[=:]/.test(text) || !description.split('\n').some((line) => line.trim() === text.trim());
}

/** Where both the name and an alias are there, the person has to choose. An inherited key is another section's. */
function renameAlias({ scope, rows, name, aliases }: NamedPlace, { document, editor }: WriteContext): void {
  const [first = NONE] = rows;
  const written = first === NONE ? undefined : document.foldedName(first);
  const isAlias = aliases.some((alias) => written === alias || written === foldKey(document.dialect, alias));
  const isOwn = (row: Row): boolean =>
    scope.headers.includes(document.headerOf(row)) && document.foldedName(row) === document.foldedName(first);
  if (isAlias && rows.every(isOwn)) for (const row of rows) editor.renameUnlessReferred(row, name);
}

/** One commented-out value of a key. */
interface Setting {
  readonly entries: readonly DisabledEntry[];
  shows(value: unknown): boolean;
  /** The text of the entries with this value, in their own style. */
  textWith(value: unknown): string;
}

/** Reads commented-out entries in a file of their own. */
function readSetting(definition: Definition, place: KeyPlace, entries: DisabledEntry[], outer: WriteContext): Setting {
  const { document } = outer;
  const { section, block } = place.scope;
  const head = (section === '' ? '' : `[${section}]\n`) + (block === undefined ? '' : `${block} =\n`);
  const scratch = parse(head + entries.flatMap(({ texts }) => texts).join(''), { dialect: document.dialect });
  const context = new WriteContext(scratch);
  const header = section === '' ? ROOT : context.document.nextSibling(ROOT);
  const rows = context.document.children(block === undefined ? header : context.document.firstChild(header));
  const keys = { ...place.scope.keys, parents: [header] };
  const scope = { ...place.scope, headers: [header], keys, open: () => header };
  const shown = context.tryRead((reading) => readKey(definition, { ...place, scope, rows }, reading));
  const shows = (value: unknown): boolean => shown !== undefined && isSame(definition, shown.value, value);
  return {
    entries,
    shows,
    textWith(value) {
      context.editor.edit(() => {
        for (const row of rows)
          if (context.document.foldedName(row) !== foldKey(document.dialect, place.name))
            context.editor.renameEntry(row, place.name);
        if (!shows(value)) putValue(definition, { ...place, scope, rows }, value, context);
      });
      return scratch.toString().slice(head.length);
    },
  };
}

/** The values that a person may choose among, if they are few and named. */
function choicesOf(definition: Definition): string[] {
  const shape = coreOf(definition);
  if (shape.kind === 'enum') return shape.values.map(String);
  const options = shape.kind === 'union' ? shape.options.map(choicesOf) : [];
  return options.every((choices) => choices.length > 0) ? options.flat() : [];
}

/** Shows the default under a person's commented-out lines, which have the description above them already. */
function addBesideOthers(definition: Definition, place: KeyPlace, context: WriteContext): void {
  const lines = putValue(definition, place, context.givenDefault, context);
  // Adjacent repeats would read as one list.
  if (lines[0] && isRepeated(coreOf(definition))) context.editor.writeComment(lines[0], 'This is the default.', []);
  context.commentOutLater(lines);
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
  const choices = holdsSecret(definition) || context.hidesDefaults ? [] : choicesOf(definition);
  const offer = choices.length > 1 ? `The choices are ${choices.join(', ')}.` : undefined;
  const comment = [context.note, definition.description, offer].filter((text) => text !== undefined);
  if (lines[0] && comment.length > 0) editor.writeComment(lines[0], comment.join('\n'), []);
  context.note = undefined;
  context.commentOutLater(lines);
}
