import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import { fromDocument, parse, s, update } from '../../src/index.ts';
import { isFullRun, seeded } from '../support/basics.js';
import { testWith } from '../support/needs.js';
import { askTool, assertNone, needOf, refusalOf } from '../support/tools.js';

const words = (text) => text.split(' ');
const NAMES = words('oak elm fir ash yew');
const each = (change) => NAMES.map(change);
const VARIABLES = each((name) => `KILN_${name.toUpperCase()}`);
const REQUIREMENTS = ['oak>=1.2', 'elm; python_version < "3.11"', 'fir[cone]<3,>=2', 'ash', 'yew; os_name == "nt"'];
const COMMANDS = ['oak -q tests', 'elm --with a,b src', 'fir', 'ash -m build', 'yew run -x'];
const PATTERNS = ['pragma: no cover', 'if oak{1,2}:', 'def __repr__', 'raise Elm; pass', '@fir'];
const CODES = words('E203 W503 E501 C901 B9');

/**
 * The ways to write a list. `inline` parts items on a single line, and `packed` on any line. `end` may end each of
 * several lines, and must if `needsEnd`. With `remarks`, the tool drops a remark after an item. A list that
 * `isBare` can hold no comment lines. With `keepsEnd`, a comma after the last item would be part of it.
 */
const LINES_OR_COMMAS = { inline: ', ' };
const COMMAS = { inline: ', ', packed: ', ', end: ',' };
const BLANKS = { inline: ' ', packed: ' ' };
const REQUIRED = { inline: '; ', remarks: true, items: REQUIREMENTS };
const TOX_NAMES = { ...LINES_OR_COMMAS, remarks: true };
const PLATFORMIO_NAMES = { ...LINES_OR_COMMAS, remarks: true, keepsEnd: true };

