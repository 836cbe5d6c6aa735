#!/usr/bin/env node
// The executable.
import { main } from './main.js';

// A reader that has seen enough, such as `head`, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(4);
  });
}

process.exitCode = await main(process.argv.slice(2), process);
