import { removeSection } from '../../document/edit/section-edits.js';
import { quote } from '../../error/excerpt.js';
import { nearest } from '../../error/suggest.js';
import { coreOf, define, type Definition } from '../../schema/definition.js';
import { isKey } from '../../schema/key-shapes.js';
import { isSame } from '../../schema/to-plain.js';
import type { Row } from '../../syntax/tree.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { reportRepeat } from '../key/read-key.js';
import { bindRepeats } from './bind-array.js';
import {
  applyDefaultsAndChecks,
  type Binding,
  refuse,
  REMOVED,
  reserveNames,
  rowsAt,
  type SchemaPosition,
  type Scope,
} from './binding.js';
import { bindBareContents, bindContents } from './dispatch.js';
import { checkScope, innerPosition, type SectionPlace, sectionScope } from './scope.js';

/** Places a value in the sections of one name: an array in their repeats, anything else in all of them together. */
export function bindSections(definition: Definition, position: SchemaPosition): Binding<SectionPlace> {
  const shape = coreOf(definition);
  return shape.kind === 'array' && !isKey(definition)
    ? applyDefaultsAndChecks(definition, bindRepeats(shape, position))
    : bindSection(definition, position);
}

/** Places a value in one section. */
export function bindSection(definition: Definition, outer: SchemaPosition): Binding<SectionPlace> {
  const position = innerPosition(outer, false);
  const { kind } = coreOf(definition);
  if (!isKey(definition) && (kind === 'array' || kind === 'tuple'))
    refuse(position, 'INI has no sections inside a section, nor a tuple of sections; use a struct or an array');
  const contents =
    kind === 'unit' ? NO_KEYS : (isKey(definition) ? bindContents : bindBareContents)(definition, position);
  const section: Binding<SectionPlace> = {
    has: ({ headers }) => headers.length > 0,
    read(place, context) {
      const scope = sectionScope(position, place, context);
      const [header = 0] = scope.headers;
      context.visit(header);
      checkScope(position, scope, context);
      const value = contents.read(scope, context);
      context.row = header;
      return value;
    },
    write(place, value, context, needed) {
      context.row = place.headers[0] ?? 0;
      if (value === REMOVED) return removeSections(place.headers, context);
      const scope = sectionScope(position, place, context);
      if (needed || context.isFresh) scope.open();
      contents.write(scope, value, context, false);
      // Inherited values count only in a section that exists.
      if (scope.headers.length === 0 && contents.has(scope, context) && !holdsWithout(place, value, context))
        scope.open();
    },
  };
  const holdsWithout = (place: SectionPlace, value: unknown, context: WriteContext): boolean => {
    const read = context.tryRead((reading) => section.read(place, reading));
    return read !== undefined && isSame(define(coreOf(definition)), read.value, value);
  };
  return isKey(definition) ? section : applyDefaultsAndChecks(definition, section);
}

const NO_KEYS: Binding = { has: () => false, read: () => null, write: () => undefined };

/** Places a field of the file in the sections of its name. */
export function bindNamedSection(definition: Definition, name: string, position: SchemaPosition): Binding {
  const slots = position.sections ? reserveNames(position, position.sections, [name, ...definition.aliases]) : [];
  const sections = bindSections(definition, position);
  const placeIn = (scope: Scope, { model }: ReadContext): SectionPlace => {
    const headers = rowsAt(scope.sections, slots);
    return { name: headers[0] ? model.names.section(headers[0]) : name, headers, description: definition.description };
  };
  return {
    has: (scope) => rowsAt(scope.sections, slots).length > 0,
    read(scope, context) {
      const { names } = context.model;
      const place = placeIn(scope, context);
      const [first = 0] = place.headers;
      const rival =
        slots.length > 1 &&
        coreOf(definition).kind !== 'array' &&
        place.headers.find((header) => names.folded(header) !== names.folded(first));
      if (rival) return reportRepeat(first, rival, context, 'section');
      return first
        ? sections.read(place, context)
        : readMissing(() => sections.read(place, context), name, scope, context);
    },
    write: (scope, value, context, needed) => sections.write(placeIn(scope, context), value, context, needed),
  };
}

/** Removes sections from the bottom up, so that no comment comes to open the file before its own section has gone. */
export function removeSections(headers: readonly Row[], { model }: WriteContext): void {
  for (const header of headers.toReversed()) removeSection(model, header, true);
}

/** A missing section reads as an empty one. If that fails, a section that may be its misspelling is named. */
function readMissing(read: () => unknown, name: string, scope: Scope, context: ReadContext): unknown {
  const others = scope.sections?.others.slice(0, 1000) ?? [];
  const spellings = others.map((header) => context.model.names.section(header));
  const guess = nearest(name, spellings);
  if (guess === undefined) return read();
  const result = context.attempt(read);
  if (result) return result.value;
  if (guess.toLowerCase() === name.toLowerCase()) return context.skip();
  return context.fail('missing-section', `missing; is ${quote(guess)} a misspelling of it?`, {
    label: [name],
    row: others[spellings.indexOf(guess)],
    isAboutName: true,
  });
}
