// The main entry's `tokenize`, which takes a dialect by its name.
import * as all from '../dialects/index.js';
import { iniSyntax } from '../dialects/ini/ini-syntax.js';
import { checkOptions } from '../error/index.js';
import type { Dialect } from '../syntax/dialect/index.js';
import { tokenize as tokenizeByValue, type Token } from '../syntax/tokenize.js';
import type { DialectName } from './built-in.js';
import { dialectIn } from './dialect-in.js';
import type { ParseOptions } from './resolve-options.js';

/** For each name, a dialect that takes lines apart as that one does. So a highlighter loads no tool's tables. */
const SYNTAXES: Record<DialectName, Dialect> = {
  ini: iniSyntax,
  literal: all.literal,
  python: all.python,
  setuptools: all.python,
  alembic: all.python,
  pylint: all.supervisor,
  ansible: all.ansible,
  pytest: all.pytest,
  supervisor: all.supervisor,
  platformio: all.supervisor,
  klipper: all.klipper,
  flake8: all.python,
  coverage: all.python,
  mypy: all.python,
  isort: all.python,
  pip: all.python,
  tox: all.python,
  airflow: all.python,
  logging: all.python,
  gitlint: all.python,
  fail2ban: all.fail2ban,
  databricks: all.python,
  oslo: all.oslo,
  dnf: all.dnf,
  s3cmd: all.s3cmd,
  aws: all.aws,
  'aws-sdk': all.awsSdk,
  git: all.git,
  systemd: all.systemd,
  wireguard: all.wireguard,
  desktop: all.desktop,
  editorconfig: all.editorconfig,
  php: all.php,
  'php-ini': all.php,
  mysql: all.mysql,
  npm: all.npm,
  windows: all.windows,
  samba: all.samba,
  'go-ini': all.goIni,
  pacman: all.pacman,
  pgbackrest: all.pgbackrest,
  'pg-service': all.pgService,
  odbc: all.odbc,
  sssd: all.sssd,
  mercurial: all.mercurial,
  tlp: all.tlp,
  wsl: all.wsl,
  openssl: all.openssl,
  ceph: all.ceph,
  mpv: all.mpv,
  barman: all.barman,
  mopidy: all.mopidy,
  tuned: all.tuned,
  carbon: all.python,
  uwsgi: all.literal,
};

/** Yields the tokens of `text` one by one. They tile it with no gap, whatever it holds. */
export function tokenize(text: string, options: Pick<ParseOptions, 'dialect'> = {}): IterableIterator<Token> {
  const { dialect = 'ini' } = checkOptions(options, ['dialect']);
  return tokenizeByValue(text, { dialect: dialectIn(SYNTAXES, dialect) });
}
