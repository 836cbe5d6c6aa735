import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readable } from '../laws/arguments.js';
import { defineDialect, parse, s, toText } from '../../src/index.ts';
import { caught, edits, hasErrors, refuses, warns } from '../support/basics.js';
import { corpus, testWith } from '../support/needs.js';
import * as owners from '../support/owners.js';
import { corpusTexts } from '../laws/readers.js';

const defaults = (values) => (doc) => doc.commentOutDefaults(values);
const format = (options) => (doc) => doc.format(options);
const sort = (compare) => (doc) => doc.sortSections(compare);
const BASIC = defineDialect('python', { interpolation: 'basic' });

for (const [name, dialect, before, change, after] of [
  ['a default is commented out', 'ini', 'a = 1\nb = 2\n', defaults({ '': { a: 1, b: 3 } }), '; a = 1\nb = 2\n'],
  ['a boolean has many spellings', 'python', '[a]\nk = Yes\n', defaults({ a: { k: true } }), '[a]\n# k = Yes\n'],
  [
    "defaults with no dialect of their own are read in the file's",
    'go-ini',
    '[a]\nport = 2\nurl = :%(port)s\n',
    defaults(parse('[a]\nport = 1\nurl = :%(port)s\n')),
    '[a]\nport = 2\n; url = :%(port)s\n',
  ],
  [
    'a banner and a closing note go with their sections',
    'ini',
    '; app\n\n; --- Web ---\n\n[b]\nx=1\n\n; Set x to 0 to stop.\n\n; Storage\n\n[a]\ny=1\n\n; vim: ft=dosini\n',
    sort(),
    '; app\n\n; Storage\n\n[a]\ny=1\n\n; --- Web ---\n\n[b]\nx=1\n\n; Set x to 0 to stop.\n\n; vim: ft=dosini\n',
  ],
  [
    'an opening comment of several paragraphs and a commented-out section stay',
    'ini',
    '; app\n\n; Licence: MIT\n\n[b]\nx=1\n\n;[old]\n;k=1\n\n[a]\n',
    sort(),
    '; app\n\n; Licence: MIT\n\n[a]\n\n;[old]\n;k=1\n\n[b]\nx=1\n',
  ],
  [
    "a launcher's main group stays first",
    'desktop',
    '[Desktop Entry]\n[Desktop Action b]\n[Desktop Action a]\n',
    sort(),
    '[Desktop Entry]\n[Desktop Action a]\n[Desktop Action b]\n',
  ],
  [
    'format keeps the delimiters of an unknown reader, and what may be no key',
    'ini',
    '[a]\nk = 1\nm=2\nn = 3\nname:  x\n\n[b]\nhttps://host/x\nC:\\Tools\ndb:1\nweb:2\n',
    format(),
    '[a]\nk = 1\nm = 2\nn = 3\nname:  x\n\n[b]\nhttps://host/x\nC:\\Tools\ndb:1\nweb:2\n',
  ],
  [
    "format takes no indent from items that only line up, and indents a list's comment like its items",
    'python',
    '[a]\nk = 1,\n     2\nm = 1,\n     2\nn =\n\ta\n    # c\n\tb\n',
    format(),
    '[a]\nk = 1,\n\t2\nm = 1,\n\t2\nn =\n\ta\n\t# c\n\tb\n',
  ],
  [
    'a fence inside a section does not hold the sort up',
    'ini',
    '[c]\n\n[b]\n# BEGIN m\nk=1\n# END m\n\n[a]\n',
    sort(),
    '[a]\n\n[b]\n# BEGIN m\nk=1\n# END m\n\n[c]\n',
  ],
  [
    'a first banner that names its section goes along',
    'ini',
    '# --- B ---\n\n[b]\n\n# --- A ---\n\n[a]\n',
    sort(),
    '# --- A ---\n\n[a]\n\n# --- B ---\n\n[b]\n',
  ],
  [
    'a licence stays first',
    'ini',
    '# app\n\n# ---\n# Copyright X\n\n[b]\n\n[a]\n',
    sort(),
    '# app\n\n# ---\n# Copyright X\n\n[a]\n\n[b]\n',
  ],
  [
    'environments that do not overlap are sorted',
    'tox',
    '[testenv:py{1,2}]\nk=a\n[testenv:lint]\nk=b\n',
    sort(),
    '[testenv:lint]\nk=b\n[testenv:py{1,2}]\nk=a\n',
  ],
  [
    'a given delimiter is used, but not in a URL',
    'ini',
    'x:1\nhttps://h/?a=b\n',
    format({ assign: ' = ' }),
    'x = 1\nhttps://h/?a=b\n',
  ],
  [
    'a key that ends in a colon is aligned at once',
    'ini',
    'long: \nk: v\n',
    (doc) => assert.not(doc.format({ align: true }) && doc.format({ align: true })),
    'long:\nk   : v\n',
  ],
  ['format keeps a colon where no value shows its blanks', 'ini', 'a  :\n', format(), 'a:\n'],
  [
    'format indents by the blanks that the reader knows',
    'python',
    '[a]\nk =\n\x85b\n',
    format({ indent: 2 }),
    '[a]\nk =\n  b\n',
  ],
  [
    'format indents a shallow comment in a value at once',
    'python',
    '[a]\nk =\n # c\n   b\n',
    format({ indent: 2 }),
    '[a]\nk =\n  # c\n  b\n',
  ],
  [
    'a line that is left open has no say in the look',
    'samba',
    '[a]\nk=v\nlong = v\\\n',
    format({ align: true }),
    '[a]\nk=v\nlong = v\\\n',
  ],
  [
    'format never gives an AWS file colons, which the SDKs do not read',
    'aws',
    '[a]\nk: 1\nm: 2\nn = 3\n',
    format(),
    '[a]\nk = 1\nm = 2\nn = 3\n',
  ],
  ['a repeat stays', 'ini', 'k = 2\nk = 1\n', defaults({ '': { k: 1 } }), 'k = 2\nk = 1\n'],
  [
    'so does a key that overrides [DEFAULT], or that another refers to',
    BASIC,
    '[DEFAULT]\nk = 2\n[a]\nk = 1\nn = 1\nm = %(n)s\n',
    defaults({ a: { k: 1, n: 1 } }),
    '[DEFAULT]\nk = 2\n[a]\nk = 1\nn = 1\nm = %(n)s\n',
  ],
  [
    'repeats are merged with their comments',
    'aws',
    '[default]\nk = 1\n\n[profile b]\n\n# again\n[default] # why\nk = 2\n',
    (doc) => doc.mergeRepeats(),
    '[default]\n# k = 1\n# again\n# why\nk = 2\n\n[profile b]\n',
  ],
  [
    'a reference counts where the dialect does not follow it',
    'python',
    '[a]\nk = 1\nn = %(k)s\n',
    defaults({ a: { k: 1 } }),
    '[a]\nk = 1\nn = %(k)s\n',
  ],
  [
    "a key that overrides its tool's base section stays",
    'mypy',
    '[mypy]\nk = 2\n[mypy-a]\nk = 1\n',
    defaults({ 'mypy-a': { k: 1 } }),
    '[mypy]\nk = 2\n[mypy-a]\nk = 1\n',
  ],
  [
    'two spellings of one profile keep their order',
    'aws',
    '[profile default]\n[default]\n',
    sort(),
    '[profile default]\n[default]\n',
  ],
  ['repeats that are allowed stay', 'git', '[a]\nk=1\nk=2\n[a]\n', (doc) => doc.mergeRepeats(), '[a]\nk=1\nk=2\n[a]\n'],
  [
    'sections are sorted with their comments, under the opening one',
    'ini',
    '; top\n\n; of b\n[B]\nk = 1\n\n[a]\nk = 2\n\n[B]\nk = 3\n',
    sort(),
    '; top\n\n[a]\nk = 2\n\n; of b\n[B]\nk = 1\n\n[B]\nk = 3\n',
  ],
  ['or by a comparison', 'ini', '[a]\n\n[b]\n', sort((a, b) => b.name.localeCompare(a.name)), '[b]\n\n[a]\n'],
  [
    'no section leaves or enters a fence',
    'ini',
    '[z]\n\n# BEGIN x\n[m]\n\n[b]\n# END x\n\n[a]\n',
    sort(),
    '[z]\n\n# BEGIN x\n[b]\n\n[m]\n# END x\n\n[a]\n',
  ],
  [
    'a section can be added inside a fence',
    'aws',
    '[default]\n\n# BEGIN x\n# END x\n',
    (doc) => ['a', 'b'].forEach((name) => doc.addSection(`profile ${name}`, { before: doc.children.at(-1) })),
    '[default]\n\n# BEGIN x\n[profile a]\n\n[profile b]\n# END x\n',
  ],
  [
    'format takes the most common look',
    'python',
    '[a]\nk = 1  \nn=2\r\nm =\n  x\n  y\n[b]\nk = 3\n\n\n',
    format(),
    '[a]\nk = 1\nn = 2\nm =\n  x\n  y\n\n[b]\nk = 3\n',
  ],
  [
    'or the one that is asked for',
    'python',
    '[a]\nk = 1\nlong =\n  x\n',
    format({ assign: ': ', align: true, indent: '\t', eol: '\r\n' }),
    '[a]\r\nk   : 1\r\nlong:\r\n\tx\r\n',
  ],
  [
    'blanks that align are no part of the delimiter',
    'ini',
    'k   =1\nn   =2\nlong=3\n',
    format(),
    'k   =1\nn   =2\nlong=3\n',
  ],
  [
    'an item is added in its sorted place',
    'setuptools',
    '[options]\ninstall_requires =\n  ash\n  # why\n  oak\n',
    (doc) => doc.list('options', 'install_requires').add('elm', { sorted: true }),
    '[options]\ninstall_requires =\n  ash\n  elm\n  # why\n  oak\n',
  ],
  [
    'replace takes a function',
    'setuptools',
    '[options]\ninstall_requires =\n  oak<3\n',
    (doc) => doc.list('options', 'install_requires').replace('oak<3', (item) => item.replace('3', '4')),
    '[options]\ninstall_requires =\n  oak<4\n',
  ],
])
  test(name, () => edits(dialect, before, change, after));

