// The dialect of carbon.conf.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** `carbon.conf`. */
export const carbon = extend(python, { name: 'carbon', reader: 'Carbon', ...BASIC_REFERENCES });
