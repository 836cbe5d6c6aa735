// The dialect of pip.conf.
import { extend } from './base.js';
import { python } from './python.js';
import { oneOf, type SectionRules } from './tool-rules.js';

const ALIASES = new Map([
  ['default-timeout', 'timeout'],
  ['pypi-url', 'index-url'],
  ['log-file', 'log'],
  ['local-log', 'log'],
]);

const RULES: SectionRules = {
  spelling(key) {
    const dashed = key.replaceAll('_', '-').replace(/^--/, '');
    return ALIASES.get(dashed) ?? dashed;
  },
  base: { section: 'global', hasLists: true, condition: /^$/ },
  lists: [
    [
      oneOf('extra-index-url trusted-host find-links constraint requirement use-feature'),
      { separator: ['\n', ' '], remarks: 'words' },
    ],
    [oneOf('(?:no|only)-binary'), { separator: ',', remarks: 'item' }],
  ],
};

/** `pip.conf` and `pip.ini`. */
export const pip = extend({ name: 'pip', reader: 'pip', naming: { rulesIn: () => RULES } }, python);
