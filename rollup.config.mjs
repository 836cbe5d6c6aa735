// The input is what tsc wrote, so that const enums are inlined across files.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import { dts } from 'rollup-plugin-dts';
import { compacting } from './scripts/compact.js';

/** The file of each public entry, in `build/`. */
const ENTRIES = {
  index: 'index',
  core: 'core',
  dialects: 'dialects/index',
  'code-pages': 'code-pages/index',
  node: 'node/index',
  aws: 'aws/index',
  ini: 'ini/index',
};

/** What the files in `src/builds/node` require on first use. */
const PARTS = {
  'chunks/shared': 'core/api/define-dialect',
  'chunks/lists': 'lists/index',
  'chunks/jobs': 'jobs/index',
  'chunks/typed': 'typed/index',
  'chunks/main-typed': 'main/typed',
  'chunks/tokenize': 'main/tokenize',
  'chunks/built-in': 'main/built-in',
  'chunks/guess': 'main/guess',
  'chunks/suggest': 'main/suggest-dialect',
  'chunks/seldom-used': 'core/api/seldom-used',
};

/** Node loads one large file much faster than many small ones, so each part is one. The first match counts. */
const CHUNKS = [
  [undefined, /^(?:builds\/node\/(?:index|core)|dialects\/index)\.js|^(?:node|aws|code-pages)\//],
  [undefined, /^main\/(?:typed|tokenize|built-in|suggest-dialect|file-contents)\.js/],
  ['seldom-used', /^core\/(?:check\/|api\/(?:seldom-used|views)\.|edit\/(?:comment-out|reversibility|revive)\.)/],
  // What several of the later parts need, and one plain edit does not.
  ['shared', /^core\/(?:model\/(?:bases|includes|references|row-index)|value\/interpolation|api\/define-dialect)\./],
  ['shared', /^dialects\/(?:aws\/aws-sdk|ini\/(?:literal|other-case))\./],
  ['core', /^dialects\/(?:base\.|aws\/|python\/(?:python|shell-words)\.|developer\/git\.)/],
  ['guess', /^dialects\/ini\/|^main\/(?:guess|lookalikes|file-names)\./],
  ['dialects', /^dialects\//],
  ['lists', /^lists\//],
  ['jobs', /^jobs\//],
  ['typed', /^typed\//],
  ['core', /^/],
];

const external = [/^node:/, 'iconv-lite', 'signal-exit'];
const inputs = (files, end = '.js') =>
  Object.fromEntries(Object.entries(files).map(([name, file]) => [name, `build/${file}${end}`]));
const output = (format, end, more) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${end}`,
  chunkFileNames: `chunks/[name]${end}`,
  ...more,
});
const inBuild = (id) => id.replaceAll('\\', '/').split('/build/').at(-1);

/** Takes a file of `src/builds/<folder>` in the place of the one of that name in `src/main` or `src/core/api`. */
const ownFilesOf = (folder) => ({
  name: 'own-files',
  resolveId(source, importer) {
    const own = resolve('build/builds', folder, basename(source));
    return importer &&
      /^(?:main|core\/api)\/(?!index)/.test(inBuild(resolve(importer, '..', source))) &&
      existsSync(own)
      ? own
      : null;
  },
});

/** Node's `import` gets a thin wrapper over what `require` gets, so that a program has one copy of the library and its types. */
const wrappers = {
  name: 'wrappers',
  generateBundle(_, bundle) {
    for (const { isEntry, name, exports } of Object.values(bundle)) {
      if (!isEntry || !(name in ENTRIES)) continue;
      const named = exports.filter((one) => one !== 'default').join(', ');
      const lines = [`import all from './${name}.cjs';`, `export const { ${named} } = all;`];
      if (exports.includes('default')) lines.push('export default all.default;');
      this.emitFile({ type: 'asset', fileName: `${name}.js`, source: `${lines.join('\n')}\n` });
      if (name !== 'ini')
        this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: `export * from './${name}.cjs';\n` });
    }
  },
};

/** The bundled declarations drop `type` from the export of a class, which would then compile as a value and fail to run. */
const typeOnlyExports = {
  name: 'type-only-exports',
  async renderChunk(code, { name, isEntry }) {
    if (!isEntry) return null;
    const values = await import(pathToFileURL(`build/${ENTRIES[name]}.js`));
    const mark = (one) => (one.split(' ').at(-1) in values || one.startsWith('type ') ? one : `type ${one}`);
    return code.replace(/(?<=^export \{ ).*(?= \})/gm, (names) => names.split(', ').map(mark).join(', '));
  },
};

const forNode = (files, chunkOf) => ({
  input: inputs(files),
  external,
  preserveEntrySignatures: 'allow-extension',
  plugins: [ownFilesOf('node'), wrappers],
  output: output('cjs', '.cjs', {
    exports: 'named',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    onlyExplicitManualChunks: true,
    manualChunks: (id) => chunkOf(inBuild(id)),
  }),
});

const { ini, ...others } = ENTRIES;
const isBuilt = (name) => !(basename(name, '.ts') in ENTRIES && name.endsWith('.ts'));
for (const name of existsSync('dist') ? readdirSync('dist').filter(isBuilt) : [])
  rmSync(`dist/${name}`, { recursive: true });

export default [
  { input: inputs(ENTRIES, '.d.ts'), external, plugins: [dts(), typeOnlyExports], output: output('es', '.d.cts') },
  { input: inputs({ ini }, '.d.ts'), plugins: [dts(), typeOnlyExports], output: output('es', '.d.ts') },
  forNode(
    { ...others, index: 'builds/node/index', core: 'builds/node/core', ...PARTS },
    (file) => CHUNKS.find(([, files]) => files.test(file))[0],
  ),
  // Built alone, so that it holds only the little of the core that it uses.
  forNode({ ini }, (file) => (file === `${ini}.js` ? undefined : 'ini')),
  // Bundlers get one file for each module, and take only those that are used.
  {
    input: Object.values(inputs(ENTRIES)),
    external,
    plugins: [ownFilesOf('bundlers'), ...compacting()],
    treeshake: { moduleSideEffects: false },
    output: { dir: 'dist/modules', preserveModules: true, hoistTransitiveImports: false, sourcemap: true },
  },
  {
    input: { cli: 'build/cli/bin.js' },
    external: [...external, /\/index\.js$/],
    output: output('es', '.js', {
      paths: (id) => (/index\.js$/.test(id) ? `./${/node[\\/]index/.test(id) ? 'node' : 'index'}.js` : id),
    }),
  },
];
