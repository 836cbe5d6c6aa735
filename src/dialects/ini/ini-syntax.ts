// How the default dialect takes lines apart. A tokenizer needs no more of it.
import { extend, SPACED_STYLE } from '../base.js';
import { dialectShownBy } from './colon-keys.js';
import { literal } from './literal.js';

/** `ini` without its caution. */
export const iniSyntax = extend(literal, {
  name: 'ini',
  delimiters: ['=', ':'],
  inlineComments: [';', '#'],
  quotes: true,
  lists: undefined,
  weakDelimiter: ':',
  shownBy: dialectShownBy,
  style: SPACED_STYLE,
});
