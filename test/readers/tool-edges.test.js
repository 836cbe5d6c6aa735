// The corners in which a tool reads a file otherwise than it looks. The tool itself judges each edit.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { add, edge, remove, set } from '../support/edges.js';
import { testWith } from '../support/needs.js';
import { askTool, needOf, OWN_FILES } from '../support/tools.js';

edge('tox', 'a label is added on a line of its own', {
  text: '[tox]\nlabels =\n    test = py311, py312\n',
  at: ['tox', 'labels'],
  edit: add('static = lint'),
  reads: ['test = py311, py312', 'static = lint'],
});

edge('tox', 'default_base_python is a list', {
  text: '[testenv]\ndefault_base_python = python3.12, python3.13\n',
  at: ['testenv', 'default_base_python'],
  edit: add('python3'),
  reads: ['python3.12', 'python3.13', 'python3'],
});

for (const [header, name] of [
  ['a,b', 'b'],
  ['a, b', 'b'],
  ['{a,b}-x,c', 'c'],
  ['py3{10-}', 'py312'],
  ['py3{-12}', 'py311'],
  ['py3{12-10}', 'py311'],
]) {
  edge('tox', `[testenv:${header}] does not hide a new section for ${name}`, {
    text: `[testenv:${header}]\ndescription = old\n`,
    at: [`testenv:${name}`, 'description'],
    edit: set('new'),
    reads: 'new',
    mayRefuse: true,
  });
}

edge('tox', 'a section is added for an environment that a range leaves out', {
  text: '[testenv:py3{10-}]\ndescription = old\n',
  at: ['testenv:py39', 'description'],
  edit: set('new'),
  reads: 'new',
});

edge('tox', 'sorting keeps the section that counts for an environment', {
  text: '[testenv:z,b]\ndescription = first\n\n[testenv:b]\ndescription = second\n',
  at: ['testenv:b', 'description'],
  edit: (doc) => doc.sortSections(),
  reads: 'first',
  mayRefuse: true,
});

const STEPS = '[testenv:publish]\n\n[testenv:announce]\n';
for (const [place, text] of [
  ['its environments', STEPS.replaceAll(']\n', ']\nlabels = release\n')],
  ['[tox]', `[tox]\nlabels = release = publish, announce\n\n${STEPS}`],
]) {
  edge('tox', `sorting keeps the order of a label that is given in ${place}`, {
    text,
    at: ['-m', 'release'],
    edit: (doc) => doc.sortSections(),
    reads: ['publish', 'announce'],
    mayRefuse: true,
  });
}

// tox takes `\:` for a colon that ends no condition.
for (const value of ['Note: x', 'Note:', 'oak, elm: x', 'Note : x', ': x', 'first\nNote: x']) {
  edge('tox', `the text ${JSON.stringify(value)} is not taken for a condition`, {
    text: '[testenv]\ndescription = old\n',
    at: ['testenv', 'description'],
    edit: set(value),
    // tox joins the lines of a description.
    reads: value.replace('\n', ' '),
  });
}

for (const value of ['Please note: x', 'Note:x', 'see https://kiln.example']) {
  edge('tox', `the text "${value}" is no condition, and is written`, {
    text: '[testenv]\ndescription = old\n',
    at: ['testenv', 'description'],
    edit: set(value),
    reads: value,
  });
}

edge('tox', 'a backslash before a colon is no part of a text', {
  text: '[testenv]\ndescription = Note\\: x\n',
  at: ['testenv', 'description'],
  reads: 'Note: x',
});

edge('tox', 'an item of a list can still have a condition', {
  text: '[testenv]\ndeps =\n    oak\n',
  at: ['testenv', 'deps'],
  edit: add('py: elm'),
  reads: ['oak', 'elm'],
});

// tox would keep the backslash of a `\;`, and any quotes, in the variable.
const SET_ENV = { text: '[testenv]\nset_env =\n    KILN_A=1\n', at: ['testenv', 'set_env'] };
for (const item of ['KILN_B=oak;elm', 'KILN_B=oak; elm', 'KILN_B=oak;']) {
  edge('tox', `the ; in ${item} does not cut the variable short`, {
    ...SET_ENV,
    edit: add(item),
    reads: ['KILN_A=1', item],
    mayRefuse: true,
  });
}

edge('tox', 'a ; in quotes is part of a variable', {
  ...SET_ENV,
  edit: add('KILN_B="oak;elm"'),
  reads: ['KILN_A=1', 'KILN_B="oak;elm"'],
});

