import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parseKnownFiles } from '@smithy/shared-ini-file-loader';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editAwsConfig } from '../../src/aws/index.ts';
import { IniError } from '../../src/index.ts';
import { PROJECT, scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { put } from '../support/project.js';
import { assertNone } from '../support/tools.js';

const KEYS = ['aws_access_key_id', 'aws_secret_access_key', 'aws_session_token'];
const lines = (...values) => values.map((value, index) => `${KEYS[index]} = ${value}\n`).join('');
const OLD = lines('i', 's', 't');
const NEW = { accessKeyId: 'I', secretAccessKey: 'S' };
const BASE = `[base]\n${lines('bi', 'bs')}`;
const SSO_PLACE = 'sso_start_url = https://sso.example/start\nsso_region = eu-west-1\n';
const SSO_ROLE = 'sso_account_id = 111122223333\nsso_role_name = Potter\n';
const ROLE = 'role_arn = arn:aws:iam::111122223333:role/potter\n';
const SESSION = `[sso-session studio]\n${SSO_PLACE}`;
const WAYS = [
  ['role', `${ROLE}source_profile = base\n`],
  ['web-identity', `${ROLE}web_identity_token_file = token\n`],
  ['sso', SSO_PLACE + SSO_ROLE],
  ['sso', `sso_session = studio\n${SSO_ROLE}`],
  ['login', 'login_session = arn:aws:iam::111122223333:user/potter\n'],
  ['process', 'credential_process = sign-in\n'],
];

async function edit({ config = '', credentials = '', change = () => {}, name = 'p', ...rest }) {
  const files = { configFile: put(scratch(), 'config', config), credentialsFile: put(scratch(), 'keys', credentials) };
  let [provider, refusal] = [null];
  try {
    await editAwsConfig((aws) => {
      change(aws.profile('p'));
      provider = aws.profile(name).credentialProvider ?? null;
    }, files);
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    refusal = error.message;
  }
  const paths = Object.values(files);
  const all = await parseKnownFiles({ configFilepath: paths[0], filepath: paths[1], ignoreCache: true });
  const merged = all[name] ?? {};
  const sdk = {
    keys: KEYS.map((key) => merged[key] || null),
    region: merged.region ?? null,
    s3: Object.fromEntries(
      Object.entries(merged).flatMap(([key, value]) => (key.startsWith('s3.') ? [[key.slice(3), value]] : [])),
    ),
  };
  const after = paths.map((path) => readFileSync(path, 'utf8'));
  return { ...rest, question: [...paths, name], before: [config, credentials], after, provider, refusal, sdk };
}

/** Registers a test in which both readers must find what each case `expects`, and botocore the provider that we name. */
function judged(title, cases) {
  // Debian's botocore is older than `aws login`.
  testWith(test, ["Python's tools"], title, async () => {
    const edited = [];
    for (const one of cases) edited.push(await edit(one));
    const { PATH, HOME, AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE, AWS_EC2_METADATA_DISABLED } = process.env;
    const output = execFileSync(find("Python's tools"), [join(PROJECT, 'test/aws/resolved.py')], {
      input: JSON.stringify(edited.map(({ question }) => question)),
      env: { PATH, HOME, AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE, AWS_EC2_METADATA_DISABLED },
    });
    const faults = JSON.parse(output).flatMap((botocore, index) => {
      const { expects, mayRefuse, keeps = [], before, after, provider, refusal, sdk } = edited[index];
      if (refusal) assert.equal(after, before);
      const agrees = (read) =>
        Object.entries(expects).every(([key, value]) => !(key in read) || isDeepStrictEqual(read[key], value));
      const isRight =
        !botocore.error &&
        agrees(botocore) &&
        agrees(sdk) &&
        (refusal ? mayRefuse : provider === botocore.provider) &&
        keeps.every(([comment, count]) => after.join('').split(comment).length - 1 === count);
      return isRight ? [] : [{ after, refusal, provider, botocore, sdk }];
    });
    assertNone(faults);
  });
}

const ORDERS = ['012', '021', '102', '120', '201', '210', '01', '10'].map((order) => [...order].map(Number));
const OLD_SETS = [
  { config: `[profile p]\n${OLD}` },
  { config: `[profile p]\n${OLD.replace('session', 'security')}` },
  { config: '[profile p]\naws_session_token = t\n', credentials: `[p]\n${lines('i', 's')}` },
  { config: `[profile p]\n${OLD}`, credentials: '[p]\nregion = eu-west-1\n' },
];

judged(
  'keys that are set one by one, in any order, never meet the old token of the config file',
  OLD_SETS.flatMap((files) =>
    ORDERS.map((order) => ({
      ...files,
      change: (profile) => order.forEach((index) => profile.set(KEYS[index], 'IST'[index])),
      expects: { keys: ['I', 'S', order.includes(2) ? 'T' : null] },
    })),
  ),
);

judged(
  'a key that is set to what it was does not save the old token, or lose a token that is set again',
  OLD_SETS.slice(0, 1).flatMap((files) =>
    ORDERS.flatMap((order) =>
      ['iSt', 'IsT', 'ist']
        .filter((values) => order.includes(2) || values !== 'ist')
        .map((values) => ({
          ...files,
          change: (profile) => order.forEach((index) => profile.set(KEYS[index], values[index])),
          expects: { keys: [values[0], values[1], order.includes(2) ? values[2] : null] },
        })),
    ),
  ),
);

judged(
  'setCredentials replaces the whole set, wherever the old one is',
  [
    ...OLD_SETS,
    { credentials: `[p]\n${OLD}aws_security_token = t\n` },
    { credentials: `[DEFAULT]\n${OLD}[p]\n` },
    {},
  ].flatMap((files) =>
    [undefined, 'T'].map((sessionToken) => ({
      ...files,
      change: (profile) => profile.setCredentials({ ...NEW, sessionToken }),
      expects: { keys: ['I', 'S', sessionToken ?? null] },
    })),
  ),
);

judged(
  'credentialProvider names the way that botocore takes, and replace makes the keys win',
  WAYS.flatMap(([provider, settings]) =>
    [
      { config: `${SESSION}[profile p]\nregion = eu-west-1\n${settings}`, credentials: BASE },
      { config: `${SESSION}[profile p]\nregion = eu-west-1\n${settings}${OLD}`, credentials: BASE },
      { config: SESSION, credentials: `${BASE}[p]\nregion = eu-west-1\n${settings}` },
    ].flatMap((files) => [
      { ...files, expects: { provider } },
      {
        ...files,
        change: (profile) => profile.setCredentials(NEW, { replace: false }),
        expects: { provider: ['process', 'login'].includes(provider) ? 'keys' : provider },
      },
      {
        ...files,
        change: (profile) => profile.setCredentials(NEW, { replace: true }),
        expects: { provider: 'keys', keys: ['I', 'S', null], region: 'eu-west-1' },
      },
    ]),
  ),
);

judged('a profile with only a part of a way to sign in falls back as in botocore', [
  { config: '[profile p]\nregion = eu-west-1\n', expects: { provider: null } },
  { config: `${SESSION}[profile p]\nsso_session = studio\n${OLD}`, expects: { provider: 'keys' } },
  { config: `[profile p]\n${SSO_PLACE}${OLD}`, expects: { provider: 'keys' } },
  { config: `[profile p]\nsource_profile = base\n${OLD}`, credentials: BASE, expects: { provider: 'keys' } },
  { config: `[profile p]\nweb_identity_token_file =\n${OLD}`, expects: { provider: 'keys' } },
  { config: `[profile p]\ncredential_process =\n${OLD}`, expects: { provider: 'keys' } },
]);

const SOURCE = '# The studio.\n[profile p]\n# Nearest.\nregion = eu-west-1\ns3 =\n  addressing_style = path\n';
const TARGETS = (header, name) => [
  ['', ''],
  [`# Mine.\n[${header}]\nregion = us-east-1\ns3 =\n  use_dualstack_endpoint = true\n${OLD}\n`, ''],
  [`# Mine.\n[${header}]\n${WAYS[0][1]}\n`, `[${name}]\n${OLD}`],
  ['', `[${name}]\nregion = us-east-1\n${OLD}`],
];

judged(
  'a copy signs in as its source does, whatever had its name',
  [
    ['profile q', 'q'],
    ['default', 'default'],
    ['profile default', 'default'],
  ].flatMap(([header, name]) =>
    TARGETS(header, name).flatMap(([config, credentials]) =>
      [
        ['', `[p]\n${lines('I', 'S')}`, { keys: ['I', 'S', null] }],
        [lines('I', 'S'), '', { keys: ['I', 'S', null] }],
        [WAYS[3][1], '', { provider: 'sso' }],
      ].map(([settings, keys, expects]) => ({
        name,
        config: `${SESSION}\n${config}${SOURCE}${settings}`,
        credentials: BASE + credentials + keys,
        change: (profile) => profile.copyTo(name),
        expects: { ...expects, region: 'eu-west-1', s3: { addressing_style: 'path' } },
        keeps: [
          ['# Nearest.', 2],
          ['# Mine.', config ? 1 : 0],
          ['# The studio.', config ? 1 : 2],
        ],
      })),
    ),
  ),
);

judged(
  'an object sets the keys of a block, and leaves its others',
  [
    [{}, {}],
    [{ config: '[profile p]\ns3 =\noutput = json\n' }, {}],
    [
      { config: '[profile p]\ns3 =\n  addressing_style = virtual\n  multipart_threshold = 9\noutput = json\n' },
      { multipart_threshold: '9' },
    ],
    [{ credentials: '[p]\ns3 =\n\tmultipart_threshold = 9' }, { multipart_threshold: '9' }],
  ].map(([files, others]) => ({
    ...files,
    change: (profile) => profile.set('s3', { addressing_style: 'path', max_queue_size: 5 }),
    expects: { s3: { ...others, addressing_style: 'path', max_queue_size: '5' } },
  })),
);

judged(
  'a line break in a value sets no other key',
  ['\n', '\r', '\r\n', '\n\n', '\n  ', '\n# why\n', '\u2028'].flatMap((eol) =>
    ['region = x', 'region=x', 'aws_session_token = x', '[profile q]', '[profile q] # why'].flatMap((line) =>
      [
        (profile) => profile.set('output', `table${eol}${line}`),
        (profile) => profile.set('s3', { addressing_style: `path${eol}${line}` }),
        (profile) => profile.set('output', `${eol}${line}`),
      ].map((change) => ({
        config: `[profile p]\noutput = json\ns3 =\n  addressing_style = auto\nregion = eu-west-1\n${lines('i', 's')}`,
        change,
        mayRefuse: true,
        expects: { region: 'eu-west-1', keys: ['i', 's', null] },
      })),
    ),
  ),
);

test.run();
