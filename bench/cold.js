import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { awsProfile, fill } from './inputs.js';
import { judged, median, printTable } from './measure.js';

const PROCESSES = 41;
/** How many times as long as with `ini` a whole process may take. */
const TARGETS = { require: 1.55, import: 1.45 };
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

/** Prints the milliseconds that the first 20 edits took, which is before the engine has warmed up. */
const program = (load, edit, edits) => `const text = ${JSON.stringify(fill(2000, awsProfile))};
const library = ${load};
const start = process.hrtime.bigint();
for (let count = 0; count < ${edits}; count++) {
  ${edit}
  if (!result.includes('new')) throw new Error('nothing was edited');
}
console.log(Number(process.hrtime.bigint() - start) / 1e6);`;

export function cold() {
  const project = fileURLToPath(new URL('..', import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), 'inikeep-cold-'));
  mkdirSync(join(folder, 'node_modules/inikeep'), { recursive: true });
  for (const name of ['dist', 'package.json'])
    cpSync(join(project, name), join(folder, 'node_modules/inikeep', name), { recursive: true });
  cpSync(join(project, 'node_modules/ini'), join(folder, 'node_modules/ini'), { recursive: true });

  const measure = (way, edits) => {
    const [extension, load] = LOADERS[way];
    const runs = Object.entries(EDITS).map(([name, edit], index) => {
      const path = join(folder, `${index}.${extension}`);
      writeFileSync(path, program(load(name), edit, edits));
      return { path, times: [] };
    });
    for (let round = 0; round < PROCESSES; round++) {
      for (const { path, times } of runs) {
        const start = performance.now();
        const ownTime = Number(execFileSync(process.execPath, [path], { env: {} }));
        times.push(edits > 1 ? ownTime : performance.now() - start);
      }
    }
    const [ini, ours, dropIn] = runs.map(({ times }) => median(times));
    const name = edits > 1 ? `the first ${edits} edits` : `a whole process, through ${way}`;
    const target = edits > 1 ? {} : { atMost: TARGETS[way] };
    return [
      name,
      ...[ini, ours, dropIn].map((time) => time.toPrecision(3)),
      judged(name, ours / ini, target, 2),
      judged(`${name}, inikeep/ini`, dropIn / ini, target, 2),
    ];
  };
  const rows = [measure('require', 1), measure('import', 1), measure('require', 20)];
  rmSync(folder, { recursive: true });
  printTable(
    'A new process that edits 2 KB (ms)',
    ['', 'ini', 'inikeep', 'inikeep/ini', 'inikeep vs ini', 'inikeep/ini vs ini'],
    rows,
  );
}
