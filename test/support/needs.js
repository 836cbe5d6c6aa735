import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isFullRun, PROJECT } from './basics.js';
import { noteSkipped } from './skipped.js';

export const SHARED = join(PROJECT, '..', 'shared');

/** The commits of the releases. */
export const RELEASES = ['f3234f8', 'cd563e4', '265a178', '66fa1be'];

/** A machine may lack these however many programs it installs. */
const OPTIONAL = ['airflow', 'aws', 'corpus', 'commits', 'history', 'posix', 'windows'];

/** `.ci/run` leaves these out, since they are large or change how the machine runs. */
const NOT_INSTALLED = ['carbon', 'ceph', 'mopidy', 'mpv', 'tlp', 'tuned'];

const runs = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;
const pythonWith = (code) =>
  ['/usr/bin/python3', 'python3'].find((python) =>
    runs(python, '-c', `import sys; assert sys.version_info >= (3, 10); ${code}`),
  );
const pythonHaving = (module) => pythonWith(`import importlib.util as util; assert util.find_spec("${module}")`);
const pythonLoading = (library) => pythonWith(`import ctypes; ctypes.CDLL("${library}")`);
const namedBy = (variable) => existsSync(process.env[variable] ?? '') && process.env[variable];
const onPath = (command, ...args) => (runs(command, ...args) ? command : undefined);

const FINDERS = {
  python3: () => pythonWith('import configparser'),
  botocore: () => pythonWith('import botocore'),
  glib: () => pythonWith('from gi.repository import GLib'),
  setuptools: () => pythonHaving('setuptools'),
  alembic: () => pythonHaving('alembic'),
  pylint: () => pythonHaving('pylint'),
  ansible: () => pythonHaving('ansible'),
  iniconfig: () => pythonHaving('iniconfig'),
  supervisor: () => pythonHaving('supervisor'),
  gitlint: () => pythonHaving('gitlint'),
  fail2ban: () => pythonHaving('fail2ban'),
  'oslo.config': () => pythonHaving('oslo_config'),
  libdnf: () => pythonHaving('libdnf'),
  s3cmd: () => pythonHaving('S3'),
  configobj: () => pythonHaving('configobj'),
  qt: () => pythonHaving('PyQt5'),
  kwriteconfig5: () => existsSync('/usr/bin/kwriteconfig5'),
  unixodbc: () => pythonLoading('libodbcinst.so.2'),
  sssd: () => pythonLoading('libini_config.so.5'),
  libpq: () => pythonLoading('libpq.so.5'),
  openssl: () => pythonLoading('libcrypto.so.3'),
  mercurial: () => pythonHaving('mercurial'),
  barman: () => pythonHaving('barman'),
  carbon: () => pythonHaving('carbon'),
  mopidy: () => pythonHaving('mopidy'),
  tuned: () => pythonHaving('tuned'),
  pacman: () => onPath('pacman-conf', '--version'),
  pgbouncer: () => onPath('/usr/sbin/pgbouncer', '--version'),
  pgbackrest: () => onPath('pgbackrest', 'version'),
  uwsgi: () => onPath('uwsgi-core', '--version'),
  ceph: () => onPath('ceph-conf', '--version'),
  mpv: () => onPath('mpv', '--version'),
  tlp: () => existsSync('/usr/share/tlp/tlp-readconfs'),
  // A Python with current versions of the tools that `.ci/run` lists.
  "Python's tools": () => namedBy('INIKEEP_TOOLS_PYTHON'),
  // From 4.7 on, pre-commit installs a hook in another way.
  'pre-commit 4.6': () => namedBy('INIKEEP_OLD_PRE_COMMIT_PYTHON'),
  platformio: () => namedBy('INIKEEP_PLATFORMIO_PYTHON'),
  aws: () => namedBy('INIKEEP_AWS_CLI'),
  uutils: () => ['/usr/lib/cargo/bin/coreutils/cp'].find((path) => existsSync(path)),
  setfattr: () => onPath('setfattr', '--version'),
  airflow: () => namedBy('INIKEEP_AIRFLOW_PYTHON'),
  'the full run': () => isFullRun,
  posix: () => process.platform !== 'win32',
  windows: () => process.platform === 'win32',
  setfacl: () => onPath('setfacl', '--version'),
  git: () => onPath('git', '--version'),
  php: () => onPath('php', '--version'),
  my_print_defaults: () => onPath('my_print_defaults', '--version'),
  editorconfig: () => onPath('editorconfig', '--version'),
  'systemd-analyze': () => onPath('systemd-analyze', '--version'),
  chromium: () => onPath('chromium', '--version'),
  iconv: () => onPath('iconv', '--version'),
  history: () => runs('git', '-C', PROJECT, 'cat-file', '-e', `${RELEASES.at(-1)}:README.md`),
  testparm: () => onPath('testparm', '--version'),
  'go-ini': () => existsSync('/usr/share/gocode/src/gopkg.in/ini.v1') && onPath('go', 'version'),
  wine: () => onPath('wine', '--version') && onPath('wineserver', '--version') && 'wine',
  mingw: () => onPath('x86_64-w64-mingw32-gcc', '--version'),
  'wg-quick': () => ['/usr/bin/wg-quick', '/usr/local/bin/wg-quick'].find((path) => existsSync(path)),
  commits: () => existsSync(join(SHARED, 'history')),
  corpus: () => existsSync(join(SHARED, 'corpus')),
};
const found = new Map();

/** `npm test` is the quick run, which starts no reader even if it is installed. */
const isQuick = process.env.npm_lifecycle_event === 'test' && !isFullRun;
const isReader = (name) => !['corpus', 'commits', 'posix', 'windows'].includes(name);

/** The command that runs a reader, if it is installed. */
export function find(name) {
  if (!found.has(name)) found.set(name, !(isQuick && isReader(name)) && FINDERS[name]());
  return found.get(name);
}

/** Registers a test that needs other programs or the corpus. Under `.ci/run`, a missing program is a failure. */
export function testWith(test, needs, title, body) {
  const missing = needs.filter((name) => !find(name));
  if (missing.length === 0) return test(title, body);
  const reason = `"${title}" needs ${missing.join(' and ')}`;
  if (process.env.REQUIRE_READERS && missing.some((name) => ![...OPTIONAL, ...NOT_INSTALLED].includes(name))) {
    return test(title, () => {
      throw new Error(reason);
    });
  }
  if (!isQuick) console.log(`skipped: ${reason}`);
  noteSkipped(missing, isQuick);
  test.skip(title, body);
}

/** Registers a test that takes too long for `npm test`, and so runs under `.ci/run` alone. */
export const slowTest = (test, title, body) => testWith(test, ['the full run'], title, body);

/** The public sample files of one folder of the corpus. */
export function corpus(folder) {
  const path = join(SHARED, 'corpus', folder);
  return readdirSync(path).map((name) => ({ name, bytes: readFileSync(join(path, name)) }));
}
