// How each reader names the files that it includes. Only this entry reads files, so no other loads these rules.
import { Kind, ROOT, type Model, type Row } from '../core/model/index.js';
import { factsOf } from '../core/model/line-rules.js';
import { namesIn, type LineFacts } from '../syntax/dialect/index.js';

/** What one line includes. */
export interface Include {
  /** The files that are read without a condition, in order. With `hasWildcards`, a star in them is any text within one name. */
  readonly paths: readonly string[];
  readonly hasWildcards?: boolean;
  /** Whether a relative path starts at the reader's working folder, and not at that of the including file. */
  readonly isFromWorkingFolder?: boolean;
  /** Whether they are read after the whole including file, and not at this line. */
  readonly isReadLast?: boolean;
  /** Whether they are read as if their lines stood here, so that sections go on into them and out of them. */
  readonly sharesSections?: boolean;
}

type IncludeReader = (line: LineFacts) => Include | undefined;

const READERS: Partial<Record<string, IncludeReader>> = {
  // What `[includeIf]` names counts only under its condition.
  git: ({ section, name, raw }) =>
    raw && name.toLowerCase() === 'path' && section.toLowerCase() === 'include' ? { paths: [raw] } : undefined,
  mysql({ text }) {
    const [, isFolder, path] = /^\s*!\s*include(dir)?\s+(\S.*)/.exec(text.trimEnd()) ?? [];
    if (path === undefined) return undefined;
    return { paths: [isFolder ? `${path}/*.cnf` : path], hasWildcards: Boolean(isFolder), isFromWorkingFolder: true };
  },
  // A name with a macro such as `%m` differs from one client to the next.
  samba: ({ kind, name, raw }) =>
    kind === Kind.Entry && name.replace(/\s/g, '').toLowerCase() === 'include' && raw && !/%|^registry$/.test(raw)
      ? { paths: [raw], isFromWorkingFolder: true, sharesSections: true }
      : undefined,
  pacman: ({ name, raw }) =>
    name === 'Include' && raw
      ? { paths: [raw], hasWildcards: true, isFromWorkingFolder: true, sharesSections: true }
      : undefined,
  // Of a folder, OpenSSL reads the `.cnf` and `.conf` files. A variable may come from its environment.
  openssl({ text }) {
    const [, path] = /^\s*\.include\b\s*(?:=\s*)?([^\s#$][^#$]*)(?:#|$)/.exec(text) ?? [];
    if (path === undefined) return undefined;
    const paths = ['', '/*.cnf', '/*.conf'].map((ending) => path.trimEnd() + ending);
    return { paths, hasWildcards: true, isFromWorkingFolder: true, sharesSections: true };
  },
  // `%d` is the folder of this file. Other variables, and `file:section`, are not followed.
  uwsgi({ name, raw }) {
    const path = /^(?:ini|include)$/.test(name) ? raw?.replace(/^%d/, './') : undefined;
    return path && !/[%(:]/.test(path) ? { paths: [path], isFromWorkingFolder: path === raw } : undefined;
  },
  mercurial: ({ text }) => (/^%include\s/.test(text) ? { paths: [text.slice('%include'.length).trim()] } : undefined),
  klipper: ({ kind, name }) =>
    kind === Kind.Header && name.startsWith('include ')
      ? { paths: [name.slice('include '.length).trim()], hasWildcards: true }
      : undefined,
  // Each file of `after` overrides this one, and has a `.local` twin that does too.
  fail2ban({ section, name, raw }) {
    if (section !== 'INCLUDES' || name !== 'after' || !raw) return undefined;
    const paths = (raw.match(/\S+/g) ?? []).flatMap((path) => [path, path.replace(/\.\w+$/, '.local')]);
    return { paths, isReadLast: true };
  },
  // PlatformIO works in the folder of the project, which is that of this file.
  platformio: ({ section, name, raw }) =>
    section === 'platformio' && name === 'extra_configs' && raw
      ? { paths: namesIn(raw) ?? [], hasWildcards: true, isReadLast: true }
      : undefined,
  supervisor: ({ section, name, raw }) =>
    section === 'include' && name === 'files' && raw
      ? { paths: raw.replaceAll('%(here)s', '.').match(/\S+/g) ?? [], hasWildcards: true, isReadLast: true }
      : undefined,
};

/** What a line includes without a condition, if anything. */
export function includeAt(model: Model, row: Row): Include | undefined {
  const read = READERS[model.rules.name];
  if (!read || row === ROOT || !model.isStatement(row)) return undefined;
  const facts = factsOf(model.lineOf(row), { section: model.sectionAt(row) }, model.rules);
  return read({ ...facts, raw: model.storedValue(row) });
}
