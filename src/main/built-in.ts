// The table of dialects by name.
import * as all from '../dialects/index.js';
import type { Dialect } from '../syntax/dialect/index.js';

/** By family, as in the folder `dialects`. */
const DIALECTS = /* @__PURE__ */ [
  [all.ini, all.literal],
  [all.editorconfig, all.git, all.mercurial, all.npm, all.wsl],
  [all.ceph, all.goIni, all.mysql, all.odbc, all.openssl, all.pgService, all.pgbackrest, all.samba, all.uwsgi],
  [all.desktop, all.mpv, all.pacman, all.sssd, all.systemd, all.tlp, all.windows, all.wireguard],
  [all.php, all.phpIni],
  [all.awsSdk, all.aws],
  [all.python, all.airflow, all.alembic, all.ansible, all.barman, all.carbon, all.coverage, all.databricks, all.dnf],
  [all.fail2ban, all.flake8, all.gitlint, all.isort, all.klipper, all.logging, all.mopidy, all.mypy, all.oslo, all.pip],
  [all.platformio, all.pylint, all.pytest, all.s3cmd, all.setuptools, all.supervisor, all.tox, all.tuned],
].flat();

/** The built-in dialects by name. */
export const builtIn: Record<string, Dialect> = /* @__PURE__ */ Object.fromEntries(
  DIALECTS.map((one) => [one.name, one]),
);

/** The name of a built-in dialect. */
export type DialectName = (typeof DIALECTS)[number]['name'];
