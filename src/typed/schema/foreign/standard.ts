// The types of the Standard Schema conventions.

/** One complaint of a Standard Schema. */
export interface StandardIssue {
  /** What is wrong. */
  readonly message: string;
  /** Where. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a Standard Schema's `validate` gives. */
export type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** The options of a Standard JSON Schema's converters. */
export interface StandardJsonOptions {
  /** The draft of JSON Schema. */
  readonly target: string;
  /** Options that only one library knows. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/** A validator from any library that follows the Standard Schema convention. */
export interface StandardSchema<T = unknown, Input = unknown> {
  /** The convention's entry point. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
    readonly types?: { readonly input: Input; readonly output: T } | undefined;
  };
}

/** A schema from any library that follows the Standard JSON Schema convention. */
export interface StandardJsonSchema {
  /** The convention's entry point. */
  readonly '~standard': {
    readonly jsonSchema: Readonly<
      Record<'input' | 'output', (options: StandardJsonOptions) => Record<string, unknown>>
    >;
  };
}
