// The dialect of carbon.conf.
import { extend } from '../base.js';
import { BASIC_REFERENCES, python } from './python.js';

/** `carbon.conf`. */
export const carbon = extend(python, { name: 'carbon', reader: 'Carbon', ...BASIC_REFERENCES });