edge('tox', 'a variable can have a marker', {
  ...SET_ENV,
  edit: add('KILN_B=oak; python_version >= "3"'),
  reads: ['KILN_A=1', 'KILN_B=oak'],
});

const COMMON = '[common]\nflags =\n    -Da\n    -Db\nflag = -Da\npair = -Da, -Db\n\n';
edge('platformio', 'an item is added after a reference to several lines', {
  text: `${COMMON}[env:kiln]\nbuild_flags = \${common.flags}\n`,
  at: ['env:kiln', 'build_flags'],
  edit: add('-Dc'),
  reads: ['-Da', '-Db', '-Dc'],
});

edge('platformio', 'an item is added after a reference to one item', {
  text: `${COMMON}[env:kiln]\nbuild_flags = \${common.flag}\n`,
  at: ['env:kiln', 'build_flags'],
  edit: add('-Dc'),
  reads: ['-Da', '-Dc'],
});

edge('platformio', 'an item is added after a reference to one line with commas', {
  text: `${COMMON}[env:kiln]\nbuild_flags = \${common.pair}\n`,
  at: ['env:kiln', 'build_flags'],
  edit: add('-Dc'),
  reads: ['-Da', '-Db', '-Dc'],
});

// In [env] the key is known to be a list, so its items are filled in as lines.
edge('platformio', 'an item is added after a reference to a list with commas', {
  text: '[env]\nlib_deps = oak, elm\n\n[env:kiln]\nlib_deps = ${env.lib_deps}\n',
  at: ['env:kiln', 'lib_deps'],
  edit: add('fir'),
  reads: ['oak', 'elm', 'fir'],
});

edge('platformio', 'a reference to several lines is added to a list with commas', {
  text: `${COMMON}[env:kiln]\nbuild_flags = -Dx, -Dy\n`,
  at: ['env:kiln', 'build_flags'],
  edit: add('${common.flags}'),
  reads: ['-Dx', '-Dy', '-Da', '-Db'],
});

edge('platformio', 'a value is set where it has its old name', {
  text: '[env:kiln]\nmonitor_baud = 9600\n',
  at: ['env:kiln', 'monitor_speed'],
  edit: set(115200),
  reads: 115200,
});

edge('platformio', 'an item is added to an inherited list that has its old name', {
  text: '[env]\nsrc_filter = +<oak>\n\n[env:kiln]\nboard = uno\n',
  at: ['env:kiln', 'build_src_filter'],
  edit: add('+<elm>'),
  reads: ['+<oak>', '+<elm>'],
});

edge('platformio', 'the last section that is extended counts, with what it extends in turn', {
  text: '[env]\nlib_deps = ash\n[a]\nlib_deps = oak\n[b]\nextends = c\n[c]\nlib_deps = elm\n[env:kiln]\nextends = a, b\n',
  at: ['env:kiln', 'lib_deps'],
  reads: ['elm'],
});

edge('isort', 'an item is added to constants, and the old ones stay', {
  text: '[settings]\nconstants = A,B\n',
  at: ['settings', 'constants'],
  edit: add('C'),
  reads: ['A', 'B', 'C'],
  isSet: true,
});

for (const key of ['comment_prefix', 'indent']) {
  const quoted = { text: `[settings]\n${key} = "  "\n`, at: ['settings', key] };
  edge('isort', `the quotes of ${key} are no part of it`, { ...quoted, reads: '  ' });
  edge('isort', `blanks in ${key} are kept by quotes`, { ...quoted, edit: set('   '), reads: '   ' });
  edge('isort', `quotes that a caller gives for ${key} are text`, { ...quoted, edit: set("' '"), reads: "' '" });
}

edge('isort', 'the quotes of any other text are part of it', {
  text: '[settings]\ndefault_section = "OAK"\n',
  at: ['settings', 'default_section'],
  reads: '"OAK"',
});

edge('isort', 'a key of [settings] is set where [isort] has it', {
  text: '[isort]\nline_length = 80\n\n[settings]\nprofile = black\n',
  at: ['settings', 'line_length'],
  edit: set(100),
  reads: 100,
  mayRefuse: true,
});

