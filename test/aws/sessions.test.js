// What a credential helper needs to start and stop a session.
import { readFileSync } from 'node:fs';
import { parseKnownFiles } from '@smithy/shared-ini-file-loader';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfigSync, readAwsConfigSync } from '../../src/aws/index.ts';
import { caught, scratch } from '../support/basics.js';
import { put } from '../support/project.js';

const expiration = new Date('2031-05-06T07:08:09Z');
const SESSION = { accessKeyId: 'I', secretAccessKey: 'S', sessionToken: 'T', expiration };
const WRITTEN = 'aws_access_key_id = I\naws_secret_access_key = S\naws_session_token = T\n';

const files = (config, credentials) => ({
  configFile: put(scratch(), 'config', config),
  credentialsFile: put(scratch(), 'credentials', credentials),
});
const texts = (paths) => [paths.configFile, paths.credentialsFile].map((path) => readFileSync(path, 'utf8'));
const edit = (paths, change) => editAwsConfigSync((aws) => change(aws.profile('p')), paths);
const asSdkReads = async ({ configFile, credentialsFile }) =>
  (await parseKnownFiles({ configFilepath: configFile, filepath: credentialsFile, ignoreCache: true })).p;

for (const credentials of ['', '[q]\nk = 1\n', '[p]\nregion = r\n', '# Mine.\n[p]\n', '[p]\n# region = r\n'])
  test(`a session comes and goes without a trace in ${JSON.stringify(credentials)}`, () => {
    const config = '[profile p]\noutput = json\n';
    const paths = files(config, credentials);
    assert.ok(edit(paths, (profile) => profile.setCredentials(SESSION)));
    assert.is(readAwsConfigSync(paths).profile('p').get('aws_expiration'), '2031-05-06T07:08:09.000Z');
    assert.ok(edit(paths, (profile) => profile.deleteCredentials()));
    assert.equal(texts(paths), [config, credentials]);
    assert.not(edit(paths, (profile) => profile.deleteCredentials()));
  });

test('the expiry goes to the key that the profile has, and must be a date', () => {
  const paths = files('', '[p]\naws_access_key_id = i\naws_secret_access_key = s\nx_security_token_expires = then\n');
  edit(paths, (profile) => profile.setCredentials(SESSION));
  assert.equal(readAwsConfigSync(paths).profile('p').toObject(), {
    aws_access_key_id: 'I',
    aws_secret_access_key: 'S',
    aws_session_token: 'T',
    x_security_token_expires: '2031-05-06T07:08:09.000Z',
  });
  for (const bad of ['2031', new Date(NaN)]) {
    const error = caught(() => edit(paths, (profile) => profile.setCredentials({ ...SESSION, expiration: bad })));
    assert.match(error.message, 'must be a Date');
  }
});

test('keys in the config file go too, and an account id without keys stays', () => {
  const paths = files(`[profile p]\n${WRITTEN}`, '[p]\naws_account_id = 1\n');
  edit(paths, (profile) => profile.deleteCredentials());
  assert.equal(texts(paths), ['[profile p]\n', '[p]\naws_account_id = 1\n']);
});

test("a person's own account id outlives a session", () => {
  const config = '[profile p]\naws_account_id = 1\n';
  const paths = files(config, '');
  edit(paths, (profile) => profile.setCredentials(SESSION) && profile.deleteCredentials());
  assert.equal(texts(paths), [config, '']);
});

test('a session cannot end while [DEFAULT] keeps the profile signed in', () => {
  for (const own of ['', WRITTEN]) {
    const paths = files('', `[DEFAULT]\n${WRITTEN}[p]\nregion = r\n${own}`);
    assert.match(caught(() => edit(paths, (profile) => profile.deleteCredentials())).message, '[DEFAULT]');
  }
});

test('a stray line that the JavaScript SDK reads past does not stop a session', async () => {
  const config = '[profile p]\nregion = r\nstray words\n';
  const paths = { ...files(config, ''), dialect: 'aws-sdk' };
  edit(paths, (profile) => profile.setCredentials(SESSION));
  assert.is((await asSdkReads(paths)).aws_session_token, 'T');
  edit(paths, (profile) => profile.deleteCredentials());
  assert.equal(texts(paths), [config, '']);
  const broken = { ...files('[profile p\nrole_arn = a\n', ''), dialect: 'aws-sdk' };
  assert.match(caught(() => edit(broken, (profile) => profile.setCredentials(SESSION))).message, 'config:2');
});

test('aws-sdk finds a profile under a quoted name, as the JavaScript SDK does', async () => {
  const paths = { ...files('[profile "p"]\nregion = r\n', ''), dialect: 'aws-sdk' };
  assert.equal(readAwsConfigSync(paths).profiles(), ['p']);
  edit(paths, (profile) => profile.set('region', 'new'));
  assert.equal([texts(paths)[0], await asSdkReads(paths)], ['[profile "p"]\nregion = new\n', { region: 'new' }]);
});

test('any key with a dot is refused, and the error names its block', () => {
  const aws = readAwsConfigSync(files('', ''));
  assert.match(caught(() => aws.profile('p').set('emr.service_role', 'x')).message, "['emr', 'service_role']");
  assert.match(caught(() => aws.services('s').set('s3.endpoint_url', 'x')).message, "['s3', 'endpoint_url']");
});

test('a process that keys would win over is refused', () => {
  const paths = files('', `[p]\n${WRITTEN}`);
  const setProcess = (profile) => profile.set('credential_process', 'sign-in');
  assert.match(caught(() => edit(paths, setProcess)).message, 'would not run the process');
  edit(paths, (profile) => profile.deleteCredentials() && setProcess(profile));
  assert.is(readAwsConfigSync(paths).profile('p').credentialProvider, 'process');
});

test('in aws-sdk, keys keep their case as they do for the JavaScript SDK, and no second spelling is added', async () => {
  const paths = { ...files('[profile p]\nRegion = r\n', ''), dialect: 'aws-sdk' };
  const profile = readAwsConfigSync(paths).profile('p');
  assert.equal([profile.toObject(), profile.get('region')], [await asSdkReads(paths), undefined]);
  assert.is(caught(() => profile.set('region', 'x')).code, 'wrong-case');
});

test.run();
