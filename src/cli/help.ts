// The texts of `--help`.
import type { Flags } from './arguments.js';
import { COMMANDS } from './commands.js';

/** The options that every command takes. */
export const READING_FLAGS = ['dialect', 'rule', 'encoding'] as const;

const OPTIONS: Record<Exclude<keyof Flags, 'help' | 'version'>, [argument: string, text: string]> = {
  dialect: ['NAME', 'such as python, aws or git (default: by name and text)'],
  rule: ['NAME=VALUE', 'change one rule of the dialect, such as bareKeys=true'],
  encoding: ['NAME', 'such as windows-1252 (default: UTF-8 or UTF-16)'],
  where: ['KEY=VALUE', 'choose among repeated sections'],
  sub: ['CHILD', 'a key inside the nested block KEY'],
  all: ['', 'every repeat of the section; for get and uncomment, of the key'],
  items: ['', "print a list's items, one on each line"],
  check: ['', 'write nothing, and name the files that would change'],
  sort: ['', 'also sort the sections'],
  align: ['', 'put the delimiters of a section in one column'],
  fix: ['', 'first mend repeats that the reader refuses'],
  verbose: ['', 'say changed or unchanged on standard error'],
  format: ['json|sh', 'print keys with their values; sh is safe to eval'],
  arrays: ['', 'repeated sections and keys as arrays'],
  separator: ['S', "what parts items, '\\n' for lines (default: as its tool does)"],
  brackets: ['', 'keep what is inside brackets or quotes together'],
  keep: ['', 'leave the keys that FILE has as they are'],
  stdin: ['', 'take VALUE from standard input, which keeps it out of ps'],
  raw: ['', 'write VALUE without quotes or escapes'],
  existing: ['', 'exit 1 where the key would be added'],
  'missing-ok': ['', 'exit 0 where a section, key or item is not found'],
  diff: ['', 'print a unified diff, secrets masked, and write nothing'],
  'show-secrets': ['', 'make --diff exact, so that it can be applied'],
  'ignore-includes': ['', 'edit even where an included file overrides the key'],
  create: ['', 'create FILE if it is missing'],
  mode: ['OCTAL', 'the mode of a new file (default: 600)'],
  'in-place': ['', 'write into FILE, as a bind mount needs; not atomic'],
};

/** What `--help` prints: for one command if `name` is one, else the overview. */
export function helpFor(name = ''): string {
  const usageOf = (verb: string): string =>
    `${verb} FILE${COMMANDS[verb]?.takesMany ? '...' : ''} ${COMMANDS[verb]?.usage}`.trimEnd();
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (command) {
    const options = [...command.flags, ...READING_FLAGS].map((flag) => {
      const [argument, text] = OPTIONS[flag as keyof typeof OPTIONS];
      return `  ${`--${flag} ${argument}`.padEnd(19)}${text}\n`;
    });
    return `inikeep ${usageOf(name)}: ${command.summary}

SECTION is the text of the header, or '' for the keys before the first one.
FILE - is standard input. Put -- before a value that starts with -.

Options
${options.join('')}
Example
  ${command.example}
`;
  }
  return `inikeep: edit INI-family files without losing a byte

${Object.entries(COMMANDS)
  .map(([verb, { summary }]) => `  ${usageOf(verb).padEnd(37)}${summary}\n`)
  .join('')}
Examples
  inikeep set ~/.aws/config 'profile dev' region eu-west-1 --diff
  inikeep get wg0.conf Peer AllowedIPs --where PublicKey=AAAA=

inikeep VERB --help lists the options of a verb, and --version the version.
Exit codes: 0 done, 1 not found or untidy, 2 bad usage, 3 invalid, 4 I/O or lock
`;
}
