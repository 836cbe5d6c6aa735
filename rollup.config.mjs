import { rmSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { dts } from 'rollup-plugin-dts';

// The input is what tsc wrote, so that const enums are inlined across files.
const entries = (extension) => ({
  index: `build/index${extension}`,
  node: `build/node/index${extension}`,
  aws: `build/aws/index${extension}`,
});
const external = [/^node:/];

/** Gives each module to the first chunk whose pattern matches its path in `build`. */
const chunksBy = (patterns) => (id) =>
  Object.keys(patterns).find((name) => patterns[name].test(id.replaceAll('\\', '/').split('/build/').at(-1)));

/** The typed layer is a chunk of its own, which a bundler drops whole if nothing uses it. */
const typed = /^(?:schema|serde|stream)\/|^document\/(?:typed-access|layered-reader|edit\/upgrade-edits)/;
const core = /^(?:error|encoding|dialect|syntax|document)\//;
/** What changing one value does not need. */
const later =
  /^document\/(?:list|nodes|check\/(?:diagnostics|duplicates)|edit\/(?!change-value|key-edits|swallowed)|read\/(?:comment|disabled|node-structure|to-object))|^encoding\/(?:legacy|code-pages|utf16)|^syntax\/tokenize|file-names|suggest-dialect/;

/**
 * Most of a cold start is spent scanning code that never runs. `require` can load a chunk on first use, which
 * `import` cannot, so each of these stands behind a proxy that replaces itself.
 */
const lazily = (...chunks) => ({
  name: 'load-on-first-use',
  renderChunk(code) {
    const names = chunks.map((name) => name.replace('-', '')).join('|');
    const required = new RegExp(`^var (${names})(\\S*) = (require\\(.*\\));$`, 'gim');
    const exported = new RegExp(`^exports\\.(\\w+) = ((?:${names})\\.\\w+);$`, 'gim');
    // The assignment is what lets Node find the names when `import` loads this file.
    const result = code
      .replace(required, 'var $1$2 = new Proxy({}, { get: (_, name) => ($1$2 = $3)[name] });')
      .replace(exported, "exports.$1 = undefined; exportLazily('$1', () => $2);");
    return result.includes('exportLazily') ? result + exportLazily : result;
  },
});

function exportLazily(name, load) {
  const set = (value) =>
    Object.defineProperty(exports, name, { value, writable: true, enumerable: true, configurable: true });
  Object.defineProperty(exports, name, { get: () => set(load())[name], set, enumerable: true, configurable: true });
}

/** For the same reason, CommonJS is minified. The names of its functions and classes stay, for stack traces. */
const compact = {
  name: 'compact',
  renderChunk: (code) => transformSync(code, { minify: true, lineLimit: 120, target: 'es2022' }).code,
};

function output(format, extension, options) {
  return {
    dir: 'dist',
    format,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `chunks/[name]${extension}`,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    onlyExplicitManualChunks: true,
    ...options,
  };
}

/** A chunk that loads on first use may import the one that loads it. */
function onwarn(warning, warn) {
  if (warning.code !== 'CIRCULAR_CHUNK') warn(warning);
}

rmSync('dist', { recursive: true, force: true });

export default [
  {
    input: { ...entries('.js'), cli: 'build/cli/bin.js' },
    external,
    output: output('es', '.js', { manualChunks: chunksBy({ typed, core }) }),
  },
  {
    input: entries('.js'),
    external,
    onwarn,
    output: output('cjs', '.cjs', {
      manualChunks: chunksBy({ typed, later, core }),
      plugins: [lazily('typed', 'later'), compact],
    }),
  },
  // Built alone, so that it holds only the little of the core that it uses.
  {
    input: { ini: 'build/ini/index.js' },
    output: [
      output('es', '.js'),
      output('cjs', '.cjs', {
        exports: 'named',
        manualChunks: chunksBy({
          'ini-base': /^syntax\/(?:finder|list-diff)|^dialect\/npm-text|^error\/secrets/,
          'ini-tree': core,
        }),
        plugins: [lazily('ini-tree'), compact],
      }),
    ],
  },
  {
    input: { ...entries('.d.ts'), ini: 'build/ini/index.d.ts' },
    external,
    plugins: [dts()],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
];
