// Turns the names in a caller's options into the values that the core takes.
import { PARSE_OPTIONS } from '../core/api/parse.js';
import type { CoreParseOptions } from '../core/model/types.js';
import { unicodeNamed } from '../encoding/detect.js';
import type { CodePage } from '../encoding/encoding.js';
import { checkOptions } from '../error/index.js';
import type { Dialect } from '../syntax/dialect/index.js';
import type { DialectName } from './built-in.js';
import { codePageByLabel } from './code-page-by-label.js';
import { dialectIn } from './dialect-in.js';
import { guessFrom, loadDialects } from './parts.js';

/** The options of `parse`. */
export interface ParseOptions extends Omit<CoreParseOptions, 'dialect'> {
  /** The format. The default is the one that the name in `source` suggests, or else `'ini'`. */
  readonly dialect?: DialectName | Dialect | undefined;
  /** The encoding of bytes without a byte order mark, such as `'shift_jis'`, or in a bundle `codePage('shift_jis')`. The default is UTF-8. */
  readonly encoding?: string | CodePage | undefined;
  /** The file's name, for messages and for choosing the dialect. */
  readonly source?: string | undefined;
}

/** The options as the core takes them. A caller that has opened the file passes its path, and the dialect that it suggests. */
export function resolveOptions<Options extends ParseOptions>(
  options: Options,
  file?: { path: string; dialect: DialectName },
): Omit<Options, 'dialect'> & CoreParseOptions {
  const { dialect: named, encoding, style } = checkOptions<ParseOptions>(options, PARSE_OPTIONS);
  const path = file?.path ?? options.source;
  const guess = named === undefined && typeof path === 'string' ? guessFrom(path, style, file?.dialect) : undefined;
  const dialect = resolveDialect(guess?.dialect ?? named);
  // A spread that adds a property takes V8 a tenth as long as parsing a small file.
  return Object.assign({}, options, guess, { dialect, encoding: resolveEncoding(encoding) });
}

/** The dialect itself, given a dialect or its name. */
export function resolveDialect(dialect: DialectName | Dialect = 'ini'): Dialect {
  return dialectIn(loadDialects(dialect), dialect);
}

/** The core knows the labels of Unicode. */
export function resolveEncoding(encoding: CoreParseOptions['encoding']): CoreParseOptions['encoding'] {
  return typeof encoding === 'string' && !unicodeNamed(encoding) ? codePageByLabel(encoding) : encoding;
}
