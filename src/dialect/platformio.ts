// The dialect of platformio.ini.
import { extend } from './base.js';
import { checkBothMarkers, python } from './python.js';
import { everySection, namesIn, oneOf, sectionsOf, type SectionRules, type ValuesInFile } from './tool-rules.js';

const LISTS =
  '(?:default|extra)_(?:envs|configs|scripts) extends framework platform_packages lib_(?:deps|ignore|extra_dirs) ' +
  '(?:build|build_src|src_build|upload|monitor|check|debug_build)_flags build_unflags (?:build_)?src_filter monitor_filters test_(?:filter|ignore)';
const RULES: SectionRules = {
  bases: basesOf,
  inherits: () => false,
  references: /\$\{([^.}\n]+)\.([^}\n]+)\}/g,
  lists: [[oneOf(LISTS), { separator: '\n', oneLine: { separator: ', ', pattern: /,(?= )/ }, remarks: 'dropped' }]],
};

/** The last section that `extends` names counts first, with those that it extends. An environment has `[env]` under all. */
function basesOf(section: string, file: ValuesInFile): string[] {
  const found = new Set<string>();
  const left = section.startsWith('env:') ? ['env', section] : [section];
  for (let name = left.pop(); name !== undefined; name = left.pop()) {
    if (!found.has(name)) left.push(...(namesIn(file.get(name, 'extends')) ?? []));
    found.add(name);
  }
  return [...found];
}

/** `platformio.ini`. Its own references, such as `${env.flags}`, are read as written. */
export const platformio = extend(
  {
    name: 'platformio',
    comments: [';', '#'],
    inlineComments: [';', '#'],
    interpolation: 'basic',
    reader: 'PlatformIO',
    naming: { lenientReferences: {}, rulesIn: sectionsOf(everySection(RULES)) },
    advice: { check: checkBothMarkers },
  },
  python,
);
