// tox's rules, and the dialect of tox.ini.
import { shorten } from '../error/excerpt.js';
import { extend } from './base.js';
import { coverageSections } from './coverage.js';
import { flake8Sections } from './flake8.js';
import { isortSections } from './isort.js';
import { type LineDiagnostic, lineWarning, type NamesInFile } from './line-facts.js';
import { mypySections } from './mypy.js';
import { pytestSections } from './pytest.js';
import { python } from './python.js';
import { oneOf, type SectionRules, sectionsOf, type ToolSections } from './tool-rules.js';

/** The keys that tox 3 spelled otherwise. The other old spellings only lack the underscores. */
const RENAMED: Partial<Record<string, string>> = {
  skipsdist: 'no_package',
  isolated_build_env: 'package_env',
  setupdir: 'package_root',
  sitepackages: 'system_site_packages',
  toxinidir: 'tox_root',
  toxworkdir: 'work_dir',
  ignore_basepython_conflict: 'ignore_base_python_conflict',
};
const PARTED =
  'always_copy base_python change_dir env_dir env_list env_log_dir env_tmp_dir min_version pass_env set_env use_develop'.split(
    ' ',
  );
const CONDITION = /^\s*[\w!{},. -]+:\s/;
const REMARK = /\s*(?<!\\)#.*/;

const RULES: SectionRules = {
  interpolation: 'none',
  spelling: (key) =>
    (Object.hasOwn(RENAMED, key) && RENAMED[key]) || PARTED.find((name) => name.replaceAll('_', '') === key) || key,
  winner: (spellings, usual) => spellings.indexOf(usual),
  remark: REMARK,
  escapes: {
    read: (text) => text.replace(/[^\n]+/g, (line) => line.replace(REMARK, '').replaceAll('\\#', '#')),
    write: (text) => text.replaceAll('#', '\\#'),
  },
  lists: [
    [oneOf('env_list depends'), { separator: [', ', '\n'], brackets: true, remarks: 'dropped' }],
    [
      oneOf('deps constraints set_env (?:recreate_|extra_setup_)?commands(?:_pre|_post)?'),
      { separator: '\n', joinsLines: true, remarks: 'dropped' },
    ],
    [
      oneOf('(?:disallow_)?pass_env allowlist_externals extras dependency_groups labels base_python requires'),
      {
        separator: '\n',
        oneLine: { separator: ', ', isAnywhere: true, condition: CONDITION, reference: /\{\[([^\]\n]+)\]([\w.-]+)\}/g },
        brackets: true,
        remarks: 'dropped',
        irregular: /^\s*[\w!{},. -]+:\s[^\n,]*,[^\n]*$/,
      },
    ],
  ],
};

const BASE = { section: 'testenv', hasLists: true, namedBy: 'base', condition: CONDITION };

/** tox's sections in `setup.cfg`. */
export const toxSections: ToolSections = [
  [/^(?:tox:tox|testenv|pkgenv)$/, RULES],
  [/^testenv:\.pkg/, { ...RULES, base: { ...BASE, section: 'pkgenv' } }],
  [/^testenv:/, { ...RULES, base: BASE, standsFor: environmentsIn }],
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
    naming: { lenientReferences: {}, rulesIn: sectionsOf([[/^tox$/, RULES]], toxSections, guestSections) },
    advice: { checkName: checkEnvironment },
  },
  python,
);
