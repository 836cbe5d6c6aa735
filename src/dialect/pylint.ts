// The dialect of .pylintrc.
import { extend } from './base.js';
import { checkBothMarkers, python } from './python.js';

/** `.pylintrc`. */
export const pylint = extend(
  {
    name: 'pylint',
    inlineComments: ['#', ';'],
    interpolation: 'basic',
    reader: 'Pylint',
    naming: { lenientReferences: {}, readTogether: () => 'all' },
    advice: { acceptsBom: 'utf-8', check: checkBothMarkers },
  },
  python,
);
