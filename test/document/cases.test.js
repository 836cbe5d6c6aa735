import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, parse } from '../../src/index.ts';
import { caught } from '../support/basics.js';
import { SHARED, testWith } from '../support/needs.js';

testWith(test, ['corpus'], 'the shared cases, from faults reported against other tools, all hold', () => {
  const cases = JSON.parse(readFileSync(join(SHARED, 'cases.json'), 'utf8'));
  assert.ok(cases.length > 0);
  for (const { name, dialect, input, run, ...expected } of cases) {
    const doc = parse(input, { dialect });
    const call = () => new Function('doc', 'parse', 'defineDialect', run)(doc, parse, defineDialect);
    const result = expected.throws ? caught(call) : call();
    if ('returns' in expected) assert.equal(result, expected.returns, name);
    assert.fixture(doc.toString(), expected.output ?? input, name);
  }
});

test.run();
