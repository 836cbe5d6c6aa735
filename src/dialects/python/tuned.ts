// The dialect of TuneD's profiles.
import { extend, TIGHT_STYLE } from '../base.js';
import { NOT_STRICT, python } from './python.js';

/** `tuned.conf`. Variables and functions such as `${f:…}` are read and written as they are. */
export const tuned = extend(python, {
  name: 'tuned',
  reader: 'TuneD',
  delimiters: ['='],
  inlineComments: ['#'],
  caseSensitiveKeys: true,
  ...NOT_STRICT,
  listsLowerCase: false,
  style: TIGHT_STYLE,
});
