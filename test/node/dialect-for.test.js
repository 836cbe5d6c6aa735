import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { dialectFor } from '../../src/node/index.ts';
import '../support/basics.js';

test('the dialect follows from the name', () => {
  const expected = {
    aws: ['/h/.aws/config', '.aws/credentials', process.env.AWS_CONFIG_FILE],
    git: ['.gitconfig', 'r/.git/config', '.config/git/config', '.gitmodules', 'r/.git/modules/m/config'],
    systemd: ['a.service', 'a.service.d/override.conf', '/etc/systemd/journald.conf'],
    wireguard: ['wg0.conf', '/etc/wireguard/home.conf'],
    desktop: ['a.desktop'],
    editorconfig: ['.editorconfig'],
    'php-ini': ['php.ini', 'php.ini-production', '/etc/php/8.2/cli/conf.d/20-x.ini'],
    mysql: ['my.cnf', 'C:\\db\\my.ini'],
    npm: ['.npmrc'],
    windows: ['Desktop.ini'],
    ini: ['app.ini', 'config', 'game.cfg', 'server.cnf', 'wgetrc.conf'],
  };
  for (const [dialect, paths] of Object.entries(expected))
    for (const path of paths) assert.is(dialectFor(path), dialect, path);
});

test('each program that has a dialect of its own gets it', () => {
  const expected = {
    setuptools: ['setup.cfg'],
    alembic: ['alembic.ini'],
    pylint: ['.pylintrc', 'pylintrc', 'pylint.rc'],
    ansible: ['ansible.cfg', '.ansible.cfg'],
    pytest: ['pytest.ini'],
    supervisor: ['supervisord.conf', '/etc/supervisor/conf.d/web.conf', '/etc/supervisord.d/web.ini'],
    platformio: ['platformio.ini'],
    klipper: ['printer.cfg', 'moonraker.conf'],
    literal: ['Game.ini', 'GameUserSettings.ini', 'rclone.conf', 'profiles.ini'],
    samba: ['/etc/samba/smb.conf'],
    'go-ini': ['grafana.ini', '/etc/gitea/app.ini', '/data/forgejo/conf/app.ini'],
    'php-ini': ['php.ini', '/etc/php.d/20-curl.ini'],
    php: ['/etc/php/8.2/fpm/pool.d/www.conf'],
    python: ['odoo.conf', '/home/a/.oci/config'],
    ...{
      tox: ['tox.ini'],
      flake8: ['.flake8'],
      pip: ['pip.conf', 'pip.ini'],
      coverage: ['.coveragerc'],
      mypy: ['mypy.ini'],
    },
    ...{ isort: ['.isort.cfg'], airflow: ['airflow.cfg'], logging: ['logging.conf'], gitlint: ['.gitlint'] },
    ...{ dnf: ['epel.repo', 'dnf.conf'], s3cmd: ['.s3cfg'], databricks: ['.databrickscfg'] },
    fail2ban: ['jail.local', '/etc/fail2ban/filter.d/sshd.conf'],
    oslo: ['nova.conf', 'glance-api.conf'],
    git: ['.gitconfig-work', '.lfsconfig'],
    desktop: ['home.nmconnection'],
    systemd: ['data.volume'],
    mysql: ['/etc/my.cnf.d/server.cnf'],
  };
  for (const [dialect, paths] of Object.entries(expected))
    for (const path of paths) assert.is(dialectFor(path), dialect, path);
});

test('a program is known by each name of its files, and by no name that is only like one', () => {
  const expected = {
    odbc: ['/etc/odbc.ini', '.odbc.ini', 'odbcinst.ini'],
    desktop: [
      'NetworkManager.conf',
      '/etc/NetworkManager/conf.d/dns.conf',
      'lightdm.conf',
      'lightdm.conf.d/50-seat.conf',
      '/etc/bluetooth/main.conf',
    ],
    sssd: ['sssd.conf', '/etc/sssd/conf.d/ldap.conf'],
    pacman: ['pacman.conf'],
    pgbackrest: ['pgbackrest.conf', '/etc/pgbackrest/conf.d/main.conf'],
    literal: ['pgbouncer.ini'],
    uwsgi: ['uwsgi.ini', 'shop_uwsgi.ini', 'uwsgi-prod.ini', '/etc/uwsgi/apps-available/shop.ini'],
    supervisor: ['supervisord.d/uwsgi.ini'],
    mercurial: ['.hg/hgrc', '.hgrc', 'hgrc.d/certs.rc', 'Mercurial.ini'],
    'pg-service': ['.pg_service.conf', 'pg_service.conf'],
    tlp: ['tlp.conf', '/etc/tlp.d/10-battery.conf'],
    wsl: ['/etc/wsl.conf', '.wslconfig'],
    openssl: ['openssl.cnf', 'openssl-ca.cnf'],
    ceph: ['ceph.conf'],
    mpv: ['mpv.conf'],
    barman: ['barman.conf', '.barman.conf', '/etc/barman.d/main.conf'],
    carbon: ['carbon.conf'],
    mopidy: ['mopidy.conf'],
    tuned: ['/etc/tuned/quiet/tuned.conf'],
    mypy: ['.config/mypy/config', '.mypy.ini'],
    'go-ini': [
      'grafana/custom.ini',
      'conf/custom.ini',
      'grafana-v11.2.0/conf/defaults.ini',
      '/srv/git/custom/conf/app.ini',
    ],
    ini: ['main.conf', 'conf.d/dns.conf', 'custom.ini', 'defaults.ini', 'conf/app.ini', 'freeodbc.ini'],
  };
  for (const [dialect, paths] of Object.entries(expected))
    for (const path of paths) assert.is(dialectFor(path), dialect, path);
});

test('for an unknown name the text decides, where it leaves no doubt', () => {
  assert.is(dialectFor('x.conf', '[a]\ndeps =\n    one\n'), 'python');
  assert.is(dialectFor('x.conf', '[profile a]\ns3 =\n  max = 1\n'), 'aws');
  assert.is(dialectFor('x.conf', '[a]\nk = 1\n  uneven = 2\n'), 'ini');
  assert.is(dialectFor('x.conf', 'deps =\n    one\n'), 'ini');
  assert.is(dialectFor('backup.cnf', '[mysqldump]\nquick\n'), 'mysql');
  assert.is(dialectFor('server.cnf', '[req]\nprompt = no\n'), 'ini');
  assert.is(dialectFor('.npmrc', '[a]\ndeps =\n    one\n'), 'npm');
});

test('the AWS variables are expanded before they are compared', () => {
  const { AWS_CONFIG_FILE, HOME } = process.env;
  process.env.AWS_CONFIG_FILE = '~/work';
  const dialect = dialectFor(join(HOME, 'work'));
  process.env.AWS_CONFIG_FILE = AWS_CONFIG_FILE;
  assert.is(dialect, 'aws');
});

test.run();
