import { awsSdk } from './aws-sdk.js';
import { aws } from './aws.js';
import { desktop } from './desktop.js';
import type { Dialect } from './dialect.js';
import { editorconfig } from './editorconfig.js';
import { git } from './git.js';
import { ini } from './ini.js';
import { mysql } from './mysql.js';
import { npm } from './npm.js';
import { php } from './php.js';
import { python } from './python.js';
import { systemd } from './systemd.js';
import { windows } from './windows.js';
import { wireguard } from './wireguard.js';

/** The name of a built-in dialect. */
export type DialectName =
  | 'ini'
  | 'python'
  | 'aws'
  | 'aws-sdk'
  | 'git'
  | 'systemd'
  | 'wireguard'
  | 'desktop'
  | 'editorconfig'
  | 'php'
  | 'mysql'
  | 'npm'
  | 'windows';

/** The built-in dialects by name. */
export const builtIn: Record<DialectName, Dialect> = {
  ini,
  python,
  aws,
  'aws-sdk': awsSdk,
  git,
  systemd,
  wireguard,
  desktop,
  editorconfig,
  php,
  mysql,
  npm,
  windows,
};
