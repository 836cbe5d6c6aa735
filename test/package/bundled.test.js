import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT, scratch, USER_ENV } from '../support/basics.js';
import { slowTest, testWith } from '../support/needs.js';
import { output, put, userProject } from '../support/project.js';

const require = createRequire(join(PROJECT, 'package.json'));

const PROGRAM = `import { editFile, editFileSync } from 'inikeep/node';
editFileSync(process.argv[2], (doc) => doc.set('a', 'now', 1));
editFile(process.argv[2], (doc) => doc.set('a', 'later', 1));`;

const BUNDLERS = {
  esbuild: (entry, outfile, isModule) =>
    build({
      entryPoints: [entry],
      outfile,
      bundle: true,
      platform: 'node',
      format: isModule ? 'esm' : 'cjs',
      logLevel: 'silent',
    }),
  async rollup(input, file, isModule) {
    const bundle = await rollup({ input, external: [/^node:/], plugins: [nodeResolve()] });
    return bundle.write({ file, format: isModule ? 'es' : 'cjs' });
  },
  webpack: (entry, path, isModule) =>
    new Promise((resolve, reject) => {
      const out = { path: join(path, '..'), filename: path.split('/').at(-1), module: isModule };
      const options = { entry, mode: 'none', target: 'node20', output: out, experiments: { outputModule: isModule } };
      require('webpack')(options, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats)) : resolve({}),
      );
    }),
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  for (const extension of ['mjs', 'cjs']) {
    testWith(
      test,
      ['the full run', 'setfacl'],
      `bundled by ${name} as ${extension}, both kinds of save keep an ACL`,
      async () => {
        // The bundle runs where the package is not installed.
        const program = join(scratch(), `program.${extension}`);
        const { warnings = [] } = await bundle(put(userProject(), 'main.js', PROGRAM), program, extension === 'mjs');
        assert.equal(warnings, []);
        const file = put(scratch(), 'a.ini', '[a]\n');
        output('setfacl', ['--modify', 'user:12345:rw,group::---', file]);
        const before = output('getfacl', ['--omit-header', file]);
        output(process.execPath, [program, file]);
        assert.equal(
          [readFileSync(file, 'utf8'), output('getfacl', ['--omit-header', file])],
          ['[a]\nnow = 1\nlater = 1\n', before],
        );
      },
    );
  }
}

test('import and require give one copy of the library', async () => {
  for (const entry of ['inikeep', 'inikeep/core', 'inikeep/dialects', 'inikeep/node', 'inikeep/aws', 'inikeep/ini']) {
    const [imported, required] = [await import(entry), require(entry)];
    for (const name of Object.keys(required)) assert.is(imported[name], required[name], name);
  }
});

/** Has the tests take the modules that bundlers get, whose internal names are shortened, in the place of the source. */
const FOR_BUNDLERS = `export function resolve(specifier, context, next) {
  const [, entry] = /src\\/((?:\\w+\\/)?index|core)\\.ts$/.exec(specifier) ?? [];
  return next(entry ? ${JSON.stringify(pathToFileURL(join(PROJECT, 'dist/modules/')))} + entry + '.js' : specifier, context);
}`;

for (const file of [
  'aws/profiles',
  'aws/credentials',
  'dialect/tool-examples',
  'dialect/define',
  'document/keys',
  'document/comments',
  'document/lists',
  'document/tree',
  'document/whole-file',
  'ini/edits',
  'node/files',
  'schema/adopt',
  'schema/reflection',
  'serde/upgrade',
])
  slowTest(test, `the tests of ${file} pass on the modules that bundlers get`, () => {
    const cwd = scratch();
    const hooks = pathToFileURL(put(cwd, 'hooks.mjs', FOR_BUNDLERS));
    const setup = put(cwd, 'setup.mjs', `import { register } from 'node:module';\nregister('${hooks}');`);
    const env = { ...process.env, FULL_RUN: '', REQUIRE_READERS: '', npm_lifecycle_event: 'test' };
    const printed = output(process.execPath, ['--import', 'tsx', '--import', setup, `test/${file}.test.js`], {
      cwd: PROJECT,
      env,
    });
    assert.match(printed, /Passed: +[1-9]/);
  });

test('in a bundle, the label of a code page is refused, and codePage works', async () => {
  const [{ parse }, { codePage }] = await Promise.all(
    ['index', 'code-pages/index'].map((entry) => import(pathToFileURL(join(PROJECT, `dist/modules/${entry}.js`)))),
  );
  const bytes = Uint8Array.of(0x70, 0x3d, 0x80);
  assert.throws(() => parse(bytes, { encoding: 'windows-1252' }), /codePage/);
  assert.is(parse(bytes, { encoding: codePage('windows-1252') }).get('', 'p'), '€');
});

const CLIENTS = `
const nconf = require('nconf');
nconf.file({ file: 'app.ini', format: nconf.formats.ini });
nconf.set('server:port', '8080');
nconf.save();
const chain = require('config-chain')().addFile('app.ini', 'ini', 'own').on('load', () => {
  chain.set('top', 'new', 'own').save('own', 'ini', () => console.log(require('rc')('kiln', {}, { config: 'app.ini' }).server.port));
});`;

slowTest(test, 'through overrides alone, nconf, config-chain and rc use inikeep/ini, and comments stay', () => {
  const cwd = scratch();
  const tarball = output(process.execPath, [join(PROJECT, 'scripts/pack-ini.js'), cwd], { env: USER_ENV }).trim();
  const dependencies = { nconf: '^0.13.0', rc: '^1.2.8', 'config-chain': '^1.1.13' };
  const ini = `file:${basename(tarball)}`;
  put(cwd, 'package.json', JSON.stringify({ dependencies: { ...dependencies, ini }, overrides: { ini: '$ini' } }));
  output('npm', ['install', '--silent', '--prefer-offline', '--no-audit', '--no-fund'], { cwd, env: USER_ENV });
  assert.not(existsSync(join(cwd, 'node_modules/inikeep')));
  const file = put(cwd, 'app.ini', '; ours\ntop = old\n\n[server]\n; not 443\nport = 80\n');
  assert.is(output(process.execPath, [put(cwd, 'main.js', CLIENTS)], { cwd }), '8080\n');
  assert.is(readFileSync(file, 'utf8'), '; ours\ntop = new\n\n[server]\n; not 443\nport = 8080\n');
});

test.run();
