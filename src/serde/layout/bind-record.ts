import { renameEntry } from '../../document/edit/entry-edits.js';
import { renameSection } from '../../document/edit/section-edits.js';
import { Refusal } from '../../document/report/refusal.js';
import { quote } from '../../error/excerpt.js';
import { looksSecret } from '../../error/secrets.js';
import { coreOf, type ShapeOf } from '../../schema/definition.js';
import { setField } from '../../schema/plain-data.js';
import { headerOf } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/tree.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { isRepeated, readKey } from '../key/read-key.js';
import { writeKey } from '../key/write-key.js';
import { bindSections } from './bind-section.js';
import { type Binding, refuse, REMOVED, type SchemaPosition, type Scope } from './binding.js';
import type { Family, Namespace, SortedNames } from './namespace.js';

/** One key of a record as the file has it. */
interface Member {
  readonly key: string;
  readonly name: string;
  readonly rows: Row[];
}

/** Places a record in the keys that start with the position's prefix and that no field names. */
export function bindKeyRecord({ item }: ShapeOf<'record'>, position: SchemaPosition): Binding {
  const suffix = isRepeated(coreOf(item)) ? (position.dialect.naming.listSuffix ?? '') : '';
  const plain = prefixed(position.prefix, position.keys);
  const family = register(position, position.keys, {
    prefix: position.prefix,
    memberOf: (name) => plain.memberOf(suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name),
    nameOf: (key) => plain.nameOf(key) + suffix,
  });
  const foldIn = (scope: Scope, name: string): string =>
    position.isBlock ? name : position.names.foldKey(name, scope.section);
  const membersIn = (scope: Scope, context: ReadContext): Map<string, Member> =>
    merged(occurrencesOf([family], position.keys, scope.keys, context), family, {
      fold: (name) => foldIn(scope, name),
    });
  return {
    has: (scope, context) => !occurrencesOf([family], position.keys, scope.keys, context).next().done,
    read(scope, context) {
      const record = {};
      const { row } = context;
      for (const { key, name, rows } of membersIn(scope, context).values()) {
        setField(
          record,
          key,
          context.within(key, looksSecret(name), () => readKey(item, { scope, name, rows }, context)),
        );
      }
      context.row = row;
      return record;
    },
    write(scope, value, context) {
      const { model } = context;
      const members = membersIn(scope, context);
      for (const [key, field] of entriesOf(value)) {
        context.within(key, looksSecret(key), () => {
          const name = nameFor(key, family, position.keys, context);
          const member = take(members, foldIn(scope, name));
          const own = member?.rows.filter((row) => scope.headers.includes(headerOf(model.tree, row))) ?? [];
          if (member && member.key !== key) for (const row of own) renameEntry(model, row, name);
          writeKey(item, { scope, name, rows: member?.key === key ? member.rows : own }, field, context, true);
        });
      }
      for (const { key, name, rows } of members.values())
        context.within(key, false, () => writeKey(item, { scope, name, rows }, REMOVED, context, false));
    },
  };
}

/** Places a record in a family of sections; without names, in all the sections that no field names. */
export function bindSectionRecord(
  { item, separator }: ShapeOf<'record'>,
  names: readonly string[],
  position: SchemaPosition,
): Binding {
  const namespace = position.sections ?? refuse(position, 'a section cannot hold sections');
  const { defaultSection } = position.dialect;
  const everyOther: Family = {
    prefix: '',
    memberOf: (name) => (name === defaultSection ? undefined : name),
    nameOf: (key) => key,
  };
  const families = (
    names.length > 0 ? names.map((name) => familyNamed(name, separator, position, namespace)) : [everyOther]
  ).map((one) => register(position, namespace, one));
  const [family = everyOther] = families;
  const sections = bindSections(item, position);
  const occurrencesIn = (scope: Scope, context: ReadContext): Generator<Member> =>
    occurrencesOf(families, namespace, scope.sections, context);
  // Where sections cannot repeat, of two spellings of one name the later replaces the earlier.
  const canRepeat = position.dialect.duplicateSections !== 'error';
  return {
    has: (scope, context) => !occurrencesIn(scope, context).next().done,
    read(scope, context) {
      const record = {};
      const occurrences = occurrencesIn(scope, context);
      for (const { key, name, rows } of canRepeat ? merged(occurrences, family, namespace).values() : occurrences) {
        const value = context.within(key, false, () => sections.read({ name, headers: rows }, context));
        context.draft?.origins.set(value, rows[0] ?? NONE);
        setField(record, key, value);
      }
      context.row = NONE;
      return record;
    },
    write(scope, value, context) {
      const { model } = context;
      const members = merged(occurrencesIn(scope, context), family, namespace);
      const entries = entriesOf(value);
      const staying = new Set(entries.map(([key]) => namespace.fold(family.nameOf(key))));
      const leaving = new Map(
        [...members].filter(([id]) => !staying.has(id)).map(([id, member]) => [member.rows[0], id]),
      );
      const last = [...members.values()].at(-1)?.rows.at(-1);
      const before = last && model.tree.nextSibling(last);
      for (const [key, field] of entries) {
        context.within(key, false, () => {
          const name = nameFor(key, family, namespace, context);
          // An object that the draft moved to another key takes its section along.
          const member =
            take(members, namespace.fold(name)) ?? take(members, leaving.get(context.draft?.origins.get(field)));
          const isRenamed = member !== undefined && member.key !== key;
          for (const header of isRenamed ? member.rows : []) renameSection(model, header, name);
          sections.write(
            {
              name: isRenamed ? name : (member?.name ?? name),
              headers: member?.rows.slice(canRepeat ? 0 : -1) ?? [],
              before,
            },
            field,
            context,
            true,
          );
        });
      }
      for (const { name, rows } of [...members.values()].reverse())
        sections.write({ name, headers: rows }, REMOVED, context, false);
    },
  };
}

