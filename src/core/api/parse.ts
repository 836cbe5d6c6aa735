// Makes a document from text or bytes.
import type { DialectName } from '../../main/built-in.js';
import { resolveDialect } from './define-dialect.js';
import type { Dialect } from '../../syntax/dialect/dialect.js';
import { dialectOfName } from '../../main/file-names.js';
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

/**
 * `parse` without the public face. A caller that has opened the file knows more of it than `source` says, and passes
 * its `path`, and the dialect that this and its text suggest.
 */
export function load(
  input: string | Uint8Array,
  options: ParseOptions,
  file?: { path: string; dialect: DialectName },
): Model {
  if (typeof options !== 'object' || !options)
    throw errorOf('invalid-argument', "options must be an object, such as { dialect: 'aws' }");
  const dialect = dialectOf(checkOptions(options, PARSE_OPTIONS), file?.dialect);
  if (options.style) checkStyle(options.style, dialect);
  const path = file?.path ?? options.source;
  const origin = { path, isChosenByFile: options.dialect === undefined && path !== undefined };
  return new Model(readInput(input, options), dialect, { ...options, origin });
}

/** The dialect that the caller names, or else the one that the file suggests. */
export function dialectOf({ dialect, source }: ParseOptions, suggested?: DialectName): Dialect {
  if (source !== undefined && typeof source !== 'string') throw errorOf('invalid-argument', 'source must be a string');
  return resolveDialect(dialect === undefined && source !== undefined ? (suggested ?? dialectOfName(source)) : dialect);
}
