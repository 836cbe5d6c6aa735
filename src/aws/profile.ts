// One profile, session or services section across both AWS files.
import { checkName } from '../core/api/key-access.js';
import { parse } from '../core/api/parse.js';
import { changeValue } from '../core/edit/change-value.js';
import { edit } from '../core/edit/transaction.js';
import type { Key, Row, Value } from '../core/model/index.js';
import { checkOptions, errorOf, invalidArgument, quote, shorten } from '../error/index.js';
import type { Document, Section } from '../main/document.js';
import type { AwsCredentials, CredentialProvider, Files } from './credentials.js';
import { ABOUT_KEYS, hasKeyId, providerOf, removeCredentials } from './credentials.js';
import { replaceCredentials, SECRET_KEYS, setSecret, SIGN_IN_KEYS } from './credentials.js';
import { unsupportedEdit, type AwsFile, type SectionType } from './named-sections.js';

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

  /** How botocore signs this profile in, or with the `aws-sdk` dialect the JavaScript SDK. Each has its own order of preference. */
  get credentialProvider(): CredentialProvider | undefined {
    return this.#type === 'profile' ? providerOf(this.#files, this.#name, (key) => this.get(key)) : undefined;
  }

  /** A key's value. The credentials file overrides the config file, key by key. */
  get(key: Key): string | undefined {
    const [document, header] = this.#placeWith(key) ?? [];
    return document?.get(header ?? '', key) ?? undefined;
  }

  /** Sets a key where `get` reads it. A new key goes to the config file, and a secret always to the credentials file. An object sets keys of a block. */
  set(key: Key, value: Exclude<Value, null> | Readonly<Record<string, Exclude<Value, null>>>): boolean {
    if (typeof value === 'object' && value && !Array.isArray(value)) {
      const block = checkName(key, 'the name of a block');
      const setAll = (files: Files): boolean[] =>
        Object.entries(value).map(([child, part]) => this.#in(files).set([block, child], part));
      return this.#inBothFiles(setAll).includes(true);
    }
    const [config, credentials] = this.#files;
    const name = this.#type === 'profile' && typeof key === 'string' ? key.toLowerCase() : '';
    if (this.get(key) === undefined) refuseDottedKey(key);
    if (SECRET_KEYS.includes(name))
      return this.#inBothFiles((files) => {
        const hasChanged = setSecret(files, this.#name, key as string, value as Value);
        this.#refuseIgnoredKeys();
        return hasChanged;
      });
    const isBesideKey = ABOUT_KEYS.includes(name) && hasKeyId(credentials, this.#name);
    const file = isBesideKey || this.#placeWith(key)?.[0] === credentials.document ? credentials : config;
    const header = file.headerToWrite(this.#type, this.#name);
    if (!isBesideKey && value !== null && this.get(key) === String(value)) return false;
    if (name !== 'credential_process') return file.document.set(header, key, value as Value);
    return this.#inBothFiles(() => {
      const hasChanged = file.document.set(header, key, value as Value);
      this.#refuseIgnoredProcess();
      return hasChanged;
    });
  }

  /**
   * Replaces a profile's whole set of credentials: it writes these to the credentials file, and removes any others from
   * both files. It throws if a role or SSO would win over the keys. Then `replace: true` comments those settings out, and
   * `replace: false` writes the keys all the same.
   */
  setCredentials(credentials: AwsCredentials, options: { readonly replace?: boolean | undefined } = {}): boolean {
    if (this.#type !== 'profile') throw invalidArgument('only a profile has credentials');
    const { replace } = checkOptions(options, ['replace']);
    return this.#inBothFiles((files) => {
      const hasChanged = replaceCredentials(files, this.#name, credentials);
      if (replace === undefined) this.#refuseIgnoredKeys();
      if (!replace) return hasChanged;
      const hidden = files.flatMap((file) => {
        const headers = file.headers('profile', this.#name);
        return headers.flatMap((header) => SIGN_IN_KEYS.map((key) => file.document.commentOut(header, key)));
      });
      if (this.credentialProvider !== 'keys')
        throw unsupportedEdit(
          'this profile inherits a role or SSO from [DEFAULT]; move that into the profiles that need it',
        );
      return hasChanged || hidden.includes(true);
    });
  }

  /** Ends a session: removes a profile's keys, token and expiry from both files. Its other settings and all comments stay. */
  deleteCredentials(): boolean {
    if (this.#type !== 'profile') throw invalidArgument('only a profile has credentials');
    return this.#inBothFiles((files) => removeCredentials(files, this.#name));
  }

  /** Copies it in both files with its comments, and gives the copy. One of that name loses its settings and keys, and keeps only its header and comment. */
  copyTo(name: string): AwsSection {
    if (!this.exists) throw errorOf('missing-section', `there is no ${this.#type} ${quote(this.#name)}`);
    if (checkName(name, 'a name') === this.#name) return this;
    const sources = new Set([this.get('source_profile')]);
    for (const source of sources)
      if (source !== undefined) sources.add(this.#in(this.#files, source).get('source_profile'));
    if (sources.has(name))
      throw unsupportedEdit(
        `this profile signs in through ${quote(name)}, which the copy would replace; rename that first`,
      );
    const isSource =
      this.#type === 'profile' && this.#files.some((file) => file.referencesTo('profile', name).length > 0);
    if (isSource && this.#in(this.#files, name).credentialProvider && !this.credentialProvider)
      throw unsupportedEdit(`other profiles sign in through ${quote(name)}, and the copy would have no credentials`);
    this.#inBothFiles((files) => files.forEach((file) => copyIn(file, this.#type, this.#name, name)));
    return this.#in(this.#files, name);
  }

  /** Removes a key from both files. */
  delete(key: Key): boolean {
    return this.#places().filter(([document, header]) => document.delete(header, key)).length > 0;
  }

  /** What `get` gives for every key. A nested block is an object. */
  toObject(): Record<string, string | Record<string, string>> {
    const sections = this.#places().flatMap(([document, header]) => document.sections(header));
    return sections.reduce((all, section) => ({ ...all, ...section.toObject() }), {}) as Record<string, string>;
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
    const removeIn = (file: AwsFile): boolean[] =>
      file.headers(this.#type, this.#name).map((header) => file.document.deleteSection(header));
    return this.#files.flatMap(removeIn).length > 0;
  }

  /** To be called once keys are written. A profile that is its own source uses them to assume its role. */
  #refuseIgnoredKeys(): void {
    const way = { role: 'a role', 'web-identity': 'a web identity', sso: 'SSO' }[String(this.credentialProvider)];
    // The JavaScript SDK takes a whole pair of keys before SSO, and half a pair is no way to sign in.
    const isOverruled = way && (this.credentialProvider === 'role' || !this.#files[0].isSdk);
    if (isOverruled && !(this.credentialProvider === 'role' && this.get('source_profile') === this.#name))
      throw unsupportedEdit(
        `${quote(this.#name)} signs in by ${way}, so AWS would ignore these keys; call setCredentials with ` +
          'replace: true to comment those settings out, or with replace: false to write the keys all the same',
      );
  }

  /** To be called once a process is written. */
  #refuseIgnoredProcess(): void {
    const way = this.credentialProvider;
    if (way && way !== 'process' && this.get('credential_process') && this.get('source_profile') !== this.#name)
      throw unsupportedEdit(
        `${quote(this.#name)} signs in by ${way}, so AWS would not run the process; remove those settings first`,
      );
  }

  /** Runs edits of both files, all or nothing. */
  #inBothFiles<T>(edits: (files: Files) => T): T {
    const [config, credentials] = this.#files;
    return config.model.allOrNothing(() => credentials.model.allOrNothing(() => edits(this.#files)));
  }

  #in(files: Files, name = this.#name): AwsSection {
    return new AwsSection(files, this.#type, name);
  }

  #sections(): Section[] {
    return this.#places().flatMap(([document, header]) => document.section(header) ?? []);
  }

  /** The section that counts in each file that has one, weakest first. */
  #places(): [Document, string][] {
    return this.#files.flatMap((file): [Document, string][] => {
      const header = file.header(this.#type, this.#name);
      return header === undefined ? [] : [[file.document, header]];
    });
  }

  #placeWith(key: Key): [Document, string] | undefined {
    const name = Array.isArray(key) ? (key[0] as string) : key;
    return this.#places().findLast(([document, header]) => document.has(header, name));
  }
}

/** Refuses the dotted name by which `aws configure set` knows a nested key. */
export function refuseDottedKey(key: Key): void {
  const [, block, nested] = (typeof key === 'string' && /^([^.]+)\.(.+)/.exec(key)) || [];
  if (!block || !nested) return;
  const cure = `for a nested one, pass ['${shorten(block)}', '${shorten(nested)}']`;
  throw errorOf('invalid-key', `AWS ignores a key with a dot; ${cure}`);
}

function copyIn(file: AwsFile, type: SectionType, from: string, to: string): void {
  const { document } = file;
  for (const section of file.headers(type, to).flatMap((header) => document.sections(header)))
    for (const entry of section.entries()) entry.remove({ comments: true });
  const header = file.header(type, from);
  if (header === undefined) return;
  const alone = parse(document.sections(header).join('\n'), { dialect: document.dialect });
  for (const section of alone.sections()) section.rename(file.headerToWrite(type, to));
  const isNew = file.headers(type, to).length === 0;
  document.merge(alone);
  const copy = document.section(file.headerToWrite(type, to));
  if (isNew && copy) copy.comment = document.section(header)?.comment;
}

function renameIn(file: AwsFile, type: SectionType, from: string, to: string): void {
  const { document } = file;
  if (file.headers(type, to).length > 0) throw errorOf('duplicate-section', `there is already a ${type} ${quote(to)}`);
  const [header, other] = file.headers(type, from);
  const both = `${quote(header ?? '')} and ${quote(other ?? '')}`;
  if (other !== undefined) throw errorOf('duplicate-section', `${both} are the same ${type}; remove one first`);
  for (const section of header === undefined ? [] : document.sections(header)) section.rename(file.headerFor(type, to));
  const follow = (entry: Row): void => changeValue(file.model, entry, { text: to });
  edit(file.model, undefined, () => file.referencesTo(type, from).forEach(follow));
}
