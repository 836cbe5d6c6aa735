// Runs the file, AWS and command tests on Windows' Node under Wine: `node wine.js NODE_EXE`.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** Every test of these files needs botocore, which Wine does not have. */
const NEED_BOTOCORE = ['against-ini.test.js', 'cli-turns.test.js', 'resolved.test.js'];

const project = fileURLToPath(new URL('../..', import.meta.url));
const [node, only = ''] = process.argv.slice(2);
const home = mkdtempSync(join(tmpdir(), 'inikeep-wine-'));
const env = {
  PATH: process.env.PATH,
  HOME: home,
  WINEPREFIX: join(home, 'prefix'),
  WINEDEBUG: '-all',
  FULL_RUN: '1',
  WINEDLLOVERRIDES: 'mscoree=;mshtml=',
};

/** Node under Wine cannot always open a Unix pipe or terminal, so its output goes through a file. */
function wine(...args) {
  const log = join(home, 'output');
  const fd = openSync(log, 'w');
  const { status } = spawnSync('wine', args, { cwd: project, env, stdio: ['ignore', fd, fd] });
  closeSync(fd);
  const printed = readFileSync(log, 'utf8');
  console.log(printed);
  return status === 0 && (args[0] === 'winecfg' || /Passed: +[1-9]/.test(printed));
}

try {
  if (!wine('winecfg', '-v', 'win10')) throw new Error('Wine does not start');
  for (const folder of ['node', 'aws', 'cli']) {
    for (const name of readdirSync(join(project, 'test', folder)).filter(
      (file) => file.endsWith('.test.js') && !NEED_BOTOCORE.includes(file) && file.includes(only),
    )) {
      // There is no TypeScript loader for Windows here. Two folders deep, a bundle finds the project as its test does.
      const outfile = join('build', 'wine', name);
      buildSync({
        absWorkingDir: project,
        entryPoints: [join('test', folder, name)],
        outfile,
        bundle: true,
        platform: 'node',
        format: 'esm',
        packages: 'external',
        ignoreAnnotations: true,
      });
      if (!wine(node, outfile)) process.exitCode = 1;
    }
  }
} finally {
  spawnSync('wineserver', ['--wait'], { env });
  rmSync(home, { recursive: true, force: true });
}
