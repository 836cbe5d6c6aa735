// The dialect of ansible.cfg.
import { extend } from '../base.js';
import { isQuoted } from '../../syntax/dialect/plain-codec.js';
import { python } from './python.js';

/** `ansible.cfg`. */
export const ansible = extend(
  {
    name: 'ansible',
    inlineComments: [';'],
    reader: 'Ansible',
    editing: {
      misreads: (value, _key, old) =>
        isQuoted(value) && !isQuoted(old)
          ? 'drops the outer quotes of most settings; leave them out, or use raw'
          : undefined,
    },
    scanning: { loneCrEndsLine: false, blanks: `${python.scanning.blanks}\r` },
  },
  python,
);
