import { removeEntry } from '../../document/edit/entries.js';
import { quote } from '../../error/excerpt.js';
import { coreOf, define, type Field, type ShapeOf } from '../../schema/definition.js';
import { isKey } from '../../schema/forms.js';
import { headerOf } from '../../syntax/walk.js';
import { nodesAt, REMOVED, type Binding, type Site } from './binding.js';
import { bindContents, bindKey, bindMember } from './members.js';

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
export function bindChoice({ cases }: ShapeOf<'variant'>, site: Site): Binding {
  const options = cases.map((field) => ({
    field,
    binding: bindMember(field.definition, field.key, { ...site, path: [...site.path, field.name] }),
  }));
  const listed = (some: typeof options, joiner: string): string =>
    some.map(({ field }) => quote(site.prefix + field.key)).join(joiner);
  return {
    has: (scope, run) => options.some(({ binding }) => binding.has(scope, run)),
    read(scope, run) {
      const present = options.filter(({ binding }) => binding.has(scope, run));
      const [chosen, rival] = present;
      const where = { label: [scope.section], node: scope.headers[0], isAboutName: true };
      const what = site.sections && !cases.every(({ definition }) => isKey(definition)) ? 'section' : 'key';
      if (!chosen) return run.fail(`missing-${what}`, `missing; expected ${listed(options, ' or ')}`, where);
      if (rival) return run.fail('invalid-value', `found ${listed(present, ' and ')}; keep one`, where);
      return { type: chosen.field.name, value: run.within('value', false, () => chosen.binding.read(scope, run)) };
    },
    write(scope, value, run) {
      const chosen = options.find(({ field }) => value !== REMOVED && field.name === (value as Chosen).type);
      if (chosen)
        run.within('value', false, () =>
          chosen.binding.write(scope, payloadOf(chosen.field, value as Chosen), run, true),
        );
      for (const option of options) if (option !== chosen) option.binding.write(scope, REMOVED, run, false);
    },
  };
}

/** Places a variant's payload directly in a scope, beside the key `tag` that names its case. */
export function bindTagged({ cases }: ShapeOf<'variant'>, tag: string, site: Site): Binding {
  const values = cases.flatMap(({ key, definition }) => [key, ...definition.aliases]);
  const tagKey = bindKey(define({ kind: 'enum', type: 'enum', values }), tag, site);
  const shared = new Set(site.taken);
  const options = cases.map((field) => {
    const taken = new Set(shared);
    const inner = { ...site, taken, path: [...site.path, field.name] };
    const binding =
      coreOf(field.definition).kind === 'unit' ? undefined : bindContents({ ...field.definition, aliases: [] }, inner);
    const keys = [...taken].filter((mark) => mark.startsWith('key ') && !shared.has(mark)).map((mark) => mark.slice(4));
    for (const mark of taken) site.taken.add(mark);
    return { field, binding, slots: keys.map((key) => site.keys.claim(key)) };
  });
  const optionFor = (name: unknown): (typeof options)[number] | undefined =>
    options.find(({ field }) => field.key === name || field.definition.aliases.includes(name as string));
  return {
    has: tagKey.has,
    read(scope, run) {
      const chosen = optionFor(run.within('type', false, () => tagKey.read(scope, run)));
      return (
        chosen && {
          type: chosen.field.name,
          value: chosen.binding ? run.within('value', false, () => chosen.binding?.read(scope, run)) : null,
        }
      );
    },
    write(scope, value, run) {
      const { model } = run;
      const old = optionFor(run.peek((reading) => tagKey.read(scope, reading))?.value);
      const chosen = options.find(({ field }) => value !== REMOVED && field.name === (value as Chosen).type);
      if (chosen !== old) run.within('type', false, () => tagKey.write(scope, chosen?.field.key ?? REMOVED, run, true));
      if (chosen) run.within('value', false, () => chosen.binding?.write(scope, (value as Chosen).value, run, false));
      if (!chosen) return old?.binding?.write(scope, REMOVED, run, false);
      // Keys that both cases have keep their lines.
      const stale = nodesAt(scope.keys, old?.slots.filter((slot) => !chosen.slots.includes(slot)) ?? []);
      for (const node of stale) if (scope.headers.includes(headerOf(model.tree, node))) removeEntry(model, node, false);
    },
  };
}
