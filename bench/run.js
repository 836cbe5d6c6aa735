import { availableParallelism, cpus } from 'node:os';
import { bounds } from './bounds.js';
import { bundle, BUNDLES } from './bundle.js';
import { cold } from './cold.js';
import { growth, operations } from './growth.js';
import { judged, printMisses } from './measure.js';
import { profiles } from './profiles.js';
import { jobs, speed } from './speed.js';

function size() {
  console.log();
  for (const [name, [exports, atMost]] of Object.entries(BUNDLES)) {
    const kilobytes = judged(`bundle of ${name} in KB`, bundle(exports).kilobytes, { atMost });
    console.log(`A bundle of ${name} takes ${kilobytes} KB, minified and gzipped.`);
  }
}

const parts = { cold, speed, jobs, profiles, growth, operations, bounds, size };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) await parts[name]();
printMisses();
