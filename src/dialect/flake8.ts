// flake8's rules, in whichever file it finds its section.
import { extend } from './base.js';
import { python } from './python.js';
import { oneOf, sectionsOf, type ToolSections } from './tool-rules.js';

/** flake8 splits at commas and blanks, and takes `_` for `-`. */
export const flake8Sections: ToolSections = [
  [
    /^flake8$/,
    {
      interpolation: 'none',
      spelling: (key) => key.replaceAll('_', '-'),
      lists: [
        [
          /^per-file-ignores$/,
          { separator: '\n', remarks: 'words', cannotSplit: (value) => /^(?!\s*$)[^:\n]*$|:.*:|:\s*$/m.test(value) },
        ],
        [
          oneOf('(?:extend-)?(?:ignore|select|exclude) filename builtins enable-extensions require-plugins'),
          { separator: [', ', ' '], remarks: 'words' },
        ],
      ],
    },
  ],
];

/** `.flake8`. */
export const flake8 = extend(
  { name: 'flake8', reader: 'flake8', naming: { rulesIn: sectionsOf(flake8Sections) } },
  python,
);
