// Edits by a key's name: set, append and setAll.
import { Cure, quote } from '../../error/index.js';
import { listRuleOf } from '../../syntax/dialect/index.js';
import { diffLists } from '../../syntax/list-diff.js';
import { disabledEntries, surest } from '../comments/disabled.js';
import { bottomOf, topOf } from '../comments/owners.js';
import type { Key, Model, Place, Row } from '../model/index.js';
import { duplicateKey, NONE, Refusal, unsupported, wrongArgument } from '../model/index.js';
import { addingUpAt, refuseLookalike, refuseSeveralLines } from '../model/several-things.js';
import { isSameThing } from '../value/likeness.js';
import { TextForm, type NewValue } from '../value/spelling.js';
import { addEntry, lastPlace, underTwin } from './add-entry.js';
import { changeValue, hasValueAlready } from './change-value.js';
import { inlineCommentOf, writeComment, writeInlineComment } from './comment-edits.js';
import { parentHasValue, refuseRepeat, removeEntry, reorderSiblings } from './entry-edits.js';
import { addSectionForKey } from './section-edits.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Where a new key goes, and its comment. */
export interface NewKey {
  readonly before?: Row;
  readonly after?: Row;
  readonly comment?: string;
}

/** Changes the occurrence of a key that the reader uses, or adds the key. */
export function setKey(model: Model, place: Place, key: Key, wanted: NewValue, where: NewKey = {}): void {
  const scope = model.lookup.widened(place);
  let own = model.lookup.own(scope, key);
  // The lines that an open quote has swallowed may hold the occurrence that counts.
  if (releaseSwallowedLines(model, own)) own = model.lookup.own(scope, key);
  if (own && addingUpAt(model, own)) refuseSeveralLines(model, model.lookup.ownAll(scope, key));
  if (own) return changeValue(model, own, wanted);
  const inherited = model.lookup.find(place, key);
  if (!inherited || !hasValueAlready(model, inherited, place, wanted)) addKey(model, place, key, wanted, where);
}

/** Adds one more occurrence of a key after the last. */
export function appendKey(model: Model, place: Place, key: Key, wanted: NewValue): Row {
  const last = model.lookup.own(place, key, 'last');
  return last ? addRepeat(model, last, wanted, bottomOf(model, last)) : addKey(model, place, key, wanted);
}

/**
 * Gives a key these occurrences in place of `old`, and touches only the lines that differ. A line that gets another value
 * keeps its remark, unless lines come or go and the value is another thing.
 */
export function setAll(model: Model, place: Place, key: Key, given: readonly NewValue[], old?: Row[]): void {
  const current = old ?? model.lookup.ownAll(place, key);
  // Lines are matched by their text, and a number or a boolean may be there in another spelling.
  const values = given.map((wanted, index): NewValue => {
    const row = wanted.form === TextForm.Scalar ? current[index] : undefined;
    return row && hasValueAlready(model, row, place, wanted)
      ? { ...wanted, text: model.storedValue(row), form: TextForm.Stored }
      : wanted;
  });
  const rows = inWantedOrder(model, current, values);
  if (rows.length === 0) {
    for (const wanted of values) appendKey(model, place, key, wanted);
    return;
  }
  const stored = rows.map((row) => model.storedValue(row));
  const texts = values.map((wanted) => wanted.text);
  const hunks = diffLists(stored, texts);
  for (const { oldStart, removed, newStart, added } of hunks) {
    let previous = rows[oldStart - 1];
    values.slice(newStart, newStart + added).forEach((wanted, step) => {
      const reused = step < removed ? rows[oldStart + step] : undefined;
      const like = previous ?? rows[oldStart] ?? NONE;
      const isOther = reused && rows.length !== values.length && !isSameThing(model.storedValue(reused), wanted.text);
      if (isOther && inlineCommentOf(model, reused)) writeInlineComment(model, reused, undefined);
      if (reused) changeValue(model, reused, wanted);
      const above = (): Row => (previous ? bottomOf(model, previous) : model.lineBefore(topOf(model, like)));
      previous = reused ?? addRepeat(model, like, wanted, above());
    });
    for (const row of rows.slice(oldStart + added, oldStart + removed)) removeEntry(model, row, false);
  }
}

