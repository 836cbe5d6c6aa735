// Runs the command in this process.
import { Readable } from 'node:stream';
import { main } from '../../src/cli/main.ts';

/** Gives the exit code, and what the command printed. */
export async function inikeep(...args) {
  const printed = { out: '', err: '' };
  const stream = (key) => ({ write: (data) => (printed[key] += Buffer.from(data).toString()) });
  const exit = await main(args, { stdin: Readable.from([]), stdout: stream('out'), stderr: stream('err'), env: {} });
  return { exit, ...printed };
}
