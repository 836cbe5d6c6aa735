// isort's rules, in whichever file it finds its section.
import { extend } from './base.js';
import { python } from './python.js';
import { oneOf, type SectionRules, sectionsOf, type ToolSections } from './tool-rules.js';

const LISTS =
  'known_\\w+ sections (?:extend_)?skip(?:_glob)? src_paths force_to_top forced_separate (?:add|remove)_imports no_lines_before extra_standard_library single_line_exclusions';
const RULES: SectionRules = {
  interpolation: 'basic',
  lists: [[oneOf(LISTS), { separator: [',', '\n'], remarks: 'item' }]],
};

/** isort interpolates, also in a file whose other tools do not. */
export const isortSections: ToolSections = [[/^(?:tool:)?isort$/, RULES]];

/** `.isort.cfg`. */
export const isort = extend(
  {
    name: 'isort',
    reader: 'isort',
    interpolation: 'basic',
    duplicates: 'last',
    duplicateSections: 'merge',
    naming: { dropsRepeats: true, lenientReferences: {}, rulesIn: sectionsOf([[/^(?:settings|isort)$/, RULES]]) },
  },
  python,
);
