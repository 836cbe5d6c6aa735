// Prints messages and reads standard input.
import type { Diagnostic } from '../index.js';
import { inCommandTerms } from './command-terms.js';
import { Exit, Failure } from './failure.js';

/** A stream to print to. */
export interface Output {
  write(data: string | Uint8Array): unknown;
  readonly isTTY?: boolean;
}

/** The parts of the process that the command uses. */
export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36 };
const MAX_INPUT = 64 * 2 ** 20;

/** Gives the function that colours text for a stream, which does nothing unless that is a terminal. */
export function painter({ env }: Terminal, stream: Output): (colour: keyof typeof COLOURS, text: string) => string {
  const isColoured = stream.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  return (colour, text) => (isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text);
}

/** Prints `file:line:column: severity: message`, and the excerpt if asked. */
export function printDiagnostic(terminal: Terminal, stream: Output, found: Diagnostic, withExcerpt: boolean): void {
  const { source, line, column, severity, message, excerpt } = inCommandTerms(found);
  const label = painter(terminal, stream)(severity === 'error' ? 'red' : 'yellow', severity);
  stream.write(`${visible(source ?? '')}:${line}:${column}: ${label}: ${message}\n`);
  if (withExcerpt && excerpt) stream.write(`${excerpt}\n`);
}

/** All of standard input, unless it is past the library's limit. */
export async function readInput({ stdin }: Terminal): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stdin) {
    size += chunk.length;
    if (size > MAX_INPUT) throw new Failure(Exit.Invalid, `standard input has more than ${MAX_INPUT} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A name with its control characters as escapes, since a file's text must not drive the terminal. */
export function visible(name: string): string {
  const hexOf = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return name.replace(/[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu, (character) => `\\u${hexOf(character).padStart(4, '0')}`);
}
