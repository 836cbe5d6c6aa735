import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT } from '../support/basics.js';
import { FIRST_RELEASE, testWith } from '../support/needs.js';
import { output, put, userProject } from '../support/project.js';

const pages = [
  'README.md',
  ...readdirSync(join(PROJECT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

function runExample(language, code, cwd) {
  const env = {
    ...process.env,
    HOME: cwd,
    AWS_CONFIG_FILE: join(cwd, '.aws/config'),
    AWS_SHARED_CREDENTIALS_FILE: join(cwd, '.aws/credentials'),
  };
  if (language === 'sh')
    return output('sh', ['-ec', `inikeep() { node node_modules/inikeep/dist/cli.js "$@"; }\n${code}`], { cwd, env });
  const checked = code.replace(/^(.+); \/\/ => (.+)$/gm, 'deepStrictEqual($1, $2);');
  return output(
    process.execPath,
    [put(cwd, 'example.js', `import { deepStrictEqual } from 'node:assert';\n${checked}`)],
    { cwd, env },
  );
}

function runExamples(markdown) {
  const folder = userProject();
  let printed = '';
  for (const [, language, role, name, body] of markdown.matchAll(/^```(\w+) ?(\w*)=?(.*)\n([^]*?)^```$/gm)) {
    if (role === 'file') put(folder, name, body);
    else if (role === 'after') assert.fixture(readFileSync(join(folder, name), 'utf8'), body);
    else if (role === 'output') assert.fixture(printed.trimEnd(), body.trimEnd());
    else if (language === 'js' || role === 'run') printed = runExample(language, body, folder);
  }
}

testWith(test, ['history'], "the examples in the first release's manual still do what it says", () => {
  const git = (...args) => output('git', args, { cwd: PROJECT });
  const released = git('ls-tree', '-r', '--name-only', FIRST_RELEASE).match(/^.*\.md$/gm);
  assert.ok(released.length > 10);
  for (const page of released) runExamples(git('show', `${FIRST_RELEASE}:${page}`));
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

test('npm start shows the edits, commented-out defaults and repeated sections', () => {
  const printed = output(process.execPath, [join(PROJECT, 'docs/demo/demo.js')]);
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
