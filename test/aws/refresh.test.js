import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfig, readAwsConfig } from '../../src/aws/index.ts';
import { caught, edits, scratch } from '../support/basics.js';
import { put } from '../support/project.js';

const KEYS = 'aws_access_key_id = i\naws_secret_access_key = s\n';
const LOGIN = 'login_session = potter\n';
const filesWith = (config, credentials = '', dialect = 'aws') => ({
  configFile: put(scratch(), 'config', config),
  credentialsFile: put(scratch(), 'credentials', credentials),
  dialect,
});

test('the same keys again keep their expiry, and change nothing', async () => {
  const files = filesWith('', `[dev]\n${KEYS}aws_expiration = noon\n`);
  assert.not(
    await editAwsConfig((aws) => aws.profile('dev').setCredentials({ accessKeyId: 'i', secretAccessKey: 's' }), files),
  );
});

test('an expiry is written beside its keys', async () => {
  const files = filesWith('', `[dev]\n${KEYS}aws_expiration = noon\n`);
  await editAwsConfig((aws) => {
    aws.profile('dev').setCredentials({ accessKeyId: 'I', secretAccessKey: 'S' });
    aws.profile('dev').set('aws_expiration', 'dusk');
  }, files);
  assert.is(readFileSync(files.configFile, 'utf8'), '');
  assert.fixture(
    readFileSync(files.credentialsFile, 'utf8'),
    '[dev]\naws_access_key_id = I\naws_secret_access_key = S\naws_expiration = dusk\n',
  );
});

for (const [settings, byBotocore, bySdk] of [
  [LOGIN, 'login', 'login'],
  [LOGIN + KEYS, 'login', 'keys'],
  [`${LOGIN}credential_process = sign-in\n`, 'login', 'process'],
  [`${KEYS}credential_process = sign-in\n`, 'process', 'keys'],
  [`${KEYS}sso_account_id = 1\n`, 'sso', 'keys'],
  [`${KEYS}role_arn = r\nsource_profile = base\n`, 'role', 'role'],
]) {
  test(`${JSON.stringify(settings)} is ${byBotocore} to botocore, and ${bySdk} to the JavaScript SDK`, async () => {
    const providerIn = async (dialect) =>
      (await readAwsConfig(filesWith(`[profile p]\n${settings}`, '', dialect))).profile('p').credentialProvider;
    assert.equal([await providerIn('aws'), await providerIn('aws-sdk')], [byBotocore, bySdk]);
  });
}

test('a copy may give a source profile a login, and may not take its login away', async () => {
  const aws = await readAwsConfig(
    filesWith(`[profile a]\n${LOGIN}[profile base]\n${KEYS}[profile r]\nsource_profile = base\n[profile b]\n`),
  );
  assert.is(aws.profile('a').copyTo('base').credentialProvider, 'login');
  assert.is(caught(() => aws.profile('b').copyTo('base')).code, 'unsupported');
});

test('ssoSessions gives the names', async () => {
  const aws = await readAwsConfig(filesWith('[sso-session a]\n[profile b]\n[sso-session "c d"]\n'));
  assert.equal(aws.ssoSessions(), ['a', 'c d']);
});

test('mergeRepeats leaves no token of earlier keys active, and keeps that of the last', () => {
  const merge = (doc) => doc.mergeRepeats();
  const [old, fresh] = ['aws_access_key_id = old\n', 'aws_access_key_id = new\n'];
  edits(
    'aws',
    `[a]\n${old}aws_session_token = t\n[a]\n${fresh}`,
    merge,
    `[a]\n# ${old}# aws_session_token = t\n${fresh}`,
  );
  edits(
    'aws',
    `[a]\n${old}[a]\naws_session_token = t\n${fresh}`,
    merge,
    `[a]\n# ${old}aws_session_token = t\n${fresh}`,
  );
});

test('a fence of profiles leaves other kinds of section, and takes no secret and no hand-kept profile', async () => {
  const session = '[profile mine]\n\n# BEGIN sso\n[sso-session work]\n';
  for (const dialect of ['aws', 'aws-sdk']) {
    const aws = await readAwsConfig(filesWith(`${session}\n[profile old]\n# END sso\n`, '', dialect));
    assert.match(caught(() => aws.setFenced('sso', { a: { AWS_SESSION_TOKEN: 't' } })).message, 'credentials file');
    assert.is(caught(() => aws.setFenced('sso', { mine: {} })).code, 'duplicate-section');
    assert.ok(aws.setFenced('sso', { default: { region: 'a' } }));
    assert.fixture(aws.config.toString(), `${session}\n[default]\nregion = a\n# END sso\n`);
  }
});

test.run();
