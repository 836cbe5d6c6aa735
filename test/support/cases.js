// Runs one example of a job, from the file that a person has to the file that they get.
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { readDocument } from '../../src/node/index.ts';
import { scratch } from './basics.js';
import { put } from './project.js';

/**
 * Gives a test's body. `run` gets `input` as a document, in `dialect` or saved as `file`. It must then give `returns`, and
 * leave `output`, or a text that `contains` and `lacks` some parts. With `throws` it must be refused.
 */
export const example =
  ({ file, dialect, input, run, ...expected }) =>
  async () => {
    const doc = file ? await readDocument(put(scratch(), file, input)) : parse(input, { dialect });
    let result;
    try {
      result = run(doc);
    } catch (error) {
      if (!(error instanceof IniError) || !expected.throws) throw error;
      if (typeof expected.throws === 'string') assert.match(error.message, expected.throws);
      return assert.fixture(doc.toString(), input);
    }
    assert.not(expected.throws, 'expected a refusal');
    if ('returns' in expected) assert.equal(result, expected.returns);
    if ('output' in expected) assert.fixture(doc.toString(), expected.output);
    for (const part of expected.contains ?? []) assert.ok(doc.toString().includes(part), String(doc));
    for (const part of expected.lacks ?? []) assert.not(doc.toString().includes(part), String(doc));
  };
