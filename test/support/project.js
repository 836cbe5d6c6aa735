import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';
import { PROJECT, scratch } from './basics.js';

/** Writes a file and its folders. */
export function put(folder, name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** A folder in which the built package, and Zod, can be imported by name. */
export function userProject() {
  const folder = scratch();
  put(folder, 'package.json', '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(PROJECT, join(folder, 'node_modules/inikeep'));
  symlinkSync(join(PROJECT, 'node_modules/zod'), join(folder, 'node_modules/zod'));
  return folder;
}

/** Runs a program that must succeed, and gives what it printed. */
export function output(command, args, options) {
  // Child processes run the build, and only the source counts for coverage.
  const env = { ...(options?.env ?? process.env), NODE_V8_COVERAGE: '', FORCE_COLOR: '0' };
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8', ...options, env });
  assert.is(status, 0, `${command} ${args.join(' ').slice(0, 200)}\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

/** Makes a folder a repository, with one commit of all that it holds. */
export const commitAll = (cwd) =>
  output(
    'sh',
    ['-c', 'git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test'],
    { cwd },
  );

/** A new repository with what the build needs. */
export function repository() {
  const cwd = scratch();
  const names =
    'src dist scripts package.json package-lock.json tsconfig.json rollup.config.mjs .npmrc .gitignore .pre-commit-hooks.yaml';
  for (const name of names.split(' ')) cpSync(join(PROJECT, name), join(cwd, name), { recursive: true });
  commitAll(cwd);
  return cwd;
}
