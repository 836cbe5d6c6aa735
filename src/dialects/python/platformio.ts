// The dialect of platformio.ini.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import type { SectionRules, ValuesInFile } from '../../syntax/dialect/index.js';
import { aliasesOf, inEverySection, namesIn, oneOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { withAllReferences } from '../references/joined-lists.js';
import { checkBothMarkers, python } from './python.js';

const LISTS = oneOf(
  '(?:default|extra)_(?:envs|configs|scripts) extends framework platform_packages targets lib_(?:deps|ignore|extra_dirs) ' +
    '(?:build|build_src|upload|monitor|check|debug_build)_flags build_unflags build_src_filter monitor_filters ' +
    'test_(?:filter|ignore|testing_command) check_(?:tool|src_filters|severity) debug_(?:init_cmds|extra_cmds|load_cmds|server)',
);
const OLD_NAMES = aliasesOf(
  'env_default=default_envs home_dir=core_dir board_mcu=board_build.mcu board_f_cpu=board_build.f_cpu ' +
    'board_f_flash=board_build.f_flash board_flash_mode=board_build.flash_mode src_build_flags=build_src_flags ' +
    'src_filter=build_src_filter monitor_baud=monitor_speed lib_use=lib_deps lib_force=lib_deps lib_install=lib_deps ' +
    'check_patterns=check_src_filters test_build_project_src=test_build_src debug_load_cmd=debug_load_cmds extra_script=extra_scripts',
);
const OWN_SECTION = /^(?:platformio$|env(?::|$))/;
const RULES: SectionRules = {
  bases: basesOf,
  inherits: () => false,
  references: { pattern: /\$\{([^.}\n]+)\.([^}\n]+)\}/g, hasDefault, fill },
  aliases: OLD_NAMES,
  winner: (spellings) => spellings.lastIndexOf(spellings[0] ?? ''),
  lists: [[LISTS, { separator: '\n', oneLine: { separator: ', ', pattern: /,(?= )/ }, remarks: 'dropped' }]],
};

/** Its own sections hold only its own options, and those whose names say that they are not. */
function hasDefault(section: string, key: string): boolean {
  return OWN_SECTION.test(section) && !key.startsWith('custom_');
}

/** In PlatformIO's own sections, a list is filled in with each item on a line. */
function fill(value: string, section: string, key: string): string {
  const isList = OWN_SECTION.test(section) && LISTS.test(key);
  const separator = value.includes('\n') ? '\n' : ', ';
  return isList ? value.trim().replaceAll(separator, '\n') : value;
}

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
export const platformio = extend(python, {
  name: 'platformio',
  comments: [';', '#'],
  inlineComments: [';', '#'],
  ...BASIC_REFERENCES,
  reader: 'PlatformIO',
  hooks: withAllReferences,
  rulesIn: inEverySection(RULES),
  check: checkBothMarkers,
});
