import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import * as lib from '../../src/index.ts';
import { readDocument } from '../../src/node/index.ts';
import { scratch } from '../support/basics.js';
import { SHARED, testWith } from '../support/needs.js';
import { put } from '../support/project.js';

async function check({ name, file, dialect, input, run, ...expected }) {
  const doc = file ? await readDocument(put(scratch(), file, input)) : lib.parse(input, { dialect });
  let result;
  try {
    result = new Function('doc', 'lib', 'z', run)(doc, lib, z);
  } catch (error) {
    if (!(error instanceof lib.IniError) || !(expected.throws || expected.mayThrow)) throw error;
    if (typeof expected.throws === 'string') assert.match(error.message, expected.throws, name);
    return assert.fixture(doc.toString(), input, name);
  }
  assert.not(expected.throws, `${name}: expected a refusal`);
  if ('returns' in expected) assert.equal(result, expected.returns, name);
  if ('output' in expected) assert.fixture(doc.toString(), expected.output, name);
  for (const part of expected.contains ?? []) assert.ok(doc.toString().includes(part), `${name}:\n${doc}`);
  for (const part of expected.lacks ?? []) assert.not(doc.toString().includes(part), `${name}:\n${doc}`);
}

const TOPICS = {
  dialects: 'jobs',
  tree: 'jobs',
  typed: 'jobs',
  laws: 'faults',
  tools: 'faults',
  unknown: 'faults',
  'whole-file': 'faults',
};

for (const [topic, list] of Object.entries(TOPICS)) {
  testWith(test, ['corpus'], `the shared jobs on ${topic} all hold`, async () => {
    const jobs = JSON.parse(readFileSync(join(SHARED, `${list}.json`), 'utf8')).filter((job) => job.topic === topic);
    assert.ok(jobs.length > 0);
    for (const job of jobs) await check(job);
  });
}

test.run();
