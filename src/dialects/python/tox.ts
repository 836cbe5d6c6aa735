// tox's rules, and the dialect of tox.ini.
import type { ListRule, ListTable, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { aliasesOf, everySection, namesIn, needsLineEach } from '../../syntax/dialect/index.js';
import { oneOf, sectionsOf, usualNameWins } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { withAllReferences } from '../references/joined-lists.js';
import { coverageSections } from './coverage.js';
import { flake8Sections } from './flake8.js';
import { isortSections } from './isort.js';
import { mypySections } from './mypy.js';
import { pylintSections } from './pylint.js';
import { pytestSections } from './pytest.js';
import { CONDITION, python } from './python.js';
import { checkEnvironment, environmentsAndLabels, environmentsOf, surelyMeets } from './tox-environments.js';

/** tox 3 wrote these without their underscores. */
const ONCE_JOINED =
  'always_copy base_python change_dir env_dir env_list env_log_dir env_tmp_dir min_version pass_env set_env use_develop';
/** The names that tox 3 had. */
const ALIASES = aliasesOf(
  'skipsdist=no_package isolated_build_env=package_env setupdir=package_root sitepackages=system_site_packages ' +
    'toxinidir=tox_root toxworkdir=work_dir ignore_basepython_conflict=ignore_base_python_conflict ' +
    ONCE_JOINED.replace(/\S+/g, (name) => `${name.replaceAll('_', '')}=${name}`),
);

/** The names of environments, with blanks only beside their commas and braces. Each run of blanks can match in one way only. */
const FACTORS = String.raw`^\s*(?!\s)(?:[\w.*?!{},-]|(?<=[{,]) +(?! )|(?<![{, ]) +(?=[,}])){0,500} *`;
/** The start of a line that counts only in some environments. */
const LINE_CONDITION = new RegExp(String.raw`${FACTORS}:(?:\s|$)`);
const ESCAPED_CONDITION = new RegExp(String.raw`(${FACTORS})\\:(?=\s|$)`);
const REMARK = /(?<!\s)\s*(?<!\\)#.*/;

const NAMES: ListRule = {
  separator: '\n',
  oneLine: { separator: ', ', appliesTo: (value) => !value.trim().includes('\n') && !LINE_CONDITION.test(value) },
  brackets: true,
  remarks: 'dropped',
  cannotSplit: needsLineEach(/^[\w!{},.\s-]+:\s[^\n,]*,[^\n]*$/),
};

const TABLE: ListRule = {
  separator: '\n',
  remarks: 'dropped',
  cannotEdit: (value) =>
    /^\s*[^=\s][^=]*$/.test(value) ? 'each line of this list needs the form name = value' : undefined,
};

const LINE_LISTS = oneOf('deps constraints set_?env (?:recreate_|extra_setup_)?commands(?:_pre|_post)?');

const LISTS: ListTable = [
  [oneOf('config_settings_\\w+'), TABLE],
  [oneOf('env_?list depends'), { separator: [', ', '\n'], brackets: true, remarks: 'dropped' }],
  [LINE_LISTS, { separator: '\n', joinsLines: true, remarks: 'dropped' }],
  [oneOf('pass_?env disallow_pass_env allowlist_externals extras dependency_groups labels base requires'), NAMES],
  [oneOf('base_?python default_base_python'), NAMES],
];

const RULES: SectionRules = {
  interpolation: 'none',
  aliases: ALIASES,
  winner: usualNameWins,
  remark: REMARK,
  escapes: (key) => ({ read: unescape, write: (text, old) => escape(text, old, key) }),
  misreads: (value, key, old) => (key === 'set_env' ? cutsVariable(value, old) : undefined),
  references: {
    pattern: /\{\[([^\]\n]+)\]([\w.-]+)\}/g,
    hasDefault: (section, key) => section === 'tox' && /(?:dir|root)$/.test(key),
  },
  lists: LISTS,
};

const CORE: SectionRules = { ...RULES, lists: [[/^labels$/, { ...TABLE, trailing: ',' }], ...LISTS] };

function unescape(text: string): string {
  return text.replaceAll('\\#', '#').replace(/[^\n]+/g, (line) => line.replace(ESCAPED_CONDITION, '$1:'));
}

/** A line such as `Note: x` would be a condition. It is taken to be meant as one, unless it stands in prose or was escaped before. */
function escape(text: string, old: string, key: string): string {
  const oldLines = old.split('\n');
  const isList = LISTS.some(([keys]) => keys.test(key)) || text.startsWith('\n');
  const hasConditions = isList || oldLines.some((line) => LINE_CONDITION.test(line));
  const escapedBefore = new Set(oldLines.map((line) => ESCAPED_CONDITION.exec(line)?.[1]));
  return text.replaceAll('#', '\\#').replace(/[^\n]+/g, (line) => {
    const isProse = !hasConditions && (key === 'description' || /^[A-Z]/.test(line));
    const isText = LINE_CONDITION.test(line) && (isProse || escapedBefore.has(line.slice(0, line.indexOf(':'))));
    return isText ? line.replace(':', '\\:') : line;
  });
}

/** A semicolon outside quotes starts a marker. Quotes or a backslash would stay in the variable, so there is no way to write one. */
function cutsVariable(value: string, old: string): string | undefined {
  function isCut(line: string): boolean {
    const [rest] = /;.*/.exec(line.replace(/"[^"]*"|'[^']*'|\\;/g, '""')) ?? [];
    return rest !== undefined && rest.search(CONDITION) !== 0 && !old.includes(line);
  }
  return value.split('\n').some(isCut) ? 'ends a variable at a ; and takes the rest for a marker' : undefined;
}

/** The key `base` names other sections in the place of the usual one. An environment may go by its name alone. */
const basedOn = (usual: string): SectionRules => ({
  ...RULES,
  bases: (section, file) => namesIn(file.get(section, 'base'))?.flatMap((name) => [name, `testenv:${name}`]) ?? [usual],
  inherits: mayAllBeSkipped,
});

/** In an environment where no line of a value counts, tox goes on to the base. */
function mayAllBeSkipped(items: Iterable<string>, section: string): boolean {
  let uncovered = environmentsOf(section);
  let hasItems = false;
  for (const item of items) {
    const [condition] = LINE_CONDITION.exec(item) ?? [];
    if (condition === undefined) return false;
    uncovered = uncovered.filter((name) => !surelyMeets(name, condition.replace(/:\s*$/, '')));
    hasItems = true;
  }
  return hasItems && uncovered.length > 0;
}

/** tox's sections in `setup.cfg`. */
export const toxSections: ToolSections = [
  [/^tox:tox$/, CORE],
  [/^(?:testenv|pkgenv)$/, RULES],
  [/^testenv:\.pkg/, basedOn('pkgenv')],
  [/^testenv:/, { ...basedOn('testenv'), standsFor: environmentsAndLabels, checkName: checkEnvironment }],
];

/** The tools that read their sections from `tox.ini` as well as from `setup.cfg`. */
export const guestSections: ToolSections = [
  flake8Sections,
  pytestSections,
  mypySections,
  isortSections,
  coverageSections,
  pylintSections,
].flat();

/** `tox.ini`. Its references, such as `{posargs}`, are read as written. */
export const tox = extend(python, {
  name: 'tox',
  hooks: withAllReferences,
  lenientReferences: {},
  // Any other section, such as [base], most likely holds lists that environments refer to.
  rulesIn: sectionsOf([[/^tox$/, CORE]], toxSections, guestSections, everySection({ lists: LISTS, isUnclaimed: true })),
});
