import { availableParallelism, cpus } from 'node:os';
import { bounds } from './bounds.js';
import { bundle } from './bundle.js';
import { growth } from './growth.js';
import { judged, printMisses } from './measure.js';
import { speed } from './speed.js';

function size() {
  console.log(
    `\nA bundle of parse takes ${judged('bundle in KB', bundle('parse').kilobytes, { atMost: 20 })} KB, minified and gzipped.`,
  );
}

const parts = { speed, growth, bounds, size };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) parts[name]();
printMisses();
