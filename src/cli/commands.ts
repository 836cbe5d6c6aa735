// The table of commands.
import type { Document, Key, Section, Value } from '../index.js';
import type { Flags } from './arguments.js';
import { Exit, Failure } from './failure.js';

/** What a command is asked to do. */
export interface Call {
  /** The arguments after FILE. */
  readonly words: readonly string[];
  readonly flags: Flags;
  /** Prints a warning. */
  readonly note: (message: string) => void;
}

/** A command that works on one file. */
export interface Command {
  /** Its arguments after FILE; those in brackets may be left out. */
  readonly usage: string;
  /** Its options, besides `--dialect` and `--encoding`. */
  readonly flags: readonly (keyof Flags)[];
  /** A command that reads gives the lines to print. */
  readonly read?: (document: Document, call: Call) => string[];
  readonly edit?: (document: Document, call: Call) => void;
}

const EDIT_FLAGS = ['where', 'sub', 'diff'] as const;

/** The commands by name, `check` aside. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  get: {
    usage: 'SECTION KEY',
    flags: ['where', 'sub', 'all'],
    read(document, call) {
      const key = keyOf(call);
      const values = targetsOf(document, call).flatMap((target) =>
        call.flags.all ? target.getAll(key) : [target.get(key)].filter((value) => value !== undefined),
      );
      if (values.length === 0) throw notFound(call);
      return values.map((value) => value ?? '');
    },
  },
  set: {
    usage: 'SECTION KEY VALUE',
    flags: [...EDIT_FLAGS, 'create', 'stdin', 'raw'],
    edit(document, call) {
      const text = call.words[2] ?? '';
      const key = keyOf(call);
      const isQuoted = (): boolean => {
        const entry = document
          .sections(call.words[0] ?? '')
          .concat(call.words[0] ? [] : document.root)
          .at(-1)
          ?.entry(key);
        try {
          return /^["']/.test(entry?.raw ?? '') && entry?.raw !== entry?.value;
        } catch {
          // A value that cannot be decoded can still be replaced.
          return false;
        }
      };
      const wasQuoted = isQuoted();
      const wasThere = document.has(call.words[0] ?? '', key);
      // A person who types one of these words means the boolean, which quotes would turn into text.
      const value: Value = text === 'true' || text === 'false' ? text === 'true' : text;
      const raw = call.flags.raw ?? /^(?:on|off|yes|no)$/i.test(text);
      for (const target of targetsOf(document, call)) target.set(key, value, { raw });
      if (wasQuoted || !isQuoted()) return;
      if (document.dialect.name === 'ini')
        call.note(
          'the value is now in quotes, which the program that reads this file may take for text; if so, use --dialect literal',
        );
      else if (wasThere && !/[#;"]|^\s|\s$/.test(text))
        call.note('the value is now in quotes, so it is text; for an expression, use --raw');
    },
  },
  delete: {
    usage: 'SECTION [KEY]',
    flags: EDIT_FLAGS,
    edit(document, call) {
      const [name = '', key] = call.words;
      if (key === undefined && call.flags.sub !== undefined) throw new Failure(Exit.Usage, '--sub needs a KEY');
      if (key !== undefined) changeEach(targetsOf(document, call), call, (target) => target.delete(keyOf(call)));
      else changeEach(name ? chosenSections(document, call) : [document.root], call, (section) => section.remove());
    },
  },
  comment: {
    usage: 'SECTION KEY',
    flags: EDIT_FLAGS,
    edit: (document, call) => changeEach(targetsOf(document, call), call, (target) => target.commentOut(keyOf(call))),
  },
  uncomment: {
    usage: 'SECTION KEY',
    flags: [...EDIT_FLAGS, 'all'],
    edit: (document, call) =>
      changeEach(
        targetsOf(document, call),
        call,
        (target) => target.uncomment(keyOf(call), call.flags) || target.has(keyOf(call)),
      ),
  },
  list: {
    usage: '[SECTION]',
    flags: ['where'],
    read(document, call) {
      if (call.words.length === 0) return document.sections().map(({ name }) => name);
      const sections = call.words[0] ? chosenSections(document, call) : [document.root];
      return [...new Set(sections.flatMap((section) => section.entries().map(({ key }) => key)))];
    },
  },
  json: { usage: '', flags: [], read: (document) => [JSON.stringify(document.toObject(), null, 2)] },
};

type Target = Pick<Section, 'get' | 'getAll' | 'has' | 'set' | 'delete' | 'uncomment'> & {
  commentOut(key: Key): boolean;
};

/** The sections that `--where` chooses; without it, the section as its reader sees it. */
function targetsOf(document: Document, call: Call): Target[] {
  const [name = ''] = call.words;
  if (call.flags.where) return chosenSections(document, call);
  return [
    {
      get: (key) => document.get(name, key),
      getAll: (key) => document.getAll(name, key),
      has: (key) => document.has(name, key),
      set: (key, value, options) => document.set(name, key, value, options),
      delete: (key) => document.delete(name, key),
      commentOut: (key) => document.commentOut(name, key),
      uncomment: (key, options) => document.uncomment(name, key, options),
    },
  ];
}

function chosenSections(document: Document, { words: [name = ''], flags: { where = [] } }: Call): Section[] {
  const conditions = where.map((condition) => /^([^=]+)=(.*)$/s.exec(condition));
  if (conditions.includes(null)) throw new Failure(Exit.Usage, '--where takes KEY=VALUE');
  const sections = document
    .sections(name)
    .filter((section) => conditions.every((match) => section.getAll(match?.[1] ?? '').includes(match?.[2] ?? '')));
  if (sections.length === 0)
    throw new Failure(Exit.NotFound, `there is no section [${name}]${where.length > 0 ? ' that --where chooses' : ''}`);
  return sections;
}

function changeEach<T>(targets: readonly T[], call: Call, change: (target: T) => boolean): void {
  if (targets.filter(change).length === 0) throw notFound(call);
}

function keyOf({ words: [, key = ''], flags: { sub } }: Call): Key {
  return sub === undefined ? key : [key, sub];
}

function notFound(call: Call): Failure {
  return new Failure(
    Exit.NotFound,
    `there is no active key ${[keyOf(call)].flat().join('.') || 'at all'} in [${call.words[0]}]`,
  );
}
