// Ties a record to a family of sections, such as `[profile dev]`.
import type { Dialect } from '../../../syntax/dialect/index.js';
import { NONE, ROOT, type Row } from '../../access/typed-access.js';
import { setField, type ShapeOf } from '../../schema/index.js';
import { refuse, REMOVED, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import type { Family, Namespace } from '../namespace.js';
import { bindSectionsOfName } from './bind-array.js';
import { familyWithPrefix, nameInFile, registerFamily, type RecordMember } from './record-members.js';
import { joinRepeats, keepsSpelling, membersToWrite, occurrencesOf, popMember } from './record-members.js';

/** Places a record in a family of sections; without names, in all the sections that no field names. */
export function bindFamily(shape: ShapeOf<'record'>, names: readonly string[], position: SchemaPosition): Binding {
  const namespace = position.sections ?? refuse(position, 'a section cannot hold sections');
  const named = names.map((name) => familyNamed(name, shape.separator, position.dialect, namespace));
  const [family = everyOther(position), ...aliases] = named;
  const families = [family, ...aliases].map((one) => registerFamily(position, namespace, one));
  const sections = bindSectionsOfName(shape.item, position);
  const occurrencesIn = (scope: Scope, context: ReadContext): Generator<RecordMember> =>
    occurrencesOf(families, namespace, scope.sections, context);
  // Where sections cannot repeat, of two spellings of one name the later replaces the earlier.
  const canRepeat = position.dialect.duplicateSections !== 'error';

  /** A record of all sections leaves these out, but `toObject` gives them, and its result may be written back. */
  const isOutside = (name: string): boolean =>
    names.length === 0 && (name === '' || name === position.dialect.defaultSection);

  function writeOutside(scope: Scope, name: string, value: unknown, context: WriteContext): void {
    const headers =
      name === '' ? [ROOT] : (scope.sections?.others ?? []).filter((header) => context.document.name(header) === name);
    const onAdd = (header: Row): void => void context.namesGiven.set(header, name);
    headers.slice(0, 1).forEach(onAdd);
    sections.write({ name, headers, onAdd }, value, context, true);
  }

  function upgrade(scope: Scope, context: WriteContext): void {
    const members = [...joinRepeats(occurrencesIn(scope, context), family, namespace.fold).values()];
    if (members.length === 0 && names.length > 0)
      sections.upgrade?.({ name: family.nameOf('example'), headers: [], isItem: true }, context);
    for (const { key, name, rows } of members) {
      const isAlias = rows.length === 1 && family.memberOf(name) === undefined;
      if (isAlias) for (const header of rows) context.editor.renameSection(header, family.nameOf(key));
      const place = { name: isAlias ? family.nameOf(key) : name, headers: rows };
      context.within(key, false, () => sections.upgrade?.(place, context));
    }
  }

  function read(scope: Scope, context: ReadContext): unknown {
    const record = {};
    const occurrences = occurrencesIn(scope, context);
    const mustJoin = canRepeat || context.document.roots.length > 1;
    for (const { key, name, rows } of mustJoin
      ? joinRepeats(occurrences, family, namespace.fold).values()
      : occurrences) {
      const value = context.within(key, false, () => sections.read({ name, headers: rows }, context));
      context.draft?.origins.set(value, rows[0] ?? NONE);
      setField(record, key, value);
    }
    for (const [header, name] of names.length === 0 ? context.namesGiven : []) {
      if (isOutside(name) && context.document.headerOf(header) === header)
        context.fill(record, name, false, () => sections.read({ name, headers: [header] }, context));
    }
    context.row = NONE;
    return record;
  }

  function write(scope: Scope, value: unknown, context: WriteContext): void {
    const members = joinRepeats(occurrencesIn(scope, context), family, namespace.fold);
    const entries = membersToWrite(value);
    const staying = new Set(entries.map(([key]) => namespace.fold(family.nameOf(key))));
    const leaving = new Map([...members].filter(([id]) => !staying.has(id)).map(([id, { rows }]) => [rows[0], id]));
    const last = [...members.values()].at(-1)?.rows.at(-1);
    const before = last && context.document.nextSibling(last);
    // An object that the draft moved to another key takes its section along.
    const kept = entries.map(([key, field]) => {
      if (isOutside(key)) return undefined;
      const ofKey = popMember(members, namespace.fold(family.nameOf(key)));
      return ofKey ?? popMember(members, leaving.get(context.draft?.origins.get(field)));
    });
    const going = [...members.values()].reverse();
    const removeOthers = (): void =>
      going.splice(0).forEach(({ name, rows }) => sections.write({ name, headers: rows }, REMOVED, context, false));
    // Where sections share their keys, a member must not count on a line that is about to go.
    if (position.dialect.scopeOf) removeOthers();
    for (const [index, [key, field]] of entries.entries()) {
      context.within(key, false, () => {
        if (isOutside(key)) return writeOutside(scope, key, field, context);
        const name = nameInFile(key, family, namespace, context);
        sections.write({ ...placeUnderKey(kept[index], key, name, context), before }, field, context, true);
      });
    }
    removeOthers();
  }

  /** The sections of a member, renamed if the member had another key. */
  function placeUnderKey(member: RecordMember | undefined, key: string, name: string, context: WriteContext) {
    const headers = member?.rows.slice(canRepeat ? 0 : -1) ?? [];
    if (member && (member.key === key || keepsSpelling(member, key, context))) return { name: member.name, headers };
    for (const header of member?.rows ?? []) context.editor.renameSection(header, name);
    return { name, headers };
  }

  return { has: (scope, context) => !occurrencesIn(scope, context).next().done, read, write, upgrade };
}

function everyOther({ dialect }: SchemaPosition): Family {
  return { prefix: '', memberOf: (name) => (name === dialect.defaultSection ? undefined : name), nameOf: (key) => key };
}

function familyNamed(name: string, separator: string | undefined, dialect: Dialect, namespace: Namespace): Family {
  const plain = familyWithPrefix(name + (separator ?? ' '), namespace);
  const { families } = dialect;
  if (!families || separator !== undefined || !families.split(families.join(name, 'x'))) return plain;
  const memberOf = (header: string): string | undefined => {
    const [family, member] = families.split(header) ?? [];
    const isOurs = family === name || (family !== undefined && namespace.fold(family) === namespace.fold(name));
    return isOurs ? member : undefined;
  };
  return { prefix: plain.prefix, memberOf, nameOf: (key) => families.join(name, key) };
}
