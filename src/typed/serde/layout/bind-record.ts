// Ties a record to the keys of a section.
import { looksSecret } from '../../../error/index.js';
import { foldKey } from '../../../syntax/dialect/index.js';
import { coreOf, isRepeated, type ShapeOf } from '../../schema/index.js';
import { REMOVED, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { readKey } from '../key/read-key.js';
import { upgradeKey } from '../key/upgrade-key.js';
import { writeKey } from '../key/write-key.js';
import { familyWithPrefix, nameInFile, registerFamily, type RecordMember } from './record-members.js';
import { joinRepeats, keepsSpelling, membersToWrite, occurrencesOf, popMember } from './record-members.js';

/** Places a record in the keys that start with the position's prefix and that no field names. */
export function bindKeyRecord({ item }: ShapeOf<'record'>, position: SchemaPosition): Binding {
  const suffix = isRepeated(coreOf(item)) ? (position.dialect.listSuffix ?? '') : '';
  const plain = familyWithPrefix(position.prefix, position.keys);
  const family = registerFamily(position, position.keys, {
    prefix: position.prefix,
    memberOf: (name) => plain.memberOf(suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name),
    nameOf: (key) => plain.nameOf(key) + suffix,
  });
  const foldIn = (scope: Scope, name: string): string =>
    position.isBlock ? name : foldKey(position.dialect, name, scope.section);
  const membersIn = (scope: Scope, context: ReadContext): Map<string, RecordMember> =>
    joinRepeats(occurrencesOf([family], position.keys, scope.keys, context), family, (name) => foldIn(scope, name));
  return {
    has: (scope, context) => !occurrencesOf([family], position.keys, scope.keys, context).next().done,
    read(scope, context) {
      const record = {};
      const { row } = context;
      for (const { key, name, rows } of membersIn(scope, context).values())
        context.fill(record, key, looksSecret(name), () => readKey(item, { scope, name, rows }, context));
      context.row = row;
      return record;
    },
    upgrade(scope, context) {
      const { givenDefault } = context;
      for (const [key, field] of givenDefault === undefined ? [] : membersToWrite(givenDefault)) {
        const name = family.nameOf(key);
        const place = { scope, name, rows: [], names: [name], aliases: [] };
        context.givenDefault = field;
        context.within(key, looksSecret(key), () => upgradeKey(item, place, context));
      }
      context.givenDefault = givenDefault;
    },
    write(scope, value, context) {
      const { document } = context;
      const members = membersIn(scope, context);
      for (const [key, field] of membersToWrite(value)) {
        context.within(key, looksSecret(key), () => {
          const name = nameInFile(key, family, position.keys, context);
          const member = popMember(members, foldIn(scope, name));
          const own = member?.rows.filter((row) => scope.headers.includes(document.headerOf(row))) ?? [];
          const isNamed = member !== undefined && (member.key === key || keepsSpelling(member, key, context));
          if (!isNamed) for (const row of own) context.editor.renameEntry(row, name);
          writeKey(item, { scope, name, rows: isNamed ? member.rows : own }, field, context, true);
        });
      }
      for (const { key, name, rows } of members.values())
        context.within(key, false, () => writeKey(item, { scope, name, rows }, REMOVED, context, false));
    },
  };
}
