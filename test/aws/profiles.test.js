import { deepStrictEqual } from 'node:assert';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { loadSharedConfigFiles } from '@smithy/shared-ini-file-loader';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfig, readAwsConfig } from '../../src/aws/index.ts';
import { IniError, parse } from '../../src/index.ts';
import { caught, rejected, scratch, seeded } from '../support/basics.js';
import { awkwardText } from '../support/files.js';
import { corpusTexts } from '../laws/readers.js';
import { SHARED, testWith } from '../support/needs.js';
import { botocore, filesOf } from '../support/owners.js';
import { put } from '../support/project.js';

function files(config, credentials, dialect) {
  const folder = scratch();
  const path = (name, text) => (text === undefined ? join(folder, name) : put(folder, name, text));
  return { configFile: path('config', config), credentialsFile: path('credentials', credentials), dialect };
}
const texts = ({ configFile, credentialsFile }) =>
  [configFile, credentialsFile].map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined));
const profilesOf = (aws) => Object.fromEntries(aws.profiles().map((name) => [name, aws.profile(name).toObject()]));

for (const [name, before, change, after] of [
  [
    'a new token replaces one of the older name, which botocore would prefer',
    [undefined, '[d]\naws_access_key_id = A\naws_security_token = T\n'],
    (aws) => aws.profile('d').set('aws_session_token', 'N'),
    [undefined, '[d]\naws_access_key_id = A\naws_session_token = N\n'],
  ],
  [
    'a secret goes to the credentials file, and the rest to the config file',
    [],
    (aws) => ['region', 'aws_secret_access_key'].forEach((key) => aws.profile('default').set(key, 'x')),
    ['[default]\nregion = x\n', '[default]\naws_secret_access_key = x\n'],
  ],
  [
    'a key is set where it is read',
    ['[profile a]\nregion = 1\n', '[a]\nregion = 2\n'],
    (aws) => aws.profile('a').set('region', 3),
    ['[profile a]\nregion = 1\n', '[a]\nregion = 3\n'],
  ],
  [
    'the later spelling of the default profile is the one edited',
    ['[default]\nk = 1\n[profile default]\nk = 2\n'],
    (aws) => aws.profile('default').set('k', 3),
    ['[default]\nk = 1\n[profile default]\nk = 3\n', undefined],
  ],
  [
    'a key pair stays together',
    ['[default]\naws_access_key_id = i\naws_secret_access_key = s\n'],
    (aws) => aws.profile('default').set('aws_secret_access_key', 't'),
    [
      '[default]\naws_access_key_id = i\naws_secret_access_key = s\n',
      '[default]\naws_secret_access_key = t\naws_access_key_id = i\n',
    ],
  ],
  [
    'services get nested keys',
    [],
    (aws) => aws.services('local').set(['s3', 'endpoint_url'], 'http://h'),
    ['[services local]\ns3 =\n  endpoint_url = http://h\n', undefined],
  ],
  [
    'delete and remove work on both files',
    ['[profile a]\nk = 1\n\n[profile b]\n', '[a]\nk = 2\n\n[b]\n'],
    (aws) => aws.profile('a').delete('k') && aws.profile('b').remove(),
    ['[profile a]\n', '[a]\n'],
  ],
  [
    'a renamed profile is followed',
    ['[profile a]\n[profile b]\nsource_profile = a\nsso_session = a\n', '[a]\n[c]\nsource_profile = a\n'],
    (aws) => aws.profile('a').rename('default'),
    [
      '[default]\n[profile b]\nsource_profile = default\nsso_session = a\n',
      '[default]\n[c]\nsource_profile = default\n',
    ],
  ],
  [
    'a renamed session is followed',
    ['[sso-session a]\n[profile a]\nsso_session = a\n'],
    (aws) => aws.ssoSession('a').rename('b c'),
    ["[sso-session 'b c']\n[profile a]\nsso_session = b c\n", undefined],
  ],
]) {
  test(name, async () => {
    const options = files(...before);
    assert.ok(await editAwsConfig(change, options));
    assert.equal(texts(options), after);
  });
}

testWith(
  test,
  ['posix'],
  'the files are found by the variables, then in the home folder, and are private',
  async () => {
    const saved = { ...process.env };
    try {
      process.env.HOME = scratch();
      process.env.AWS_CONFIG_FILE = '~/$AWS_EC2_METADATA_DISABLED.ini';
      delete process.env.AWS_SHARED_CREDENTIALS_FILE;
      await editAwsConfig((aws) => ['region', 'aws_session_token'].forEach((key) => aws.profile('a').set(key, 'x')));
      assert.equal(
        ['true.ini', '.aws', '.aws/credentials'].map((name) => statSync(join(process.env.HOME, name)).mode & 0o777),
        [0o600, 0o700, 0o600],
      );
    } finally {
      Object.assign(process.env, saved);
    }
  },
);

test('a refused rename changes neither file', async () => {
  const aws = await readAwsConfig(files('[profile a]\n[default]\n[profile default]\n', '[a]\n[b]\n'));
  for (const [from, to, code] of [
    ['a', 'b', 'duplicate-section'],
    ['a', 'DEFAULT', 'invalid-section'],
    ['default', 'c', 'duplicate-section'],
    ['z', 'y', 'missing-section'],
  ]) {
    assert.is(caught(() => aws.profile(from).rename(to)).code, code);
  }
  assert.not(aws.config.changed || aws.credentials.changed || aws.profile('z').exists);
});