const IGNORES = {
  text: '[flake8]\nper-file-ignores =\n    a.py:F401,\n    b.py:E501,W503,\n',
  at: ['flake8', 'per-file-ignores'],
};
const IGNORED = ['a.py:F401', 'b.py:E501,W503'];
edge('flake8', 'a comma at the end of a line is no part of its item', { ...IGNORES, reads: IGNORED });
edge('flake8', 'an item with such a comma is removed', { ...IGNORES, edit: remove(IGNORED[0]), reads: [IGNORED[1]] });
edge('flake8', 'an item with such a comma is not added again', { ...IGNORES, edit: add(IGNORED[0]), reads: IGNORED });

edge('flake8', 'a local plugin is added', {
  text: '[flake8:local-plugins]\nextension =\n    K1 = kiln:Oak\n    K2 = kiln:Elm\n',
  at: ['flake8:local-plugins', 'extension'],
  edit: add('K3 = kiln:Fir'),
  reads: ['K1 = kiln:Oak', 'K2 = kiln:Elm', 'K3 = kiln:Fir'],
});

edge('pytest', 'xfail_strict is set where the file has strict_xfail', {
  text: '[pytest]\nstrict_xfail = true\n',
  at: ['pytest', 'strict_xfail'],
  edit: (doc) => doc.set('pytest', 'xfail_strict', false),
  reads: false,
});

edge('pytest', 'a flag that takes a value is added a second time', {
  text: '[pytest]\naddopts = -p no:doctest\n',
  at: ['pytest', 'addopts'],
  edit(doc) {
    doc.list('pytest', 'addopts').add('-p');
    doc.list('pytest', 'addopts').add('no:pastebin');
  },
  reads: ['-p', 'no:doctest', '-p', 'no:pastebin'],
});

edge('pytest', 'a flag that takes no value is not added again', {
  text: '[pytest]\naddopts = --strict-markers\n',
  at: ['pytest', 'addopts'],
  edit: add('--strict-markers'),
  reads: ['--strict-markers'],
});

edge('mypy', 'a flag is set where its opposite stands below it', {
  text: '[mypy]\nwarn_unreachable = false\nno_warn_unreachable = true\n',
  at: ['mypy', 'warn_unreachable'],
  edit: set(true),
  reads: true,
  mayRefuse: true,
});

for (const [value, reads] of [
  ['oak', ['fir', 'oak']],
  ['oak,elm', ['elm', 'fir', 'oak']],
]) {
  edge('pip', `an item is added to no-binary = ${value} with no blank`, {
    text: `[install]\nno-binary = ${value}\n`,
    at: ['install', 'no-binary'],
    edit: add('fir'),
    reads,
    isSet: true,
  });
}

// pip keeps a blank or a line break as part of the name that follows it, which then matches nothing.
for (const value of ['oak, elm', 'oak,\n    elm', '\n    oak']) {
  testWith(
    test,
    [needOf('pip')],
    `pip: an item is added to no-binary = ${JSON.stringify(value)} so that it counts`,
    () => {
      const doc = parse(`[install]\nno-binary = ${value}\n`, { dialect: 'pip' });
      doc.list('install', 'no-binary').add('fir');
      const [{ theirs }] = askTool('pip', [
        { file: 'pip.conf', section: 'install', key: 'no-binary', text: String(doc) },
      ]);
      assert.ok(theirs.includes('fir'), `pip reads ${JSON.stringify(theirs)}`);
    },
  );
}

edge('setuptools', 'a key of [options] is found in another case', {
  text: '[options]\nInstall_Requires = oak\n',
  at: ['options', 'install_requires'],
  edit: add('elm'),
  reads: ['oak', 'elm'],
});

edge('setuptools', 'the names of extras keep their case', {
  text: '[options.extras_require]\nDev = oak\n',
  at: ['options.extras_require', 'dev'],
  edit: add('elm'),
  reads: ['elm'],
});

for (const [file, section] of [
  ['.pylintrc', 'MESSAGES CONTROL'],
  ['tox.ini', 'pylint.messages_control'],
  ['setup.cfg', 'pylint'],
]) {
  edge('pylint', `an item is added to disable in ${file}`, {
    file,
    text: `[${section}]\ndisable = C0114,  # too loud\n    C0115\n`,
    at: [section, 'disable'],
    edit: add('W0511'),
    reads: ['C0114', 'C0115', 'W0511'],
  });
  edge('pylint', `a % is escaped in ${file}`, {
    file,
    text: `[${section}]\n`,
    at: [section, 'notes-rgx'],
    edit: set('100%'),
    reads: '100%',
  });
}

