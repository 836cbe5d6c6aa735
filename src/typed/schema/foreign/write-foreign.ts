// Finds what a file must hold for a foreign schema to give a value.
import { looksSecret, type Path } from '../../../error/index.js';
import { checkScalar, expectationOf, isScalar } from '../check-scalar.js';
import { coreOf, REST, type Definition, type ForeignHints, type Scalar, type ShapeOf } from '../definition.js';
import type { Container } from '../plain-data.js';
import { copyOf, fieldOf, isContainer, isSameData, partAt, setField, snapshotOf } from '../plain-data.js';
import type { Reading, ValueContext } from '../value-context.js';
import { Candidates, choose } from './candidates.js';
import { dateTexts, reportVerdict } from './read-foreign.js';
import { verdictOn } from './vendors.js';

const WOULD_CHANGE = 'the schema would read this back as another value, as it does when it trims or changes case';
const NO_WAY_BACK =
  "no text reads back as this value, since the schema's transform cannot be undone; use s.codec or a Zod codec";

/**
 * The input to write for `wanted`, and what the schema gives for that. A part that has not changed keeps the input
 * that it had, so no transform has to be undone there. For any other, the schema judges a few likely inputs.
 */
export function writeForeign(shape: ShapeOf<'foreign'>, wanted: unknown, context: ValueContext): Reading {
  const { earlier } = context;
  const old = earlier?.readingOf(wanted, shape);

  function build(definition: Definition, value: unknown, before: Reading | undefined): unknown {
    const layout = coreOf(definition);
    const { hints } = definition;
    const isList = layout.kind === 'array' || layout.kind === 'tuple';
    const isWhole = isScalar(layout) || hints?.encode || hints?.mayBeSingle;
    if (isWhole || !isContainer(value) || isList !== Array.isArray(value)) {
      if (context.secret) context.saw(value);
      const kept = before && isSameData(value, before.output) ? [before.input] : [];
      return new Candidates([...kept, ...inputsFor(definition, value)], false, context);
    }
    const was = Object(before?.input) as Container;
    const gave = Object(before?.output) as Container;
    const input = (isList ? [] : {}) as Container;
    // What the schema took and did not give, such as the source of a computed field, stays.
    for (const name of isList ? [] : Object.keys(was)) if (!(name in gave)) setField(input, name, was[name]);
    for (const [name, part] of Object.entries(value)) {
      const inner = partOf(definition, name);
      const byPlace = before && { input: fieldOf(was, name), output: fieldOf(gave, name) };
      const reading = isList ? likeliestItem(part, byPlace, was, gave) : byPlace;
      if (!inner) continue;
      const isSecret = inner.secret || looksSecret(name);
      context.fill(input, name, isSecret, () => build(inner, part, earlier?.readingOf(part, reading)));
    }
    earlier?.standIn(input, value);
    return input;
  }

  /** Where the schema gives something else than was asked for. What was left out, or is computed and was not changed, may differ. */
  function differencesFrom(asked: unknown, given: unknown, was: unknown, definition: Definition | undefined): Path[] {
    if (asked === undefined || (!definition && (given === undefined || isSameData(asked, was)))) return [];
    const isComparable =
      isContainer(asked) && isContainer(given) && (!Array.isArray(asked) || asked.length === given.length);
    if (!isComparable) return isSameData(asked, given) ? [] : [[]];
    const before = Object(earlier?.readingOf(asked, undefined)?.output ?? was) as Container;
    return Object.entries(asked).flatMap(([name, part]) => {
      const inner = definition && (isScalar(coreOf(definition)) ? definition : partOf(definition, name));
      const paths = differencesFrom(part, fieldOf(given, name), fieldOf(before, name), inner);
      return paths.map((path) => [Array.isArray(asked) ? Number(name) : name, ...path]);
    });
  }

  const choice = choose(build(shape.inner, wanted, old), (input) => {
    const verdict = verdictOn(shape.standard, input);
    if (verdict.failure || verdict.complaints.length > 0) return verdict;
    const differences = differencesFrom(wanted, verdict.value, old?.output, shape.inner);
    return { ...verdict, complaints: differences.map((path) => ({ path, message: NO_WAY_BACK })) };
  });

  const { verdict, slotAt } = choice;
  const [, failed] = context.track(() => {
    for (const { path, message } of verdict.complaints)
      explain(shape, wanted, slotAt(path)?.path ?? path, message, context);
  });
  reportVerdict(choice, context, failed);
  // A schema may give the very object that it took.
  const output = copyOf(verdict.value);
  return { input: asWritten(shape.inner, choice.input), output };
}

