// The table of commands.
import type { Document, List, Value } from '../index.js';
import type { Flags } from './arguments.js';
import { Exit, Failure } from './failure.js';
import { formatted, itemLines, json, treeLines } from './formats.js';
import { mendRepeats } from './mend.js';
import { followRename, renameSections } from './rename.js';
import { changeEach, chosenSections, keyOf, listsOf, notFound, targetsOf, type Call, type Target } from './targets.js';
import { visible } from './terminal.js';

/** A command that works on one file. */
export interface Command {
  /** Its arguments after FILE; those in brackets may be left out. */
  readonly usage: string;
  /** What it does, for `--help`. */
  readonly summary: string;
  readonly example: string;
  /** Its options, besides those that say how to read the file. */
  readonly flags: readonly (keyof Flags)[];
  /** Whether it takes several files, and no other arguments. */
  readonly takesMany?: boolean;
  /** A command that reads gives the lines to print. */
  readonly read?: (document: Document, call: Call) => string[];
  readonly edit?: (document: Document, call: Call) => void;
  /** What is left to do in other files after an edit. */
  readonly followUp?: (file: string, call: Call) => Promise<void>;
}

const SAVE_FLAGS = ['diff', 'show-secrets', 'in-place', 'ignore-includes', 'missing-ok', 'verbose'] as const;
const EDIT_FLAGS = ['where', 'all', 'sub', ...SAVE_FLAGS] as const;
const CREATE_FLAGS = ['create', 'mode'] as const;
const LIST_FLAGS = ['separator', 'brackets'] as const;