const TEMPLATE = { text: '[REPORTS]\nmsg-template = "{path}"\n', at: ['REPORTS', 'msg-template'] };
edge('pylint', 'the quotes of a text are no part of it', { ...TEMPLATE, reads: '{path}' });
edge('pylint', 'quotes that a caller gives are text', { ...TEMPLATE, edit: set("'{obj}'"), reads: "'{obj}'" });
edge('pylint', 'a quote at the end of a text stays', { ...TEMPLATE, edit: set("in '{obj}'"), reads: "in '{obj}'" });

edge('pylint', 'a key of tox.ini is set where a later section of Pylint has it', {
  file: 'tox.ini',
  text: '[pylint.main]\njobs = 1\n\n[pylint.format]\njobs = 2\n',
  at: ['pylint.main', 'jobs'],
  edit: set(4),
  reads: 4,
  mayRefuse: true,
});

const PROFILES = '[DEFAULT]\ntoken = FAKE\n\n[dev]\nhost = kiln\n';
edge('databricks', 'a profile inherits nothing', { text: PROFILES, at: ['dev', 'token'], reads: null });
edge('databricks', '[DEFAULT] is a profile', { text: PROFILES, at: ['DEFAULT', 'token'], reads: 'FAKE' });
edge('databricks', 'a value that [DEFAULT] has is written into a profile', {
  text: PROFILES,
  at: ['dev', 'token'],
  edit: set('FAKE'),
  reads: 'FAKE',
});

/** Lines that end in a remark. The tool says whether it drops it. */
const REMARKS = [
  ['setuptools', 'metadata', 'author = Oak  # why'],
  ['setuptools', 'metadata', 'keywords = oak, elm  # why'],
  ['setuptools', 'options', 'install_requires = six  # old'],
  ['setuptools', 'options', 'install_requires = six  # old; remove'],
  ['setuptools', 'options', 'install_requires =\n    six  # old; remove'],
  ['tox', 'testenv', 'description = oak  # why'],
  ['tox', 'testenv', 'skip_install = true ; why'],
  ['tox', 'testenv', 'extras = oak  # why'],
  ['flake8', 'flake8', 'max-line-length = 100  # wide'],
  ['flake8', 'flake8', 'max-line-length = 100 ; wide'],
  ['flake8', 'flake8', 'extend-select = B9  # why'],
  ['flake8', 'flake8', 'per-file-ignores =\n    a.py:F401  # why'],
  ['flake8', 'flake8', 'max-line-length = 100# wide'],
  ['flake8', 'flake8', 'exclude = build #generated'],
  ['mypy', 'mypy', 'warn_unreachable = true#why'],
  ['isort', 'settings', 'line_length = 100  # wide'],
  ['isort', 'settings', 'forced_separate = oak  # why'],
  ['coverage', 'run', 'branch = true  # why'],
  ['coverage', 'run', 'omit =\n    oak/*  # why'],
  ['mypy', 'mypy', 'warn_unreachable = true  # why'],
  ['mypy', 'mypy', 'plugins = oak  # why'],
  ['pip', 'global', 'timeout = 60  # slow'],
  ['pip', 'global', 'trusted-host = kiln.example  # why'],
  ['pytest', 'pytest', 'log_cli = true  # why'],
  ['pytest', 'pytest', 'norecursedirs = oak  # why'],
  ['pylint', 'MAIN', 'max-line-length = 100  # wide'],
  ['pylint', 'MAIN', 'disable = C0114 ; why'],
  ['platformio', 'env:kiln', 'monitor_speed = 9600 ; why'],
  ['platformio', 'env:kiln', 'lib_deps = oak  # why'],
  ['databricks', 'dev', 'token = FAKE  # why'],
];

for (const [tool, section, line] of REMARKS) {
  testWith(test, [needOf(tool)], `${tool}: ${JSON.stringify(line)} has a warning just if the remark counts`, () => {
    const text = `[${section}]\n${line}\n`;
    const place = { file: OWN_FILES[tool], section, key: line.split(' ')[0] };
    const [remarked, bare] = askTool(tool, [
      { ...place, text },
      { ...place, text: text.replace(/ *#.*| +; .*/, '') },
    ]).map(({ theirs }) => JSON.stringify(theirs));
    assert.not.match(bare, '"error"');
    const warns = parse(text, { dialect: tool }).diagnostics.length > 0;
    assert.is(warns, remarked !== bare, `the tool reads ${remarked}, and we ${warns ? 'warn' : 'do not warn'}`);
  });
}

test.run();
