// Builds when npm installs or packs this folder, as it does for a git URL and for the commit hooks.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// A global install hands its own settings down, and so leaves out the tools that the build needs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(?:global|location|prefix|omit|dry_run)$/i.test(name)),
);

// Starting npm's own script needs no shell, also on Windows. Callers of `npm pack` take standard output for a file name.
const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { env, stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/rollup')) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund');
npm('run', 'build');
