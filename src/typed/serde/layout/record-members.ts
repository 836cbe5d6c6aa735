// Finds and names the members of a record.
import { quote } from '../../../error/index.js';
import { NONE, Refusal, type Row } from '../../access/typed-access.js';
import { refuse, REMOVED, type SchemaPosition } from '../binding.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import type { Family, Namespace, SortedNames } from '../namespace.js';

/** One key of a record as the file has it. */
export interface RecordMember {
  readonly key: string;
  readonly name: string;
  readonly rows: Row[];
}

/** The names that start with `prefix`. */
export function familyWithPrefix(prefix: string, { fold }: Namespace): Family {
  const memberOf = (name: string): string | undefined => {
    const head = name.slice(0, prefix.length);
    const isMember = name.length > prefix.length && (head === prefix || fold(head) === fold(prefix));
    return isMember ? name.slice(prefix.length) : undefined;
  };
  return { prefix, memberOf, nameOf: (key) => prefix + key };
}

/** Gives a family its names, unless another record has them. */
export function registerFamily(position: SchemaPosition, namespace: Namespace, family: Family): Family {
  const mark = `${namespace.what}s ${family.prefix}`;
  if (position.taken.has(mark)) refuse(position, `another record takes the same ${namespace.what}s`);
  position.taken.add(mark);
  namespace.families.push(family);
  return family;
}

/** A member for each row that one of `families` takes. One at a time, so that they die young. */
export function* occurrencesOf(
  families: readonly Family[],
  namespace: Namespace,
  group: SortedNames | undefined,
  { document, namesGiven }: ReadContext,
): Generator<RecordMember> {
  const [first] = families;
  for (const row of group?.others ?? []) {
    const name = document.name(row);
    const taker = namespace.families.length > 1 ? namespace.familyOf(name) : first;
    const key = (taker === first ? first : families.find(({ prefix }) => prefix === taker?.prefix))?.memberOf(name);
    if (key !== undefined) yield { key: (namesGiven.size > 0 && namesGiven.get(row)) || key, name, rows: [row] };
  }
}

/** Joins repeats, by the folded name under which each member would be written. */
export function joinRepeats(occurrences: Iterable<RecordMember>, family: Family, fold: Namespace['fold']) {
  const members = new Map<string, RecordMember>();
  for (const member of occurrences) {
    const id = fold(family.nameOf(member.key));
    const known = members.get(id);
    if (known) known.rows.push(...member.rows);
    else members.set(id, member);
  }
  return members;
}

/** The name in the file for a record's key, if it would be read back as that key. */
export function nameInFile(key: string, family: Family, namespace: Namespace, context: WriteContext): string {
  const name = family.nameOf(key);
  if (!namespace.isReserved(name) && namespace.familyOf(name)?.prefix === family.prefix) return name;
  context.row = NONE;
  throw new Refusal('unrepresentable', `the ${namespace.what} ${quote(name)} would not be read as part of this record`);
}

/** Whether a member keeps its spelling because `key` is only the lower case in which its reader, and `toObject`, list it. */
export function keepsSpelling(member: RecordMember, key: string, context: WriteContext): boolean {
  const isLowerCase = key !== member.key && key === key.toLowerCase() && key === member.key.toLowerCase();
  const isListed = context.document.dialect.listsLowerCase === true && !context.draft && isLowerCase;
  if (isListed) for (const row of member.rows) context.namesGiven.set(row, key);
  return isListed;
}

/** The members of a record that is to be written. */
export function membersToWrite(value: unknown): [string, unknown][] {
  return value === REMOVED ? [] : Object.entries(value as object).filter(([, field]) => field !== undefined);
}

/** Takes a member out of those that are left. */
export function popMember(members: Map<string, RecordMember>, id = ''): RecordMember | undefined {
  const member = members.get(id);
  members.delete(id);
  return member;
}
