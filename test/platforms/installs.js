// Installs the packed build with each package manager, and uses it under Jest: `tsx installs.js NODE FOLDER_OF_COMMANDS`.
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROJECT, scratch, USER_ENV } from '../support/basics.js';
import { runExamples } from '../support/examples.js';
import { output, put, repository } from '../support/project.js';

const [node, commands] = process.argv.slice(2);
const ownNpm = (...args) => output('npm', [...args, '--silent'], { cwd: PROJECT, env: USER_ENV }).trim();
const packed = scratch();
const tarball = join(packed, ownNpm('pack', '--pack-destination', packed));
const registry = ownNpm('config', 'get', 'registry');
const env = {
  ...process.env,
  PATH: [commands, dirname(node), process.env.PATH].join(delimiter),
  npm_config_registry: registry,
  pnpm_config_registry: registry,
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
  YARN_ENABLE_TELEMETRY: '0',
  DO_NOT_TRACK: '1',
};
const [firstExample] = /^```ts\n[^]*?^```$/m.exec(readFileSync(join(PROJECT, 'README.md'), 'utf8'));

function projectWith(manager, ...args) {
  const cwd = scratch();
  put(cwd, 'package.json', '{ "name": "user", "type": "module" }');
  output(join(commands, manager), args, { cwd, env });
  return cwd;
}

for (const [manager, args, runtime] of [
  ['npm', ['install', tarball], [node]],
  ['pnpm', ['add', tarball], [node]],
  ['yarn', ['add', `inikeep@file:${tarball}`], [node, join(commands, 'yarn'), 'node']],
  ['bun', ['add', tarball], [join(commands, 'bun')]],
]) {
  const cwd = projectWith(manager, ...args);
  runExamples(firstExample, cwd, runtime);
  console.log(
    `The tarball works with ${manager} ${output(join(commands, manager), ['--version'], { cwd, env }).trim()}.`,
  );
}

// The other managers refuse a git URL until a setting allows its build. Bun installs it unbuilt.
runExamples(firstExample, projectWith('bun', 'add', `git+${pathToFileURL(repository())}`), [join(commands, 'bun')]);
console.log('The git URL works with Bun.');

const cwd = projectWith('npm', 'install', tarball);
put(
  cwd,
  'edit.test.cjs',
  `const { editFileSync, readDocumentSync } = require('inikeep/node');
  test('a blocking edit', () => {
    editFileSync('setup.cfg', (doc) => doc.list('options', 'install_requires').add('clay'), { create: true });
    expect(readDocumentSync('setup.cfg').list('options', 'install_requires').values()).toEqual(['clay']);
  });`,
);
output(join(commands, 'jest'), ['--testMatch', '**/*.test.cjs'], { cwd, env });
console.log('A blocking edit works under Jest.');

ownNpm('publish', '--dry-run');
console.log('npm publish passes a dry run.');
