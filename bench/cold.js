import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { awsProfile, fill } from './inputs.js';
import { judged, median, printTable } from './measure.js';

const PROCESSES = 31;
const AS_OBJECT = `const object = library.parse(text); object['profile team-1'].region = 'new'; const result = library.stringify(object);`;
const EDITS = {
  ini: AS_OBJECT,
  inikeep: `const doc = library.parse(text, { dialect: 'aws' }); doc.set('profile team-1', 'region', 'new'); const result = doc.toString();`,
  'inikeep/ini': AS_OBJECT,
};
const LOADERS = {
  require: ['cjs', (name) => `require('${name}')`],
  import: ['mjs', (name) => `await import('${name}')`],
};

/** The clock runs from just before the library is loaded until the new text is there, which leaves out Node's own start. */
const program = (load, edit) => `const text = ${JSON.stringify(fill(2000, awsProfile))};
const start = process.hrtime.bigint();
const library = ${load};
${edit}
const time = Number(process.hrtime.bigint() - start) / 1e6;
if (!result.includes('new')) throw new Error('nothing was edited');
console.log(time);`;

export function cold() {
  const project = fileURLToPath(new URL('..', import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), 'inikeep-cold-'));
  mkdirSync(join(folder, 'node_modules/inikeep'), { recursive: true });
  for (const name of ['dist', 'package.json'])
    cpSync(join(project, name), join(folder, 'node_modules/inikeep', name), { recursive: true });
  cpSync(join(project, 'node_modules/ini'), join(folder, 'node_modules/ini'), { recursive: true });

  const rows = Object.entries(LOADERS).map(([way, [extension, load]]) => {
    const runs = Object.entries(EDITS).map(([name, edit], index) => {
      const path = join(folder, `${index}.${extension}`);
      writeFileSync(path, program(load(name), edit));
      return { path, times: [] };
    });
    for (let round = 0; round < PROCESSES; round++)
      for (const { path, times } of runs) times.push(Number(execFileSync(process.execPath, [path], { env: {} })));
    const [ini, ours, dropIn] = runs.map(({ times }) => median(times));
    return [
      way,
      ...[ini, ours, dropIn].map((time) => time.toPrecision(3)),
      judged(`cold start, ${way}`, ours / ini, { atMost: 5 }),
      judged(`cold start of inikeep/ini, ${way}`, dropIn / ini, { atMost: 3 }),
    ];
  });
  rmSync(folder, { recursive: true });
  printTable(
    'Load and one edit of 2 KB in a new process (ms)',
    ['through', 'ini', 'inikeep', 'inikeep/ini', 'inikeep vs ini', 'inikeep/ini vs ini'],
    rows,
  );
}
