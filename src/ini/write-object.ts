// Writes an object as a new text, with the bytes that npm `ini` gives for it.
import type { Limits } from '../error/index.js';
import { safe, sectionName } from './escapes.js';
import type { Values } from './read-object.js';

/** The options of `stringify`. For a text that is edited, they apply to new lines only. */
export interface EncodeOptions {
  /** Pads the keys of a section so that their `=` line up. It implies `whitespace`. */
  align?: boolean | undefined;
  /** The name of a section that holds the whole object. */
  section?: string | undefined;
  /** Writes keys and sections in alphabetical order. */
  sort?: boolean | undefined;
  /** Puts a space on both sides of `=`. */
  whitespace?: boolean | undefined;
  /** Puts a blank line under each header. */
  newline?: boolean | undefined;
  /** `'win32'` gives CRLF line ends. The default is the platform that the program runs on. */
  platform?: string | undefined;
  /** `false` writes the items of an array without `[]` after their key. */
  bracketedArray?: boolean | undefined;
  /** Bounds on the size of the text, as for the main entry. */
  limits?: Limits | undefined;
}

/** How new lines look. */
export interface LineStyle {
  readonly eol: string;
  readonly assign: string;
  readonly suffix: string;
  readonly align: boolean;
  readonly sort: boolean;
  readonly newline: boolean;
}

/** The style that options ask for. What they leave open comes from `example`, and then from `ini`'s defaults. */
export function styleOf(options: EncodeOptions, example: Partial<Pick<LineStyle, 'eol' | 'assign'>> = {}): LineStyle {
  const { align, whitespace, platform } = options;
  const isWindows = (platform || (globalThis as { process?: { platform?: string } }).process?.platform) === 'win32';
  const isSpaced = whitespace === true || align === true;
  return {
    eol: (!platform && example.eol) || (isWindows ? '\r\n' : '\n'),
    assign: (!isSpaced && whitespace !== false && example.assign) || (isSpaced ? ' = ' : '='),
    suffix: options.bracketedArray === false ? '' : '[]',
    align: align === true,
    sort: options.sort === true,
    newline: options.newline === true,
  };
}

/** Whether a value is written as a section. */
export function isSection(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The names of an object in the order in which they are written. */
export function namesOf(values: Values, { sort }: LineStyle): string[] {
  return sort ? Object.keys(values).sort() : Object.keys(values);
}

/** The width to which the keys of an object are padded. An array counts with `[]`, even where that is not written. */
export function keyWidth(values: Values, { align }: LineStyle): number {
  const keys = align ? Object.keys(values).filter((key) => !isSection(values[key])) : [];
  return keys.reduce((width, key) => Math.max(width, safe(Array.isArray(values[key]) ? `${key}[]` : key).length), 0);
}

/** The header and the keys of one section without its subsections, or `''` if it has no keys. */
export function sectionText(values: Values, name: string | undefined, style: LineStyle): string {
  const { eol, assign, suffix } = style;
  const width = keyWidth(values, style);
  let body = '';
  for (const key of namesOf(values, style)) {
    const value = values[key];
    if (isSection(value)) continue;
    const head = safe(Array.isArray(value) ? key + suffix : key).padEnd(width) + assign;
    for (const item of Array.isArray(value) ? (value as unknown[]) : [value]) body += head + safe(item) + eol;
  }
  return name && body ? `[${safe(name)}]${eol}${style.newline ? eol : ''}${body}` : body;
}

/** The text of an object and all its subsections. */
export function writeObject(values: Values, name: string | undefined, style: LineStyle): string {
  let text = sectionText(values, name, style);
  for (const key of namesOf(values, style)) {
    const value = values[key];
    const section = isSection(value) ? writeObject(value, sectionName(name, key), style) : '';
    text += text && section ? style.eol + section : section;
  }
  return text;
}
