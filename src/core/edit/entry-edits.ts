// Removes, renames and moves single entries.
import { Cure } from '../../error/index.js';
import { blockOf, bottomOf, endOfSection, proseLines, topOf } from '../comments/owners.js';
import type { Model, Row } from '../model/index.js';
import { duplicateKey, invalidValue, nameOf, NONE, rawOf, Refusal, unsupported } from '../model/index.js';
import { checkedLine, contextOf, scanAs } from '../splice/refuse-unreadable.js';
import { keepApart, keepWithHeader, noteLostName, removeLines, replaceLines } from '../splice/splice.js';
import { checkExtent, checkPlaceForStatement } from '../splice/value-boundaries.js';
import { readByTool } from '../value/tool-text.js';
import { spellKey } from './add-entry.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Removes an entry or nested key; with `comments`, also those above it and among its lines. */
export function removeEntry(model: Model, entry: Row, comments: boolean): void {
  releaseSwallowedLines(model, entry);
  checkExtent(model, entry);
  const parent = model.parentOf(entry);
  const lines = model.linesBetween(entry, comments ? bottomOf(model, entry) : model.lastStatementOf(entry));
  const going = comments ? [...proseLines(model, entry), ...lines] : lines.filter((line) => !model.isComment(line));
  removeLines(model, going);
  if (isEmptiedBlock(model, parent)) removeEntry(model, parent, comments);
}

/**
 * Whether a block has lost its last key and should go too: botocore takes an empty block for a string, and fails
 * when it looks inside. It stays if it hides an earlier occurrence of its key.
 */
export function isEmptiedBlock(model: Model, parent: Row): boolean {
  if (!model.isEntry(parent) || model.firstChild(parent)) return false;
  return model.lookup.own(model.sectionAt(parent), model.names.of(parent), 'first') === parent;
}

/** Gives an entry or nested key another name. */
export function renameEntry(model: Model, entry: Row, name: string): void {
  model.hooks.checkEntry?.(model, entry);
  const readAs = (name: string): string =>
    readByTool(model, model.storedValue(entry) ?? '', { section: contextOf(model, entry).section, key: name });
  if (model.rules.rulesIn && readAs(name) !== readAs(model.nameOf(entry)))
    throw unsupported(`${model.rules.reader} would read this value otherwise under that name; use set`, entry);
  const old = model.lineOf(entry);
  if (model.names.of(entry) === name) return;
  model.hooks.checkGapUnder?.(model, model.lineBefore(entry));
  const context = contextOf(model, entry);
  const key = spellKey(model, name, context.nested === true);
  const parent = model.parentOf(entry);
  const folded = context.nested ? name : model.names.foldKey(name, context.section);
  const isNewName = folded !== model.names.folded(entry);
  const isNewSpelling =
    !context.nested && model.names.readKey(key, context.section).listed !== model.names.key(entry).listed;
  if (isNewName || isNewSpelling) refuseRepeat(model, parent, name, entry);

  // An aligned delimiter stays in its column where the blanks before it allow.
  const rest = old.text.slice(old.nameEnd);
  const blanks = rawOf(old) === null ? 0 : rest.search(/[^ ]/);
  const isAlignedWith = (other: Row): boolean => {
    const { text, nameEnd } = model.lineOf(other);
    const delimiterAt = nameEnd + text.slice(nameEnd).search(/[^ ]/);
    return model.kindOf(other) === old.kind && nameEnd < old.nameEnd && delimiterAt === old.nameEnd + blanks;
  };
  const isAligned =
    blanks > 1 || (blanks === 1 && [model.previousSibling(entry), model.nextSibling(entry)].some(isAlignedWith));
  const padding = ' '.repeat(isAligned ? Math.max(blanks + nameOf(old).length - key.length, 1) : blanks);
  const line = scanAs(model, old.kind, old.text.slice(0, old.nameStart) + key + padding + rest.slice(blanks));
  if (!line || nameOf(line) !== key || rawOf(line) !== rawOf(old))
    throw new Refusal('invalid-key', 'this key would change how its line is read');
  checkedLine(model, line, context);
  if (isNewName) model.lookup.expectRename(entry, folded);
  noteLostName(model, entry);
  model.rewrite(entry, line);
  model.pending?.lines.push(model.lineBefore(entry));
}

