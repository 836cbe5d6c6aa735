// Helpers for plain objects and arrays.
import { isBytes } from '../../encoding/encoding.js';
import type { Path } from '../../error/index.js';

/** Whether a value is an object with named properties. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The part of a value that a path leads to, if there is one. */
export function partAt(value: unknown, path: Path): unknown {
  return path.reduce((holder, step) => (Object(holder) as Container)[step], value);
}

/** A property, unless it is one that every object inherits. */
export function fieldOf(object: Record<string, unknown>, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(object, name) ? undefined : object[name];
}

/** Sets an own property, even one named `__proto__`, unless the value is `undefined`. */
export function setField(object: Record<string, unknown>, name: string, value: unknown): void {
  if (value === undefined) return;
  if (name === '__proto__')
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
  else object[name] = value;
}

/** Copies plain data, so that changing a value that was read never changes a schema's default. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (isBytes(value)) return new Uint8Array(value);
  if (value instanceof Date || value instanceof Map || value instanceof Set) return structuredClone(value);
  if (value instanceof URL) return new URL(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copyOf(item)]));
}

/** Where two plain values first differ, or `undefined` if they are equal. */
export function firstDifference(a: unknown, b: unknown): Path | undefined {
  if (Object.is(a, b)) return undefined;
  const isList = Array.isArray(a) && Array.isArray(b);
  if (isList ? a.length !== b.length : !isRecord(a) || !isRecord(b)) return [];
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  for (const name of new Set([...Object.keys(left), ...Object.keys(right)])) {
    const path = firstDifference(fieldOf(left, name), fieldOf(right, name));
    if (path) return [isList ? Number(name) : name, ...path];
  }
  return undefined;
}

/** A plain object or an array, seen as its properties. */
export type Container = Record<string, unknown>;

/** Whether a value is a plain object or an array, and no instance of a class. */
export function isContainer(value: unknown): value is Container {
  if (Array.isArray(value)) return true;
  return isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
}

/** Any value as plain data for comparing: a date, a URL or another instance goes by its text and its properties. */
export function snapshotOf(value: unknown, depth = 0): unknown {
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value === 'function' || (typeof value === 'object' && depth > 20)) return typeof value;
  if (typeof value !== 'object' || !value) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (item) => snapshotOf(item, depth + 1));
  const parts = Object.fromEntries(Object.entries(value).map(([name, part]) => [name, snapshotOf(part, depth + 1)]));
  return isContainer(value) ? parts : { parts, text: value instanceof Date ? value.getTime() : String(value) };
}

/** Whether two values of any types hold the same. */
export function isSameData(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || (typeof a === 'object' && !firstDifference(snapshotOf(a), snapshotOf(b)));
}
