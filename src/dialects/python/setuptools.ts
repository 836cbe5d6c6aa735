// The dialect of setup.cfg.
import { Kind } from '../../core/model/index.js';
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import type { LineDiagnostic, LineFacts, ListRule } from '../../syntax/dialect/index.js';
import type { NamesInFile, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { aliasesOf, everySection, lineError, oneOf, sectionsOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { withAllReferences } from '../references/joined-lists.js';
import { CONDITION, python } from './python.js';
import { guestSections, toxSections } from './tox.js';

const COMMANDS =
  'aliases|(?:bdist|build|install|upload)(?:_\\w+)?|clean|check|config|develop|dist_info|easy_install|editable_wheel|' +
  'egg_info|register|rotate|sdist|test|wheel';
const OWN_SECTION = new RegExp(`^(?:metadata|options(?:\\..+)?|global|DEFAULT|${COMMANDS})$`);

const NAMES: ListRule = { separator: '\n', oneLine: { separator: ', ' }, remarks: 'item' };
const REQUIREMENTS: ListRule = {
  separator: '\n',
  // A requirement with its condition is meant as one item, though setuptools would split it.
  oneLine: { separator: '; ', appliesTo: (value) => !value.includes('\n') && !CONDITION.test(value) },
  remarks: 'dropped',
  cannotEdit: pointsElsewhere(/^file:/),
};
const REQUIRING = oneOf('(?:install|setup)_requires tests_require');

function pointsElsewhere(directive: RegExp): ListRule['cannotEdit'] {
  return (value) => {
    const [word] = directive.exec(value) ?? [];
    return word && `a value with ${word.trim()} is no list; use set`;
  };
}

/** A value on one line is split at each semicolon, also at that of a condition or in a remark. */
function splitsRequirement(value: string): string | undefined {
  if (value.includes('\n') || !(CONDITION.test(value) || /#[^#]*;/.test(value))) return undefined;
  return "would split this item in two on its key's line; put it on its own line, as list does";
}

const underscored = (key: string): string => key.replaceAll('-', '_');

/** The parser tells `Name` from `name`, and setuptools then takes the last of them. */
const FOLDING: SectionRules = { caseSensitiveKeys: true, spelling: (key) => underscored(key.toLowerCase()) };

const SECTIONS: ToolSections = [
  [
    /^metadata$/,
    {
      // Of two aliases the first counts, and of a dash and an underscore the last.
      winner: (spellings) => spellings.map(underscored).lastIndexOf(underscored(spellings[0] ?? '')),
      spelling: underscored,
      aliases: aliasesOf('home_page=url summary=description classifier=classifiers platform=platforms'),
      lists: [
        [/^classifiers$/, { ...NAMES, cannotEdit: pointsElsewhere(/^file:/) }],
        [oneOf('platforms keywords provides obsoletes license_files project_urls'), NAMES],
      ],
    },
  ],
  [
    /^options$/,
    {
      ...FOLDING,
      misreads: (value, key) => (REQUIRING.test(key) ? splitsRequirement(value) : undefined),
      lists: [
        [REQUIRING, REQUIREMENTS],
        [/^packages$/, { ...NAMES, cannotEdit: pointsElsewhere(/^\s*find(?:_namespace)?:\s*$/) }],
        [oneOf('scripts eager_resources dependency_links namespace_packages py_modules package_dir cmdclass'), NAMES],
      ],
    },
  ],
  [/^options\.packages\.find$/, { ...FOLDING, lists: [[/./, NAMES]] }],
  // In these, the keys are the user's own names.
  [/^options\.extras_require$/, { caseSensitiveKeys: true, misreads: splitsRequirement, lists: [[/./, REQUIREMENTS]] }],
  [
    /^options\.(?:entry_points|(?:exclude_)?package_data|data_files)$/,
    { caseSensitiveKeys: true, lists: [[/./, NAMES]] },
  ],
  [/^DEFAULT$/, {}],
  [OWN_SECTION, FOLDING],
];

/** `setup.cfg`. Other tools keep sections in it too, and those that we do not know are read as `python` reads them. */
export const setuptools = extend(python, {
  name: 'setuptools',
  ...BASIC_REFERENCES,
  hooks: withAllReferences,
  // setuptools reads `on` as false.
  scalars: { ...python.scalars, safeWord: (word) => word.replace(/^on$/i, 'true') },
  rulesIn: sectionsOf(SECTIONS, toxSections, guestSections, everySection({ interpolation: 'none', isUnclaimed: true })),
  advise,
  checkNewLine,
});

/** setuptools interpolates the whole file, also the sections that it has no use for. */
function advise(line: LineFacts): string | undefined {
  const value = line.kind === Kind.Continuation ? line.name : line.raw;
  if (line.kind === Kind.Comment || OWN_SECTION.test(line.section) || !value?.replaceAll('%%', '').includes('%'))
    return undefined;
  return "setuptools may fail on this %; put the setting into its tool's own file";
}

/** Where the file describes a package, it is sure that setuptools reads it. */
function checkNewLine(line: LineFacts, file: NamesInFile): LineDiagnostic | undefined {
  if (line.kind === Kind.Header || !advise(line) || !['metadata', 'options'].some((name) => file.hasSection(name)))
    return undefined;
  const isKnown = (key: string): boolean => file.hasKey(line.section, key) || file.hasKey('DEFAULT', key);
  const rest = line.text.replace(/%%|%\(([^)]{1,200})\)s/g, (all, key?: string) => (!key || isKnown(key) ? '' : all));
  if (!rest.includes('%')) return undefined;
  return lineError('invalid-value', "setuptools would fail on this %; put the setting into its tool's own file");
}
