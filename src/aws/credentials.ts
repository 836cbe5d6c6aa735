// Keeps a profile's credentials together, since AWS takes them from one file as a set.
import { types } from 'node:util';
import type { Value } from '../core/model/index.js';
import { CREDENTIAL_KEYS } from '../dialects/aws/aws-names.js';
import { checkOptions, invalidArgument } from '../error/index.js';
import { unsupportedEdit, type AwsFile } from './named-sections.js';

/** What the AWS SDK's credential providers give. */
export interface AwsCredentials {
  /** The id of the key. */
  readonly accessKeyId: string;
  /** Its secret. */
  readonly secretAccessKey: string;
  /** The token of temporary credentials. */
  readonly sessionToken?: string | undefined;
  /** The account that the key belongs to. */
  readonly accountId?: string | undefined;
  /** When they expire. It is written to the expiry key that the profile has, or else to `aws_expiration`. */
  readonly expiration?: Date | undefined;
}

/** The two files. */
export type Files = readonly [config: AwsFile, credentials: AwsFile];

const [KEY_ID, SECRET, ...TOKENS]: readonly [string, string, ...string[]] = CREDENTIAL_KEYS;
const PAIR = [KEY_ID, SECRET];
const ACCOUNT_ID = 'aws_account_id';

/** Where login tools note when a set of credentials expires. */
const EXPIRY_KEYS = [
  'aws_expiration',
  'aws_session_expiration',
  'aws_credential_expiration',
  'aws_session_token_expiration',
  'aws_security_token_expiration',
  'x_security_token_expires',
  'expiration',
  'expiry_time',
];

/** What is noted about one set of credentials. It belongs in the file that has the key. */
export const ABOUT_KEYS = [ACCOUNT_ID, 'aws_credential_scope', ...EXPIRY_KEYS];

/** The settings with which a profile signs in by a role or by SSO, whatever keys it has. */
export const SIGN_IN_KEYS = [
  'role_arn',
  'source_profile',
  'credential_source',
  'web_identity_token_file',
  'sso_session',
  'sso_start_url',
  'sso_region',
  'sso_account_id',
  'sso_role_name',
];

/** The ways in which a profile can sign in. */
export type CredentialProvider = 'keys' | 'role' | 'web-identity' | 'sso' | 'login' | 'process';

type AwsGet = (key: string) => string | undefined;

/** The way that the reader tries first, given which keys a profile has. */
export function providerOf(files: Files, profile: string, get: AwsGet): CredentialProvider | undefined {
  const [config, credentials] = files;
  const has = (key: string): boolean => get(key) !== undefined;
  // The JavaScript SDK joins the two files before it looks, and botocore asks each in its turn.
  const ways: [CredentialProvider, unknown][] = config.isSdk
    ? [
        ['role', get('role_arn') && !get('source_profile') !== !get('credential_source')],
        ['keys', PAIR.every(get)],
        ['web-identity', get('web_identity_token_file') && get('role_arn')],
        ['process', get('credential_process')],
        ['sso', SIGN_IN_KEYS.some((key) => key.startsWith('sso_') && get(key))],
        ['login', get('login_session')],
      ]
    : [
        ['web-identity', get('web_identity_token_file')],
        ['role', has('role_arn')],
        ['sso', has('sso_account_id') || has('sso_role_name')],
        ['keys', hasKeyId(credentials, profile)],
        ['login', has('login_session')],
        ['process', get('credential_process')],
        ['keys', hasKeyId(config, profile)],
      ];
  return ways.find(([, isSet]) => isSet)?.[0];
}

/** The keys that `aws configure set` sends to the credentials file. */
export const SECRET_KEYS = [...PAIR, ...TOKENS];

/** Whether a file has the key of a profile. */
export function hasKeyId(file: AwsFile, profile: string): boolean {
  return hasKey(file, profile, KEY_ID);
}

function hasKey(file: AwsFile, profile: string, key: string): boolean {
  const header = file.header('profile', profile);
  return header !== undefined && file.document.has(header, key);
}

