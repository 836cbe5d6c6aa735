// The edits of a list: add, remove, replace and set.
import { changeValue } from '../core/edit/change-value.js';
import { setAll } from '../core/edit/key-edits.js';
import type { Side } from '../core/edit/line-edits.js';
import { baseWithList } from '../core/model/bases.js';
import { duplicateKey, NONE, Refusal, unsupported, type Model, type Row } from '../core/model/index.js';
import { addingUpIn } from '../core/model/several-things.js';
import { checkNameOnLine, contextOf } from '../core/splice/refuse-unreadable.js';
import { TextForm, type NewValue } from '../core/value/spelling.js';
import { Cure, shorten } from '../error/index.js';
import { ruleOf, type Dialect } from '../syntax/dialect/index.js';
import { isListOfRepeats, joinedByReference, refuseUneditable } from './choose-format.js';
import { isAlone, otherForms, UnreadableItem, type Item, type ItemText } from './item-chain.js';
import { addListSuffix } from './list-suffix.js';
import { Layout, readList, resolveList, valuesOf, type StoredList } from './read-list.js';
import { needsSeparator } from './unknown-separator.js';
import { newItem, writeList } from './write-list.js';

/** Chooses items by their value. */
export type Choice = string | null | ((value: string) => unknown);

/** Changes a list and its lines. Gives whether the list is still true of the document. */
export type ListAction = (list: StoredList) => boolean;

/**
 * Makes an edit to a list, and refuses it unless the reader then takes that list. An inherited one is first copied into its
 * section. Gives the list, if it is still true of the document.
 */
function editList(model: Model, seen: StoredList, action: ListAction): StoredList | undefined {
  refuseEdits(model, seen);
  const mayHaveInherited = mayInherit(model, seen);
  const list = seen.isInherited ? copyInherited(model, seen) : seen;
  model.hooks.checkHeader?.(model, model.lookup.target(list.place));
  const wasSingle = list.layout === Layout.Repeats && list.chain.first === list.chain.last;
  const wasWhole =
    list.chain.first === list.chain.last && !model.hooks.joinedLists?.referringListWithLines(model, list);
  const isTrue = action(list);
  const broken = wasWhole && model.hooks.joinedLists?.referringListWithLines(model, list);
  if (broken) throw joinedByReference(broken);
  // A value that is empty, or starts with a line break, may read as a list of lines.
  const first = model.lookup.own(list.place, list.key, 'first');
  const isOnly = list.layout === Layout.Repeats && first && first === model.lookup.own(list.place, list.key, 'last');
  if (isOnly && !isListOfRepeats(model, list, [first])) throw new UnreadableItem();
  const isRenamed = wasSingle && addListSuffix(model, list.place, list.key);
  const isGone = !isRenamed && !model.lookup.own(list.place, list.key) && resolveList(model, list).isInherited;
  if (isGone || (!mayHaveInherited && mayInherit(model, list)))
    throw unsupported('this section would go on inheriting the list; change it where it is set');
  return isTrue && !isRenamed ? list : undefined;
}

/** Like `editList`, for an edit that must leave the other items as the tool reads them. */
export function editSomeItems(model: Model, seen: StoredList, action: ListAction): StoredList | undefined {
  const section = model.lookup.nameOf(seen.place);
  if (!repeatsCount(model.rules) && model.rules.duplicates !== 'error') refuseDeadLines(model, seen);
  const hides = seen.entries.length === 0 ? model.rulesIn(section)?.hides : undefined;
  const hidden = hides?.(section, String(seen.key), model.lookup);
  if (hidden !== undefined)
    throw unsupported(`[${shorten(hidden)}] has this list, and a second one would hide it; edit it there`);
  const mayHaveInherited = !seen.isInherited && mayInherit(model, seen);
  const hadItems = seen.chain.first !== undefined;
  const list = editList(model, seen, action);
  if (hadItems && ruleOf(model.rules, section, seen.key)?.allowsAllIfEmpty && !resolveList(model, seen).chain.first)
    throw unsupported(
      `${model.rules.reader} allows everything once this list has no items; if that is meant, delete the key`,
    );
  const cause = "this edit would hide the base's list, which counts where none of these items does";
  if (mayHaveInherited && !mayInherit(model, seen))
    throw unsupported(`${cause}; use set with all the items`, seen.entries[0]);
  return list;
}

