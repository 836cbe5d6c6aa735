import { IniError, parse, type DialectName, type Document, type ParseOptions } from '../index.js';
import { dialectFor, editFile, readDocument } from '../node/index.js';
import type { Flags } from './arguments.js';
import type { Call, Command } from './commands.js';
import { unifiedDiff } from './diff.js';
import { Exit, Failure } from './failure.js';
import { painter, printDiagnostic, readInput, type Terminal } from './terminal.js';

/** Beyond this many, diagnostics are left to `check`. */
const MAX_SHOWN = 5;

/** Applies a command to a file, or to standard input. */
export async function run({ read, edit }: Command, file: string, call: Call, terminal: Terminal): Promise<void> {
  const { flags } = call;
  const change = (document: Document): void => {
    // An edit may mend an invalid file, so it is the result that is judged.
    try {
      edit?.(document, call);
    } finally {
      refuseInvalid(document);
    }
    warn(document, terminal);
  };
  if (edit && file !== '-' && !flags.diff)
    return void (await editFile(file, change, { ...optionsOf(flags), create: flags.create }));

  const document = await open(file, flags, terminal);
  const before = document.toString();
  if (read) {
    change(document);
    terminal.stdout.write(
      read(document, call)
        .map((line) => `${line}\n`)
        .join(''),
    );
  } else if (flags.diff) {
    change(document);
    const paint = painter(terminal, terminal.stdout);
    const colours = { '-': 'red', '+': 'green', '@': 'cyan' } as const;
    const coloured = (line: string): string =>
      line.startsWith(' ') ? line : `${paint(colours[line.charAt(0) as '@'], line.slice(0, -1))}\n`;
    terminal.stdout.write(unifiedDiff(file, before, document.edits()).map(coloured).join(''));
  } else {
    try {
      change(document);
    } catch (error) {
      // A filter that finds nothing to change must still pass its input on.
      if (error instanceof Failure && error.exit === Exit.NotFound) terminal.stdout.write(document.toBytes());
      throw error;
    }
    terminal.stdout.write(document.toBytes());
  }
}

/** Reads a file, or standard input. */
export async function open(file: string, flags: Flags, terminal: Terminal): Promise<Document> {
  if (file === '-') return parse(await readInput(terminal), { ...optionsOf(flags), source: '<stdin>' });
  return readDocument(file, optionsOf(flags)).catch((error: unknown) => {
    if (!flags.create || (((error as IniError).cause ?? {}) as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    return parse('', { ...optionsOf(flags), dialect: optionsOf(flags).dialect ?? dialectFor(file), source: file });
  });
}

/** Refuses a file that its owner would refuse, or whose lines or names we cannot have read as they were meant. */
function refuseInvalid(document: Document): void {
  const hasNul = document.toString().slice(0, 2).includes('\0');
  const faults = document.diagnostics.filter(
    ({ severity, code }) => severity === 'error' || code === 'line-ending' || (hasNul && code === 'invalid-encoding'),
  );
  if (faults.length > 0) throw new IniError(faults.slice(0, MAX_SHOWN));
}

function warn({ diagnostics }: Document, terminal: Terminal): void {
  for (const warning of diagnostics.slice(0, MAX_SHOWN)) printDiagnostic(terminal, terminal.stderr, warning, false);
  if (diagnostics.length > MAX_SHOWN) terminal.stderr.write('There are more warnings; see inikeep check.\n');
}

function optionsOf({ dialect, encoding }: Flags): ParseOptions {
  return { dialect: dialect as DialectName | undefined, encoding };
}
