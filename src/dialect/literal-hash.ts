// The literal dialect, for readers whose only comment marker is #.
import { extend } from './base.js';
import { C_LINES } from './c-lines.js';
import { literal } from './literal.js';

/** Like `literal`, but `;` starts no comment, as for pacman and pgBackRest. */
export const literalHash = extend(
  {
    name: 'literal-hash',
    reader: 'the literal-hash dialect',
    comments: ['#'],
    scanning: { ...C_LINES, afterHeader: 'nothing' },
    advice: { acceptsBom: undefined },
  },
  literal,
);