/** The commands by name. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  get: {
    usage: 'SECTION [KEY]',
    summary: 'print a value, or with --format a section',
    example: 'eval "$(inikeep get app.ini database --format sh)"',
    flags: ['where', 'sub', 'all', 'format', 'items', ...LIST_FLAGS, 'missing-ok'],
    read(document, call) {
      if (call.flags.format !== undefined) return formatted(document, call);
      if (call.flags.items) return itemLines(document, call);
      if (call.flags.separator ?? call.flags.brackets)
        throw new Failure(Exit.Usage, '--separator and --brackets need --items');
      const key = keyOf(call);
      const values = targetsOf(document, call).flatMap((target) =>
        call.flags.all ? target.getAll(key) : [target.get(key)].filter((value) => value !== undefined),
      );
      if (values.length === 0) throw notFound(call);
      return values.map((value) => value ?? '');
    },
  },
  set: {
    usage: 'SECTION KEY [VALUE]',
    summary: 'change or add a key',
    example: 'inikeep set ~/.aws/credentials dev aws_session_token --stdin < token.txt',
    flags: [...EDIT_FLAGS, ...CREATE_FLAGS, 'stdin', 'raw', 'existing'],
    edit: setValue,
  },
  delete: {
    usage: 'SECTION [KEY]',
    summary: 'remove a key or a section',
    example: 'inikeep delete wg0.conf Peer --where PublicKey=AAAA=',
    flags: EDIT_FLAGS,
    edit(document, call) {
      if (hasKey(call)) changeEach(targetsOf(document, call), call, (target) => target.delete(keyOf(call)));
      else changeEach(chosenSections(document, call), call, (section) => section.remove());
    },
  },
  add: {
    usage: 'SECTION KEY ITEM',
    summary: 'add an item to a list, unless it is there',
    example: "inikeep add setup.cfg options install_requires 'glaze<4'",
    flags: [...EDIT_FLAGS, ...CREATE_FLAGS, ...LIST_FLAGS, 'existing'],
    edit(document, call) {
      checkExisting(document, call);
      for (const list of listsOf(document, call)) list.add(call.words[2] ?? '');
    },
  },
  remove: {
    usage: 'SECTION KEY ITEM',
    summary: 'remove an item from a list',
    example: 'inikeep remove tox.ini tox envlist lint',
    flags: [...EDIT_FLAGS, ...LIST_FLAGS],
    edit: (document, call) =>
      changeEach(listsOf(document, call), call, (list) => list.remove(call.words[2] ?? ''), 'such item in the key'),
  },
  comment: {
    usage: 'SECTION [KEY [ITEM]]',
    summary: 'comment out a section, a key or an item',
    example: 'inikeep comment php.ini PHP extension curl',
    flags: [...EDIT_FLAGS, ...LIST_FLAGS],
    edit(document, call) {
      const [, , item] = call.words;
      if (item !== undefined)
        changeEach(listsOf(document, call), call, (list) => list.commentOut(item), 'such item in the key');
      else if (hasKey(call)) changeEach(targetsOf(document, call), call, (target) => target.commentOut(keyOf(call)));
      else changeEach(chosenSections(document, call), call, (section) => section.commentOut());
    },
  },
  uncomment: {
    usage: 'SECTION [KEY [ITEM]]',
    summary: 'revive what is commented out',
    example: "inikeep uncomment ~/.aws/config 'profile dev'",
    flags: [...EDIT_FLAGS, ...LIST_FLAGS],
    edit(document, call) {
      const [name = '', , item] = call.words;
      const revivesItem = (list: List): boolean => list.uncomment(item ?? '') || list.has(item ?? '');
      const revivesKey = (target: Target): boolean =>
        target.uncomment(keyOf(call), call.flags) || target.has(keyOf(call));
      if (item !== undefined) changeEach(listsOf(document, call), call, revivesItem, 'such item in the key');
      else if (hasKey(call)) changeEach(targetsOf(document, call), call, revivesKey);
      else if (call.flags.where) throw new Failure(Exit.Usage, '--where cannot choose among commented-out sections');
      else if (!document.uncommentSection(name, { all: call.flags.all }) && !document.section(name))
        chosenSections(document, call);
    },
  },
  rename: {
    usage: 'SECTION [KEY] NEW',
    summary: 'rename a section or a key',
    example: 'inikeep rename app.ini server address host',
    flags: EDIT_FLAGS,
    edit(document, call) {
      const name = call.words.at(-1) ?? '';
      const old = { ...call, words: call.words.slice(0, -1) };
      const sections = chosenSections(document, old);
      if (!hasKey(old)) return renameSections(document, sections, name);
      const entries = sections.flatMap((section) => {
        const entry = section.entry(keyOf(old));
        const siblings = entry?.parent.children ?? [];
        return siblings.flatMap((node) => (node.kind === 'entry' && node.key === entry?.key ? [node] : []));
      });
      if (entries.length === 0) throw notFound(old);
      const key = call.flags.sub === undefined ? name : ([old.words[1] ?? '', name] as const);
      const count = (): number => sections.reduce((sum, section) => sum + section.getAll(key).length, 0);
      for (const entry of entries) entry.rename(name);
      if (count() > entries.length)
        throw new Failure(Exit.Invalid, 'the section has a key of the new name already; delete that first');
    },
    followUp: followRename,
  },
  merge: {
    usage: 'OTHER',
    summary: 'add the sections and keys of another file',
    example: 'inikeep merge app.ini fragment.ini --keep',
    flags: [...SAVE_FLAGS, ...CREATE_FLAGS, 'keep'],
    edit: (document, { other = document, flags }) =>
      void document.merge(other, { existing: flags.keep ? 'keep' : 'replace' }),
  },
  'comment-defaults': {
    usage: 'DEFAULTS',
    summary: 'comment out keys that have their default',
    example: 'inikeep comment-defaults airflow.cfg default_airflow.cfg --diff',
    flags: SAVE_FLAGS,
    edit: (document, { other = {} }) => void document.commentOutDefaults(other),
  },
  fmt: {
    usage: '',
    takesMany: true,
    summary: 'give every line the same look',
    example: 'inikeep fmt setup.cfg tox.ini --check',
    flags: ['check', 'sort', 'align', 'diff', 'show-secrets', 'in-place', 'verbose'],
    edit(document, { flags }) {
      if (flags.sort) document.sortSections();
      document.format({ align: flags.align });
    },
  },
  check: {
    usage: '',
    takesMany: true,
    summary: 'print errors and warnings',
    example: 'inikeep check setup.cfg tox.ini',
    flags: ['fix', 'diff', 'show-secrets', 'in-place', 'verbose'],
    edit: mendRepeats,
  },
  list: {
    usage: '[SECTION]',
    summary: "print the sections, or one's keys",
    example: 'inikeep list ~/.aws/config',
    flags: ['where', 'all', 'missing-ok'],
    read(document, call) {
      if (call.words.length === 0) return document.sections().map(({ name }) => visible(name));
      const entries = chosenSections(document, call).flatMap((section) => section.entries());
      return [...new Set(entries.map(({ key }) => visible(key)))];
    },
  },
  json: {
    usage: '',
    summary: 'print the file as JSON',
    example: 'inikeep json wg0.conf --arrays',
    flags: ['arrays'],
    read: (document, { flags }) => [json(document.toObject({ arrays: flags.arrays }))],
  },
  tree: {
    usage: '',
    summary: 'print the syntax tree, secrets masked',
    example: 'inikeep tree setup.cfg',
    flags: [],
    read: treeLines,
  },
};

function hasKey({ words, flags }: Call): boolean {
  if (words[1] === undefined && flags.sub !== undefined) throw new Failure(Exit.Usage, '--sub needs a KEY');
  return words[1] !== undefined;
}

function checkExisting(document: Document, call: Call): void {
  if (call.flags.existing && !targetsOf(document, call).every((target) => target.has(keyOf(call))))
    throw notFound(call);
}

function setValue(document: Document, call: Call): void {
  const [name = '', , text] = call.words;
  const key = keyOf(call);
  checkExisting(document, call);
  if (text === undefined) call.note("there is no VALUE, so the key is left without one; pass '' if that is meant");
  // Without VALUE, the key stands alone where its reader allows that.
  const nothing = document.dialect.bareKeys && typeof key === 'string' ? null : '';
  if (text === undefined) return targetsOf(document, call).forEach((target) => target.set(key, nothing));

  const isQuoted = (): boolean => {
    const entry = (name ? document.sections(name).at(-1) : document.root)?.entry(key);
    try {
      return /^["']/.test(entry?.raw ?? '') && entry?.raw !== entry?.value;
    } catch {
      // A value that cannot be decoded can still be replaced.
      return false;
    }
  };
  const wasQuoted = isQuoted();
  const wasThere = document.has(name, key);
  // A person who types one of these words means the boolean, which quotes would turn into text.
  const value: Value = text === 'true' || text === 'false' ? text === 'true' : text;
  const raw = call.flags.raw ?? /^(?:on|off|yes|no)$/i.test(text);
  for (const target of targetsOf(document, call)) target.set(key, value, { raw });

  if (wasThere && !wasQuoted && isQuoted() && !/[#;"]|^\s|\s$/.test(text))
    call.note('the value is now in quotes, so it is text; for an expression, use --raw');
}
