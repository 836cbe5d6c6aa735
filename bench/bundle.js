import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** A minified bundle of some exports of each entry, as a user's bundler makes it from the package. */
export function bundle(namesByEntry) {
  const resolveDir = fileURLToPath(new URL('..', import.meta.url));
  const lines = Object.entries(namesByEntry).map(([entry, names]) => `export { ${names} } from '${entry}';`);
  const stdin = { contents: lines.join('\n'), resolveDir };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'inikeep/aws' in namesByEntry ? 'node' : 'browser',
    write: false,
  }).outputFiles;
  return { text, kilobytes: gzipSync(text, { level: 9 }).length / 1024 };
}

const withAws = (names) => ({ 'inikeep/core': names, 'inikeep/dialects': 'aws' });

/** What is measured, and the kilobytes above which the tests fail. A gate only ever falls. */
export const BUNDLES = {
  IniError: [{ inikeep: 'IniError' }, 1],
  s: [{ inikeep: 's' }, 15],
  tokenize: [{ inikeep: 'tokenize' }, 22],
  parse: [{ inikeep: 'parse' }, 98],
  'tokenize of the core, with aws': [withAws('tokenize'), 7],
  'parse of the core, with aws': [withAws('parse'), 48],
  editAwsConfig: [{ 'inikeep/aws': 'editAwsConfig' }, 82],
  'inikeep/ini': [{ 'inikeep/ini': 'parse, stringify, patch' }, 23],
};
