// Ties a field of the file to the section of its name.
import { nearest, quote } from '../../../error/index.js';
import { coreOf, type Definition } from '../../schema/index.js';
import { reserveNames, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { reportRepeat } from '../key/read-key.js';
import { rowsAt } from '../namespace.js';
import { bindSectionsOfName } from './bind-array.js';
import type { SectionPlace } from './scope.js';

/** Places a field of the file in the sections of its name. */
export function bindNamedSection(definition: Definition, name: string, position: SchemaPosition): Binding {
  const slots = position.sections ? reserveNames(position, position.sections, [name, ...definition.aliases]) : [];
  const sections = bindSectionsOfName(definition, position);
  const placeIn = (scope: Scope, { document }: ReadContext): SectionPlace => {
    const headers = rowsAt(scope.sections, slots);
    return { name: headers[0] ? document.name(headers[0]) : name, headers, description: definition.description };
  };
  return {
    has: (scope) => rowsAt(scope.sections, slots).length > 0,
    read(scope, context) {
      const { document } = context;
      const place = placeIn(scope, context);
      const latest = document.latest(place.headers);
      const [first = 0] = latest;
      const aliased = slots.length > 1 && coreOf(definition).kind !== 'array' ? latest : [];
      const rival = aliased.find((header) => document.foldedName(header) !== document.foldedName(first));
      if (rival) return reportRepeat(first, rival, context, 'section');
      if (first) return sections.read(place, context);
      return readMissing(() => sections.read(place, context), name, scope, context);
    },
    write: (scope, value, context, needed) => sections.write(placeIn(scope, context), value, context, needed),
    upgrade(scope, context) {
      const { document, editor } = context;
      const place = placeIn(scope, context);
      const names = new Set(place.headers.map((header) => document.foldedName(header)));
      const isAlias = names.size === 1 && !names.has(position.sections?.fold(name));
      if (isAlias) for (const header of place.headers) editor.renameSection(header, name);
      sections.upgrade?.(isAlias ? { ...place, name } : place, context);
    },
  };
}

/** A missing section reads as an empty one. If that fails, a section that may be its misspelling is named. */
function readMissing(read: () => unknown, name: string, scope: Scope, context: ReadContext): unknown {
  const others = scope.sections?.others.slice(0, 1000) ?? [];
  const spellings = others.map((header) => context.document.name(header));
  const guess = nearest(name, spellings);
  if (guess === undefined) return read();
  const result = context.attempt(read);
  if (result) return result.value;
  if (guess.toLowerCase() === name.toLowerCase()) return context.skip();
  const where = { label: [name], row: others[spellings.indexOf(guess)], isAboutName: true };
  return context.fail('missing-section', `missing; is ${quote(guess)} a misspelling of it?`, where);
}
