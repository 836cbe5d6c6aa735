// The dialect of pytest.ini.
import type { Codec, ListRule, ToolSections } from '../../syntax/dialect/index.js';
import { aliasesOf, bracketBeforeComment, oneOf } from '../../syntax/dialect/index.js';
import { plainCodec, sectionsOf, usualNameWins } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { pytestFlags } from './pytest-flags.js';
import { python } from './python.js';
import { unquoteShellWord } from './shell-words.js';

const withoutEmptyStart = (text: string): string => text.replace(/^\n/, '');

/** A value may start on the line below its key, and that line break is no part of it. */
const codec: Codec = {
  ...plainCodec,
  decode: withoutEmptyStart,
  intended: withoutEmptyStart,
  spell(value, { old }) {
    const startsBelow = old ? old.startsWith('\n') : value.includes('\n');
    return [value && startsBelow ? `\n${value}` : value];
  },
};

const ARGUMENTS: ListRule = {
  separator: [' ', '\n'],
  remarks: 'words',
  quoting: {
    pattern: /"(?:[^"\\]|\\[^])*"|'[^']*'|\\[^]/g,
    read: unquoteShellWord,
    write: (item) => (/[\s"'\\#;]/.test(item) ? `"${item.replace(/["\\]/g, '\\$&')}"` : item),
  },
};

/** pytest splits some keys as a shell would, and others into lines. */
export const pytestSections: ToolSections = [
  [
    /^(?:tool:)?pytest$/,
    {
      interpolation: 'none',
      defaultSection: null,
      caseSensitiveKeys: true,
      aliases: aliasesOf('xfail_strict=strict_xfail'),
      winner: usualNameWins,
      lists: [
        [/^addopts$/, { ...ARGUMENTS, flags: pytestFlags }],
        [
          oneOf(
            'testpaths norecursedirs pythonpath python_(?:files|classes|functions) required_plugins usefixtures doctest_optionflags',
          ),
          ARGUMENTS,
        ],
        [oneOf('markers filterwarnings'), { separator: '\n', remarks: 'item' }],
      ],
    },
  ],
];

/** `pytest.ini`, which pytest reads with iniconfig and not with configparser. */
export const pytest = extend(python, {
  name: 'pytest',
  caseSensitiveKeys: true,
  defaultSection: null,
  codec,
  closeHeader(text, open, lineEnd) {
    const close = bracketBeforeComment(text, open, lineEnd);
    return close > open + 1 ? close : -1;
  },
  bracketKeys: false,
  afterHeader: 'comment',
  strictIndent: 'without-comments',
  rulesIn: sectionsOf(pytestSections),
  // eslint-disable-next-line no-control-regex -- newer versions of iniconfig end a line at these
  forbidden: /[\v\f\x1c-\x1e\x85\u2028\u2029]/,
});