test('a file with an error is left alone, and so is one whose order has a meaning', () => {
  for (const job of [format(), sort(), defaults({})]) refuses('python', '[b]\nk=1\nk=2\n[a]\n', job, 'duplicate-key');
  refuses('mypy', '[mypy-z.*.b]\nk = 1\n[mypy-*.a.b]\nk = 2\n', sort(), 'unsupported');
  refuses('tox', '[testenv:py{1,2}]\ndeps = a\n[testenv:py{0,1}]\ndeps = b\n', sort(), 'unsupported');
  refuses('editorconfig', '[b]\n[a]\n', sort(), 'unsupported');
});

test('a clone is on its own, and diff shows what has changed since parse', () => {
  const doc = parse('[a]\nk = 1\n', { dialect: 'git', source: 'f' });
  const copy = doc.clone();
  copy.set('A', 'k', 2);
  assert.equal([doc.diff(), copy.diff()], ['', '--- f\n+++ f\n@@ -1,2 +1,2 @@\n [a]\n-k = 1\n+k = 2\n']);
});

test('two items with one key are refused', () => {
  const Peers = s.struct({ P: s.array(s.struct({ id: s.string() }), { key: 'id' }) });
  assert.match(caught(() => toText(Peers, { P: [{ id: 'a' }, { id: 'a' }] })).message, 'id');
});

