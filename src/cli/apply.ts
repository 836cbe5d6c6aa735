// Opens a command's file, runs the command, and prints or saves the result.
import { isUtf8 } from 'node:buffer';
import type { Diagnostic, DialectName, Document, ParseOptions } from '../index.js';
import { defineDialect, IniError, parse } from '../index.js';
import { dialectFor, editFile, readDocument } from '../node/index.js';
import type { Flags } from './arguments.js';
import type { Command } from './commands.js';
import { Exit, Failure } from './failure.js';
import type { Call } from './targets.js';
import { painter, printDiagnostic, readInput, visible, type Terminal } from './terminal.js';

/** Beyond this many, diagnostics are left to `check`. */
const MAX_SHOWN = 5;

/** Applies a command to a file, or to standard input. */
export async function run(command: Command, file: string, call: Call, terminal: Terminal): Promise<Exit> {
  const { read, edit, followUp, usage } = command;
  const { flags } = call;
  const [otherFile] = usage === 'OTHER' || usage === 'DEFAULTS' ? call.words : [];
  if (otherFile === '-' && file === '-') throw new Failure(Exit.Usage, 'standard input cannot be both files');
  const fragment =
    otherFile === undefined ? undefined : (await open(otherFile, { dialect: 'literal' }, terminal)).toBytes();
  // The encoding of a file is seldom that of a fragment which is valid UTF-8.
  const encoding = fragment && isUtf8(fragment) && !fragment.includes(0) ? undefined : flags.encoding;
  const change = (document: Document): void => {
    // A fragment is written for the same reader, whatever its name.
    const other = fragment && parse(fragment, { dialect: document.dialect, encoding, source: otherFile });
    const issues = blockersOf(document);
    const [section] = edit && usage.startsWith('SECTION') && !flags.where && !flags.all ? call.words : [];
    const count = section ? document.sections(section).length : 0;
    let isMended = false;
    try {
      edit?.(document, { ...call, other });
      isMended = issues.length > 0 && blockersOf(document).length < issues.length;
    } catch (error) {
      if (flags['missing-ok']) report(false);
      if (issues.length === 0) throw error;
    }
    if (issues.length > 0 && !isMended) throw new IniError(issues.slice(0, MAX_SHOWN));
    if (count > 1) call.note(`${count} sections have this name; choose with --where, or mean all of them with --all`);
    if (!flags.fix) warn(document, terminal);
  };
  const report = (hasChanged: boolean): unknown =>
    flags.verbose && terminal.stderr.write(`${visible(file)}: ${hasChanged ? 'changed' : 'unchanged'}\n`);
  const includes = edit && !flags['ignore-includes'] ? 'check' : undefined;
  if (edit && file !== '-' && !flags.diff && !flags.check) {
    const saving = { create: flags.create, mode: modeOf(flags), inPlace: flags['in-place'] };
    const options = { ...optionsOf(file, flags), ...saving, includes: includes ?? 'ignore' } as const;
    const isSaved = await editFile(file, change, options).catch((error: unknown) => {
      const advice = command.flags.includes('create') ? '; --create makes it' : '';
      throw isMissing(error) ? new Failure(Exit.Io, `${file}: there is no such file${advice}`) : error;
    });
    report(isSaved);
    await followUp?.(file, call);
    return Exit.Done;
  }

  const document = await open(file, flags, terminal, includes);
  if (read) {
    change(document);
    const lines = read(document, call).map((line) => `${line}\n`);
    terminal.stdout.write(lines.join(''));
  } else if (flags.diff) {
    change(document);
    const paint = painter(terminal, terminal.stdout);
    const colours = { '-': 'red', '+': 'green', '@': 'cyan' } as const;
    const coloured = (line: string): string =>
      line.startsWith(' ') ? line : `${paint(colours[line.charAt(0) as '@'], line.slice(0, -1))}\n`;
    const diff = document.diff({ maskSecrets: !flags['show-secrets'] });
    terminal.stdout.write(diff.replace(/(?<![^\n])[^\n]*\n/g, coloured));
  } else if (flags.check) {
    change(document);
    if (document.changed) terminal.stdout.write(`${visible(file)}\n`);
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
  report(document.changed);
  await followUp?.(file, call);
  return flags.check && document.changed ? Exit.NotFound : Exit.Done;
}

/** Reads a file, or standard input. */
export async function open(file: string, flags: Flags, terminal: Terminal, includes?: 'check'): Promise<Document> {
  if (file === '-') {
    const bytes = await readInput(terminal);
    const options = { ...optionsOf(file, flags), source: '<stdin>' };
    const document = parse(bytes, options);
    const suggested = options.dialect ? 'ini' : dialectFor(file, document.toString());
    return suggested === 'ini' ? document : parse(bytes, { ...options, dialect: suggested });
  }
  return readDocument(file, { ...optionsOf(file, flags), includes }).catch((error: unknown) => {
    if (!flags.create || !isMissing(error)) throw error;
    const options = optionsOf(file, flags);
    const suggested = dialectFor(file);
    const dialect = options.dialect ?? (suggested === 'ini' ? undefined : suggested);
    return parse('', { ...options, dialect, source: file });
  });
}

/** Why the reader would refuse a file, or why we cannot have read its lines as they were meant. */
function blockersOf(document: Document): Diagnostic[] {
  const hasNul = document.toString().slice(0, 2).includes('\0');
  const isMisread = ({ code }: Diagnostic): boolean =>
    code === 'line-ending' || (hasNul && code === 'invalid-encoding');
  return document.diagnostics.filter((found) => found.severity === 'error' || isMisread(found));
}

function isMissing(error: unknown): boolean {
  return error instanceof IniError && (error.cause as NodeJS.ErrnoException | undefined)?.code === 'ENOENT';
}

function warn({ diagnostics }: Document, terminal: Terminal): void {
  for (const warning of diagnostics.slice(0, MAX_SHOWN)) printDiagnostic(terminal, terminal.stderr, warning, false);
  if (diagnostics.length > MAX_SHOWN) terminal.stderr.write('There are more warnings; see inikeep check.\n');
}

function optionsOf(file: string, { dialect, encoding, rule }: Flags): ParseOptions {
  const name = dialect as DialectName | undefined;
  if (!rule) return { dialect: name, encoding };
  const base = defineDialect(name ?? dialectFor(file));
  const rules = rule.map((text) => {
    const [, key, value = ''] = /^(\w+)=(.*)$/s.exec(text) ?? [];
    if (!key) throw new Failure(Exit.Usage, '--rule takes NAME=VALUE');
    if (/^(?:true|false|null|\[.*\])$/.test(value)) return [key, jsonOr(value)];
    return [key, Array.isArray(Reflect.get(base, key)) ? value.split(/[, ]/).filter(Boolean) : value];
  });
  return { dialect: defineDialect(base, Object.fromEntries(rules) as object), encoding };
}

function jsonOr(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function modeOf({ mode }: Flags): number | undefined {
  if (mode === undefined) return undefined;
  if (!/^0?[0-7]{3,4}$/.test(mode)) throw new Failure(Exit.Usage, '--mode takes an octal number such as 644');
  return parseInt(mode, 8);
}
