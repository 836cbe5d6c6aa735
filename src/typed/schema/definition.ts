// A schema as plain data.
import { looksSecret, type ListOptions } from '../../error/index.js';
import type { Casing } from './casing.js';
import type { StandardSchema } from './foreign/standard.js';

/** What an enum or a literal can hold. */
export type Literal = string | number | bigint | boolean;

type Bounds = readonly [least: bigint, most: bigint];

/** A member of a struct or a case of a variant. */
export interface Field {
  /** Its name in JavaScript. */
  readonly name: string;
  /** Its name in the file. */
  readonly key: string;
  readonly definition: Definition;
}

/** What kind of value a schema stands for. */
export type Shape =
  | { readonly kind: 'string' | 'char' | 'boolean' | 'unit' }
  | { readonly kind: 'string'; readonly type: 'comment' }
  | { readonly kind: 'number'; readonly type: string; readonly max: number }
  | { readonly kind: 'integer'; readonly type: string; readonly big: boolean; readonly range?: Bounds }
  | { readonly kind: 'bytes'; readonly as: 'base64' | 'hex' }
  | { readonly kind: 'enum'; readonly type: 'enum' | 'literal'; readonly values: readonly Literal[] }
  | { readonly kind: 'union'; readonly options: readonly Definition[] }
  | {
      readonly kind: 'struct';
      readonly fields: readonly Field[];
      readonly renameAll?: Casing;
      readonly denyUnknown: boolean;
      /** For a foreign union of objects, the fields of each. `fields` has them all. */
      readonly variants?: readonly (readonly Field[])[];
    }
  | ({ readonly kind: 'array'; readonly item: Definition; readonly key?: string } & ListOptions)
  | ({ readonly kind: 'tuple'; readonly items: readonly Definition[] } & ListOptions)
  | { readonly kind: 'record'; readonly item: Definition; readonly separator?: string }
  | { readonly kind: 'variant'; readonly cases: readonly Field[]; readonly tag?: string }
  | {
      readonly kind: 'codec';
      readonly inner: Definition;
      decode(value: unknown): unknown;
      encode(value: unknown): unknown;
    }
  | {
      readonly kind: 'foreign';
      readonly inner: Definition;
      readonly standard: StandardSchema;
      /** The layout of what the schema gives, as far as it tells. `inner` is that of what it takes. */
      readonly output?: Definition;
    };

/** The shape of one kind. */
export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

/** The shapes of single values. Each switch over them ends in `satisfies never`, so the compiler finds what a new one needs. */
export type Scalar = Exclude<BareShape, { kind: 'union' | 'struct' | 'array' | 'tuple' | 'record' | 'variant' }>;

/** A shape that wraps no other. */
export type BareShape = Exclude<Shape, { kind: 'codec' | 'foreign' }>;

/** Gives the bare value of a shape, from whatever the source is. */
export type ReadShape = (shape: BareShape) => unknown;

/** A test that a value must pass. */
export interface Check {
  readonly test: StandardSchema | ((value: never) => unknown);
  readonly message?: string;
}

/** What is known of a part of a foreign schema, beyond its shape. */
export interface ForeignHints {
  /** Its JSON Schema names no type, as for a date. */
  readonly isUntyped?: boolean;
  /** It prepares its own input, and so gets the text first. */
  readonly takesText?: boolean;
  /** It is laid out as an array, but may take one item as it is. */
  readonly mayBeSingle?: boolean;
  /** It has a default, and we know no text that reads as that. */
  readonly hasUnknownDefault?: boolean;
  /** Undoes its codec. */
  readonly encode?: (value: unknown) => unknown;
}

/** A schema as data. */
export interface Definition {
  readonly shape: Shape;
  readonly optional: boolean;
  readonly fallback: { readonly value: unknown } | undefined;
  readonly formerDefaults: readonly unknown[];
  readonly rename: string | undefined;
  readonly aliases: readonly string[];
  readonly description: string | undefined;
  readonly secret: boolean;
  readonly flatten: boolean;
  readonly checks: readonly Check[];
  /** JSON Schema keywords, such as `minimum`, that a foreign schema enforces itself. */
  readonly keywords: Readonly<Record<string, unknown>> | undefined;
  readonly hints: ForeignHints | undefined;
}

/** A definition with every attribute in place, so that all have one layout in memory. */
export function define(shape: Shape, attributes: Partial<Definition> = {}): Definition {
  const { optional = false, secret = false, flatten = false, fallback, hints } = attributes;
  const { formerDefaults = [], aliases = [], checks = [], rename, description, keywords } = attributes;
  return {
    shape,
    optional,
    secret,
    flatten,
    fallback,
    hints,
    formerDefaults,
    aliases,
    checks,
    rename,
    description,
    keywords,
  };
}

/** A definition and those that it wraps, outermost first. */
export function layersOf(definition: Definition): Definition[] {
  const { shape } = definition;
  return shape.kind === 'codec' || shape.kind === 'foreign' ? [definition, ...layersOf(shape.inner)] : [definition];
}

/** The shape under any codecs, which is what decides the layout. */
export function coreOf(definition: Definition): BareShape {
  const { shape } = definition;
  return shape.kind === 'codec' || shape.kind === 'foreign' ? coreOf(shape.inner) : shape;
}

/** Whether absence means something of its own: `undefined` or a default. */
export function mayBeAbsent(definition: Definition): boolean {
  return layersOf(definition).some(({ optional, fallback }) => optional || fallback);
}

/** The definitions directly inside one. */
export function partsOf({ shape }: Definition): readonly Definition[] {
  if ('inner' in shape) return [shape.inner];
  if ('item' in shape) return [shape.item];
  if ('items' in shape) return shape.items;
  if ('options' in shape) return shape.options;
  if ('fields' in shape) return shape.fields.map(({ definition }) => definition);
  return 'cases' in shape ? shape.cases.map(({ definition }) => definition) : [];
}

/** Whether anything in a definition is marked secret. */
export function holdsSecret(definition: Definition): boolean {
  return definition.secret || partsOf(definition).some(holdsSecret);
}

/** Whether one of a field's names says that its value must not be shown. */
export function isSecretField(name: string, { rename = '' }: Definition): boolean {
  return looksSecret(`${name} ${rename}`);
}

/** The field that holds the other keys of a loose object. */
export const REST = '*';
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The shapes of JSON's scalar types. */
export const JSON_SHAPES = {
  string: { kind: 'string' },
  boolean: { kind: 'boolean' },
  null: { kind: 'unit' },
  number: { kind: 'number', type: 'number', max: Number.MAX_VALUE },
  integer: { kind: 'integer', type: 'integer', big: false, range: [-SAFE, SAFE] },
} as const satisfies Record<string, Shape>;
