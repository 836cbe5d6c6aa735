// The law "know or refuse": with no option given, a call gives what the reader gets, or throws.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import fc from 'fast-check';
import * as lib from '../../src/index.ts';
import { awkwardText } from '../support/files.js';
import { OPERATIONS } from './operations.js';
import { orRefusal } from './or-refusal.js';

const { IniError, parse, s } = lib;
const pick = (...values) => fc.constantFrom(...values);

/** The operations that find their section by its name. */
const BY_NAME = [
  ...'set append setAll delete commentOut uncomment deleteSection update'.split(' '),
  ...Object.keys(OPERATIONS).filter((name) => name.startsWith('list')),
];

const READS = {
  get: ({ doc, name, key }) => doc.get(name, key),
  values: ({ list }) => list.values(),
  struct: ({ doc, name, key }) =>
    lib.fromDocument(s.struct({ [name]: s.struct({ [key]: s.string().optional() }) }), doc),
};
const CALLS = {
  ...READS,
  ...Object.fromEntries(BY_NAME.map((name) => [name, OPERATIONS[name].run])),
  mergeObject: ({ doc, name, key, value }) => doc.merge({ [name]: { [key]: value } }),
};

function call(which, text, dialect, { name, key, value, item }) {
  const doc = parse(text, { dialect });
  const args = { lib, doc, name, key, value, values: [value], list: doc.list(name, key), item, flag: false };
  const result = orRefusal(() => CALLS[which]({ ...args, newItem: value, disabledItem: value, items: [value] }));
  if (result instanceof IniError) strictEqual(String(doc), text, 'a refusal changes nothing');
  return { doc, result, isRefused: result instanceof IniError };
}

const SEPARATE = [
  { dialect: 'wireguard', name: 'Peer', keys: ['PublicKey', 'AllowedIPs', 'Endpoint'] },
  { dialect: 'systemd', name: 'Route', keys: ['Destination', 'Source', 'Metric'] },
];

/**
 * The order of separate things means nothing to their reader. So no call by name may depend on that order, or change more
 * than one of them, and `toObject` gives each whole. A single one works by name.
 */
export function noSectionIsPicked() {
  const files = pick(...SEPARATE).chain((kind) =>
    fc.record({
      kind: fc.constant(kind),
      things: fc.array(fc.subarray(kind.keys.slice(1)), { minLength: 1, maxLength: 3 }),
      key: pick(...kind.keys),
      which: pick(...Object.keys(CALLS)),
    }),
  );
  return fc.property(files, ({ kind: { dialect, name, keys }, things, key, which }) => {
    const objects = things.map((own, index) => Object.fromEntries([keys[0], ...own].map((one) => [one, `v${index}`])));
    const textOf = (object) =>
      `[${name}]\n${Object.entries(object)
        .map((pair) => `${pair.join('=')}\n`)
        .join('')}`;
    const [forwards, backwards] = [objects, objects.toReversed()].map((order) => {
      const text = order.map(textOf).join('');
      deepStrictEqual([parse(text, { dialect }).toObject()[name]].flat(), order, 'toObject gives each whole');
      const { doc, result, isRefused } = call(which, text, dialect, { name, key, value: 'new', item: 'v0' });
      const left = doc
        .sections(name)
        .map((section) => JSON.stringify(section.toObject()))
        .sort();
      ok(objects.filter((object) => !left.includes(JSON.stringify(object))).length < 2, `${which} changes several`);
      if (objects.length === 1 && /^(?:get|set|delete|deleteSection|struct|update)$/.test(which))
        ok(!isRefused, `${which} is refused`);
      return { result: isRefused ? 'refused' : result, left };
    });
    deepStrictEqual(forwards, backwards, `${which} picks one of several`);
  });
}

