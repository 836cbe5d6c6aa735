// The dialect of fail2ban's jails, filters and actions.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** fail2ban's files. Many references name keys of other files, and are read as written. */
export const fail2ban = extend(python, {
  name: 'fail2ban',
  includeName: /^before$/,
  inlineComments: [';'],
  ...BASIC_REFERENCES,
});
