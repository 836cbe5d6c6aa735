// Prepares a dialect's markers for the scanner.
import type { Dialect } from './dialect/dialect.js';
import { allMarkers } from './dialect/markers.js';

/** What a character can be or start. */
export const enum Trait {
  Blank = 1,
  Comment = 2,
  Inline = 4,
  Delimiter = 8,
  /** What may change how a header is read. */
  Special = 16,
  /** A delimiter that may yield to a later one. */
  Weak = 32,
}

/** A dialect's markers, prepared for scanning. */
export interface Grammar {
  /** The traits of each UTF-16 code unit. */
  readonly traits: Uint8Array;
  /** What starts a comment at the start of a line, where the inline markers do too. */
  readonly comments: readonly string[];
  /** Whether every marker is one character, so that its trait alone identifies it. */
  readonly singleCharacters: boolean;
  readonly byIndent: boolean;
  /** Whether some inline comment may start without a blank before it. */
  readonly tightComments: boolean;
  /** Whether a line with one delimiter and no comment marker is an entry that ends with its line. */
  readonly hasPlainEntries: boolean;
}

const grammars = new WeakMap<Dialect, Grammar>();

/** The grammar of a dialect, built once. */
export function grammarOf(dialect: Dialect): Grammar {
  const known = grammars.get(dialect);
  if (known) return known;
  const traits = new Uint8Array(0x10000);
  const mark = (markers: Iterable<string>, trait: Trait): void => {
    for (const marker of markers) traits[marker.charCodeAt(0)] = (traits[marker.charCodeAt(0)] ?? 0) | trait;
  };
  const comments = [...new Set(allMarkers(dialect))];
  mark(dialect.blanks, Trait.Blank);
  mark(comments, Trait.Comment);
  mark(dialect.inlineComments, Trait.Inline);
  mark(dialect.delimiters, Trait.Delimiter);
  const singleCharacters = [...comments, ...dialect.delimiters].every((marker) => marker.length === 1);
  const { directive = '', dropsKey, weakDelimiter = '' } = dialect;
  const tightComments = Boolean(dialect.tightComments);
  mark(`[]"'\\#;${directive}`, Trait.Special);
  mark(weakDelimiter, Trait.Weak);
  const hasPlainEntries = singleCharacters && !dialect.codec.spansLines && !dropsKey;
  const byIndent = dialect.continuation === 'indent';
  const grammar = { traits, comments, singleCharacters, hasPlainEntries, tightComments, byIndent };
  grammars.set(dialect, grammar);
  return grammar;
}
