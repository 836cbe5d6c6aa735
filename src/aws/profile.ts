// One profile, session or services section across both AWS files.
import type { Document } from '../document/document.js';
import { checkName } from '../document/key-access.js';
import type { Section } from '../document/nodes/node-types.js';
import type { DocumentObject, Key, Value } from '../document/types.js';
import { quote } from '../error/excerpt.js';
import { errorOf } from '../error/ini-error.js';
import {
  ACCOUNT_ID,
  type AwsCredentials,
  type Files,
  hasKeyId,
  replaceCredentials,
  SECRET_KEYS,
  setSecret,
} from './credentials.js';
import type { AwsFile, SectionType } from './named-sections.js';

/** The key by which a profile refers to each type of section. */
const REFERENCES: Record<SectionType, string> = {
  profile: 'source_profile',
  'sso-session': 'sso_session',
  services: 'services',
};

/** A profile, sso-session or services section, across both files. Edits return whether they changed any text. */
export class AwsSection {
  readonly #files: Files;
  readonly #type: SectionType;
  #name: string;

  /** @internal */
  constructor(files: Files, type: SectionType, name: string) {
    this.#files = files;
    this.#type = type;
    this.#name = name;
  }

  /** Its name, which follows `rename`. */
  get name(): string {
    return this.#name;
  }

  /** Whether either file has it. */
  get exists(): boolean {
    return this.#places().length > 0;
  }

  /** The comment above its header, in the config file or else in the credentials file. Assign `undefined` to remove it. */
  get comment(): string | undefined {
    return this.#sections().find(({ comment }) => comment !== undefined)?.comment;
  }

  set comment(comment: string | undefined) {
    const sections = this.#sections();
    const [config] = this.#files;
    const holders = sections.filter((section) => section.comment !== undefined);
    if (!comment) for (const section of holders) section.comment = undefined;
    else if (sections[0]) (holders[0] ?? sections[0]).comment = comment;
    else config.document.addSection(config.headerFor(this.#type, this.#name), { comment });
  }

  /** A key's value. The credentials file overrides the config file, key by key. */
  get(key: Key): string | undefined {
    const [document, header] = this.#placeWith(key) ?? [];
    return document?.get(header ?? '', key) ?? undefined;
  }

  /** Sets a key where `get` reads it. A new key goes to the config file, and a secret always to the credentials file. */
  set(key: Key, value: Exclude<Value, null>): boolean {
    const [config, credentials] = this.#files;
    const name = this.#type === 'profile' && typeof key === 'string' ? key.toLowerCase() : '';
    if (SECRET_KEYS.includes(name))
      return this.#inBothFiles((files) => setSecret(files, this.#name, key as string, value));
    const isBesideKey = name === ACCOUNT_ID && hasKeyId(credentials, this.#name);
    const file = isBesideKey || this.#placeWith(key)?.[0] === credentials.document ? credentials : config;
    const header = file.headerToWrite(this.#type, this.#name);
    if (!isBesideKey && value !== null && this.get(key) === String(value)) return false;
    return file.document.set(header, key, value);
  }

  /** Replaces a profile's whole set of credentials: it writes these to the credentials file, and removes any others from both files. */
  setCredentials(credentials: AwsCredentials): boolean {
    if (this.#type !== 'profile') throw errorOf('invalid-argument', 'only a profile has credentials');
    return this.#inBothFiles((files) => replaceCredentials(files, this.#name, credentials));
  }

  /** Removes a key from both files. */
  delete(key: Key): boolean {
    return this.#places().filter(([document, header]) => document.delete(header, key)).length > 0;
  }

  /** What `get` gives for every key. A nested block is an object. */
  toObject(): Record<string, string | Record<string, string>> {
    const objects = this.#places().map(([document, header]) => document.toObject()[header]);
    return objects.reduce<DocumentObject[string]>((all, object) => ({ ...all, ...object }), {}) as Record<
      string,
      string
    >;
  }

  /** Renames it in both files, and in the `source_profile`, `sso_session` or `services` keys that refer to it. */
  rename(name: string): boolean {
    if (checkName(name, 'a name') === this.#name) return false;
    if (!this.exists) throw errorOf('missing-section', `there is no ${this.#type} ${quote(this.#name)}`);
    this.#inBothFiles((files) => files.forEach((file) => renameIn(file, this.#type, this.#name, name)));
    this.#name = name;
    return true;
  }

  /** Removes it from both files. Keys that refer to it stay. */
  remove(): boolean {
    const removed = this.#files.flatMap((file) =>
      file.headers(this.#type, this.#name).map((header) => file.document.deleteSection(header)),
    );
    return removed.length > 0;
  }

  /** Runs an edit on copies first, so that it is all or nothing. */
  #inBothFiles<T>(edit: (files: Files) => T): T {
    const [config, credentials] = this.#files;
    edit([config.copy(), credentials.copy()]);
    return edit(this.#files);
  }

  #sections(): Section[] {
    return this.#places().flatMap(([document, header]) => document.section(header) ?? []);
  }

  /** The section that counts in each file that has one, weakest first. */
  #places(): [Document, string][] {
    return this.#files.flatMap((file) =>
      file
        .headers(this.#type, this.#name)
        .slice(-1)
        .map((header): [Document, string] => [file.document, header]),
    );
  }

  #placeWith(key: Key): [Document, string] | undefined {
    return this.#places().findLast(([document, header]) =>
      document.has(header, Array.isArray(key) ? (key[0] as string) : key),
    );
  }
}

function renameIn(file: AwsFile, type: SectionType, from: string, to: string): void {
  const { document } = file;
  if (file.headers(type, to).length > 0) throw errorOf('duplicate-section', `there is already a ${type} ${quote(to)}`);
  const [header, other] = file.headers(type, from);
  if (other !== undefined)
    throw errorOf(
      'duplicate-section',
      `${quote(header ?? '')} and ${quote(other)} are the same ${type}; remove one first`,
    );
  for (const section of header === undefined ? [] : document.sections(header)) section.rename(file.headerFor(type, to));
  for (const entry of document.sections().flatMap((section) => section.entries())) {
    if (entry.key.toLowerCase() === REFERENCES[type] && entry.value === from) entry.value = to;
  }
}
