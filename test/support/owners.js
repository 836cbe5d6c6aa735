import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ini from 'ini';
import { PROJECT, scratch } from './basics.js';
import { find } from './needs.js';

const BIG = { encoding: 'utf8', maxBuffer: 2 ** 30 };

/** Writes each text to a file of its own and gives the paths. */
export function filesOf(texts, extension = 'ini') {
  const folder = scratch();
  return texts.map((text, index) => {
    const path = join(folder, `f${index}.${extension}`);
    writeFileSync(path, text, { mode: 0o644 });
    return path;
  });
}

function python(need, reader, paths, options = {}) {
  const script = join(PROJECT, 'test/support/owners.py');
  return JSON.parse(
    execFileSync(find(need), [script, reader, JSON.stringify(options)], { ...BIG, input: JSON.stringify(paths) }),
  );
}

// Each reader takes paths and gives, for each, what the owner read or `null` if it refused the file.

export const configparser = (paths, options) => python('python3', 'configparser', paths, options);
export const botocore = (paths, options) => python('botocore', 'botocore', paths, options);
export const glib = (paths) => python('glib', 'glib', paths);

export function php(paths) {
  const code = `echo json_encode(array_map(fn ($path) => ($read = @parse_ini_file($path, true)) === false ? null : (object) $read,
    json_decode(stream_get_contents(STDIN))), JSON_INVALID_UTF8_SUBSTITUTE);`;
  return JSON.parse(execFileSync('php', ['-n', '-r', code], { ...BIG, input: JSON.stringify(paths) }));
}

/** Every `[name, value]` in file order. */
export function git(paths) {
  return paths.map((path) => {
    const { status, stdout } = spawnSync('git', ['config', '--file', path, '--list', '-z'], BIG);
    const pairOf = (record) => [
      record.split('\n', 1)[0],
      record.includes('\n') ? record.slice(record.indexOf('\n') + 1) : null,
    ];
    return status === 0 ? stdout.split('\0').slice(0, -1).map(pairOf) : null;
  });
}

/** The options of one group, as the program prints them. */
export function mysql(path, group) {
  const { status, stdout } = spawnSync('my_print_defaults', [`--defaults-file=${path}`, '--', group], BIG);
  return status === 0 ? stdout : null;
}

/** The properties of each of the file names `probes`. */
export function editorconfig(path, probes) {
  const folder = dirname(path);
  const { status, stdout } = spawnSync(
    'editorconfig',
    ['-f', path.slice(folder.length + 1), ...[...probes, '-'].map((name) => join(folder, name))],
    BIG,
  );
  const propertiesOf = (block) =>
    Object.fromEntries(
      block
        .split('\n')
        .slice(1, -1)
        .map((line) => /^([^=]*)=(.*)$/s.exec(line).slice(1)),
    );
  return status === 0
    ? stdout
        .split(new RegExp(`\\[${folder}/`))
        .slice(1, -1)
        .map(propertiesOf)
    : null;
}

/** The description of each unit, which systemd keeps as written; `null` if it cannot read the file. */
export function systemd(paths) {
  const env = { ...process.env, SYSTEMD_LOG_LEVEL: 'debug', SYSTEMD_UNIT_PATH: dirname(paths[0]) };
  const { stdout } = spawnSync('systemd-analyze', ['verify', '--man=no', '--generators=no', ...paths], { ...BIG, env });
  const units = new Map(
    [...stdout.matchAll(/-> Unit (\S+):\n\t+Description: ([^\n]*)\n/g)].map(([, name, text]) => [
      name,
      text === name ? '' : text,
    ]),
  );
  return paths.map((path) => units.get(path.split('/').at(-1)) ?? null);
}

export const npm = (paths) => paths.map((path) => JSON.parse(JSON.stringify(ini.parse(readFileSync(path, 'utf8')))));
