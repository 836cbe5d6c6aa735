// Edits of a value on which another depends: through a reference, a base, or a setting that stands in for it.
import { test } from 'uvu';
import { parse } from '../../src/index.ts';
import { add, edge, remove, set } from '../support/edges.js';

const hideDefault = (value) => (doc, section, key) => doc.commentOutDefaults({ [section]: { [key]: value } });

const REFERRING = '[tox]\nenvlist = a\n[base]\ndeps = ash\n[testenv:a]\ndeps =\n    {[base]deps}\n    oak\n';
for (const [title, edit] of [
  ['deleted', (doc) => doc.delete('base', 'deps')],
  ['commented out', (doc) => doc.commentOut('base', 'deps')],
  ['deleted with its section', (doc) => doc.deleteSection('base')],
  ['given another section', (doc) => doc.section('base').rename('common')],
])
  edge('tox', `a key that a value refers to is not ${title}`, {
    text: REFERRING,
    at: ['testenv:a', 'deps'],
    edit,
    reads: ['ash', 'oak'],
    mayRefuse: true,
  });

edge('tox', 'a key that a value refers to keeps its spelling', {
  text: '[testenv]\nsetenv = KILN_A=1\n[testenv:a]\nsetenv =\n    {[testenv]setenv}\n    KILN_B=2\n',
  at: ['testenv:a', 'set_env'],
  edit: (doc) => doc.section('testenv').entry('setenv').rename('set_env'),
  reads: ['KILN_A=1', 'KILN_B=2'],
  mayRefuse: true,
});

const referring = () => parse(REFERRING, { dialect: 'tox' }).section('testenv:a');
edge('tox', 'a section is not merged without what it refers to', {
  text: '[testenv:a]\ndeps = elm\n',
  at: ['testenv:a', 'deps'],
  edit: (doc) => doc.merge(referring()),
  reads: ['ash', 'oak'],
  mayRefuse: true,
});

edge('tox', 'a section is merged where what it refers to is there', {
  text: '[base]\ndeps = ash\n',
  at: ['testenv:a', 'deps'],
  edit: (doc) => doc.merge(referring()),
  reads: ['ash', 'oak'],
});

edge('tox', 'a base may be named without testenv:', {
  text: '[testenv:a]\nbase = b\n[testenv:b]\ndeps = oak\n',
  at: ['testenv:a', 'deps'],
  edit: add('elm'),
  reads: ['oak', 'elm'],
});

for (const [title, edit, reads] of [
  ['added', add('elm'), ['ash', 'elm']],
  ['removed', remove('b: oak'), ['ash']],
])
  edge('tox', `where all lines are for other environments, the base's list is not hidden by an item that is ${title}`, {
    text: '[tox]\nenvlist = a, b\n[testenv]\ndeps = ash\n[testenv:a]\ndeps =\n    b: oak\n',
    at: ['testenv:a', 'deps'],
    edit,
    reads,
    mayRefuse: true,
  });

edge('tox', 'a section for several environments is not added under one for the first of them', {
  text: '[testenv:a]\ndescription = old\n',
  at: ['testenv:a', 'description'],
  edit: (doc) => doc.set('testenv:{a,b}', 'description', 'new'),
  reads: 'new',
  mayRefuse: true,
});

const JOINED = '[env]\nlib_deps = oak\n[env:a]\nlib_deps = ${env.lib_deps}, elm\n';
for (const [title, text, edit, reads] of [
  ['grows', JOINED, (doc) => doc.list('env', 'lib_deps').add('fir'), ['oak', 'fir', 'elm']],
  ['is deleted', '[c]\nl = oak\n[env:a]\nlib_deps = ${c.l}\n', (doc) => doc.delete('c', 'l'), ['oak']],
  [
    'goes to another section',
    '[env:b]\nlib_deps = oak\n[env:a]\nextends = env:b\n',
    (doc) => doc.section('env:b').rename('env:c'),
    ['oak'],
  ],
])
  edge('platformio', `a list stays right if the one that it builds on ${title}`, {
    text,
    at: ['env:a', 'lib_deps'],
    edit,
    reads,
    mayRefuse: true,
  });

edge('pylint', 'a list under an earlier header is not hidden by an item that is added', {
  text: '[MASTER]\nignore = oak,elm\n',
  at: ['MAIN', 'ignore'],
  edit: add('fir'),
  reads: ['oak', 'elm', 'fir'],
  mayRefuse: true,
});

edge('pylint', 'a list can move to another header', {
  text: '[MASTER]\nignore = oak\n',
  at: ['MAIN', 'ignore'],
  edit: (doc) => doc.list('MAIN', 'ignore').set(['oak']) && doc.deleteSection('MASTER'),
  reads: ['oak'],
});

edge('platformio', 'an option that a value refers to can go back to its default', {
  text: '[env]\nlib_deps = oak\n[env:a]\nlib_deps =\n    ${env.lib_deps}\n    elm\n',
  at: ['env:a', 'lib_deps'],
  edit: (doc) => doc.delete('env', 'lib_deps'),
  reads: ['elm'],
});

edge('tox', "an item is added where the conditions cover the section's environments", {
  text: '[testenv]\ndeps = ash\n[testenv:a]\ndeps =\n    a,b: oak\n',
  at: ['testenv:a', 'deps'],
  edit: add('elm'),
  reads: ['oak', 'elm'],
});

edge('pytest', 'a key is written though [DEFAULT] has it, which pytest does not read', {
  file: 'setup.cfg',
  text: '[DEFAULT]\ncache_dir = oak\n[tool:pytest]\n',
  at: ['tool:pytest', 'cache_dir'],
  edit: set('oak'),
  reads: 'oak',
});

edge('isort', 'a default stays beside a profile that would replace it', {
  text: '[settings]\nprofile = black\nline_length = 79\n',
  at: ['settings', 'line_length'],
  edit: hideDefault(79),
  reads: 79,
});

edge('mypy', 'a default stays beside its opposite', {
  text: '[mypy]\nallow_untyped_defs = False\ndisallow_untyped_defs = False\n',
  at: ['mypy', 'disallow_untyped_defs'],
  edit: hideDefault(false),
  reads: false,
});

edge('setuptools', "a % in another tool's section does not break the build", {
  text: '[metadata]\nname = kiln\n[tool:pytest]\n',
  at: ['metadata', 'name'],
  edit: (doc) => doc.set('tool:pytest', 'log_format', '%(asctime)s'),
  reads: 'kiln',
  mayRefuse: true,
});

test.run();
