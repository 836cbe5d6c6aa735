// Chooses the command and turns its errors into exit codes.
import { createRequire } from 'node:module';
import { IniError } from '../index.js';
import { open, run } from './apply.js';
import { readArguments, type Flags } from './arguments.js';
import { inCommandTerms } from './command-terms.js';
import { COMMANDS, type Command } from './commands.js';
import { Exit, exitFor, Failure } from './failure.js';
import { helpFor, READING_FLAGS } from './help.js';
import { canBeMended, isRepeat } from './mend.js';
import type { Call } from './targets.js';
import { painter, printDiagnostic, readInput, visible, type Terminal } from './terminal.js';

/** Runs the command and gives its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  return attempt(terminal, async () => {
    const { words: given, flags } = readArguments(args);
    const [name, ...words] = given;
    if (flags.help || flags.version || name === 'help') {
      const { version } = createRequire(import.meta.url)('inikeep/package.json') as { version: string };
      terminal.stdout.write(flags.version ? `${version}\n` : helpFor(name === 'help' ? words[0] : name));
      return Exit.Done;
    }
    const command = name !== undefined && Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!command) throw new Failure(Exit.Usage, `expected a command: ${Object.keys(COMMANDS).join(', ')}`);

    const [file = '', ...others] = words;
    const rest = command.takesMany ? [] : others;
    const usage = usageWith(command, flags).split(' ').filter(Boolean);
    checkFlags(name ?? '', flags, command.flags);
    if (!file || rest.length > usage.length || rest.length < usage.filter((word) => !word.startsWith('[')).length) {
      const files = command.takesMany ? 'FILE...' : 'FILE';
      throw new Failure(Exit.Usage, `usage: inikeep ${[name, files, ...usage].join(' ')}`);
    }
    if (flags.stdin) rest.push(await readValue(file, terminal));
    let worst = Exit.Done;
    for (const path of command.takesMany ? words : [file]) {
      const note = (message: string): unknown => terminal.stderr.write(`${visible(path)}: warning: ${message}\n`);
      const call = { words: rest, flags, note, isForEach: flags.all && name !== 'get' && name !== 'uncomment' };
      const action = name === 'check' ? check : run;
      const exit = await attempt(terminal, () => action(command, path, call, terminal), flags['missing-ok']);
      worst = Math.max(worst, exit);
    }
    return worst;
  });
}

/** The arguments that a command needs with these options. */
function usageWith({ usage, flags: accepted }: Command, flags: Flags): string {
  if (flags.stdin) return usage.replace(' [VALUE]', '');
  return accepted.includes('format') && flags.format === undefined ? usage.replace('[KEY]', 'KEY') : usage;
}

async function check(command: Command, file: string, call: Call, terminal: Terminal): Promise<Exit> {
  const { flags } = call;
  if (flags.fix && file === '-') return run(command, file, call, terminal);
  let document = await open(file, flags, terminal);
  if (flags.fix && canBeMended(document)) {
    // What was commented out is said only once it is saved.
    const notes: string[] = [];
    await run(command, file, { ...call, note: (message) => notes.push(message) }, terminal);
    for (const message of notes) call.note(message);
    document.mergeRepeats();
    document = document.clone();
  } else if (flags.fix && document.diagnostics.some(isRepeat))
    call.note('nothing was changed, since the file has errors besides its repeats; mend those first');
  else if (flags.fix && flags.verbose) terminal.stderr.write(`${file}: unchanged\n`);
  for (const found of document.diagnostics)
    printDiagnostic(terminal, found.severity === 'error' ? terminal.stdout : terminal.stderr, found, true);
  return document.diagnostics.some(({ severity }) => severity === 'error') ? Exit.Invalid : Exit.Done;
}

async function attempt(terminal: Terminal, action: () => Promise<Exit>, mayBeMissing = false): Promise<Exit> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof Failure || error instanceof IniError)) throw error;
    const exit = error instanceof Failure ? error.exit : exitFor(error);
    if (mayBeMissing && exit === Exit.NotFound) return Exit.Done;
    const label = painter(terminal, terminal.stderr)('red', 'inikeep:');
    const { message } = error instanceof Failure ? error : new IniError(error.issues.map(inCommandTerms));
    terminal.stderr.write(`${label} ${message.replace(/[^\n]+/g, visible)}\n`);
    if (exit === Exit.Usage) terminal.stderr.write('See inikeep --help.\n');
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