/** Records why a part cannot be written, unless the foreign schema's own complaint says it best. */
function explain(shape: ShapeOf<'foreign'>, wanted: unknown, path: Path, message: string, context: ValueContext): void {
  const isDifferent = message === NO_WAY_BACK;
  const stepInto = (outer: Definition | undefined, step: string | number) => outer && partOf(outer, String(step));
  const [takes, gives] = [shape.inner, shape.output].map((root) => path.reduce(stepInto, root));
  const value = partAt(wanted, path);
  const details = { path: [...context.path, ...path] };
  const isTyped = gives !== undefined && !gives.hints?.isUntyped;
  const type =
    isTyped && ['string', 'boolean', 'number', 'integer'].includes(gives.shape.kind) && (gives.shape as Scalar);
  const isOtherType = type && value !== undefined && !context.attempt(() => checkScalar(type, value, context));
  if (isOtherType && isDifferent) return context.fail('invalid-value', `expected ${expectationOf(type)}`, details);
  if (isOtherType) return context.fail('invalid-value', context.scrub(message), details);
  const takesScalar = takes !== undefined && isScalar(coreOf(takes));
  const isTransformed = takesScalar && (isTyped ? gives.shape.kind !== takes.shape.kind : !takes.hints?.isUntyped);
  if (!isDifferent && !(isTransformed && value !== undefined && !takes.hints?.encode)) return;
  if (takes && !isTransformed) context.fail('unrepresentable', WOULD_CHANGE, details);
  else context.fail('unsupported', NO_WAY_BACK, details);
}

/** The inputs that may give a value: what a codec makes of it, the value itself, and its usual texts. */
function inputsFor({ shape, hints }: Definition, value: unknown): unknown[] {
  if (value === undefined) return [undefined];
  const encoded = hints && tryEncode(hints, value);
  const texts = Array.isArray(value) ? [value.join(','), value.join(' ')] : [textOf(value)];
  if (isContainer(value) && shape.kind === 'string') texts.unshift(JSON.stringify(snapshotOf(value)));
  const own = hints?.takesText ? [...texts, value] : [value, ...texts];
  return encoded === undefined ? own : [encoded, ...own];
}

function tryEncode({ encode }: ForeignHints, value: unknown): unknown {
  try {
    return encode?.(value);
  } catch {
    return undefined;
  }
}

function textOf(value: unknown): string {
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return String(value);
  const text = dateTexts.get(value);
  return text !== undefined && new Date(text).getTime() === value.getTime() ? text : value.toISOString();
}

/** An input in the types that a key can hold. */
function asWritten(definition: Definition, input: unknown): unknown {
  if (input === undefined) return undefined;
  if (isScalar(coreOf(definition)))
    return input === null || ['string', 'number', 'boolean'].includes(typeof input) ? input : textOf(input);
  // Containers are changed in place, since the sections that they came from are known by them. This one may be the caller's.
  const parts = definition.hints?.mayBeSingle ? [input].flat() : input;
  if (!isContainer(parts)) return parts;
  for (const [name, part] of Object.entries(parts)) {
    const inner = partOf(definition, name);
    if (inner) setField(parts, name, asWritten(inner, part));
  }
  return parts;
}

/** An item that has only moved is found by its value. */
function likeliestItem(item: unknown, byPlace: Reading | undefined, inputs: Container, outputs: Container) {
  const names = Object.keys(outputs);
  if (names.length > 1000 || isSameData(item, byPlace?.output)) return byPlace;
  const moved = names.find((name) => isSameData(item, outputs[name]));
  return moved === undefined ? byPlace : { input: inputs[moved], output: outputs[moved] };
}

function partOf(definition: Definition, name: string): Definition | undefined {
  const shape = coreOf(definition);
  if (shape.kind === 'tuple') return shape.items[Number(name)];
  if (shape.kind !== 'struct') return 'item' in shape ? shape.item : undefined;
  const rest = shape.fields.find((field) => field.name === REST);
  return shape.fields.find((field) => field.name === name)?.definition ?? (rest && partOf(rest.definition, name));
}