test('a file with an error is not read as profiles until it is mended', async () => {
  const aws = await readAwsConfig(files('[profile a]\n[profile a]\n'));
  assert.is(caught(() => aws.profiles()).issues[0].line, 2);
  aws.config.sections('profile a')[1].remove();
  assert.equal(aws.profiles(), ['a']);
  assert.is((await rejected(readAwsConfig({ dialect: 'ini' }))).code, 'invalid-argument');
});

testWith(test, ['corpus'], "the SDKs' conformance cases hold", async () => {
  const { tests } = JSON.parse(readFileSync(join(SHARED, 'corpus/vectors/aws-profile-parser-tests.json'), 'utf8'));
  assert.is(tests.length, 65);
  for (const { name, input, output } of tests) {
    const aws = await readAwsConfig(files(input.configFile, input.credentialsFile, 'aws-sdk'));
    if (output.errorContaining) {
      caught(() => aws.profiles());
      continue;
    }
    // The specification folds the case of keys, where the JavaScript SDK and we keep it.
    const valuesOf = (section) => [
      section.name,
      Object.fromEntries(Object.keys(section.toObject()).map((key) => [key.toLowerCase(), section.get(key)])),
    ];
    const sessions = aws.config
      .sections()
      .map((section) => aws.ssoSession(section.name.replace(/^sso-session /, '')))
      .filter(({ exists }) => exists);
    const found = {
      profiles: Object.fromEntries(aws.profiles().map((profile) => valuesOf(aws.profile(profile)))),
      sso_sessions: Object.fromEntries(sessions.map(valuesOf)),
    };
    deepStrictEqual(found, { profiles: {}, sso_sessions: {}, ...output.config }, name);
  }
});

testWith(test, ['botocore', 'corpus'], 'the corpus has the profiles that botocore finds', async () => {
  const paths = filesOf(corpusTexts('aws'));
  const verdicts = botocore(paths, { whole: true });
  for (const [index, configFile] of paths.entries()) {
    if (verdicts[index]) deepStrictEqual(profilesOf(await readAwsConfig({ configFile })), verdicts[index].profiles);
  }
});

for (const dialect of ['aws', 'aws-sdk']) {
  testWith(
    test,
    ['botocore'],
    `${dialect}: botocore reads back every profile that we write, and the JavaScript SDK every one without a warning`,
    async () => {
      const name = fc.oneof(fc.constantFrom('default', 'dev', 'a.b', 'me@x', 'a b', "o'b", 'q"\\'), awkwardText(3));
      const value = fc.oneof(fc.constantFrom('eu-west-1', 'a=b==', 'http://h/#/', 'x;y'), awkwardText(3));
      const change = fc.tuple(
        name,
        fc.constantFrom('region', 'aws_secret_access_key', ['s3', 'addressing_style']),
        value,
      );
      const samples = [];
      for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), seeded(150))) {
        const options = files('[default]\noutput = json\n', '', dialect);
        const expected = { default: { output: 'json' } };
        await editAwsConfig((aws) => {
          for (const [profile, key, text] of changes) {
            try {
              aws.profile(profile).set(key, text);
              expected[profile] = {
                ...expected[profile],
                ...(Array.isArray(key) ? { s3: { addressing_style: text } } : { [key]: text }),
              };
            } catch (error) {
              const isOrdinary = /^[\w.@]+$/.test(profile) && ['eu-west-1', 'a=b=='].includes(text);
              if (!(error instanceof IniError) || isOrdinary) throw error;
            }
          }
        }, options);
        deepStrictEqual(profilesOf(await readAwsConfig(options)), expected);
        samples.push({
          options,
          expected,
          isPortable: texts(options).every((text) => parse(text, { dialect }).diagnostics.length === 0),
        });
      }

      const merge = (...all) =>
        Object.fromEntries(
          all.flatMap(Object.keys).map((profile) => [profile, Object.assign({}, ...all.map((one) => one[profile]))]),
        );
      const configs = botocore(
        samples.map(({ options }) => options.configFile),
        { whole: true },
      );
      const secrets = botocore(samples.map(({ options }) => options.credentialsFile));
      for (const [index, { options, expected, isPortable }] of samples.entries()) {
        if (dialect === 'aws' || isPortable) deepStrictEqual(merge(configs[index].profiles, secrets[index]), expected);
        if (!isPortable) continue;
        const read = await loadSharedConfigFiles({
          configFilepath: options.configFile,
          filepath: options.credentialsFile,
          ignoreCache: true,
        });
        const flat = Object.entries(expected).map(([profile, { s3, ...rest }]) => [
          profile,
          { ...rest, ...(s3 && { 's3.addressing_style': s3.addressing_style }) },
        ]);
        deepStrictEqual(merge(read.configFile, read.credentialsFile), Object.fromEntries(flat));
      }
      assert.ok(samples.filter(({ isPortable }) => isPortable).length > 20);
    },
  );
}

test.run();
