import { isDeepStrictEqual } from 'node:util';
import { test } from 'uvu';
import { parse } from '../../src/index.ts';
import { testWith } from '../support/needs.js';
import { askTool, assertNone, refusalOf } from '../support/tools.js';

const TOX = '[tox]\nno_package = true\n[testenv]\n';
const FILES = {
  setuptools: 'setup.cfg',
  tox: 'tox.ini',
  flake8: '.flake8',
  coverage: '.coveragerc',
  mypy: 'mypy.ini',
  isort: '.isort.cfg',
  pip: 'pip.conf',
  pytest: 'pytest.ini',
};

/** Registers a test of single files, each with an edit and what the tool must then find. `null` is no edit. */
function judged(title, cases) {
  testWith(test, ["Python's tools"], title, () => {
    const faults = [...new Set(cases.map(([tool]) => tool))].flatMap((tool) => {
      const [file, dialect] = [FILES[tool], tool];
      const edited = cases
        .filter(([name]) => name === tool)
        .map(([, before, key, change, expected]) => {
          const doc = parse(before, { dialect });
          const section = doc.sections().at(-1).name;
          const refusal = refusalOf(doc, () =>
            change?.(doc.list(section, key), (value) => doc.set(section, key, value)),
          );
          const ours = Array.isArray(expected) ? doc.list(section, key).values() : doc.get(section, key);
          return { file, section, key, before, text: String(doc), refusal, expected, ours };
        });
      return askTool(tool, edited).filter(
        ({ refusal, expected, ours, theirs }) => refusal || !isDeepStrictEqual([ours, theirs], [expected, expected]),
      );
    });
    assertNone(faults.map(({ before, text, refusal, ours, theirs }) => ({ before, text, refusal, ours, theirs })));
  });
}
const adding = (item) => (list) => list.add(item);
const setting = (value) => (_, set) => set(value);

judged('set reaches the line that the tool uses, under any spelling', [
  ['flake8', '[flake8]\nmax_line_length = 79\n', 'max-line-length', setting('99'), '99'],
  ['flake8', '[flake8]\nmax_line_length = 79\nmax-line-length = 88\n', 'max_line_length', setting('99'), '99'],
  ['flake8', '[flake8]\nmax-line-length = 79\nmax_line_length = 88\n', 'max-line-length', setting('99'), '99'],
  ['pip', '[global]\nindex_url = a\n', 'index-url', setting('c'), 'c'],
  ['pip', '[global]\nindex-url = a\nindex_url = b\n', 'index-url', setting('c'), 'c'],
  ['tox', '[tox]\nenvlist = a\nenv_list = b\n', 'env_list', setting('c'), ['c']],
  ['tox', '[tox]\nenv_list = a\nenvlist = b\n', 'env_list', setting('c'), ['c']],
  ['setuptools', '[metadata]\nauthor-email = a\n', 'author_email', setting('c'), 'c'],
  ['setuptools', '[metadata]\nhome_page = a\n', 'url', setting('c'), 'c'],
  ['setuptools', '[metadata]\nsummary = a\ndescription = b\n', 'description', setting('c'), 'c'],
  ['setuptools', '[metadata]\nurl = a\nhome_page = b\n', 'url', setting('c'), 'c'],
]);

