// Finds a way to write a value that the reader reads back.
import { decodeValue, scalarLike } from '../../syntax/dialect/index.js';
import type { Line, Model, Value } from '../model/index.js';
import { contentOf, eolOf, invalidValue, Kind, nameOf, rawOf, Refusal, tailOf, wrongArgument } from '../model/index.js';
import type { LineContext } from '../model/line-rules.js';
import { hasInvisibleEdge, hasLoneCr } from '../model/unseen-characters.js';
import { checkCharacters, isLineClosed, refusalOf, scanAs } from '../splice/refuse-unreadable.js';
import { escapeReferences } from './read-value.js';
import { reachesTool, refusalOfMisread } from './tool-text.js';

/** What the text of a new value may be. */
export const enum TextForm {
  /** A number or a boolean. */
  Scalar = 1,
  /** A value whose references are meant as such, and whose other signs are escaped. */
  Stored,
  /** What is to stand in the file. */
  Raw,
}

/** A value to write. */
export interface NewValue {
  readonly text: string | null;
  /** What `text` is, unless it is plain text. */
  readonly form?: TextForm;
  /** A spelling to try before the dialect's own. */
  readonly spelling?: string;
  /** Whether it must not be shown, whatever its key is called. */
  readonly secret?: boolean;
}

/** The line that a value goes into. */
export interface Frame {
  readonly indent: string;
  readonly key: string;
  readonly assign: string;
  readonly tail: string;
  readonly quote: string;
  readonly context: LineContext;
  /** The line that it replaces. */
  readonly old?: Line;
  /** All lines of the value that it replaces, as written. */
  readonly oldValue?: string;
}

/** A value's first line, and the content of its continuation lines. */
export interface Spelled {
  readonly line: Line;
  readonly rest: string[];
}

/** Checks a caller's value. */
export function newValueOf(value: Value, raw = false): NewValue {
  if (value === null || typeof value === 'string') return { text: value, form: raw ? TextForm.Raw : undefined };
  if (['number', 'bigint', 'boolean'].includes(typeof value) && !Number.isNaN(value))
    return { text: String(value), form: raw ? TextForm.Raw : TextForm.Scalar };
  const advice = Array.isArray(value) ? 'for several values, use list(key).set' : 'to remove a key, use delete';
  const expected = 'a string, a number other than NaN, a bigint, a boolean or null';
  throw wrongArgument(`a value must be ${expected}; ${advice}`);
}

/** The text that the reader must get. A number or boolean is spelled like the one that it replaces. */
export function intendedText(model: Model, wanted: NewValue, old = ''): string | null {
  if (wanted.text === null || wanted.form === TextForm.Raw) return wanted.text;
  if (wanted.form === TextForm.Scalar) return scalarLike(wanted.text, old, model.rules.scalars);
  return model.rules.codec.intended?.(wanted.text) ?? wanted.text;
}

/** The text that the codec must read back. */
function storedText(model: Model, wanted: NewValue, { context, key = '', oldValue = '' }: Surroundings): string | null {
  const text = intendedText(model, wanted, oldValue);
  if (text === null || isPrepared(wanted)) return text;
  return escapeReferences(model, text, { section: context.section, key }, oldValue);
}

type Surroundings = Pick<Frame, 'context' | 'quote' | 'oldValue'> & { readonly key?: string };

/** The ways to write a value, best first. */
export function spellingsOf(model: Model, wanted: NewValue, frame: Surroundings): (string | null)[] {
  const text = storedText(model, wanted, frame);
  if (text === null || wanted.form === TextForm.Raw) return [text];
  const literal = wanted.form === TextForm.Scalar;
  const hint = { quote: frame.quote, literal, old: frame.oldValue ?? '', key: frame.key };
  const own = model.rules.codec.spell(text, hint, model.rules);
  const spellings = wanted.spelling ? [wanted.spelling, ...own] : own;
  // Quotes show that a no-break space at the edge is meant.
  if (hasInvisibleEdge(text)) spellings.sort((a, b) => Number(hasInvisibleEdge(a)) - Number(hasInvisibleEdge(b)));
  return spellings;
}

