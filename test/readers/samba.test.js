import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { hasErrors, seeded, warns } from '../support/basics.js';
import { awkwardFile, awkwardText } from '../support/files.js';
import { assertAgrees, assertEditsHold, editedFiles, entriesOf } from '../laws/readers.js';
import { testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';

const dialect = 'samba';
const needs = ['testparm'];
const pick = (...values) => fc.constantFrom(...values);

/** Samba gives the keys before the first header to [global]. testparm prints its own spelling of a key. */
const idOf = (section, key) => `[${section || 'global'}] ${key.replace(/[ \t\v\f\r]/g, '')}`.toLowerCase();

/** Share options that keep any text, in place of the keys of the generated files. */
const FREE_TEXT = { k: 'comment', K: 'Com ment', x: 'volume', y: 'magic script', 'long-key': 'dont descend' };
const withRealKeys = (text) => text.replace(/(?<![\w-])(?:[kKxy]|long-key)(?=[ \t]*=)/g, (key) => FREE_TEXT[key]);

/** testparm does not print an option that is empty, since that is its default. */
const withoutEmpty = (read) => Object.fromEntries(Object.entries(read).filter(([, value]) => value !== ''));

/** Every `[section, key, value]` that testparm prints, less the two that it adds by itself. */
function testparm(path) {
  const { status, stdout } = spawnSync('testparm', ['--suppress-prompt', path], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) return null;
  let section;
  return stdout.split('\n').flatMap((line) => {
    if (line.startsWith('[')) section = line.slice(1, -1);
    const [, key, value] = /^\t(.*?) = (.*)$/s.exec(line) ?? [];
    return key && key !== 'available' && key !== 'idmap config * : backend' ? [[section, key, value]] : [];
  });
}

const valuesOf = (entries) =>
  entries && Object.fromEntries(entries.map(([section, key, value]) => [idOf(section, key), value]));
const oneByOne = (paths) => paths.map((path) => valuesOf(testparm(path)));

/**
 * testparm is slow to start, so one run includes many files, each with its number put into its headers.
 * That makes a share of [global], so it suits only files of share options.
 */
function together(paths) {
  const numbered = paths.map((path, index) =>
    readFileSync(path, 'utf8').replace(/(?<=(?:^|\n)[ \t\v\f\r]*\[)/g, `<${index}>`),
  );
  const [main] = filesOf([
    filesOf(numbered)
      .map((path, index) => `[<${index}>global]\ninclude = ${path}\n`)
      .join(''),
  ]);
  const entries = testparm(main);
  if (!entries) {
    const half = paths.length >> 1;
    return half === 0 ? [null] : [...together(paths.slice(0, half)), ...together(paths.slice(half))];
  }
  return paths.map((_, index) =>
    valuesOf(
      entries
        .filter(([section, key]) => section.startsWith(`<${index}>`) && key !== 'include')
        .map((parts) => parts.map((part) => part.replaceAll(`<${index}>`, ''))),
    ),
  );
}

const readingOf = (doc, entries) =>
  withoutEmpty(Object.fromEntries(entries.map(({ section, key }) => [idOf(section, key), doc.get(section, key)])));
const owner = { dialect, theirs: oneByOne, ours: (doc) => readingOf(doc, entriesOf(doc)) };

// Samba ignores the options that it does not know.
const isKnown = ({ key }) =>
  key.includes(':') || Object.values(FREE_TEXT).some((known) => idOf('', known) === idOf('', key));
const ownerOfShares = {
  dialect,
  theirs: together,
  ours: (doc) => readingOf(doc, entriesOf(doc).filter(isKnown)),
  isFair: (doc) => !warns(doc, 'byte-order-mark'),
};

/** No value is Samba's default, and each is spelled as testparm prints it. */
const STUDIO = `# File server of the pottery
[global]
   workgroup = POTTERY
   Server String = %h,   in the back room
   logfile = /var/log/samba/%m.log
;  wins support = yes
   fruit:model = MacSamba

[Glaze Recipes]
\tcomment = Recipes; ask before you change one # really
\tpath = /srv/recipes
\tread only = No
\tcreate mask = 0660
\tveto files = /*.tmp/\\
/.DS_Store/
\troot preexec = logger "opened by %U" \\
\t\t--tag recipes

[photos]
\tpath = /srv/old-photos
\tguest ok = Yes

[PHOTOS]
\tpath=/srv/photos
`;

const continued = fc
  .tuple(awkwardText(2), pick('\\\n', ' \\\n   ', '\\ \n', '\\\n\n', '\\\n# '), pick('more', '', 'a  b'))
  .map(([head, ...rest]) => head.replace(/[\0\r\n]/g, '') + rest.join(''));
const files = fc.oneof(
  awkwardFile(dialect),
  awkwardFile(dialect, continued),
  continued.map((value) => `[a]\nk = ${value}\nx = 1\n`),
);
const values = fc.oneof(
  awkwardText(4),
  awkwardText(2),
  pick(0, -12, 1.5, 'a # b ; c', '"quoted"', 'two  blanks', 'C:\\dir\\'),
);
const edits = fc.record({
  name: pick('set', 'set', 'set', 'set', 'delete', 'commentOut', 'rename'),
  section: pick('a', 'B', 'photos', 'new share'),
  key: pick(...Object.values(FREE_TEXT)),
  value: values,
});

testWith(test, needs, 'samba: a realistic file reads as testparm reads it', () => {
  assert.not(hasErrors(parse(STUDIO, { dialect })));
  assertAgrees(owner, [STUDIO, STUDIO.replaceAll('\n', '\r\n')], 1);
});

testWith(test, needs, 'samba: awkward files read as testparm reads them', () =>
  assertAgrees(ownerOfShares, fc.sample(files, seeded(500)).map(withRealKeys), 0.9),
);

testWith(test, needs, 'samba: an edit changes one value for testparm and no other', () =>
  assertEditsHold(
    { dialect, theirs: together, idOf, freshKey: 'magic output', asPrinted: withoutEmpty },
    fc.sample(files, seeded(600)).map(withRealKeys),
    edits,
  ),
);

testWith(test, needs, 'samba: testparm reads what a series of edits leaves', () =>
  assertAgrees(ownerOfShares, editedFiles(dialect, 400, files).map(withRealKeys)),
);

testWith(test, needs, 'samba: testparm reads the edits of a realistic file, with booleans and numbers', () => {
  const doc = parse(STUDIO, { dialect });
  doc.set('GLOBAL', 'serverstring', 'Kiln #2; "hot"');
  doc.set('global', 'max log size', 250);
  doc.set('global', 'load printers', false);
  doc.set('glaze recipes', 'root preexec', 'true');
  doc.set('photos', 'guest ok', false);
  doc.set('scans', 'guest ok', true);
  doc.set('scans', 'recycle:repository', '.bin/%U');
  doc.commentOut('glaze recipes', 'veto files');
  doc.delete('photos', 'path');
  const [before, after] = oneByOne(filesOf([STUDIO, String(doc)]));
  const expected = {
    ...before,
    '[global] serverstring': 'Kiln #2; "hot"',
    '[global] maxlogsize': '250',
    '[global] loadprinters': 'No',
    '[glaze recipes] rootpreexec': 'true',
    '[glaze recipes] vetofiles': '',
    '[photos] guestok': '',
    '[photos] path': '',
    '[scans] guestok': 'Yes',
    '[scans] recycle:repository': '.bin/%U',
  };
  assert.equal(after, withoutEmpty(expected));
});

for (const [what, text] of Object.entries({
  'a junk line': '[a]\njunk\ncomment = 1\n',

  'a line without a key': '[a]\n= 3\ncomment = 1\n',
  'text after a header': '[a] junk\ncomment = 1\n',

  'an unclosed header': '[a]\ncomment = 1\n[b\nvolume = 2\n',
  'an empty header': '[]\ncomment = 1\n',
  'a pair of headers that differ in a blank': '[a b]\ncomment = 1\n[ab]\ncomment = 2\n',
  'a header with blanks at its ends': '[a]\ncomment = 1\n[ a ]\ncomment = 2\n',

  'a comment that ends in a backslash': '[a]\n# note \\\ncomment = 1\n',

  'a backslash at the end of the file': '[a]\ncomment = 1\\',
  'a key before the first header': 'workgroup = CLAY\n[a]\ncomment = 1\n',
  'a byte order mark before a comment': '\ufeff# note\n[a]\ncomment = 1\n',
})) {
  testWith(test, needs, `samba: ${what} reads as testparm reads it`, () => assertAgrees(owner, [text], 1));
}

testWith(test, needs, 'samba: a backslash that joins lines which we read apart is an error', () => {
  for (const [text, joined] of [
    ['[a]\nvol\\\nume = 1\n', { '[a] volume': '1' }],
    ['[a] \\\ncomment = 1\nvolume = 2\n', { '[a] volume': '2' }],
    ['[a]\ncomment = 1\\\\\n\nvolume = 2\n', { '[a] comment': '1volume = 2' }],
  ]) {
    assert.equal(oneByOne(filesOf([text])), [joined]);
    assert.ok(hasErrors(parse(text, { dialect })));
  }
});

testWith(test, needs, 'samba: a byte order mark hides the first header from testparm, and we warn of it', () => {
  const text = '\ufeff[a]\ncomment = 1\n';
  assert.equal(oneByOne(filesOf([text])), [{ '[global] comment': '1' }]);
  assert.ok(warns(parse(text, { dialect }), 'byte-order-mark'));
});

testWith(test, needs, 'samba: the keys before the first header are found in [global]', () => {
  const text = 'workgroup = CLAY\n[global]\nserver string = Kiln\n';
  assert.is(parse(text, { dialect }).get('global', 'workgroup'), oneByOne(filesOf([text]))[0]['[global] workgroup']);
});

test.run();
