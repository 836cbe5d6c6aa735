// Takes AWS headers such as `[profile dev]` apart and puts them together.
import { unquoteShellWord } from '../python/shell-words.js';

/** granted marks its block with two sections, and replaces whatever stands between them. */
export const GRANTED_MARKERS = /^granted_registry_(?:start|end)\b/;

/** The characters that every AWS reader accepts in the name of a profile, and the SDKs in a key. */
export const PORTABLE_NAME = /^[\w\-/.%@:+]+$/;

/** The words that start a header in the config file. */
export const SECTION_TYPE = /^(?:profile|sso-session|services)/;

/** The keys of one set of credentials. */
export const CREDENTIAL_KEYS = [
  'aws_access_key_id',
  'aws_secret_access_key',
  'aws_session_token',
  'aws_security_token',
] as const;

/** A header in its usual spelling. */
export const PLAIN_PROFILE = /^profile [\w.-]+$/;

const SHELL_WORD = /(?:[^ \t\r\n'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs;

/** The type and name that botocore finds in a header of the config file, which it splits like shell words. */
export function splitHeader(header: string): [type: string, name: string] | undefined {
  if (header === 'default') return ['profile', header];
  if (PLAIN_PROFILE.test(header)) return ['profile', header.slice('profile '.length)];
  const type = SECTION_TYPE.exec(header)?.[0];
  // No real header comes near this length, and an unclosed quote in a huge one would make the match quadratic.
  if (!type || header.length > 1000 || /[^ \t]/.test(header.replace(SHELL_WORD, ''))) return undefined;
  const [, name, extra] = header.match(SHELL_WORD) ?? [];
  if (name === undefined || extra !== undefined) return undefined;
  return [type, unquoteShellWord(name)];
}

/** The header of the config file in which botocore finds this type and name. */
export function joinHeader(type: string, name: string): string {
  if (type === 'profile' && name === 'default') return name;
  if (!SECTION_TYPE.test(type) || /^[^\s'"\\]+$/.test(name)) return `${type} ${name}`;
  // `aws configure set` looks for single quotes, and would add a second section beside any others.
  if (!name.includes("'")) return `${type} '${name}'`;
  return `${type} "${name.replace(/["\\]/g, '\\$&')}"`;
}
