// Makes a document from text or bytes.
import { CoreDocument } from './document.js';
import { checkOptions, invalidArgument } from '../../error/index.js';
import { requireDialect } from '../../syntax/dialect/index.js';
import { Model } from '../model/index.js';
import { readInput } from '../model/input.js';
import type { CoreParseOptions } from '../model/types.js';
import { checkStyle } from '../splice/check-style.js';

/** The names in `ParseOptions`. */
export const PARSE_OPTIONS = ['dialect', 'encoding', 'source', 'style', 'limits'] as const;

/**
 * Parses text or bytes. It never throws on syntax: a line that it cannot read is kept and gets a diagnostic.
 *
 * @example
 * const doc = parse(text, { dialect: aws });
 * doc.set('profile dev', 'region', 'eu-west-1');
 * doc.toString();
 */
export function parse(input: string | Uint8Array, options: CoreParseOptions): CoreDocument {
  return new CoreDocument(load(input, options));
}

/** `parse` without the public face. A caller that has opened the file knows its `path`, which may say more than `source`. */
export function load(input: string | Uint8Array, options: CoreParseOptions, path?: string): Model {
  const { dialect, source, style } = checkOptions(options, PARSE_OPTIONS);
  requireDialect(dialect);
  if (source !== undefined && typeof source !== 'string') throw invalidArgument('source must be a string');
  if (style) checkStyle(style, dialect);
  return new Model(readInput(input, options), dialect, options, path);
}
