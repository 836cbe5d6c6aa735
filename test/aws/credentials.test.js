import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfig, readAwsConfig } from '../../src/aws/index.ts';
import { failWith, whileReplaced } from '../node/support.js';
import { caught, rejected, scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';

const OLD = 'aws_access_key_id = i\naws_secret_access_key = s\naws_session_token = t\naws_account_id = 1\n';
const files = (config, credentials) => ({
  configFile: put(scratch(), 'config', config),
  credentialsFile: put(scratch(), 'credentials', credentials),
});
const texts = ({ configFile, credentialsFile }) =>
  [configFile, credentialsFile].map((path) => readFileSync(path, 'utf8'));

/** The key, secret and token that botocore resolves for the profile `p`. */
function resolved({ configFile, credentialsFile }) {
  const code =
    'import botocore.session as s; c = s.Session(profile="p").get_credentials(); print(c.access_key, c.secret_key, c.token or None)';
  return output(find('botocore'), ['-c', code], {
    env: { ...process.env, AWS_CONFIG_FILE: configFile, AWS_SHARED_CREDENTIALS_FILE: credentialsFile },
  }).trim();
}

const NEW = { accessKeyId: 'I', secretAccessKey: 'S', expiration: new Date() };
for (const [name, config, credentials, change, expected, account] of [
  [
    'new keys do not get the old token',
    OLD,
    '',
    (p) => p.set('aws_access_key_id', 'I') && p.set('aws_secret_access_key', 'S'),
    'I S None',
    '1',
  ],
  [
    'a new token joins its keys',
    OLD.replace('session', 'security'),
    '',
    (p) => p.set('aws_session_token', 'T'),
    'i s T',
    '1',
  ],
  [
    'a secret that the config file holds is written, with its set',
    OLD,
    '',
    (p) => p.set('aws_secret_access_key', 's'),
    'i s t',
    '1',
  ],
  [
    'the account goes beside the key',
    '',
    OLD.replace(/aws_account.*\n/, ''),
    (p) => p.set('aws_account_id', 2),
    'i s t',
    '2',
  ],
  [
    'setCredentials replaces the whole set',
    OLD,
    `${OLD}aws_security_token = old\n`,
    (p) => p.setCredentials(NEW),
    'I S None',
    undefined,
  ],
  [
    'also with a token and an account',
    OLD,
    '',
    (p) => p.setCredentials({ ...NEW, sessionToken: 'T', accountId: '3' }),
    'I S T',
    '3',
  ],
  [
    'and hides an inherited token',
    '',
    '[DEFAULT]\naws_security_token = d\n',
    (p) => p.setCredentials({ ...NEW, sessionToken: 'T' }),
    'I S T',
    undefined,
  ],
]) {
  testWith(test, ['botocore'], name, async () => {
    const options = files(`[profile p]\n${config}`, `[p]\n${credentials}`);
    assert.ok(await editAwsConfig((aws) => assert.ok(change(aws.profile('p'))), options));
    assert.equal(
      [resolved(options), (await readAwsConfig(options)).credentials.get('p', 'aws_account_id')],
      [expected, account],
    );
  });
}

test('refused credentials change nothing, and a header is no name', async () => {
  const aws = await readAwsConfig(files(`[profile p]\n${OLD}`, ''));
  assert.is(caught(() => aws.profile('p').setCredentials({ ...NEW, sessionToken: 'a\rb' })).code, 'invalid-value');
  assert.is(caught(() => aws.profile('p').setCredentials({ accessKeyId: 'I' })).code, 'invalid-argument');
  assert.match(caught(() => aws.profile('profile p').set('region', 'x')).message, 'name is "p"');
  assert.not(aws.config.changed || aws.credentials.changed);
});

test('a profile has a comment', async () => {
  const options = files('[default]\n', '[a]\n\n# old\n[p]\n');
  await editAwsConfig(
    (aws) => ['p', 'q'].forEach((name) => (aws.profile(name).comment = `${aws.profile(name).comment ?? 'new'}!`)),
    options,
  );
  assert.equal(texts(options), ['[default]\n\n# new!\n[profile q]\n', '[a]\n\n# old!\n[p]\n']);
});

test("if the second file's save fails, the first is restored", async () => {
  const failForConfig = (rename, from, to) => (basename(to) === 'config' ? failWith('ENOSPC')() : rename(from, to));
  const save = (options) =>
    whileReplaced('rename', failForConfig, () =>
      rejected(editAwsConfig((aws) => aws.profile('p').setCredentials(NEW), options)),
    );
  const options = files(`[profile p]\n${OLD}`, '[q]\n');
  assert.match((await save(options)).message, 'the disk is full');
  assert.equal(texts(options), [`[profile p]\n${OLD}`, '[q]\n']);
  const credentialsFile = join(scratch(), 'new');
  await save({ ...options, credentialsFile });
  assert.not(existsSync(credentialsFile));
});

test("a folder in a file's place reads as missing, and variables in a path are expanded", async () => {
  const folder = scratch();
  mkdirSync(join(folder, 'credentials'));
  process.env.INIKEEP_FOLDER = folder;
  const variable = process.platform === 'win32' ? '%INIKEEP_FOLDER%' : '${INIKEEP_FOLDER}';
  const options = { configFile: join(variable, 'config'), credentialsFile: join(variable, 'credentials') };
  await editAwsConfig((aws) => aws.profile('p').set('region', 'x'), options);
  assert.equal([(await readAwsConfig(options)).profiles(), existsSync(join(folder, 'config'))], [['p'], true]);
  assert.is((await rejected(editAwsConfig((aws) => aws.profile('p').setCredentials(NEW), options))).code, 'io');
});

test('a copy must not take the credentials from a profile that others sign in through', async () => {
  const aws = await readAwsConfig(
    files('[profile dev]\n[profile prod]\nsource_profile = default\n', `[default]\n${OLD}`),
  );
  assert.match(caught(() => aws.profile('dev').copyTo('default')).message, 'would have no credentials');
});

test('a misspelt token is refused, since the keys would be useless without it', async () => {
  const aws = await readAwsConfig(files('', ''));
  assert.match(caught(() => aws.profile('dev').setCredentials({ ...NEW, SessionToken: 'T' })).message, 'sessionToken');
});

test('a dotted key of s3 is refused, since AWS would ignore it', async () => {
  const aws = await readAwsConfig(files('', ''));
  assert.is(caught(() => aws.profile('dev').set('s3.addressing_style', 'path')).code, 'invalid-key');
});

test.run();