/** The first of the spellings that the reader reads back as the value, or why there is none. */
export function spell(model: Model, frame: Frame, wanted: NewValue, spellings?: (string | null)[]): Spelled | Refusal {
  spellings ??= spellingsOf(model, wanted, frame);
  const kind = frame.context.nested ? Kind.Continuation : Kind.Entry;
  const expected = storedText(model, wanted, frame);
  const isNewText = !isPrepared(wanted) && expected !== null;
  const where = { section: frame.context.section, key: frame.key };
  const { oldValue = '' } = frame;
  const unreadable = (): Refusal =>
    invalidValue(`${model.rules.reader} ${reasonAgainst(model, wanted.text, frame.context)}`);
  if (isNewText) {
    const unsafe = refusalOfMisread(model, wanted.text ?? '', where, oldValue, wanted.secret);
    if (unsafe || !reachesTool(model, wanted.text ?? '', where, oldValue)) return unsafe ?? unreadable();
    spellings = model.hooks.narrowSpellings?.(model, expected, where, oldValue, spellings as string[]) ?? spellings;
  }
  let refusal: Refusal | undefined;
  for (const spelling of spellings) {
    if (spelling === null && (frame.context.nested || !model.rules.bareKeys)) break;
    checkCharacters(model, spelling ?? '', 'invalid-value');
    // Outside quotes, a lone CR ends the line for one reader and is a blank to another.
    if (!model.rules.loneCrEndsLine && hasLoneCr(spelling ?? '', model.rules)) continue;
    const byIndent = model.rules.continuation === 'indent' && !frame.context.nested && spelling !== null;
    const rest = byIndent && spelling.includes('\n') ? spelling.split('\n') : [];
    const first = rest.shift() ?? spelling;
    const spaced = first === '' && (!frame.old || rest.length > 0) ? frame.assign.trimEnd() : frame.assign;
    const assign = first === null ? '' : spaced;
    const line = scanAs(model, kind, frame.indent + frame.key + assign + (first ?? '') + frame.tail);
    if (!line || nameOf(line) !== frame.key || rawOf(line) !== first || tailOf(line).trim() !== frame.tail.trim())
      continue;
    if (!isLineClosed(model, eolOf(frame.tail) ? line : { ...line, text: `${line.text}\r\n` })) continue;
    const isRaw = wanted.form === TextForm.Raw;
    if (isRaw && /[\r\n]/.test(first ?? '')) continue;
    if (!isRaw && spelling !== null && decodeValue(spelling, model.rules) !== expected) continue;
    const cause = 'some readers would take a line of this value for a key or a header';
    if (rest.some((content) => first !== '' && model.rules.notAsContinuation?.test(content)))
      return invalidValue(`${cause}; keep it on one line`);
    if (rest.length > 0 && !canContinue(model, first ?? '', rest)) continue;
    refusal = refusalOf(model, line, frame.context, frame.old);
    if (!refusal) return { line, rest };
  }
  return refusal ?? unreadable();
}

function isPrepared(wanted: NewValue): boolean {
  return wanted.form === TextForm.Raw || wanted.form === TextForm.Stored;
}

function canContinue(model: Model, first: string, rest: readonly string[]): boolean {
  if ((model.rules.blocks && first === '') || rest.at(-1) === '') return false;
  return rest.every((content) => {
    const line = scanAs(model, Kind.Continuation, ` ${content}\n`);
    if (content === '') return !model.rules.strictIndent && model.rules.emptyLinesInValues;
    return line !== undefined && contentOf(line) === content && !content.includes('\r');
  });
}

function reasonAgainst(model: Model, text: string | null, context: LineContext): string {
  if (text === null) return 'has no keys without value; write an empty string';
  const hasLines = model.rules.continuation === 'indent' && !context.nested;
  if (text.includes('\r') || (text.includes('\n') && !hasLines)) return 'cannot read this line break in a value';
  if (model.rules.blocks && text.startsWith('\n'))
    return 'would read this value as a block; set [parent, child] keys instead';
  if (/^[^\S\n]|[^\S\n]$/m.test(text) || text.endsWith('\n'))
    return 'would drop the blanks at the edge of this value, and no quotes can keep them';
  return 'would not read this value back as it is';
}
