// The rules of a dialect that users can see and override.

/** The rules that `defineDialect` can override. */
export interface DialectRules {
  /** What parts a key from its value. New keys get the first. `[' ']` stands for any blanks. */
  readonly delimiters: readonly string[];
  /** What starts a comment line. New comments get the first. */
  readonly comments: readonly string[];
  /** What starts a comment after a value. */
  readonly inlineComments: readonly string[];
  /** How a value goes on over several lines. */
  readonly continuation: 'none' | 'indent' | 'backslash';
  /** Whether quotes around a value are syntax, not text. */
  readonly quotes: boolean;
  /** Whether a key may stand without a value. */
  readonly bareKeys: boolean;
  /** Whether keys may come before the first header. */
  readonly rootKeys: boolean;
  /** Whether `Port` and `port` are different keys. */
  readonly caseSensitiveKeys: boolean;
  /** Whether `[Main]` and `[main]` are different sections. */
  readonly caseSensitiveSections: boolean;
  /** Which of two equal keys counts, or that it is an error. */
  readonly duplicates: 'last' | 'first' | 'error';
  /** Whether equal sections add up, only the last or first counts, or it is an error. */
  readonly duplicateSections: 'merge' | 'last' | 'first' | 'error';
  /** Python's `%(key)s` (basic) or `${section:key}` (extended) references. */
  readonly interpolation: 'none' | 'basic' | 'extended';
  /** Whether names that the reader does not know are errors. Only `wireguard` has a list of them. */
  readonly knownNamesOnly: boolean;
  /** The section whose keys all others inherit, or `null` if there is none. */
  readonly defaultSection?: string | null;
  /** Whether a value that continues by indent goes on past a blank line or a comment. */
  readonly emptyLinesInValues?: boolean;
}
