// mypy's rules, in whichever file it finds its sections.
import { extend } from './base.js';
import { python } from './python.js';
import { oneOf, type SectionRules, sectionsOf, type ToolSections } from './tool-rules.js';

const LISTS =
  'files plugins packages modules package_root always_(?:true|false) (?:en|dis)able_error_code enable_incomplete_feature untyped_calls_exclude';

/** mypy splits at commas alone, so each line of a long list needs one. */
const RULES: SectionRules = {
  interpolation: 'none',
  lists: [
    [/^mypy_path$/, { separator: [', ', ':'], remarks: 'item' }],
    [oneOf(LISTS), { separator: ', ', remarks: 'item' }],
  ],
};

/** mypy's own section, and those for some modules. */
export const mypySections: ToolSections = [
  [/^mypy$/, RULES],
  [/^mypy-/, { ...RULES, bases: () => ['mypy'], overlaps: /,|\*./ }],
];

/** `mypy.ini`. */
export const mypy = extend({ name: 'mypy', reader: 'mypy', naming: { rulesIn: sectionsOf(mypySections) } }, python);
