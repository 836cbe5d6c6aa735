import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** A minified browser bundle of the given exports, as a user's bundler makes it from the package. */
export function bundle(names, entry = 'inikeep') {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  const stdin = { contents: `export { ${names} } from '${entry}';`, resolveDir };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles;
  return { text, kilobytes: gzipSync(text, { level: 9 }).length / 1024 };
}
