// Sorts the sections of a file, where their order has no meaning.
import { otherEndOfFence } from '../core/comments/fences.js';
import { reorderSiblings } from '../core/edit/entry-edits.js';
import { checkSectionExtent } from '../core/edit/section-edits.js';
import { namedBasesOf } from '../core/model/bases.js';
import { Kind, NONE, Refusal, ROOT, unsupported, type Model, type Row } from '../core/model/index.js';
import { countWhile, groupBy } from '../syntax/list-diff.js';
import { rivalKeys } from './rival-keys.js';
import { sectionWithNotes } from './section-notes.js';

/** Puts the sections into the order `sorted`. None enters or leaves a fence, whose program would overwrite it. */
export function reorderSections(model: Model, sorted: readonly Row[]): void {
  const { orderMatters } = model.rules;
  const places = new Map(sorted.map((header, index) => [header, index]));
  const isAroundSections = (row: Row): boolean => {
    const other = otherEndOfFence(model, row);
    return other !== NONE && model.headerOf(other) !== model.headerOf(row);
  };
  const stretches: Row[][] = [[]];
  for (let row = model.lineAfter(ROOT); row; row = model.lineAfter(row)) {
    if (model.isHeader(row)) stretches.at(-1)?.push(row);
    else if (isAroundSections(row) || model.kindOf(row) === Kind.Directive) stretches.push([]);
  }
  const isPinned = (header: Row): boolean => orderMatters?.test(model.names.ofHeader(header)) === true;
  // A reader that goes by order must have read a section before another can copy it.
  const isCopied = (base: string): boolean => base !== '' && !orderMatters?.test(base) && model.lookup.hasSection(base);
  const copiesAnother = (header: Row): boolean =>
    orderMatters !== undefined && namedBasesOf(model, model.names.ofHeader(header)).some(isCopied);
  const identityOf = (header: Row): string | undefined =>
    model.rules.sectionIdentity?.(model.names.ofHeader(header)) ?? model.names.folded(header);
  if (orderMatters?.test('') && sorted.length > 1) throw orderHasMeaning(model, model.nextSibling(ROOT));
  for (const stretch of stretches) {
    // Sections that must come first, such as includes, may stay there.
    const current = stretch.slice(countWhile(stretch, isPinned));
    // Repeats keep their order, whatever the caller's comparison says.
    const repeats = groupBy(current.toReversed(), identityOf);
    const wanted = current
      .toSorted((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0))
      .map((header) => repeats.get(identityOf(header))?.pop() ?? header);
    const moves = wanted.filter((header, index) => header !== current[index]);
    if (moves.length === 0) continue;
    const pinned =
      current.find((header) => isPinned(header) || copiesAnother(header)) ?? overrider(model, current, wanted);
    if (pinned) throw orderHasMeaning(model, pinned);
    model.hooks.checkOrder?.(model, current, wanted);
    for (const header of moves) checkSectionExtent(model, header);
    reorderSiblings(model, current, wanted, sectionWithNotes);
  }
}

/** Where one program reads several sections as one, a key that would change places with another value of it, or `NONE`. */
function overrider(model: Model, current: readonly Row[], wanted: readonly Row[]): Row {
  const mayOverlap = (entry: Row): boolean => {
    const section = model.sectionAt(entry);
    return model.rulesIn(section)?.overlaps?.test(section) ?? true;
  };
  const meaningOf = (row: Row): unknown => (model.isHeader(row) ? row : model.rawValue(row));
  const after = rivalKeys(model, wanted);
  for (const [id, entries] of rivalKeys(model, current)) {
    const passed = entries.find((entry, at) => meaningOf(after.get(id)?.[at] ?? entry) !== meaningOf(entry));
    if (passed && entries.some(mayOverlap)) return passed;
  }
  return NONE;
}

function orderHasMeaning(model: Model, row: Row): Refusal {
  const cause = `the place of this line has a meaning for ${model.rules.reader}`;
  return unsupported(`${cause}, so the sections cannot be sorted`, row);
}
