// Works out the layout of another library's schema.
import { checkListOptions, errorOf, IniError, invalidArgument } from '../../../error/index.js';
import { addToGroup } from '../../../syntax/list-diff.js';
import { keyOfField, type Casing } from '../casing.js';
import { isScalar } from '../check-scalar.js';
import type { Definition, Field, Literal, Shape } from '../definition.js';
import { coreOf, define, JSON_SHAPES, REST } from '../definition.js';
import { isRecord } from '../plain-data.js';
import { comparable } from '../to-plain.js';
import { formatPath } from '../value-context.js';
import { metadataOf } from './metadata.js';
import type { StandardJsonSchema, StandardSchema } from './standard.js';
import { foreignJson, JSON_SCHEMA_HINTS, verdictOn, type ForeignJson } from './vendors.js';

type Json = Record<string, unknown>;

const KEYWORDS = /^(?:(?:exclusiveM|m)(?:in|ax)imum|m(?:in|ax)(?:Length|Items)|multipleOf|pattern)$/;

/** A definition whose layout comes from a foreign schema's JSON Schema, and whose checks are that schema's own. */
export function adopt(foreign: StandardSchema & StandardJsonSchema, renameAll?: Casing): Definition {
  const { jsonSchema, validate, vendor = '' } = (Object(foreign) as Partial<typeof foreign>)['~standard'] ?? {};
  const expected = 'a schema that is both a Standard Schema and a Standard JSON Schema';
  if (!jsonSchema || !validate) throw invalidArgument(`s.from takes ${expected}${JSON_SCHEMA_HINTS[vendor] ?? ''}`);
  const layoutOf = (side: 'input' | 'output', optional: boolean): Definition => {
    const given = foreignJson(foreign, side);
    return new Reader(given, renameAll).read(given.json, [], optional);
  };
  // JSON Schema cannot say that a value which is no property may be absent.
  const { complaints, failure } = verdictOn(foreign, undefined);
  let inner: Definition | undefined;
  let output: Definition | undefined;
  try {
    inner = layoutOf('input', complaints.length === 0 && !failure);
    output = layoutOf('output', false);
  } catch (error) {
    // The output only makes messages better.
    if (!inner && error instanceof IniError) throw error;
    inner ??= refuse([], `it gives no JSON Schema: ${error instanceof Error ? error.message : String(error)}`);
  }
  const { description, secret, rename, aliases, formerDefaults } = inner;
  const attributes = { description, secret, rename, aliases, formerDefaults };
  return define({ kind: 'foreign', inner, standard: foreign, output }, attributes);
}

/** A struct whose other keys become properties beside its fields. */
function withRest(fields: readonly Field[], item: Definition): Shape {
  const isField = ([name]: [string, unknown]): boolean => fields.some((field) => field.name === name);
  const rest = { name: REST, key: REST, definition: define({ kind: 'record', item }, { flatten: true }) };
  const othersIn = (value: Json): Json => Object.fromEntries(Object.entries(value).filter((entry) => !isField(entry)));
  return {
    kind: 'codec',
    inner: define({ kind: 'struct', fields: [...fields, rest], denyUnknown: false }),
    decode: ({ [REST]: others, ...named }: Json) => ({ ...named, ...(others as Json) }),
    encode: (value: Json) => ({ ...value, [REST]: othersIn(value) }),
  };
}

class Reader {
  readonly #open = new Set<string>();

  constructor(
    readonly foreign: ForeignJson,
    readonly renameAll: Casing | undefined,
  ) {}

