// isort's rules, in whichever file it finds its section.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import type { Escapes, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { aliasesOf, oneOf, overriddenIn, sectionsOf, usualNameWins } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { NOT_STRICT, python } from './python.js';

const LISTS = oneOf(
  'known_\\w+ sections (?:extend_)?skip(?:_glob)? src_paths force_to_top forced_separate (?:add|remove)_imports no_lines_before ' +
    'extra_standard_library single_line_exclusions length_sort_sections treat_comments_as_code (?:supported|blocked)_extensions ' +
    'constants classes variables namespace_packages',
);

/** Quotes are the only way to give the blanks that these two texts mostly are. */
const QUOTES: Escapes = {
  read: (text) => text.replace(/^'+|(?<!')'+$/g, '').replace(/^"+|(?<!")"+$/g, ''),
  write(text, old) {
    const quote = /^["']/.exec(old)?.[0] ?? (/^\s|\s$|^'|'$/.test(text) ? '"' : '');
    return quote + text + quote;
  },
};

/** The section whose keys take the place of those of each other one. */
const STRONGER = aliasesOf('settings=isort isort=tool:isort');

const RULES: SectionRules = {
  interpolation: 'basic',
  aliases: aliasesOf(
    'known_stdlib=known_standard_library known_future=known_future_library known_firstparty=known_first_party ' +
      'known_thirdparty=known_third_party known_localfolder=known_local_folder',
  ),
  winner: usualNameWins,
  alsoSetBy: () => ['profile'],
  escapes: (key) => (key === 'indent' || key === 'comment_prefix' ? QUOTES : undefined),
  checkName(section, key, file) {
    const stronger = STRONGER.get(section);
    return key !== undefined && stronger && file.hasKey(stronger, key) ? overriddenIn(stronger) : undefined;
  },
  lists: [[LISTS, { separator: [',', '\n'], remarks: 'item' }]],
};

/** isort interpolates, also in a file whose other tools do not. */
export const isortSections: ToolSections = [[/^(?:tool:)?isort$/, RULES]];

/** `.isort.cfg`. */
export const isort = extend(python, {
  name: 'isort',
  ...BASIC_REFERENCES,
  ...NOT_STRICT,
  rulesIn: sectionsOf([[/^(?:settings|isort)$/, RULES]]),
});
