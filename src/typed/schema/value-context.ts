// Tracks the path and the issues while a value is checked.
import type { ErrorCode, Issue, Path } from '../../error/index.js';
import { IniError, MASK, MAX_ISSUES, quoteValue, shorten } from '../../error/index.js';
import type { ShapeOf } from './definition.js';
import { setField, type Container } from './plain-data.js';

/** An issue before it has a line and a label. */
export interface ValueIssue {
  readonly code: ErrorCode;
  readonly message: string;
  readonly path: Path;
  /** The line in a document, if known; 0 otherwise. */
  readonly row: number;
  /** The section and key to name, if the issue is not about the value on its line. */
  readonly label?: Path;
  /** Whether it points at the name on its line and not at the value. */
  readonly isAboutName?: boolean;
  /** Whether it comes from a foreign validator, whose path may lie below the value at `row`. */
  readonly isForeign?: boolean;
  readonly secret: boolean;
  readonly cause?: unknown;
}

/** What a foreign schema took and what it gave, for a value or a part of one. */
export interface Reading {
  readonly input: unknown;
  readonly output: unknown;
}

/** What an update knows of the value as the file has it. */
export interface EarlierRead {
  /** The reading that a value was changed from, given its schema or the reading of its place. */
  readingOf(value: unknown, byPlace: ShapeOf<'foreign'> | Reading | undefined): Reading | undefined;
  /** Lets `input` be written to the section that `value` came from. */
  standIn(input: unknown, value: unknown): void;
}

/** The state of one pass over a value. It collects every issue, so nothing here throws. */
export class ValueContext {
  readonly path: (string | number)[] = [];
  readonly issues: ValueIssue[] = [];
  /** Counts on past the issues that are kept. A step failed if it made this grow. */
  count = 0;
  /** The line whose value is being read, or 0. */
  row = 0;
  /** Whether the value at hand must not be shown. */
  secret = false;
  /** The secrets seen so far, which other people's messages may quote. */
  readonly secrets: string[] = [];
  /** Whether to skip `.check()`s, when only the form of a value is wanted. */
  unchecked = false;

  /** Set while a value is read for a foreign schema: the issues that count only if that schema objects too. */
  doubts: ValueIssue[] | undefined;
  /** Set in an update. */
  earlier: EarlierRead | undefined;

  /** Whether the value comes from a file, and not from a program. */
  readonly isInFile: boolean = false;

  /** The value to go on with, given what a foreign schema took and what it gave. */
  adopted(_shape: ShapeOf<'foreign'>, _input: unknown, output: unknown): unknown {
    return output;
  }

  /** Records an issue at the current place. It gives `undefined`, which stands in for the value. */
  fail(code: ErrorCode, message: string, details: Partial<ValueIssue> = {}): undefined {
    if (this.issues.length < MAX_ISSUES)
      this.issues.push({ code, message, path: [...this.path], row: this.row, secret: this.secret, ...details });
    return this.skip();
  }

  /** Fails without a message, for an issue that has been reported elsewhere. */
  skip(): undefined {
    this.count++;
    return undefined;
  }

  /** `fail` with "expected this, found that". */
  expect(expected: string, found: unknown, code: ErrorCode = 'invalid-value', hint = ''): undefined {
    return this.fail(code, `expected ${expected}, found ${this.#show(found)}${this.secret ? '' : hint}`);
  }

  /** Runs `step` one level down. */
  within<T>(name: string | number, secret: boolean, step: () => T): T {
    const outer = this.secret;
    this.path.push(name);
    this.secret ||= secret;
    const result = step();
    this.secret = outer;
    this.path.pop();
    return result;
  }

  /** Runs `step` one level down, and makes its result that field of `object`. */
  fill(object: Container, name: string, secret: boolean, step: () => unknown): void {
    setField(object, name, this.within(name, secret, step));
  }

  /** Runs `step` and forgets its issues. Gives its result if it had none. */
  attempt<T>(step: () => T): { value: T } | undefined {
    const { count } = this;
    const { length } = this.issues;
    const value = step();
    if (this.count === count) return { value };
    this.count = count;
    this.issues.length = length;
    return undefined;
  }

  /** Runs `step`, and keeps its issues as doubts. */
  doubt(step: () => unknown): void {
    const { length } = this.issues;
    this.attempt(() => {
      step();
      this.doubts?.push(...this.issues.slice(length));
    });
  }

  /** Runs `step`, and gives its result and the paths of its issues. */
  track<T>(step: () => T): [T, Path[]] {
    const { count } = this;
    const { length } = this.issues;
    const value = step();
    const paths = this.issues.slice(length).map(({ path }) => path);
    // An issue without a message could be anywhere.
    return [value, this.count - count > paths.length ? [this.path] : paths];
  }

  /** Notes a secret, so that `scrub` can mask it. */
  saw(value: unknown): void {
    if (value !== '' && typeof value !== 'object') this.secrets.push(String(value));
  }

  /** Makes someone else's message safe to show. */
  scrub(message: string): string {
    for (const secret of new Set(this.secrets)) {
      // A very short secret is also part of many words.
      const forms = secret.length > 3 ? [secret, JSON.stringify(secret).slice(1, -1)] : [`"${secret}"`, `'${secret}'`];
      for (const form of forms) message = message.replaceAll(form, MASK);
    }
    return shorten(message, 300);
  }

  /** Throws the issues, if any, labelled with their paths. */
  throwIfFailed(): void {
    if (this.count > 0) throw new IniError(this.issues.map(issueOf));
  }

  #show(value: unknown): string {
    if (value === undefined) return 'nothing';
    if (value === null) return this.row ? 'a key without value' : 'null';
    if (typeof value === 'function') return 'a function';
    if (typeof value === 'object') return Array.isArray(value) ? 'an array' : 'an object';
    if (this.secret && value !== '') return MASK;
    if (typeof value === 'string') return quoteValue(value);
    return shorten(String(value)) + (typeof value === 'bigint' ? 'n' : '');
  }
}

/** The public form of an issue that has no place in a text. */
export function issueOf({ code, message, path, ...rest }: ValueIssue): Issue {
  const text = path.length > 0 ? `${formatPath(path)}: ${message}` : message;
  return { code, message: text, path, ...('cause' in rest && { cause: rest.cause }) };
}

/** `peers[0].port`. */
export function formatPath(path: Path): string {
  const steps = path.map((step, at) => (typeof step === 'number' ? `[${step}]` : (at ? '.' : '') + shorten(step)));
  return steps.join('');
}
