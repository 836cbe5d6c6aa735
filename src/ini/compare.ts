// Tells whether what a text reads as will do for what an object holds.
import { safe, unsafe, withLiterals } from './escapes.js';
import type { Values } from './read-object.js';
import { isSection } from './write-object.js';

/** Stands for a key that an object does not have, since `ini` writes even `undefined`. */
export const ABSENT = /* @__PURE__ */ Symbol('absent');

/** An own property that would be written, or `ABSENT`. */
export function partOf(values: Values, key: string): unknown {
  const value = values[key];
  if (value !== undefined && !Object.getPrototypeOf(values)) return value;
  return Object.prototype.propertyIsEnumerable.call(values, key) ? value : ABSENT;
}

/** What a value is once `ini` has written it and read it back. */
export function asRead(value: unknown): unknown {
  return withLiterals(unsafe(String(safe(value))));
}

/** Whether `read` is `wanted`, or what `ini` would make of it. An empty array or section is as good as none. */
export function matches(read: unknown, wanted: unknown): boolean {
  if (read === wanted) return true;
  if (isSection(read) && isSection(wanted)) return differingKeys(read, wanted).length === 0;
  if (Array.isArray(read) && Array.isArray(wanted)) {
    const hasMoreNames = Object.keys(read).length > Math.max(Object.keys(wanted).length, read.length);
    return read.length === wanted.length && !hasMoreNames && read.every((item, at) => matchesItem(item, wanted[at]));
  }
  const isPlain = (value: unknown): boolean => value !== ABSENT && (typeof value !== 'object' || value === null);
  return isPlain(read) && isPlain(wanted) ? read === asRead(wanted) : isEmpty(read) && isEmpty(wanted);
}

/** Like `matches`, for what one line holds. */
export function matchesItem(read: unknown, wanted: unknown): boolean {
  if (read === wanted || read === asRead(wanted)) return true;
  return typeof read === 'object' && JSON.stringify(read) === JSON.stringify(wanted);
}

/** The names under which two objects do not match. An empty part that `wanted` lacks counts only if it `isMissed`. */
export function differingKeys(read: Values, wanted: Values, isMissed?: (part: unknown) => boolean): string[] {
  const differing: string[] = [];
  let shared = 0;
  for (const key of Object.keys(wanted)) {
    const value = wanted[key];
    const part = typeof value === 'string' && read[key] === value ? value : partOf(read, key);
    if (part !== ABSENT) shared++;
    if (part !== value && !matches(part, value)) differing.push(key);
  }
  const keys = Object.keys(read);
  if (shared === keys.length) return differing;
  const lacking = keys.filter((key) => partOf(wanted, key) === ABSENT);
  return differing.concat(lacking.filter((key) => !isEmpty(read[key]) || isMissed?.(read[key])));
}

/** Whether `read` has a section, even an empty one, that `wanted` lacks. */
export function hasExtraSection(read: Values, wanted: Values): boolean {
  return Object.entries(read).some(([key, part]) => {
    const other = partOf(wanted, key);
    return isSection(part) && (!isSection(other) || hasExtraSection(part, other));
  });
}

/** Whether `ini` would write no line for a value. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === ABSENT || (isSection(value) && Object.values(value).every(isEmpty));
}
