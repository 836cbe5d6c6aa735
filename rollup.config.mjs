// The input is what tsc wrote, so that const enums are inlined across files.
import { rmSync } from 'node:fs';
import { dts } from 'rollup-plugin-dts';

const ENTRIES = { index: 'build/index', node: 'build/node/index', aws: 'build/aws/index', ini: 'build/ini/index' };
const inputs = (end, names = Object.keys(ENTRIES)) =>
  Object.fromEntries(names.map((name) => [name, ENTRIES[name] + end]));
const output = (format, end, more) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${end}`,
  chunkFileNames: `chunks/[name]${end}`,
  ...more,
});
const external = [/^node:/];

/** Node's `import` gets a thin wrapper over what `require` gets, so that a program has one copy of the library and its types. */
const wrappers = {
  name: 'wrappers',
  generateBundle(_, bundle) {
    for (const { isEntry, name, exports } of Object.values(bundle)) {
      const named = exports.filter((one) => one !== 'default').join(', ');
      const lines = [`import all from './${name}.cjs';`, `export const { ${named} } = all;`];
      if (exports.includes('default')) lines.push('export default all.default;');
      if (!isEntry) continue;
      this.emitFile({ type: 'asset', fileName: `${name}.js`, source: `${lines.join('\n')}\n` });
      if (name !== 'ini')
        this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: `export * from './${name}.cjs';\n` });
    }
  },
};

/** Node loads one large file much faster than many small ones. `import` scans an entry for its names, so those stay small. */
const forNode = (names, chunk) => ({
  input: inputs('.js', names),
  external,
  plugins: [wrappers],
  output: output('cjs', '.cjs', {
    exports: 'named',
    minifyInternalExports: false,
    manualChunks: (id) => (/build[\\/](?:node[\\/]|aws[\\/]|(?:ini[\\/])?index\.js)/.test(id) ? undefined : chunk),
  }),
});

rmSync('dist', { recursive: true, force: true });

export default [
  forNode(['index', 'node', 'aws'], 'core'),
  // Built alone, so that it holds only the little of the core that it uses.
  forNode(['ini'], 'ini'),
  // Bundlers get one file for each module, and take only those that are used.
  {
    input: Object.values(inputs('.js')),
    external,
    treeshake: { moduleSideEffects: false },
    output: { dir: 'dist/modules', preserveModules: true, hoistTransitiveImports: false },
  },
  {
    input: { cli: 'build/cli/bin.js' },
    external: [...external, /\/index\.js$/],
    output: output('es', '.js', {
      paths: (id) => (/index\.js$/.test(id) ? `./${/node[\\/]index/.test(id) ? 'node' : 'index'}.js` : id),
    }),
  },
  { input: inputs('.d.ts'), external, plugins: [dts()], output: output('es', '.d.cts') },
  { input: inputs('.d.ts', ['ini']), plugins: [dts()], output: output('es', '.d.ts') },
];
