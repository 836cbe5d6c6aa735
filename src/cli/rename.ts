// Renames a section, and in AWS files what refers to it.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Document, Section } from '../index.js';
import { dialectFor, editFile, readDocument } from '../node/index.js';
import type { Call } from './targets.js';

/** The key by which one section of an AWS file refers to another of each type. */
const REFERENCES: Partial<Record<string, string>> = {
  profile: 'source_profile',
  'sso-session': 'sso_session',
  services: 'services',
};

/** Gives sections another header. */
export function renameSections(document: Document, sections: readonly Section[], header: string): void {
  const [[type, old], [newType, name]] = [partsOf(sections[0]?.name ?? ''), partsOf(header)];
  const isAws = document.dialect.name.startsWith('aws');
  // Without its first word, the header would no longer be a profile's.
  const lacksType = isAws && type && !newType && header !== 'default';
  for (const section of sections)
    section.rename(lacksType ? `${type} ${/[\s']/.test(name) ? `"${name}"` : name}` : header);
  if (isAws) renameReferences(document, type, old, name);
}

/** After a rename in one AWS file, makes the references in the other one follow. */
export async function followRename(file: string, { words, flags, note }: Call): Promise<void> {
  const [[type, old], [, name]] = [partsOf(words[0] ?? ''), partsOf(words[1] ?? '')];
  const dialect = flags.dialect ?? dialectFor(file);
  if (words.length > 2 || !dialect.startsWith('aws') || old === name) return;
  const other = otherFileOf(file);
  const isProfile = (type || 'profile') === 'profile';
  if (!other && isProfile) note('if the other AWS file has this profile or refers to it, rename it there as well');
  if (!other) return;

  const options = { dialect: dialect === 'aws' ? 'aws' : 'aws-sdk' } as const;
  const document = await readDocument(other, options);
  // While that file has the profile too, its references are true, and renaming it there takes them along.
  const headers = document.sections().map((section) => partsOf(section.name));
  if (isProfile && headers.some(([type, name]) => ['', 'profile'].includes(type) && name === old))
    return note(`the other AWS file has this profile too; rename it in ${other} as well`);
  renameReferences(document, type, old, name);
  if (!document.changed) return;
  if (!flags.diff)
    await editFile(other, (own) => renameReferences(own, type, old, name), { ...options, inPlace: flags['in-place'] });
  note(`the references to it in ${other} ${flags.diff ? 'would change' : 'have changed'} too`);
}

function partsOf(header: string): [type: string, name: string] {
  const [, type = '', , name = header] = /^(profile|sso-session|services) +(?! )(["']?)(.*)\2$/.exec(header) ?? [];
  return [type, name];
}

function renameReferences(document: Document, type: string, old: string, name: string): void {
  for (const entry of document.sections().flatMap((section) => section.entries()))
    if (entry.key.toLowerCase() === REFERENCES[type || 'profile'] && entry.value === old) entry.value = name;
}

/** The two files are those that the variables name, or else `config` and `credentials` in one folder. */
function otherFileOf(file: string): string | undefined {
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  const named = [AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE].map((path) => path && resolve(path));
  const names = ['config', 'credentials'];
  const index = named.includes(resolve(file)) ? named.indexOf(resolve(file)) : names.indexOf(basename(file));
  if (index < 0) return undefined;
  const other = (named[index] === resolve(file) && named[1 - index]) || join(dirname(file), names[1 - index] ?? '');
  return existsSync(other) ? other : undefined;
}
