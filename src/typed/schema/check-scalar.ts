// Checks a single value against its shape.
import { isBytes } from '../../encoding/encoding.js';
import { didYouMean, quote } from '../../error/index.js';
import { coreOf, type BareShape, type Scalar, type Shape } from './definition.js';
import type { ValueContext } from './value-context.js';

/** Whether a shape is one value that needs no separator. */
export function isScalar({ kind }: Shape): boolean {
  return !['struct', 'array', 'tuple', 'record', 'variant'].includes(kind);
}

/** What a value of this shape is, for messages and tables. */
export function expectationOf(shape: BareShape): string {
  switch (shape.kind) {
    case 'string':
      return 'a string';
    case 'char':
      return 'one character';
    case 'boolean':
      return 'a boolean';
    case 'unit':
      return 'no value';
    case 'number':
      return shape.type === 'f32' ? 'a number that fits 32 bits' : 'a number';
    case 'integer':
      if (!shape.range || shape.type === 'integer') return 'an integer';
      return `an integer from ${shape.range[0]} to ${shape.range[1]}`;
    case 'bytes':
      return `bytes in ${shape.as}`;
    case 'enum':
      return shape.values.map((value) => (typeof value === 'string' ? quote(value) : value)).join(' or ');
    case 'union':
      return shape.options.map((option) => expectationOf(coreOf(option))).join(' or ');
    case 'tuple':
      return `${shape.items.length} items`;
    case 'array':
      return 'an array';
    case 'struct':
    case 'record':
    case 'variant':
      return 'an object';
    default:
      return shape satisfies never;
  }
}

/** Gives back a JavaScript value if it is one of this shape. `shown` is how it was written. */
export function checkScalar(shape: Scalar, value: unknown, context: ValueContext, shown = value): unknown {
  if (context.secret) context.saw(shown);
  if (fits(shape, value)) {
    const isWithin =
      shape.kind === 'integer'
        ? !shape.range || ((value as number) >= shape.range[0] && (value as number) <= shape.range[1])
        : shape.kind !== 'number' || !Number.isFinite(value) || Math.abs(value as number) <= shape.max;
    if (isWithin) return value;
    const isPlain = 'type' in shape && shape.type === 'integer';
    const range = isPlain ? 'an integer that a number holds exactly' : expectationOf(shape);
    return context.expect(range, shown, 'out-of-range');
  }
  const hint = shape.kind === 'enum' && typeof shown === 'string' ? didYouMean(shown, shape.values.map(String)) : '';
  const isOtherType = shape.kind === 'integer' && (typeof value === 'bigint' || Number.isInteger(value));
  const expected = isOtherType ? `a ${shape.big ? 'bigint' : 'number'}` : expectationOf(shape);
  return context.expect(expected, shown, 'invalid-value', hint);
}

function fits(shape: Scalar, value: unknown): boolean {
  switch (shape.kind) {
    case 'string':
    case 'boolean':
    case 'number':
      return typeof value === shape.kind;
    case 'char':
      return typeof value === 'string' && /^.$/su.test(value);
    case 'integer':
      return shape.big ? typeof value === 'bigint' : Number.isInteger(value);
    case 'bytes':
      return isBytes(value);
    case 'enum':
      return (shape.values as unknown[]).includes(value);
    case 'unit':
      return value === null;
    default:
      return shape satisfies never;
  }
}
