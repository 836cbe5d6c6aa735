import { renameEntry } from '../../document/edit/entries.js';
import { renameSection } from '../../document/edit/sections.js';
import { Refusal } from '../../document/report/refusal.js';
import { quote } from '../../error/excerpt.js';
import { looksSecret } from '../../error/secrets.js';
import { setField } from '../../schema/data.js';
import { coreOf, type ShapeOf } from '../../schema/definition.js';
import { NONE, type Node } from '../../syntax/tree.js';
import { headerOf } from '../../syntax/walk.js';
import type { Reading, Writing } from '../passes.js';
import { refuse, REMOVED, type Binding, type Scope, type Site } from './binding.js';
import type { Family, Group, Namespace } from './namespace.js';
import { isRepeated, readKey } from './read-key.js';
import { bindSections } from './sections.js';
import { writeKey } from './write-key.js';

/** One key of a record as the file has it. */
interface Member {
  readonly key: string;
  readonly name: string;
  readonly nodes: Node[];
}

/** Places a record in the keys that start with the site's prefix and that no field claims. */
export function bindKeyRecord({ item }: ShapeOf<'record'>, site: Site): Binding {
  const suffix = isRepeated(coreOf(item)) ? (site.dialect.syntax.listSuffix ?? '') : '';
  const plain = prefixed(site.prefix, site.keys);
  const family = register(site, site.keys, {
    prefix: site.prefix,
    memberOf: (name) => plain.memberOf(suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name),
    nameOf: (key) => plain.nameOf(key) + suffix,
  });
  const foldIn = (scope: Scope, name: string): string =>
    site.isBlock ? name : site.names.foldKey(name, scope.section);
  const membersIn = (scope: Scope, run: Reading): Map<string, Member> =>
    merged(occurrencesOf([family], site.keys, scope.keys, run), family, { fold: (name) => foldIn(scope, name) });
  return {
    has: (scope, run) => !occurrencesOf([family], site.keys, scope.keys, run).next().done,
    read(scope, run) {
      const record = {};
      const { node } = run;
      for (const { key, name, nodes } of membersIn(scope, run).values()) {
        setField(
          record,
          key,
          run.within(key, looksSecret(name), () => readKey(item, { scope, name, nodes }, run)),
        );
      }
      run.node = node;
      return record;
    },
    write(scope, value, run) {
      const { model } = run;
      const members = membersIn(scope, run);
      for (const [key, field] of entriesOf(value)) {
        run.within(key, looksSecret(key), () => {
          const name = nameFor(key, family, site.keys, run);
          const member = take(members, foldIn(scope, name));
          const own = member?.nodes.filter((node) => scope.headers.includes(headerOf(model.tree, node))) ?? [];
          if (member && member.key !== key) for (const node of own) renameEntry(model, node, name);
          writeKey(item, { scope, name, nodes: member?.key === key ? member.nodes : own }, field, run, true);
        });
      }
      for (const { key, name, nodes } of members.values())
        run.within(key, false, () => writeKey(item, { scope, name, nodes }, REMOVED, run, false));
    },
  };
}

