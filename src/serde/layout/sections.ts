import { removeSection } from '../../document/edit/sections.js';
import { quote } from '../../error/excerpt.js';
import { nearest } from '../../error/suggest.js';
import { coreOf, define, type Definition } from '../../schema/definition.js';
import { isKey } from '../../schema/forms.js';
import { isSame } from '../../schema/to-plain.js';
import type { Node } from '../../syntax/tree.js';
import type { Reading, Writing } from '../passes.js';
import { claim, dress, nodesAt, refuse, REMOVED, type Binding, type Scope, type Site } from './binding.js';
import { bindBareContents, bindContents } from './members.js';
import { reportRepeat } from './read-key.js';
import { bindRepeats } from './repeated.js';
import { checkScope, innerSite, sectionScope, type SectionPlace } from './scope.js';

/** Places a value in the sections of one name: an array in their repeats, anything else in all of them together. */
export function bindSections(definition: Definition, site: Site): Binding<SectionPlace> {
  const shape = coreOf(definition);
  return shape.kind === 'array' && !isKey(definition)
    ? dress(definition, bindRepeats(shape, site))
    : bindSection(definition, site);
}

/** Places a value in one section. */
export function bindSection(definition: Definition, outer: Site): Binding<SectionPlace> {
  const site = innerSite(outer, false);
  const { kind } = coreOf(definition);
  if (!isKey(definition) && (kind === 'array' || kind === 'tuple'))
    refuse(site, 'INI has no sections inside a section, nor a tuple of sections; use a struct or an array');
  const contents = kind === 'unit' ? NO_KEYS : (isKey(definition) ? bindContents : bindBareContents)(definition, site);
  const section: Binding<SectionPlace> = {
    has: ({ headers }) => headers.length > 0,
    read(place, run) {
      const scope = sectionScope(site, place, run);
      const [header = 0] = scope.headers;
      run.visit(header);
      checkScope(site, scope, run);
      const value = contents.read(scope, run);
      run.node = header;
      return value;
    },
    write(place, value, run, needed) {
      run.node = place.headers[0] ?? 0;
      if (value === REMOVED) return removeSections(place.headers, run);
      const scope = sectionScope(site, place, run);
      if (needed || run.isFresh) scope.open();
      contents.write(scope, value, run, false);
      // Inherited values count only in a section that exists.
      if (scope.headers.length === 0 && contents.has(scope, run) && !holdsWithout(place, value, run)) scope.open();
    },
  };
  const holdsWithout = (place: SectionPlace, value: unknown, run: Writing): boolean => {
    const read = run.peek((reading) => section.read(place, reading));
    return read !== undefined && isSame(define(coreOf(definition)), read.value, value);
  };
  return isKey(definition) ? section : dress(definition, section);
}

const NO_KEYS: Binding = { has: () => false, read: () => null, write: () => undefined };

/** Places a field of the file in the sections of its name. */
export function bindNamedSection(definition: Definition, name: string, site: Site): Binding {
  const slots = site.sections ? claim(site, site.sections, [name, ...definition.aliases]) : [];
  const sections = bindSections(definition, site);
  const placeIn = (scope: Scope, { model }: Reading): SectionPlace => {
    const headers = nodesAt(scope.sections, slots);
    return { name: headers[0] ? model.names.section(headers[0]) : name, headers, description: definition.description };
  };
  return {
    has: (scope) => nodesAt(scope.sections, slots).length > 0,
    read(scope, run) {
      const { names } = run.model;
      const place = placeIn(scope, run);
      const [first = 0] = place.headers;
      const rival =
        slots.length > 1 &&
        coreOf(definition).kind !== 'array' &&
        place.headers.find((header) => names.folded(header) !== names.folded(first));
      if (rival) return reportRepeat(first, rival, run, 'section');
      return first ? sections.read(place, run) : readMissing(() => sections.read(place, run), name, scope, run);
    },
    write: (scope, value, run, needed) => sections.write(placeIn(scope, run), value, run, needed),
  };
}

/** Removes sections from the bottom up, so that no comment comes to open the file before its own section has gone. */
export function removeSections(headers: readonly Node[], { model }: Writing): void {
  for (const header of headers.toReversed()) removeSection(model, header, true);
}

/** A missing section reads as an empty one. If that fails, a section that may be its misspelling is named. */
function readMissing(read: () => unknown, name: string, scope: Scope, run: Reading): unknown {
  const others = scope.sections?.others.slice(0, 1000) ?? [];
  const spellings = others.map((header) => run.model.names.section(header));
  const guess = nearest(name, spellings);
  if (guess === undefined) return read();
  const result = run.attempt(read);
  if (result) return result.value;
  if (guess.toLowerCase() === name.toLowerCase()) return run.skip();
  return run.fail('missing-section', `missing; is ${quote(guess)} a misspelling of it?`, {
    label: [name],
    node: others[spellings.indexOf(guess)],
    isAboutName: true,
  });
}
