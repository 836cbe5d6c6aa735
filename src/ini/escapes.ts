// How npm `ini` spells one key, name or value, and reads it back.
import { commentStart } from '../dialects/developer/npm-text.js';

/** A value as `ini` writes it: as JSON if it would be misread as it is, and otherwise with `;` and `#` escaped. */
export function safe(value: unknown): string {
  const isPlain =
    typeof value === 'string' && !/^[[\s]|[=\r\n]|\s$/.test(value) && !(value.length > 1 && hasQuotes(value));
  return isPlain ? value.replace(/[;#]/g, '\\$&') : JSON.stringify(value);
}

/** Undoes `safe`, and drops a comment. As in `ini`, JSON inside single quotes may give another type than a string. */
export function unsafe(written: string): string {
  const text = (written || '').trim();
  const unescaped = (bare: string): string => bare.replace(/\\([\\;#])/g, '$1');
  if (!hasQuotes(text)) return unescaped(text.slice(0, commentStart(text))).trim();
  const json = text.startsWith("'") ? text.slice(1, -1) : text;
  try {
    return JSON.parse(json) as string;
  } catch {
    return json;
  }
}

/** Whether a text starts and ends with the same quote, which may be one and the same character. */
export function hasQuotes(text: string): boolean {
  return (text[0] === '"' || text[0] === "'") && text.endsWith(text[0]);
}

/** The three words that are no strings. */
export function withLiterals(value: unknown): unknown {
  if (typeof value !== 'string' || value.length > 5) return value;
  if (value === 'true' || value === 'false') return value === 'true';
  return value === 'null' ? null : value;
}

/** The steps of a section's name, which dots part unless a backslash comes before them. */
export function stepsOf(name: string): string[] {
  return name.split(/(?<!\\)\./);
}

/** The name of the section for the object under `key`. */
export function sectionName(parent: string | undefined, key: string): string {
  return (parent ? `${parent}.` : '') + stepsOf(key).join('\\.');
}
