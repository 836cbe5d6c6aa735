// Leaves one line about the skipped tests, which `npm test` prints last by running this file.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const NOTE = new URL('../../build/skipped.txt', import.meta.url);
const lacking = new Set();
let count = 0;

export function noteSkipped(missing, isQuick) {
  for (const name of missing) lacking.add(name);
  if (count++ > 0 || process.env.npm_lifecycle_event !== 'test') return;
  process.on('exit', () => {
    const reason = isQuick
      ? 'since they are slow or need other programs or public files; FULL_RUN=1 npm test runs those that it can, and .ci/run installs the programs'
      : `since they need ${[...lacking].sort().join(', ')}; CONTRIBUTING.md says where to get those`;
    mkdirSync(new URL('.', NOTE), { recursive: true });
    writeFileSync(NOTE, `${count} tests were skipped, ${reason}.`);
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url) && existsSync(NOTE)) {
  console.log(readFileSync(NOTE, 'utf8'));
  rmSync(NOTE);
}
