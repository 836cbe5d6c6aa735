import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundle, BUNDLES } from '../../bench/bundle.js';
import { DIALECTS, PROJECT, scratch, USER_ENV } from '../support/basics.js';
import { find, slowTest, testWith } from '../support/needs.js';
import { commitAll, output, put, repository, userProject } from '../support/project.js';

const read = (path) => readFileSync(join(PROJECT, path), 'utf8');
const tool = (path, args, cwd = PROJECT) =>
  output(process.execPath, [join(PROJECT, 'node_modules', path), ...args], { cwd, env: USER_ENV });
const npm = (args, cwd) =>
  output('npm', [...args, '--silent', '--prefer-offline', '--no-audit', '--no-fund'], { cwd, env: USER_ENV });

const EXPORT_MAP = JSON.parse(read('package.json')).exports;
const EXPORTS = {
  inikeep:
    'IniError defineDialect describe fromBytes fromDocument fromStream fromText fromValue parse s streamSections suggestDialect toBytes toDocument toJsonSchema toMarkdown toStream toText toValue tokenize update upgrade validate',
  'inikeep/core':
    'IniError commentOutDefaults defineDialect describe diff format fromBytes fromDocument fromStream fromText fromValue list merge mergeRepeats parse s setFenced sortSections streamSections toBytes toDocument toJsonSchema toMarkdown toStream toText toValue tokenize update upgrade validate',
  'inikeep/dialects': DIALECTS.map((name) => name.replace(/-(.)/, (_, letter) => letter.toUpperCase()))
    .sort()
    .join(' '),
  'inikeep/code-pages': 'codePage',
  'inikeep/node': 'dialectFor editFile editFileSync readDocument readDocumentSync writeDocument writeDocumentSync',
  'inikeep/aws': 'editAwsConfig editAwsConfigSync readAwsConfig readAwsConfigSync',
  'inikeep/ini': 'decode default encode parse patch safe stringify unsafe',
};
const CODES =
  `byte-order-mark check-failed codec-failed conflict duplicate-key duplicate-section foreign-handle ignored-text
  invalid-argument invalid-comment invalid-encoding invalid-interpolation invalid-key invalid-line invalid-section
  invalid-value invisible-character io limit-exceeded line-ending locked missing-key missing-section not-portable
  out-of-range outside-section possible-continuation removed-handle unknown-key unknown-section unrepresentable
  unsupported wrong-case`.split(/\s+/);

test('the exports are these, through import and require, and for bundlers', async () => {
  const require = createRequire(join(PROJECT, 'package.json'));
  for (const [entry, names] of Object.entries(EXPORTS)) {
    const forBundlers = await import(pathToFileURL(join(PROJECT, EXPORT_MAP[entry.replace('inikeep', '.')].module)));
    for (const module of [await import(entry), require(entry), forBundlers])
      assert.is(Object.keys(module).sort().join(' '), names);
  }
});

test('each entry declares as values just what it exports', () => {
  const files = Object.keys(EXPORTS).flatMap((entry) =>
    Object.values(EXPORT_MAP[entry.replace('inikeep', '.')].types).map((path) => [entry, join(PROJECT, path)]),
  );
  const program = ts.createProgram(
    files.map(([, path]) => path),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  for (const [entry, path] of files) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(path));
    const values = checker.getPropertiesOfType(checker.getTypeOfSymbol(module)).map(({ name }) => name);
    assert.is(values.sort().join(' '), EXPORTS[entry], path);
  }
});

