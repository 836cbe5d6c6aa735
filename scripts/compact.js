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
      const mangleCache = shortNames(internalNames());
      options = { mangleProps: new RegExp(`^(?:${Object.keys(mangleCache).join('|')})$`), mangleCache };
    },
    renderChunk(code) {
      const { code: short, map } = transformSync(code, { ...options, sourcemap: true });
      return { code: short, map };
    },
  };
}

/** By how often they occur in code, since the commonest compress best. */
const LETTERS = [...'etnrsioaculfdphmgybvwkxSECTRAONILDPFM'];
const SHORT_NAMES = [...LETTERS, ...LETTERS.flatMap((second) => LETTERS.slice(0, 18).map((first) => first + second))];
const PROPERTY_OF_TWO = /(?<=\.)\w\w\b|\b\w\w(?=[:(,]| \})/g;

/** Gives the shortest names to what the main `parse` uses most. Two names can share one if no object has both. */
function shortNames(holdersByName) {
  const files = readdirSync('build', { recursive: true }).filter((name) => name.endsWith('.js'));
  const taken = new Set(files.flatMap((name) => readFileSync(`build/${name}`, 'utf8').match(PROPERTY_OF_TWO) ?? []));
  const options = { entryPoints: ['build/main/parse.js'], bundle: true, minify: true, packages: 'external' };
  const [{ text }] = buildSync({ ...options, write: false }).outputFiles;
  const uses = new Map([...holdersByName.keys()].map((name) => [name, text.split(new RegExp(`\\b${name}\\b`)).length]));
  const given = {};
  for (const name of [...uses.keys()].sort((a, b) => uses.get(b) - uses.get(a))) {
    const places = (short) => holdersByName.get(name).map((holder) => `${holder}.${short}`);
    given[name] = SHORT_NAMES.find((short) => ![short, ...places(short)].some((one) => taken.has(one))) ?? name;
    for (const place of places(given[name])) taken.add(place);
  }
  return given;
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
