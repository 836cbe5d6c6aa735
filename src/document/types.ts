// The public types of keys, values and options.
import type { DialectName } from '../dialect/built-in.js';
import type { Dialect } from '../dialect/dialect.js';
import type { Limits } from '../error/limits.js';

/** A key, or `[parent, child]` inside a nested block. Names are never split on dots. */
export type Key = string | readonly [parent: string, child: string];

/** What can be written. `null` is a key without value. */
export type Value = string | number | bigint | boolean | null;

/** What `toObject` gives: sections, their keys, and the keys of nested blocks. */
export type DocumentObject = Record<string, Record<string, string | null | Record<string, string>>>;

/** How new text looks where the file gives no example. */
export interface Style {
  /** The line end. */
  readonly eol?: '\n' | '\r\n' | '\r';
  /** The delimiter with its blanks, such as `'='` or `' = '`. */
  readonly assign?: string;
  /** The blanks before a key. */
  readonly indent?: string;
  /** The comment marker with the blank after it, if any: `';'` or `'# '`. */
  readonly comment?: string;
  /** How much deeper than its key a continuation line or nested key is indented. */
  readonly continuation?: string;
}

/** The options of `parse`. */
export interface ParseOptions {
  /** The format. The default is `'ini'`. */
  readonly dialect?: DialectName | Dialect;
  /** The encoding of bytes without a byte order mark, such as `'shift_jis'`. The default is UTF-8. */
  readonly encoding?: string;
  /** The file's name, for messages. */
  readonly source?: string;
  /** How new text looks where the file gives no example. */
  readonly style?: Style;
  /** Bounds on the size of the input. */
  readonly limits?: Limits;
}

/** The options of methods that write a value. */
export interface ValueOptions {
  /** Writes the text as it is, without quotes or escapes, so that the reader evaluates it. */
  readonly raw?: boolean;
}

/** Where a new key or section goes. A name stands for its first occurrence in `before` and its last in `after`. */
export interface Placement<Handle> {
  /** Puts it above this one and its comment. */
  readonly before?: string | Handle;
  /** Puts it below this one. */
  readonly after?: string | Handle;
  /** A comment to write above it, without markers. */
  readonly comment?: string;
}

/** The options of methods that delete. */
export interface DeleteOptions {
  /** Whether comments go too. The default is `false` for a key and `true` for a section. */
  readonly comments?: boolean;
}

/** The options of `uncomment`. */
export interface UncommentOptions {
  /** Revives every commented-out line of the key, as a list needs, and not only the last. */
  readonly all?: boolean;
}
