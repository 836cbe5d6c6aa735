// The dialect of pip.conf.
import { extend } from './base.js';
import { python } from './python.js';
import { aliasesOf, everySection, oneOf, sectionsOf, type SectionRules } from './tool-rules.js';

const RULES: SectionRules = {
  spelling: (key) => key.replaceAll('_', '-').replace(/^--/, ''),
  aliases: aliasesOf('default-timeout=timeout pypi-url=index-url log-file=log local-log=log'),
  bases: () => ['global'],
  // pip skips an empty value, so the list in [global] then counts.
  inherits: ([first]) => first === undefined,
  lists: [
    [
      oneOf('extra-index-url trusted-host find-links constraint requirement use-feature'),
      { separator: ['\n', ' '], remarks: 'words' },
    ],
    [oneOf('(?:no|only)-binary'), { separator: ',', remarks: 'item' }],
  ],
};

/** `pip.conf` and `pip.ini`. */
export const pip = extend({ name: 'pip', reader: 'pip', naming: { rulesIn: sectionsOf(everySection(RULES)) } }, python);
