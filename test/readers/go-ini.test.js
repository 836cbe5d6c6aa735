import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromText, IniError, parse, s } from '../../src/index.ts';
import { PROJECT, scratch, seeded, warns } from '../support/basics.js';
import { anyFile, awkwardFile, awkwardText } from '../support/files.js';
import { assertAgrees, assertEditsHold, editedFiles, entriesOf } from '../laws/readers.js';
import { testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';

const dialect = 'go-ini';
const needs = ['go-ini'];
const pick = (...values) => fc.constantFrom(...values);

/** go-ini calls the keys before the first header DEFAULT. */
const idOf = (section, key) => `[${section || 'DEFAULT'}] ${key}`;

let program;
function build() {
  const folder = scratch();
  const env = {
    ...process.env,
    GO111MODULE: 'off',
    GOPATH: '/usr/share/gocode',
    GOCACHE: join(folder, 'cache'),
    CGO_ENABLED: '0',
  };
  execFileSync('go', ['build', '-o', join(folder, 'reader'), join(PROJECT, 'test/readers/go-ini.go')], { env });
  return join(folder, 'reader');
}

function load(paths) {
  program ??= build();
  return JSON.parse(execFileSync(program, { input: JSON.stringify(paths), maxBuffer: 2 ** 30 }));
}

const theirs = (paths) =>
  load(paths).map(
    (entries) => entries && Object.fromEntries(entries.map(({ section, key, value }) => [idOf(section, key), value])),
  );
const ours = (doc) =>
  Object.fromEntries(entriesOf(doc).map(({ section, key }) => [idOf(section, key), doc.get(section, key)]));
// A key with stray quotes and the key `-` get a warning that go-ini reads another name.
const owner = { dialect, theirs, ours, isFair: (doc) => !warns(doc, 'invalid-key') };

const DASHBOARD = `; Dashboards for the pottery
app_mode = production

[server]
;http_port = 3000
domain = kiln.example
root_url = %(protocol)s://%(domain)s/graphs/
enable_gzip = true ; The uplink is slow.

[database]
host: 127.0.0.1:5432
password = """glaze#7;blue"""

[auth.generic_oauth]
name = "Studio login"
role_attribute_path = contains(groups[*], 'staff') && 'Editor' || 'Viewer'
scopes = openid \\
         email
`;
const FORGE = `APP_NAME = Clay: recipes and notes\r
\r
[repository]\r
ROOT = D:\\forge\\repositories\r
\r
[repository.upload]\r
FILE_MAX_SIZE = 50\r
\r
[mailer]\r
FROM   = "Forge" <forge@kiln.example>\r
PASSWD = \`a;b#c\`\r
FOOTER = """Sent by the forge.\r
[Do not reply]"""\r
`;

const fenced = fc
  .tuple(pick('"""', '`', '"', "'", ''), awkwardText(4), pick('', '', ' ; note', '\\\n  more', ' \\\n\n'))
  .map(([fence, text, tail]) => fence + text + fence + tail);
const files = fc.oneof(
  awkwardFile(dialect),
  awkwardFile(dialect, fenced),
  fenced.map((value) => `[a]\nk = ${value}\nx = 1\n`),
);
const edits = fc.record({
  name: pick('set', 'set', 'set', 'set', 'delete', 'commentOut', 'rename'),
  section: fc.oneof(pick('', 'a', 'b', 'server', 'new.child'), pick('a', 'new'), awkwardText(2)),
  key: fc.oneof(pick('k', 'x', 'new key'), pick('k', 'NEW'), awkwardText(2)),
  value: fc.oneof(
    awkwardText(7),
    awkwardText(3),
    pick(0, -12, 1.5, 'a#b', '"""', '`', '`"""', 'C:\\dir\\', 'one\ntwo'),
  ),
});

testWith(test, needs, 'go-ini: realistic files read as go-ini reads them', () => {
  assert.not(theirs(filesOf([DASHBOARD, FORGE])).includes(null));
  assertAgrees(owner, [DASHBOARD, FORGE, `\ufeff${FORGE}`], 1);
});

testWith(test, needs, 'go-ini: awkward files read as go-ini reads them', () =>
  assertAgrees(owner, fc.sample(files, seeded(1500)), 0.9),
);

testWith(test, needs, 'go-ini: damaged files are errors exactly when go-ini refuses them', () =>
  assertAgrees(owner, fc.sample(anyFile(dialect), seeded(1000))),
);

testWith(test, needs, 'go-ini: an edit changes one value for go-ini and no other', () =>
  assertEditsHold({ dialect, theirs, idOf }, fc.sample(fc.oneof(files, pick(DASHBOARD, FORGE)), seeded(1500)), edits),
);

testWith(test, needs, 'go-ini: go-ini reads what a series of edits leaves', () =>
  assertAgrees(owner, editedFiles(dialect, 600, files)),
);

testWith(test, needs, 'go-ini: go-ini reads the booleans and numbers that we write', () => {
  const cases = ['old', 'yes', 'Off', 'TRUE', 'y', 'T', '0', '0x1F', '010', '"on"'].flatMap((old) =>
    [true, false, 0, 8, -31].map((value) => {
      const doc = parse(`[a]\nk = ${old}\n`, { dialect });
      doc.set('a', 'k', value);
      return { text: String(doc), value };
    }),
  );
  const read = load(filesOf(cases.map(({ text }) => text)));
  assert.equal(
    cases.map(({ text, value }, index) => ({
      text,
      value: read[index][0][typeof value === 'boolean' ? 'boolean' : 'integer'],
    })),
    cases,
  );
});

testWith(test, needs, 'go-ini: a schema reads the booleans and integers that go-ini reads', () => {
  for (const [type, field, spellings] of [
    ['boolean', s.boolean(), ['1', '0', 't', 'F', 'y', 'n', 'Yes', 'NO', 'on', 'Off', 'True', '2', 'maybe']],
    ['integer', s.integer(), ['7', '-7', '+7', '010', '0x1F', '1k', '1.5', 'many']],
  ]) {
    const texts = spellings.map((spelling) => `k = ${spelling}\n`);
    const decoded = (text) => {
      try {
        return fromText(s.struct({ k: field }), text, { dialect }).k;
      } catch (error) {
        if (error instanceof IniError && error.code !== 'invalid-argument') return null;
        throw error;
      }
    };
    assert.equal(
      texts.map(decoded),
      load(filesOf(texts)).map(([entry]) => entry[type]),
    );
  }
});

testWith(test, needs, 'go-ini: [DEFAULT] and the keys before the first header are one section', () => {
  const doc = parse('k = 1\n[DEFAULT]\nk = 2\n', { dialect });
  doc.set('', 'k', 3);
  assert.equal(theirs(filesOf([String(doc)])), [{ [idOf('', 'k')]: '3' }]);
});

testWith(test, needs, 'go-ini: a quoted key is read and edited under the name that go-ini gives it', () => {
  for (const [written, key] of [
    ['"a=b"', 'a=b'],
    ['`a:b`', 'a:b'],
    ['"""a"b"""', 'a"b'],
    ['" a #b "', 'a #b'],
  ]) {
    const doc = parse(`[s]\n${written} = 1\n`, { dialect });
    assert.is(doc.get('s', key), '1');
    doc.set('s', key, 2);
    assert.is(String(doc), `[s]\n${written} = 2\n`);
    assert.equal(theirs(filesOf([String(doc)])), [{ [idOf('s', key)]: '2' }]);
  }
});

test.run();
