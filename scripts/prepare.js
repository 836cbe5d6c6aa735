// Builds when npm installs or packs this folder, as it does for a git URL and for the commit hooks.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix = '' } = process.env;

// A global install hands its own settings down, and so leaves out the tools that the build needs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(?:global|location|prefix|omit|dry_run)$/i.test(name)),
);

/** It prints to standard error, since callers of `npm pack` take the rest for a file name. */
const run = (command) => execSync(command, { env, stdio: ['ignore', 2, 2] });

/**
 * For `npm install -g` of a git URL, npm first links its temporary clone into the package's place by mistake. It would
 * then unpack into that clone and delete it. So once that first pass is over, the link gives way to a folder with
 * only the dependencies, which npm had put there before it made the link.
 */
function unlinkTemporaryClone() {
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'inikeep');
  const isFirstPass = process.env._PACOTE_NO_PREPARE_ !== undefined;
  const isTemporary = basename(process.cwd()).startsWith('git-clone');
  if (isFirstPass || !isTemporary || !existsSync(place) || realpathSync(place) !== realpathSync('.')) return;
  unlinkSync(place);
  mkdirSync(place);
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  for (const [path, { dev }] of Object.entries(packages))
    if (path && !dev) cpSync(path, join(place, path), { recursive: true });
}

if (!existsSync('node_modules/rollup')) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
run('node scripts/build-if-stale.js');
if (isGlobal === 'true') unlinkTemporaryClone();
