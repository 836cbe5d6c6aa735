// What the Standard Schema conventions leave to each library.
import type { Path } from '../../../error/index.js';
import { isContainer, isSameData } from '../plain-data.js';
import type { StandardIssue, StandardJsonSchema, StandardSchema } from './standard.js';

type Json = Record<string, unknown>;

/** The parts of a Zod schema that say what its JSON Schema cannot. */
interface ZodNode extends StandardSchema {
  readonly _zod: {
    readonly def: {
      readonly type: string;
      readonly in?: ZodNode;
      readonly defaultValue?: unknown;
      readonly reverseTransform?: (value: unknown, payload: object) => unknown;
    };
  };
}

/** What to do about a library's schema that gives no JSON Schema. */
export const JSON_SCHEMA_HINTS: Partial<Record<string, string>> = {
  zod: "; use Zod 4.2 or later, and import it from 'zod' and not from 'zod/mini'",
  valibot: '; wrap it in toStandardJsonSchema from @valibot/to-json-schema',
};

/** A schema's JSON Schema, and the functions that undo its codecs. The keyword `x-encoder` is an index into those. */
export interface ForeignJson {
  readonly json: Json;
  readonly encoders: readonly ((value: unknown) => unknown)[];
}

/** Asks for a JSON Schema in which whatever JSON cannot state is left open, since only the layout is wanted. */
export function foreignJson(foreign: StandardSchema & StandardJsonSchema, side: 'input' | 'output'): ForeignJson {
  const encoders: ((value: unknown) => unknown)[] = [];
  const byVendor: Record<string, Json> = {
    zod: {
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }: { zodSchema: ZodNode; jsonSchema: Json }) {
        const { in: first, reverseTransform, defaultValue } = zodSchema._zod.def;
        // Zod gives no default for what it transforms. Its text will do if it reads as that default.
        const hasText = ['number', 'boolean', 'string'].includes(typeof defaultValue);
        const readsBack = hasText && verdictOn(zodSchema, String(defaultValue)).value === defaultValue;
        if (readsBack || typeof defaultValue === 'bigint') jsonSchema['x-default'] = String(defaultValue);
        if (defaultValue !== undefined) jsonSchema['x-has-default'] = true;
        if (first?._zod.def.type === 'transform') jsonSchema['x-takes-text'] = true;
        if (reverseTransform)
          jsonSchema['x-encoder'] = encoders.push((value) => reverseTransform(value, { value, issues: [] })) - 1;
      },
    },
    valibot: {
      errorMode: 'ignore',
      overrideSchema: ({ valibotSchema, jsonSchema }: { valibotSchema: Json; jsonSchema: Json }) =>
        valibotSchema.type === 'loose_object' ? { ...jsonSchema, additionalProperties: {} } : undefined,
    },
    arktype: { fallback: ({ base }: { base: Json }) => base },
  };
  const { vendor, jsonSchema } = foreign['~standard'];
  const ask = (): Json => jsonSchema[side]({ target: 'draft-2020-12', libraryOptions: byVendor[vendor] });
  const json = ask();
  dropComputedDefaults(json, ask());
  return { json, encoders };
}

/** A default that differs from one time to the next, such as a random name, is no value to show or to leave out. */
function dropComputedDefaults(json: unknown, again: unknown): void {
  if (!isContainer(json) || !isContainer(again)) return;
  if (typeof json.type === 'string' && !isSameData(json.default, again.default)) delete json.default;
  if (json['x-default'] !== again['x-default']) delete json['x-default'];
  for (const [name, part] of Object.entries(json)) dropComputedDefaults(part, again[name]);
}

/** One complaint of a foreign schema. */
export interface Complaint {
  readonly path: Path;
  readonly message: string;
}

/** What a foreign schema made of a value. `failure` is set if it threw, or wanted to answer later. */
export interface Verdict {
  readonly value?: unknown;
  readonly complaints: readonly Complaint[];
  readonly failure?: { readonly cause: unknown; readonly isAsync: boolean };
}

/** Runs a foreign schema, and never throws. */
export function verdictOn(schema: StandardSchema, value: unknown): Verdict {
  try {
    const result = validateNow(schema, value);
    if (result instanceof Promise) {
      // Nobody waits for it, so its rejection must not end the process.
      result.catch(() => undefined);
      return { complaints: [], failure: { cause: undefined, isAsync: true } };
    }
    if (!result.issues) return { value: result.value, complaints: [] };
    const complaints = Array.from(result.issues, ({ path = [], message }) => {
      const steps = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
      return { message, path: steps.map((step) => (typeof step === 'number' ? step : String(step))) };
    });
    return { complaints };
  } catch (cause) {
    const isAsync = cause instanceof Error && /^Encountered Promise|^Async schemas/.test(cause.message);
    return { complaints: [], failure: { cause, isAsync } };
  }
}

/** Zod's `validate` answers a transform that throws with a promise, which would hide the cause. */
function validateNow(schema: StandardSchema, value: unknown): ReturnType<StandardSchema['~standard']['validate']> {
  const zod = schema as { safeParse?(value: unknown): { data?: unknown; error?: { issues: StandardIssue[] } } };
  if (schema['~standard'].vendor !== 'zod' || !zod.safeParse) return schema['~standard'].validate(value);
  const { data, error } = zod.safeParse(value);
  return error ? { issues: error.issues } : { value: data };
}
