// Reads a value for a foreign schema, which then has the last word on it.
import { MASK, quoteValue, secretStart, type Path } from '../../../error/index.js';
import { isScalar } from '../check-scalar.js';
import type { BareShape, Definition, ReadShape, ShapeOf } from '../definition.js';
import { coreOf, JSON_SHAPES, REST } from '../definition.js';
import type { ValueContext, ValueIssue } from '../value-context.js';
import { Candidates, choose, type Choice, type Slot } from './candidates.js';
import { verdictOn } from './vendors.js';

/** The text that each date was read from, so that writing it back changes nothing. */
export const dateTexts = /* @__PURE__ */ new WeakMap<object, string>();

const BIGINT: BareShape = { kind: 'integer', type: 'bigint', big: true };

/** Runs a foreign schema on what `readInput` gives, and records its complaints. */
export function readForeign(shape: ShapeOf<'foreign'>, context: ValueContext, readInput: () => unknown): unknown {
  context.doubts = [];
  const [tree, failed] = context.track(readInput);
  const { doubts } = context;
  context.doubts = undefined;
  const choice = choose(tree, (input) => verdictOn(shape.standard, input));
  reportVerdict(choice, context, failed, doubts);
  return context.adopted(shape, choice.input, choice.verdict.value);
}

/** Inside a foreign schema, its JSON Schema only suggests what a text may stand for. */
export function readCandidates(definition: Definition, context: ValueContext, isPresent: boolean, read: ReadShape) {
  const [shape, { hints }] = [coreOf(definition), definition];
  if (!isScalar(shape)) {
    if (hints?.mayBeSingle && !isPresent) return undefined;
    const value = read(shape);
    const [only] = hints?.mayBeSingle && Array.isArray(value) && value.length === 1 ? (value as unknown[]) : [];
    if (!(only instanceof Candidates)) return value;
    return new Candidates([...only.options, ...only.options.map((option) => [option])], true, only);
  }

  const { string, number, boolean } = JSON_SHAPES;
  const readAs = (shapes: readonly BareShape[]): unknown[] =>
    shapes.flatMap((one) => context.attempt(() => read(one)) ?? []).map(({ value }) => value);
  const shapes = shape.kind === 'union' ? shape.options.map(coreOf) : [shape];
  const typed = isPresent ? readAs(shapes) : [];
  const texts = isPresent && shape.kind !== 'string' ? readAs([string]) : [];
  const others = isPresent && hints?.isUntyped ? [...readAs([number, boolean, BIGINT]), ...typed.flatMap(dateOf)] : [];
  if (typed.length === 0) {
    others.push(...(isPresent && shape.kind === 'integer' ? readAs([number]) : []));
    // With nothing to hand over, the foreign schema would take the key for absent.
    if (isPresent && texts.length + others.length === 0) return read(shape);
    context.doubt(() => read(shape));
  }
  const options = hints?.takesText ? [...texts, ...typed, ...others] : [...typed, ...others, ...texts];
  return isPresent ? new Candidates(options, shape.kind === 'union' || hints?.isUntyped === true, context) : undefined;
}

function dateOf(text: unknown): Date[] {
  const date = typeof text === 'string' && /^\d{4}-\d\d-\d\d/.test(text) ? new Date(text) : undefined;
  if (!date || Number.isNaN(date.getTime())) return [];
  dateTexts.set(date, String(text));
  return [date];
}

/**
 * Records a foreign schema's complaints, except about the parts at `failed`, which have an issue already.
 * One that confirms a doubt of ours gets that doubt's code and place.
 */
export function reportVerdict(
  { verdict, slotAt, culprit }: Pick<Choice, 'verdict' | 'slotAt' | 'culprit'>,
  context: ValueContext,
  failed: readonly Path[] = [],
  doubts: readonly ValueIssue[] = [],
): void {
  const placeOf = (steps: Path, slot: Slot | undefined): Partial<ValueIssue> & { path: Path; secret: boolean } => ({
    path: [...context.path, ...steps],
    secret: context.secret || slot?.candidates.secret === true,
    ...(slot?.candidates.row ? { row: slot.candidates.row } : { isForeign: true }),
  });
  if (verdict.failure) {
    const { cause, isAsync } = verdict.failure;
    const place = placeOf(culprit?.path ?? [], culprit);
    if (isAsync) return context.fail('unsupported', ASYNC_CHECK, place);
    // An error may quote any part of its input, which no masking would find.
    const mayShow = !place.secret && (culprit !== undefined || context.secrets.length === 0);
    const detail = mayShow ? `: ${context.scrub(cause instanceof Error ? cause.message : String(cause))}` : '';
    return context.fail('check-failed', whatThrew(context, 'check') + detail, { ...place, ...(mayShow && { cause }) });
  }

  const idOf = (path: Path): string => JSON.stringify(path.filter((step) => step !== REST));
  const doubtsByPath = new Map(doubts.map((doubt) => [idOf(doubt.path), doubt]));
  for (const complaint of verdict.complaints) {
    const place = placeOf(complaint.path, slotAt(complaint.path));
    const overlaps = (other: Path): boolean =>
      other.every((step, index) => index >= place.path.length || step === place.path[index]);
    if (failed.some(overlaps)) continue;
    const doubt = doubtsByPath.get(JSON.stringify(place.path));
    const hint = /; (?:is|did you mean) ".*\?$/.exec(doubt?.message ?? '')?.[0] ?? '';
    // Every value in a file is a string, so the schema's "received string" says nothing.
    const written = slotAt(complaint.path)?.candidates.options.find((option) => typeof option === 'string');
    // The schema may have changed a secret before it quotes it.
    const hasSecret = place.secret || (written !== undefined && secretStart(written, 0) < written.length);
    const received = /\b(received|was) (?!(?:string|number|undefined|missing)\b)[^]*?(\)?)$/i;
    const text = hasSecret ? complaint.message.replace(received, `$1 ${MASK}$2`) : complaint.message;
    const [found = written !== undefined && !place.secret && `found ${quoteValue(written)}`] =
      /\bfound .*?(?=; (?:is|did you mean) "|$)/.exec(doubt?.message ?? '') ?? [];
    // A message of the schema's author stays. The library's own speaks of `undefined`.
    const isAboutUndefined = /^Invalid (?:input|option|key|type)\b|\(was missing\)$/.test(text);
    if (doubt?.code.startsWith('missing') && isAboutUndefined) {
      context.fail(doubt.code, doubt.message, { ...doubt, path: place.path });
      continue;
    }
    const absent = /^Invalid input: (expected .*), received undefined$/;
    const inFileTerms = context.isInFile ? text.replace(absent, 'missing; $1') : text;
    const message = context.scrub(found ? inFileTerms.replace(/\breceived string$/, () => found) : inFileTerms) + hint;
    context.fail(doubt?.code ?? 'check-failed', message, doubt ? { ...doubt, path: place.path, message } : place);
  }
}

/** The person who edits a file knows nothing of the program's functions. */
export function whatThrew(context: ValueContext, thrower: 'codec' | 'check'): string {
  return context.isInFile ? 'this value is not valid' : `the ${thrower} threw`;
}

/** Why a check that gives a promise is refused. */
export const ASYNC_CHECK = 'an async check cannot be used, since reading and writing are synchronous';
