// flake8's rules, in whichever file it finds its section.
import { needsLineEach, oneOf, sectionsOf, type ToolSections } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** flake8 splits at commas and blanks, and takes `_` for `-`. */
export const flake8Sections: ToolSections = [
  [
    /^flake8$/,
    {
      interpolation: 'none',
      spelling: (key) => key.replaceAll('_', '-'),
      // These two are read before the others, by their names with underscores.
      winner: (spellings, usual) =>
        /^(?:enable-extensions|require-plugins)$/.test(usual) ? spellings.lastIndexOf(usual.replace('-', '_')) : -1,
      lists: [
        [
          /^per-file-ignores$/,
          {
            separator: '\n',
            trailing: ',',
            remarks: 'words',
            cannotSplit: needsLineEach(/^(?!\s*$)[^:\n]*$|:.*:|:\s*$/m),
          },
        ],
        [
          oneOf('(?:extend-)?(?:ignore|select|exclude) filename builtins enable-extensions require-plugins'),
          { separator: [', ', ' '], remarks: 'words' },
        ],
      ],
    },
  ],
  [
    /^flake8:local-plugins$/,
    {
      interpolation: 'none',
      lists: [
        [oneOf('extension report'), { separator: ['\n', ', '], remarks: 'item' }],
        [/^paths$/, { separator: [', ', ' '], remarks: 'words' }],
      ],
    },
  ],
];

/** `.flake8`. */
export const flake8 = extend(python, { name: 'flake8', rulesIn: sectionsOf(flake8Sections) });
