import { execFileSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as dialects from '../../src/dialects/index.ts';
import { defineDialect, parse, suggestDialect } from '../../src/index.ts';
import { caught, edits, findings, refuses } from '../support/basics.js';
import { awkwardFile } from '../support/files.js';
import { assertAgrees, editedFiles } from '../laws/readers.js';
import { testWith } from '../support/needs.js';
import { configparser } from '../support/owners.js';

for (const [rules, options] of [
  [{ defaultSection: 'a' }, { default_section: 'a' }],
  [{ defaultSection: null }, { default_section: '' }],
  [{ emptyLinesInValues: false }, { empty_lines_in_values: false }],
]) {
  testWith(test, ['python3'], `${JSON.stringify(rules)} is configparser's option, for reads and edits`, () => {
    const dialect = defineDialect('python', rules);
    const withKeys = (read) => read && Object.entries(read).filter(([, keys]) => Object.keys(keys).length > 0);
    const sorted = (read) => read && Object.fromEntries(withKeys(read));
    const theirs = (paths) => configparser(paths, options).map(sorted);
    assertAgrees(
      { dialect, theirs, ours: (doc) => sorted(doc.toObject()) },
      editedFiles('python', 400, awkwardFile('python'), dialect),
    );
  });
}

test('a percent sign is doubled only where the reader interpolates it', () => {
  edits('setuptools', '[metadata]\n', (doc) => doc.set('metadata', 'k', '100% clay'), '[metadata]\nk = 100%% clay\n');
  edits('setuptools', '[flake8]\n', (doc) => doc.set('flake8', 'k', '%(path)s'), '[flake8]\nk = %(path)s\n');
  edits('alembic', '[alembic]\n', (doc) => doc.set('alembic', 'k', '%(here)s/5%'), '[alembic]\nk = %(here)s/5%%\n');
  assert.equal(findings('setuptools', '[flake8]\nk = 5%\n'), ['warning not-portable 2']);
  assert.is(parse('[metadata]\nk = %(gone)s\n', { dialect: 'setuptools' }).get('metadata', 'k'), '%(gone)s');
});

test('klipper keeps the indent and remarks inside a macro that is merged', () => {
  const macro = '[gcode_macro up]\ngcode:\n    {% if x %}\n      G1 Z5 ; slowly\n      # then wait\n    {% endif %}\n';
  edits('klipper', '[a]\nk: 1\n', (doc) => doc.merge(parse(macro, { dialect: 'klipper' })), `[a]\nk: 1\n\n${macro}`);
  assert.is(suggestDialect('macros.cfg', macro), 'klipper');
});

test('platformio splits a list at a comma and a blank, or else at line ends', () => {
  const add = (doc) => doc.list('env', 'build_flags').add('-DC');
  edits('platformio', '[env]\nbuild_flags = -DA, -DB\n', add, '[env]\nbuild_flags = -DA, -DB, -DC\n');
  edits('platformio', '[env]\nbuild_flags =\n  -Wl,a\n', add, '[env]\nbuild_flags =\n  -Wl,a\n  -DC\n');
});

test("php keeps the quotes inside a variable's fallback", () => {
  const doc = parse('k = ${X:-"a ;b"} ; why\n', { dialect: 'php' });
  assert.equal([doc.get('', 'k'), doc.diagnostics], ['${X:-"a ;b"}', []]);
});

test("klipper keeps the printer's saved block last", () => {
  const saved = '#*# <---------------------- SAVE_CONFIG ---------------------->\n#*# [probe]\n';
  edits('klipper', `[a]\nk: 1\n\n${saved}`, (doc) => doc.set('b', 'k', 2), `[a]\nk: 1\n\n[b]\nk: 2\n\n${saved}`);
});

test('platformio cuts a comment after a blank, and keeps its own references', () => {
  const doc = parse('[env]\nflags = ${common.flags} -O2 ; fast\n', { dialect: 'platformio' });
  assert.is(doc.get('env', 'flags'), '${common.flags} -O2');
});

test('literal takes all after the first = as the value', () => {
  assert.is(parse('a:b="x" ;y\n', { dialect: 'literal' }).get('', 'a:b'), '"x" ;y');
  edits('literal', '', (doc) => doc.set('s', 'k', 'Isle #12'), '[s]\nk=Isle #12\n');
});

test('npm refuses names that it would merge, and quotes a key with blanks at its edge', () => {
  refuses('npm', 'ca[]=a\n', (doc) => doc.set('', 'ca', 'x'), 'duplicate-key');
  refuses('npm', 'proxy=a\n', (doc) => doc.set('proxy', 'k', 'x'), 'duplicate-section');
  edits('npm', '', (doc) => doc.set('', ' k', 'x'), '" k"=x\n');
});

test('git gets no key before the first header', () => {
  refuses('git', '[a]\n', (doc) => doc.set('', 'k', 'x'), 'outside-section');
});

test('windows warns of text outside ASCII while the code page is unknown', () => {
  assert.equal(findings('windows', '[a]\nk=é\n'), ['warning invalid-encoding 2']);
  assert.equal(findings('windows', '[a]\nk=é\n', { encoding: 'windows-1252' }), []);
});

const written = (encoding, text) => {
  const doc = parse(new Uint8Array(), { encoding, dialect: 'literal' });
  doc.set('', 'k', text);
  return Buffer.from(doc.toBytes().subarray(2, -1));
};

test('code pages write what their other readers expect', () => {
  assert.is(written('big5', '\u5341').toString('hex'), 'a451');
  for (const encoding of ['iso-8859-9', 'tis-620', 'latin1', 'l1', 'iso-8859-1'])
    assert.is(caught(() => written(encoding, '€')).code, 'invalid-encoding', encoding);
});

testWith(test, ['iconv'], 'iconv reads back every character that we write in EUC-JP and Big5', () => {
  for (const [encoding, name] of [
    ['euc-jp', 'EUC-JP'],
    ['big5', 'CP950'],
  ]) {
    const doc = parse(new Uint8Array(), { encoding, dialect: 'literal' });
    const characters = [
      [0xa1, 0x500],
      [0x2010, 0x5400],
      [0xff01, 0xffef],
    ].flatMap(([from, to]) => Array.from({ length: to - from }, (_, index) => String.fromCodePoint(from + index)));
    const holds = (character) => {
      try {
        return doc.set('', 'k', `a${character}a`);
      } catch {
        return false;
      }
    };
    const text = `a${characters.filter(holds).join('')}a`;
    assert.ok(text.length > 1000);
    const read = execFileSync('iconv', ['-f', name, '-t', 'UTF-8'], { input: written(encoding, text) });
    assert.is(String(read), text);
  }
});

test('each dialect brings the code for the references that its rules name', () => {
  for (const dialect of Object.values(dialects)) {
    const sections = dialect.rulesIn?.table.map(([, rules]) => rules) ?? [];
    const needed = {
      interpolation: [dialect, ...sections].some(({ interpolation = 'none' }) => interpolation !== 'none'),
      afterEdit: sections.some(({ references }) => references),
      checkCopiedEntry: sections.some(({ references }) => references),
      joinedLists: sections.some(({ references, lists }) => references && lists?.some(([, rule]) => rule.oneLine)),
    };
    for (const [hook, isNeeded] of Object.entries(needed))
      assert.ok(!isNeeded || dialect.hooks[hook], `${dialect.name} lacks ${hook}`);
  }
});

test('all dialects have the same fields in the same order, which keeps reading a rule quick', () => {
  for (const dialect of Object.values(dialects))
    assert.equal(Object.keys(dialect), Object.keys(dialects.aws), dialect.name);
});

test.run();