/** Sets one secret in the credentials file. If it is the first there, the rest of its set comes along from the config file. */
export function setSecret([config, credentials]: Files, profile: string, key: string, value: Value): boolean {
  const header = credentials.headerToWrite('profile', profile);
  const oldHeader = config.header('profile', profile);
  const old = (name: string): string | null | undefined =>
    oldHeader === undefined ? undefined : config.document.get(oldHeader, name);
  // A token is good only with the key that it was issued for, and a new token replaces one of either name.
  const keepsToken = old(key) === String(value);
  const isToken = TOKENS.includes(key.toLowerCase());
  const companions = hasKeyId(credentials, profile) ? [] : [...PAIR, ...(keepsToken ? TOKENS : []), ACCOUNT_ID];

  let hasChanged = credentials.document.set(header, key, value);
  for (const name of companions) {
    const text = old(name);
    if (typeof text === 'string' && !credentials.document.has(header, name))
      hasChanged = credentials.document.set(header, name, text) || hasChanged;
  }
  // The JavaScript SDK joins the two files key by key, and would send the old token with the new key.
  const stale = (keepsToken && !isToken ? [] : TOKENS).flatMap((token) => {
    const isCopy = !isToken && old(token) !== undefined && credentials.document.get(header, token) === old(token);
    const holders = config.headers('profile', profile);
    const isOlder = isToken && credentials.document.get(header, token) !== String(value);
    const isDeleted = (isCopy || isOlder) && credentials.document.delete(header, token);
    return [isDeleted, ...holders.map((other) => config.document.delete(other, token))];
  });
  return hasChanged || stale.includes(true);
}

/** Writes a whole set into the credentials file, and removes what is left of the old one from both. */
export function replaceCredentials([config, credentials]: Files, profile: string, given: AwsCredentials): boolean {
  const fields = Object(given) as Partial<AwsCredentials>;
  const { accessKeyId, secretAccessKey, sessionToken, accountId, expiration } = fields;
  checkOptions(fields, ['accessKeyId', 'secretAccessKey', 'sessionToken', 'accountId', 'expiration']);
  const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
  const shape = '{ accessKeyId, secretAccessKey, sessionToken?, accountId? }';
  if (!isText(accessKeyId) || !isText(secretAccessKey) || ![sessionToken, accountId].filter(Boolean).every(isText))
    throw invalidArgument(`setCredentials takes ${shape}, all of them strings`);

  if (expiration !== undefined && !(types.isDate(expiration) && Number.isFinite(expiration.getTime())))
    throw invalidArgument('expiration must be a Date');

  const { document } = credentials;
  const header = credentials.headerToWrite('profile', profile);
  const values = [accessKeyId, secretAccessKey, sessionToken, undefined, accountId];
  const expiryKeys = EXPIRY_KEYS.filter((key) => [config, credentials].some((file) => hasKey(file, profile, key)));
  if (expiryKeys.length === 0) expiryKeys.push('aws_expiration');
  const isKept = (key: string, index: number): boolean => (document.get(header, key) || '') === (values[index] || '');
  const isSameSet = [...PAIR, TOKENS[0] ?? ''].every(isKept);
  // Without keys beside it, an account id in the config file belongs to the profile, and not to an old set.
  const isAccountASetting = !hasKeyId(config, profile);
  const changes = [...SECRET_KEYS, ...ABOUT_KEYS].flatMap((key, index) => {
    const value = expiryKeys.includes(key) ? expiration?.toISOString() : values[index];
    // What was noted about these very keys, such as when they expire, still holds.
    if (isSameSet && !value && ABOUT_KEYS.includes(key)) return [];
    const holders = key === ACCOUNT_ID && isAccountASetting ? [] : config.headers('profile', profile);
    const removals = holders.map((old) => config.document.delete(old, key));
    if (value) return [...removals, document.set(header, key, value)];
    // What [DEFAULT] gives cannot be removed, only hidden. botocore prefers the older name of the token.
    if (document.has('DEFAULT', key))
      return [...removals, document.set(header, key, (TOKENS.includes(key) && sessionToken) || '')];
    return [...removals, document.delete(header, key)];
  });
  return changes.includes(true);
}

/** Removes a profile's set from each file that has one, and a section of the credentials file of which only the header is left. */
export function removeCredentials(files: Files, profile: string): boolean {
  const holders = files.filter((file) => SECRET_KEYS.some((key) => hasKey(file, profile, key)));
  for (const file of holders) {
    const { document } = file;
    for (const header of file.headers('profile', profile)) {
      for (const key of [...SECRET_KEYS, ...ABOUT_KEYS]) document.delete(header, key);
      if (SECRET_KEYS.some((key) => document.get(header, key)))
        throw unsupportedEdit('this profile inherits keys from [DEFAULT], and would stay signed in; move them first');
      const sections = document.sections(header);
      const isBare = sections.every((section) => String(section).trim() === `[${header}]` && !section.comment);
      if (file.isCredentials && isBare) document.deleteSection(header);
    }
  }
  return holders.length > 0;
}
