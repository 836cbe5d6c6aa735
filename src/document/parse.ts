// Makes a document from text or bytes.
import { resolveDialect } from '../dialect/define-dialect.js';
import type { Dialect } from '../dialect/dialect.js';
import { errorOf } from '../error/ini-error.js';
import { checkOptions } from '../error/options.js';
import { Document } from './document.js';
import { readInput } from './state/input.js';
import { Model } from './state/model.js';
import type { ParseOptions, Style } from './types.js';

/** The names in `ParseOptions`. */
export const PARSE_OPTIONS = ['dialect', 'encoding', 'source', 'style', 'limits'] as const;

/**
 * Parses text or bytes. It never throws on syntax: a line that it cannot read is kept and gets a diagnostic.
 *
 * @example
 * const doc = parse(text, { dialect: 'aws' });
 * doc.set('profile dev', 'region', 'eu-west-1');
 * doc.toString();
 */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Document {
  return new Document(load(input, options));
}

/** `parse` without the public face. */
export function load(input: string | Uint8Array, options: ParseOptions): Model {
  if (typeof options !== 'object' || !options)
    throw errorOf('invalid-argument', "options must be an object, such as { dialect: 'aws' }");
  const dialect = resolveDialect(checkOptions(options, PARSE_OPTIONS).dialect);
  if (options.style) checkStyle(options.style, dialect);
  return new Model(readInput(input, options), dialect, options);
}

/** Style is copied into lines as it is, so it must not be able to add to them. */
function checkStyle(style: Style, { delimiters, comments, scanning }: Dialect): void {
  const isOneOf = (markers: readonly string[]) => (text: string) =>
    !/[^\S \t]/.test(text) && markers.includes(text.trim());
  const rules: Record<keyof Style, [accepts: (text: string) => boolean, expected: string]> = {
    eol: [(text) => /^\r?\n$/.test(text) || (text === '\r' && scanning.loneCrEndsLine), 'a line end of this dialect'],
    assign: [isOneOf(delimiters), `${delimiters.join(' or ')}, with blanks if you like`],
    comment: [
      (text) => isOneOf(comments)(text) && /^\S+ ?$/.test(text),
      `${comments.join(' or ')}, with a space after it if you like`,
    ],
    indent: [(text) => /^[ \t]*$/.test(text), 'spaces or tabs'],
    continuation: [(text) => /^[ \t]+$/.test(text), 'spaces or tabs'],
  };
  checkOptions(style, Object.keys(rules) as (keyof Style)[]);
  for (const [name, [accepts, expected]] of Object.entries(rules)) {
    const text: unknown = style[name as keyof Style];
    if (text !== undefined && !(typeof text === 'string' && accepts(text)))
      throw errorOf('invalid-argument', `style.${name} must be ${expected}`);
  }
}