/** Refuses one more `key` under `parent` if the reader would refuse the file for it, or would not see it. */
export function refuseRepeat(model: Model, parent: Row, key: string, renamed = NONE): void {
  const isNested = model.isEntry(parent);
  if (!isNested && model.rules.duplicates !== 'error') return;
  const rows = isNested
    ? model.lookup.ownAll(model.parentOf(parent), [model.names.of(parent), key])
    : model.lookup.ownAll(model.names.ofHeader(parent), key);
  const other = rows.findLast((row) => row !== renamed);
  const cure = `for several items, ${Cure.Separator}`;
  if (other) throw duplicateKey(`${model.rules.reader} allows this key only once; ${cure}`, other);
}

/** Moves an entry and its comment under the line `above`, which may be in another section. */
export function moveEntry(model: Model, entry: Row, above: Row): void {
  const block = blockOf(model, entry);
  checkExtent(model, entry);
  if (block.includes(above) || model.lineBefore(block[0] ?? NONE) === above) return;
  checkPlaceForStatement(model, entry, above);
  const header = model.headerOf(above);
  if (header !== model.headerOf(entry)) {
    if (model.names.folded(model.parentOf(entry)) !== model.names.folded(header))
      refuseRepeat(model, header, model.names.of(entry));
    checkedLine(model, model.lineOf(entry), { section: model.names.ofHeader(header) });
    checkSameReading(model, entry, model.names.ofHeader(header));
  }
  replaceLines(model, block, block, above);
}

/** Refuses to put an entry into a section in which its value would be read in another way. */
export function checkSameReading(model: Model, entry: Row, section: string): void {
  const raw = model.rawValue(entry) ?? '';
  const readIn = (name: string): string[] => [
    raw.includes('%') ? model.interpolationIn(name) : '',
    readByTool(model, raw, { section: name, key: model.names.of(entry) }),
  ];
  const { reader } = model.rules;
  if (String(readIn(model.sectionAt(entry))) !== String(readIn(section)))
    throw invalidValue(`${reader} would read this value otherwise in that section; use set`, entry);
}

function linesToMove(model: Model, statement: Row): Row[] {
  if (!model.isHeader(statement)) return blockOf(model, statement);
  return model.linesBetween(topOf(model, statement), endOfSection(model, statement));
}

/** Puts siblings, with their comments, into each other's places. What stands between them stays where it is. */
export function reorderSiblings(
  model: Model,
  current: readonly Row[],
  wanted: readonly Row[],
  linesOf = linesToMove,
): void {
  const moved = current.flatMap((statement, index) => (statement === wanted[index] ? [] : [index]));
  for (const index of moved) checkExtent(model, current[index] ?? NONE);
  const moving = moved.map((index) => current[index] ?? NONE);
  const blocks = new Map(moving.map((statement) => [statement, linesOf(model, statement)]));
  const slots = [...blocks.values()];
  const fills = moved.map((index) => blocks.get(wanted[index] ?? NONE) ?? []);
  if (slots.length === 0) return;

  const old = model.linesBetween(slots[0]?.[0] ?? NONE, slots.at(-1)?.at(-1) ?? NONE);
  const lines: Row[] = [];
  for (let index = 0, slot = 0; index < old.length;) {
    const line = old[index] ?? NONE;
    const isSlot = line === slots[slot]?.[0];
    for (const filling of isSlot ? (fills[slot] ?? []) : [line]) lines.push(filling);
    index += isSlot ? (slots[slot++]?.length ?? 1) : 1;
  }
  const aboveSlots = slots.map(([top = NONE]) => model.lineBefore(top));
  replaceLines(model, old, lines);
  if (!model.isHeader(current[0] ?? NONE)) return;
  for (const line of [...aboveSlots, ...fills.map((block) => block.at(-1) ?? NONE)]) keepApart(model, line);
  for (const [top = NONE] of fills) keepWithHeader(model, top);
}

/** Refuses a nested key under a key that has a value. */
export function parentHasValue(row: Row): Refusal {
  return new Refusal('invalid-key', 'the parent key has a value, so it is no block; delete it first', row);
}
