// The table of well-known file names.
import type { DialectName } from './built-in.js';

const UNITS = 'service,socket,timer,target,mount,automount,path,slice,scope,swap,network,netdev,link,nspawn';
const OPENSTACK =
  'nova,keystone,neutron,cinder,glance,heat,placement,ironic,octavia,barbican,designate,manila,magnum,ceilometer,aodh,trove,tempest';
const QUADLETS = 'container,volume,pod,kube';

/**
 * The dialect of each well-known file. A pattern is matched against the last parts of the path, ignoring case. In it,
 * a star is any text within one name, two stars are any folders, and `{a,b}` is either. The first match wins.
 */
const FILE_NAMES: readonly (readonly [pattern: string, dialect: DialectName])[] = [
  ['.aws/{config,credentials}', 'aws'],

  ['{gitconfig,gitconfig.local,*.gitconfig,*.gitconfig.local,.gitconfig*}', 'git'],
  ['{.gitmodules,.lfsconfig}', 'git'],
  ['{git,*.git}/config{,.worktree}', 'git'],
  ['{git,*.git}/{modules,worktrees}/**/config{,.worktree}', 'git'],

  ['*.editorconfig', 'editorconfig'],
  ['{npmrc,*.npmrc}', 'npm'],

  ['{php,php-*,.user}.ini{,-*}', 'php-ini'],
  ['php{,5*,7*,8*,9*}/**/{conf.d,mods-available}/*.ini', 'php-ini'],
  ['php.d/*.ini', 'php-ini'],
  ['{{pool.d,php-fpm.d}/*.conf,*.ini.php}', 'php'],

  ['{my,.my,mysql*,mariadb*}.cnf', 'mysql'],
  ['{mysql,my.cnf.d}/**/*.cnf', 'mysql'],
  ['my.ini', 'mysql'],

  [`*.{${UNITS},${QUADLETS}}`, 'systemd'],
  [`*.{${UNITS},${QUADLETS}}.d/*.conf`, 'systemd'],
  ['systemd/**/*.conf', 'systemd'],

  ['wg{,0*,1*,2*,3*,4*,5*,6*,7*,8*,9*,-*,_*}.conf', 'wireguard'],
  ['{wireguard,amneziawg}/*.conf', 'wireguard'],
  ['awg*.conf', 'wireguard'],

  ['*.{desktop,directory,nmconnection}', 'desktop'],
  ['{mimeapps.list,defaults.list,index.theme}', 'desktop'],
  ['{networkmanager.conf,networkmanager/conf.d/*.conf}', 'desktop'],
  ['{lightdm.conf,lightdm-*greeter.conf,lightdm.conf.d/*.conf,bluetooth/{main,input,network}.conf}', 'desktop'],

  ['setup.cfg', 'setuptools'],
  ['{,.}alembic.ini', 'alembic'],
  ['{.pylintrc,pylintrc,pylint.rc}', 'pylint'],
  ['{,.}ansible.cfg', 'ansible'],
  ['{,.}pytest.ini', 'pytest'],
  ['supervisord.conf', 'supervisor'],
  ['supervisor/conf.d/*.conf', 'supervisor'],
  ['supervisord.d/*', 'supervisor'],
  ['platformio.ini', 'platformio'],
  ['{printer.cfg,moonraker.conf}', 'klipper'],

  ['{,.}tox.ini', 'tox'],
  ['{,.}flake8', 'flake8'],
  ['{,.}coveragerc', 'coverage'],
  ['{mypy.ini,.mypy.ini,mypy/config}', 'mypy'],
  ['.isort.cfg', 'isort'],
  ['{pip.conf,pip.ini,.pip.ini}', 'pip'],
  ['airflow.cfg', 'airflow'],
  ['logging.conf', 'logging'],
  ['.gitlint', 'gitlint'],
  ['carbon.conf', 'carbon'],
  ['{barman.conf,.barman.conf,barman.d/*.conf}', 'barman'],
  ['mopidy.conf', 'mopidy'],
  ['tuned.conf', 'tuned'],
  ['.databrickscfg', 'databricks'],
  ['{jail,fail2ban}.{conf,local}', 'fail2ban'],
  ['{jail,filter,action,fail2ban}.d/*', 'fail2ban'],
  [`{${OPENSTACK}}{,-api,-compute,-cache,-manage}.conf{,.sample}`, 'oslo'],
  ['{*.repo,dnf.conf,yum.conf}', 'dnf'],
  ['{,.}s3cfg', 's3cmd'],
  ['{buildout.cfg,.bumpversion.cfg,pypirc,.pypirc,odoo.conf,.boto,.pycodestyle,.importlinter,.oci/config}', 'python'],

  ['{game,engine,gameusersettings,palworldsettings}.ini', 'literal'],
  ['{prusaslicer*.ini,prusaslicer*/**/*.ini}', 'literal'],
  ['{*uwsgi*.ini,uwsgi/**/*.ini}', 'uwsgi'],
  ['{rclone.conf,profiles.ini,pgbouncer.ini}', 'literal'],
  ['{kdeglobals,kwinrc,plasmarc,konsolerc,dolphinrc,kglobalshortcutsrc}', 'literal'],
  ['pacman.conf', 'pacman'],
  ['{pgbackrest.conf,pgbackrest/conf.d/*.conf}', 'pgbackrest'],
  ['smb.conf', 'samba'],
  ['grafana.ini', 'go-ini'],
  ['{grafana*,conf}/{custom,defaults}.ini', 'go-ini'],
  ['custom/conf/app.ini', 'go-ini'],
  ['{gitea,forgejo}/**/app.ini', 'go-ini'],
  ['{desktop.ini,win.ini,system.ini,boot.ini,autorun.inf}', 'windows'],

  ['{,.}odbc{,inst}.ini', 'odbc'],
  ['{sssd.conf,sssd/conf.d/*.conf}', 'sssd'],
  ['{hgrc,.hgrc,hgrc.d/*.rc,mercurial.ini}', 'mercurial'],
  ['{,.}pg_service.conf', 'pg-service'],
  ['{tlp.conf,tlp.d/*.conf}', 'tlp'],
  ['{wsl.conf,.wslconfig}', 'wsl'],
  ['openssl{,-*}.cnf', 'openssl'],
  ['ceph.conf', 'ceph'],
  ['mpv.conf', 'mpv'],
];

const WILDCARDS: Partial<Record<string, string>> = { '**/': '(?:.+/)?', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };

let expressions: RegExp[] | undefined;

/** The dialect of a well-known file, whose name may come with its folders. */
export function dialectOfName(path: string): DialectName | undefined {
  // Only the capitals tell Unreal's `DefaultGame.ini` from another program's `defaults.ini`.
  if (/(?:^|[\\/])Default[A-Z]\w*\.ini$/.test(path)) return 'literal';
  const name = `/${path}`.replaceAll('\\', '/').toLowerCase();
  expressions ??= FILE_NAMES.map(([pattern]) => expressionOf(pattern));
  return FILE_NAMES[expressions.findIndex((expression) => expression.test(name))]?.[1];
}

function expressionOf(pattern: string): RegExp {
  return new RegExp(`/${pattern.replace(/\*\*\/|[*{},.]/g, (token) => WILDCARDS[token] ?? `\\${token}`)}$`);
}