/** Refuses a list of several repeats that do not add up. */
export function refuseDeadLines(model: Model, list: StoredList): void {
  if (list.layout !== Layout.Repeats || list.chain.first === list.chain.last) return;
  if (addingUpIn(model, list.place, list.key)) return;
  const cause = `${model.rules.reader} reads only the ${model.rules.duplicates} of these lines`;
  throw duplicateKey(`${cause}; remove the others first, or use set`, list.entries[1]);
}

/** Refuses any edit of a value whose items we do not know. */
export function refuseEdits(model: Model, { layout, format, entries, chain, isInherited }: StoredList): void {
  const [entry = NONE] = entries;
  if (chain.first && chain.first.line === chain.last?.line && format.rule?.cannotEdit)
    refuseUneditable(format, model.rawValue(entry) ?? '', entry);
  const clash = entry && !isInherited && checkNameOnLine(model, model.lineOf(entry), contextOf(model, entry).section);
  if (clash) throw new Refusal(clash.code, clash.message, entry);
  const isContinued = layout === Layout.Repeats && entries.length === 1 && model.firstChild(entry) !== NONE;
  if (isContinued && !model.lookup.isBlock(entry) && !repeatsCount(model.rules))
    throw needsSeparator(entry, 'duplicate-key');
}

/** Whether a list can be the repeats of a key, as far as we know. */
export function repeatsCount(dialect: Dialect): boolean {
  return dialect.duplicates === 'last' && !dialect.dropsRepeats;
}

/** Refuses one more item for a list of repeats that the reader would not see. */
export function refuseGrowth(model: Model, list: StoredList): void {
  if (addingUpIn(model, list.place, list.key)) return;
  // Where a repeat is an error, adding the line says so.
  if (list.layout !== Layout.Repeats || repeatsCount(model.rules) || model.rules.duplicates === 'error') return;
  const { reader, duplicates } = model.rules;
  throw duplicateKey(`${reader} reads only the ${duplicates} of repeated keys; ${Cure.Separator}`);
}

/** Whether the tool may take the list of a base, although the section has a line for the key. */
function mayInherit(model: Model, list: StoredList): boolean {
  const section = model.lookup.nameOf(list.place);
  const inherits = model.rulesIn(section)?.inherits;
  return inherits?.(list.chain.written(), section) === true && baseWithList(model, section, list.key) !== undefined;
}

function copyInherited(model: Model, list: StoredList): StoredList {
  const { place, key, entries, format, layout } = list;
  // The remarks stay where they were written, but a tail such as `#egg=oak` is part of its item. A repeat is copied whole.
  const copyOf = (row: Row): NewValue => {
    const text = model.storedValue(row);
    if (!text || layout === Layout.Repeats) return { text, form: TextForm.Stored };
    const keptPart = (remark: string): string => (/^\S+$/.test(remark) ? remark : '');
    return { text: format.withoutRemarks(text, keptPart), form: TextForm.Stored };
  };
  // An empty line of the section's own, which the tool skips, takes the copy.
  setAll(model, place, key, entries.map(copyOf));
  return readList(model, list, model.lookup.ownAll(place, key));
}

/** Gives a list exactly these items, and reads them back. `list.set`, `merge` and the typed writers all end here. */
export function writeItems(model: Model, seen: StoredList, values: readonly NewValue[]): void {
  if (values.length > 1) refuseGrowth(model, seen);
  editList(model, seen, (list) => {
    if (hasKeyForEachItem(list)) setRepeats(model, list, values);
    else setChain(model, list, values);
    return false;
  });
}

/** Whether a list has exactly these items. */
export function hasItems(list: StoredList, values: readonly NewValue[]): boolean {
  const items = valuesOf(list);
  return items.length === values.length && values.every((wanted, index) => wanted.text === items[index]);
}

function hasKeyForEachItem(list: StoredList): boolean {
  const isWhole = (item: Item): boolean => isAlone(item) && item.written === item.value && !item.after;
  if (list.layout === Layout.Repeats) return true;
  return list.layout === Layout.Values && list.chain.first !== list.chain.last && list.chain.all().every(isWhole);
}

