import { extend } from './base.js';
import { python } from './python.js';

/** `ansible.cfg`. */
export const ansible = extend(
  {
    name: 'ansible',
    inlineComments: [';'],
    syntax: { owner: 'Ansible', loneCrEndsLine: false, blanks: `${python.syntax.blanks}\r` },
  },
  python,
);
