// The two AWS files together, as users see them.
import { checkName } from '../core/api/key-access.js';
import { edit } from '../core/edit/transaction.js';
import type { Key, Value } from '../core/model/index.js';
import { errorOf, IniError, invalidArgument, quote, shorten } from '../error/index.js';
import type { IncomingKey, IncomingSection } from '../jobs/incoming.js';
import type { Document } from '../main/document.js';
import { sectionsOfObject, writeFence } from '../main/parts.js';
import { hasKeyId, SECRET_KEYS } from './credentials.js';
import { AwsFile, unsupportedEdit, type SectionType } from './named-sections.js';
import { AwsSection, refuseDottedKey } from './profile.js';

/** The settings of one profile. An object is a nested block, such as `s3`. */
export type AwsSettings = Readonly<
  Record<string, Exclude<Value, null> | Readonly<Record<string, Exclude<Value, null>>> | undefined>
>;

/**
 * The two AWS files as profiles. The reader gives up on a file with an error, so the methods here then throw that error;
 * the documents can still be used to mend it.
 */
export class AwsConfig {
  /** The config file. */
  readonly config: Document;
  /** The credentials file. */
  readonly credentials: Document;
  #isValid = false;

  /** @internal */
  constructor(config: Document, credentials: Document) {
    this.config = config;
    this.credentials = credentials;
  }

  /** The names of the profiles in either file. */
  profiles(): string[] {
    return [...new Set(this.#files().flatMap((file) => file.names('profile')))];
  }

  /** The names of the `[sso-session]` sections. */
  ssoSessions(): string[] {
    return [...new Set(this.#files()[0].names('sso-session'))];
  }

  /** A profile, which need not exist yet. */
  profile(name: string): AwsSection {
    return this.#section('profile', name);
  }

  /** An `[sso-session]`, which need not exist yet. */
  ssoSession(name: string): AwsSection {
    return this.#section('sso-session', name);
  }

  /** A `[services]` section, which need not exist yet. */
  services(name: string): AwsSection {
    return this.#section('services', name);
  }

  /**
   * Makes the profiles between the comments `BEGIN name` and `END name` of the config file exactly these, as
   * `Document.setFenced` does. Other kinds of section stay. It refuses a secret, which belongs in the credentials file.
   */
  setFenced(name: string, profiles: Readonly<Record<string, AwsSettings>>): boolean {
    if (Object.prototype.toString.call(profiles) !== '[object Object]')
      throw invalidArgument("setFenced takes an object of profiles, such as { dev: { region: 'eu-west-1' } }");
    const [config, credentials] = this.#files();
    const { model } = config;
    return edit(model, [], () => {
      const sections = sectionsOfObject(profiles).map((profile) => {
        const header = config.headerToWrite('profile', profile.name);
        for (const { key } of profile.keys) checkSetting(profile.name, key);
        refuseOverriddenProfile(credentials, profile);
        return { ...profile, name: header };
      });
      const spares = (header: string): boolean => config.nameIn(header, 'profile') === undefined;
      writeFence(model, name, sections, { mayRepeat: false, spares });
    });
  }

  #section(type: SectionType, name: string): AwsSection {
    return new AwsSection(this.#files({ pastStrayLines: true }), type, checkName(name, 'a name'));
  }

  #files({ pastStrayLines = false } = {}): [config: AwsFile, credentials: AwsFile] {
    const files: [AwsFile, AwsFile] = [new AwsFile(this.config, false), new AwsFile(this.credentials, true)];
    // No edit makes a valid file invalid, so one check is enough.
    if (this.#isValid) return files;
    const found = files.flatMap((file) => file.errors().map((error) => ({ file, error })));
    this.#isValid = found.length === 0;
    const fatal = found.filter(({ file, error }) => !(pastStrayLines && file.isStrayLine(error)));
    if (fatal.length > 0) throw new IniError(fatal.map(({ error }) => error));
    return files;
  }
}

function checkSetting(profile: string, key: Key): void {
  refuseDottedKey(key);
  if (typeof key !== 'string' || !SECRET_KEYS.includes(key.toLowerCase())) return;
  const cause = `${key} of ${quote(profile)} belongs in the credentials file`;
  throw errorOf('invalid-key', `${cause}; use setCredentials of that profile`);
}

/** Refuses the settings of a profile that the credentials file would override. */
function refuseOverriddenProfile(credentials: AwsFile, { name, keys }: IncomingSection): void {
  const { document } = credentials;
  const header = credentials.header('profile', name);
  if (header === undefined) return;
  // botocore prefers keys to a process, and the JavaScript SDK also to SSO.
  const yieldsToKeys = (key: string): boolean =>
    /^(?:credential_process|login_session)/.test(key) || (credentials.isSdk && key.startsWith('sso_'));
  const isOverruled = ({ key, values }: IncomingKey): boolean =>
    document.has(header, [key].flat()[0] ?? '') && document.get(header, key) !== values.at(-1)?.text;
  const yields = ({ key }: IncomingKey): boolean => hasKeyId(credentials, name) && yieldsToKeys(String(key));
  const winner = keys.find((incoming) => isOverruled(incoming) || yields(incoming));
  if (!winner) return;
  const cause = `the credentials file also has the profile ${quote(name)}, and wins over its`;
  throw unsupportedEdit(`${cause} ${shorten([winner.key].flat().join('.'))}; remove or rename it there first`);
}