const byName = (pairs) => pairs?.toSorted(([a], [b]) => (a < b ? -1 : Number(a > b)));
const groupsOf = (doc) => [...new Set(doc.sections().map(({ name }) => name))].sort();

for (const [dialect, need, read] of [
  ['python', 'python3', (paths) => owners.configparser(paths)],
  ['aws', 'botocore', (paths) => owners.botocore(paths)],
  ['git', 'git', (paths) => owners.git(paths).map(byName)],
  ['desktop', 'glib', owners.glib],
  ['php', 'php', owners.php],
  ['npm', 'corpus', owners.npm],
  [
    'mysql',
    'my_print_defaults',
    (paths, docs) => paths.map((path, at) => groupsOf(docs[at]).map((group) => owners.mysql(path, group))),
  ],
])
  testWith(test, [need, 'corpus'], `${dialect}: the reader gets the same corpus after format and sortSections`, () => {
    const docs = corpusTexts(dialect)
      .map((text) => parse(text, { dialect }))
      .filter((doc) => !hasErrors(doc));
    const before = read(owners.filesOf(docs.map(String)), docs);
    assert.ok(before.filter(Boolean).length > 1);
    for (const job of [format(), format({ align: true, eol: '\r\n' }), sort()]) {
      const after = read(owners.filesOf(docs.map((doc) => afterJob(doc, job))), docs);
      after.forEach((values, index) => assert.equal(values, before[index]));
    }
  });

