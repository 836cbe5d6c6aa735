// The table of well-known file names.
import type { DialectName } from './built-in.js';

const UNITS = 'service,socket,timer,target,mount,automount,path,slice,scope,swap,network,netdev,link,nspawn';
const OPENSTACK =
  'nova,keystone,neutron,cinder,glance,heat,placement,ironic,octavia,barbican,designate,manila,magnum,ceilometer,aodh,trove,tempest';
const QUADLETS = 'container,volume,pod,kube';

/**
 * The well-known files of each dialect, parted by blanks. Each is matched against the end of the path, ignoring case. In it,
 * a star is any text within one name, two stars are any folders, and `{a,b}` and `[ab]` are either. The first match wins.
 */
const FILE_NAMES: readonly (readonly [dialect: DialectName, patterns: string])[] = [
  ['aws', '.aws/{config,credentials}'],
  ['git', '{,*.}gitconfig{,.local} .gitconfig* .gitmodules .lfsconfig'],
  ['git', '{git,*.git}/config{,.worktree} {git,*.git}/{modules,worktrees}/**/config{,.worktree}'],
  ['editorconfig', '*.editorconfig'],
  ['npm', 'npmrc *.npmrc'],
  ['php-ini', '{php,php-*,.user}.ini{,-*} php{,[5789]*}/**/{conf.d,mods-available}/*.ini php.d/*.ini'],
  ['php', '{pool.d,php-fpm.d}/*.conf *.ini.php'],
  ['mysql', '{my,.my,mysql*,mariadb*}.cnf {mysql,my.cnf.d}/**/*.cnf my.ini'],
  ['systemd', `*.{${UNITS},${QUADLETS}} *.{${UNITS},${QUADLETS}}.d/*.conf systemd/**/*.conf`],
  ['wireguard', 'wg{,[-_0-9]*}.conf {wireguard,amneziawg}/*.conf awg*.conf'],
  ['desktop', '*.{desktop,directory,nmconnection} mimeapps.list defaults.list index.theme'],
  ['desktop', 'networkmanager.conf networkmanager/conf.d/*.conf bluetooth/{main,input,network}.conf'],
  ['desktop', 'lightdm.conf lightdm-*greeter.conf lightdm.conf.d/*.conf'],
  ['setuptools', 'setup.cfg'],
  ['alembic', '{,.}alembic.ini'],
  ['pylint', '{,.}pylintrc pylint.rc'],
  ['ansible', '{,.}ansible.cfg'],
  ['pytest', '{,.}pytest.ini'],
  ['supervisor', 'supervisord.conf supervisor/conf.d/*.conf supervisord.d/*'],
  ['platformio', 'platformio.ini'],
  ['klipper', 'printer.cfg moonraker.conf'],
  ['tox', '{,.}tox.ini'],
  ['flake8', '{,.}flake8'],
  ['coverage', '{,.}coveragerc'],
  ['mypy', '{,.}mypy.ini mypy/config'],
  ['isort', '.isort.cfg'],
  ['pip', 'pip.conf pip.ini .pip.ini'],
  ['airflow', 'airflow.cfg'],
  ['logging', 'logging.conf'],
  ['gitlint', '.gitlint'],
  ['carbon', 'carbon.conf'],
  ['barman', '{,.}barman.conf barman.d/*.conf'],
  ['mopidy', 'mopidy.conf'],
  ['tuned', 'tuned.conf'],
  ['databricks', '.databrickscfg'],
  ['fail2ban', '{jail,fail2ban}.{conf,local} {jail,filter,action,fail2ban}.d/*'],
  ['oslo', `{${OPENSTACK}}{,-api,-compute,-cache,-manage}.conf{,.sample}`],
  ['dnf', '*.repo dnf.conf yum.conf'],
  ['s3cmd', '{,.}s3cfg'],
  ['python', 'buildout.cfg .bumpversion.cfg {,.}pypirc odoo.conf .boto .pycodestyle .importlinter .oci/config'],
  ['literal', '{game,engine,gameusersettings,palworldsettings}.ini prusaslicer*.ini prusaslicer*/**/*.ini'],
  ['literal', 'rclone.conf profiles.ini pgbouncer.ini kdeglobals {kwin,plasma,konsole,dolphin,kglobalshortcuts}rc'],
  ['uwsgi', '*uwsgi*.ini uwsgi/**/*.ini'],
  ['pacman', 'pacman.conf'],
  ['pgbackrest', 'pgbackrest.conf pgbackrest/conf.d/*.conf'],
  ['samba', 'smb.conf'],
  ['go-ini', 'grafana.ini {grafana*,conf}/{custom,defaults}.ini custom/conf/app.ini {gitea,forgejo}/**/app.ini'],
  ['windows', '{desktop,win,system,boot}.ini autorun.inf'],
  ['odbc', '{,.}odbc{,inst}.ini'],
  ['sssd', 'sssd.conf sssd/conf.d/*.conf'],
  ['mercurial', '{,.}hgrc hgrc.d/*.rc mercurial.ini'],
  ['pg-service', '{,.}pg_service.conf'],
  ['tlp', 'tlp.conf tlp.d/*.conf'],
  ['wsl', 'wsl.conf .wslconfig'],
  ['openssl', 'openssl{,-*}.cnf'],
  ['ceph', 'ceph.conf'],
  ['mpv', 'mpv.conf'],
];

const WILDCARDS: Partial<Record<string, string>> = { '**/': '(?:.+/)?', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };

let expressions: RegExp[] | undefined;

/** The dialect of a well-known file, whose name may come with its folders. */
export function dialectOfName(path: string): DialectName | undefined {
  // Only the capitals tell Unreal's `DefaultGame.ini` from another program's `defaults.ini`.
  if (/(?:^|[\\/])Default[A-Z]\w*\.ini$/.test(path)) return 'literal';
  const name = `/${path}`.replaceAll('\\', '/').toLowerCase();
  expressions ??= FILE_NAMES.map(([, patterns]) => expressionOf(`{${patterns.replaceAll(' ', ',')}}`));
  return FILE_NAMES[expressions.findIndex((expression) => expression.test(name))]?.[0];
}

function expressionOf(pattern: string): RegExp {
  return new RegExp(`/${pattern.replace(/\*\*\/|[*{},.]/g, (token) => WILDCARDS[token] ?? `\\${token}`)}$`);
}
