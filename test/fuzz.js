// Runs the laws for longer than `npm test` does, and with another seed each time.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const { SEED = String(randomInt(2 ** 31)), RUNS = '2' } = process.env;
console.log(`To repeat this run: SEED=${SEED} RUNS=${RUNS} npm run fuzz`);
const args = [
  'node_modules/tsx/dist/cli.mjs',
  'node_modules/uvu/bin.js',
  'test',
  '(laws/.*|differential|upgrade|lists|tree|comments)\\.test\\.js$',
];
process.exitCode =
  spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, SEED, RUNS } }).status ?? 1;
