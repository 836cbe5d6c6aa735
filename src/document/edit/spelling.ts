import { contentOf, Kind, nameOf, rawOf, tailOf, type Line } from '../../syntax/line.js';
import type { Model } from '../model.js';
import { escapeReferences } from '../read/interpolation.js';
import { decodeValue } from '../read/values.js';
import { hasLoneCr, hasUnseenEdge } from '../report/characters.js';
import type { Setting } from '../report/faults.js';
import { Refusal } from '../report/refusal.js';
import type { Value } from '../types.js';
import { isSealed, scanAs } from './transaction.js';
import { objectionTo, vetText } from './vet.js';

/** A value to write. */
export interface Wanted {
  readonly text: string | null;
  /** Whether it is a number or boolean, which the owner should evaluate. */
  readonly literal?: boolean;
  /** Whether the text is already spelled. */
  readonly raw?: boolean;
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
  readonly setting: Setting;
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
export function wantedOf(value: Value, raw = false): Wanted {
  if (value === null || typeof value === 'string') return { text: value, raw };
  if (['number', 'bigint', 'boolean'].includes(typeof value) && !Number.isNaN(value))
    return { text: String(value), literal: true, raw };
  throw new Refusal(
    'invalid-argument',
    'a value must be a string, a number other than NaN, a bigint, a boolean or null; to remove a key, use delete',
  );
}

/** The text that the reader must get. */
export function intendedText({ dialect }: Model, { text, literal = false, raw }: Wanted, old = ''): string | null {
  if (text === null || raw) return text;
  return dialect.codec.intended?.(text, { quote: '', literal, old }, dialect) ?? text;
}

/** The text that the codec must read back. */
function storedText(model: Model, wanted: Wanted, { setting, oldValue = '' }: Surroundings): string | null {
  const text = intendedText(model, wanted, oldValue);
  return text === null || wanted.raw ? text : escapeReferences(model, text, setting.section, oldValue);
}

type Surroundings = Pick<Frame, 'setting' | 'quote' | 'oldValue'>;

/** The ways to write a value, best first. */
export function spellingsOf(model: Model, wanted: Wanted, frame: Surroundings): (string | null)[] {
  const { dialect } = model;
  const text = storedText(model, wanted, frame);
  if (text === null || wanted.raw) return [text];
  const hint = { quote: frame.quote, literal: wanted.literal === true, old: frame.oldValue ?? '' };
  const spellings = [...new Set(dialect.codec.spell(text, hint, dialect))];
  // Quotes show that a no-break space at the edge is meant.
  return hasUnseenEdge(text)
    ? spellings.sort((a, b) => Number(hasUnseenEdge(a)) - Number(hasUnseenEdge(b)))
    : spellings;
}

/** The first of the spellings that the owner reads back as the value, or why there is none. */
export function spell(
  model: Model,
  frame: Frame,
  wanted: Wanted,
  spellings = spellingsOf(model, wanted, frame),
): Spelled | Refusal {
  const { dialect } = model;
  const { setting, old } = frame;
  const kind = setting.nested ? Kind.Continuation : Kind.Entry;
  const expected = storedText(model, wanted, frame);
  let objection: Refusal | undefined;

  for (const spelling of spellings) {
    if (spelling === null && (setting.nested || !dialect.bareKeys)) break;
    vetText(model, spelling ?? '', 'invalid-value');
    // Outside quotes, a lone CR ends the line for one reader and is a blank to another.
    if (!dialect.syntax.loneCrEndsLine && hasLoneCr(spelling ?? '', dialect)) continue;
    const byIndent = dialect.continuation === 'indent' && !setting.nested && spelling !== null;
    const rest = byIndent ? spelling.split('\n') : [];
    const first = rest.shift() ?? spelling;
    const assign =
      first === null ? '' : first === '' && (!old || rest.length > 0) ? frame.assign.trimEnd() : frame.assign;
    const line = scanAs(model, kind, frame.indent + frame.key + assign + (first ?? '') + frame.tail);
    if (!line || nameOf(line) !== frame.key || rawOf(line) !== first || tailOf(line).trim() !== frame.tail.trim())
      continue;
    if (!isSealed(model, /[\r\n]$/.test(frame.tail) ? line : { ...line, text: `${line.text}\r\n` })) continue;
    if (wanted.raw ? /[\r\n]/.test(first ?? '') : spelling !== null && decodeValue(spelling, dialect) !== expected)
      continue;
    if (rest.length > 0 && !canContinue(model, first ?? '', rest)) continue;
    objection = objectionTo(model, line, setting, old);
    if (!objection) return { line, rest };
  }
  const reason =
    spellings.length > 0
      ? reasonAgainst(model, wanted.text, setting)
      : 'never reads this word as text; pass a boolean, or use raw';
  return objection ?? new Refusal('invalid-value', `${dialect.syntax.owner} ${reason}`);
}

function canContinue(model: Model, first: string, rest: readonly string[]): boolean {
  const { blocks, strictIndent } = model.dialect.syntax;
  if ((blocks && first === '') || rest.at(-1) === '') return false;
  return rest.every((content) => {
    const line = scanAs(model, Kind.Continuation, ` ${content}\n`);
    return content === ''
      ? !strictIndent && model.dialect.emptyLinesInValues
      : line !== undefined && contentOf(line) === content && !content.includes('\r');
  });
}

function reasonAgainst({ dialect }: Model, text: string | null, { nested }: Setting): string {
  if (text === null) return 'has no keys without value; write an empty string or delete the key';
  const hasLines = dialect.continuation === 'indent' && !nested;
  if (text.includes('\r') || (text.includes('\n') && !hasLines)) return 'cannot read this line break in a value';
  if (dialect.syntax.blocks && text.startsWith('\n'))
    return 'would read this value as a block; set [parent, child] keys instead';
  if (/^[^\S\n]|[^\S\n]$/m.test(text) || text.endsWith('\n'))
    return 'would drop the blanks at the edge of this value, and no quotes can keep them';
  return 'would not read this value back as it is, however it were written';
}
