import { arrange } from '../../document/edit/entries.js';
import { decode } from '../../schema/decode.js';
import { coreOf, type ShapeOf } from '../../schema/definition.js';
import { isKey } from '../../schema/forms.js';
import { NONE, type Node } from '../../syntax/tree.js';
import { matchItems } from '../match.js';
import type { Reading, Writing } from '../passes.js';
import { bare } from '../text.js';
import { claim, nodesAt, refuse, REMOVED, type Binding, type Site } from './binding.js';
import type { SectionPlace } from './scope.js';
import { bindSection, removeSections } from './sections.js';
import { payloadOf, type Chosen } from './variants.js';

/** How one item of an array is read from its section and written to it. */
interface ItemForm {
  read(header: Node, run: Reading): unknown;
  write(value: unknown, place: Omit<SectionPlace, 'name'>, run: Writing, isFirst: boolean): void;
  /** Whether a section's header allows it to hold this value. */
  fits(value: unknown, header: Node, run: Reading): boolean;
}

/** Places an array in the repeats of one section. */
export function bindRepeats(shape: ShapeOf<'array'>, site: Site): Binding<SectionPlace> {
  if (isKey(shape.item)) refuse(site, 'a key cannot hold lists of lists; give the inner list a separator');
  const section = bindSection(shape.item, site);
  const formAt = ({ name, description }: SectionPlace): ItemForm => ({
    read: (header, run) => section.read({ name, headers: [header] }, run),
    write: (value, place, run, isFirst) =>
      section.write({ ...place, name, description: isFirst ? description : undefined }, value, run, true),
    fits: () => true,
  });
  return {
    has: ({ headers }) => headers.length > 0,
    read: (place, run) => readItems(formAt(place), place.headers, run),
    write: (place, value, run) => writeItems(shape, formAt(place), place.headers, value, run, place.before),
  };
}

/** Places an array of variants in sections that are named for their cases, in file order. */
export function bindMixedSections(shape: ShapeOf<'array'>, site: Site): Binding {
  const { cases } = coreOf(shape.item) as ShapeOf<'variant'>;
  const namespace = site.sections ?? refuse(site, 'a section cannot hold sections');
  const options = cases.map((field) => {
    const inner = { ...site, path: [...site.path, field.name] };
    const names = [field.key, ...field.definition.aliases];
    return {
      field,
      names: names.map(namespace.fold),
      slots: claim(inner, namespace, names),
      section: bindSection(field.definition, inner),
    };
  });
  type Option = (typeof options)[number];
  const optionAt = (header: Node, { model }: Reading): Option | undefined =>
    options.find(({ names }) => names.includes(model.names.folded(header) ?? ''));
  const chosenOf = (value: unknown): Chosen => bare(shape.item, value)[1] as Chosen;
  const optionOf = (value: unknown): Option | undefined =>
    options.find(({ field }) => field.name === chosenOf(value).type);

  const form: ItemForm = {
    read(header, run) {
      const option = optionAt(header, run);
      const place = { name: run.model.names.section(header), headers: [header] };
      return decode(shape.item, run, true, () => ({
        type: option?.field.name,
        value: run.within('value', false, () => option?.section.read(place, run)),
      }));
    },
    write(value, place, run) {
      const option = optionOf(value);
      if (!option) return;
      const { key: name, definition } = option.field;
      run.within('value', false, () =>
        option.section.write(
          { ...place, name, description: definition.description },
          payloadOf(option.field, chosenOf(value)),
          run,
          true,
        ),
      );
    },
    fits: (value, header, run) => optionOf(value) === optionAt(header, run),
  };
  const slots = options.flatMap((option) => option.slots);
  return {
    has: (scope) => nodesAt(scope.sections, slots).length > 0,
    read: (scope, run) => readItems(form, nodesAt(scope.sections, slots), run),
    write: (scope, value, run) => writeItems(shape, form, nodesAt(scope.sections, slots), value, run),
  };
}

function readItems(form: ItemForm, headers: readonly Node[], run: Reading): unknown[] {
  const items = headers.map((header, index) => {
    const item = run.within(index, false, () => form.read(header, run));
    run.draft?.origins.set(item, header);
    return item;
  });
  run.node = headers[0] ?? NONE;
  return items;
}

function writeItems(
  shape: ShapeOf<'array'>,
  form: ItemForm,
  headers: readonly Node[],
  value: unknown,
  run: Writing,
  before = NONE,
): void {
  const { model } = run;
  const { tree } = model;
  const values = value === REMOVED ? [] : (value as unknown[]);
  const mayRepeat = model.dialect.duplicateSections === 'merge';
  const matches = matchItems(shape, values, headers, {
    origins: run.draft?.origins,
    read: (header) => run.peek((reading) => form.read(header, reading)),
    fits: (item, header) => form.fits(item, header, run),
    mayRepeat,
  });
  const kept = matches.filter((header) => header !== NONE);
  const staying = new Set(kept);
  arrange(
    model,
    headers.filter((header) => staying.has(header)),
    kept,
  );

  const leaving = headers.filter((header) => !staying.has(header));
  // Where a name cannot repeat, the old section must go before a new one can take its name.
  if (!mayRepeat) removeSections(leaving.splice(0), run);
  const first = kept[0] ?? leaving[0];
  let previous = NONE;
  values.forEach((item, index) => {
    const header = matches[index] ?? NONE;
    const place = {
      headers: header ? [header] : [],
      before: previous ? tree.nextSibling(previous) : (first ?? before),
      onAdd: (added: Node) => (previous = added),
    };
    run.within(index, false, () => form.write(item, place, run, index + headers.length === 0));
    previous = header || previous;
  });
  removeSections(leaving, run);
}
