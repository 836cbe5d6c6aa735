// Reads a text into the object that npm `ini` gives for it.
import { LINE_SEPARATOR } from '../dialects/developer/npm-text.js';
import { Finder } from '../syntax/finder.js';
import { stepsOf, unsafe, withLiterals } from './escapes.js';

/** An object of the result, with its keys and its sections. */
export type Values = Record<string, unknown>;

/** A header with the lines under it, or the lines before the first header. */
export interface Block {
  readonly name: string | undefined;
  /** The object that its keys went into. */
  readonly values: Values;
  /** Where the header starts, where its line ends, and where the next header starts. */
  readonly start: number;
  readonly bodyStart: number;
  end: number;
}

/** One line that holds a key. `end` is before its line end. */
export interface KeyLine {
  readonly key: string;
  /** Whether the key is written with `[]`. */
  readonly hasSuffix: boolean;
  readonly value: unknown;
  readonly start: number;
  /** Where the `=` stands, or `end` if there is none. */
  readonly equals: number;
  readonly end: number;
}

/** What an edit wants to know of the text. */
export interface Observer {
  block?(block: Block): void;
  line?(line: KeyLine): void;
  /** A section that would go into `null`, where `ini` throws. We leave it under its whole name. */
  underNull?(name: string): void;
}

const enum Code {
  Space = 32,
  Hash = 35,
  Semicolon = 59,
  OpenBracket = 91,
  CloseBracket = 93,
  LastAscii = 127,
}

const emptyValues = (): Values => Object.setPrototypeOf({}, null) as Values;

/** Files use a few keys over and over, and a string that has been a property name before is quicker to use as one. */
function reused(recentKeys: string[], key: string): string {
  const slot = (key.length * 7 + key.charCodeAt(0) + key.charCodeAt(key.length - 1) * 3) & 63;
  const known = recentKeys[slot];
  if (known === key) return known;
  recentKeys[slot] = key;
  return key;
}

/** The object for a text. Without `bracketedArray`, a key that was seen before in any section is an array. */
export function readObject(text: string, bracketedArray: boolean, observer?: Observer): Values {
  const root = Object.create(null) as Values;
  const seen = bracketedArray ? undefined : new Set<string>();
  // Each search runs ahead once, so that most lines need none.
  const lf = new Finder(text, '\n');
  const cr = new Finder(text, '\r');
  const equalsSign = new Finder(text, '=');
  const dot = new Finder(text, '.');
  const nextSpecial = specialFinder(text);
  const recentKeys = new Array<string>(64).fill('');
  let values = root;
  let mayNest = false;
  let block: Block = { name: undefined, values, start: 0, bodyStart: 0, end: text.length };
  observer?.block?.(block);

  for (let start = 0, end; start < text.length; start = end + 1) {
    end = Math.min(lf.from(start), cr.from(start));
    const first = firstCodeOf(text, start, end);
    if (first < 0 || first === Code.Semicolon || first === Code.Hash) continue;

    const isPlain = nextSpecial(start) >= end;
    const close = text.charCodeAt(start) === Code.OpenBracket ? closeOfHeader(text, start, end) : -1;
    if (close >= 0) {
      const name = isPlain ? trimmed(text, start + 1, close) : String(unsafe(text.slice(start + 1, close)));
      values = sectionIn(root, name);
      mayNest ||= !isPlain || dot.from(start) < close;
      if (!observer) continue;
      block.end = start;
      block = { name, values, start, bodyStart: end, end: text.length };
      observer.block?.(block);
      continue;
    }

    const equals = Math.min(equalsSign.from(start), end);
    if (equals === start) continue;
    const name = isPlain ? trimmed(text, start, equals) : String(unsafe(text.slice(start, equals)));
    const written = reused(recentKeys, name);
    if (!isPlain && LINE_SEPARATOR.test(text.slice(equals, end))) continue;
    const value =
      equals === end || withLiterals(isPlain ? trimmed(text, equals + 1, end) : unsafe(text.slice(equals + 1, end)));
    const endsInBrackets = written.charCodeAt(written.length - 1) === Code.CloseBracket && written.endsWith('[]');
    const isStatement = seen ? isRepeat(seen, written) : endsInBrackets && written.length > 2;
    const key = isStatement && endsInBrackets ? written.slice(0, -2) : written;
    if (key === '__proto__') continue;
    store(values, key, value, isStatement);
    mayNest ||= values === root && typeof value === 'object';
    observer?.line?.({ key, hasSuffix: key !== written, value, start, equals, end });
  }
  if (mayNest) nestSections(root, observer);
  return root;
}

