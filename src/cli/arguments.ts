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
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The options that were given. */
export type Flags = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

/** No argument can hold this, so it can disguise a negative number, which is a value and not an option. */
const DISGUISE = '\0';

/** Splits the arguments into words and options. */
export function readArguments(args: readonly string[]): { words: string[]; flags: Flags } {
  const disguised = args.map((arg, index) =>
    /^-\d/.test(arg) && !/^--(?:where|sub)$/.test(args[index - 1] ?? '') ? DISGUISE + arg : arg,
  );
  try {
    const { values, positionals } = parseArgs({ args: disguised, options: OPTIONS, allowPositionals: true });
    return { words: positionals.map((word) => word.replace(DISGUISE, '')), flags: values };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_PARSE_ARGS_UNKNOWN_OPTION') throw new Failure(Exit.Usage, message.split('\n', 1)[0] ?? message);
    // What looks like an option may be a secret value, so only a plausible option is named.
    const option = /'(--[a-z-]{1,20})'/.exec(message)?.[1];
    throw new Failure(
      Exit.Usage,
      `unknown option${option ? ` ${option}` : ''}; put -- before a value that starts with -`,
    );
  }
}
