import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { hasErrors, PROJECT, seeded } from '../support/basics.js';
import { awkwardFile, awkwardText } from '../support/files.js';
import { find, testWith } from '../support/needs.js';
import { apply, randomEdits } from '../laws/arguments.js';
import { filesOf } from '../support/owners.js';

const BAD_SYNTAX = 'bad syntax';
const BAD_REFERENCE = 'bad reference';

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
const without = (object, name) => Object.fromEntries(Object.entries(object).filter(([key]) => key !== name));
const withoutDefault = (sections) => without(sections, 'DEFAULT');
const lowerCase = (key) => key.toLowerCase();

/** Does what the program does with the references that we leave to it. */
function filledIn(sections, references) {
  const fill = (value) =>
    value.replace(references, (written, signs, name) => {
      const filling = name === 'process_num' ? '07' : `<${name}>`;
      return '%'.repeat(Math.floor(signs.length / 2)) + (signs.length % 2 ? filling : written.slice(signs.length));
    });
  return mapValues(withoutDefault(sections), (keys) => mapValues(keys, fill));
}

/**
 * `shape` turns the result of `toObject` into what the program reports, and `listed` gives a key as `toObject` lists it.
 * `sections` stand in for the names in generated files.
 */
const PROGRAMS = {
  setuptools: {
    sections: { a: 'metadata', b: 'options', c: 'options.extras_require', d: 'bdist_wheel' },
    listed: (key, section) =>
      section === 'metadata' || (section === 'options' && key === key.toUpperCase()) ? lowerCase(key) : key,
    shape: (sections) =>
      mapValues(withoutDefault(sections), (keys, section) =>
        Object.fromEntries(
          Object.entries(keys).map(([key, value]) => [
            /^options\.(?:extras_require|data_files)$/.test(section) ? key : key.replaceAll('-', '_'),
            value,
          ]),
        ),
      ),
    newSection: 'options.package_data',
    sample: `# How the glaze calculator is packaged.
[metadata]
name = glazecalc
Version: 2.4.0
description = Recipes that add up to 100%% ; no guessing
url = https://example.org/glazecalc#readme
classifiers =
    Topic :: Artistic Software
    # Not true yet.

    Typing :: Typed

[options]
python_requires = >=3.9
install_requires =
    oxides>=1.2  # for molar masses
    tomli; python_version < "3.11"

[options.entry_points]
console_scripts =
\tGlazeCalc = glazecalc.cli:main

[options.extras_require]
PDF = reportlab
pdf = fpdf2
dev-tools = ruff
`,
  },
  alembic: {
    sections: { a: 'alembic', b: 'post_write_hooks' },
    shape: (sections) => filledIn(sections, /(%+)\((here)\)s/g),
    sample: `[alembic]
# The migrations sit beside this file.
script_location = %(here)s/migrations
file_template = %%(year)d_%%(rev)s_%%(slug)s
sqlalchemy.url = postgresql://potter:p%%40ss@localhost/kiln
version_path_separator = os  # one of os, space
Version_Locations =
    %(here)s/shop
    %(here)s/studio

[post_write_hooks]
hooks: tidy
; The formatter runs on each new revision.
tidy.options = -l 100 REVISION_SCRIPT_FILENAME
`,
  },
  pylint: {
    sections: { a: 'MAIN', b: 'MESSAGES CONTROL' },
    // Pylint turns all sections into one list of options.
    shape(sections) {
      const given = {};
      for (const [key, value] of Object.values(withoutDefault(sections)).flatMap(Object.entries)) {
        (given[key] ??= []).push(value);
      }
      return given;
    },
    sample: `\ufeff[MAIN]
Jobs = 2 ; the build machine is small
ignore-patterns = ^\\.#,^draft_
init-hook = import sys; sys.path.append("tools")

[MESSAGES CONTROL]  # agreed in the spring
disable =
    invalid-name,  # oxides are written as chemists do
    # too-many-locals,
    fixme

[FORMAT]
indent-string = '    '
msg-template: {path}:{line} is 100%% {symbol}
`,
  },
  ansible: {
    sections: { a: 'defaults', b: 'ssh_connection' },
    shape: withoutDefault,
    sample: `# Settings for the studio's machines.
[defaults]
inventory      = hosts/studio.yml ; the shop has its own
Forks          = 12
ansible_managed = Written on %Y-%m-%d # do not edit
;remote_user   = potter
callbacks_enabled = timer,
    profile_tasks ; slow
    junit

[ssh_connection]
control_path = %(directory)s/%%h-%%r
ssh_args: -o ControlPersist=90s;x
`,
  },
  pytest: {
    need: 'iniconfig',
    sections: { a: 'pytest' },
    listed: (key) => key,
    shape: (sections) => sections,
    written: (value) => value.replace(/^\n/, ''),
    sample: `[DEFAULT]
shared = by nobody

[pytest] # the only section that pytest looks at
addopts = -ra --cov=kiln # part of the value
log_format = %(asctime)s 100% %(message)s
markers =
    slow: takes a whole firing
    # hot: needs a real kiln

    cone(n): runs at one cone ; or above
Env: KILN=1
env = KILN=2
filterwarnings = error
\tignore::DeprecationWarning
`,
  },
  supervisor: {
    sections: { a: 'supervisord', b: 'program:kiln' },
    shape: (sections) => filledIn(sections, /(%+)\((\w+)\)(?:s|02d)/g),
    sample: `; Keeps the kiln's controller running.
[supervisord]
logfile=%(here)s/supervisord.log ; rotated below
logfile_maxbytes=5MB             # per file

[program:kiln]
command=/opt/kiln/run --power 80%% --tag a#b;c
process_name=%(program_name)s_%(process_num)02d
AutoStart=true
environment=
    HOME="%(ENV_HOME)s", ; for the cache
    CONE="6"

[eventlistener:alarm]
events: PROCESS_STATE
`,
  },
};

