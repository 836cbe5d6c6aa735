import fc from 'fast-check';
import { test } from 'uvu';
import { defineDialect, IniError } from '../../src/index.ts';
import { seeded, warns } from '../support/basics.js';
import { anyFile, awkwardFile, awkwardText } from '../support/files.js';
import { assertAgrees, corpusTexts, editedFiles, judge, writtenValues } from './readers.js';
import { testWith } from '../support/needs.js';
import * as owners from '../support/owners.js';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const entriesOf = (doc) =>
  [doc.root, ...doc.sections()].flatMap((section) =>
    section.entries().map((entry) => ({ section: section.name, entry })),
  );
const isPlainUtf8 = (doc) => !warns(doc, 'byte-order-mark', 'invalid-encoding');

function withoutEmptyDefault(doc) {
  const { DEFAULT = {}, ...rest } = doc.toObject();
  return Object.keys(DEFAULT).length > 0 ? { DEFAULT, ...rest } : rest;
}

const python = {
  dialect: 'python',
  theirs: (paths) => owners.configparser(paths),
  ours: withoutEmptyDefault,
  isFair: (doc) => !warns(doc, 'byte-order-mark'),
};

const aws = {
  dialect: 'aws',
  theirs: (paths) => owners.botocore(paths),
  ours: (doc) => Object.fromEntries(Object.entries(doc.toObject()).filter(([name]) => name !== 'DEFAULT')),
  // botocore never looks at a block that no section inherits.
  isFair: (doc) =>
    !warns(doc, 'byte-order-mark') &&
    !doc.diagnostics.some(
      ({ path, message }) => /control character/.test(message) || (path[0] === 'DEFAULT' && /block/.test(message)),
    ),
};

