import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { example } from '../support/cases.js';

const UNCLOSED = '[default]\nregion = a\n[profile ops\nregion = b\n';

test('a header without its bracket is the one error, and the keys under it are no repeats', () => {
  const { diagnostics } = parse(UNCLOSED, { dialect: 'aws' });
  assert.equal(
    diagnostics.map(({ line, message }) => [line, message]),
    [[3, 'a header needs a name and a closing ]']],
  );
});

for (const [name, run, throws] of [
  ['its section is not added a second time', (doc) => doc.set('profile ops', 'output', 'json'), 'closing ]'],
  ['mergeRepeats does not switch off the keys above it', (doc) => doc.mergeRepeats(), 'another section'],
])
  test(`beside a broken header, ${name}`, example({ dialect: 'aws', input: UNCLOSED, run, throws }));

test(
  'a name that is given with its brackets makes no section with two pairs',
  example({ input: '[server]\n', run: (doc) => doc.set('[server]', 'port', 1), throws: 'did you mean "server"' }),
);

test.run();
