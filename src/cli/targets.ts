// Finds what a command's arguments name.
import type { Document, Key, List, ListOptions, Section } from '../index.js';
import type { Flags } from './arguments.js';
import { Exit, Failure } from './failure.js';

/** What a command is asked to do. */
export interface Call {
  /** The arguments after FILE. */
  readonly words: readonly string[];
  readonly flags: Flags;
  /** The document that the argument OTHER or DEFAULTS names. */
  readonly other?: Document;
  /** Whether each repeat of the section is edited on its own. */
  readonly isForEach?: boolean;
  /** Prints a warning. */
  readonly note: (message: string) => void;
}

/** A section, or all those of one name as their reader sees them. */
export type Target = Pick<Section, 'get' | 'getAll' | 'has' | 'set' | 'delete' | 'uncomment' | 'list'> & {
  commentOut(key: Key): boolean;
};

/** The sections that `--where` or `--all` chooses; without those, the section as its reader sees it. */
export function targetsOf(document: Document, call: Call): Target[] {
  const [name = ''] = call.words;
  if (call.flags.where || (call.isForEach && document.section(name))) return chosenSections(document, call);
  const byName: Target = {
    get: (key) => document.get(name, key),
    getAll: (key) => document.getAll(name, key),
    has: (key) => document.has(name, key),
    set: (key, value, options) => document.set(name, key, value, options),
    delete: (key) => document.delete(name, key),
    commentOut: (key) => document.commentOut(name, key),
    uncomment: (key, options) => document.uncomment(name, key, options),
    list: (key, options) => document.list(name, key, options),
  };
  return [byName];
}

/** Each section of the name that `--where` lets through. There is at least one. */
export function chosenSections(document: Document, { words: [name = ''], flags }: Call): Section[] {
  const { where = [], all } = flags;
  // Like every read by name, this throws if the repeats are separate things.
  if (where.length === 0 && !all) document.get(name, '');
  const conditions = where.map((condition) => /^([^=]+)=(.*)$/s.exec(condition));
  if (conditions.includes(null)) throw new Failure(Exit.Usage, '--where takes KEY=VALUE');
  const passes = (section: Section): boolean =>
    conditions.every((match) => hasValueOrItem(section, match?.[1] ?? '', match?.[2] ?? ''));
  const sections = (name ? document.sections(name) : [document.root]).filter(passes);
  if (sections.length > 0) return sections;
  if (!name) throw new Failure(Exit.NotFound, 'the keys before the first header do not match --where');
  const chosen = where.length > 0 ? ' that --where chooses' : '';
  throw new Failure(Exit.NotFound, `there is no section [${withoutLogin(name)}]${chosen}`);
}

function hasValueOrItem(section: Section, key: string, value: string): boolean {
  const texts = section.getAll(key);
  return texts.includes(value) || (texts.some((text) => text?.includes(value)) && section.list(key).has(value));
}

/** The lists that SECTION and KEY name. */
export function listsOf(document: Document, call: Call): List[] {
  const { separator, brackets } = call.flags;
  const separators = separator?.map((text) => text.replaceAll('\\n', '\n').replaceAll('\\t', '\t'));
  const options: ListOptions = { separator: separators, brackets };
  return targetsOf(document, call).map((target) => target.list(keyOf(call), options));
}

/** The key that KEY and `--sub` name. */
export function keyOf({ words: [, key = ''], flags: { sub } }: Call): Key {
  return sub === undefined ? key : [key, sub];
}

/** Changes each target, and fails if none had anything to change. */
export function changeEach<T>(targets: readonly T[], call: Call, change: (target: T) => boolean, what?: string): void {
  if (targets.filter(change).length === 0) throw notFound(call, what);
}

/** The failure for a key, or for `what` of a key, that is not there. */
export function notFound(call: Call, what = 'active key'): Failure {
  const [section] = call.words;
  const where = section ? `in [${withoutLogin(section)}]` : 'before the first header';
  return new Failure(Exit.NotFound, `there is no ${what} ${[keyOf(call)].flat().join('.') || 'at all'} ${where}`);
}

/** A section's name may hold a URL with a password, as git's `[url "…"]` does. */
function withoutLogin(section: string): string {
  return section.replace(/:\/\/.*@/, '://***@');
}
