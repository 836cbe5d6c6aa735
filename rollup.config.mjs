import { rmSync } from 'node:fs';
import { dts } from 'rollup-plugin-dts';

// The input is what tsc wrote, so that const enums are inlined across files.
const entries = (extension) => ({
  index: `build/index${extension}`,
  node: `build/node/index${extension}`,
  aws: `build/aws/index${extension}`,
});
const external = [/^node:/];

/** The typed layer is a chunk of its own, which a bundler drops whole if nothing uses it. */
function manualChunks(id) {
  if (/build[\\/](?:(?:schema|serde|stream)[\\/]|document[\\/](?:typed-access|layered-reader))/.test(id))
    return 'typed';
  return /build[\\/](?:error|encoding|dialect|syntax|document)[\\/]/.test(id) ? 'core' : undefined;
}

function output(format, extension, options) {
  return {
    dir: 'dist',
    format,
    entryFileNames: `[name]${extension}`,
    chunkFileNames: `chunks/[name]${extension}`,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    ...options,
  };
}

rmSync('dist', { recursive: true, force: true });

export default [
  { input: { ...entries('.js'), cli: 'build/cli/bin.js' }, external, output: output('es', '.js', { manualChunks }) },
  { input: entries('.js'), external, output: output('cjs', '.cjs', { manualChunks }) },
  // Built alone, so that it holds only the little of the core that it uses.
  { input: { ini: 'build/ini/index.js' }, output: [output('es', '.js'), output('cjs', '.cjs', { exports: 'named' })] },
  {
    input: { ...entries('.d.ts'), ini: 'build/ini/index.d.ts' },
    external,
    plugins: [dts()],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
];
