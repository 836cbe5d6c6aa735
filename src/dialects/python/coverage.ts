// coverage.py's rules, in whichever file it finds its sections.
import type { Escapes, ListRule, ListTable, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { expandsVariables, oneOf, sectionsOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

const NAMES: ListRule = { separator: ['\n', ','], remarks: 'item' };
const PATTERNS: ListRule = { separator: '\n', remarks: 'item' };

/** In braces, a name is more likely meant as a variable than as text. */
const VARIABLE = /\$\{[^}]*\}/g;

/** coverage fills in environment variables. A `$` that starts none is itself. */
const ESCAPES: Escapes = {
  read: (text) => text.replaceAll('$$', '$'),
  write: (text, old) =>
    text.replace(/\$(?:\w+|\{[^}]*\}|(?=\$))/g, (name) =>
      name !== '$' && old.replaceAll('$$', '').includes(name) ? name : `$${name}`,
    ),
};

const escapes = (): Escapes => ESCAPES;

const EXPANDED: SectionRules = { interpolation: 'none', escapes, misreads: expandsVariables(VARIABLE) };

const LISTS: ListTable = [
  [oneOf('concurrency debug disable_warnings patch plugins include omit source(?:_pkgs|_dirs)? contexts'), NAMES],
  [oneOf('exclude_(?:lines|also) partial_(?:branches|branches_always|also)'), PATTERNS],
];

const sectionsWith = (prefix: string): ToolSections => [
  [oneOf(`${prefix}paths`), { ...EXPANDED, lists: [[/./, NAMES]] }],
  [oneOf(`${prefix}(?:run|report|html|xml|json|lcov)`), { ...EXPANDED, lists: LISTS }],
];

/** In a shared file, coverage's sections have a prefix. */
export const coverageSections = sectionsWith('coverage:');

/** `.coveragerc`. */
export const coverage = extend(python, { name: 'coverage', rulesIn: sectionsOf(sectionsWith('(?:coverage:)?')) });
