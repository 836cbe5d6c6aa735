// Chooses a dialect from a file's name and text.

import { SECTION_TYPE, splitHeader } from '../dialect/aws-names.js';
import type { DialectName } from '../dialect/built-in.js';
import { FILE_NAMES } from '../dialect/file-names.js';
import { errorOf } from '../error/ini-error.js';
import { childrenOf, itemAfter } from '../syntax/navigate.js';
import { FILE, ROOT } from '../syntax/row-format.js';
import { diagnose } from './check/diagnostics.js';
import { load } from './parse.js';
import type { Model } from './state/model.js';

const MYSQL_GROUP = /^[ \t]*\[(?:mysql|mariadb|(?:client|galera|embedded|myisamchk|isamchk)[\]-])/im;
const KLIPPER_SECTION =
  /^\[(?:(?:gcode_macro|delayed_gcode|tmc2\d{3}|heater_fan|temperature_sensor|output_pin|neopixel|filament_switch_sensor) [^\]]+|stepper_[xyz]\d?|heater_bed|bed_mesh|virtual_sdcard)\]/m;
const AWS_KEY = /^(?:aws_\w+|region|output|s3)[ \t]*=/m;
const WILDCARDS: Partial<Record<string, string>> = { '**/': '(?:.+/)?', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };

/**
 * The dialect that a file's name suggests, which may come with its folders. For an unknown name, it is the one that
 * `text` leaves no doubt about, or else `'ini'`. In Node, `dialectFor` also knows where a path leads.
 */
export function suggestDialect(path: string, text?: string): DialectName {
  if (typeof path !== 'string') throw errorOf('invalid-argument', "a file's name must be a string");
  const name = `/${path}`.replaceAll('\\', '/').toLowerCase();
  const named = FILE_NAMES.find(([pattern]) => matches(name, pattern))?.[1];
  // `paths.map(dialectFor)` passes an index.
  if (named || text === undefined || typeof text === 'number') return named ?? 'ini';
  if (typeof text !== 'string') throw errorOf('invalid-argument', "a file's text must be a string");
  if (name.endsWith('.cfg') && KLIPPER_SECTION.test(text)) return 'klipper';
  return name.endsWith('.cnf') && MYSQL_GROUP.test(text) ? 'mysql' : dialectOfText(text);
}

function matches(path: string, pattern: string): boolean {
  const source = pattern.replace(/\*\*\/|[*{},.]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`/${source}$`).test(path);
}

/** Values that go on by indent mean configparser, unless configparser would refuse the file. */
function dialectOfText(text: string): DialectName {
  const read = (dialect: DialectName): Model => load(text, { dialect, limits: { bytes: Infinity, lines: Infinity } });
  if (!/^[ \t]+[^\s#;]/m.test(text)) return 'ini';
  const model = read('ini');
  if (!goesOnByIndent(model)) return 'ini';
  const headers = childrenOf(model.tree, FILE).map((header) => model.names.section(header));
  const isAws = headers.some((header) =>
    header === 'default'
      ? AWS_KEY.test(text)
      : header.split(' ', 1)[0] === SECTION_TYPE.exec(header)?.[0] && splitHeader(header),
  );
  const dialect = isAws ? 'aws' : 'python';
  return diagnose(read(dialect)).some(({ severity }) => severity === 'error') ? 'ini' : dialect;
}

function goesOnByIndent({ tree, possibleContinuations }: Model): boolean {
  for (let item = ROOT; item; item = itemAfter(tree, item))
    if (possibleContinuations?.spanAt(item)?.sign === 'indent') return true;
  return false;
}
