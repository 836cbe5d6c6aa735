import { throws } from 'node:assert';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT, scratch } from '../support/basics.js';
import { RELEASES, slowTest, testWith } from '../support/needs.js';
import { runExamples } from '../support/examples.js';
import { output, put, userProject } from '../support/project.js';

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...readdirSync(join(PROJECT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The code in a released manual that no longer does what it did, each with what the changelog says to write in its place. */
const UPGRADES = [
  [
    "update(Port, doc, {}, { defaults: 'comment' })",
    "update(Port, doc, { server: { port: undefined } }, { defaults: 'comment' })",
  ],
  ['s.u16().default(9090)', 's.u16().default(9090).formerDefault(8080)'],
];

/** Runs a released page with the changelog's upgrade steps, each of which it must need. */
function runUpgraded(markdown) {
  const steps = UPGRADES.filter(([old]) => markdown.includes(old));
  const upgraded = (some) => some.reduce((text, [old, now]) => text.replaceAll(old, now), markdown);
  runExamples(upgraded(steps));
  for (const step of steps) {
    for (const code of step) assert.ok(readFileSync(join(PROJECT, 'CHANGELOG.md'), 'utf8').includes(code), code);
    // uvu's own `throws` would pass a failed assertion on.
    throws(() => runExamples(upgraded(steps.filter((other) => other !== step))), Error, `${step[0]} still holds`);
  }
}

for (const release of RELEASES)
  testWith(
    test,
    ['the full run', 'history'],
    `each example in the manual of ${release} holds, or the changelog upgrades it`,
    () => {
      const git = (...args) => output('git', args, { cwd: PROJECT });
      const released = git('ls-tree', '-r', '--name-only', release).match(/^.*\.md$/gm);
      assert.ok(released.length > 10);
      for (const page of released) runUpgraded(git('show', `${release}:${page}`));
    },
  );

test('every example compiles under the strictest common settings', () => {
  const cwd = userProject();
  const files = pages.flatMap((page) =>
    [...readFileSync(join(PROJECT, page), 'utf8').matchAll(/^```ts\n([^]*?)^```$/gm)].map(([, code], index) =>
      put(cwd, `${page}-${index + 1}.ts`, code),
    ),
  );
  const compilerOptions = {
    ...{ strict: true, noUncheckedIndexedAccess: true, exactOptionalPropertyTypes: true, noEmit: true },
    ...{ module: 'nodenext', skipLibCheck: true, types: ['node'], typeRoots: [join(PROJECT, 'node_modules/@types')] },
  };
  put(cwd, 'tsconfig.json', JSON.stringify({ compilerOptions, files }));
  assert.ok(files.length > 30);
  output(process.execPath, [join(PROJECT, 'node_modules/typescript-7/bin/tsc')], { cwd });
});

slowTest(test, 'the API reference builds without a warning', () => {
  const folder = scratch();
  output(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', folder], { cwd: PROJECT });
  assert.ok(readdirSync(join(folder, 'functions')).some((name) => name.includes('editFile')));
});

for (const page of pages) {
  const markdown = readFileSync(join(PROJECT, page), 'utf8');

  test(`the examples of ${page} do what it says, and its links lead somewhere`, () => {
    runExamples(markdown);
    for (const [, target, anchor] of markdown.matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)) {
      const path = target ? join(PROJECT, dirname(page), target) : join(PROJECT, page);
      assert.ok(existsSync(path), target);
      if (anchor) assert.match(readFileSync(path, 'utf8'), new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im'));
    }
  });
}

test("the page about an application's config holds with Zod too", () => {
  const page = readFileSync(join(PROJECT, 'docs/your-config.md'), 'utf8');
  const withZod = page
    .replaceAll("from 'inikeep';", "from 'inikeep';\nimport { z } from 'zod';")
    .replace(/const Config = s\.struct\(([^]*?)\);\n/g, 'const Config = s.from(z.object($1));\n')
    .replaceAll('s.struct(', 'z.object(')
    .replace(/s\.u\d+\(\)/g, 'z.int()')
    .replaceAll('s.string()', 'z.string()')
    .replaceAll('.secret()', '.meta({ secret: true })')
    .replace(/\.alias\((.*?)\)/g, '.meta({ aliases: [$1] })')
    .replace(/\.formerDefault\((.*?)\)/g, '.meta({ formerDefaults: [$1] })');
  assert.is(withZod.split('s.from(z.object').length, 4);
  runExamples(withZod);
});

test('npm start shows the edits, commented-out defaults and repeated sections', () => {
  const printed = output(process.execPath, [join(PROJECT, 'examples/demo/demo.js')]);
  for (const line of [
    '+ # output = json',
    '+ version = 2.5.0',
    '      # 3.0 cracks',
    '; port = 8080',
    "[ { name: 'kiln' }, { name: 'shop' } ]",
  ])
    assert.match(printed, line);
});

test.run();
