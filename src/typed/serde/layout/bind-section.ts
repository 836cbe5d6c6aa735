// Ties a value to the contents of one section.
import { areSeparateSections } from '../../../syntax/dialect/index.js';
import { NONE, severalSections, type Refusal } from '../../access/typed-access.js';
import { coreOf, define, isKey, isSame, type Definition } from '../../schema/index.js';
import { refuse, REMOVED, type Binding, type SchemaPosition } from '../binding.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { applyDefaultsAndChecks } from './defaults-and-checks.js';
import { plainReadOf } from './plain-section.js';
import { checkScope, innerPosition, sectionScope, type SectionPlace } from './scope.js';

/** Once the section is there, a key that it lacks gets its own default and not the section's. */
const REVIVE_WHOLE = 'These defaults hold only together. To change one, take the markers off the whole section.';

/** Places a value in one section. */
export function bindSection(definition: Definition, outer: SchemaPosition): Binding<SectionPlace> {
  const position = innerPosition(outer, false);
  const { kind } = coreOf(definition);
  if (!isKey(definition) && (kind === 'array' || kind === 'tuple'))
    refuse(position, 'INI has no sections inside a section, nor a tuple of sections; use a struct or an array');
  const { bindContents, bindShape } = position.dispatcher;
  const bind = isKey(definition) ? bindContents : bindShape;
  const contents = kind === 'unit' ? NO_KEYS : bind(definition, position);
  const readPlain = plainReadOf(coreOf(definition), position.dialect);

  const section: Binding<SectionPlace> = {
    has: ({ headers }) => headers.length > 0,
    read(place, context) {
      const [only] = place.headers;
      const plain = only && place.headers.length === 1 && context.isPlain ? readPlain?.(only, context) : undefined;
      if (plain) {
        context.row = only ?? NONE;
        return plain;
      }
      const several = refusalOfSeveral(place, context);
      if (several) return context.fail(several.code, several.message, { row: several.row, isAboutName: true });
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
      const several = refusalOfSeveral(place, context);
      if (several) throw several;
      if (value === REMOVED) return context.editor.removeSections(place.headers, true);
      const scope = sectionScope(position, place, context);
      if (needed || context.isFresh) scope.open();
      contents.write(scope, value, context, false);
      // Inherited values count only in a section that exists.
      if (scope.headers.length === 0 && contents.has(scope, context) && !holdsWithout(place, value, context))
        scope.open();
    },
    upgrade(place, context) {
      const { editor } = context;
      const scope = sectionScope(position, place, context);
      const disabled = editor.disabledHeaders(place.name);
      for (const header of disabled) {
        context.disabledHeader = header;
        contents.upgrade?.(sectionScope(position, { ...place, headers: [] }, context), context);
      }
      context.disabledHeader = NONE;
      if (scope.headers.length > 0) return contents.upgrade?.(scope, context);
      if (disabled.length > 0) return;

      // Where the header alone would change the value, as for an optional section, it is commented out too.
      const before = context.tryRead((reading) => whole.read(place, reading));
      const header = scope.open();
      const after = context.tryRead((reading) => whole.read({ ...place, headers: [header] }, reading));
      const isHidden =
        place.isItem === true || (before !== undefined && !(after && isSame(definition, before.value, after.value)));
      contents.upgrade?.(scope, context);
      context.removePlaceholders();
      const isWhole =
        isHidden && !place.isItem && before?.value !== undefined && context.document.children(header).length > 1;
      if (isWhole) editor.writeComment(header, [place.description, REVIVE_WHOLE].filter(Boolean).join('\n'));
      if (isHidden) editor.commentOutSection(header);
    },
  };
  const holdsWithout = (place: SectionPlace, value: unknown, context: WriteContext): boolean => {
    const read = context.tryRead((reading) => section.read(place, reading));
    return read !== undefined && isSame(define(coreOf(definition)), read.value, value);
  };
  const whole = isKey(definition) ? section : applyDefaultsAndChecks(definition, section);
  return whole;
}

/** One value cannot stand for several sections that are separate things. */
function refusalOfSeveral({ name, headers }: SectionPlace, { document }: ReadContext): Refusal | undefined {
  const latest = headers.length > 1 && areSeparateSections(document.dialect, name) ? document.latest(headers) : [];
  return latest.length > 1 ? severalSections(name, latest, 'read them with s.array') : undefined;
}

const NO_KEYS: Binding = { has: () => false, read: () => null, write: () => undefined };
