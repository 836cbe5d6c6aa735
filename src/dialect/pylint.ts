import { extend } from './base.js';
import { checkBothMarkers, python } from './python.js';

/** `.pylintrc`. */
export const pylint = extend(
  {
    name: 'pylint',
    inlineComments: ['#', ';'],
    interpolation: 'basic',
    syntax: { owner: 'Pylint', acceptsBom: 'utf-8', lenientReferences: {}, check: checkBothMarkers },
  },
  python,
);
