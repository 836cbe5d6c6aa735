// Wraps a binding in its schema's defaults, codecs and checks.
import { decode, isSame, layersOf, mayBeAbsent, type Definition } from '../../schema/index.js';
import { REMOVED, type Binding } from '../binding.js';
import type { ReadContext } from '../contexts.js';

/** Adds a definition's defaults, codecs and checks to the binding of its bare shape. */
export function applyDefaultsAndChecks<Place>(definition: Definition, core: Binding<Place>): Binding<Place> {
  const canBeAbsent = mayBeAbsent(definition);
  const isWrapped = layersOf(definition).length > 1;
  const read = (place: Place, context: ReadContext): unknown =>
    decode(definition, context, !canBeAbsent || core.has(place, context), () => core.read(place, context));
  const addsNothing =
    !canBeAbsent && !isWrapped && !definition.secret && definition.checks.length === 0 && !definition.hints;
  return {
    has: core.has,
    read: addsNothing ? core.read : read,
    write(place, value, context, needed) {
      if (value === REMOVED) return core.write(place, value, context, false);
      const isThere = core.has(place, context);
      // A codec may read several texts as one value, and must not cause a rewrite of the text that is there.
      const mayBeKept = (isWrapped && !context.defaults) || (canBeAbsent && !isThere);
      const old = mayBeKept ? context.tryRead((reading) => read(place, reading)) : undefined;
      const isKept = old !== undefined && isSame(definition, old.value, value);
      if (isKept && (isThere || !needed) && (!context.defaults || context.defaults === 'omit')) return;
      const { secret } = context;
      context.secret ||= definition.secret;
      const plain = context.withoutCodecs(definition, value)[1] ?? REMOVED;
      core.write(place, plain, context, needed || (canBeAbsent && !isKept));
      context.secret = secret;
    },
    upgrade(place, context) {
      const { hidesDefaults, givenDefault } = context;
      context.hidesDefaults ||= definition.secret;
      const isDefaulted = givenDefault !== undefined || layersOf(definition).some(({ fallback }) => fallback);
      context.givenDefault =
        isDefaulted && !core.has(place, context) ? context.withoutCodecs(definition, givenDefault)[1] : undefined;
      core.upgrade?.(place, context);
      Object.assign(context, { hidesDefaults, givenDefault });
    },
  };
}

/** Has an upgrade say that the keys with a prefix share one default. Once one of them is there, the others get their own. */
export function withNoteOnDefault(definition: Definition, prefix: string, binding: Binding): Binding {
  const count = Object.keys(Object(definition.fallback?.value) as object).length;
  if (count < 2) return binding;
  return {
    ...binding,
    upgrade(scope, context) {
      if (!binding.has(scope, context))
        context.note = `The defaults of ${prefix}* hold only together. To change one, take the markers off all.`;
      binding.upgrade?.(scope, context);
      context.note = undefined;
    },
  };
}
