// The two AWS files together, as users see them.
import type { Document } from '../document/api/document.js';
import { checkName } from '../document/api/key-access.js';
import { IniError } from '../error/ini-error.js';
import { AwsFile } from './named-sections.js';
import { AwsSection } from './profile.js';
import type { SectionType } from './section-references.js';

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

  #section(type: SectionType, name: string): AwsSection {
    return new AwsSection(this.#files(), type, checkName(name, 'a name'));
  }

  #files(): [config: AwsFile, credentials: AwsFile] {
    // No edit makes a valid file invalid, so one check is enough.
    const errors = this.#isValid
      ? []
      : [...this.config.diagnostics, ...this.credentials.diagnostics].filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new IniError(errors);
    this.#isValid = true;
    return [new AwsFile(this.config, false), new AwsFile(this.credentials, true)];
  }
}