/** For each tool: its files, then its list keys. A key's other spellings follow it after `|`. */
const TOOLS = {
  setuptools: {
    files: [['setup.cfg', 'setuptools']],
    lists: [
      ['metadata', 'classifiers|classifier', { ...LINES_OR_COMMAS, items: each((name) => `Topic :: ${name}`) }],
      ['metadata', 'keywords|Keywords platforms|platform provides obsoletes license_files', LINES_OR_COMMAS],
      [
        'metadata',
        'project_urls',
        { ...LINES_OR_COMMAS, items: each((name) => `${name} = https://${name}.example/#top`) },
      ],
      ['options', 'install_requires setup_requires', REQUIRED],
      ['options', 'packages py_modules scripts eager_resources dependency_links', LINES_OR_COMMAS],
      ['options', 'package_dir', { ...LINES_OR_COMMAS, items: each((name) => `${name} = src/${name}`) }],
      ['options.extras_require', 'dev', REQUIRED],
      [
        'options.entry_points',
        'console_scripts',
        { ...LINES_OR_COMMAS, items: each((name) => `${name} = kiln:${name}`) },
      ],
      ['options.package_data', 'kiln', { ...LINES_OR_COMMAS, items: each((name) => `*.${name}`) }],
      ['options.exclude_package_data', 'kiln', LINES_OR_COMMAS],
      ['options.packages.find', 'include exclude', LINES_OR_COMMAS],
    ],
  },
  tox: {
    files: [
      ['tox.ini', 'tox'],
      ['setup.cfg', 'setuptools', (section) => (section === 'tox' ? 'tox:tox' : section)],
    ],
    lists: [
      ['tox', 'env_list|envlist', { ...COMMAS, remarks: true }],
      ['tox', 'requires', { remarks: true, items: words('oak>=1.2 elm fir[cone] ash<3 yew') }],
      ['tox', 'labels', { remarks: true, items: each((name) => `${name} = py, ${name}`) }],
      ['pkgenv', 'config_settings_build_wheel', { remarks: true, items: each((name) => `${name} = a, b`) }],
      ['testenv', 'depends', { ...COMMAS, remarks: true }],
      ['testenv', 'deps', { remarks: true, items: [...REQUIREMENTS.slice(0, 4), '-r yew.txt'] }],
      ['testenv', 'constraints', { remarks: true, items: each((name) => `${name}.txt`) }],
      ['testenv', 'commands commands_pre commands_post', { remarks: true, continues: true, items: COMMANDS }],
      ['testenv', 'set_env|setenv', { remarks: true, items: VARIABLES.map((name) => `${name}=a, b`) }],
      ['testenv', 'pass_env|passenv', { ...TOX_NAMES, items: VARIABLES, isSet: true }],
      ['testenv', 'allowlist_externals disallow_pass_env base_python|basepython default_base_python', TOX_NAMES],
      ['testenv', 'extras dependency_groups labels', { ...TOX_NAMES, isSet: true }],
    ],
  },
  flake8: {
    files: [
      ['.flake8', 'flake8'],
      ['setup.cfg', 'setuptools'],
      ['tox.ini', 'tox'],
    ],
    lists: [
      ['flake8', 'ignore select extend-ignore|extend_ignore extend-select|extend_select', { ...COMMAS, items: CODES }],
      ['flake8', 'ignore builtins', { ...BLANKS, items: CODES }],
      ['flake8', 'exclude extend-exclude|extend_exclude filename builtins', COMMAS],
      ['flake8', 'enable-extensions|enable_extensions require-plugins', { ...COMMAS, isSet: true }],
      ['flake8', 'per-file-ignores|per_file_ignores', { end: ',', items: each((name) => `${name}.py:E501,F401`) }],
      ['flake8:local-plugins', 'extension report', { ...COMMAS, items: each((name) => `${name} = kiln:${name}`) }],
      ['flake8:local-plugins', 'paths', COMMAS],
    ],
  },
  coverage: {
    files: [
      ['.coveragerc', 'coverage'],
      ['setup.cfg', 'setuptools', (section) => `coverage:${section}`],
      ['tox.ini', 'tox', (section) => `coverage:${section}`],
    ],
    lists: [
      ['run', 'concurrency debug disable_warnings patch plugins source source_pkgs source_dirs', COMMAS],
      ['run', 'include omit', { ...COMMAS, items: each((name) => `*/${name} tree/*`) }],
      ['report', 'include omit contexts', COMMAS],
      [
        'report',
        'exclude_lines exclude_also partial_branches partial_branches_always partial_also',
        { items: PATTERNS },
      ],
      ['paths', 'source', COMMAS],
    ],
  },
  mypy: {
    files: [
      ['mypy.ini', 'mypy'],
      ['setup.cfg', 'setuptools'],
    ],
    lists: [['mypy', 'plugins always_true disable_error_code mypy_path packages', { ...COMMAS, needsEnd: true }]],
  },
  isort: {
    files: [
      ['.isort.cfg', 'isort', () => 'settings'],
      ['setup.cfg', 'setuptools'],
      ['tox.ini', 'tox'],
    ],
    lists: [
      ['isort', 'known_first_party extend_skip force_to_top constants', { ...COMMAS, isSet: true }],
      ['isort', 'forced_separate', COMMAS],
    ],
  },
  pip: {
    files: [['pip.conf', 'pip']],
    lists: [
      ['global', 'trusted-host|trusted_host extra-index-url|extra_index_url find-links', BLANKS],
      ['download', 'platform', BLANKS],
    ],
  },
  pytest: {
    files: [
      ['pytest.ini', 'pytest'],
      ['tox.ini', 'tox'],
      ['setup.cfg', 'setuptools', () => 'tool:pytest'],
    ],
    lists: [
      ['pytest', 'norecursedirs python_files', BLANKS],
      ['pytest', 'markers', { items: each((name) => `${name}: needs ${name}, or more`) }],
    ],
  },
  pylint: {
    files: [
      ['.pylintrc', 'pylint'],
      ['setup.cfg', 'setuptools', (section) => `pylint.${section}`],
      ['tox.ini', 'tox', () => 'pylint'],
    ],
    lists: [
      ['MAIN', 'disable enable ignore load-plugins good-names', { ...COMMAS, needsEnd: true, remarks: true }],
      ['MAIN', 'ignore-patterns', { ...COMMAS, needsEnd: true, remarks: true, items: each((name) => `${name}{1,2}`) }],
    ],
  },
  platformio: {
    files: [['platformio.ini', 'platformio']],
    lists: [
      ['platformio', 'default_envs|env_default', PLATFORMIO_NAMES],
      ['env:kiln', 'lib_deps|lib_install targets debug_extra_cmds', PLATFORMIO_NAMES],
      ['env:kiln', 'build_flags', { ...PLATFORMIO_NAMES, items: each((name) => `-Wl,${name} -O2`) }],
    ],
  },
  dnf: {
    files: [['kiln.repo', 'dnf']],
    lists: [
      ['kiln', 'gpgkey', { ...BLANKS, isBare: true }],
      ['kiln', 'excludepkgs', { ...COMMAS, isBare: true }],
    ],
  },
};

