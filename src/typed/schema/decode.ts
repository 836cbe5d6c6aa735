// Applies defaults, codecs and checks to a value that was read.
import { expectationOf } from './check-scalar.js';
import type { Definition, ReadShape, ShapeOf } from './definition.js';
import { ASYNC_CHECK, readCandidates, readForeign, reportVerdict, whatThrew } from './foreign/read-foreign.js';
import { verdictOn } from './foreign/vendors.js';
import { copyOf } from './plain-data.js';
import type { ValueContext } from './value-context.js';

/**
 * Applies what a definition adds to its bare shape: defaults, codecs and checks. After an issue, the result is
 * as much of the value as could be read.
 */
export function decode(definition: Definition, context: ValueContext, isPresent: boolean, read: ReadShape): unknown {
  const { shape, fallback } = definition;
  if (!isPresent && (fallback || definition.optional)) return context.doubts ? undefined : copyOf(fallback?.value);
  const { count, secret } = context;
  context.secret ||= definition.secret;
  let value: unknown;
  if (shape.kind === 'codec') {
    const inner = decode(shape.inner, context, isPresent, read);
    value = context.count === count ? callCodec(context, () => shape.decode(inner)) : undefined;
  } else if (shape.kind === 'foreign') {
    value = readForeign(shape, context, () => decode(shape.inner, context, isPresent, read));
  } else {
    value = context.doubts ? readCandidates(definition, context, isPresent, read) : read(shape);
  }
  if (definition.checks.length > 0 && context.count === count) runChecks(definition, value, context);
  context.secret = secret;
  return value;
}

type ReadOption = (option: Definition) => unknown;

/** The value of the first of a union's options that takes the input. */
export function firstOption(shape: ShapeOf<'union'>, context: ValueContext, input: unknown, read: ReadOption): unknown {
  for (const option of shape.options) {
    const result = context.attempt(() => read(option));
    if (result) return result.value;
  }
  return context.expect(expectationOf(shape), input);
}

/** Calls a user's function, and records what it throws. */
export function callCodec(context: ValueContext, call: () => unknown, what: 'codec' | 'check' = 'codec'): unknown {
  try {
    return call();
  } catch (cause) {
    // An error may quote any part of its input, which no masking would find.
    const detail = context.secret ? '' : `: ${context.scrub(cause instanceof Error ? cause.message : String(cause))}`;
    return context.fail(`${what}-failed`, whatThrew(context, what) + detail, { cause });
  }
}

/** Runs a definition's `.check()`s. */
export function runChecks({ checks }: Definition, value: unknown, context: ValueContext): void {
  for (const { test, message } of context.unchecked ? [] : checks) {
    if ('~standard' in test) {
      const verdict = verdictOn(test, value);
      const complaints = verdict.complaints.map((one) => ({ ...one, message: message ?? one.message }));
      reportVerdict({ verdict: { ...verdict, complaints }, slotAt: () => undefined }, context);
      continue;
    }
    const { count } = context;
    const verdict = callCodec(context, () => test(value as never), 'check');
    if (!refuseAsync(verdict, context) && !verdict && context.count === count)
      context.fail('check-failed', context.scrub(message ?? 'this value fails its check'));
  }
}

function refuseAsync(result: unknown, context: ValueContext): boolean {
  if (!(result instanceof Promise)) return false;
  // Nobody waits for it, so its rejection must not end the process.
  result.catch(() => undefined);
  context.fail('unsupported', ASYNC_CHECK);
  return true;
}
