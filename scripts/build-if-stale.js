// Builds unless `dist` is newer than all that it is made from, so that `npm ci && npm test` builds once.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = readdirSync('src', { recursive: true }).map((name) => `src/${name}`);
const builtAt = changedAt('dist/cli.js');

if (
  [...sources, 'src', 'package.json', 'tsconfig.json', 'rollup.config.mjs'].some((path) => changedAt(path) >= builtAt)
)
  execSync('npm run build', { stdio: 'inherit' });
