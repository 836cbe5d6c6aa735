// Builds the playground into one HTML file: `node build.js [OUTPUT]`.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const output = resolve(process.argv[2] ?? here('../../build/playground.html'));
const PACKAGES = [
  'ini',
  'iconv-lite',
  'safer-buffer',
  'buffer',
  'base64-js',
  'ieee754',
  'string_decoder',
  'safe-buffer',
];
const licences = PACKAGES.map(
  (name) => `${name}\n\n${readFileSync(here(`../../node_modules/${name}/LICENSE`), 'utf8')}`,
);
const [{ text: script }] = buildSync({
  banner: { js: `/* This page holds copies of these packages.\n\n${licences.join('\n')}*/` },
  entryPoints: [here('page.js')],
  bundle: true,
  minify: true,
  platform: 'browser',
  write: false,
}).outputFiles;

// The page's policy lets this one script run, and lets nothing be fetched or sent.
const hash = `sha256-${createHash('sha256').update(script).digest('base64')}`;
const page = readFileSync(here('page.html'), 'utf8')
  .replace('SCRIPT_HASH', hash)
  .replace(/<link [^>]*>/, () => `<style>${readFileSync(here('page.css'), 'utf8')}</style>`)
  .replace(/\s*SCRIPT;\s*/, () => script);
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`Open ${output} in a browser.`);