  read(json: unknown, path: string[], optional = false): Definition {
    if (!isRecord(json)) return this.read({}, path, optional);
    if (typeof json.$ref === 'string') return this.#follow(json, json.$ref, path, optional);
    const typed = this.#shapeOf(json, path);
    const { secret, separator, key, ...attributes } = metadataOf(this.#layersOf(json), path);
    const shape =
      typed?.kind === 'array'
        ? { ...typed, ...(separator && checkListOptions({ separator })), ...(key && { key }) }
        : (typed ?? JSON_SHAPES.string);
    const takesText = json['x-takes-text'] === true;
    const mayBeSingle = shape.kind === 'array' && isScalar(coreOf(shape.item)) && (takesText || json.type !== 'array');
    const encode = this.foreign.encoders[Number(json['x-encoder'])];
    // Items are prepared along with their array.
    if (takesText && shape.kind === 'array') Object.assign(shape.item.hints ?? {}, { takesText });
    const keywords = Object.fromEntries(Object.entries(json).filter(([name]) => KEYWORDS.test(name)));
    const description = typeof json.description === 'string' ? json.description : undefined;
    // A default that is not a whole value is left to the foreign schema to fill in.
    const isWhole = (value: unknown): boolean =>
      value !== undefined && typeof comparable(define(shape), value) !== 'symbol';
    const value = [json.default, json['x-default']].find(isWhole);
    const hasUnknownDefault = value === undefined && json['x-has-default'] === true;
    const hints = { isUntyped: !typed, takesText, mayBeSingle, encode, hasUnknownDefault };
    const whenAbsent = value === undefined ? { optional } : { fallback: { value } };
    return define(shape, { keywords, hints, description, secret, ...attributes, ...whenAbsent });
  }

  #follow(json: Json, reference: string, path: string[], optional: boolean): Definition {
    if (this.#open.has(reference) || reference === '#')
      return refuse(path, 'it contains itself, and INI has no nesting without end');
    const target = this.#resolve(reference);
    this.#open.add(reference);
    const definition = this.read(isRecord(target) && { ...json, $ref: undefined, ...target }, path, optional);
    this.#open.delete(reference);
    return definition;
  }

  #resolve(reference: string): unknown {
    const [, ...steps] = reference.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
    return steps.reduce<unknown>((holder, step) => (isRecord(holder) ? holder[step] : undefined), this.foreign.json);
  }

  /** A schema and those that may hold its metadata: `.nullable()` and the like put that one level down, and an `id` behind a reference. */
  #layersOf(json: unknown): Json[] {
    if (!isRecord(json)) return [];
    const target = typeof json.$ref === 'string' ? this.#resolve(json.$ref) : undefined;
    return [json, ...[target, json.anyOf, json.oneOf, json.allOf].flat().flatMap((part) => this.#layersOf(part))];
  }

  #shapeOf(json: Json, path: string[]): Shape | undefined {
    const { type, properties, additionalProperties, prefixItems, items } = json;
    const values: unknown = 'const' in json ? [json.const] : json.enum;
    if (Array.isArray(values)) {
      const literals = values.filter((value) => value !== null) as Literal[];
      const named = define({ kind: 'enum', type: 'const' in json ? 'literal' : 'enum', values: literals });
      return values.includes(null) ? { kind: 'union', options: [named, define(JSON_SHAPES.null)] } : named.shape;
    }
    const ofEachType = Array.isArray(type) ? type.map((one: unknown) => ({ ...json, type: one })) : undefined;
    const choices: unknown = ofEachType ?? json.anyOf ?? json.oneOf ?? json.allOf;
    const read = (choice: unknown): Definition => this.read(choice, path);
    if (Array.isArray(choices)) return merge(choices.map(read), path, 'allOf' in json);
    if (type === 'array') {
      if (!Array.isArray(prefixItems)) return { kind: 'array', item: this.read(items, path) };
      const first = prefixItems.map((item, index) => this.read(item, [...path, String(index)]));
      const isFixed = !isRecord(items) && Number(json.minItems ?? first.length) >= first.length;
      if (isFixed) return { kind: 'tuple', items: first };
      const all = isRecord(items) ? [...first, this.read(items, path)] : first;
      return { kind: 'array', item: define(merge(all, path, false) ?? JSON_SHAPES.string) };
    }
    if (type === 'object' && !isRecord(properties))
      return { kind: 'record', item: this.read(additionalProperties, path) };
    if (isRecord(properties)) {
      const required: unknown[] = Array.isArray(json.required) ? json.required : [];
      const fields = Object.entries(properties).map(([name, field]) => {
        const definition = this.read(field, [...path, name], !required.includes(name));
        return { name, key: keyOfField(name, definition.rename, this.renameAll), definition };
      });
      if (!isRecord(additionalProperties))
        return { kind: 'struct', fields, denyUnknown: additionalProperties === false };
      const rest = Object.keys(additionalProperties).length > 0 ? additionalProperties : { type: 'string' };
      return withRest(fields, this.read(rest, path));
    }
    if (typeof type === 'string' && Object.hasOwn(JSON_SHAPES, type))
      return JSON_SHAPES[type as keyof typeof JSON_SHAPES];
    return undefined;
  }
}

