// The dialect of setup.cfg.
import { extend } from './base.js';
import type { LineFacts } from './line-facts.js';
import { CONDITION, python } from './python.js';
import { type ListRule, oneOf, type SectionRules, sectionsOf, type ToolSections } from './tool-rules.js';
import { checkEnvironment, guestSections, toxSections } from './tox.js';

const COMMANDS =
  'aliases|(?:bdist|build|install|upload)(?:_\\w+)?|clean|check|config|develop|dist_info|easy_install|editable_wheel|' +
  'egg_info|register|rotate|sdist|test|wheel';
const OWN_SECTION = new RegExp(`^(?:metadata|options(?:\\..+)?|global|DEFAULT|${COMMANDS})$`);

const NAMES: ListRule = { separator: '\n', oneLine: { separator: ', ' }, remarks: 'item' };
const REQUIREMENTS: ListRule = {
  separator: '\n',
  oneLine: { separator: '; ', except: CONDITION },
  remarks: 'dropped',
  indirect: /^file:/,
};
const ALIASES = new Map([
  ['home_page', 'url'],
  ['summary', 'description'],
  ['classifier', 'classifiers'],
  ['platform', 'platforms'],
]);

const underscored = (key: string): string => key.replaceAll('-', '_');
const own = (lists: SectionRules['lists'], spelling?: SectionRules['spelling']): SectionRules => ({
  caseSensitiveKeys: true,
  lists,
  spelling,
});

const SECTIONS: ToolSections = [
  [
    /^metadata$/,
    {
      // Of two aliases the first counts, and of a dash and an underscore the last.
      winner: (spellings) => spellings.map(underscored).lastIndexOf(underscored(spellings[0] ?? '')),
      spelling: (key) => ALIASES.get(underscored(key)) ?? underscored(key),
      lists: [
        [/^classifiers$/, { ...NAMES, indirect: /^file:/ }],
        [oneOf('platforms keywords provides obsoletes license_files project_urls'), NAMES],
      ],
    },
  ],
  [
    /^options$/,
    own(
      [
        [oneOf('(?:install|setup)_requires tests_require'), REQUIREMENTS],
        [/^packages$/, { ...NAMES, indirect: /^\s*find(?:_namespace)?:\s*$/ }],
        [oneOf('scripts eager_resources dependency_links namespace_packages py_modules package_dir cmdclass'), NAMES],
      ],
      underscored,
    ),
  ],
  // In these, the keys are the user's own names.
  [/^options\.extras_require$/, own([[/./, REQUIREMENTS]])],
  [/^options\.(?:entry_points|(?:exclude_)?package_data|data_files|packages\.find)$/, own([[/./, NAMES]])],
  [/^DEFAULT$/, {}],
  [OWN_SECTION, own([], underscored)],
];

/** `setup.cfg`. Other tools keep sections in it too, and those that we do not know are read as `python` reads them. */
export const setuptools = extend(
  {
    name: 'setuptools',
    interpolation: 'basic',
    reader: 'setuptools',
    naming: {
      lenientReferences: {},
      rulesIn: sectionsOf(SECTIONS, toxSections, guestSections, [[/^/, { interpolation: 'none' }]]),
    },
    advice: { advise, checkName: checkEnvironment },
  },
  python,
);

/** setuptools interpolates the whole file, also the sections that it has no use for. */
function advise({ kind, section, name, raw }: LineFacts): string | undefined {
  const value = kind === 'continuation' ? name : raw;
  if (kind === 'comment' || OWN_SECTION.test(section) || !value?.replaceAll('%%', '').includes('%')) return undefined;
  return "setuptools may fail on this %, though the section is another tool's; move it to that tool's own file";
}
