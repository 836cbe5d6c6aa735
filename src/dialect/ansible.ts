// The dialect of ansible.cfg.
import { extend } from './base.js';
import { python } from './python.js';

/** `ansible.cfg`. */
export const ansible = extend(
  {
    name: 'ansible',
    inlineComments: [';'],
    reader: 'Ansible',
    scanning: { loneCrEndsLine: false, blanks: `${python.scanning.blanks}\r` },
  },
  python,
);
