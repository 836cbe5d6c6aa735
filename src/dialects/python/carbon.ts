// The dialect of carbon.conf.
import { extend } from '../base.js';
import { python } from './python.js';

/** `carbon.conf`. */
export const carbon = extend(
  { name: 'carbon', reader: 'Carbon', interpolation: 'basic', lenientReferences: {} },
  python,
);
