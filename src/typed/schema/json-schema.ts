// Builds the JSON Schema of a schema.
import { invalidArgument } from '../../error/index.js';
import { BYTES_PATTERN } from './byte-text.js';
import { holdsSecret, layersOf, mayBeAbsent, type BareShape, type Definition, type Field } from './definition.js';
import { fromPlain } from './from-plain.js';
import { holdsNull, toPlain, type PlainOptions } from './to-plain.js';
import { ValueContext } from './value-context.js';

/** The options of `toJsonSchema`. `structs` and `variants` are those given to `toValue`. */
export interface JsonSchemaOptions extends Omit<PlainOptions, 'humanReadable'> {
  /** The draft. The default is `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | undefined;
}

type Json = Record<string, unknown>;

const DRAFTS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
};

/** The JSON Schema of what `toValue` gives, or of what `fromValue` takes. */
export function jsonSchemaOf(root: Definition, options: JsonSchemaOptions, side: 'input' | 'output'): Json {
  const { target = 'draft-2020-12' } = options;
  if (!Object.hasOwn(DRAFTS, target)) throw invalidArgument('target must be draft-2020-12 or draft-07');

  function convert(definition: Definition): Json {
    const { shape, description, fallback, secret, keywords } = definition;
    const json = { ...('inner' in shape ? convert(shape.inner) : ofShape(shape)), ...keywords };
    if (description !== undefined) json.description = description;
    const plain = fallback && !holdsSecret(definition) ? plainDefault(definition, options) : undefined;
    if (plain !== undefined) json.default = plain;
    if (secret) delete json.default;
    return json;
  }

  function slot(definition: Definition): Json {
    if (!mayBeAbsent(definition)) return convert(definition);
    return { anyOf: [holdsNull(definition) ? tuple([convert(definition)]) : convert(definition), { type: 'null' }] };
  }

  function tuple(items: Json[]): Json {
    const list = items.length > 0 && { [target === 'draft-07' ? 'items' : 'prefixItems']: items };
    return { type: 'array', ...list, minItems: items.length, maxItems: items.length };
  }

  function isRequired(definition: Definition): boolean {
    if (side === 'output') return !layersOf(definition).some(({ optional }) => optional);
    const context = new ValueContext();
    return !context.attempt(() => fromPlain(definition, undefined, options, context));
  }

  function ofCase({ name, definition }: Field, index: number): Json {
    const properties = { type: { const: options.variants === 'index' ? index : name }, value: slot(definition) };
    return { type: 'object', properties, required: ['type', 'value'] };
  }

  function ofShape(shape: BareShape): Json {
    switch (shape.kind) {
      case 'char':
        return { type: 'string', minLength: 1, maxLength: 1 };
      case 'unit':
        return { type: 'null' };
      case 'number':
        return { type: 'number', ...(shape.type === 'f32' && { minimum: -shape.max, maximum: shape.max }) };
      case 'integer':
        if (shape.big) return { type: 'string', pattern: rangePattern(shape.range) };
        return { type: 'integer', minimum: Number(shape.range?.[0]), maximum: Number(shape.range?.[1]) };
      case 'bytes':
        return { type: 'string', pattern: BYTES_PATTERN[shape.as], contentEncoding: shape.as.replace('hex', 'base16') };
      case 'enum': {
        const values = [...new Set(shape.values.map((value) => (typeof value === 'bigint' ? String(value) : value)))];
        const [type, other] = new Set(values.map((value) => typeof value));
        return { ...(!other && { type }), ...(shape.type === 'literal' ? { const: values[0] } : { enum: values }) };
      }
      case 'union':
        return { anyOf: shape.options.map(convert) };
      case 'array':
        return { type: 'array', items: slot(shape.item) };
      case 'tuple':
        return tuple(shape.items.map(slot));
      case 'record':
        return { type: 'object', additionalProperties: convert(shape.item) };
      case 'struct': {
        if (options.structs === 'tuple') return tuple(shape.fields.map(({ definition }) => slot(definition)));
        const properties = Object.fromEntries(shape.fields.map(({ name, definition }) => [name, convert(definition)]));
        const required = shape.fields.filter(({ definition }) => isRequired(definition)).map(({ name }) => name);
        return { type: 'object', properties, required, ...(shape.denyUnknown && { additionalProperties: false }) };
      }
      case 'variant':
        return { oneOf: shape.cases.map(ofCase) };
      case 'string':
      case 'boolean':
        return { type: shape.kind };
      default:
        return shape satisfies never;
    }
  }
  return { $schema: DRAFTS[target], ...slot(root) };
}

/** A definition's default as JSON, or `undefined` if JSON cannot hold it. */
export function plainDefault(definition: Definition, options: PlainOptions = {}): unknown {
  const context = new ValueContext();
  context.unchecked = true;
  return context.attempt(() => toPlain(definition, undefined, { ...options, humanReadable: true }, context))?.value;
}

/** Matches the decimal integers of a range that includes 0. Big integers are strings, which `maximum` cannot bound. */
function rangePattern(range?: readonly [bigint, bigint]): string {
  if (!range) return '^(?:0|-?[1-9][0-9]*)$';
  const upTo = (limit: bigint): string => {
    const digits = String(limit);
    // Each choice shares a start with the limit and then has a smaller digit.
    const choices = [...digits].flatMap((digit, index) => {
      const lowest = index === 0 ? 1 : 0;
      if (Number(digit) <= lowest) return [];
      return [`${digits.slice(0, index)}[${lowest}-${Number(digit) - 1}][0-9]{${digits.length - index - 1}}`];
    });
    return [`[1-9][0-9]{0,${digits.length - 2}}`, ...choices, digits].join('|');
  };
  return `^(?:0|${upTo(range[1])}${range[0] < 0n ? `|-(?:${upTo(-range[0])})` : ''})$`;
}
