// The dialect of .gitlint.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** `.gitlint`. */
export const gitlint = extend(python, { name: 'gitlint', ...BASIC_REFERENCES });
