// The public functions that need a schema and no document.
import { checkOptions, invalidArgument } from '../../error/index.js';
import { partsOf, type Definition } from './definition.js';
import { describeDefinition, DESCRIPTION_VERSION, type Description } from './describe.js';
import { fromSlot } from './from-plain.js';
import { jsonSchemaOf, type JsonSchemaOptions } from './json-schema.js';
import { markdownOf } from './markdown.js';
import { firstDifference } from './plain-data.js';
import { definitionOf, type Schema, type Writable } from './schema.js';
import { comparable, toSlot, type PlainOptions } from './to-plain.js';
import { ValueContext } from './value-context.js';

/** The schema as JSON data, with a format `version`. */
export function describe(schema: Schema<unknown>): Description & { readonly version: number } {
  return { version: DESCRIPTION_VERSION, ...describeDefinition(definitionOf(schema)) };
}

/** The JSON Schema of what `toValue` gives. */
export function toJsonSchema(schema: Schema<unknown>, options: JsonSchemaOptions = {}): Record<string, unknown> {
  return jsonSchemaOf(definitionOf(schema), checked(options), 'output');
}

/** A reference table of the settings, in GitHub's Markdown. */
export function toMarkdown(schema: Schema<unknown>): string {
  return markdownOf(definitionOf(schema));
}

/** Checks a value and turns it into plain data, for JSON or MessagePack. */
export function toValue<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  options: PlainOptions = {},
): unknown {
  const definition = definitionOf(schema);
  const context = new ValueContext();
  const plain = toSlot(definition, value, checked(options), context);
  context.throwIfFailed();
  if (!hasUnion(definition)) return plain;
  const readBack = fromSlot(definition, plain, options, new ValueContext());
  const path = firstDifference(comparable(definition, value), comparable(definition, readBack));
  if (path)
    context.fail('unrepresentable', 'an earlier option of the union would take this value when it is read', { path });
  context.throwIfFailed();
  return plain;
}

/** Checks plain data and turns it into a typed value. */
export function fromValue<T>(schema: Schema<T>, plain: unknown, options: PlainOptions = {}): T {
  const context = new ValueContext();
  const value = fromSlot(definitionOf(schema), plain, checked(options), context);
  context.throwIfFailed();
  return value as T;
}

function hasUnion(definition: Definition): boolean {
  return definition.shape.kind === 'union' || partsOf(definition).some(hasUnion);
}

function checked<Options extends PlainOptions>(options: Options): Options {
  const names = ['structs', 'variants', 'humanReadable', 'target'] as const;
  const { structs = 'map', variants = 'name' } = checkOptions<PlainOptions & JsonSchemaOptions>(options, names);
  if (['map', 'tuple'].includes(structs) && ['name', 'index'].includes(variants)) return options;
  throw invalidArgument('structs must be map or tuple, and variants must be name or index');
}
