// The AWS CLI edits the same files as we do, in random turns, and botocore judges.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfigSync } from '../../src/aws/index.ts';
import { joinHeader } from '../../src/dialects/aws/aws-names.ts';
import { orRefusal } from '../laws/or-refusal.js';
import { scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

const PROFILES = ['default', 'dev', 'my dev'];
const KEYS = ['region', 'output', 's3.addressing_style', 's3.max_queue_size', 's3.multipart_threshold'];
const READ = 'import botocore.session as s, json; print(json.dumps(s.Session().full_config["profiles"]))';

/** Our moves. Each gives the value that the key has afterwards. */
const MOVES = {
  set: (aws, profile, key, value) => (aws.profile(profile).set(key, value), value),
  delete: (aws, profile, key) => void aws.profile(profile).delete(key),
  commentOut: (aws, profile, key) => void aws.config.commentOut(headerOf(profile), key),
  uncomment(aws, profile, key) {
    // Several commented-out values of a key are refused.
    orRefusal(() => aws.config.uncomment(headerOf(profile), key));
    return aws.profile(profile).get(key);
  },
};
const headerOf = (profile) => joinHeader('profile', profile);

const movers = fc.constantFrom('cli', 'cli', 'set', ...Object.keys(MOVES));
const turn = fc.tuple(movers, fc.constantFrom(...PROFILES), fc.constantFrom(...KEYS));

/** Plays the turns, and compares what botocore reads with what was last asked for. */
function play(turns) {
  const folder = scratch();
  const configFile = put(folder, 'config', '# Mine.\n[default]\nca_bundle = b\n');
  const credentialsFile = put(folder, 'credentials', '');
  const env = {
    ...process.env,
    HOME: folder,
    AWS_CONFIG_FILE: configFile,
    AWS_SHARED_CREDENTIALS_FILE: credentialsFile,
    AWS_EC2_METADATA_DISABLED: 'true',
  };
  const wanted = { 'default/ca_bundle': 'b' };
  turns.forEach(([who, profile, dotted], index) => {
    const key = dotted.includes('.') ? dotted.split('.') : dotted;
    let value = `v${index}`;
    const move = (aws) => (value = MOVES[who](aws, profile, key, value));
    if (who === 'cli') output(find('aws'), ['configure', 'set', dotted, value, '--profile', profile], { env });
    else editAwsConfigSync(move, { configFile, credentialsFile });
    if (value === undefined) delete wanted[`${profile}/${dotted}`];
    else wanted[`${profile}/${dotted}`] = value;
  });
  const flat = (prefix, object) =>
    Object.entries(object).flatMap(([key, value]) =>
      typeof value === 'string' ? [[prefix + key, value]] : flat(prefix + key + (prefix ? '.' : '/'), value),
    );
  assert.equal(Object.fromEntries(flat('', JSON.parse(output(find('botocore'), ['-c', READ], { env })))), wanted);
}

testWith(test, ['aws', 'botocore'], 'each value is the last that either of us wrote', () => {
  const seed = Number(process.env.SEED ?? 1);
  for (const turns of fc.sample(fc.array(turn, { minLength: 40, maxLength: 40 }), { numRuns: 2, seed })) play(turns);
});

testWith(test, ['aws', 'botocore'], 'no commented-out key hides the rest of its block from the CLI', () => {
  const [a, b, c] = KEYS.slice(2);
  const inBlock = (...turns) => play(turns.map(([who, key]) => [who, 'dev', key]));
  const start = [a, b, c].map((key) => ['set', key]);
  inBlock(...start, ['commentOut', a], ['cli', b]);
  inBlock(...start, ['commentOut', c], ['commentOut', b], ['uncomment', c], ['cli', c]);
  inBlock(...start, ['commentOut', c], ['set', c], ['cli', c]);
});

test.run();
