// Finds the header of a profile, session or services section in one AWS file.
import { requireModel } from '../core/api/document.js';
import type { Model, Row } from '../core/model/index.js';
import { indexRowsBy } from '../core/model/row-index.js';
import { joinHeader, PORTABLE_NAME, splitHeader } from '../dialects/aws/aws-names.js';
import { errorOf, IniError, quote, type Diagnostic } from '../error/index.js';
import type { Document } from '../main/document.js';

/** What a section of the config file can be. */
export type SectionType = 'profile' | 'sso-session' | 'services';

/** The type of section that each key refers to. */
const TYPES = new Map<string, SectionType>([
  ['source_profile', 'profile'],
  ['sso_session', 'sso-session'],
  ['services', 'services'],
]);

/** Finds the entries that name a section, by its type, a blank and its name. */
export const entriesNaming = indexRowsBy((model, row) => {
  const type = model.isEntry(row) ? TYPES.get(model.nameOf(row).toLowerCase()) : undefined;
  return type ? [`${type} ${model.rawOf(row)}`] : [];
});

/** One of the two files, seen as named things and not as headers. */
export class AwsFile {
  readonly model: Model;
  /** Whether it is read as the SDKs do, and not as botocore does. */
  readonly isSdk: boolean;

  constructor(
    readonly document: Document,
    readonly isCredentials: boolean,
  ) {
    this.model = requireModel(document);
    this.isSdk = document.dialect.name === 'aws-sdk';
  }

  /** The errors for which a reader gives up on the file. */
  errors(): Diagnostic[] {
    return this.document.diagnostics.filter(({ severity }) => severity === 'error');
  }

  /** Whether an error is about a line of the config file that the JavaScript SDK reads past, as it is no key or header. */
  isStrayLine({ line }: Diagnostic): boolean {
    const isSkipped = this.isSdk && !this.isCredentials && line !== undefined;
    return isSkipped && !/[=[\]]/.test(this.model.fullText.split('\n', line).at(-1) ?? '');
  }

  /** The name of each thing of a type, in file order. */
  names(type: SectionType): string[] {
    return this.document.sections().flatMap(({ name }) => this.nameIn(name, type) ?? []);
  }

  /** Every spelling of a thing's header. The reader reads only the last in this list. */
  headers(type: SectionType, name: string): string[] {
    const { lookup, names } = this.model;
    const headers = lookup
      .namesakes(this.isCredentials ? name : joinHeader(type, name))
      .map((header) => names.ofHeader(header))
      .filter((header) => header !== '' && this.nameIn(header, type) === name);
    // The SDKs prefer [profile default] to [default] wherever it stands.
    return this.isSdk ? [...new Set(headers)].sort((a, b) => a.length - b.length) : headers;
  }

  /** The header that counts for a thing, if the file has one. */
  header(type: SectionType, name: string): string | undefined {
    return this.headers(type, name).at(-1);
  }

  /** That header, or else the one to add. */
  headerToWrite(type: SectionType, name: string): string {
    return this.header(type, name) ?? this.headerFor(type, name);
  }

  /** The entries by which other sections refer to a thing. */
  referencesTo(type: SectionType, name: string): Row[] {
    return [...entriesNaming(this.model, `${type} ${name}`)];
  }

  /** The header under which the reader would find a new thing. */
  headerFor(type: SectionType, name: string): string {
    const header = this.isCredentials ? name : joinHeader(type, name);
    const bare = name.slice(type.length + 1);
    if (name.startsWith(`${type} `))
      throw errorOf('invalid-section', `${quote(name)} is a header; the ${type}'s name is ${quote(bare)}`);
    if (name && this.nameIn(header, type) === name) return header;
    const hint = this.isSdk ? '; use a name from A-Z a-z 0-9 _ - / . % @ : +' : '';
    const file = this.isCredentials ? 'credentials' : 'config';
    throw errorOf('invalid-section', `${quote(name)} cannot name a ${type} in the ${file} file${hint}`);
  }

  /** The name of the thing that a header stands for, if it is of this type. */
  nameIn(header: string, type: SectionType): string | undefined {
    const split = this.isSdk ? sdkParts : splitHeader;
    const parts = this.isCredentials ? ['profile', header] : split(header);
    const [found, name] = parts ?? [];
    if (found !== type || name === undefined) return undefined;
    return (this.isSdk ? PORTABLE_NAME.test(name) : header !== 'DEFAULT') ? name : undefined;
  }
}

function sdkParts(header: string): string[] | undefined {
  const [, type, , name] = /^(\S+) (["']?)(.*)\2$/.exec(header === 'default' ? 'profile default' : header) ?? [];
  return type && name ? [type, name] : undefined;
}

/** The error for an edit of a profile that would not have its effect. */
export function unsupportedEdit(message: string): IniError {
  return errorOf('unsupported', message);
}
