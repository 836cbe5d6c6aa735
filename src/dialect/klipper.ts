import { extend, SPACED_STYLE, tolerated } from './base.js';
import { python } from './python.js';

/** Klipper's `printer.cfg`, and `moonraker.conf`. Klipper rewrites the block of `#*#` lines that ends the file. */
export const klipper = extend(
  {
    name: 'klipper',
    delimiters: [':', '='],
    inlineComments: ['#', ';'],
    duplicates: 'last',
    duplicateSections: 'merge',
    syntax: {
      owner: 'Klipper',
      tightComments: '#',
      closingLine: /^#\*# <-+ SAVE_CONFIG/,
      check: ({ kind, tail }) =>
        kind === 'entry' && tail.startsWith('#')
          ? tolerated('invalid-value', 'Klipper ends the value at this # and Moonraker does not; put a blank before it')
          : undefined,
      style: { ...SPACED_STYLE, assign: ': ' },
    },
  },
  python,
);
