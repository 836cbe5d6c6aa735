// The public class of schemas, with its modifiers.
import { invalidArgument } from '../../error/index.js';
import { define, type Definition } from './definition.js';
import type { StandardJsonSchema, StandardResult, StandardSchema } from './foreign/standard.js';
import { fromSlot } from './from-plain.js';
import { jsonSchemaOf, type JsonSchemaOptions } from './json-schema.js';
import { ValueContext } from './value-context.js';

/** The type of the values that a schema stands for. */
export type Infer<S extends Schema<unknown>> = S extends Schema<infer T> ? T : never;

/** A value of the schema's type. It takes no part in inferring that type, so a wrong value is an error. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** The type of the values that a schema's writers take, in which a field that has a default may be left out. */
export type InferInput<S extends Schema<unknown>> = S extends Schema<infer T, infer Input> ? InputOr<T, Input> : never;

/** `Input`, or `T` for a schema that says nothing of its input. */
export type InputOr<T, Input> = unknown extends Input ? T : Input;

/** What a writer takes. */
export type Writable<T, Input> = Given<T> | Given<InputOr<T, Input>> | Given<ReadonlyDeep<InputOr<T, Input>>>;

/** A writer changes nothing in its value, so it takes readonly arrays too. */
export type ReadonlyDeep<T> = T extends Uint8Array | ((...args: never) => unknown)
  ? T
  : { readonly [Name in keyof T]: ReadonlyDeep<T[Name]> };

/** How values of type `T` are read and written. `Input` is what a writer also takes. Make one with `s`. Every method gives a new schema. */
export class Schema<out T, out Input = unknown> {
  /** Holds `Input` for the compiler. It has no value. */
  declare readonly '~input'?: readonly [Input];
  /** @internal */
  readonly definition: Definition;

  /** @internal */
  constructor(definition: Definition) {
    this.definition = definition;
  }

  /** The Standard Schema and Standard JSON Schema face. `validate` is `fromValue`. */
  get '~standard'(): Omit<StandardSchema<T>['~standard'], 'validate'> &
    StandardJsonSchema['~standard'] & { readonly validate: (value: unknown) => StandardResult<T> } {
    const { definition } = this;
    const converter = (side: 'input' | 'output') => (options: { readonly target: string }) =>
      jsonSchemaOf(definition, { target: options.target } as JsonSchemaOptions, side);
    return {
      version: 1,
      vendor: 'inikeep',
      validate(input) {
        const context = new ValueContext();
        const value = fromSlot(definition, input, {}, context) as T;
        if (context.count === 0) return { value };
        return { issues: context.issues.map(({ message, path }) => ({ message, path })) };
      },
      jsonSchema: { input: converter('input'), output: converter('output') },
    };
  }

  /** Absent reads as `undefined`, and `undefined` is written as nothing. */
  optional(): Schema<T | undefined, Input | undefined> {
    return this.#with({ optional: true, fallback: undefined });
  }

  /** Absent reads as `value`. */
  default<U>(this: Schema<U | undefined>, value: Given<U>): Schema<U, InputOr<U, Input> | undefined> {
    return this.#with({ optional: false, fallback: { value } });
  }

  /** A default of an earlier release. `upgrade` replaces a commented-out line that shows it. It may be called several times. */
  formerDefault(value: Given<T>): Schema<T, Input> {
    return this.#with({ formerDefaults: [...this.definition.formerDefaults, value] });
  }

  /** The key or section has this name in the file. */
  rename(name: string): Schema<T, Input> {
    return this.#with({ rename: checkText(name, 'rename') });
  }

  /** Other names that are read too. A line keeps the name that it has. */
  alias(...names: string[]): Schema<T, Input> {
    return this.#with({ aliases: [...this.definition.aliases, ...names.map((name) => checkText(name, 'alias'))] });
  }

  /** Text for `docs: true`, `describe`, `toJsonSchema` and `toMarkdown`. */
  describe(text: string): Schema<T, Input> {
    return this.#with({ description: text === '' ? undefined : checkText(text, 'describe') });
  }

  /** The value never appears in a message, nor its default in reflection. */
  secret(): Schema<T, Input> {
    return this.#with({ secret: true });
  }

  /** A predicate or a Standard Schema that a present value must pass, when read and when written. */
  check<U>(
    this: Schema<U | undefined>,
    test: ((value: U) => boolean) | StandardSchema,
    message?: string,
  ): Schema<T, Input>;
  check(test: ((value: never) => boolean) | StandardSchema, message?: string): Schema<T, Input> {
    if (typeof test !== 'function' && !(test as Partial<StandardSchema> | undefined)?.['~standard'])
      throw invalidArgument('check takes a function or a Standard Schema');
    return this.#with({ checks: [...this.definition.checks, { test, message }] });
  }

  /** Puts a struct's fields among its parent's, or makes a record take whatever no other field takes. */
  flatten(): Schema<T, Input> {
    return this.#with({ flatten: true });
  }

  #with<U>(changes: Partial<Definition>): Schema<U, never> {
    return new Schema(define(this.definition.shape, { ...this.definition, ...changes }));
  }
}

/** The definition of a schema that a caller passed. */
export function definitionOf(schema: unknown): Definition {
  const given = Object(schema) as Partial<Schema<unknown>>;
  if (given.definition?.shape) return given.definition;
  throw invalidArgument(`expected a schema made with s${given['~standard'] ? '; adopt this one with s.from' : ''}`);
}

/** Gives back an option that must be text. */
export function checkText(text: unknown, what: string): string {
  if (typeof text !== 'string' || text === '') throw invalidArgument(`${what} takes a string that is not empty`);
  return text;
}