test('the error codes are these, and the manual explains each', () => {
  const codesIn = (text, quote) =>
    [...text.matchAll(new RegExp(`${quote}([a-z-]+)${quote}`, 'g'))].map(([, code]) => code).sort();
  assert.equal(codesIn(/type ErrorCode =[^;]+/.exec(read('src/error/issue.ts'))[0], "'"), CODES);
  assert.equal(
    codesIn(/## Codes[^]+## Limits/.exec(read('docs/errors.md'))[0].replace(/(?<=` )\|.*/g, ''), '`'),
    CODES,
  );
});

const USE = `
  const config = ini.parse('; kept\\n[a]\\nk = 1\\n');
  delete config.a;
  const parsed = core.parse('k = 1');
  if (ini.stringify(config) !== '; kept\\n' || parsed.list('', 'k').values()[0] !== '1') throw new Error('wrong edit');
  if (core.fromDocument(core.s.struct({ k: core.s.u8() }), parsed).k !== 1) throw new Error('wrong read');
  const failures = [node.readDocument('missing.ini'), aws.readAwsConfig({ dialect: 'no' })].map((promise) => promise.catch((error) => error));
  node.editFile('setup.cfg', (doc) => doc.set('a', process.argv[2], 1))
    .then(() => Promise.all([import('inikeep'), ...failures]))
    .then(([other, ...errors]) => console.log(errors.every((error) => error instanceof core.IniError && error instanceof other.IniError)));`;

function assertInstalls(source) {
  const cwd = scratch();
  put(cwd, 'package.json', '{}');
  put(cwd, 'setup.cfg', '[a]\n# kept\n');
  put(
    cwd,
    'use.mjs',
    `import * as core from 'inikeep'; import * as node from 'inikeep/node'; import * as aws from 'inikeep/aws'; import ini from 'inikeep/ini';${USE}`,
  );
  put(
    cwd,
    'use.cjs',
    `const [core, node, aws, ini] = ['inikeep', 'inikeep/node', 'inikeep/aws', 'inikeep/ini'].map(require);${USE}`,
  );
  npm(['install', source], cwd);
  for (const extension of ['mjs', 'cjs'])
    assert.is(output(process.execPath, [`use.${extension}`, extension], { cwd }), 'true\n');
  output(join(cwd, 'node_modules/.bin/inikeep'), ['set', 'setup.cfg', 'a', 'cli', '1'], { cwd });
  assert.is(readFileSync(join(cwd, 'setup.cfg'), 'utf8'), '[a]\nmjs = 1\ncjs = 1\ncli = 1\n# kept\n');
  assert.equal(
    readdirSync(join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')),
    ['iconv-lite', 'inikeep', 'safer-buffer', 'signal-exit'],
  );
}

slowTest(test, 'the packed build passes publint and attw, installs with its two dependencies, and edits a file', () => {
  // A copy without scripts, so that packing does not build again under the other tests.
  const folder = scratch();
  for (const name of ['dist', 'docs', 'README.md', 'CHANGELOG.md', 'LICENSE'])
    cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  put(folder, 'package.json', JSON.stringify({ ...JSON.parse(read('package.json')), scripts: {} }));
  const tarball = join(folder, npm(['pack'], folder).trim());
  tool('publint/src/cli.js', ['--strict', tarball]);
  tool('@arethetypeswrong/cli/dist/index.js', [tarball]);
  assertInstalls(tarball);
});

testWith(test, ['the full run', 'git'], 'it installs from a git URL, also globally', () => {
  const url = `git+${pathToFileURL(repository())}`;
  assertInstalls(url);
  const prefix = scratch();
  npm(['install', '--global', '--prefix', prefix, url], prefix);
  assert.is(output(join(prefix, 'bin/inikeep'), ['get', put(prefix, 'a.ini', 'k = 1\n'), '', 'k']), '1\n');
});

for (const python of ["Python's tools", 'pre-commit 4.6'])
  testWith(test, ['the full run', 'git', python], `the commit hooks install and run, with ${python}`, () => {
    const cwd = scratch();
    const path = put(cwd, 'tox.ini', '[tox]\na = 1\nb = 2\nc=3\n');
    commitAll(cwd);
    const args = ['-m', 'pre_commit', 'try-repo', repository(), '--all-files'];
    const env = {
      ...process.env,
      npm_config_cache: npm(['config', 'get', 'cache'], cwd).trim(),
      npm_config_prefer_offline: 'true',
    };
    const { stdout } = spawnSync(find(python), args, { cwd, env, encoding: 'utf8' });
    assert.match(stdout, /inikeep check\.+Passed\ninikeep fmt\.+Failed\n.*\n- files were modified/);
    assert.match(readFileSync(path, 'utf8'), 'c = 3');
  });

slowTest(test, "a user's file compiles against the built types under TypeScript 5.0, 6 and 7", () => {
  const cwd = userProject();
  cpSync(join(PROJECT, 'test/package/user.ts'), join(cwd, 'user.ts'));
  put(
    cwd,
    'tsconfig.json',
    JSON.stringify({
      compilerOptions: {
        strict: true,
        exactOptionalPropertyTypes: true,
        noEmit: true,
        target: 'es2022',
        module: 'nodenext',
        types: [],
      },
      files: ['user.ts', 'mixed.mts'],
    }),
  );
  put(cwd, 'required.cts', "import { parse } from 'inikeep';\nexport const doc = parse('');\n");
  put(
    cwd,
    'mixed.mts',
    "import { parse } from 'inikeep';\nimport { doc } from './required.cjs';\nparse('').merge(doc);\n",
  );
  for (const [name, major] of [
    ['typescript-5', 5],
    ['typescript', 6],
    ['typescript-7', 7],
  ]) {
    assert.match(tool(`${name}/bin/tsc`, ['--version']), `Version ${major}.`);
    // Zod's own declarations need TypeScript 5.4.
    tool(`${name}/bin/tsc`, major === 5 ? ['--skipLibCheck'] : [], cwd);
  }
  const imports = Object.keys(EXPORTS).map((entry, index) => `export * as entry${index} from '${entry}';\n`);
  const settings = ['--strict', '--noEmit', '--target', 'es2022', '--module', 'nodenext'];
  tool('typescript-5/bin/tsc', [...settings, put(cwd, 'entries.mts', imports.join(''))], cwd);
});

test('the public types hold no any, but for the one that code written for ini needs', () => {
  const files = readdirSync(join(PROJECT, 'dist'), { recursive: true }).filter((name) => /\.d\.c?ts$/.test(name));
  assert.ok(files.length > 2);
  for (const name of files)
    assert.not.match(read(`dist/${name}`).replace(/\/\*[^]*?\*\/|type Parsed = .*/g, ''), /\bany\b/, name);
});

for (const [name, [exports, gate]] of Object.entries(BUNDLES))
  test(`a bundle of ${name} stays within ${gate} KB`, () => {
    const { kilobytes } = bundle(exports);
    assert.ok(kilobytes <= gate, `${kilobytes} KB`);
  });

/** Texts that only one part of the library has. */
const SIGNS = {
  typed: /renameAll/,
  lists: /would be read back with other items/,
  jobs: /this fence/,
  'other dialects': /wg-quick|testenv|mysqld|Qt's|part a flag from its value/,
  references: /starts no reference|refers to that key/,
  'code pages': /windows-1251|windows1251/,
};

for (const [name, exports, parts] of [
  ['everything', { inikeep: 'parse, s', 'inikeep/code-pages': 'codePage' }, Object.keys(SIGNS)],
  ['parse', BUNDLES.parse[0], ['lists', 'jobs', 'other dialects', 'references']],
  ['the core with aws', BUNDLES['parse of the core, with aws'][0], []],
  ['editAwsConfig', BUNDLES.editAwsConfig[0], ['lists', 'jobs']],
  ['inikeep/ini', BUNDLES['inikeep/ini'][0], []],
])
  test(`a bundle of ${name} holds ${parts.join(', ') || 'no other part'}`, () => {
    const { text } = bundle(exports);
    assert.equal(
      Object.keys(SIGNS).filter((part) => SIGNS[part].test(text)),
      parts,
    );
  });

for (const [use, parts] of [
  ["lib.parse('', { dialect: 'aws' }).set('default', 'k', 1)", ''],
  ["require('inikeep/aws'), require('inikeep/node'), require('inikeep/core')", ''],
  ["lib.parse('', { dialect: 'tox' })", 'dialects'],
  ["lib.parse('').list('', 'k').add(1)", 'lists'],
  ["lib.parse('').format()", 'jobs lists'],
  ["lib.fromText(lib.s.struct({}), '')", 'lists typed'],
  ["lib.parse('', { encoding: 'gbk' })", 'code-pages'],
])
  test(`Node loads ${parts || 'only the core'} for ${use}`, () => {
    const program = `const lib = require('inikeep'); ${use};
      const loaded = Object.keys(require.cache).join().match(/(?<=[/\\\\])(?:code-pages|dialects|jobs|lists|typed)(?=\\.cjs)/g);
      console.log((loaded ?? []).sort().join(' '));`;
    assert.is(output(process.execPath, ['--eval', program], { cwd: PROJECT }).trim(), parts);
  });

test('one edit loads neither the diagnostics, nor references, nor the guess of a dialect', () => {
  const program = `const doc = require('inikeep').parse('', { dialect: 'aws' });
    const count = () => Object.keys(require.cache).filter((name) => /(?:guess|seldom-used|shared)\\.cjs$/.test(name)).length;
    doc.set('default', 'k', 1);
    console.log(count(), doc.diagnostics.length, count());`;
  assert.is(output(process.execPath, ['--eval', program], { cwd: PROJECT }).trim(), '0 0 1');
});

testWith(test, ['chromium'], 'the core edits a file in a browser', () => {
  const folder = scratch();
  const script = `${bundle({ inikeep: 'parse, s, update', 'inikeep/code-pages': 'codePage' }).text.replace(/export\{([^}]*)\};/, (_, names) => `const api = {${names.replace(/([\w$]+) as (\w+)/g, '$2: $1')}};`)}
    const doc = api.parse(Uint8Array.from('[a]\\nk = 1 ; \\x80\\n', (c) => c.charCodeAt(0)), { encoding: api.codePage('windows-1252') });
    api.update(api.s.struct({ a: api.s.struct({ k: api.s.u8() }) }), doc, (draft) => draft.a.k++);
    document.body.textContent = doc + doc.toBytes().at(-2);`;
  put(folder, 'page.js', `(() => {${script}})()`);
  const page = put(folder, 'page.html', '<meta charset="utf-8"><body><script src="page.js"></script></body>');
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    `--user-data-dir=${scratch()}`,
  ];
  assert.match(
    output('chromium', [
      ...flags,
      ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
      '--dump-dom',
      pathToFileURL(page).href,
    ]),
    '[a]\nk = 2 ; €\n128',
  );
});

test('the lock files name no registry', () => {
  for (const path of ['package-lock.json', 'bench/package-lock.json'])
    assert.ok(existsSync(join(PROJECT, path)) && !read(path).includes('"resolved"'));
});

test.run();
