// The table of dialects by name.
import { airflow } from './airflow.js';
import { alembic } from './alembic.js';
import { ansible } from './ansible.js';
import { awsSdk } from './aws-sdk.js';
import { aws } from './aws.js';
import { barman } from './barman.js';
import { carbon } from './carbon.js';
import { ceph } from './ceph.js';
import { coverage } from './coverage.js';
import { databricks } from './databricks.js';
import { desktop } from './desktop.js';
import { dnf } from './dnf.js';
import { editorconfig } from './editorconfig.js';
import { fail2ban } from './fail2ban.js';
import { flake8 } from './flake8.js';
import { git } from './git.js';
import { gitlint } from './gitlint.js';
import { goIni } from './go-ini.js';
import { ini } from './ini.js';
import { isort } from './isort.js';
import { klipper } from './klipper.js';
import { literal } from './literal.js';
import { logging } from './logging.js';
import { mercurial } from './mercurial.js';
import { mopidy } from './mopidy.js';
import { mpv } from './mpv.js';
import { mypy } from './mypy.js';
import { mysql } from './mysql.js';
import { npm } from './npm.js';
import { odbc } from './odbc.js';
import { openssl } from './openssl.js';
import { oslo } from './oslo.js';
import { pacman } from './pacman.js';
import { pgService } from './pg-service.js';
import { pgbackrest } from './pgbackrest.js';
import { phpIni } from './php-ini.js';
import { php } from './php.js';
import { pip } from './pip.js';
import { platformio } from './platformio.js';
import { pylint } from './pylint.js';
import { pytest } from './pytest.js';
import { python } from './python.js';
import { s3cmd } from './s3cmd.js';
import { samba } from './samba.js';
import { setuptools } from './setuptools.js';
import { sssd } from './sssd.js';
import { supervisor } from './supervisor.js';
import { systemd } from './systemd.js';
import { tlp } from './tlp.js';
import { tox } from './tox.js';
import { tuned } from './tuned.js';
import { uwsgi } from './uwsgi.js';
import { windows } from './windows.js';
import { wireguard } from './wireguard.js';
import { wsl } from './wsl.js';

/** The built-in dialects by name. */
export const builtIn = {
  ini,
  literal,
  python,
  setuptools,
  alembic,
  pylint,
  ansible,
  pytest,
  supervisor,
  platformio,
  klipper,
  flake8,
  coverage,
  mypy,
  isort,
  pip,
  tox,
  airflow,
  logging,
  gitlint,
  fail2ban,
  databricks,
  oslo,
  dnf,
  s3cmd,
  aws,
  'aws-sdk': awsSdk,
  git,
  systemd,
  wireguard,
  desktop,
  editorconfig,
  php,
  'php-ini': phpIni,
  mysql,
  npm,
  windows,
  samba,
  'go-ini': goIni,
  pacman,
  pgbackrest,
  'pg-service': pgService,
  odbc,
  sssd,
  mercurial,
  tlp,
  wsl,
  openssl,
  ceph,
  mpv,
  barman,
  mopidy,
  tuned,
  carbon,
  uwsgi,
};

/** The name of a built-in dialect. */
export type DialectName = keyof typeof builtIn;
