// The main entry's `tokenize`, which takes a dialect by its name.
import * as all from '../dialects/index.js';
import { iniSyntax } from '../dialects/ini/ini-syntax.js';
import { checkOptions } from '../error/index.js';
import type { Dialect } from '../syntax/dialect/index.js';
import { tokenize as tokenizeByValue, type Token } from '../syntax/tokenize.js';
import type { DialectName } from './built-in.js';
import { dialectIn } from './dialect-in.js';
import type { ParseOptions } from './resolve-options.js';

/** The dialects that take lines apart in a way of their own. */
const DISTINCT = [
  [iniSyntax, all.literal, all.editorconfig, all.git, all.mercurial, all.npm, all.wsl, all.php, all.awsSdk, all.aws],
  [all.ceph, all.goIni, all.mysql, all.odbc, all.openssl, all.pgService, all.pgbackrest, all.samba],
  [all.desktop, all.mpv, all.pacman, all.sssd, all.systemd, all.tlp, all.windows],
  [all.python, all.ansible, all.dnf, all.klipper, all.mopidy, all.oslo, all.pytest, all.s3cmd, all.tuned],
].flat();

/** The others, each under a dialect that takes lines apart as it does. So a highlighter loads few tools' tables. */
const ALIKE: [Dialect, DialectName[]][] = [
  [all.python, ['airflow', 'alembic', 'barman', 'carbon', 'coverage', 'databricks', 'flake8', 'gitlint', 'isort']],
  [all.python, ['logging', 'mypy', 'pip', 'setuptools', 'tox']],
  [{ ...all.python, inlineComments: ['#', ';'] }, ['platformio', 'pylint', 'supervisor']],
  [{ ...all.editorconfig, comments: ['#'], inlineComments: ['#'], tightComments: true }, ['wireguard']],
  [all.mopidy, ['fail2ban']],
  [all.php, ['php-ini']],
  [all.literal, ['uwsgi']],
];

const SYNTAXES: Record<string, Dialect> = Object.fromEntries([
  ...DISTINCT.map((dialect) => [dialect.name, dialect] as const),
  ...ALIKE.flatMap(([dialect, names]) => names.map((name) => [name, dialect] as const)),
]);

/** Yields the tokens of `text` one by one. They tile it with no gap, whatever it holds. */
export function tokenize(text: string, options: Pick<ParseOptions, 'dialect'> = {}): IterableIterator<Token> {
  const { dialect = 'ini' } = checkOptions(options, ['dialect']);
  return tokenizeByValue(text, { dialect: dialectIn(SYNTAXES, dialect) });
}
