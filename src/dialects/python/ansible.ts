// The dialect of ansible.cfg.
import { Cure } from '../../error/index.js';
import { isQuoted } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** `ansible.cfg`. */
export const ansible = extend(python, {
  name: 'ansible',
  inlineComments: [';'],
  reader: 'Ansible',
  misreads: (value, _key, old) =>
    isQuoted(value) && !isQuoted(old)
      ? `drops the outer quotes of most settings; leave them out, or ${Cure.Raw}`
      : undefined,
  loneCrEndsLine: false,
  blanks: `${python.blanks}\r`,
});
