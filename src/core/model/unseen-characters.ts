// Finds the characters that people cannot see in a line.
import { unitSize } from '../../encoding/detect.js';
import { Cure } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import type { Model } from './model.js';

/** Any character outside ASCII. */
export const NOT_ASCII = /[\x80-\uffff]/;

/** A CR that no LF follows. */
export const LONE_CR = /\r(?!\n)/;

/** A no-break space, or a character with no width. */
export const INVISIBLE = /[\xa0\u2000-\u200b\u200e\u200f\u202f\u2060\u3000\ufeff]/;

/** Whether a value as written starts or ends with something that its writer cannot have seen. */
export function hasInvisibleEdge(raw: string): boolean {
  const last = raw.charCodeAt(raw.length - 1);
  if (last === 0x20 || last === 0x09) return true;
  return (last > 0x7f || raw.charCodeAt(0) > 0x7f) && INVISIBLE.test(raw.charAt(0) + raw.slice(-1));
}

/** The message for `hasInvisibleEdge`. */
export function invisibleEdgeMessage(reader: string): string {
  return `${reader} keeps the blank, no-break space or invisible character at the edge of this value; remove it`;
}

/** Whether a line holds a CR that an editor shows as a line end. */
export function hasLoneCr(line: string, dialect: Dialect): boolean {
  return line.includes('\r') && LONE_CR.test(dialect.quotes ? outsideQuotes(line) : line);
}

/** Inside quotes a CR is meant. */
function outsideQuotes(line: string): string {
  const pieces = line.replace(/\\["\\]/g, '').split('"');
  return pieces.filter((_, index) => index % 2 === 0).join('"');
}

/** The message for bytes that could not be decoded. */
export function strayBytesMessage({ input }: Model): string {
  return `the file has bytes that are not ${input.encoding.name}; name the right one with ${Cure.Encoding}`;
}

/** A reader that takes only UTF-16 for Unicode reads any other file in the machine's own code page. */
export function isCodePageUnknown({ rules, input }: Model): boolean {
  return rules.acceptsBom === 'utf-16le' && !input.isDeclared && unitSize(input.encoding) === 1;
}
