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

for (const [name, run, expected] of [
  [
    'its section is not added a second time',
    (doc) => doc.set('profile ops', 'output', 'json'),
    { throws: 'closing ]' },
  ],
  ['mergeRepeats does not switch off the keys above it', (doc) => doc.mergeRepeats(), { output: UNCLOSED }],
  [
    'a read does not reach past it',
    (doc) => [doc.get('default', 'region'), doc.toObject()],
    { returns: ['a', { default: { region: 'a' } }] },
  ],
  [
    'set does not reach past it',
    (doc) => doc.set('default', 'region', 'c'),
    { output: UNCLOSED.replace('= a', '= c') },
  ],
  [
    'delete does not reach past it',
    (doc) => doc.delete('default', 'region'),
    { output: UNCLOSED.replace('region = a\n', '') },
  ],
  ['a new key goes above it', (doc) => doc.set('default', 'k', 1), { output: UNCLOSED.replace('a\n[', 'a\nk = 1\n[') }],
  [
    'the keys below count again once it is removed',
    (doc) => [
      doc.get('default', 'region'),
      doc.nodeAt(UNCLOSED.indexOf('[profile')).remove(),
      doc.get('default', 'region'),
    ],
    { returns: ['a', true, 'b'] },
  ],
])
  test(`beside a broken header, ${name}`, example({ dialect: 'aws', input: UNCLOSED, run, ...expected }));

test(
  'no repeat is joined to a section that a broken header ends',
  example({
    dialect: 'aws',
    input: `${UNCLOSED}[default]\nk = 1\n`,
    run: (doc) => doc.mergeRepeats(),
    throws: 'another section',
  }),
);

test(
  'a commented-out key under a broken header is not revived into the section above',
  example({ input: '[a]\n[b\n;k = 1\n', run: (doc) => doc.uncomment('a', 'k'), throws: 'another section' }),
);

test(
  'a name that is given with its brackets makes no section with two pairs',
  example({ input: '[server]\n', run: (doc) => doc.set('[server]', 'port', 1), throws: 'did you mean "server"' }),
);

test.run();
