// The schema builders, `s`.
import { checkListOptions, checkOptions, invalidArgument, type ListOptions } from '../../error/index.js';
import { casings, keyOfField, type Casing } from './casing.js';
import { coreOf, define, holdsSecret, JSON_SHAPES, type Field, type Literal, type Shape } from './definition.js';
import { adopt } from './foreign/adopt.js';
import type { StandardJsonSchema, StandardSchema } from './foreign/standard.js';
import { isKey } from './key-shapes.js';
import { checkText, definitionOf, Schema, type Infer, type InferInput, type InputOr } from './schema.js';

type Fields = Readonly<Record<string, Schema<unknown>>>;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type StructOf<F extends Fields> = OptionalWhereUndefined<{ [K in keyof F]: Infer<F[K]> }>;
type OptionalWhereUndefined<T> = Flat<
  { -readonly [K in keyof T as undefined extends T[K] ? never : K]: T[K] } & {
    -readonly [K in keyof T as undefined extends T[K] ? K : never]?: T[K];
  }
>;
/** A struct that needs none of its fields may be left out itself. */
type OrAbsent<T> = T | (Record<never, never> extends T ? undefined : never);
type StructInput<F extends Fields> = OrAbsent<OptionalWhereUndefined<{ [K in keyof F]: InferInput<F[K]> }>>;
/** A foreign schema's output, in which the fields that its input may lack are optional. */
type ForeignInput<Output, Input> = Output extends readonly (infer Item)[]
  ? Input extends readonly (infer InputItem)[]
    ? number extends Output['length']
      ? ForeignInput<Item, InputItem>[]
      : Output
    : Output
  : Output extends Record<string, unknown>
    ? OptionalWhereUndefined<{
        [K in keyof Output]: K extends keyof NonNullable<Input>
          ? ForeignInput<Output[K], NonNullable<NonNullable<Input>[K]>> | Extract<NonNullable<Input>[K], undefined>
          : Output[K];
      }>
    : Output;
type VariantOf<F extends Fields> = { [K in keyof F & string]: { type: K; value: Infer<F[K]> } }[keyof F & string];
type TupleOf<S extends readonly Schema<unknown>[]> = { -readonly [K in keyof S]: Infer<S[K]> };

const F32_MAX = 3.4028235e38;

function make<T>(shape: Shape): Schema<T, never> {
  const definition = define(shape);
  // The parts of one key share its text, so they are secret together.
  return new Schema(isKey(definition) && holdsSecret(definition) ? define(shape, { secret: true }) : definition);
}

function sized<T>(signed: boolean, bits: number): Schema<T> {
  const half = 2n ** BigInt(bits - 1);
  const range = signed ? ([-half, half - 1n] as const) : ([0n, 2n * half - 1n] as const);
  return make({ kind: 'integer', type: `${signed ? 'i' : 'u'}${bits}`, big: bits > 32, range });
}

function oneOf<T>(type: 'enum' | 'literal', values: readonly Literal[]): Schema<T> {
  const isLiteral = (value: unknown): boolean =>
    ['string', 'bigint', 'boolean'].includes(typeof value) || Number.isFinite(value);
  if (!Array.isArray(values) || values.length === 0 || !values.every(isLiteral))
    throw invalidArgument(`s.${type} takes strings, numbers or booleans`);
  return make({ kind: 'enum', type, values: [...values] });
}

function fieldsOf(fields: Fields, renameAll?: Casing): Field[] {
  checkCasing(renameAll);
  return Object.entries(fields).map(([name, schema]) => {
    const definition = definitionOf(schema);
    return { name, key: keyOfField(name, definition.rename, renameAll), definition };
  });
}

function checkCasing(renameAll: Casing | undefined): Casing | undefined {
  if (renameAll === undefined || casings().includes(renameAll)) return renameAll;
  throw invalidArgument(`renameAll must be one of ${casings().join(', ')}`);
}

const optionalText = (text: string | undefined, what: string): string | undefined =>
  text === undefined ? text : checkText(text, what);

