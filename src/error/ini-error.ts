// The one error that users see.
import type { ErrorCode, Issue, Path } from './issue.js';

const BRAND = /* @__PURE__ */ Symbol.for('inikeep.IniError');

/** What inikeep throws for bad input. Its message lists every issue with its place and excerpt. */
export class IniError extends Error {
  /** The code of the first issue. */
  readonly code: ErrorCode;
  /** Every issue found. */
  readonly issues: readonly Issue[];

  /** Wraps issues, such as a document's `diagnostics`, and formats them as a message. */
  constructor(issues: readonly Issue[]) {
    const cause = issues.find((issue) => 'cause' in issue);
    super(issues.map(formatIssue).join('\n'), cause && { cause: cause.cause });
    this.code = issues[0]?.code ?? 'invalid-argument';
    this.issues = issues;
    // Hidden from console.log, which would print each issue a second time.
    Object.defineProperties(this, {
      issues: { enumerable: false },
      name: { value: 'IniError', writable: true, configurable: true },
      [BRAND]: { value: true },
    });
  }

  /** Lets `instanceof` work when a program holds two versions of the library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== IniError) return super[Symbol.hasInstance](value);
    return value instanceof Error && BRAND in value;
  }
}

/** A value, or the error that stands in its way. */
export type Result<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: IniError };

/** An error with one issue that has no place in a text. */
export function errorOf(code: ErrorCode, message: string, path: Path = []): IniError {
  return new IniError([{ code, message, path }]);
}

/** The error for a call that is wrong whatever the file holds. */
export function invalidArgument(message: string, path?: Path): IniError {
  return errorOf('invalid-argument', message, path);
}

function formatIssue({ source, line, column, message, excerpt }: Issue): string {
  const place = [source, line, column].filter((part) => part !== undefined).join(':');
  return (place && `${place}: `) + message + (excerpt ? `\n${excerpt}` : '');
}