const plan = fc.record({
  place: fc.constantFrom('inline', 'inline', 'below', 'below', 'mixed', 'packed', 'one line below'),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  count: fc.constantFrom(0, 1, 1, 2, 2, 3, 3),
  ...Object.fromEntries(words('comments remarks ends trailing continued absent').map((name) => [name, fc.boolean()])),
  indent: fc.constantFrom('    ', '  ', '\t'),
  choice: fc.nat(59),
});

/** The rows of items that a plan gives, in a form that the tool takes. The first row is the key's line. */
function rowsOf({ place }, style, items) {
  const hasMarker = style.inline === '; ' && items.some((item) => item.includes(';'));
  if (place === 'inline' && !hasMarker && (style.inline || items.length < 2)) return [items];
  if (place === 'mixed' && items.length > 1) return items.map((item) => [item]);
  if (place === 'packed' && style.packed)
    return [[], items.slice(0, 2), items.slice(2)].filter((row, at) => !at || row.length);
  if (place === 'one line below' && style.packed && items.length > 0) return [[], items];
  return [[], ...items.map((item) => [item])];
}

function layOut(how, style, key, rows) {
  const isOneLine = rows.length === 1;
  const end = isOneLine ? (style.inline ?? '').trim() : how.ends || style.needsEnd ? (style.end ?? '') : '';
  const lines = rows.map((row, index) => {
    let text = row.join(style.inline);
    if (text && style.continues && how.continued) text = text.replace(' ', ` \\\n${how.indent.repeat(2)}`);
    if (text && (index < rows.length - 1 || (how.trailing && !style.keepsEnd))) text += end;
    if (text && style.remarks && how.remarks) text += '  # as agreed';
    if (index === 0) return `${key} = ${text}`.trimEnd();
    return (how.comments && !style.isBare && index % 2 ? `${how.indent}# About the next.\n` : '') + how.indent + text;
  });
  return `${lines.join('\n')}\n`;
}

const without = (items, item) => items.filter((other) => other !== item);

/** Each makes an edit and gives the items that it must leave. `old` is in the list, if any is, and `fresh` is not. */
const OPERATIONS = {
  read: ({ items }) => items,
  add: ({ list, items, fresh }) => (list.add(fresh), [...items, fresh]),
  'add before': ({ list, items, old, fresh }) => {
    list.add(fresh, { before: old });
    return items.toSpliced(items.indexOf(old), 0, fresh);
  },
  remove: ({ list, items, old }) => (list.remove(old), without(items, old)),
  replace: ({ list, items, old, fresh }) => (
    list.replace(old, fresh),
    items.map((item) => (item === old ? fresh : item))
  ),
  set: ({ list, wanted }) => (list.set(wanted), wanted),
  sort: ({ list, items }) => (list.sort(), items.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))),
  commentOut: ({ list, items, old }) => (list.commentOut(old), without(items, old)),
  uncomment: ({ list, items, old }) => (list.commentOut(old), list.uncomment(old), items),
  update({ doc, section, key, wanted }) {
    const schema = s.struct({ [section]: s.struct({ [key]: s.array(s.string()) }) });
    update(schema, doc, { [section]: { [key]: wanted } });
    return fromDocument(schema, doc)[section][key].length === wanted.length ? wanted : ['not read back'];
  },
};
const NEEDS_ITEM = ['add before', 'remove', 'replace', 'commentOut', 'uncomment'];

