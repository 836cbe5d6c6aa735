// Makes a document from text or bytes.
import { resolveDialect } from '../../dialect/define-dialect.js';
import { errorOf } from '../../error/ini-error.js';
import { checkOptions } from '../../error/options.js';
import { readInput } from '../model/input.js';
import { Model } from '../model/model.js';
import type { ParseOptions } from '../model/types.js';
import { checkStyle } from '../splice/check-style.js';
import { Document } from './document.js';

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
