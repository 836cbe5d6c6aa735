import { extend, TIGHT_STYLE } from './base.js';
import { python } from './python.js';

/** `supervisord.conf`. Supervisor fills in every `%(name)s` itself, and reads `%%` as `%`. */
export const supervisor = extend(
  {
    name: 'supervisor',
    comments: [';', '#'],
    inlineComments: [';', '#'],
    duplicates: 'last',
    duplicateSections: 'merge',
    interpolation: 'basic',
    syntax: { owner: 'Supervisor', lenientReferences: { external: /%+\(\w+\)[-#+\d.]*[a-z]/ }, style: TIGHT_STYLE },
  },
  python,
);
