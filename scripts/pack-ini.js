// Packs `inikeep/ini` as a package of its own, for `overrides`: `node pack-ini.js [FOLDER]`.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const project = fileURLToPath(new URL('..', import.meta.url));
const { version, license, engines } = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
const folder = mkdtempSync(join(tmpdir(), 'inikeep-ini-'));
for (const name of ['ini.js', 'ini.cjs', 'ini.d.ts', 'ini.d.cts', 'chunks/ini.cjs'])
  cpSync(join(project, 'dist', name), join(folder, name));
cpSync(join(project, 'LICENSE'), join(folder, 'LICENSE'));

const manifest = {
  name: 'inikeep-ini',
  description: 'The API of npm ini, with a stringify that keeps the comments of the text that was parsed',
  ...{ version, license, engines, type: 'module', main: './ini.cjs', types: './ini.d.cts' },
  exports: { '.': { import: './ini.js', require: './ini.cjs' }, './package.json': './package.json' },
};
writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
const name = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
const tarball = resolve(process.argv[2] ?? '.', name);
cpSync(join(folder, name), tarball);
rmSync(folder, { recursive: true });
console.log(tarball);
