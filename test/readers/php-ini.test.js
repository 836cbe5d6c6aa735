import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { hasErrors, seeded } from '../support/basics.js';
import { awkwardText } from '../support/files.js';
import { assertAgrees, assertEditsHold, entriesOf } from '../laws/readers.js';
import { testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';

const dialect = 'php-ini';
const needs = ['php'];
const pick = (...values) => fc.constantFrom(...values);

/** The scope of each header that is in one. The title `Shop` stands only below the PATH header. */
const SCOPES = { 'PATH=/srv/shop': '/srv/shop', Shop: '/srv/shop', 'HOST=kiln.example': 'kiln.example' };
const idOf = (section, key) => `[${SCOPES[section] ?? 'global'}] ${key}`;

// PHP cannot list its settings, so it is asked for every word in the file. A scope comes back as an array.
const ASK = `$read = [];
  foreach (json_decode(stream_get_contents(STDIN)) as $name) {
    $value = get_cfg_var($name);
    if (is_string($value)) $read["[global] $name"] = $value;
    if (is_array($value)) foreach ($value as $key => $inner) $read["[$name] $key"] = $inner;
  }
  echo json_encode((object) $read);`;

function theirs(paths) {
  return paths.map((path) => {
    const names = [...(readFileSync(path, 'utf8').match(/[\w.]+/g) ?? []), ...Object.values(SCOPES)];
    const { stdout, stderr } = spawnSync('php', ['-n', '-c', path, '-d', 'display_errors=0', '-r', ASK], {
      input: JSON.stringify(names),
      encoding: 'utf8',
    });
    return stderr.includes('syntax error') ? null : JSON.parse(stdout);
  });
}

/** Asks for every key under every header, since all headers of a scope have to give the same answer. */
function ours(doc) {
  const answers = new Map();
  for (const section of ['', 'Absent', ...doc.sections().map(({ name }) => name)]) {
    for (const { key } of entriesOf(doc)) {
      const id = idOf(section, key);
      answers.set(id, new Set(answers.get(id)).add(doc.get(section, key)));
    }
  }
  const read = [...answers].map(([id, values]) => [id, values.size === 1 ? [...values][0] : [...values]]);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}
const owner = { dialect, theirs, ours };

/** It has no keywords and no constants, which PHP evaluates and we read as written. */
const SHOP = `[PHP]
; Photos of pots are large.
memory_limit = 128M
upload_max_filesize = 20M ; Keep it below post_max_size.
;post_max_size = 24M
include_path = ".:/srv/shop/lib"

[Date]
date.timezone = Europe/Lisbon

[Session]
session.save_path = "2;/var/lib/shop"
session.name = 'POTS'

; Added by the installer.
memory_limit = 512M

[PATH=/srv/shop]
memory_limit = 1G

[Shop]
user_agent = "Shop \\"beta\\""

[HOST=kiln.example]
date.timezone = UTC
`;

const TITLES = ['PHP', 'Date', 'mail function'];
const KEYS = ['k', 'K', 'x', 'a.b'];
const entry = fc
  .tuple(
    pick('', '', '', ';', '  '),
    pick(...KEYS),
    pick(' = ', '='),
    pick('1', 'v', '', 'two words', '"a;b"', "'s'", '2 ; note', '"a\n[b]"'),
  )
  .map((parts) => `${parts.join('')}\n`)
  .filter((line) => !/^;.*\n./.test(line));
const body = fc
  .array(fc.oneof(entry, entry, pick('\n', '; Some words.\n')), { maxLength: 4 })
  .map((lines) => lines.join(''));
const block = (...names) => fc.tuple(pick(...names), body).map(([name, lines]) => `[${name}]\n${lines}`);
const maybe = (...parts) =>
  fc.oneof(
    pick(''),
    fc.tuple(...parts).map((texts) => texts.join('')),
  );
const files = fc
  .tuple(
    maybe(body),
    fc.array(block(...TITLES), { maxLength: 3 }),
    maybe(block('PATH=/srv/shop'), maybe(block('Shop'))),
    maybe(block('HOST=kiln.example')),
    pick('\n', '\n', '\r\n'),
  )
  .map((parts) => parts.slice(0, -1).flat().join('').replaceAll('\n', parts.at(-1)));
const edits = fc.record({
  name: pick('set', 'set', 'set', 'set', 'delete', 'commentOut', 'rename'),
  section: pick('', ...TITLES, 'New title', 'PATH=/srv/shop', 'HOST=kiln.example'),
  key: pick(...KEYS, 'memory_limit', 'new_key'),
  value: fc.oneof(awkwardText(5), pick(0, -12, 1.5, "Hello'world", 'E_ALL', 'off', '${HOME}', 'a\n[PATH=/x]\n')),
});

testWith(test, needs, 'php-ini: a realistic file and generated ones read as PHP reads them', () => {
  const texts = [SHOP, `\ufeff${SHOP}`, ...fc.sample(files, seeded(40))];
  assert.equal(
    texts.filter((text) => hasErrors(parse(text, { dialect }))),
    [],
  );
  assertAgrees(owner, texts, 1);
});

testWith(test, needs, 'php-ini: an edit changes one value for PHP and no other', () =>
  assertEditsHold({ dialect, theirs, idOf }, fc.sample(fc.oneof(files, files, pick(SHOP)), seeded(80)), edits),
);

testWith(test, needs, 'php-ini: set changes the line that PHP uses, under whatever title it stands', () => {
  const doc = parse(SHOP, { dialect });
  doc.set('PHP', 'memory_limit', 1024);
  assert.is(String(doc), SHOP.replace('512M', '1024'));
  const [before, after] = theirs(filesOf([SHOP, String(doc)]));
  assert.equal(after, { ...before, '[global] memory_limit': '1024' });
});

testWith(test, needs, 'php-ini: a title that comes again inside a scope still gives the global value', () => {
  const doc = parse('[PHP]\nk = 1\n[PATH=/srv/shop]\nk = 2\n[PHP]\nk = 3\n', { dialect });
  assert.is(doc.get('PHP', 'k'), theirs(filesOf([String(doc)]))[0]['[global] k']);
});

testWith(test, needs, 'php-ini: PHP reads the booleans that we write', () => {
  const olds = ['On', 'off', 'yes', 'True', 'none', '0', '"1"', 'word', ''];
  const doc = parse(olds.map((old, index) => `true${index} = ${old}\nfalse${index} = ${old}\n`).join(''), { dialect });
  const keys = [...doc.root.entries().map(({ key }) => key), 'true_new', 'false_new'];
  for (const key of keys) doc.set('PHP', key, key.startsWith('true'));
  const [read] = theirs(filesOf([String(doc)]));
  for (const key of keys)
    assert.match(read[idOf('', key)], key.startsWith('true') ? /^1$/ : /^0?$/, `${key} in ${doc}`);
});

for (const [what, text] of Object.entries({
  'an apostrophe that is never closed': "k = Hello'world\n",
  'a key below an apostrophe that is never closed': "k = Hello'world\nx = 1\n",
  'a pair of apostrophes on two lines': "k = Hello'world\nx = it's\n",
  'a title that only starts like a scope': 'k = 1\n[Pathfinder]\nk = 2\n',
  'a PATH header without a path': 'k = 1\n[PATH]\nk = 2\n',
})) {
  testWith(test, needs, `php-ini: ${what} reads as PHP reads it`, () => {
    const doc = parse(text, { dialect });
    const [read] = theirs(filesOf([text]));
    assert.equal([doc.get('', 'k'), doc.get('', 'x')], [read['[global] k'], read['[global] x']]);
  });
}

testWith(test, needs, 'php-ini: two spellings of one path are one scope', () => {
  const text = '[PATH=/srv/shop]\nk = 1\n[path=/srv/shop/]\nk = 2\n';
  assert.is(parse(text, { dialect }).get('PATH=/srv/shop', 'k'), theirs(filesOf([text]))[0]['[/srv/shop] k']);
});

testWith(test, needs, 'php-ini: a file that PHP gives up on has an error', () =>
  assertAgrees(owner, ['[PHP]\nk = a=b\n', '[PHP]\nk = "open\n', '[PHP]\nyes = 1\n'], 1),
);

for (const [what, change] of Object.entries({
  'renaming a title': (doc) => doc.section('Date').rename('Time'),
  'adding a scope': (doc) => doc.set('PATH=/srv/blog', 'memory_limit', '2G'),
  'deleting a scope': (doc) => doc.deleteSection('PATH=/srv/shop'),
  'commenting a scope out': (doc) => doc.section('PATH=/srv/shop').commentOut(),
})) {
  testWith(test, needs, `php-ini: ${what} leaves the global settings as they were`, () => {
    const doc = parse(SHOP, { dialect });
    try {
      change(doc);
    } catch (error) {
      if (!(error instanceof IniError)) throw error;
      return assert.is(String(doc), SHOP);
    }
    assert.ok(doc.changed);
    const [before, after] = theirs(filesOf([SHOP, String(doc)])).map((read) =>
      Object.entries(read).filter(([id]) => id.startsWith('[global]')),
    );
    assert.equal(Object.fromEntries(after), Object.fromEntries(before));
  });
}

test.run();
