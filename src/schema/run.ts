import { quote, shorten } from '../error/excerpt.js';
import { IniError } from '../error/ini-error.js';
import { MAX_ISSUES, type ErrorCode, type Issue, type Path } from '../error/issue.js';
import { MASK } from '../error/secrets.js';

/** An issue before it has a line and a label. */
export interface Finding {
  readonly code: ErrorCode;
  readonly message: string;
  readonly path: Path;
  /** The line in a document, if known; 0 otherwise. */
  readonly node: number;
  /** The section and key to name, if the finding is not about the value on its line. */
  readonly label?: Path;
  /** Whether it points at the name on its line and not at the value. */
  readonly isAboutName?: boolean;
  /** Whether it comes from a foreign validator, whose path may lie below the value at `node`. */
  readonly isForeign?: boolean;
  readonly secret: boolean;
  readonly cause?: unknown;
}

/** The state of one pass over a value. It collects every fault, so nothing here throws. */
export class Run {
  readonly path: (string | number)[] = [];
  readonly findings: Finding[] = [];
  /** Counts on past the findings that are kept. A step failed if it made this grow. */
  count = 0;
  /** The line whose value is being read, or 0. */
  node = 0;
  /** Whether the value at hand must not be shown. */
  secret = false;
  /** The secrets seen so far, which other people's messages may quote. */
  readonly secrets: string[] = [];
  /** Whether to skip `.check()`s, when only the form of a value is wanted. */
  unchecked = false;

  /** Whether a foreign schema gets the value at hand, and so fills in its own defaults, which may be computed. */
  isAdopted = false;

  /** The value to go on with, given what a foreign schema took and what it gave. */
  adopted(_input: unknown, output: unknown): unknown {
    return output;
  }

  /** Records a fault at the current place. It gives `undefined`, which stands in for the value. */
  fail(code: ErrorCode, message: string, details: Partial<Finding> = {}): undefined {
    if (this.findings.length < MAX_ISSUES)
      this.findings.push({ code, message, path: [...this.path], node: this.node, secret: this.secret, ...details });
    return this.skip();
  }

  /** Fails without a message, for a fault that has been reported elsewhere. */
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

  /** Runs `step` and forgets its faults. Gives its result if it had none. */
  attempt<T>(step: () => T): { value: T } | undefined {
    const { count } = this;
    const { length } = this.findings;
    const value = step();
    if (this.count === count) return { value };
    this.count = count;
    this.findings.length = length;
    return undefined;
  }

  /** Runs `step`, and gives its result and the paths of its faults. */
  track<T>(step: () => T): [T, Path[]] {
    const { count } = this;
    const { length } = this.findings;
    const value = step();
    const paths = this.findings.slice(length).map(({ path }) => path);
    // A fault without a message could be anywhere.
    return [value, this.count - count > paths.length ? [this.path] : paths];
  }

  /** Notes a secret, so that `scrub` can mask it. */
  saw(value: unknown): void {
    if (value !== '' && typeof value !== 'object') this.secrets.push(String(value));
  }

  /** Makes someone else's message safe to show. */
  scrub(message: string): string {
    for (const secret of this.secrets) {
      // A very short secret is also part of many words.
      const forms = secret.length > 3 ? [secret, JSON.stringify(secret).slice(1, -1)] : [`"${secret}"`, `'${secret}'`];
      for (const form of forms) message = message.replaceAll(form, MASK);
    }
    return shorten(message, 300);
  }

  /** Throws the findings, if any, labelled with their paths. */
  throwIfFailed(): void {
    if (this.count > 0) throw new IniError(this.findings.map(issueOf));
  }

  #show(value: unknown): string {
    if (value === undefined) return 'nothing';
    if (value === null) return this.node ? 'a key without value' : 'null';
    if (typeof value === 'function') return 'a function';
    if (typeof value === 'object') return Array.isArray(value) ? 'an array' : 'an object';
    if (this.secret && value !== '') return MASK;
    return typeof value === 'string' ? quote(value) : shorten(String(value)) + (typeof value === 'bigint' ? 'n' : '');
  }
}

/** A finding as an issue without a place in a text. */
export function issueOf({ code, message, path, ...rest }: Finding): Issue {
  return {
    code,
    message: path.length > 0 ? `${formatPath(path)}: ${message}` : message,
    path,
    ...('cause' in rest && { cause: rest.cause }),
  };
}

/** `peers[0].port`. */
export function formatPath(path: Path): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : (index ? '.' : '') + shorten(step)))
    .join('');
}
