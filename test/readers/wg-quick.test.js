import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromText, IniError, parse, s } from '../../src/index.ts';
import { hasErrors, seeded, warns } from '../support/basics.js';
import { awkwardText } from '../support/files.js';
import { assertAgrees } from '../laws/readers.js';
import { find, testWith } from '../support/needs.js';
import { apply } from '../laws/arguments.js';
import { filesOf } from '../support/owners.js';

const dialect = 'wireguard';
const needs = ['wg-quick'];
const pick = (...values) => fc.constantFrom(...values);

const HOOKS = ['PreUp', 'PostUp', 'PreDown', 'PostDown'];
const QUICK_KEYS = /^(?:Address|DNS|MTU|Table|SaveConfig|(?:Pre|Post)(?:Up|Down))$/i;

// Each file gives one record of `name=value` fields. The hooks are printed and never run.
const PRINT = `shopt -s extglob
  set -f
  LC_ALL=C
  die() { exit 1; }
  fields() { local name=$1 value; shift; for value; do printf '%s=%s\\0' "$name" "$value"; done; }
  for path; do
    (
      parse_options "$path"
      fields Address "\${ADDRESSES[@]}"
      fields DNS "\${DNS[@]}" "\${DNS_SEARCH[@]}"
      fields PreUp "\${PRE_UP[@]}"
      fields PostUp "\${POST_UP[@]}"
      fields PreDown "\${PRE_DOWN[@]}"
      fields PostDown "\${POST_DOWN[@]}"
      fields MTU "$MTU"
      fields Table "$TABLE"
      fields SaveConfig "\${SAVE_CONFIG:-0}"
      fields rest "$WG_CONFIG"
    )
    printf 'end\\0'
  done`;

