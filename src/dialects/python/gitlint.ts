// The dialect of .gitlint.
import { extend } from '../base.js';
import { python } from './python.js';

/** `.gitlint`. */
export const gitlint = extend({ name: 'gitlint', interpolation: 'basic', lenientReferences: {} }, python);
