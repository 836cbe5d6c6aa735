// One profile, session or services section across both AWS files.
import { Document } from '../document/document.js';
import { checkName } from '../document/key-access.js';
import { parse } from '../document/parse.js';
import type { DocumentObject, Key, Value } from '../document/types.js';
import { quote } from '../error/excerpt.js';
import { errorOf } from '../error/ini-error.js';
import { AwsFile, type SectionType } from './named-sections.js';

/** The keys that `aws configure set` sends to the credentials file. */
const SECRET_KEYS = ['aws_access_key_id', 'aws_secret_access_key', 'aws_session_token', 'aws_security_token'];

/** The key by which a profile refers to each type of section. */
const REFERENCES: Record<SectionType, string> = {
  profile: 'source_profile',
  'sso-session': 'sso_session',
  services: 'services',
};

type Files = readonly [config: AwsFile, credentials: AwsFile];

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

  /** A key's value. The credentials file overrides the config file, key by key. */
  get(key: Key): string | undefined {
    const [document, header] = this.#placeWith(key) ?? [];
    return document?.get(header ?? '', key) ?? undefined;
  }

  /** Sets a key where `get` reads it. A new key goes to the config file, and a secret always to the credentials file. */
  set(key: Key, value: Exclude<Value, null>): boolean {
    const [config, credentials] = this.#files;
    const isSecret = this.#type === 'profile' && typeof key === 'string' && SECRET_KEYS.includes(key.toLowerCase());
    const file = isSecret || this.#placeWith(key)?.[0] === credentials.document ? credentials : config;
    const header = file.headers(this.#type, this.#name).at(-1) ?? file.headerFor(this.#type, this.#name);
    if (value !== null && this.get(key) === String(value)) return false;
    // Credentials are taken from one file as a set, so those in the config file must not be left behind.
    const companions =
      isSecret && !file.document.has(header, 'aws_access_key_id')
        ? SECRET_KEYS.filter((name) => this.#placeWith(name)?.[0] === config.document)
        : [];
    const values = companions.map((name) => this.get(name) ?? '');
    file.document.set(header, key, value);
    companions.forEach(
      (name, index) => file.document.has(header, name) || file.document.set(header, name, values[index] ?? ''),
    );
    return true;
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
    // A rehearsal on copies, so that a refusal in the second file cannot leave the first one changed.
    const copy = ({ document, isCredentials }: AwsFile): AwsFile => {
      const model = Document.modelOf(document);
      return new AwsFile(
        parse(document.toString(), {
          dialect: document.dialect,
          encoding: model?.input.encoding.name,
          source: model?.source,
        }),
        isCredentials,
      );
    };
    for (const file of [...this.#files.map(copy), ...this.#files]) renameIn(file, this.#type, this.#name, name);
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
