// Ties a variant to the key, section or tag that chooses its case.
import { quote } from '../../../error/index.js';
import { coreOf, define, isKey, type Field, type ShapeOf } from '../../schema/index.js';
import { REMOVED, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { rowsAt } from '../namespace.js';
import { bindKey } from './bind-key.js';
import { scopesByLayer } from './scope.js';

/** The value of a variant. */
export interface Chosen {
  readonly type: string;
  readonly value?: unknown;
}

/** A case's payload; that of a unit may be left out. */
export function payloadOf({ definition }: Field, { value }: Chosen): unknown {
  return value === undefined && definition.shape.kind === 'unit' ? null : value;
}

/** Places a variant in the key or section that is named for its case. */
export function bindChoice({ cases }: ShapeOf<'variant'>, position: SchemaPosition): Binding {
  const options = cases.map((field) => {
    const inner = { ...position, path: [...position.path, field.name] };
    return { field, binding: position.dispatcher.bindMember(field.definition, field.key, inner) };
  });
  const listed = (some: typeof options, joiner: string): string =>
    some.map(({ field }) => quote(position.prefix + field.key)).join(joiner);
  /** A case that a later layer chooses overrides that of an earlier one. */
  function presentIn(scope: Scope, context: ReadContext): typeof options {
    const layers = scopesByLayer(scope, context);
    const found = layers.map((layer) => options.filter(({ binding }) => binding.has(layer, context)));
    return found.findLast((present) => present.length > 0) ?? [];
  }

  return {
    upgrade(scope, context) {
      for (const { binding } of presentIn(scope, context)) binding.upgrade?.(scope, context);
    },
    has: (scope, context) => options.some(({ binding }) => binding.has(scope, context)),
    read(scope, context) {
      const present = presentIn(scope, context);
      const [chosen, rival] = present;
      const where = { label: [scope.section], row: scope.headers[0], isAboutName: true };
      const what = position.sections && !cases.every(({ definition }) => isKey(definition)) ? 'section' : 'key';
      if (!chosen) return context.fail(`missing-${what}`, `missing; expected ${listed(options, ' or ')}`, where);
      if (rival) return context.fail('invalid-value', `found ${listed(present, ' and ')}; keep one`, where);
      const value = context.within('value', false, () => chosen.binding.read(scope, context));
      return { type: chosen.field.name, value };
    },
    write(scope, value, context) {
      const chosen = options.find(({ field }) => value !== REMOVED && field.name === (value as Chosen).type);
      const payload = chosen && payloadOf(chosen.field, value as Chosen);
      if (chosen) context.within('value', false, () => chosen.binding.write(scope, payload, context, true));
      for (const option of options) if (option !== chosen) option.binding.write(scope, REMOVED, context, false);
    },
  };
}

/** Places a variant's payload directly in a scope, beside the key `tag` that names its case. */
export function bindTagged({ cases }: ShapeOf<'variant'>, tag: string, position: SchemaPosition): Binding {
  const values = cases.flatMap(({ key, definition }) => [key, ...definition.aliases]);
  const tagKey = bindKey(define({ kind: 'enum', type: 'enum', values }), tag, position);
  const shared = new Set(position.taken);
  const options = cases.map((field) => {
    const taken = new Set(shared);
    const inner = { ...position, taken, path: [...position.path, field.name] };
    const isUnit = coreOf(field.definition).kind === 'unit';
    const binding = isUnit ? undefined : position.dispatcher.bindContents({ ...field.definition, aliases: [] }, inner);
    const keys = [...taken].filter((mark) => mark.startsWith('key ') && !shared.has(mark)).map((mark) => mark.slice(4));
    for (const mark of taken) position.taken.add(mark);
    return { field, binding, slots: keys.map((key) => position.keys.slotOf(key)) };
  });
  const optionFor = (name: unknown): (typeof options)[number] | undefined =>
    options.find(({ field }) => field.key === name || field.definition.aliases.includes(name as string));
  return {
    has: tagKey.has,
    upgrade(scope, context) {
      tagKey.upgrade?.(scope, context);
      optionFor(context.tryRead((reading) => tagKey.read(scope, reading))?.value)?.binding?.upgrade?.(scope, context);
    },
    read(scope, context) {
      const chosen = optionFor(context.within('type', false, () => tagKey.read(scope, context)));
      if (!chosen) return undefined;
      const value = chosen.binding ? context.within('value', false, () => chosen.binding?.read(scope, context)) : null;
      return { type: chosen.field.name, value };
    },
    write(scope, value, context) {
      const { document } = context;
      const old = optionFor(context.tryRead((reading) => tagKey.read(scope, reading))?.value);
      const chosen = options.find(({ field }) => value !== REMOVED && field.name === (value as Chosen).type);
      if (chosen !== old)
        context.within('type', false, () => tagKey.write(scope, chosen?.field.key ?? REMOVED, context, true));
      if (chosen)
        context.within('value', false, () => chosen.binding?.write(scope, (value as Chosen).value, context, false));
      if (!chosen) return old?.binding?.write(scope, REMOVED, context, false);
      // Keys that both cases have keep their lines.
      const stale = rowsAt(scope.keys, old?.slots.filter((slot) => !chosen.slots.includes(slot)) ?? []);
      for (const row of stale)
        if (scope.headers.includes(document.headerOf(row))) context.editor.removeEntry(row, false);
    },
  };
}
