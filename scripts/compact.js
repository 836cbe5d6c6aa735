// Rollup's plugins for the modules that bundlers get. They do what a bundler's own minifier cannot, or does not.
import { readdirSync, readFileSync } from 'node:fs';
import { buildSync, transformSync } from 'esbuild';
import MagicString from 'magic-string';
import { minify } from 'terser';
import { internalNames } from './internal-names.js';

/** Together they take about a twentieth off each bundle. A module's functions keep their names, and the source maps have the rest. */
export const compacting = () => [shortProperties(), foldVariables, foldCallbacks, arrowFunctions];

/** Shortens the names of internal properties, which a bundler's minifier cannot know. */
function shortProperties() {
  let options;
  return {
    name: 'short-properties',
    buildStart() {
      const mangleProps = new RegExp(`^(?:${internalNames().join('|')})$`);
      // The shortest names go to what the most common import uses most. The other modules add theirs as they come.
      const mostUsed = {
        entryPoints: ['build/main/parse.js'],
        bundle: true,
        minify: true,
        packages: 'external',
        write: false,
      };
      const { mangleCache, outputFiles } = buildSync({ ...mostUsed, mangleProps, mangleCache: {} });
      options = { mangleProps, mangleCache: withCommonLetters(mangleCache, outputFiles[0].text) };
    },
    renderChunk(code) {
      const { mangleCache, ...result } = transformSync(code, { ...options, sourcemap: true });
      options.mangleCache = mangleCache;
      return result;
    },
  };
}

const COMMON_LETTERS = 'etnrsioaculfdphmgy';
const PROPERTY_OF_TWO = /(?<=\.)\w\w\b|\b\w\w(?=[:(,]| \})/g;

/** Gives the names of two letters common ones, and neighbours the same second one, since that compresses better. */
function withCommonLetters(shortNames, bundle) {
  const pairs = [...`${COMMON_LETTERS}bvwkxSEC`].flatMap((second) => [...COMMON_LETTERS].map((one) => one + second));
  const files = readdirSync('build', { recursive: true }).filter((name) => name.endsWith('.js'));
  const taken = new Set(files.flatMap((name) => readFileSync(`build/${name}`, 'utf8').match(PROPERTY_OF_TWO) ?? []));
  const free = pairs.filter((pair) => !taken.has(pair));
  const firstUse = (name) => bundle.search(new RegExp(`[.{,]${shortNames[name].replaceAll('$', '\\$')}(?![\\w$])`));
  const names = Object.keys(shortNames).filter((name) => shortNames[name].length > 1);
  const uses = new Map(names.map((name) => [name, firstUse(name)]));
  names.sort((a, b) => uses.get(a) - uses.get(b));
  // A name that is left without a pair gets one from esbuild later.
  const entries = Object.entries(shortNames).filter(([, short]) => short.length === 1);
  return Object.fromEntries([...entries, ...names.slice(0, free.length).map((name, index) => [name, free[index]])]);
}

// `unsafe` trusts that nobody has replaced the built-in functions, and so folds variables across calls of those.
const fold = (code, options) =>
  minify(code, {
    module: true,
    mangle: false,
    compress: {
      ecma: 2020,
      passes: 2,
      inline: 0,
      join_vars: false,
      pure_getters: true,
      unsafe: true,
      unsafe_arrows: true,
      ...options,
    },
    format: { beautify: true, preserve_annotations: true },
    sourceMap: true,
  });

/** Folds the variables that are used once. A module's functions stay as they are, since inlined ones compress worse. */
const foldVariables = { name: 'fold-variables', renderChunk: (code) => fold(code, { reduce_funcs: false }) };

/** Folds the functions within a function that are used once. */
const foldCallbacks = { name: 'fold-callbacks', renderChunk: (code) => fold(code, { top_retain: () => true }) };

/** Writes a module's functions as arrows, which minify shorter. They go first, since a declaration would be hoisted. */
const arrowFunctions = {
  name: 'arrow-functions',
  renderChunk(code) {
    const text = new MagicString(code);
    const { body } = this.parse(code);
    const top = body.findLast(({ type }) => type === 'ImportDeclaration')?.end ?? 0;
    for (const { type, generator, async, start, end, id, body: block } of body) {
      if (
        type !== 'FunctionDeclaration' ||
        generator ||
        async ||
        /\b(?:this|arguments)\b[.[,)]/.test(code.slice(start, end))
      )
        continue;
      text.overwrite(start, id.end, `const ${id.name} = `).appendRight(block.start, '=> ').appendLeft(end, ';\n');
      if (start > top) text.move(start, end, top);
    }
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
};