judged('lists with unusual items read and grow as the tool takes them', [
  [
    'setuptools',
    '[options]\ninstall_requires = oak>=1,<2\n',
    'install_requires',
    (list) => list.set(['elm', 'ash']),
    ['elm', 'ash'],
  ],
  [
    'setuptools',
    '[options]\ninstall_requires = oak; os_name == "nt"\n',
    'install_requires',
    adding('elm'),
    ['oak; os_name == "nt"', 'elm'],
  ],
  [
    'setuptools',
    '[options]\ninstall_requires = oak\n  elm; os_name == "nt"\n',
    'install_requires',
    (list) => list.remove('oak'),
    ['elm; os_name == "nt"'],
  ],
  [
    'setuptools',
    '[options]\ninstall_requires = oak; os_name == "nt"\n  elm\n',
    'install_requires',
    (list) => list.remove('elm'),
    ['oak; os_name == "nt"'],
  ],
  [
    'setuptools',
    '[options]\ninstall_requires = oak; os_name == "nt"\n  elm\n',
    'install_requires',
    (list) => list.commentOut('elm'),
    ['oak; os_name == "nt"'],
  ],
  [
    'setuptools',
    '[options]\ninstall_requires = oak\n',
    'install_requires',
    adding('elm @ https://elm.example/a%20b#sha=1'),
    ['oak', 'elm @ https://elm.example/a%20b#sha=1'],
  ],
  ['setuptools', '[metadata]\nkeywords = oak\n', 'keywords', adding('elm, red'), ['oak', 'elm, red']],
  ['setuptools', '[metadata]\nkeywords = oak, red\n  elm\n', 'keywords', (list) => list.remove('elm'), ['oak, red']],
  ['tox', `${TOX}allowlist_externals =\n  oak, elm\n`, 'allowlist_externals', adding('fir'), ['oak', 'elm', 'fir']],
  ['tox', `${TOX}allowlist_externals =\n  oak, elm\n  fir\n`, 'allowlist_externals', null, ['oak, elm', 'fir']],
  ['tox', `${TOX}deps = oak\n[testenv:py]\n`, 'deps', adding('elm'), ['oak', 'elm']],
  ['tox', `${TOX}[base]\ndeps = oak\n[testenv:py]\nbase = base\n`, 'deps', adding('elm'), ['oak', 'elm']],
  ['tox', `${TOX}commands = oak\n`, 'commands', adding('elm a#b'), ['oak', 'elm a#b']],
  [
    'tox',
    `${TOX}commands =\n  oak \\\n  # -v \\\n    -q\n  elm\n`,
    'commands',
    (list) => list.sort(),
    ['elm', 'oak -q'],
  ],
  ['tox', `${TOX}setenv = KILN_A=1\n`, 'set_env', adding('KILN_B=#fff'), ['KILN_A=1', 'KILN_B=#fff']],
  [
    'tox',
    `${TOX}deps = oak\n`,
    'deps',
    adding('elm @ https://elm.example/e.zip#sha=1'),
    ['oak', 'elm @ https://elm.example/e.zip#sha=1'],
  ],
  ['coverage', '[report]\nexclude_lines = a\n', 'exclude_lines', adding('^\\s*pass$'), ['a', '^\\s*pass$']],
  ['coverage', '[run]\nomit = a\n', 'omit', adding('$HOME/b'), ['a', '$HOME/b']],
  ['coverage', '[paths]\nsource = a\n', 'source', adding('$HOME/b'), ['a', '$HOME/b']],
  ['mypy', '[mypy]\nmypy_path = oak:elm\n', 'mypy_path', null, ['oak', 'elm']],
  ['isort', '[settings]\nforced_separate = a\n', 'forced_separate', adding('5%'), ['a', '5%']],
  ['pytest', '[pytest]\nnorecursedirs = a\n', 'norecursedirs', adding("b's c"), ['a', "b's c"]],
]);

testWith(
  test,
  ["Python's tools"],
  "an item with a condition gets its own line, so that tox's other items still count",
  () => {
    const cases = ['extras = oak, elm', 'extras = py,x: oak\n  elm'].map((line) => {
      const doc = parse(`${TOX}${line}\n`, { dialect: 'tox' });
      doc.list('testenv', 'extras').add('lint: fir');
      return { file: 'tox.ini', section: 'testenv', key: 'extras', text: String(doc) };
    });
    assertNone(askTool('tox', cases).filter(({ theirs }) => String(theirs.toSorted()) !== 'elm,oak'));
  },
);

test.run();