/** Finds the next character that makes a text more than its letters. The offset must never go back. */
function specialFinder(text: string): (from: number) => number {
  const finders = [...';#\\"\'\u2028\u2029'].map((character) => new Finder(text, character));
  let found = -1;
  return (from) => {
    if (found < from) found = finders.reduce((first, finder) => Math.min(first, finder.from(from)), text.length);
    return found;
  };
}

/** The first character of a line that is no blank, or -1. */
function firstCodeOf(text: string, start: number, end: number): number {
  if (start === end) return -1;
  const code = text.charCodeAt(start);
  return mayBeBlank(code) ? (text.slice(start, end).trimStart().codePointAt(0) ?? -1) : code;
}

function mayBeBlank(code: number): boolean {
  return code <= Code.Space || code > Code.LastAscii;
}

function trimmed(text: string, start: number, end: number): string {
  while (start < end && text.charCodeAt(start) === Code.Space) start++;
  while (start < end && text.charCodeAt(end - 1) === Code.Space) end--;
  const inner = text.slice(start, end);
  const hasOtherBlanks = start < end && (mayBeBlank(text.charCodeAt(start)) || mayBeBlank(text.charCodeAt(end - 1)));
  return hasOtherBlanks ? inner.trim() : inner;
}

/** The first `]` of a line if only blanks follow it, or -1. */
function closeOfHeader(text: string, start: number, end: number): number {
  let close = start;
  while (close < end && text.charCodeAt(close) !== Code.CloseBracket) close++;
  return close < end && firstCodeOf(text, close + 1, end) < 0 ? close : -1;
}

/** The keys under a header that a key has taken the name of go nowhere. */
function sectionIn(root: Values, name: string): Values {
  if (name === '__proto__') return emptyValues();
  const known = root[name];
  if (known && typeof known === 'object') return known as Values;
  const values = emptyValues();
  if (!known) root[name] = values;
  return values;
}

/** `ini` never counts a name that every object inherits. */
function isRepeat(seen: Set<string>, key: string): boolean {
  return seen.size === seen.add(key).size && !(key in Object.prototype);
}

function store(values: Values, key: string, value: unknown, isStatement: boolean): void {
  const known = values[key];
  if (Array.isArray(known)) known.push(value);
  else if (!isStatement) values[key] = value;
  else values[key] = Object.hasOwn(values, key) ? [known, value] : [value];
}

/** Moves each `[a.b]` into `a`. */
function nestSections(root: Values, observer?: Observer): void {
  const moved = Object.keys(root).filter((name) => {
    const section = root[name];
    if (!name.includes('.') || typeof section !== 'object' || Array.isArray(section)) return false;
    const steps = stepsOf(name);
    const written = steps.pop() ?? '';
    const last = written.replaceAll('\\.', '.');
    let parent = root;
    for (const step of steps.filter((one) => one !== '__proto__')) {
      if (parent[step] === null) {
        observer?.underNull?.(name);
        return false;
      }
      if (!Object.hasOwn(parent, step) || typeof parent[step] !== 'object') parent[step] = emptyValues();
      parent = parent[step] as Values;
    }
    if (parent === root && last === written) return false;
    // Only an object from JSON has a prototype that this could replace.
    if (last !== '__proto__' || !Object.getPrototypeOf(parent)) parent[last] = section;
    return true;
  });
  for (const name of moved) Reflect.deleteProperty(root, name);
}