function prefixed(prefix: string, { fold }: Namespace): Family {
  const memberOf = (name: string): string | undefined => {
    const head = name.slice(0, prefix.length);
    return name.length > prefix.length && (head === prefix || fold(head) === fold(prefix))
      ? name.slice(prefix.length)
      : undefined;
  };
  return { prefix, memberOf, nameOf: (key) => prefix + key };
}

function familyNamed(
  name: string,
  separator: string | undefined,
  { dialect }: SchemaPosition,
  namespace: Namespace,
): Family {
  const plain = prefixed(name + (separator ?? ' '), namespace);
  const { families } = dialect.naming;
  if (!families || separator !== undefined || !families.split(families.join(name, 'x'))) return plain;
  const memberOf = (header: string): string | undefined => {
    const [family, member] = families.split(header) ?? [];
    return family === name || (family !== undefined && namespace.fold(family) === namespace.fold(name))
      ? member
      : undefined;
  };
  return { prefix: plain.prefix, memberOf, nameOf: (key) => families.join(name, key) };
}

function register(position: SchemaPosition, namespace: Namespace, family: Family): Family {
  const mark = `${namespace.what}s ${family.prefix}`;
  if (position.taken.has(mark)) refuse(position, `another record takes the same ${namespace.what}s`);
  position.taken.add(mark);
  namespace.families.push(family);
  return family;
}

/** A member for each row that one of `families` takes. One at a time, so that they die young. */
function* occurrencesOf(
  families: readonly Family[],
  namespace: Namespace,
  group: SortedNames | undefined,
  { model }: ReadContext,
): Generator<Member> {
  const [first] = families;
  for (const row of group?.others ?? []) {
    const name = model.names.of(row);
    const taker = namespace.families.length > 1 ? namespace.familyOf(name) : first;
    const key = (taker === first ? first : families.find(({ prefix }) => prefix === taker?.prefix))?.memberOf(name);
    if (key !== undefined) yield { key, name, rows: [row] };
  }
}

/** Joins repeats, by the folded name under which each member would be written. */
function merged(
  occurrences: Iterable<Member>,
  family: Family,
  namespace: Pick<Namespace, 'fold'>,
): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const member of occurrences) {
    const id = namespace.fold(family.nameOf(member.key));
    const known = members.get(id);
    if (known) known.rows.push(...member.rows);
    else members.set(id, member);
  }
  return members;
}

/** The name in the file for a record's key, if it would be read back as that key. */
function nameFor(key: string, family: Family, namespace: Namespace, context: WriteContext): string {
  const name = family.nameOf(key);
  if (!namespace.isReserved(name) && namespace.familyOf(name)?.prefix === family.prefix) return name;
  context.row = NONE;
  throw new Refusal('unrepresentable', `the ${namespace.what} ${quote(name)} would not be read as part of this record`);
}

function entriesOf(value: unknown): [string, unknown][] {
  return value === REMOVED ? [] : Object.entries(value as object).filter(([, field]) => field !== undefined);
}

function take(members: Map<string, Member>, id = ''): Member | undefined {
  const member = members.get(id);
  members.delete(id);
  return member;
}
