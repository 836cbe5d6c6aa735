import { writeComment } from '../../document/edit/comments.js';
import { addSection } from '../../document/edit/sections.js';
import { errorOf } from '../../error/ini-error.js';
import { FILE, NONE, ROOT, type Node } from '../../syntax/tree.js';
import { Writing, type Reading } from '../passes.js';
import type { Scope, Site } from './binding.js';
import { Namespace } from './namespace.js';

/** One section in a document, which may not exist yet. */
export interface SectionPlace {
  readonly name: string;
  readonly headers: readonly Node[];
  /** The header that a new section goes above; by default it goes last. */
  readonly before?: Node;
  /** The comment for a new section under `docs: true`. */
  readonly description?: string;
  /** Told of a header that a write adds. */
  readonly onAdd?: (header: Node) => void;
}

/** The site of a new section's or block's own keys. */
export function innerSite(outer: Site, isBlock: boolean): Site {
  const keys = new Namespace('key', isBlock ? (name) => name : (name) => outer.names.foldKey(name));
  return { ...outer, keys, sections: undefined, prefix: '', isBlock, taken: new Set() };
}

/** The scope of a whole file. */
export function fileScope(site: Site, run: Reading): Scope {
  return {
    section: '',
    headers: [ROOT],
    keys: site.keys.group(run, [ROOT]),
    sections: site.sections?.group(run, [FILE]),
    open: () => ROOT,
  };
}

/** The scope of a section: the keys that count for its owner, inherited ones included. */
export function sectionScope(site: Site, place: SectionPlace, run: Reading): Scope {
  const { model } = run;
  const { duplicateSections } = model.dialect;
  const headers =
    duplicateSections === 'first'
      ? place.headers.slice(0, 1)
      : place.headers.slice(duplicateSections === 'last' ? -1 : 0);
  const defaultSection = model.dialect.defaultSection ?? place.name;
  // The owner gives nothing for a section that is missing, but a write that adds it would make it inherit.
  const inherits = defaultSection !== place.name && (headers.length > 0 || run instanceof Writing);
  const defaults = inherits ? run.inheritable() : undefined;
  run.budget.left -= defaults?.length ?? 0;
  if (defaults?.length && run.budget.left < 0)
    throw errorOf('limit-exceeded', 'too many sections inherit too many keys');
  const keys = site.keys.group(run, headers, defaults);
  // Where headers are only titles, a field is found under any of them. The repeats of an array stay apart.
  const isWhole = model.lookup.spansHeaders(place.name) && headers.length === model.lookup.headers(place.name).length;
  const counting = isWhole && { ...site.keys.group(run, model.lookup.counting(place.name)), others: keys.others };
  return {
    section: place.name,
    headers,
    keys: counting || keys,
    open() {
      if (headers.length === 0) {
        const header = addSection(model, place.name, place.before);
        if (place.description && run instanceof Writing && run.docs) writeComment(model, header, place.description, []);
        headers.push(header);
        place.onAdd?.(header);
      }
      return headers.at(-1) ?? NONE;
    },
  };
}

/** Reports what a scope holds that its schema does not expect. */
export function checkScope(site: Site, scope: Scope, run: Reading): void {
  site.keys.checkOthers(scope.keys, scope.section, run);
  if (scope.sections) site.sections?.checkOthers(scope.sections, scope.section, run);
}