/** Each with how its reader finds the items in the lines of the key, written without the library's help. */
const words = (lines) => lines.flatMap((line) => line.split(/[\s,;]+/)).filter(Boolean);
const lastLine = (lines) => words(lines.slice(-1));
const LISTS = [
  ['wireguard', 'Peer', 'AllowedIPs', [', '], words],
  ['systemd', 'Unit', 'After', [' '], words],
  ['systemd', 'Service', 'ExecStartPre', [], words],
  ['git', 'safe', 'directory', [], words],
  ['php-ini', 'PHP', 'extension', [], words],
  ['pacman', 'options', 'IgnorePkg', [' '], words],
  ['samba', 'share', 'valid users', [' ', ', '], lastLine],
  ['samba', 'share', 'veto files', [', '], lastLine],
  ['php-ini', 'PHP', 'disable_functions', [','], lastLine],
  ['desktop', 'Desktop Entry', 'Categories', [';'], lastLine],
  ['mysql', 'mysqld', 'sql_mode', [','], lastLine],
];

/** Whichever lines and separators a list has, its reader finds just the items that an edit promises. */
export function noItemIsMissed() {
  const lists = pick(...LISTS).chain(([dialect, name, key, separators, read]) =>
    fc.record({
      list: fc.constant({ dialect, name, key, read }),
      sizes: fc.array(fc.integer({ min: 1, max: separators.length > 0 ? 3 : 1 }), { minLength: 1, maxLength: 3 }),
      separator: pick(...separators, separators[0] ?? ''),
      which: pick('set', 'update', 'listAdd', 'listRemove', 'listReplace', 'listSet'),
      index: fc.nat(8),
    }),
  );
  return fc.property(lists, ({ list: { dialect, name, key, read }, sizes, separator, which, index }) => {
    const lines = sizes.map((size, line) =>
      Array.from({ length: size }, (_, step) => `i${line}${step}`).join(separator),
    );
    const text = `[${name}]\n${lines.map((line) => `${key}=${line}\n`).join('')}`;
    const before = read(lines);
    const item = before[index % before.length];
    const { doc, isRefused } = call(which, text, dialect, { name, key, value: 'new', item });
    const expected = {
      listAdd: [...before, 'new'],
      listRemove: before.filter((other) => other !== item),
      listReplace: before.map((other) => (other === item ? 'new' : other)),
    }[which] ?? ['new'];
    if (!isRefused) deepStrictEqual(read(doc.getAll(name, key)), expected, `${which} misses an item`);
    // Without valid users, Samba lets everyone in.
    else
      ok(
        !which.startsWith('list') || key === 'veto files' || (key === 'valid users' && expected.length === 0),
        `${which} is refused`,
      );
  });
}

/** How programs read what follows the `=`. No two agree on every value. */
const READERS = [
  (raw) => raw.trim(),
  (raw) => raw.split(/[#;]/, 1)[0].trim(),
  (raw) => raw.trim().replace(/^(["'])(.*)\1$/, '$2'),
];
const SECRET_READERS = [(raw) => raw.trim().replace(/[$%\\&|!~()"']/g, '')];

/** In a file that shows no spelling and whose name tells nothing, a value is written only if every reader gets it. */
export function noSpellingIsGuessed() {
  return fc.property(
    pick('name', 'password'),
    awkwardText(),
    pick('set', 'mergeObject', 'listSet', 'append'),
    (key, value, which) => {
      const doc = parse(`[a]\n${key} = old\n`, { source: 'kiln.conf' });
      const args = { doc, name: 'a', key, value, items: [value], list: doc.list('a', key) };
      if (orRefusal(() => CALLS[which](args)) instanceof IniError || /^#[\da-f]{3,8}$/i.test(value)) return;
      const raw = /^[^=]*=(.*)\n$/s.exec(doc.section('a').entries().at(-1).toString())[1];
      for (const read of [...READERS, ...(key === 'password' ? SECRET_READERS : [])]) strictEqual(read(raw), value);
    },
  );
}
