// What stands for a line of the tree, and its kinds and parts.

/** A line of the tree: the number of its row in the table. */
export type Row = number;

/** No row. */
export const NONE: Row = 0;

/** The parent of all headers. It is no line. */
export const FILE: Row = 1;

/** The first line, and the header of the keys before any header. Its text is the byte order mark, if any. */
export const ROOT: Row = 2;

/** How far a search for context or style goes, in lines, which keeps each edit cheap in any file. */
export const REACH = 64;

/** What a line is. Those from `Header` on carry meaning and are called statements. */
export const enum Kind {
  Blank,
  Comment,
  Header,
  Entry,
  /** An indented line that goes on with the entry above; in a block, a nested key. */
  Continuation,
  Directive,
  Invalid,
}

/** Why a line is `Invalid`. */
export const enum InvalidReason {
  NoDelimiter,
  NoKey,
  UnclosedHeader,
  StrayIndent,
  DroppedKey,
}

/** The `valueStart` of a line without a value. */
export const NO_VALUE = -1;

/**
 * Where the parts of a line lie in `text`. A value continued by backslash or quote makes one line of several.
 * The name is a key, a comment's marker, or what stands between a header's brackets.
 */
export interface Line {
  readonly kind: Kind;
  readonly text: string;
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly valueStart: number;
  readonly valueEnd: number;
}

/** The blanks that a line starts with. */
export function indentOf(line: Line): string {
  return line.text.slice(0, line.kind === Kind.Header ? Math.max(line.nameStart - 1, 0) : line.nameStart);
}

/** The name as written. */
export function nameOf(line: Line): string {
  return line.text.slice(line.nameStart, line.nameEnd);
}

/** The value as written, or `null` if there is none. */
export function rawOf(line: Line): string | null {
  return line.valueStart === NO_VALUE ? null : line.text.slice(line.valueStart, line.valueEnd);
}

/** The name, delimiter and value together, which is what a continuation adds to its entry. */
export function contentOf(line: Line): string {
  return line.text.slice(line.nameStart, line.valueEnd);
}

/** What a line gives to its value: for an entry what follows the delimiter, and for any other line all of its content. */
export function valuePartOf(line: Line): string {
  return line.kind === Kind.Entry ? (rawOf(line) ?? '') : contentOf(line);
}

/** What follows the value or the header's bracket, with the line end. */
export function tailOf(line: Line): string {
  return line.text.slice(line.valueEnd);
}

/** Whether a colon with no blank beside it was taken for the delimiter, as in `C:\Tools`. */
export function isTightColon({ text, nameEnd, valueStart, valueEnd }: Line): boolean {
  return valueStart === nameEnd + 1 && valueEnd > valueStart && text[nameEnd] === ':';
}

/** The line end that `text` finishes with, or `''`. */
export function eolOf(text: string): string {
  const last = text[text.length - 1];
  if (last === '\n') return text[text.length - 2] === '\r' ? '\r\n' : last;
  return last === '\r' ? last : '';
}

/** `text` without its final line end. */
export function withoutEol(text: string): string {
  return withoutEnd(text, eolOf(text));
}

/** `text` without `end`, which it finishes with. */
export function withoutEnd(text: string, end: string): string {
  return text.slice(0, text.length - end.length);
}

/** The lines of `text`, each with its line end. */
export function splitLines(text: string, loneCrEndsLine = true): string[] {
  return text.match(loneCrEndsLine ? /(?!$)[^\r\n]*(?:\r\n?|\n)?/g : /(?!$)[^\n]*\n?/g) ?? [];
}