/** Adds a key that `place` does not have, and its section and block if need be. */
export function addKey(model: Model, place: Place, key: Key, wanted: NewValue, where: NewKey = {}): Row {
  const { before, after, comment } = where;
  const neighbour = before ?? after;
  refuseLookalike(model, place, key);
  const { size: firstNewRow } = model;
  const header = (neighbour ? model.lookup.target(place) : NONE) || headerFor(model, place, key);
  const parent = typeof key === 'string' ? header : blockFor(model, place, key[0]);
  const name = typeof key === 'string' ? key : key[1];
  if (neighbour && model.parentOf(neighbour) !== parent)
    throw wrongArgument('before and after must name a key of the same section or block');
  const copied = typeof key === 'string' ? NONE : model.lookup.own(place, key);
  if (copied) {
    changeValue(model, copied, wanted);
    return copied;
  }
  refuseRepeat(model, parent, name);
  const beside = before ? model.lineBefore(topOf(model, before)) : after && bottomOf(model, after);
  // The comments below a new header are those of other sections. `aws configure set` would miss a nested key under its twin.
  const mayHaveTwin = header < firstNewRow && parent === header;
  const above = beside || (mayHaveTwin && underTwin(model, header, name)) || lastPlace(model, parent);
  const row = addEntry(model, parent, name, wanted, above);
  if (comment) writeComment(model, row, comment, []);
  return row;
}

/** The header that a new key goes under. Where headers are only titles, that is the one above its commented-out twin. */
function headerFor(model: Model, place: Place, key: Key): Row {
  const sharing = model.lookup.spansHeaders(place) ? model.lookup.counting(place) : [];
  const [twin] = surest(disabledEntries(model, sharing, key));
  if (twin) return model.headerOf(twin.lines[0] ?? NONE);
  const header = model.lookup.target(place);
  if (header) return header;
  const [, bare = ''] = /^\[(.+)\]$/.exec(String(place)) ?? [];
  if (bare && model.lookup.hasSection(bare) && !model.parsedText.includes('[['))
    throw new Refusal('invalid-section', `a section's name has no brackets; did you mean ${quote(bare)}?`);
  return addSectionForKey(model, String(place));
}

/** Moves the lines that stay, with their comments, into the order of the values. Gives all the lines in their new order. */
function inWantedOrder(model: Model, rows: readonly Row[], values: readonly NewValue[]): readonly Row[] {
  const byValue = new Map<string | null, Row[]>(values.map((wanted) => [wanted.text, []]));
  for (const row of rows.toReversed()) byValue.get(model.storedValue(row))?.push(row);
  const wanted = values.flatMap((wanted) => byValue.get(wanted.text)?.pop() ?? []);
  const staying = new Set(wanted);
  const current = rows.filter((row) => staying.has(row));
  if (rows.some((row) => model.parentOf(row) !== model.parentOf(rows[0] ?? NONE))) {
    const remarked = current.find((row, index) => row !== wanted[index] && inlineCommentOf(model, row));
    if (!remarked) return rows;
    throw unsupported('this line and its comment cannot move to another section', remarked);
  }
  reorderSiblings(model, current, wanted);
  let next = 0;
  return rows.map((row) => (staying.has(row) ? (wanted[next++] ?? row) : row));
}

/** Adds one more occurrence of the key at `like`, under the line `above`. */
export function addRepeat(model: Model, like: Row, wanted: NewValue, above: Row): Row {
  refuseRepeat(model, model.parentOf(like), model.names.of(like));
  const rule = listRuleOf(model.rules, model.sectionAt(like), model.names.of(like));
  if (rule && !rule.addsUp)
    throw duplicateKey(`${model.rules.reader} reads only one line of this key; ${Cure.AddItem}`, like);
  return addEntry(model, model.parentOf(like), model.names.of(like), wanted, above);
}

/** The entry that holds the block `name`, which is added if need be. */
function blockFor(model: Model, place: Place, name: string): Row {
  if (!model.rules.blocks) throw unsupported(`${model.rules.reader} has no nested blocks`);
  const found = model.lookup.find(place, name);
  if (found && model.rawOf(found) !== '') throw parentHasValue(found);
  if (model.lookup.own(place, name)) return found;
  const block = addKey(model, place, name, { text: '' });
  // A block of its own hides the inherited one, so the inherited keys are copied.
  for (const child of found ? model.childrenOf(found) : []) {
    const text = model.rawOf(child);
    if (text !== null)
      addEntry(model, block, model.nameOf(child), { text, form: TextForm.Raw }, bottomOf(model, block));
  }
  return block;
}
