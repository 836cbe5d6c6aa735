import { availableParallelism, cpus } from 'node:os';
import { bounds } from './bounds.js';
import { bundle } from './bundle.js';
import { cold } from './cold.js';
import { growth, operations } from './growth.js';
import { judged, printMisses } from './measure.js';
import { profiles } from './profiles.js';
import { jobs, speed } from './speed.js';

function size() {
  console.log();
  for (const [names, entry, atMost] of [
    ['IniError', 'inikeep', 3],
    ['tokenize', 'inikeep', 20],
    ['s', 'inikeep', 20],
    ['parse', 'inikeep', 65],
    ['parse, stringify, patch', 'inikeep/ini', 25],
  ]) {
    const kilobytes = judged(`bundle of ${names} in KB`, bundle(names, entry).kilobytes, { atMost });
    console.log(`A bundle of ${names} from ${entry} takes ${kilobytes} KB, minified and gzipped.`);
  }
}

const parts = { cold, speed, jobs, profiles, growth, operations, bounds, size };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}`);
for (const name of chosen) await parts[name]();
printMisses();
