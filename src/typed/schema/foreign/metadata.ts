// Reads what a foreign schema says of its place in a file, from its JSON Schema.
import { invalidArgument } from '../../../error/index.js';
import { formatPath } from '../value-context.js';

/** The metadata that we know. Each means what the modifier or option of that name does. */
export interface Metadata {
  readonly secret: boolean;
  readonly rename: string | undefined;
  readonly aliases: readonly string[];
  readonly formerDefaults: readonly unknown[];
  readonly separator: string | readonly string[] | undefined;
  readonly key: string | undefined;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);

/** The metadata of a schema, given its layers from the outermost in. */
export function metadataOf(layers: readonly Record<string, unknown>[], path: string[]): Metadata {
  function read<T>(name: string, isValid: (value: unknown) => value is T, expected: string): T | undefined {
    const value = layers.find((layer) => layer[name] !== undefined)?.[name];
    if (value === undefined || isValid(value)) return value;
    throw invalidArgument(`the ${name} of ${formatPath(path) || 'the schema'} must be ${expected}`, path);
  }
  return {
    secret: layers.some(({ secret }) => secret === true),
    rename: read('rename', isText, 'a string'),
    aliases: read('aliases', isTexts, 'a list of strings') ?? [],
    formerDefaults: read<unknown[]>('formerDefaults', Array.isArray, 'a list') ?? [],
    separator: read('separator', (value) => isText(value) || isTexts(value), 'a string or a list of them'),
    key: read('key', isText, "a field's name"),
  };
}
