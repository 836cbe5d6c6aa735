// Runs the README's examples from the packed build on other runtimes: `tsx runtimes.js NODE BUN DENO`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT, scratch, USER_ENV } from '../support/basics.js';
import { runExamples } from '../support/examples.js';
import { output, put } from '../support/project.js';

const [node, bun, deno] = process.argv.slice(2);
const npm = (cwd, ...args) => output('npm', [...args, '--silent', '--no-audit', '--no-fund'], { cwd, env: USER_ENV });
const packed = scratch();
const tarball = join(packed, npm(PROJECT, 'pack', '--pack-destination', packed).trim());
Object.assign(process.env, { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' });

for (const runtime of [[node], [bun], [deno, 'run', '--allow-all']]) {
  for (const page of ['README.md', 'docs/files.md']) {
    const folder = scratch();
    put(folder, 'package.json', '{ "type": "module" }');
    npm(folder, 'install', tarball);
    runExamples(readFileSync(join(PROJECT, page), 'utf8'), folder, runtime);
  }
  process.stdout.write(output(runtime[0], [...runtime.slice(1), join(PROJECT, 'test/encoding/whole-range.js')]));
  console.log(
    `The examples run on ${output(runtime[0], ['--version']).split('\n')[0]} (${runtime[0].split('/').at(-1)}).`,
  );
}
