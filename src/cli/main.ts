// Chooses the command and turns its errors into exit codes.
import { createRequire } from 'node:module';
import { IniError } from '../index.js';
import { readArguments, type Flags } from './arguments.js';
import { type Command, COMMANDS } from './commands.js';
import { Exit, exitFor, Failure } from './failure.js';
import { helpFor, READING_FLAGS } from './help.js';
import { open, run } from './apply.js';
import { inCommandTerms, painter, printDiagnostic, readInput, type Terminal } from './terminal.js';

/** Runs the command and gives its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  return attempt(terminal, async () => {
    const {
      words: [name, ...words],
      flags,
    } = readArguments(args);
    if (flags.help || flags.version || name === 'help') {
      terminal.stdout.write(
        flags.version
          ? `${(createRequire(import.meta.url)('inikeep/package.json') as { version: string }).version}\n`
          : helpFor(name === 'help' ? words[0] : name),
      );
      return Exit.Done;
    }
    if (name === 'check') return check(words, flags, terminal);
    const command = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!command) throw new Failure(Exit.Usage, `expected a command: ${Object.keys(COMMANDS).join(', ')} or check`);

    const [file = '', ...rest] = words;
    const usage = usageWith(command, flags).split(' ').filter(Boolean);
    checkFlags(name ?? '', flags, command.flags);
    if (!file || rest.length > usage.length || rest.length < usage.filter((word) => !word.startsWith('[')).length) {
      throw new Failure(Exit.Usage, `usage: inikeep ${[name, 'FILE', ...usage].join(' ')}`);
    }
    if (flags.stdin) rest.push(await readValue(file, terminal));
    const note = (message: string): unknown => terminal.stderr.write(`${file}: warning: ${message}\n`);
    await run(command, file, { words: rest, flags, note }, terminal).catch((error: unknown) => {
      if (!(flags['missing-ok'] && error instanceof Failure && error.exit === Exit.NotFound)) throw error;
    });
    return Exit.Done;
  });
}

/** The arguments that a command needs with these options. */
function usageWith({ usage, flags: accepted }: Command, flags: Flags): string {
  if (flags.stdin) return usage.replace(' [VALUE]', '');
  return accepted.includes('format') && flags.format === undefined ? usage.replace('[KEY]', 'KEY') : usage;
}

async function check(files: readonly string[], flags: Flags, terminal: Terminal): Promise<Exit> {
  checkFlags('check', flags, []);
  if (files.length === 0) throw new Failure(Exit.Usage, 'usage: inikeep check FILE...');
  let worst = Exit.Done;
  for (const file of files) {
    const exit = await attempt(terminal, async () => {
      const { diagnostics } = await open(file, flags, terminal);
      for (const found of diagnostics)
        printDiagnostic(terminal, found.severity === 'error' ? terminal.stdout : terminal.stderr, found, true);
      return diagnostics.some(({ severity }) => severity === 'error') ? Exit.Invalid : Exit.Done;
    });
    worst = Math.max(worst, exit);
  }
  return worst;
}

async function attempt(terminal: Terminal, action: () => Promise<Exit>): Promise<Exit> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Failure || error instanceof IniError)) throw error;
    const exit = error instanceof Failure ? error.exit : exitFor(error);
    terminal.stderr.write(
      `${painter(terminal, terminal.stderr)('red', 'inikeep:')} ${inCommandTerms(error.message)}\n${exit === Exit.Usage ? 'See inikeep --help.\n' : ''}`,
    );
    return exit;
  }
}

async function readValue(file: string, terminal: Terminal): Promise<string> {
  if (file === '-') throw new Failure(Exit.Usage, 'standard input cannot be both the file and the value');
  const bytes = await readInput(terminal);
  if (!Buffer.from(String(bytes)).equals(bytes))
    throw new Failure(Exit.Invalid, 'the value on standard input is not UTF-8');
  return String(bytes).replace(/^\ufeff|\r?\n$/g, '');
}

function checkFlags(name: string, flags: Flags, allowed: readonly string[]): void {
  const stray = Object.keys(flags).find((flag) => ![...READING_FLAGS, ...allowed].includes(flag));
  if (stray) throw new Failure(Exit.Usage, `${name} takes no --${stray}`);
}
