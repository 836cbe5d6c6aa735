// The main entry's `parse`, which takes dialects and encodings by their names.
import { load } from '../core/api/parse.js';
import { Document } from './document.js';
import { resolveOptions, type ParseOptions } from './resolve-options.js';

/**
 * Parses text or bytes. It never throws on syntax: a line that it cannot read is kept and gets a diagnostic.
 *
 * @example
 * const doc = parse(text, { dialect: 'aws' });
 * doc.set('profile dev', 'region', 'eu-west-1');
 * doc.toString();
 */
export function parse(input: string | Uint8Array, options: ParseOptions = {}): Document {
  return new Document(load(input, resolveOptions(options)));
}