/** The schema builders. */
export const s = {
  /** Any text. */
  string: (): Schema<string> => make(JSON_SHAPES.string),
  /** One Unicode character. */
  char: (): Schema<string> => make({ kind: 'char' }),
  /** A boolean in any of the dialect's spellings. A key without value is `true`. */
  boolean: (): Schema<boolean> => make(JSON_SHAPES.boolean),
  /** A floating-point number. */
  number: (): Schema<number> => make(JSON_SHAPES.number),
  /** A number within the range of 32-bit floats. It is not rounded. */
  f32: (): Schema<number> => make({ kind: 'number', type: 'f32', max: F32_MAX }),
  /** An integer that a `number` holds exactly. */
  integer: (): Schema<number> => make(JSON_SHAPES.integer),
  /** An integer of any size. */
  bigint: (): Schema<bigint> => make({ kind: 'integer', type: 'bigint', big: true }),
  /** An integer from 0 to 255. */
  u8: (): Schema<number> => sized(false, 8),
  /** An integer from 0 to 65535. */
  u16: (): Schema<number> => sized(false, 16),
  /** An unsigned 32-bit integer. */
  u32: (): Schema<number> => sized(false, 32),
  /** An unsigned 64-bit integer. */
  u64: (): Schema<bigint> => sized(false, 64),
  /** An unsigned 128-bit integer. */
  u128: (): Schema<bigint> => sized(false, 128),
  /** An integer from -128 to 127. */
  i8: (): Schema<number> => sized(true, 8),
  /** An integer from -32768 to 32767. */
  i16: (): Schema<number> => sized(true, 16),
  /** A signed 32-bit integer. */
  i32: (): Schema<number> => sized(true, 32),
  /** A signed 64-bit integer. */
  i64: (): Schema<bigint> => sized(true, 64),
  /** A signed 128-bit integer. */
  i128: (): Schema<bigint> => sized(true, 128),
  /** A key without value, or with an empty one where the dialect has no such keys. */
  unit: (): Schema<null> => make(JSON_SHAPES.null),

  /** A field that is the comment above its section's header, such as the name of a WireGuard peer. */
  comment: (): Schema<string | undefined> => make<string>({ kind: 'string', type: 'comment' }).optional(),

  /** Bytes, written in base64 (the default) or hex. */
  bytes(options: { readonly as?: 'base64' | 'hex' | undefined } = {}): Schema<Uint8Array> {
    const { as = 'base64' } = checkOptions(options, ['as']);
    if (!['base64', 'hex'].includes(as)) throw invalidArgument('as must be base64 or hex');
    return make({ kind: 'bytes', as });
  },

  /** One of these values. */
  enum: <const V extends readonly Literal[]>(values: V): Schema<V[number]> => oneOf('enum', values),

  /** Exactly this value. */
  literal: <const V extends Literal>(value: V): Schema<V> => oneOf('literal', [value]),

  /** The first of these scalars that takes the text. */
  union<const S extends readonly Schema<unknown>[]>(options: S): Schema<Infer<S[number]>> {
    if (options.length === 0) throw invalidArgument('s.union takes at least one schema');
    return make({ kind: 'union', options: options.map(definitionOf) });
  },

  /** The file, a section, or deeper down a nested block or keys named `field.key`. */
  struct<F extends Fields>(
    fields: F,
    options: { readonly renameAll?: Casing | undefined; readonly denyUnknown?: boolean | undefined } = {},
  ): Schema<StructOf<F>, StructInput<F>> {
    const { renameAll, denyUnknown = false } = checkOptions(options, ['renameAll', 'denyUnknown']);
    return make({ kind: 'struct', fields: fieldsOf(fields, renameAll), renameAll, denyUnknown });
  },

  /** Repeated sections, told apart by the field `key`; or repeated keys; or one value split at `separator`. */
  array<T, Input = unknown>(
    item: Schema<T, Input>,
    options: { readonly key?: (keyof T & string) | undefined } & ListOptions = {},
  ): Schema<T[], InputOr<T, Input>[]> {
    const { key } = checkOptions(options, ['key', 'separator', 'brackets', 'within']);
    const definition = definitionOf(item);
    const shape = coreOf(definition);
    const hasField = shape.kind === 'struct' && shape.fields.some(({ name }) => name === key);
    if (key !== undefined && shape === definition.shape && !hasField)
      throw invalidArgument('key must name a field of the struct in the array');
    return make({ kind: 'array', item: definition, key, ...checkListOptions(options) });
  },

  /** A fixed number of repeated keys, or one value split at `separator`. */
  tuple<const S extends readonly Schema<unknown>[]>(items: S, options: ListOptions = {}): Schema<TupleOf<S>> {
    const listOptions = checkListOptions(checkOptions(options, ['separator', 'brackets', 'within']));
    return make({ kind: 'tuple', items: items.map(definitionOf), ...listOptions });
  },

  /** A section with any keys; or, of structs, a family of sections such as `[profile dev]`, with `separator` in the header. */
  record<T, Input = unknown>(
    item: Schema<T, Input>,
    options: { readonly separator?: string | undefined } = {},
  ): Schema<Record<string, T>, Record<string, InputOr<T, Input>>> {
    const { separator } = checkOptions(options, ['separator']);
    return make({ kind: 'record', item: definitionOf(item), separator: optionalText(separator, 'separator') });
  },

  /** One of several cases, as `{ type, value }`. The section or key is named for the case, unless the key `tag` chooses. */
  variant<F extends Fields>(cases: F, options: { readonly tag?: string | undefined } = {}): Schema<VariantOf<F>> {
    if (Object.keys(cases).length === 0) throw invalidArgument('s.variant takes at least one case');
    const { tag } = checkOptions(options, ['tag']);
    return make({ kind: 'variant', cases: fieldsOf(cases), tag: optionalText(tag, 'tag') });
  },

  /** Any other type, by way of `inner`. What `decode` or `encode` throws becomes an issue. */
  codec<Inner, T>(inner: Schema<Inner>, functions: { decode(value: Inner): T; encode(value: T): Inner }): Schema<T> {
    if (typeof functions.decode !== 'function' || typeof functions.encode !== 'function')
      throw invalidArgument('s.codec takes decode and encode');
    const definition = definitionOf(inner);
    const { rename, aliases, description, secret, flatten } = definition;
    const attributes = { rename, aliases, description, secret, flatten };
    const decode = (value: unknown): T => functions.decode(value as Inner);
    const encode = (value: unknown): Inner => functions.encode(value as T);
    return new Schema(define({ kind: 'codec', inner: definition, decode, encode }, attributes));
  },

  /** Adopts a schema of Zod 4, ArkType or any library that is both a Standard Schema and a Standard JSON Schema. `renameAll` applies at every depth. */
  from: <T, Input = unknown>(
    schema: StandardSchema<T, Input> & StandardJsonSchema,
    options: { readonly renameAll?: Casing | undefined } = {},
  ): Schema<T, ForeignInput<T, Input> | Extract<Input, undefined>> =>
    new Schema(adopt(schema, checkCasing(checkOptions(options, ['renameAll']).renameAll))),
};
