// The dialect of pip.conf.
import { extend } from './base.js';
import { python } from './python.js';
import { oneOf, type SectionRules } from './tool-rules.js';

const RULES: SectionRules = {
  spelling: (key) => key.replaceAll('_', '-').replace(/^--/, ''),
  base: { section: 'global' },
  lists: [
    [
      oneOf('extra-index-url trusted-host find-links constraint requirement use-feature'),
      { separator: ['\n', ' '], remarks: 'words' },
    ],
  ],
};

/** `pip.conf` and `pip.ini`. */
export const pip = extend({ name: 'pip', reader: 'pip', naming: { rulesIn: () => RULES } }, python);