/** Each line is read back as it is spelled. */
function setRepeats(model: Model, list: StoredList, values: readonly NewValue[]): void {
  const { place, key, layout, format, chain } = list;
  if (model.rules.listsAddUp && values.some((wanted) => wanted.text === '')) throw new UnreadableItem();
  const isOneItem = ({ text }: NewValue): boolean => text !== null && format.values(text)[0] === text;
  if (layout !== Layout.Repeats && !values.every(isOneItem)) throw new UnreadableItem();
  const items = chain.all();
  const texts = values.map(({ text }) => text);
  for (const [{ line }, index] of otherForms(items, texts)) changeValue(model, line.row, values[index] as NewValue);
  const rows = items.map(({ line }) => line.row);
  setAll(model, place, key, values, rows);
}

function setChain(model: Model, list: StoredList, values: readonly NewValue[]): void {
  list.chain.set(withGroups(model, list, values));
  writeList(model, list);
  // A reader may spell a number or a boolean in its own way.
  if (values.some((wanted) => wanted.form === TextForm.Scalar)) return;
  const entries =
    list.layout === Layout.Lines ? [list.chain.emptyLine.row] : list.chain.all().map(({ line }) => line.row);
  if (!hasItems(readList(model, list, [...new Set(entries)].filter(Boolean)), values)) throw new UnreadableItem();
}

/** A reference that stands for several items stays, as long as they all do and in their order. */
function withGroups(model: Model, list: StoredList, values: readonly NewValue[]): ItemText[] {
  const texts: ItemText[] = values.map((value) => newItem(model, list, value));
  list.chain.all().forEach((item, index) => {
    const group = list.groups.get(item.value);
    if (!group) return;
    const startsGroup = (_: unknown, at: number): boolean =>
      group.every((value, step) => texts[at + step]?.value === value);
    const start = group.length === 0 ? index : texts.findIndex(startsGroup);
    if (start >= 0) texts.splice(start, group.length, { value: item.value, written: item.written });
  });
  return texts;
}

/** Replaces each reference that stands for a chosen item, among others, with those items. */
function writeOutGroups(model: Model, list: StoredList, choice: Choice): void {
  for (const [name, values] of list.groups) {
    if (!values.some((value) => (typeof choice === 'function' ? choice(value) : value === choice))) continue;
    for (const reference of list.chain.withValue(name)) {
      let previous = reference;
      for (const text of values) previous = list.chain.insert(newItem(model, list, { text }), previous);
      list.chain.remove(reference);
    }
    list.groups.delete(name);
    writeList(model, list);
  }
}

/** The items that a choice stands for, made ready for an edit. */
export function chosenItems(model: Model, list: StoredList, choice: Choice): Item[] {
  writeOutGroups(model, list, choice);
  if (typeof choice !== 'function') return list.chain.withValue(choice);
  return list.chain.all().filter(({ value }) => choice(value ?? ''));
}

/** Adds an item on one side of the item `beside`, or else at the end. */
export function addItem(model: Model, list: StoredList, value: NewValue, beside: Item | undefined, side: Side): Item {
  if (list.chain.first) refuseGrowth(model, list);
  const joinsFlag =
    side === 'after' && list.format.rule?.flags?.isValueOf((beside ?? list.chain.last)?.value, value.text);
  const item = list.chain.insert(newItem(model, list, value), beside, side, joinsFlag ? false : undefined);
  writeList(model, list);
  return item;
}

/** Whether an item's line holds nothing else, so that it can have a comment or become one. */
export function hasOwnLine(list: StoredList, item: Item): boolean {
  return isAlone(item) && !item.line.holdsKey && (list.layout !== Layout.Values || list.addsUp);
}

/** Refuses to take an item for present if a later one replaces it. */
export function refuseReplacedItem(list: StoredList, value: string | null): void {
  const idOf = list.format.rule?.idOf;
  const last = idOf && list.chain.all().findLast((item) => idOf(item.value ?? '') === idOf(value ?? ''));
  if (last && last.value !== value)
    throw duplicateKey('a later item replaces this one; remove it first', last.line.row);
}
