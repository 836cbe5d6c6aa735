import type { Path } from '../error/issue.js';
import { copyOf } from './data.js';
import type { Definition, Shape } from './definition.js';
import type { Run } from './run.js';
import { expectationOf } from './scalars.js';
import type { StandardResult, StandardSchema } from './standard.js';

/**
 * Applies what a definition adds to its bare shape: defaults, codecs and checks. `read` gives the bare value from
 * whatever the source is. After a fault, the result is as much of the value as could be read.
 */
export function decode(definition: Definition, run: Run, isPresent: boolean, read: (shape: Shape) => unknown): unknown {
  const { shape, fallback } = definition;
  if (!isPresent && (fallback || definition.optional)) return run.isAdopted ? undefined : copyOf(fallback?.value);
  const { count, secret } = run;
  run.secret ||= definition.secret;
  let value: unknown;
  if (shape.kind === 'codec') {
    const inner = decode(shape.inner, run, isPresent, read);
    value = run.count === count ? callCodec(run, () => shape.decode(inner)) : undefined;
  } else if (shape.kind === 'foreign') {
    run.isAdopted = true;
    const [inner, failed] = run.track(() => decode(shape.inner, run, isPresent, read));
    run.isAdopted = false;
    value = run.adopted(inner, runStandard(shape.standard, inner, run, failed));
  } else {
    value = read(shape);
  }
  if (definition.checks.length > 0 && run.count === count) runChecks(definition, value, run);
  run.secret = secret;
  return value;
}

/** The value of the first of a union's options that takes the input. */
export function firstOption(
  shape: Shape & { kind: 'union' },
  run: Run,
  input: unknown,
  read: (option: Definition) => unknown,
): unknown {
  for (const option of shape.options) {
    const result = run.attempt(() => read(option));
    if (result) return result.value;
  }
  return run.expect(expectationOf(shape), input);
}

/** Calls a user's function, and records what it throws. */
export function callCodec(
  run: Run,
  call: () => unknown,
  code: 'codec-failed' | 'check-failed' = 'codec-failed',
): unknown {
  try {
    return call();
  } catch (cause) {
    // An error may quote any part of its input, which no masking would find.
    const detail = run.secret ? '' : `: ${run.scrub(cause instanceof Error ? cause.message : String(cause))}`;
    return run.fail(code, `the ${code === 'codec-failed' ? 'codec' : 'check'} threw${detail}`, { cause });
  }
}

/** Runs a definition's `.check()`s. */
export function runChecks({ checks }: Definition, value: unknown, run: Run): void {
  for (const { test, message } of run.unchecked ? [] : checks) {
    if ('~standard' in test) {
      runStandard(test, value, run, [], message);
      continue;
    }
    const { count } = run;
    const verdict = callCodec(run, () => test(value as never), 'check-failed');
    if (!refuseAsync(verdict, run) && !verdict && run.count === count)
      run.fail('check-failed', run.scrub(message ?? 'this value fails its check'));
  }
}

/** Runs a foreign validator. It keeps quiet about the parts at `failed`, which already have a better message. */
export function runStandard(
  schema: StandardSchema,
  value: unknown,
  run: Run,
  failed: readonly Path[],
  message?: string,
): unknown {
  const result = callCodec(run, () => schema['~standard'].validate(value), 'check-failed') as
    StandardResult<unknown> | undefined;
  if (!result || refuseAsync(result, run)) return undefined;
  if (!result.issues) return result.value;
  for (const issue of result.issues) {
    const steps = (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step));
    const path = [...run.path, ...steps.map((step) => (typeof step === 'number' ? step : String(step)))];
    const overlaps = (other: Path): boolean =>
      other.every((step, index) => index >= path.length || step === path[index]);
    if (!failed.some(overlaps))
      run.fail('check-failed', run.scrub(message ?? issue.message), { path, isForeign: true });
  }
  return undefined;
}

function refuseAsync(result: unknown, run: Run): boolean {
  if (!(result instanceof Promise)) return false;
  // Nobody waits for it, so its rejection must not end the process.
  result.catch(() => undefined);
  run.fail('unsupported', 'an async check cannot be used, since reading and writing are synchronous');
  return true;
}
