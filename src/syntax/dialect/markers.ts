// Finds blanks, comment markers and brackets in a line.
import type { Dialect } from './dialect.js';

/** The length of the longest of `markers` that stands at `index`, or 0. */
export function markerAt(text: string, index: number, markers: readonly string[]): number {
  let length = 0;
  for (const marker of markers) if (marker.length > length && text.startsWith(marker, index)) length = marker.length;
  return length;
}

/** Whether a marker of comment lines stands at `index`. */
export function startsComment(text: string, dialect: Dialect, index = 0): boolean {
  return markerAt(text, index, dialect.comments) > 0;
}

/** Whether the character at `index` is one that the dialect trims. */
export function isBlankAt(text: string, index: number, dialect: Dialect): boolean {
  return index >= 0 && index < text.length && dialect.blanks.includes(text.charAt(index));
}

/** The first index from `index` on that holds no blank. */
export function skipBlanks(text: string, index: number, dialect: Dialect): number {
  while (isBlankAt(text, index, dialect)) index++;
  return index;
}

/** `text` without the blanks at its end. */
export function trimEnd(text: string, dialect: Dialect): string {
  let end = text.length;
  while (isBlankAt(text, end - 1, dialect)) end--;
  return text.slice(0, end);
}

/** Whether an inline comment starts at `index`, quotes aside. */
export function opensComment(text: string, index: number, dialect: Dialect): boolean {
  if (markerAt(text, index, dialect.inlineComments) === 0) return false;
  return dialect.tightComments === true || dialect.tightComments === text[index] || isBlankAt(text, index - 1, dialect);
}

/** The first inline comment from `start` on, quotes aside, or `end`. */
export function findComment(text: string, start: number, end: number, dialect: Dialect): number {
  if (dialect.inlineComments.length === 0) return end;
  while (start < end && !opensComment(text, start, dialect)) start++;
  return start;
}

/** Closes a header at its first `]`. */
export function firstBracket(text: string, open: number, lineEnd: number): number {
  for (let index = open + 1; index < lineEnd; index++) if (text.charCodeAt(index) === 0x5d) return index;
  return -1;
}

/** Closes a header at the last `]` before any inline comment. */
export function lastBracket(text: string, open: number, lineEnd: number, dialect: Dialect): number {
  let index = findComment(text, open, lineEnd, dialect) - 1;
  while (index > open && text.charCodeAt(index) !== 0x5d) index--;
  return index > open ? index : -1;
}

/** Closes a header at a `]` that is the last thing before the first `#` or `;`. */
export function bracketBeforeComment(text: string, open: number, lineEnd: number): number {
  const [header = ''] = text.slice(open, lineEnd).split(/[#;]/, 1);
  return header.trimEnd().endsWith(']') ? open + header.lastIndexOf(']') : -1;
}

/** Where the LF or CRLF that ends the line at `index` begins, or the text's length. */
export function endOfLine(text: string, index: number): number {
  const lf = text.indexOf('\n', index);
  if (lf < 0) return text.length;
  return lf > index && text[lf - 1] === '\r' ? lf - 1 : lf;
}

/** What may start a comment after a header, or after a value. */
export function allMarkers(dialect: Dialect): string[] {
  return [...dialect.inlineComments, ...dialect.comments];
}
