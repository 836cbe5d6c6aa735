import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROJECT } from '../support/basics.js';
import { FIRST_RELEASE, testWith } from '../support/needs.js';
import { runExamples } from '../support/examples.js';
import { output } from '../support/project.js';

const pages = [
  'README.md',
  ...readdirSync(join(PROJECT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

testWith(test, ['the full run', 'history'], "the examples in the first release's manual still do what it says", () => {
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
