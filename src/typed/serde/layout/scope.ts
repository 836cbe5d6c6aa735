// Gathers the keys that count in a file or section.
import { errorOf } from '../../../error/index.js';
import { foldKey } from '../../../syntax/dialect/index.js';
import { FILE, NONE, ROOT, type Row } from '../../access/typed-access.js';
import type { SchemaPosition, Scope } from '../binding.js';
import { WriteContext, type ReadContext } from '../contexts.js';
import { Namespace, type SortedNames } from '../namespace.js';

/** One section in a document, which may not exist yet. */
export interface SectionPlace {
  readonly name: string;
  readonly headers: readonly Row[];
  /** The header that a new section goes above; by default it goes last. */
  readonly before?: Row;
  /** The comment for a new section under `docs: true`. */
  readonly description?: string;
  /** Whether it is an item of an array, or in an upgrade shows what an item would look like. */
  readonly isItem?: boolean;
  /** Told of a header that a write adds. */
  readonly onAdd?: (header: Row) => void;
}

/** The position of a new section's or block's own keys. */
export function innerPosition(outer: SchemaPosition, isBlock: boolean): SchemaPosition {
  const keys = new Namespace('key', isBlock ? (name) => name : (name) => foldKey(outer.dialect, name));
  if (!isBlock) outer.keysOfSections.push(keys);
  return { ...outer, keys, sections: undefined, prefix: '', isBlock, taken: new Set() };
}

/** The scope of a whole file. */
export function fileScope(position: SchemaPosition, context: ReadContext): Scope {
  const keys = position.keys.sortNames(context, context.document.roots);
  const sections = position.sections?.sortNames(context, [FILE]);
  return { section: '', headers: [ROOT], keys, sections, open: () => ROOT };
}

/** The scope of a section: the keys that count for its reader, inherited ones included. */
export function sectionScope(position: SchemaPosition, place: SectionPlace, context: ReadContext): Scope {
  const { document } = context;
  const { duplicateSections } = document.dialect;
  const counted = (rows: readonly Row[]): Row[] =>
    rows.slice(duplicateSections === 'last' ? -1 : 0, duplicateSections === 'first' ? 1 : undefined);
  const headers =
    document.roots.length === 1 ? counted(place.headers) : document.byLayer(place.headers).flatMap(counted);
  const defaultSection = document.dialect.defaultSection ?? place.name;
  // The reader gives nothing for a section that is missing, but a write that adds it would make it inherit.
  const inherits = defaultSection !== place.name && (headers.length > 0 || context instanceof WriteContext);
  const defaults = inherits && document.inheritsDefaults(place.name) ? document.inherited() : undefined;
  context.budget.left -= defaults?.length ?? 0;
  if (defaults?.length && context.budget.left < 0)
    throw errorOf('limit-exceeded', 'too many sections inherit too many keys');
  const keys = position.keys.sortNames(context, headers, defaults);
  // Where headers are only titles, a field is found under any of them. The repeats of an array stay apart.
  const shared = document.sharedScope(place.name, headers.length);
  const counting = shared && { ...position.keys.sortNames(context, shared), others: keys.others };
  return {
    section: place.name,
    headers,
    keys: counting || keys,
    open() {
      if (headers.length === 0 && context instanceof WriteContext) {
        const { editor } = context;
        const add = place.isItem ? editor.addSection : editor.addSectionForKey;
        const header = add(place.name, place.before);
        // A commented-out section of this name has the description already.
        if (place.description && context.docs && editor.disabledHeaders(place.name).length === 0)
          editor.writeComment(header, place.description, []);
        headers.push(header);
        place.onAdd?.(header);
      }
      return headers.at(-1) ?? NONE;
    },
  };
}

/** Reports what a scope holds that its schema does not expect. */
export function checkScope(position: SchemaPosition, scope: Scope, context: ReadContext): void {
  position.keys.checkOthers(scope.keys, scope.section, context);
  if (scope.sections) position.sections?.checkOthers(scope.sections, scope.section, context);
}

/** What each layer alone has of a scope. */
export function scopesByLayer(scope: Scope, { document }: ReadContext): Scope[] {
  if (document.roots.length === 1) return [scope];
  return document.roots.map((root) => {
    const isIn = (row: Row): boolean => document.byLayer([root, row]).length === 1;
    const only = (names: SortedNames): SortedNames => ({
      ...names,
      slots: names.slots.map((rows) => rows?.filter(isIn)),
      others: names.others.filter(isIn),
    });
    return { ...scope, keys: only(scope.keys), sections: scope.sections && only(scope.sections) };
  });
}

/** With `unknown`, reports the keys of the default section that no section has a field for and no value refers to. */
export function checkDefaultSection({ keysOfSections }: SchemaPosition, context: ReadContext): void {
  const { document, unknown } = context;
  for (const row of unknown ? document.inherited().toReversed() : []) {
    const name = document.name(row);
    const isNamed = keysOfSections.some((keys) => keys.isReserved(name) || keys.familyOf(name));
    const likely = keysOfSections.find((keys) => keys.hintFor(name)) ?? keysOfSections[0];
    if (!isNamed && !document.isReferredTo(row) && !context.issues.some((issue) => issue.row === row))
      likely?.reportUnknown(row, context, unknown);
  }
}