/** wg takes no notice of comments and blanks. */
const forWg = (lines) => lines.map((line) => line.replace(/#.*|[ \t\v\f\r]/gs, '')).filter(Boolean);

/** Only the two functions that parse are taken from the script, so nothing can touch an interface. */
function theirs(paths) {
  const functions = readFileSync(find('wg-quick'), 'utf8').match(/^(?:parse_options|read_bool)\(\) \{$[^]*?^\}$/gm);
  assert.is(functions.length, 2);
  const script = [...functions, PRINT].join('\n');
  const output = execFileSync('bash', ['-c', script, 'bash', ...paths], {
    encoding: 'utf8',
    stdio: 'pipe',
    env: { PATH: process.env.PATH },
  });
  return output
    .split(/(?<=^|\0)end\0/)
    .slice(0, -1)
    .map((record) => {
      if (record === '') return null;
      const all = (name) =>
        record
          .split('\0')
          .filter((field) => field.startsWith(`${name}=`))
          .map((field) => field.slice(name.length + 1));
      return {
        ...Object.fromEntries(['Address', 'DNS', ...HOOKS].map((name) => [name, all(name)])),
        MTU: all('MTU')[0],
        Table: all('Table')[0],
        SaveConfig: all('SaveConfig')[0] === '1',
        rest: forWg(all('rest')[0].split('\n')),
      };
    });
}

function ours(doc) {
  const items = (key) =>
    doc
      .getAll('Interface', key)
      .join(',')
      .split(/[, \t]/)
      .filter(Boolean);
  const linesOf = (section) => [
    `[${section.name}]`,
    ...section
      .entries()
      .filter(({ key }) => !QUICK_KEYS.test(key))
      .map(({ key, value }) => `${key}=${value}`),
  ];
  return {
    ...Object.fromEntries(HOOKS.map((key) => [key, doc.getAll('Interface', key)])),
    Address: items('Address'),
    DNS: items('DNS'),
    MTU: doc.get('Interface', 'MTU') ?? '',
    Table: doc.get('Interface', 'Table') ?? '',
    SaveConfig: doc.get('Interface', 'SaveConfig')?.toLowerCase() === 'true',
    rest: forWg(doc.sections().flatMap(linesOf)),
  };
}
const owner = { dialect, extension: 'conf', theirs, ours };
const read = (...texts) => theirs(filesOf(texts.map(String), 'conf'));

const STUDIO = `# Tunnel to the pottery
[Interface]
PrivateKey = ${'A'.repeat(43)}=
Address = 10.8.0.2/24, fd00:8::2/64
DNS = 10.8.0.1, kiln.example
MTU = 1380 # The line drops larger packets.
SaveConfig = True
PostUp = logger "tunnel  %i is up"; touch /run/tunnel
PostUp = sysctl -w net.ipv4.ip_forward=1
#Table = off

# Back room
[Peer]
PublicKey = ${'E'.repeat(43)}=
AllowedIPs = 10.8.0.0/24
Endpoint = kiln.example:51820
`;

const freeText = awkwardText(4).map((text) => text.replace(/[\0\n]/g, ''));
const pair = fc.oneof(
  fc.tuple(pick(...HOOKS, 'postup', 'Table', 'MTU', 'mtu'), fc.oneof(freeText, pick('1420', 'a  "b" \\'))),
  fc.tuple(pick('Address', 'ADDRESS', 'DNS'), pick('10.0.0.1', '10.0.0.2,fd00::2', '10.0.0.3 , 10.0.0.4')),
  fc.tuple(pick('SaveConfig', 'saveconfig'), pick('true', 'True', 'FALSE')),
  fc.tuple(pick('ListenPort', 'FwMark'), pick('7', '51820')),
);
const line = fc
  .tuple(pick('', '', '\t', '# '), pair, pick(' = ', '=', '\t=  '), pick('', '', ' ', ' # note', '#x'))
  .map(([indent, [key, value], assign, tail]) => indent + key + assign + value + tail);
const interfaceBlock = fc.tuple(
  pick('[Interface]', '[interface]', ' [Interface] # note'),
  fc.array(line, { minLength: 1, maxLength: 5 }),
);
const files = fc
  .tuple(
    interfaceBlock,
    pick([], ['', '[Peer]', 'PublicKey = a=']),
    fc.oneof(pick([]), interfaceBlock),
    pick('\n', '\r\n'),
    fc.boolean(),
  )
  .map(([first, peer, second, eol, isEnded]) => [first, peer, second, isEnded ? [''] : []].flat(2).join(eol));

testWith(test, needs, 'wg-quick: a realistic file and generated ones read as wg-quick reads them', () => {
  assert.not(hasErrors(parse(STUDIO, { dialect })));
  assertAgrees(owner, [STUDIO, ...fc.sample(files, seeded(100))], 1);
});

testWith(test, needs, 'wg-quick: an edit changes one setting for wg-quick and no other', () => {
  const edits = fc.record({
    name: pick('set', 'set', 'set', 'append', 'delete', 'commentOut'),
    section: pick('Interface', 'interface'),
    key: pick(...HOOKS, 'MTU', 'Table'),
    value: fc.oneof(awkwardText(3), pick(1280, 'off', 'a = "b";  c', 'ends in \\')),
  });
  const cases = fc.sample(fc.tuple(fc.oneof(files, pick(STUDIO)), edits), seeded(120)).flatMap(([text, edit]) => {
    const doc = parse(text, { dialect });
    if (!(apply(doc, edit) instanceof IniError)) return [{ text, edit, edited: String(doc) }];
    assert.is(String(doc), text);
    return [];
  });
  assert.ok(cases.length > seeded(120).numRuns * 0.6, `only ${cases.length} edits went through`);
  const before = read(...cases.map(({ text }) => text));
  const after = read(...cases.map(({ edited }) => edited));
  cases.forEach(({ edit: { name, key, value } }, index) => {
    const old = [before[index][key]].flat();
    const lines = { set: [...old.slice(0, -1), String(value)], append: [...old, String(value)] }[name] ?? [];
    const expected = { ...before[index], [key]: HOOKS.includes(key) ? lines : (lines.at(-1) ?? '') };
    assert.equal(after[index], expected, JSON.stringify(cases[index]));
  });
});

testWith(test, needs, 'wg-quick: a renamed key and a new peer reach wg-quick', () => {
  const doc = parse(STUDIO, { dialect });
  doc.section('Interface').entry('MTU').rename('Table');
  doc.addSection('Peer').set('PublicKey', 'b=');
  const [before, after] = read(STUDIO, doc);
  assert.equal(after, { ...before, MTU: '', Table: '1380', rest: [...before.rest, '[Peer]', 'PublicKey=b='] });
});

testWith(test, needs, 'wg-quick: SaveConfig is true or false in any case, and no other word', () => {
  const schema = s.struct({ Interface: s.struct({ SaveConfig: s.boolean() }) });
  const texts = ['true', 'True', 'FALSE', 'yes', '1', 'off'].map((word) => `[Interface]\nSaveConfig = ${word}\n`);
  const decoded = (text) => {
    try {
      return fromText(schema, text, { dialect }).Interface.SaveConfig;
    } catch (error) {
      if (error instanceof IniError) return undefined;
      throw error;
    }
  };
  const verdicts = read(...texts).map((settings) => settings?.SaveConfig);
  assert.equal(verdicts, [true, true, false, undefined, undefined, undefined]);
  assert.equal(texts.map(decoded), verdicts);
});

testWith(test, needs, 'wg-quick: wg-quick reads the booleans that we write', () => {
  for (const value of [true, false]) {
    const docs = ['', STUDIO, '[Interface]\nSaveConfig = FALSE\n'].map((text) => parse(text, { dialect }));
    for (const doc of docs) doc.set('Interface', 'SaveConfig', value);
    assert.equal(
      read(...docs).map((settings) => settings?.SaveConfig),
      [value, value, value],
    );
  }
});

testWith(test, needs, 'wg-quick: wg-quick takes nothing from [ Interface ], and we warn of it', () => {
  const text = '[ Interface ]\nMTU = 1380\n';
  const [{ MTU, rest }] = read(text);
  assert.equal([MTU, rest], ['', ['[Interface]', 'MTU=1380']]);
  assert.ok(warns(parse(text, { dialect }), 'invalid-section'));
});

test.run();