const batches = new Map();

function ask(dialect, cases) {
  const need = PROGRAMS[dialect].need ?? dialect;
  const paths = filesOf(
    cases.map(({ text }) => text),
    'cfg',
  );
  const environment = Object.entries(process.env).filter(([name]) => !name.startsWith('ANSIBLE_'));
  const output = execFileSync(find(need), [join(PROJECT, 'test/readers/python-family.py'), need], {
    input: JSON.stringify(cases.map(({ view = 'values' }, index) => [view, paths[index]])),
    env: { ...Object.fromEntries(environment), PYTHONUTF8: '1' },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(output);
}

/** Has the program read the cases of all of a dialect's tests at once, since it is slow to start. */
function runBatch(dialect) {
  const checks = batches.get(dialect);
  for (const check of checks) {
    try {
      check.cases = check.makeCases();
    } catch (error) {
      Object.assign(check, { cases: [], error });
    }
  }
  const cases = checks.flatMap((check) => check.cases);
  ask(dialect, cases).forEach((verdict, index) => (cases[index].theirs = verdict));
}

/**
 * Registers a test in which the program must give `expected` for the `text` of each case.
 * `excuses(theirs)` allows a deliberate difference.
 */
function judged(dialect, title, makeCases) {
  const check = { makeCases };
  batches.set(dialect, [...(batches.get(dialect) ?? []), check]);
  testWith(test, [PROGRAMS[dialect].need ?? dialect], `${dialect}: ${title}`, () => {
    if (!check.cases) runBatch(dialect);
    if (check.error) throw check.error;
    assert.ok(check.cases.length > 0, 'no file was judged');
    const differences = check.cases
      .filter(({ theirs, expected, excuses }) => !isDeepStrictEqual(theirs, expected) && !excuses?.(theirs))
      .sort((a, b) => a.text.length - b.text.length);
    const shown = differences.slice(0, 4).map((difference) => JSON.stringify(difference));
    assert.ok(shown.length === 0, `${differences.length} of ${check.cases.length} files differ:\n${shown.join('\n')}`);
  });
}

/** A case in which the program must read a text as we do. */
function reading(dialect, text) {
  const doc = parse(text, { dialect });
  return { text, expected: hasErrors(doc) ? BAD_SYNTAX : PROGRAMS[dialect].shape(doc.toObject()) };
}

/** The text after `change`, or nothing if the change was refused, which must leave the text alone. */
function edited(dialect, text, change) {
  const doc = parse(text, { dialect });
  try {
    change(doc);
    return doc.toString();
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    assert.is(doc.toString(), text);
    return undefined;
  }
}

const AWKWARD_VALUES = [
  ...['plain', '', '100% clay', '%', '%%', '%s', 'p%40ss', '${x}', 'a #b', 'a ;b', 'a#b;c', '#a', ';a', 'a = b: c'],
  ...['[x]', '"a b"', "it's", 'C:\\kiln\\', 'é😀', ' a', 'a\rb', 'a\u2028b', 'a\fb'],
  ...['one\ntwo', '\none\ntwo', 'one\n\ntwo', 'one\n#two', 'one\ntwo ;x', 'one\n[two]\nk = 5%', 'one\n  two'],
];

/** Edits of the sample, each with what it must do to plain data. */
function plannedEdits(dialect) {
  const { sample, listed = lowerCase, written = (value) => value, newSection = 'Glaze shelf' } = PROGRAMS[dialect];
  const before = parse(sample, { dialect }).toObject();
  const setting = (section, key, value) => ({
    change: (doc) => doc.set(section, key, value),
    after: { ...before, [section]: { ...before[section], [listed(key, section)]: written(value) } },
  });
  const places = Object.entries(before).flatMap(([section, keys]) => Object.keys(keys).map((key) => [section, key]));
  const values = [...AWKWARD_VALUES, ...fc.sample(awkwardText(5), seeded(15))].filter((value) => !/%\(/.test(value));
  const [first] = Object.keys(before);

  return [
    ...values.flatMap((value, turn) => [
      ...places.filter((_, index) => (index + turn) % 3 === 0).map(([section, key]) => setting(section, key, value)),
      setting(first, 'Fired_At', value),
      setting(newSection, 'Cone', value),
    ]),
    ...places.flatMap(([section, key]) => {
      const rest = without(before[section], key);
      return [
        setting(section, key.toUpperCase(), 'loud'),
        { change: (doc) => doc.delete(section, key), after: { ...before, [section]: rest } },
        { change: (doc) => doc.commentOut(section, key), after: { ...before, [section]: rest } },
        {
          change: (doc) => doc.section(section).entry(key).rename('New_Name'),
          after: { ...before, [section]: { ...rest, [listed('New_Name', section)]: before[section][key] } },
        },
      ];
    }),
    ...Object.keys(before).flatMap((section) => [
      { change: (doc) => doc.deleteSection(section), after: without(before, section) },
      { change: (doc) => doc.section(section).commentOut(), after: without(before, section) },
      ...(section === 'metadata'
        ? []
        : [
            {
              change: (doc) => doc.section(section).rename(newSection),
              after: { ...without(before, section), [newSection]: before[section] },
            },
          ]),
    ]),
  ];
}

const harmlessNoise = awkwardText(4).map((text) => text.replace(/[\0\r\n]/g, '').replaceAll('%', '%%'));
const REFERENCES = fc.constantFrom('%(k)s', '%(X)s-%%', '100%', '%(here)s/x', '%%(here)s', '%(nowhere)s');

for (const [dialect, { sample, sections, shape }] of Object.entries(PROGRAMS)) {
  const named = (text) => text.replace(/\[([a-d])\]/g, (header, name) => `[${sections[name] ?? name}]`);
  const files = (values) => awkwardFile('python', values).map(named);

  judged(dialect, 'a realistic file reads as the program reads it, with either line end', () =>
    [sample, sample.replaceAll('\n', '\r\n'), sample.trimEnd()].map((text) => {
      assert.not(hasErrors(parse(text, { dialect })));
      return reading(dialect, text);
    }),
  );

  judged(dialect, 'generated files read as the program reads them', () =>
    fc.sample(files(fc.oneof(harmlessNoise, REFERENCES)), seeded(100)).map((text) => {
      const { expected } = reading(dialect, text);
      // What the program cannot resolve, we read as written.
      const keepsReference = /100%|%\(|<(?:k|X|nowhere)>/.test(JSON.stringify(expected));
      return { text, expected, excuses: (theirs) => theirs === BAD_REFERENCE && keepsReference };
    }),
  );

  judged(dialect, 'after an edit the program reads the new value, and all others as before', () => {
    const edits = plannedEdits(dialect);
    const cases = edits
      .map(({ change, after }) => ({ text: edited(dialect, sample, change), expected: shape(after) }))
      .filter(({ text }) => text !== undefined);
    assert.ok(cases.length > edits.length * 0.6, `only ${cases.length} of ${edits.length} edits went through`);
    return cases;
  });

  judged(dialect, 'the program reads what random edits leave', () =>
    fc.sample(fc.tuple(files(harmlessNoise), randomEdits('python')), seeded(80)).flatMap(([text, steps]) => {
      const doc = parse(text, { dialect });
      if (hasErrors(doc)) return [];
      // Other sections of setup.cfg belong to other tools.
      const usable = steps.filter(({ section }) => dialect !== 'setuptools' || section in sections);
      for (const step of usable) apply(doc, { ...step, section: sections[step.section] ?? step.section });
      assert.not(hasErrors(doc), JSON.stringify([text, steps]));
      // We fold the case of the keys in setuptools' [DEFAULT], and setuptools hands them on as they are written.
      if (
        dialect === 'setuptools' &&
        doc
          .section('DEFAULT')
          ?.entries()
          .some(({ key }) => key !== lowerCase(key))
      )
        return [];
      return doc.changed ? [reading(dialect, doc.toString())] : [];
    }),
  );
}

/** Registers a test of edits that may be refused. If one goes through, the program must give `expected`. */
function safeOrRefused(dialect, title, text, edits, view) {
  judged(dialect, title, () =>
    edits.map(([change, expected]) => {
      const after = edited(dialect, text, change);
      // A refusal leaves the old text, which the program must then still accept.
      const excuses = (theirs) => after === undefined && theirs !== BAD_SYNTAX && theirs !== BAD_REFERENCE;
      return { text: after ?? text, view, expected, excuses };
    }),
  );
}

const readsAlike = (dialect, title, texts) => judged(dialect, title, () => texts.map((text) => reading(dialect, text)));

for (const dialect of Object.keys(PROGRAMS)) {
  readsAlike(
    dialect,
    'odd headers, repeats and broken lines are errors exactly when the program refuses them',
    [
      ...[
        'k = 1',
        '[options]\nk',
        '[options]\nk = 1\nk = 2',
        // setuptools folds the case of its own keys in a later step, which tool-edges.test.js judges.
        dialect === 'setuptools' ? '[options.extras_require]\nk = 1\nK = 2' : '[options]\nk = 1\nK = 2',
        '[options]\nk = 1\n[options]\nx = 2',
      ],
      ...['[]\nk = 1', '[options\nk = 1', '[options] x\nk = 1', '[a]b]\nk = 1', '[a #b]\nk = 1', '[a;b]\nk = 1'],
      ...['[options]\n k = 1', '[options]\nk = 1\n [b]'],
      // iniconfig takes these two for a continuation and for a key without a name, where we report an error.
      ...(dialect === 'pytest' ? [] : ['[options]\nk = 1\n[x] = 2', '[options]\n= 1']),
    ].map((text) => `${text}\n`),
  );
}

for (const dialect of ['pylint', 'supervisor']) {
  judged(dialect, 'a line with both markers is cut where the program cuts it, or gets a warning', () =>
    ['a #b ;c', 'a#b #c ;d', 'a;b ;c #d', 'a#b ;c #d'].map((value) => {
      const text = `[a]\nk = ${value}\n`;
      return { ...reading(dialect, text), excuses: () => parse(text, { dialect }).diagnostics.length > 0 };
    }),
  );
  safeOrRefused(dialect, 'a new value does not draw in the comment after it', '[a]\nk = old #c ;d\n', [
    [(doc) => doc.set('a', 'k', 'a#b'), PROGRAMS[dialect].shape({ a: { k: 'a#b' } })],
  ]);
}

for (const dialect of ['setuptools', 'alembic', 'pylint']) {
  const text = '[options]\nbase = kiln\nlog = %(base)s.log\n';
  const { shape } = PROGRAMS[dialect];
  readsAlike(dialect, 'references are followed', [text, '[DEFAULT]\nbase = 5%%\n[options]\nlog = %(base)s.log\n']);
  safeOrRefused(dialect, 'no edit leaves a reference without its target', text, [
    [(doc) => doc.delete('options', 'base'), shape({ options: { log: 'kiln.log' } })],
    [(doc) => doc.commentOut('options', 'base'), shape({ options: { log: 'kiln.log' } })],
    [
      (doc) => doc.section('options').entry('base').rename('stem'),
      shape({ options: { stem: 'kiln', log: 'kiln.log' } }),
    ],
  ]);
}

for (const dialect of ['setuptools', 'alembic', 'pylint', 'ansible', 'pytest']) {
  judged(dialect, 'a new value that looks like a reference is only text', () => [
    {
      text: edited(dialect, '[options]\nk = 1\n', (doc) => doc.set('options', 'x', '%(k)s %(nowhere)s')),
      expected: PROGRAMS[dialect].shape({ options: { k: '1', x: '%(k)s %(nowhere)s' } }),
    },
  ]);
}

for (const dialect of ['alembic', 'supervisor']) {
  judged(dialect, 'the program fills in a %(here)s that we write', () => [
    {
      text: edited(dialect, '[a]\nk = 1\n', (doc) => doc.set('a', 'k', '%(here)s/100% clay')),
      expected: { a: { k: '<here>/100% clay' } },
    },
  ]);
}

safeOrRefused(
  'setuptools',
  'a dash and an underscore name the same key',
  '[metadata]\nauthor-email = a\nauthor_email = b\n',
  [[(doc) => doc.set('metadata', 'author-email', 'c'), { metadata: { author_email: 'c' } }]],
);

judged('setuptools', "a % in another tool's section is warned of exactly when setuptools fails on it", () =>
  ['plain', '100%', '100%%', '%(path)s', '\n  a\n  5%'].map((value) => {
    const text = `[flake8]\nformat = ${value}\n`;
    const isWarned = parse(text, { dialect: 'setuptools' }).diagnostics.length > 0;
    return { text, expected: isWarned ? BAD_REFERENCE : { flake8: { format: value.replace('%%', '%') } } };
  }),
);

safeOrRefused('setuptools', 'a renamed section keeps the meaning of its values', '[mine]\nk = 5%%\n', [
  [(doc) => doc.section('mine').rename('options'), { options: { k: '5%' } }],
]);

readsAlike('ansible', 'a lone carriage return ends no line', ['[defaults]\nk = 1\rx = 2\n']);

const LOGGING = `[loggers]
keys = root
[handlers]
keys = file
[formatters]
keys = short
[logger_root]
handlers = file
[handler_file]
class = FileHandler
args = ('kiln.log', 'a', None, True)
formatter = short
[formatter_short]
format = %(levelname)-5.5s %(message)s
datefmt = %H:%M
`;
const LOGGED = { file: 'kiln.log', format: '%(levelname)-5.5s %(message)s', datefmt: '%H:%M' };

judged('alembic', 'logging takes its formats as we read and write them', () => {
  const { format, datefmt } = parse(LOGGING, { dialect: 'alembic' }).toObject().formatter_short;
  const text = edited('alembic', LOGGING, (doc) => doc.set('formatter_short', 'format', '%(name)s at 100%%'));
  return [
    { view: 'logging', text: LOGGING, expected: { ...LOGGED, format, datefmt } },
    { view: 'logging', text, expected: { ...LOGGED, format: '%(name)s at 100%%' } },
  ];
});

safeOrRefused(
  'alembic',
  "logging reads a % that we write in a handler's arguments",
  LOGGING,
  [[(doc) => doc.set('handler_file', 'args', "('100%.log', 'a', None, True)"), { ...LOGGED, file: '100%.log' }]],
  'logging',
);

// Only Ansible knows the type of a setting, and so whether it drops the quotes.
judged('ansible', 'a text setting has the value that we read, less one pair of quotes', () =>
  ['potter', '"a potter"', "'potter'", '"a" b'].map((value) => {
    const text = `[defaults]\nremote_user = ${value}\n`;
    const read = parse(text, { dialect: 'ansible' }).get('defaults', 'remote_user');
    return { view: 'remote_user', text, expected: read.replace(/^(["'])(.*)\1$/, '$2') };
  }),
);

safeOrRefused(
  'supervisor',
  "a program's log file has the name that we write",
  '[supervisord]\n[program:kiln]\ncommand=true\nstdout_logfile=%(here)s/old.log\n',
  ['kiln.log', '100%.log'].map((name) => [
    (doc) => doc.set('program:kiln', 'stdout_logfile', `%(here)s/${name}`),
    name,
  ]),
  'log_file',
);

test.run();
