// The AWS CLI edits the same files as we do, in random turns, and botocore judges.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfigSync } from '../../src/aws/index.ts';
import { scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

const PROFILES = ['default', 'dev', 'my dev'];
const KEYS = ['region', 'output', 's3.addressing_style', 's3.max_queue_size', 's3.multipart_threshold'];
const READ = 'import botocore.session as s, json; print(json.dumps(s.Session().full_config["profiles"]))';

const turn = fc.tuple(fc.constantFrom('cli', 'set', 'delete'), fc.constantFrom(...PROFILES), fc.constantFrom(...KEYS));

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
    const [key, value] = [dotted.includes('.') ? dotted.split('.') : dotted, `v${index}`];
    if (who === 'cli') output(find('aws'), ['configure', 'set', dotted, value, '--profile', profile], { env });
    else
      editAwsConfigSync(
        (aws) => (who === 'set' ? aws.profile(profile).set(key, value) : aws.profile(profile).delete(key)),
        {
          configFile,
          credentialsFile,
        },
      );
    if (who === 'delete') delete wanted[`${profile}/${dotted}`];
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

test.run();
