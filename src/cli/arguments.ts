// Reads the command line.
import { parseArgs } from 'node:util';
import { Exit, Failure } from './failure.js';

const OPTIONS = {
  dialect: { type: 'string' },
  encoding: { type: 'string' },
  where: { type: 'string', multiple: true },
  sub: { type: 'string' },
  all: { type: 'boolean' },
  diff: { type: 'boolean' },
  create: { type: 'boolean' },
  stdin: { type: 'boolean' },
  raw: { type: 'boolean' },
  separator: { type: 'string', multiple: true },
  brackets: { type: 'boolean' },
  keep: { type: 'boolean' },
  format: { type: 'string' },
  arrays: { type: 'boolean' },
  existing: { type: 'boolean' },
  'missing-ok': { type: 'boolean' },
  mode: { type: 'string' },
  'in-place': { type: 'boolean' },
  rule: { type: 'string', multiple: true },
  items: { type: 'boolean' },
  check: { type: 'boolean' },
  sort: { type: 'boolean' },
  align: { type: 'boolean' },
  fix: { type: 'boolean' },
  verbose: { type: 'boolean' },
  'show-secrets': { type: 'boolean' },
  'ignore-includes': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The options that were given. */
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

/** What to use in place of each option of crudini. */
const FOR_CRUDINI: Partial<Record<string, string>> = {
  '--set': 'inikeep set FILE SECTION KEY VALUE',
  '--get': 'inikeep get FILE SECTION KEY',
  '--del': 'inikeep delete FILE SECTION [KEY]',
  '--merge': 'inikeep merge FILE OTHER',
  '--list': 'inikeep add or inikeep remove',
  '--list-sep': 'inikeep add or inikeep remove, with --separator',
  '--inplace': '--in-place',
  '--output': '- as FILE, which filters standard input to standard output',
  '--ini-options': '--dialect or --rule',
};

/** No argument can hold this, so it can disguise a negative number, which is a value and not an option. */
const DISGUISE = '\0';

/** Splits the arguments into words and options. */
export function readArguments(args: readonly string[]): { words: string[]; flags: Flags } {
  const isNumber = (arg: string, at: number): boolean =>
    /^-\d/.test(arg) && !/^--(?:where|sub)$/.test(args[at - 1] ?? '');
  const disguised = args.map((arg, index) => (isNumber(arg, index) ? DISGUISE + arg : arg));
  try {
    const { values, positionals } = parseArgs({ args: disguised, options: OPTIONS, allowPositionals: true });
    return { words: positionals.map((word) => word.replace(DISGUISE, '')), flags: values };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_PARSE_ARGS_UNKNOWN_OPTION') throw new Failure(Exit.Usage, message.split('\n', 1)[0] ?? message);
    // What looks like an option may be a secret value, so only a plausible option is named.
    const option = /'(--[a-z-]{1,20})'/.exec(message)?.[1];
    const ours = FOR_CRUDINI[option ?? ''];
    if (ours) throw new Failure(Exit.Usage, `unknown option ${option}, which is crudini's; use ${ours}`);
    const cause = `unknown option${option ? ` ${option}` : ''}`;
    throw new Failure(Exit.Usage, `${cause}; put -- before a value that starts with -`);
  }
}
