// The table of dialects by name.
import { alembic } from './alembic.js';
import { ansible } from './ansible.js';
import { awsSdk } from './aws-sdk.js';
import { aws } from './aws.js';
import { desktop } from './desktop.js';
import { editorconfig } from './editorconfig.js';
import { git } from './git.js';
import { goIni } from './go-ini.js';
import { ini } from './ini.js';
import { klipper } from './klipper.js';
import { literal } from './literal.js';
import { mysql } from './mysql.js';
import { npm } from './npm.js';
import { phpIni } from './php-ini.js';
import { php } from './php.js';
import { platformio } from './platformio.js';
import { pylint } from './pylint.js';
import { pytest } from './pytest.js';
import { python } from './python.js';
import { samba } from './samba.js';
import { setuptools } from './setuptools.js';
import { supervisor } from './supervisor.js';
import { systemd } from './systemd.js';
import { windows } from './windows.js';
import { wireguard } from './wireguard.js';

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
};

/** The name of a built-in dialect. */
export type DialectName = keyof typeof builtIn;