/** The text after a job. It may only be refused for the order of sections. */
function afterJob(doc, job) {
  const copy = doc.clone();
  try {
    job(copy);
  } catch (error) {
    assert.match(error.message, 'cannot be sorted');
  }
  return String(copy);
}

for (const [dialect, text] of [
  ['samba', '[data]\npath = /srv\n[backup]\ncopy = data\n'],
  ['git', '[credential "https://x.test"]\nhelper = a\n[credential]\nhelper = b\n'],
  ['mypy', '[mypy-z,b]\nignore_errors = True\n[mypy-b]\nignore_errors = False\n'],
  ['klipper', '[printer]\n[thermistor t]\n[extruder]\nsensor_type: t\n'],
  ['tox', '[testenv:py{1,2}]\nk = a\n[testenv:py1]\nm = b\n'],
  ['pylint', '[MASTER]\njobs = 1\n[MAIN]\njobs = 2\n'],
])
  test(`${dialect}: sections that depend on their order are not sorted`, () => {
    assert.match(caught(() => parse(text, { dialect }).sortSections()).message, 'cannot be sorted');
  });

for (const [dialect, needs, section, key] of [
  ['samba', '[global]\nk = 2\n', 'data', 'k'],
  ['samba', '[global]\nwriteable = 1\n', 'data', 'read only'],
  ['pip', '[global]\nk = 2\n', 'install', 'k'],
  ['dnf', '[main]\nk = 2\n', 'extras', 'k'],
  ['editorconfig', '[*]\nk = 2\n', '*.py', 'k'],
  ['mysql', '[client]\nk = 2\n', 'mysql', 'k'],
  ['mysql', '[client-server]\nk = 2\n', 'mysqld', 'k'],
  ['git', '[http]\nk = 2\n', 'http "https://x.test"', 'k'],
  ['php-ini', '[Session]\nk = 2\n', 'PATH=/srv', 'k'],
  ['go-ini', '[a]\nk = 2\n', 'a.b.c', 'k'],
  ['mypy', '[mypy-a.*]\nk = 2\n', 'mypy-a.b', 'k'],
  ['platformio', '[env]\nk = 2\n', 'env:x', 'k'],
  ['platformio', '[env]\nm = ${common.k}\n', 'common', 'k'],
  ['tox', '[testenv]\nm = {[base]k}\n', 'base', 'k'],
  ['oslo', '[a]\nm = $k/x\n', 'DEFAULT', 'k'],
])
  test(`${dialect}: [${section}] ${key} stays active beside ${JSON.stringify(needs)}, and only then`, () => {
    const done = (above) =>
      parse(`${above}[${section}]\n${key} = 1\n`, { dialect }).commentOutDefaults({ [section]: { [key]: 1 } });
    assert.equal([done(needs), done('')], [[], [{ section, key }]]);
  });

test('a section that names another to inherit from keeps its keys', () => {
  const doc = parse('[a]\nk = 2\n[env:x]\nextends = a\nk = 1\n', { dialect: 'platformio' });
  assert.equal(doc.commentOutDefaults({ 'env:x': { k: 1 } }), []);
});

const commentsOf = (doc) =>
  [...doc.walk()].flatMap((node) => (node.kind === 'comment' ? node.text : node.inlineComment)?.trim() || []).sort();
const valuesOf = (doc) => readable(doc).toObject({ arrays: true });

