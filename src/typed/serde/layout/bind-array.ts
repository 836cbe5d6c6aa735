// Ties an array to repeated sections.
import { looksSecret } from '../../../error/index.js';
import { foldKey } from '../../../syntax/dialect/index.js';
import { NONE, Refusal, type Row } from '../../access/typed-access.js';
import { comparable, coreOf, decode, isKey, type Definition, type ShapeOf } from '../../schema/index.js';
import { refuse, REMOVED, reserveNames, type Binding, type SchemaPosition } from '../binding.js';
import { ReadContext, type WriteContext } from '../contexts.js';
import { rowsAt } from '../namespace.js';
import { matchItems } from '../update/match-sections.js';
import { bindSection } from './bind-section.js';
import { payloadOf, type Chosen } from './bind-variant.js';
import { applyDefaultsAndChecks } from './defaults-and-checks.js';
import type { SectionPlace } from './scope.js';

/** How one item of an array is read from its section and written to it. */
interface ItemForm {
  read(header: Row, context: ReadContext): unknown;
  write(value: unknown, place: Omit<SectionPlace, 'name'>, context: WriteContext, isFirst: boolean): void;
  /** Whether a section's header allows it to hold this value. */
  fits(value: unknown, header: Row, context: WriteContext): boolean;
}

type Repeats = Pick<SectionPlace, 'headers' | 'before'>;

/** Places an array in the repeats of one section. */
function bindRepeats(shape: ShapeOf<'array'>, position: SchemaPosition): Binding<SectionPlace> {
  if (isKey(shape.item)) refuse(position, 'a key cannot hold lists of lists; give the inner list a separator');
  const section = bindSection(shape.item, position);
  const formAt = ({ name, description }: SectionPlace): ItemForm => ({
    read: (header, context) => section.read({ name, headers: [header] }, context),
    write: (value, place, context, isFirst) =>
      section.write({ ...place, name, description: isFirst ? description : undefined }, value, context, true),
    fits: () => true,
  });
  return {
    has: ({ headers }) => headers.length > 0,
    read: (place, context) => readItems(shape, formAt(place), place.headers, context),
    upgrade(place, context) {
      if (place.headers.length === 0) section.upgrade?.({ ...place, isItem: true }, context);
      for (const header of place.headers) section.upgrade?.({ ...place, headers: [header] }, context);
    },
    write: (place, value, context) => writeItems(shape, formAt(place), place, value, context),
  };
}

/** Places an array of variants in sections that are named for their cases, in file order. */
export function bindMixedSections(shape: ShapeOf<'array'>, position: SchemaPosition): Binding {
  const { cases } = coreOf(shape.item) as ShapeOf<'variant'>;
  const namespace = position.sections ?? refuse(position, 'a section cannot hold sections');
  const options = cases.map((field) => {
    const inner = { ...position, path: [...position.path, field.name] };
    const names = [field.key, ...field.definition.aliases];
    const slots = reserveNames(inner, namespace, names);
    return { field, names: names.map(namespace.fold), slots, section: bindSection(field.definition, inner) };
  });
  type Option = (typeof options)[number];
  const optionAt = (header: Row, { document }: ReadContext): Option | undefined =>
    options.find(({ names }) => names.includes(document.foldedName(header) ?? ''));
  const chosenOf = (value: unknown, context: WriteContext): Chosen =>
    context.withoutCodecs(shape.item, value)[1] as Chosen;
  const optionOf = (value: unknown, context: WriteContext): Option | undefined =>
    options.find(({ field }) => field.name === chosenOf(value, context).type);

  const form: ItemForm = {
    read(header, context) {
      const option = optionAt(header, context);
      const place = { name: context.document.name(header), headers: [header] };
      const readValue = (): unknown => context.within('value', false, () => option?.section.read(place, context));
      return decode(shape.item, context, true, () => ({ type: option?.field.name, value: readValue() }));
    },
    write(value, place, context) {
      const option = optionOf(value, context);
      if (!option) return;
      const { key: name, definition } = option.field;
      const section = { ...place, name, description: definition.description };
      const payload = payloadOf(option.field, chosenOf(value, context));
      context.within('value', false, () => option.section.write(section, payload, context, true));
    },
    fits: (value, header, context) => optionOf(value, context) === optionAt(header, context),
  };
  const slots = options.flatMap((option) => option.slots);
  return {
    has: (scope) => rowsAt(scope.sections, slots).length > 0,
    read: (scope, context) => readItems(shape, form, rowsAt(scope.sections, slots), context),
    write: (scope, value, context) =>
      writeItems(shape, form, { headers: rowsAt(scope.sections, slots) }, value, context),
  };
}