function caseOf(tool, [plainSection, spellings, style], operation, how) {
  const { files } = TOOLS[tool];
  const chosen = (options) => options[how.choice % options.length];
  const [file, dialect, named = (name) => name] = files[how.order[0] % files.length];
  const [section, key] = [named(plainSection), spellings[0]];
  const pool = how.order.map((index) => (style.items ?? NAMES)[index]);
  const items = pool.slice(0, how.count || Number(NEEDS_ITEM.includes(operation)));
  const rows = rowsOf(how, style, items);
  const isAbsent = items.length === 0 && how.absent && !['read', 'sort'].includes(operation);
  const core =
    tool === 'tox' && plainSection !== 'tox' ? `[${named('tox')}]\nno_package = ${plainSection !== 'pkgenv'}\n` : '';
  const before = `${core}[${section}]\n${isAbsent ? '' : layOut(how, style, chosen(spellings), rows)}`;

  const doc = parse(before, { dialect });
  const [old, fresh] = [chosen(items), pool[3]];
  const wanted = chosen([[fresh], [pool[4], ...items.slice(1), fresh], [...items.toReversed(), fresh]]);
  let expected;
  const refusal = refusalOf(doc, () => {
    expected = OPERATIONS[operation]({ doc, section, key, list: doc.list(section, key), items, old, fresh, wanted });
  });
  const sharesLine = rows.some((row, index) => row.includes(old) && (index === 0 || row.length > 1));
  const isFair = /comment/.test(operation) && (sharesLine || style.isBare);
  const ours = parse(String(doc), { dialect }).list(section, key).values();
  const isGone = !doc.has(section, key);
  return { file, section, key, operation, before, text: String(doc), expected, ours, refusal, isFair, isGone, style };
}

for (const [tool, { lists }] of Object.entries(TOOLS)) {
  testWith(
    test,
    [needOf(tool)],
    `${tool}: after each edit of a list, the tool finds exactly the expected items`,
    () => {
      const keys = lists.flatMap(([section, names, style]) =>
        words(names).map((name) => [section, name.split('|'), style]),
      );
      const pairs = keys.flatMap((key) => Object.keys(OPERATIONS).map((operation) => [key, operation]));
      const cases = fc
        .sample(plan, seeded(pairs.length * (isFullRun ? 3 : 1)))
        .map((how, index) => caseOf(tool, ...pairs[index % pairs.length], how));
      // Without the key, a tool has its defaults.
      const judged = askTool(
        tool,
        cases.filter(({ refusal, isGone }) => !refusal && !isGone),
      );
      const isWrong = ({ expected, ours, theirs, style }) =>
        !isDeepStrictEqual(ours, expected) ||
        !Array.isArray(theirs) ||
        !(style.isSet
          ? isDeepStrictEqual(theirs.toSorted(), expected.toSorted())
          : isDeepStrictEqual(theirs, expected));
      assertNone(
        [
          ...cases.filter(({ refusal, isFair, isGone, expected }) =>
            refusal ? !isFair : isGone && expected.length > 0,
          ),
          ...judged.filter(isWrong),
        ].map(({ operation, before, text, expected, ours, theirs, refusal }) =>
          refusal ? { operation, before, refusal } : { operation, before, text, expected, ours, theirs },
        ),
      );
    },
  );
}

test.run();
