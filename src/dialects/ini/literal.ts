// The dialect without quotes and inline comments.
import { extend, TIGHT_STYLE } from '../base.js';
import { ini } from './ini.js';

/** For readers that take all that follows the first `=` for the value, such as Unreal and rclone. */
export const literal = extend(
  {
    name: 'literal',
    delimiters: ['='],
    inlineComments: [],
    quotes: false,
    reader: 'the literal dialect',
    scanning: { weakDelimiter: undefined },
    editing: { isCautious: false, style: TIGHT_STYLE },
  },
  ini,
);
