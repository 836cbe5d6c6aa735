// Exit codes, and the error that carries one.
import type { IniError } from '../index.js';

/** The exit codes. */
export const enum Exit {
  Done,
  /** Also that `fmt --check` would change a file. */
  NotFound,
  Usage,
  Invalid,
  Io,
}

/** Ends the command with a message. */
export class Failure extends Error {
  readonly exit: Exit;

  constructor(exit: Exit, message: string) {
    super(message);
    this.exit = exit;
  }
}

/** The exit code for an error of the library. */
export function exitFor({ code }: IniError): Exit {
  if (code === 'invalid-argument') return Exit.Usage;
  return code === 'io' || code === 'locked' || code === 'conflict' ? Exit.Io : Exit.Invalid;
}