function readItems(shape: ShapeOf<'array'>, form: ItemForm, all: readonly Row[], context: ReadContext): unknown[] {
  const headers = context.document.latest(all);
  const items = headers.map((header, index) => {
    const item = context.within(index, false, () => form.read(header, context));
    context.draft?.origins.set(item, header);
    return item;
  });
  const [earlier = 0, later] = (context.unchecked ? undefined : equalKeys(shape, items)) ?? [];
  if (later !== undefined) {
    const { line } = context.document.position(headers[earlier] ?? NONE);
    const message = `the section on line ${line} has the same ${shape.key}, which must tell them apart`;
    context.fail('duplicate-section', message, { row: headers[later], path: [...context.path, later] });
  }
  context.row = headers[0] ?? NONE;
  return items;
}

function writeItems(shape: ShapeOf<'array'>, form: ItemForm, repeats: Repeats, value: unknown, context: WriteContext) {
  const { document } = context;
  const { headers, before = NONE } = repeats;
  const values = value === REMOVED ? [] : (value as unknown[]);
  const [earlier, later] = equalKeys(shape, values) ?? [];
  if (later !== undefined) {
    context.path.push(later);
    const message = `item ${earlier} has the same ${shape.key}, which must tell the items apart`;
    throw new Refusal('duplicate-section', message);
  }
  const mayRepeat = document.dialect.duplicateSections === 'merge';
  const matches = matchItems(shape, values, headers, {
    origins: context.draft?.origins,
    read: (header) => context.tryRead((reading) => form.read(header, reading)),
    fits: (item, header) => form.fits(item, header, context),
    unnamedKeyIn: (header) => unnamedKeyIn(form, header, context),
    identity: identityOf(shape, headers[0] ?? NONE, context),
  });
  const kept = matches.filter((header) => header !== NONE);
  const staying = new Set(kept);
  const inFile = headers.filter((header) => staying.has(header));
  context.editor.reorderSiblings(inFile, kept);

  const leaving = headers.filter((header) => !staying.has(header));
  // Where a name cannot repeat, the old section must go before a new one can take its name.
  if (!mayRepeat) context.editor.removeSections(leaving.splice(0), true);
  const first = kept[0] ?? leaving[0];
  let previous = NONE;
  values.forEach((item, index) => {
    const header = matches[index] ?? NONE;
    const place = {
      headers: header ? [header] : [],
      isItem: true,
      before: previous ? document.nextSibling(previous) : (first ?? before),
      onAdd(added: Row) {
        previous = added;
      },
    };
    context.within(index, false, () => form.write(item, place, context, index + headers.length === 0));
    previous = header || previous;
  });
  context.editor.removeSections(leaving, true);
}

/** A secret counts even if it is commented out, since it must not pass to another item with the comments. */
function unnamedKeyIn(form: ItemForm, header: Row, { document, editor }: WriteContext): Row {
  const reading = Object.assign(new ReadContext(document), { trace: new Map<string, Row>(), unchecked: true });
  form.read(header, reading);
  const named = new Set([...reading.trace.values()].map((row) => row !== header && document.foldedName(row)));
  const isUnnamed = (row: Row): unknown => document.foldedName(row) && !named.has(document.foldedName(row));
  const active = document.children(header).find(isUnnamed);
  return active ?? editor.disabledKeysIn(header).find(({ key, value }) => value && looksSecret(key))?.row ?? NONE;
}

function identityOf({ item }: ShapeOf<'array'>, header: Row, { document }: ReadContext): string | undefined {
  const shape = coreOf(item);
  const id = header && document.dialect.identifiedBy?.(document.name(header));
  const fields = id && shape.kind === 'struct' ? shape.fields : [];
  return fields.find(({ key }) => foldKey(document.dialect, key) === id)?.name;
}

/** The first two items that have the same key, which a write could not tell apart. */
function equalKeys({ item, key }: ShapeOf<'array'>, values: readonly unknown[]): [number, number] | undefined {
  const seen = new Map<string | undefined, number>();
  for (const [index, value] of key === undefined ? [] : values.entries()) {
    const id = JSON.stringify((Object(comparable(item, value)) as Record<string, unknown>)[key ?? '']);
    const other = seen.get(id);
    seen.set(id, index);
    if (id !== undefined && other !== undefined) return [other, index];
  }
  return undefined;
}

/** Places a value in the sections of one name: an array in their repeats, anything else in all of them together. */
export function bindSectionsOfName(definition: Definition, position: SchemaPosition): Binding<SectionPlace> {
  const shape = coreOf(definition);
  if (shape.kind !== 'array' || isKey(definition)) return bindSection(definition, position);
  return applyDefaultsAndChecks(definition, bindRepeats(shape, position));
}