/** Scalars make a union. Objects make one struct of all their fields, among which the foreign schema then chooses. */
function merge(choices: readonly Definition[], path: string[], needsAll: boolean): Shape | undefined {
  const [first] = choices;
  if (choices.some(({ hints }) => hints?.isUntyped) && choices.every(({ shape }) => isScalar(shape))) return undefined;
  const isAlike = (other: Definition): boolean => describeShape(other) === describeShape(first);
  if (first && choices.every(isAlike)) return first.shape;
  // A string takes any text, so it is tried last.
  const rank = ({ shape }: Definition): number => Number(shape.kind === 'string');
  if (choices.every(({ shape }) => isScalar(shape)))
    return { kind: 'union', options: choices.map(({ shape }) => define(shape)).sort((a, b) => rank(a) - rank(b)) };

  // One value or several: the repeats of a key.
  const items = choices.map((choice) => (choice.shape.kind === 'array' ? choice.shape.item : choice));
  const secret = items.some((item) => item.secret);
  if (items.every(({ shape }) => isScalar(shape)))
    return { kind: 'array', item: define(merge(items, path, needsAll) ?? JSON_SHAPES.string, { secret }) };

  const byName = new Map<string, Field[]>();
  for (const { shape } of choices) {
    if (shape.kind !== 'struct')
      return refuse(path, 'a file cannot choose between an object or a list and anything else');
    for (const field of shape.fields) addToGroup(byName, field.name, field);
  }
  const fields = [...byName].map(([name, namesakes]) => {
    const definitions = namesakes.map(({ definition }) => definition);
    const shape = merge(definitions, [...path, name], needsAll);
    const isInEach = needsAll || namesakes.length === choices.length;
    const mayBeSingle =
      shape?.kind === 'array' && definitions.some((one) => one.shape.kind !== 'array' || one.hints?.mayBeSingle);
    const definition = define(shape ?? JSON_SHAPES.string, {
      aliases: [...new Set(definitions.flatMap(({ aliases }) => aliases))],
      formerDefaults: definitions.flatMap(({ formerDefaults }) => formerDefaults),
      hints: { ...definitions[0]?.hints, isUntyped: !shape, mayBeSingle },
      description: definitions[0]?.description,
      optional: !isInEach || definitions.some(({ optional, fallback }) => optional || fallback),
      secret: definitions.some(({ secret }) => secret),
    });
    return { name, key: namesakes[0]?.key ?? name, definition };
  });
  const variants = choices.map(({ shape }) => (shape.kind === 'struct' ? shape.fields : []));
  return { kind: 'struct', fields, denyUnknown: false, variants: needsAll ? undefined : variants };
}

function describeShape(definition?: Definition): string {
  return JSON.stringify(definition?.shape, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
}

function refuse(path: string[], reason: string): never {
  throw errorOf('unrepresentable', `${formatPath(path) || 'the schema'} cannot be adopted: ${reason}`, path);
}
