// The dialect of pacman.conf.
import { extend } from './base.js';
import { C_LINES } from './c-lines.js';
import { literal } from './literal.js';

/** `pacman.conf`. Like `literal`, but `;` starts no comment. */
export const pacman = extend(
  {
    name: 'pacman',
    reader: 'pacman',
    comments: ['#'],
    scanning: { ...C_LINES, afterHeader: 'nothing' },
    // A package comes from the first repository that has it.
    naming: { orderMatters: /^/ },
    advice: { acceptsBom: undefined },
  },
  literal,
);
