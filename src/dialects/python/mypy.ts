// mypy's rules, in whichever file it finds its sections.
import { quote } from '../../error/index.js';
import type { LineDiagnostic, NamesInFile, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { aliasesOf, lineWarning, oneOf, sectionsOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

const LISTS =
  'files plugins packages modules package_root always_(?:true|false) (?:en|dis)able_error_code enable_incomplete_feature untyped_calls_exclude';

/** The flags that `strict` turns on, each also under the name of its opposite. */
const STRICT_FLAGS = oneOf(
  '(?:no_)?(?:dis)?allow_(?:any_generics|subclassing_any|untyped_(?:calls|defs|decorators)|incomplete_defs) ' +
    '(?:no_)?(?:warn_(?:unused_(?:configs|ignores)|redundant_casts|return_any)|check_untyped_defs|implicit_reexport) ' +
    '(?:no_)?(?:strict_(?:equality|bytes|concatenate)|extra_checks)',
);

/** mypy splits at commas alone, so each line of a long list needs one. */
const RULES: SectionRules = {
  interpolation: 'none',
  aliases: aliasesOf('allow_redefinition_old=allow_redefinition'),
  checkName,
  alsoSetBy: (key) => [...oppositesOf(key), ...(STRICT_FLAGS.test(key) ? ['strict'] : [])],
  lists: [
    [/^mypy_path$/, { separator: [', ', ':'], remarks: 'item' }],
    [oneOf(LISTS), { separator: ', ', remarks: 'item' }],
  ],
};

/** Each flag can also be set by its opposite, and of the two the later counts. */
function oppositesOf(key: string): string[] {
  const opposites = [
    key.startsWith('no_') ? key.slice(3) : `no_${key}`,
    key.replace(/^(?:dis)?allow_/, (start) => (start === 'allow_' ? 'disallow_' : 'allow_')),
    key.replace(/^(?:show|hide)_/, (start) => (start === 'show_' ? 'hide_' : 'show_')),
  ];
  return opposites.filter((other) => other !== key);
}

function checkName(section: string, key: string | undefined, file: NamesInFile): LineDiagnostic | undefined {
  const rival = key && oppositesOf(key).find((other) => file.hasKey(section, other));
  if (rival === undefined) return undefined;
  return lineWarning('duplicate-key', `${quote(rival)} sets the same flag, and only one counts; keep one`);
}

/** mypy's own section, and those for some modules. */
export const mypySections: ToolSections = [
  [/^mypy$/, RULES],
  [/^mypy-/, { ...RULES, bases: () => ['mypy'], overlaps: /,|\*./ }],
];

/** `mypy.ini`. */
export const mypy = extend(python, { name: 'mypy', rulesIn: sectionsOf(mypySections) });
