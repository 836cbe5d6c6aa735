// The table of dialects by name.
import { airflow } from '../dialects/python/airflow.js';
import { alembic } from '../dialects/python/alembic.js';
import { ansible } from '../dialects/python/ansible.js';
import { awsSdk } from '../dialects/aws/aws-sdk.js';
import { aws } from '../dialects/aws/aws.js';
import { barman } from '../dialects/python/barman.js';
import { carbon } from '../dialects/python/carbon.js';
import { ceph } from '../dialects/servers/ceph.js';
import { coverage } from '../dialects/python/coverage.js';
import { databricks } from '../dialects/python/databricks.js';
import { desktop } from '../dialects/system/desktop.js';
import { dnf } from '../dialects/python/dnf.js';
import { editorconfig } from '../dialects/developer/editorconfig.js';
import { fail2ban } from '../dialects/python/fail2ban.js';
import { flake8 } from '../dialects/python/flake8.js';
import { git } from '../dialects/developer/git.js';
import { gitlint } from '../dialects/python/gitlint.js';
import { goIni } from '../dialects/servers/go-ini.js';
import { ini } from '../dialects/ini/ini.js';
import { isort } from '../dialects/python/isort.js';
import { klipper } from '../dialects/python/klipper.js';
import { literal } from '../dialects/ini/literal.js';
import { logging } from '../dialects/python/logging.js';
import { mercurial } from '../dialects/developer/mercurial.js';
import { mopidy } from '../dialects/python/mopidy.js';
import { mpv } from '../dialects/system/mpv.js';
import { mypy } from '../dialects/python/mypy.js';
import { mysql } from '../dialects/servers/mysql.js';
import { npm } from '../dialects/developer/npm.js';
import { odbc } from '../dialects/servers/odbc.js';
import { openssl } from '../dialects/servers/openssl.js';
import { oslo } from '../dialects/python/oslo.js';
import { pacman } from '../dialects/system/pacman.js';
import { pgService } from '../dialects/servers/pg-service.js';
import { pgbackrest } from '../dialects/servers/pgbackrest.js';
import { phpIni } from '../dialects/php/php-ini.js';
import { php } from '../dialects/php/php.js';
import { pip } from '../dialects/python/pip.js';
import { platformio } from '../dialects/python/platformio.js';
import { pylint } from '../dialects/python/pylint.js';
import { pytest } from '../dialects/python/pytest.js';
import { python } from '../dialects/python/python.js';
import { s3cmd } from '../dialects/python/s3cmd.js';
import { samba } from '../dialects/servers/samba.js';
import { setuptools } from '../dialects/python/setuptools.js';
import { sssd } from '../dialects/system/sssd.js';
import { supervisor } from '../dialects/python/supervisor.js';
import { systemd } from '../dialects/system/systemd.js';
import { tlp } from '../dialects/system/tlp.js';
import { tox } from '../dialects/python/tox.js';
import { tuned } from '../dialects/python/tuned.js';
import { uwsgi } from '../dialects/servers/uwsgi.js';
import { windows } from '../dialects/system/windows.js';
import { wireguard } from '../dialects/system/wireguard.js';
import { wsl } from '../dialects/developer/wsl.js';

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
