// Recognises and masks secrets.

/** Stands in for secret text. Its length says nothing about the secret's. */
export const MASK = '***';

const SECRET_NAME =
  /pass(?:w|phrase|\b|_)|pwd|pw(?![a-z])|secret|token|credential|_auth|authorization|psk|(?:private|preshared|api|access|signing|fernet|encryption).?key/i;
const SECRET_WORD = /* @__PURE__ */ new RegExp(`(?:${SECRET_NAME.source})[\\w.-]*[ \\t:=]*`, 'i');
/** A password may hold anything, so it runs to the last `@`. The user before it may be an e-mail address. */
const URL_PASSWORD = /(:\/\/[^\s:/]{0,200}:)\S{1,999}(?=@)/g;
/** As in Go's `user:password@tcp(host)/db`. */
const DSN_PASSWORD = /(\w:)\S{1,999}(?=@(?:tcp|unix)\()/g;
/** As in `?token=abc` or `--password=abc`. */
const NAMED_SECRET = /* @__PURE__ */ new RegExp(`((?:${SECRET_NAME.source})[\\w.-]{0,99}=)[^\\s"']+`, 'gi');

/** Over HTTP, a user with no password or only a stand-in for one is a token. So is a very long user name anywhere. */
const URL_TOKEN =
  /(?<=https?:\/\/)[^\s:/@?#]{1,999}(?=(?::(?:x-oauth-basic|x)?)?@)|(?<=:\/\/)[^\s:/@?#]{20,999}(?=(?::[^\s/@]{0,999})?@)/gi;

/** Whether a key's name suggests that its value must not be shown. */
export function looksSecret(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Whether a text has a URL with a password. */
export function hasUrlPassword(text: string): boolean {
  return text.search(URL_PASSWORD) >= 0;
}

/** Whether the password of a URL goes on past this index. */
export function isInUrlPassword(text: string, index: number): boolean {
  return [...text.matchAll(URL_PASSWORD)].some((match) => match.index < index && index < match.index + match[0].length);
}

/**
 * Makes a text fit to be shown. All from `secretFrom` on becomes `MASK`. Before that, it stars out the password or token of
 * each URL and whatever looks like a generated key, and keeps the length so that columns stay true.
 */
export function maskSecrets(text: string, secretFrom = Infinity): string {
  const isGenerated = (run: string): boolean => /\d/.test(run) && /[a-z][A-Z]/.test(run) && /[A-Z]\w?[A-Z]/.test(run);
  const afterStart = (match: string, start: string): string => start.padEnd(match.length, '*');
  const starred = text
    .replace(URL_TOKEN, (token) => '*'.repeat(token.length))
    .replace(URL_PASSWORD, afterStart)
    .replace(DSN_PASSWORD, afterStart)
    .replace(NAMED_SECRET, afterStart)
    .replace(/[a-z\d+/]{24,}/gi, (run) => (isGenerated(run) ? '*'.repeat(run.length) : run));
  return secretFrom < text.length ? starred.slice(0, secretFrom) + MASK : starred;
}

/** Where text from `from` on stops being safe to show: after a word that looks secret. `Infinity` if nowhere. */
export function secretStart(text: string, from: number): number {
  const match = SECRET_WORD.exec(text.slice(from));
  return match ? from + match.index + match[0].length : Infinity;
}

/** The name under which Node.js, Deno and Bun look for what `console.log` should show, where secrets must be masked. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');
