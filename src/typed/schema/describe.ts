// Builds the JSON description of a schema.
import type { ListOptions } from '../../error/index.js';
import { holdsSecret, type Definition, type Field, type Shape, type ShapeOf } from './definition.js';
import { plainDefault } from './json-schema.js';

/** A schema as JSON data. An attribute that is not set is left out. `docs/reflection.md` has the format. */
export interface Description {
  /** The name of the builder, such as `'struct'` or `'u16'`. */
  readonly type: string;
  /** For a field or a case, its name in JavaScript. */
  readonly name?: string;
  /** For a field or a case, its name in the file. */
  readonly key?: string;
  /** The members of a struct. */
  readonly fields?: readonly Description[];
  /** The cases of a variant. */
  readonly cases?: readonly Description[];
  /** The items of a tuple, or the options of a union. */
  readonly items?: readonly Description[];
  /** What an array or record holds, or what a codec or adopted schema wraps. */
  readonly item?: Description;
  /** The other attributes. */
  readonly [attribute: string]: unknown;
}

/** The version of `Description`. A later one only adds to it. */
export const DESCRIPTION_VERSION = 1;

/** The description of one definition, without a version. */
export function describeDefinition(definition: Definition): Description {
  const { shape, optional, fallback, rename, aliases, description, secret, flatten, checks, keywords } = definition;
  const value = fallback && !holdsSecret(definition) ? plainDefault(definition) : undefined;
  const formerDefaults = (holdsSecret(definition) ? [] : definition.formerDefaults)
    .map((former) => plainDefault({ ...definition, fallback: { value: former } }))
    .filter((former) => former !== undefined);
  const attributes = {
    type: 'type' in shape ? shape.type : shape.kind.replace('foreign', 'from'),
    ...partsOf(shape),
    optional,
    hasDefault: fallback !== undefined,
    formerDefaults: formerDefaults.length > 0 && (JSON.parse(JSON.stringify(formerDefaults)) as unknown),
    rename,
    aliases: aliases.length > 0 && [...aliases],
    description,
    secret,
    flatten,
    checks: checks.length > 0 && checks.map(({ message }) => (message === undefined ? {} : { message })),
    keywords: keywords && Object.keys(keywords).length > 0 && keywords,
  };
  const set = Object.entries(attributes).filter(([, attribute]) => attribute !== undefined && attribute !== false);
  // JSON has no negative zero.
  const shown = value !== undefined && { default: JSON.parse(JSON.stringify(value)) as unknown };
  return { ...(Object.fromEntries(set) as Description), ...shown };
}

function partsOf(shape: Shape): object {
  const member = ({ name, key, definition }: Field): Description => ({ name, key, ...describeDefinition(definition) });
  switch (shape.kind) {
    case 'bytes':
      return { as: shape.as };
    case 'enum':
      return { values: shape.values.map((value) => (typeof value === 'bigint' ? { bigint: String(value) } : value)) };
    case 'union':
      return { items: shape.options.map(describeDefinition) };
    case 'struct':
      return { fields: shape.fields.map(member), renameAll: shape.renameAll, denyUnknown: shape.denyUnknown };
    case 'array':
      return { item: describeDefinition(shape.item), matchBy: shape.key, ...describeList(shape) };
    case 'record':
      return { item: describeDefinition(shape.item), separator: shape.separator };
    case 'tuple':
      return { items: shape.items.map(describeDefinition), ...describeList(shape) };
    case 'variant':
      return { cases: shape.cases.map(member), tag: shape.tag };
    case 'codec':
      return { item: describeDefinition(shape.inner) };
    case 'foreign':
      return { item: describeDefinition(shape.inner), vendor: shape.standard['~standard'].vendor };
    default:
      shape satisfies ShapeOf<'string' | 'char' | 'boolean' | 'unit' | 'number' | 'integer'>;
      return {};
  }
}

/** `separator` stays one string, as programs written against it expect. */
function describeList({ separator, brackets, within }: ListOptions): Partial<Description> {
  const separators = [separator ?? []].flat();
  return { separator: separators[0], separators: separators.length > 1 ? separators : undefined, brackets, within };
}
