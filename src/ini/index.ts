// The entry `inikeep/ini`: the API of npm `ini`, with a `stringify` that edits the text that was parsed.
import { withinLimits, type Limits } from '../error/index.js';
import { editText } from './edit-text.js';
import { safe, unsafe } from './escapes.js';
import { readObject, type Values } from './read-object.js';
import { EncodeOptions, styleOf, writeObject } from './write-object.js';

export { safe, unsafe };
export type { EncodeOptions };

/** The options of `parse`. */
export interface DecodeOptions {
  /** `false` makes an array of any key that repeats, in place of those that end in `[]`. */
  bracketedArray?: boolean | undefined;
  /** Bounds on the size of the text, as for the main entry. `stringify` keeps to them too. */
  limits?: Limits | undefined;
}

/** What `parse` gives. Code that was written for `@types/ini` reads into it without checks, so its values have no type. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Parsed = Record<string, any>;

const sources = new WeakMap<object, { text: string; bracketedArray: boolean; limits?: Limits }>();

/** Gives what `ini` gives for a text, and remembers the text for `stringify`. */
export function parse(text: string, options?: DecodeOptions | null): Parsed {
  if (typeof text !== 'string') throw new TypeError('parse takes a string');
  const bracketedArray = options?.bracketedArray !== false;
  const limits = options?.limits;
  const values = readObject(withinLimits(text, limits, 'input'), bracketedArray);
  sources.set(values, { text, bracketedArray, limits });
  return values;
}

/**
 * For an object that `parse` gave, edits the text that it came from, so that untouched lines and comments stay.
 * For any other object, gives what `ini` gives. A string in place of the options is their `section`.
 */
export function stringify(object: unknown, options?: EncodeOptions | string | null): string {
  const given = optionsOf(options);
  const source = sources.get(object as object);
  const bracketedArray = given.bracketedArray ?? source?.bracketedArray;
  const text = source
    ? editText(source.text, object as Values, { ...given, bracketedArray })
    : writeObject(object as Values, given.section, styleOf(given));
  return withinLimits(text, given.limits ?? source?.limits, 'result');
}

/** Edits a text so that it reads as any object, such as a copy of the one that `parse` gave. */
export function patch(text: string, object: unknown, options?: EncodeOptions | string | null): string {
  if (typeof text !== 'string') throw new TypeError('patch takes the text first, and then the object');
  const given = optionsOf(options);
  const edited = editText(withinLimits(text, given.limits, 'input'), object as Values, given);
  return withinLimits(edited, given.limits, 'result');
}

function optionsOf(options: EncodeOptions | string | null | undefined): EncodeOptions {
  return typeof options === 'string' ? { section: options } : (options ?? {});
}

export { parse as decode, stringify as encode };

/** All the functions, for `import ini from 'inikeep/ini'`. */
export default { parse, decode: parse, stringify, encode: stringify, safe, unsafe, patch };
