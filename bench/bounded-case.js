// Runs one case of bounds.js in a process with a small heap, and prints what came of it.
import { defineDialect, IniError, parse, s, streamSections } from '../dist/index.js';
import { awsProfile, fill } from './inputs.js';

const BYTES = 64 * 2 ** 20;
const LINES = 5_000_000;

function use(text, dialect) {
  const doc = parse(text, { dialect });
  doc.set('last', 'k', 'v');
  return `${doc.diagnostics.length} diagnostics, ${Object.keys(doc.toObject()).length} sections, ${doc.toBytes().length} bytes`;
}

async function* profiles(size) {
  for (let index = 0, sent = 0; sent < size;) {
    const chunk = Buffer.from(fill(2 ** 16, () => awsProfile(index++)));
    sent += chunk.length;
    yield chunk;
  }
}

const CASES = {
  async stream() {
    const Profile = s.struct({ region: s.string(), duration_seconds: s.u32() });
    let count = 0;
    for await (const { value } of streamSections(Profile, profiles(2e8), { dialect: 'aws' }))
      count += Math.sign(value.duration_seconds);
    return `${count} sections`;
  },
  bytes: () => use(fill(BYTES - 1000, awsProfile), 'aws'),
  lines: () => use(`[a]\n${'k = v\n'.repeat(LINES - 10)}`, 'ini'),
  names: () => use(`[a]\n${fill(BYTES - 1000, (index) => `key${index} = value\n`)}`, 'python'),
  garbage: () => use('?\n'.repeat(LINES - 10), 'python'),
  pastBytes: () => use('x'.repeat(BYTES + 1), 'ini'),
  pastLines: () => use('\n'.repeat(LINES + 1), 'ini'),
  bomb() {
    const levels = Array.from({ length: 9 }, (_, level) => `k${level + 1} = ${`%(k${level})s`.repeat(20)}\n`);
    return parse(`[a]\nk0 = x\n${levels.join('')}`, {
      dialect: defineDialect('python', { interpolation: 'basic' }),
    }).get('a', 'k9');
  },
};

try {
  console.log(await CASES[process.argv[2]]());
} catch (error) {
  if (!(error instanceof IniError)) throw error;
  console.log(error.code);
}