testWith(
  test,
  ['corpus'],
  'on the whole corpus, each comment and value stays, and a second run changes nothing',
  () => {
    let count = 0;
    for (const dialect of 'aws desktop editorconfig git ini mysql npm php python systemd windows wireguard'.split(' '))
      for (const { name, bytes } of corpus(dialect)) {
        const doc = parse(bytes, { dialect });
        if (hasErrors(doc) || warns(doc, 'invalid-encoding') || bytes.length > 200_000) continue;
        for (const job of [format(), sort()]) {
          const once = parse(afterJob(doc, job), { dialect });
          assert.equal([commentsOf(once), valuesOf(once)], [commentsOf(doc), valuesOf(doc)], name);
          assert.is(afterJob(once, job), String(once), name);
          count += Number(String(once) !== String(doc));
        }
      }
    assert.ok(count > 100, `only ${count} jobs changed their file`);
  },
);

for (const [dialect, folder, file, need, read] of [
  ['airflow', 'python', 'airflow.cfg', 'python3', (paths) => owners.configparser(paths, { interpolation: 'basic' })],
  ['php-ini', 'php', 'etc__php.ini', 'php', owners.php],
  ['php-ini', 'php', 'php8.4.ini', 'php', owners.php],
])
  testWith(test, [need, 'corpus'], `${file} on top of its defaults gives the same values as before`, () => {
    const text = String(corpus(folder).find(({ name }) => name.endsWith(file)).bytes);
    const [doc, shipped] = [parse(text, { dialect }), parse(text, { dialect })];
    const entries = doc.sections().flatMap((section) => section.entries());
    entries.forEach((entry, index) => index % 7 === 0 && (entry.value = `mine${index}`));
    const before = String(doc);
    const done = doc.commentOutDefaults(shipped);
    const [base, pinned, expected] = read(owners.filesOf([text, String(doc), before]));
    const layered = Object.entries(base).map(([name, keys]) => [name, { ...keys, ...pinned[name] }]);
    assert.equal(
      layered,
      Object.entries(expected).map(([name, keys]) => [name, { ...keys }]),
    );
    assert.ok(done.length > entries.length * 0.75, `${done.length} of ${entries.length}`);
  });

for (const [dialect, need, read] of [
  ['python', 'python3', owners.configparser],
  ['aws', 'botocore', owners.botocore],
])
  testWith(
    test,
    [need, 'corpus'],
    `${dialect}: after mergeRepeats the reader gets what a lenient one got before`,
    () => {
      const texts = corpusTexts(dialect).filter((text) => !hasErrors(parse(text, { dialect })) && /^\[/m.test(text));
      // Each file is followed by itself, with other values.
      const twice = texts.map((text) => `${text}\n${text.slice(text.search(/^\[/m)).replace(/^\w+ = \w+$/gm, '$&2')}`);
      const mended = twice.map((text) => afterJob(parse(text, { dialect }), (doc) => doc.mergeRepeats()));
      assert.ok(read(owners.filesOf(twice)).every((values) => values === null));
      assert.ok(read(owners.filesOf(mended)).every((values) => values !== null));
      assert.equal(
        owners.configparser(owners.filesOf(mended)),
        owners.configparser(owners.filesOf(twice), { strict: false }),
      );
    },
  );

for (const [dialect, section, key] of [
  ['platformio', 'env:kiln', 'monitor_speed'],
  ['flake8', 'flake8', 'enable_extensions'],
])
  test(`${dialect}: of a key that is repeated in one spelling, mergeRepeats keeps the value that get gives`, () => {
    const doc = parse(`[${section}]\n${key} = 1\n${key} = 2\n`, { dialect });
    assert.is(doc.get(section, key), '2');
    doc.mergeRepeats();
    assert.is(doc.get(section, key), '2');
  });

test('format leaves what may be no key alone, also once the caller has said how values go on', () => {
  const doc = parse('k = 1\nm=2\nn = 3\nhttps://host/x\nC:\\Tools\n', {
    dialect: defineDialect('ini', { continuation: 'none' }),
  });
  doc.format();
  assert.fixture(String(doc), 'k = 1\nm = 2\nn = 3\nhttps://host/x\nC:\\Tools\n');
});

test.run();
