// tox's rules, and the dialect of tox.ini.
import { shorten } from '../error/excerpt.js';
import { extend } from './base.js';
import { coverageSections } from './coverage.js';
import { flake8Sections } from './flake8.js';
import { isortSections } from './isort.js';
import { lineWarning, type LineDiagnostic, type NamesInFile } from './line-facts.js';
import { mypySections } from './mypy.js';
import { pytestSections } from './pytest.js';
import { python } from './python.js';
import {
  aliasesOf,
  everySection,
  namesIn,
  oneOf,
  sectionsOf,
  type ListRule,
  type SectionRules,
  type ToolSections,
} from './tool-rules.js';

/** The names that tox 3 had. */
const ALIASES = aliasesOf(
  'skipsdist=no_package isolated_build_env=package_env setupdir=package_root sitepackages=system_site_packages ' +
    'toxinidir=tox_root toxworkdir=work_dir ignore_basepython_conflict=ignore_base_python_conflict ' +
    'alwayscopy=always_copy basepython=base_python changedir=change_dir envdir=env_dir envlist=env_list ' +
    'envlogdir=env_log_dir envtmpdir=env_tmp_dir minversion=min_version passenv=pass_env setenv=set_env usedevelop=use_develop',
);
/** The start of a line that counts only in some environments. */
const CONDITION = /^\s*[\w!{},. -]+:\s/;
const REMARK = /\s*(?<!\\)#.*/;

const NAMES: ListRule = {
  separator: '\n',
  oneLine: { separator: ', ', appliesTo: (value) => !value.trim().includes('\n') && !CONDITION.test(value) },
  brackets: true,
  remarks: 'dropped',
  cannotSplit: (value) => /^\s*[\w!{},. -]+:\s[^\n,]*,[^\n]*$/.test(value),
};

const LISTS: NonNullable<SectionRules['lists']> = [
  [oneOf('env_?list depends'), { separator: [', ', '\n'], brackets: true, remarks: 'dropped' }],
  [
    oneOf('deps constraints set_?env (?:recreate_|extra_setup_)?commands(?:_pre|_post)?'),
    { separator: '\n', joinsLines: true, remarks: 'dropped' },
  ],
  [
    oneOf('pass_?env disallow_pass_env allowlist_externals extras dependency_groups labels base_?python requires'),
    NAMES,
  ],
];

const RULES: SectionRules = {
  interpolation: 'none',
  aliases: ALIASES,
  winner: (spellings, usual) => spellings.lastIndexOf(usual),
  remark: REMARK,
  escapes: {
    read: (text) => text.replace(/[^\n]+/g, (line) => line.replace(REMARK, '').replaceAll('\\#', '#')),
    write: (text) => text.replaceAll('#', '\\#'),
  },
  references: /\{\[([^\]\n]+)\]([\w.-]+)\}/g,
  lists: LISTS,
};

/** The key `base` names other sections in the place of the usual one. */
const basedOn = (usual: string): SectionRules => ({
  ...RULES,
  bases: (section, file) => namesIn(file.get(section, 'base')) ?? [usual],
  inherits: areAllConditional,
});

/** In an environment where no line of a value counts, tox goes on to the base. */
function areAllConditional(items: Iterable<string>): boolean {
  let hasItems = false;
  for (const item of items) {
    if (!CONDITION.test(item)) return false;
    hasItems = true;
  }
  return hasItems;
}

/** tox's sections in `setup.cfg`. */
export const toxSections: ToolSections = [
  [/^(?:tox:tox|testenv|pkgenv)$/, RULES],
  [/^testenv:\.pkg/, basedOn('pkgenv')],
  [/^testenv:/, { ...basedOn('testenv'), standsFor: environmentsIn }],
];

/** The tools that read their sections from `tox.ini` as well as from `setup.cfg`. */
export const guestSections: ToolSections = [
  flake8Sections,
  pytestSections,
  mypySections,
  isortSections,
  coverageSections,
].flat();

/** tox takes the first section that names an environment, so a new one under `[testenv:py{39,310}]` would never count. */
export function checkEnvironment(
  section: string,
  key: string | undefined,
  file: NamesInFile,
): LineDiagnostic | undefined {
  if (key !== undefined || !section.startsWith('testenv:') || file.hasSection(section)) return undefined;
  const winner = file.sectionsWithBraces().find((name) => environmentsIn(name).includes(section));
  return winner === undefined
    ? undefined
    : lineWarning('duplicate-section', `tox reads this environment from [${shorten(winner)}]; edit that`);
}

/** The headers that one with braces, such as `testenv:py3{9-11}-{a,b}`, stands for, up to a number that no real file reaches. */
function environmentsIn(header: string): string[] {
  const choicesOf = (choice: string): string[] => {
    const [, from, to] = /^(\d{1,3})-(\d{1,3})$/.exec(choice) ?? [];
    return from
      ? Array.from({ length: Number(to) - Number(from) + 1 }, (_, step) => String(Number(from) + step))
      : [choice];
  };
  return header
    .slice(0, 1000)
    .split(/\{([^{}]*)\}/)
    .reduce(
      (starts, part, index) => {
        const ends = index % 2 ? part.split(',').flatMap((choice) => choicesOf(choice.trim())) : [part];
        return starts.flatMap((start) => ends.map((end) => start + end)).slice(0, 500);
      },
      [''],
    );
}

/** `tox.ini`. Its references, such as `{posargs}`, are read as written. */
export const tox = extend(
  {
    name: 'tox',
    reader: 'tox',
    naming: {
      lenientReferences: {},
      // Any other section, such as [base], most likely holds lists that environments refer to.
      rulesIn: sectionsOf([[/^tox$/, RULES]], toxSections, guestSections, everySection({ lists: LISTS })),
    },
    advice: { checkName: checkEnvironment },
  },
  python,
);
