// The dialect of .gitlint.
import { extend } from '../base.js';
import { BASIC_REFERENCES, python } from './python.js';

/** `.gitlint`. */
export const gitlint = extend(python, { name: 'gitlint', ...BASIC_REFERENCES });
