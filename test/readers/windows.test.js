import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { editFile } from '../../src/node/index.ts';
import { PROJECT, scratch, seeded } from '../support/basics.js';
import { awkwardFile, awkwardText } from '../support/files.js';
import { assertAgrees, assertEditsHold, editedFiles } from '../laws/readers.js';
import { find, testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';

const dialect = 'windows';
const needs = ['wine', 'mingw'];
const pick = (...values) => fc.constantFrom(...values);
const entriesOf = (doc) =>
  doc
    .sections()
    .flatMap((section) => section.entries().map((entry) => ({ section: section.name, key: entry.key, entry })));
const idOf = (section, key) => `[${section}] ${key}`.toLowerCase();

const folder = scratch();
const env = {
  ...process.env,
  TMPDIR: folder,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: join(folder, 'prefix'),
  WINEDEBUG: '-all',
  // Filling a prefix takes seconds and most of a gigabyte. In bootstrap mode Wine loads its libraries without one.
  WINEBOOTSTRAPMODE: '1',
  WINEDLLOVERRIDES: 'mscoree=;mshtml=;wineboot.exe=',
};

let program;
function build() {
  const path = join(folder, 'reader.exe');
  execFileSync(find('mingw'), ['-o', path, join(PROJECT, 'test/readers/windows.c')]);
  return path;
}

/** Every `[section, key, string, integer]` of each file. */
function load(paths) {
  program ??= build();
  const input = paths.map((path) => `\\\\?\\unix${path.replaceAll('/', '\\')}\n`).join('');
  const output = execFileSync(find('wine'), [program], {
    env,
    input,
    stdio: 'pipe',
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

// The server writes to the prefix as it ends, so it has to end before the scratch folder goes.
test.after(() => program && execFileSync('wineserver', ['--wait'], { env }));

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const valuesOf = (entries) => Object.fromEntries(entries.map(([section, key, value]) => [idOf(section, key), value]));

/** The files are given to Wine in UTF-16, which holds every character. */
const theirs = (paths) => load(filesOf(paths.map((path) => utf16(readFileSync(path, 'utf8'))))).map(valuesOf);
const ours = (doc) =>
  Object.fromEntries(
    entriesOf(doc)
      // Wine does not list the header without a name, which we call `[]`.
      .filter(({ section, key }) => section !== '[]' && doc.has(section, key))
      .map(({ section, key }) => [idOf(section, key), doc.get(section, key)]),
  );
const owner = { dialect, theirs, ours };

const FOLDER_VIEW = `[.ShellClassInfo]\r
IconResource=%SystemRoot%\\system32\\imageres.dll,-108\r
InfoTip="  Photos of the café; do not sort  "\r
ConfirmFileOp=0\r
\r
[LocalizedFileNames]\r
Glaze tests.lnk=@glaze.dll,-12\r
`;
const CONTROLLER = `; Kiln controller\r
[Port]\r
Name = COM3\r
Baud=9600 ; Faster rates lose bytes.\r
#Parity=even\r
baud=19200\r
\r
[Paths]\r
Logs=C:\\Kiln\\logs\\\r
Viewer='"C:\\Program Files\\view.exe" /r'\r
Backup=\r
\r
[PORT]\r
Timeout=5\r
`;

const files = awkwardFile(dialect);
const edits = fc.record({
  name: pick('set', 'set', 'set', 'set', 'delete', 'commentOut', 'rename'),
  section: fc.oneof(pick('a', 'B', 'port', 'New one'), pick('a', 'new'), awkwardText(2)),
  key: fc.oneof(pick('k', 'X', 'Timeout', 'new key'), pick('k', 'NEW'), awkwardText(2)),
  value: fc.oneof(awkwardText(5), awkwardText(2), pick(0, -12, 1.5, ' padded ', '"quoted"', "'", 'a\x1a', 'C:\\dir\\')),
});

testWith(test, needs, 'windows: realistic files read as Wine reads them, in UTF-16 and in a code page', () => {
  const cases = [FOLDER_VIEW, CONTROLLER].flatMap((text) => [
    { bytes: utf16(text) },
    { bytes: Buffer.from(text, 'latin1'), encoding: 'windows-1252' },
  ]);
  const read = load(filesOf(cases.map(({ bytes }) => bytes))).map(valuesOf);
  assert.is(read[1][idOf('.ShellClassInfo', 'InfoTip')], '  Photos of the café; do not sort  ');
  assert.equal(
    cases.map(({ bytes, encoding }) => ours(parse(bytes, { dialect, encoding }))),
    read,
  );
});

testWith(test, needs, 'windows: awkward files read as Wine reads them', () =>
  assertAgrees(owner, fc.sample(files, seeded(500)), 0.9),
);

testWith(test, needs, 'windows: odd lines read as Wine reads them', () => {
  const lines = [
    'junk',
    '= 3',
    '[b] junk',
    '[b',

    '[]',
    '[ b ]',

    '[b] ; [c]',
    'k="',
    'k="a\'',
    'k=\x1aa\x1a',
    'k=\xa0a\xa0',
    'k=\u3000a\u3000',
  ];
  assertAgrees(
    owner,
    lines.map((line) => `[a]\r\n${line}\r\nk=1\r\nx=2\r\n`),
    1,
  );
});

testWith(test, needs, 'windows: an edit changes one value for Wine and no other', () =>
  assertEditsHold(
    { dialect, theirs, idOf, seenEntriesOf: entriesOf },
    fc.sample(fc.oneof(files, pick(FOLDER_VIEW, CONTROLLER)), seeded(600)),
    edits,
  ),
);

testWith(test, needs, 'windows: Wine reads what a series of edits leaves', () =>
  assertAgrees(owner, editedFiles(dialect, 400, files)),
);

testWith(test, needs, 'windows: GetPrivateProfileInt reads the booleans and numbers that we write', () => {
  const cases = [
    '',
    '[a]\r\n',
    ...['', '0', '1', '7', 'old', '"0"', '0x1F', '010'].map((old) => `[a]\r\nk=${old}\r\n`),
  ].flatMap((text) =>
    [true, false, 8, -31, 2 ** 31 - 1].map((value) => {
      const doc = parse(text, { dialect });
      doc.set('a', 'k', value);
      return { text: String(doc), integer: Number(value) };
    }),
  );
  const read = load(filesOf(cases.map(({ text }) => text)));
  assert.equal(
    cases.map(({ text }, index) => ({ text, integer: read[index][0][3] })),
    cases,
  );
});

testWith(test, needs, 'windows: a new UTF-16 file gets the byte order mark that makes it Unicode', async () => {
  const path = join(scratch(), 'new.ini');
  await editFile(path, (doc) => doc.set('窯', 'Name', 'Печь 😀'), { dialect, encoding: 'utf-16le', create: true });
  assert.equal([...readFileSync(path).subarray(0, 2)], [0xff, 0xfe]);
  assert.equal(load([path]).map(valuesOf), [{ [idOf('窯', 'Name')]: 'Печь 😀' }]);
});

testWith(test, needs, 'windows: an edited file keeps an encoding that Wine reads', async () => {
  const paths = filesOf([utf16(FOLDER_VIEW), Buffer.from(FOLDER_VIEW, 'latin1')]);
  const before = load(paths).map(valuesOf);
  const change = (doc) => doc.set('Shop', 'Price', '5 € für Töpfe');
  await editFile(paths[0], change, { dialect });
  await editFile(paths[1], change, { dialect, encoding: 'windows-1252' });
  assert.equal(
    load(paths).map(valuesOf),
    before.map((read) => ({ ...read, [idOf('Shop', 'Price')]: '5 € für Töpfe' })),
  );
});

testWith(test, needs, 'windows: Wine misreads text beyond ASCII exactly when we warn of it', () => {
  for (const encoding of [undefined, 'windows-1252']) {
    // A document from bytes would refuse the text where the encoding is not named.
    const doc = parse('[a]\r\nk=old\r\n', { dialect, encoding });
    doc.set('a', 'k', 'café');
    const [read] = load(filesOf([doc.toBytes()])).map(valuesOf);
    assert.is(read[idOf('a', 'k')] !== 'café', doc.diagnostics.length > 0);
  }
});

test.run();
