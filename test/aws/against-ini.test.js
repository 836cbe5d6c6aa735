// Adds a profile to each public AWS file, with inikeep and with npm ini, and has botocore judge both.
import { isDeepStrictEqual } from 'node:util';
import ini from 'ini';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { scratch } from '../support/basics.js';
import { corpus, find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

const READ = `
import json, sys
from botocore import configloader, exceptions
def read(path):
    try:
        return configloader.raw_config_parse(path)
    except exceptions.ConfigParseError:
        return None
print(json.dumps([read(path) for path in sys.argv[1:]]))`;

const asBotocoreReads = (texts) =>
  JSON.parse(output(find('botocore'), ['-c', READ, ...texts.map((text) => put(scratch(), 'config', text))]));

const ADDED = { 'profile added': { region: 'eu-west-1' } };

function withInikeep(text) {
  const doc = parse(text, { dialect: 'aws' });
  doc.merge(ADDED);
  return doc.toString();
}

const withIni = (text) => ini.stringify({ ...ini.parse(text), ...ADDED });

testWith(test, ['corpus', 'botocore'], 'botocore reads the added profile, and all else as before', () => {
  const texts = corpus('aws').map(({ bytes }) => String(bytes));
  const valid = asBotocoreReads(texts).flatMap((before, index) => (before ? { before, text: texts[index] } : []));
  const countRight = (add) =>
    asBotocoreReads(valid.map(({ text }) => add(text))).filter((after, index) =>
      isDeepStrictEqual(after, { ...valid[index].before, ...ADDED }),
    ).length;
  assert.equal([valid.length, countRight(withInikeep), countRight(withIni)], [37, 37, 18]);
});

test.run();
