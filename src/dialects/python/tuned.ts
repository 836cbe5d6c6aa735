// The dialect of TuneD's profiles.
import { extend, TIGHT_STYLE } from '../base.js';
import { python } from './python.js';

/** `tuned.conf`. Variables and functions such as `${f:…}` are read and written as they are. */
export const tuned = extend(
  {
    name: 'tuned',
    reader: 'TuneD',
    delimiters: ['='],
    inlineComments: ['#'],
    caseSensitiveKeys: true,
    duplicates: 'last',
    duplicateSections: 'merge',
    listsLowerCase: false,
    dropsRepeats: true,
    style: TIGHT_STYLE,
  },
  python,
);