/** Places a record in a family of sections; without names, in all the sections that no field claims. */
export function bindSectionRecord(
  { item, separator }: ShapeOf<'record'>,
  names: readonly string[],
  site: Site,
): Binding {
  const namespace = site.sections ?? refuse(site, 'a section cannot hold sections');
  const { defaultSection } = site.dialect;
  const everyOther: Family = {
    prefix: '',
    memberOf: (name) => (name === defaultSection ? undefined : name),
    nameOf: (key) => key,
  };
  const families = (
    names.length > 0 ? names.map((name) => familyNamed(name, separator, site, namespace)) : [everyOther]
  ).map((one) => register(site, namespace, one));
  const [family = everyOther] = families;
  const sections = bindSections(item, site);
  const occurrencesIn = (scope: Scope, run: Reading): Generator<Member> =>
    occurrencesOf(families, namespace, scope.sections, run);
  // Where sections cannot repeat, of two spellings of one name the later replaces the earlier.
  const canRepeat = site.dialect.duplicateSections !== 'error';
  return {
    has: (scope, run) => !occurrencesIn(scope, run).next().done,
    read(scope, run) {
      const record = {};
      const occurrences = occurrencesIn(scope, run);
      for (const { key, name, nodes } of canRepeat ? merged(occurrences, family, namespace).values() : occurrences) {
        const value = run.within(key, false, () => sections.read({ name, headers: nodes }, run));
        run.draft?.origins.set(value, nodes[0] ?? NONE);
        setField(record, key, value);
      }
      run.node = NONE;
      return record;
    },
    write(scope, value, run) {
      const { model } = run;
      const members = merged(occurrencesIn(scope, run), family, namespace);
      const entries = entriesOf(value);
      const staying = new Set(entries.map(([key]) => namespace.fold(family.nameOf(key))));
      const leaving = new Map(
        [...members].filter(([id]) => !staying.has(id)).map(([id, member]) => [member.nodes[0], id]),
      );
      const last = [...members.values()].at(-1)?.nodes.at(-1);
      const before = last && model.tree.nextSibling(last);
      for (const [key, field] of entries) {
        run.within(key, false, () => {
          const name = nameFor(key, family, namespace, run);
          // An object that the draft moved to another key takes its section along.
          const member =
            take(members, namespace.fold(name)) ?? take(members, leaving.get(run.draft?.origins.get(field)));
          const isRenamed = member !== undefined && member.key !== key;
          for (const header of isRenamed ? member.nodes : []) renameSection(model, header, name);
          sections.write(
            {
              name: isRenamed ? name : (member?.name ?? name),
              headers: member?.nodes.slice(canRepeat ? 0 : -1) ?? [],
              before,
            },
            field,
            run,
            true,
          );
        });
      }
      for (const { name, nodes } of [...members.values()].reverse())
        sections.write({ name, headers: nodes }, REMOVED, run, false);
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

function familyNamed(name: string, separator: string | undefined, { dialect }: Site, namespace: Namespace): Family {
  const plain = prefixed(name + (separator ?? ' '), namespace);
  const { families } = dialect.syntax;
  if (!families || separator !== undefined || !families.split(families.join(name, 'x'))) return plain;
  const memberOf = (header: string): string | undefined => {
    const [family, member] = families.split(header) ?? [];
    return family === name || (family !== undefined && namespace.fold(family) === namespace.fold(name))
      ? member
      : undefined;
  };
  return { prefix: plain.prefix, memberOf, nameOf: (key) => families.join(name, key) };
}

function register(site: Site, namespace: Namespace, family: Family): Family {
  const mark = `${namespace.what}s ${family.prefix}`;
  if (site.taken.has(mark)) refuse(site, `another record takes the same ${namespace.what}s`);
  site.taken.add(mark);
  namespace.families.push(family);
  return family;
}

/** A member for each node that one of `families` takes. One at a time, so that they die young. */
function* occurrencesOf(
  families: readonly Family[],
  namespace: Namespace,
  group: Group | undefined,
  { model }: Reading,
): Generator<Member> {
  const [first] = families;
  for (const node of group?.others ?? []) {
    const name = model.names.of(node);
    const owner = namespace.families.length > 1 ? namespace.familyOf(name) : first;
    const key = (owner === first ? first : families.find(({ prefix }) => prefix === owner?.prefix))?.memberOf(name);
    if (key !== undefined) yield { key, name, nodes: [node] };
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
    if (known) known.nodes.push(...member.nodes);
    else members.set(id, member);
  }
  return members;
}

/** The name in the file for a record's key, if it would be read back as that key. */
function nameFor(key: string, family: Family, namespace: Namespace, run: Writing): string {
  const name = family.nameOf(key);
  if (!namespace.isClaimed(name) && namespace.familyOf(name)?.prefix === family.prefix) return name;
  run.node = NONE;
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
