// The dialect of platformio.ini.
import { extend } from './base.js';
import { checkBothMarkers, python } from './python.js';
import { oneOf, type SectionRules } from './tool-rules.js';

const LISTS =
  '(?:default|extra)_(?:envs|configs|scripts) extends framework platform_packages lib_(?:deps|ignore|extra_dirs) ' +
  '(?:build|build_src|src_build|upload|monitor|check|debug_build)_flags build_unflags (?:build_)?src_filter monitor_filters test_(?:filter|ignore)';
const rulesWith = (base: string): SectionRules => ({
  base: { section: base, hasLists: true, namedBy: 'extends', isChained: true },
  lists: [[oneOf(LISTS), { separator: '\n', oneLine: { separator: ', ', pattern: /,(?= )/ }, remarks: 'dropped' }]],
});
const [ENVIRONMENT, RULES] = [rulesWith('env'), rulesWith('')];

/** `platformio.ini`. Its own references, such as `${env.flags}`, are read as written. */
export const platformio = extend(
  {
    name: 'platformio',
    comments: [';', '#'],
    inlineComments: [';', '#'],
    interpolation: 'basic',
    reader: 'PlatformIO',
    naming: { lenientReferences: {}, rulesIn: (section) => (section.startsWith('env:') ? ENVIRONMENT : RULES) },
    advice: { check: checkBothMarkers },
  },
  python,
);
