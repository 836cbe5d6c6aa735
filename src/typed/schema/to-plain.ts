// Turns a typed value into plain data.
import { formatBytes } from './byte-text.js';
import { checkScalar, expectationOf } from './check-scalar.js';
import { callCodec, firstOption, runChecks } from './decode.js';
import type { BareShape, Definition, Scalar, ShapeOf } from './definition.js';
import { coreOf, isSecretField, mayBeAbsent } from './definition.js';
import { verdictOn } from './foreign/vendors.js';
import { writeForeign } from './foreign/write-foreign.js';
import { fieldOf, firstDifference, isRecord, snapshotOf, type Container } from './plain-data.js';
import { ValueContext } from './value-context.js';

/** The form of plain data that `toValue` gives and `fromValue` takes. */
export interface PlainOptions {
  /** Structs as objects (the default) or as arrays in field order. */
  readonly structs?: 'map' | 'tuple' | undefined;
  /** A variant's `type` as its name (the default) or its index. */
  readonly variants?: 'name' | 'index' | undefined;
  /** Bytes and big integers as strings, as JSON needs. On by default. */
  readonly humanReadable?: boolean | undefined;
}

/** The scalars whose values are plain data as they are. */
export type PlainAlready = ShapeOf<'string' | 'char' | 'boolean' | 'unit' | 'number'>;

interface Form extends PlainOptions {
  /** Whether no two different values may give the same result, which is then only for comparing. */
  readonly exact?: boolean;
}

/** Checks a typed value and turns it into plain data. */
export function toPlain(definition: Definition, given: unknown, form: Form, context: ValueContext): unknown {
  const { shape } = definition;
  const value = given === undefined ? definition.fallback?.value : given;
  if (value === undefined && definition.optional) return undefined;
  const { count, secret } = context;
  context.secret ||= definition.secret;
  let plain: unknown;
  if (shape.kind === 'codec') {
    const isMissing = value === undefined && !mayBeAbsent(shape.inner);
    const inner = isMissing ? context.expect('a value', value) : callCodec(context, () => shape.encode(value));
    plain = context.count === count ? toPlain(shape.inner, inner, form, context) : undefined;
  } else if (shape.kind !== 'foreign') {
    plain = shapeToPlain(shape, value, form, context);
  } else if (form.exact && context.unchecked) {
    plain = snapshotOf(value === undefined ? verdictOn(shape.standard, value).value : value);
  } else {
    const { input, output } = writeForeign(shape, value, context);
    if (context.count === count) plain = form.exact ? snapshotOf(output) : toPlain(shape.inner, input, form, context);
  }
  if (context.count === count) runChecks(definition, value, context);
  context.secret = secret;
  return plain;
}

/** A value in the form for comparing; a value that does not fit equals nothing. */
export function comparable(definition: Definition, value: unknown): unknown {
  const context = new ValueContext();
  context.unchecked = true;
  const plain = toPlain(definition, value, { exact: true }, context);
  return context.count === 0 ? plain : Symbol();
}

/** Whether two typed values would be written alike. */
export function isSame(definition: Definition, a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' && Object.is(a, b)) return true;
  return !firstDifference(comparable(definition, a), comparable(definition, b));
}

/** Whether `null` is a value of this definition, so that it cannot also stand for absence. */
export function holdsNull(definition: Definition): boolean {
  const shape = coreOf(definition);
  return shape.kind === 'unit' || (shape.kind === 'union' && shape.options.some(holdsNull));
}

/** `toPlain` for a place that cannot be left out, as in an array. Absence is `null`; a value that could be `null` is then boxed. */
export function toSlot(definition: Definition, value: unknown, form: Form, context: ValueContext): unknown {
  const plain = toPlain(definition, value, form, context);
  if (plain === undefined) return null;
  return mayBeAbsent(definition) && holdsNull(definition) ? [plain] : plain;
}

function shapeToPlain(shape: BareShape, value: unknown, form: Form, context: ValueContext): unknown {
  const slot = (definition: Definition, item: unknown, name: string | number, isSecret = false): unknown =>
    context.within(name, isSecret, () => toSlot(definition, item, form, context));
  const object = (members: readonly (readonly [string, Definition])[]): unknown => {
    const plain = {};
    for (const [name, definition] of members) {
      const field = fieldOf(value as Container, name);
      context.fill(plain, name, isSecretField(name, definition), () => toPlain(definition, field, form, context));
    }
    return plain;
  };

  switch (shape.kind) {
    case 'union':
      return firstOption(shape, context, value, (option) => toPlain(option, value, form, context));
    case 'array':
      if (!Array.isArray(value)) return context.expect('an array', value);
      return Array.from(value, (item, index) => slot(shape.item, item, index));
    case 'tuple':
      if (!Array.isArray(value) || value.length !== shape.items.length)
        return context.expect(expectationOf(shape), value);
      return shape.items.map((item, index) => slot(item, value[index], index));
    case 'record':
      if (!isRecord(value)) return context.expect('a plain object', value);
      return object(Object.keys(value).map((name) => [name, shape.item]));
    case 'struct': {
      // A struct whose fields all have defaults may be left out as they may.
      const defaults = value === undefined && context.attempt(() => shapeToPlain(shape, {}, form, context))?.value;
      if (!isRecord(value)) return defaults || context.expect('an object', value);
      if (form.structs !== 'tuple') return object(shape.fields.map(({ name, definition }) => [name, definition]));
      return shape.fields.map(({ name, definition }) =>
        slot(definition, fieldOf(value, name), name, isSecretField(name, definition)),
      );
    }
    case 'variant': {
      if (!isRecord(value)) return context.expect('an object with type and value', value);
      const index = shape.cases.findIndex(({ name }) => name === value.type);
      const chosen = shape.cases[index];
      const names = { kind: 'enum', type: 'enum', values: shape.cases.map(({ name }) => name) } as const;
      if (!chosen) return context.within('type', false, () => checkScalar(names, value.type, context));
      const payload = value.value === undefined && chosen.definition.shape.kind === 'unit' ? null : value.value;
      const type = form.variants === 'index' ? index : chosen.name;
      return { type, value: slot(chosen.definition, payload, 'value') };
    }
    default:
      return scalarToPlain(shape, checkScalar(shape, value, context), form, context);
  }
}

function scalarToPlain(shape: Scalar, value: unknown, form: Form, context: ValueContext): unknown {
  const { exact, humanReadable = true } = form;
  if (value === undefined) return undefined;
  if (shape.kind === 'bytes') {
    const bytes = value as Uint8Array;
    if (exact) return { bytes: formatBytes(bytes, 'hex') };
    return humanReadable ? formatBytes(bytes, shape.as) : new Uint8Array(bytes);
  }
  if (typeof value === 'bigint') {
    // Binary formats stop at 64 bits.
    const fits = value >= -(2n ** 63n) && value < 2n ** 64n;
    if (exact) return { bigint: String(value) };
    return humanReadable || !fits ? String(value) : value;
  }
  if (shape.kind === 'integer') return (value as number) + 0;
  shape satisfies PlainAlready | ShapeOf<'enum'>;
  if (typeof value !== 'number' || Number.isFinite(value) || exact || !humanReadable) return value;
  return context.fail('unrepresentable', 'JSON has no infinity and no NaN; use humanReadable: false');
}
