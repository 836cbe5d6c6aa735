import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { judged, printTable } from './measure.js';

const CASES = [
  ['streamSections of 200 MB', 'stream', 64, /sections/],
  ['64 MiB of profiles', 'bytes', 1024, /sections/],
  ['64 MiB of distinct keys', 'names', 1024, /sections/],
  ['5,000,000 entries', 'lines', 1024, /sections/],
  ['5,000,000 bad lines', 'garbage', 1024, /sections/],
  ['one byte too many', 'pastBytes', 1024, /limit-exceeded/],
  ['one line too many', 'pastLines', 1024, /limit-exceeded/],
  ['an interpolation bomb', 'bomb', 1024, /limit-exceeded/],
];

export function bounds() {
  const script = fileURLToPath(new URL('bounded-case.js', import.meta.url));
  const rows = CASES.map(([name, key, heap, expected]) => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [`--max-old-space-size=${heap}`, script, key], { encoding: 'utf8' });
    judged(name, Number(expected.test(stdout)), { atLeast: 1 });
    return [name, heap, ((performance.now() - start) / 1000).toFixed(1), stdout.trim() || 'CRASHED'];
  });
  printTable('Bounds, each in a process of its own', ['input', 'heap MB', 'seconds', 'outcome'], rows);
}