const git = {
  dialect: 'git',
  theirs: owners.git,
  ours: (doc) =>
    entriesOf(doc).map(({ section, entry }) => {
      const [, name, subsection] = /^([^\s"]*)\s*(?:"(.*)")?$/s.exec(section);
      const parts = [name.toLowerCase(), subsection?.replace(/\\(.)/gs, '$1'), entry.key.toLowerCase()];
      return [parts.filter((part, index) => (index === 0 ? section : part !== undefined)).join('.'), entry.value];
    }),
  isFair: isPlainUtf8,
};

const desktop = {
  dialect: 'desktop',
  theirs: owners.glib,
  // GLib gives no string for a value with a bad escape, which we read as written and warn of.
  ours: (doc, owner) =>
    mapValues(doc.toObject(), (keys, group) =>
      mapValues(keys, (value, key) =>
        /\\/.test(value) && typeof owner?.[group]?.[key] === 'object' ? owner[group][key] : value,
      ),
    ),
  isFair: isPlainUtf8,
};

const npm = {
  dialect: 'npm',
  theirs: (paths) => owners.npm(paths).map((read) => flatten(read)),
  ours(doc) {
    const flat = {};
    for (const { section, entry } of entriesOf(doc)) {
      const path = [section.replaceAll('\\.', '.'), entry.key.replace(/(?<=.)\[\]$/, '')].filter(Boolean).join('.');
      const value = entry.value ?? 'true';
      flat[path] = /.\[\]$/.test(entry.key) || Array.isArray(flat[path]) ? [flat[path] ?? [], value].flat() : value;
    }
    return flat;
  },
  isFair: (doc) =>
    isPlainUtf8(doc) &&
    !/[\u2028]|^\s*(?:''|""|')\s*(?:=|$)|'\s*[[{"\d]/m.test(doc) &&
    !warns(doc, 'invalid-value') &&
    !doc.section('[]') &&
    doc.root.entries().every(({ key }) => !doc.section(key)),
};

function flatten(object, prefix = '') {
  const pairs = Object.entries(object).flatMap(([key, value]) => {
    if (value && typeof value === 'object' && !Array.isArray(value))
      return Object.entries(flatten(value, `${prefix}${key}.`));
    return [[prefix + key, Array.isArray(value) ? value.map(String) : String(value)]];
  });
  return Object.fromEntries(pairs);
}

/** PHP evaluates these, and we read them as written. */
const isEvaluated = (raw) =>
  /\$\{/.test(raw.replace(/"(?:[^"\\]|\\[^])*"/g, (quoted) => quoted.replace(/\\[^]/g, ''))) ||
  /[|&^~!(]|(?:^|\s)(?:[A-Z_]{3}\w*|true|on|yes|false|off|no|none|null|On|Off|True|False|None|Yes|No|ON|NO)(?:\s|$)/.test(
    raw.replace(/"(?:[^"\\]|\\[^])*"|'[^']*'/g, ' '),
  );
const php = {
  dialect: 'php',
  theirs: owners.php,
  ours(doc, owner) {
    const keysOf = (section, read) => {
      const keys = {};
      for (const { key, raw, value } of section.entries()) {
        const name = key.replace(/\[.*\]$/, '');
        keys[name] = name !== key || isEvaluated(raw) ? read?.[name] : value;
      }
      return keys;
    };
    const sections = doc.sections().map((section) => [section.name, keysOf(section, owner?.[section.name])]);
    return {
      ...keysOf(doc.root, owner),
      ...Object.fromEntries(sections.map(([name, keys]) => [name, Object.keys(keys).length > 0 ? keys : []])),
    };
  },
  // Without a final line end, PHP keeps the last value's trailing blanks, drops a last $, and stumbles over some comments.
  isFair: (doc) =>
    isPlainUtf8(doc) &&
    !warns(doc, 'invalid-value', 'invalid-section', 'invalid-key') &&
    !doc.section('[]') &&
    !/(?:[ \t$]|;[^\r\n]*)$/.test(doc),
};

const groupsOf = (doc) =>
  [...new Set(['none', ...doc.sections().map(({ name }) => name.toLowerCase())])]
    .filter((name) => /^[\w.-]+$/.test(name))
    .slice(0, 4);
const mysql = {
  dialect: 'mysql',
  theirs(paths, docs) {
    return paths.map((path, index) => {
      const groups = groupsOf(docs[index]).map((group) => owners.mysql(path, group));
      return groups.includes(null) ? null : groups;
    });
  },
  ours: (doc) =>
    groupsOf(doc).map((group) =>
      doc
        .sections(group)
        .flatMap((section) => section.entries())
        .map(({ key, value }) => `--${key}${value === null ? '' : `=${value}`}\n`)
        .join(''),
    ),
  isFair: (doc) => isPlainUtf8(doc) && !warns(doc, 'invalid-value', 'invalid-key') && !/^\s*[!=]/m.test(doc),
};

/** Headers become plain file names, so that the test is of the reading and not of glob matching. */
const editorconfig = {
  dialect: 'editorconfig',
  theirs(_, docs) {
    const texts = docs.map((doc) =>
      doc
        .sections()
        .reduceRight(
          (text, { range }, index) =>
            `${text.slice(0, range.start.offset)}[s${index}]${text.slice(range.start.offset + doc.sections()[index].name.length + 2)}`,
          String(doc),
        ),
    );
    return owners
      .filesOf(texts)
      .map(
        (path, index) =>
          owners.editorconfig(path, ['none', ...docs[index].sections().map((_, number) => `s${number}`)])?.slice(1) ??
          null,
      );
  },
  ours: (doc, owner) =>
    doc.sections().map((section, index) => {
      const own = Object.fromEntries(section.entries().map(({ key, value }) => [key.toLowerCase(), value]));
      const derived = Object.entries(owner?.[index] ?? {}).filter(
        ([key, value]) =>
          (/^(?:indent_size|tab_width)$/.test(key) && !(key in own)) ||
          own[key]?.toLowerCase() === value ||
          own[key] === 'tab',
      );
      return { ...own, ...Object.fromEntries(derived) };
    }),
  isFair: (doc) =>
    isPlainUtf8(doc) &&
    !warns(doc, 'invalid-value', 'invalid-key', 'invalid-section') &&
    !/^[^=\n#;[]*:[^=\n]*$|^\s*=/m.test(doc) &&
    entriesOf(doc).every(({ entry }) => entry.key.length < 50 && entry.value.length < 255),
};

judge(test, ['python3'], python);
judge(test, ['botocore'], aws);
judge(test, ['git'], git, 300);
judge(test, ['glib'], desktop);
judge(test, [], npm);
judge(test, ['php'], php);
judge(test, ['my_print_defaults'], mysql, 150);
judge(test, ['editorconfig'], editorconfig, 200);

testWith(test, ['php'], 'php: an empty pair of single quotes ends the value', () => {
  const values = [
    "''",
    "''.",
    "a''b",
    "'' x",
    "'a''b'",
    "'''a'",
    "'it'''s'",
    "''x ; why",
    `''"b"`,
    "a''(b)",
    "a=''b",
    '""x',
  ];
  const texts = values.map((value) => `[a]\nk = ${value}\nz = 'q'\n`);
  assertAgrees({ ...php, isFair: undefined, ours: (doc) => doc.toObject() }, texts, 1);
});

for (const [need, options] of [
  ['python3', python],
  ['botocore', aws],
  ['git', git],
  ['glib', desktop],
]) {
  testWith(test, [need], `${options.dialect}: damaged files are errors exactly when the owner refuses them`, () => {
    assertAgrees(options, fc.sample(anyFile(options.dialect), seeded(400)));
  });
}

for (const [needs, options] of [
  [['python3'], python],
  [['botocore'], aws],
  [['git'], git],
  [['glib'], desktop],
  [[], npm],
  [['php'], php],
  [['my_print_defaults'], mysql],
  [['editorconfig'], editorconfig],
]) {
  testWith(test, needs, `${options.dialect}: the owner reads back every value that we write`, () => {
    const { dialect } = options;
    const texts = ['[a]\nk = old\nz = 1\n', '[a]\nk = "old" ; note\nz = 1\n', "[a]\nk = 'old'\nz = 1\n"].flatMap(
      (text) => writtenValues(dialect, text, 'a', 'k', awkwardText(7), 80),
    );
    assertAgrees(
      { ...options, isFair: undefined, ...(dialect === 'php' && { ours: (doc) => doc.toObject() }) },
      texts,
      1,
    );
  });
}

for (const [overrides, options] of [
  [{ interpolation: 'basic' }, { interpolation: 'basic' }],
  [{ interpolation: 'extended' }, { interpolation: 'extended' }],
  [{ duplicates: 'last' }, { strict: false }],
  [{ bareKeys: true }, { allow_no_value: true }],
  [{ inlineComments: ['#'] }, { inline_comment_prefixes: ['#'] }],
  [
    { delimiters: ['='], comments: [';'] },
    { delimiters: ['='], comment_prefixes: [';'] },
  ],
]) {
  testWith(test, ['python3'], `python with ${JSON.stringify(overrides)} reads and writes as configparser does`, () => {
    const dialect = defineDialect('python', overrides);
    const references = fc.constantFrom('%(k)s', '%(X)s-%%', '%', '${k}', '${a:x}$$', '$', '${DEFAULT:y}', '${a:b:c}');
    const files = awkwardFile('python', references);
    const ours = (doc) => {
      try {
        return withoutEmptyDefault(doc);
      } catch (error) {
        if (error instanceof IniError) return null;
        throw error;
      }
    };
    const texts = [...fc.sample(files, seeded(400)), ...editedFiles('python', 300, files, dialect)];
    assertAgrees({ ...python, dialect, ours, theirs: (paths) => owners.configparser(paths, options) }, texts);
  });
}

const systemd = {
  dialect: 'systemd',
  extension: 'target',
  theirs: owners.systemd,
  ours: (doc) => doc.get('Unit', 'Description') ?? '',
  isFair: (doc) =>
    isPlainUtf8(doc) && !/%/.test(doc.getAll('Unit', 'Description')) && !/\n\r|\ufeff/.test(doc) && String(doc) !== '',
};
const asUnit = (text) => text.replace(/\[[ab]\]/g, '[Unit]').replace(/\b[kx](?=\s*=)/g, 'Description');

testWith(test, ['systemd-analyze', 'corpus'], 'systemd: the corpus reads as the owner reads it', () => {
  // Each key is judged in turn by calling it the description, which is the one setting that systemd prints as it read it.
  const texts = corpusTexts('systemd').flatMap((text) =>
    [...new Set(text.match(/^\w+(?==)/gm))].map((key) =>
      text
        .replace(/^\[\w+\]/gm, '[Unit]')
        .replace(/^(\w+)=/gm, (_, name) => (name === key ? 'Description=' : `X-${name}=`)),
    ),
  );
  assertAgrees(systemd, texts);
});

testWith(
  test,
  ['systemd-analyze'],
  'systemd: awkward files, edits and written values read as the owner reads them',
  () => {
    const values = writtenValues(
      'systemd',
      '[Unit]\nDescription=old \\\n# inner\n  value\n',
      'Unit',
      'Description',
      awkwardText(7),
      200,
    );
    assertAgrees(systemd, [
      ...[...fc.sample(awkwardFile('systemd'), seeded(200)), ...editedFiles('systemd', 200)].map(asUnit),
      ...values,
    ]);
  },
);

test.run();
