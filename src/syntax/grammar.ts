import type { Dialect } from '../dialect/dialect.js';

/** What a character can be or start. */
export const enum Trait {
  Blank = 1,
  Comment = 2,
  Inline = 4,
  Delimiter = 8,
}

/** A dialect's markers, prepared for scanning. */
export interface Grammar {
  /** The traits of each UTF-16 code unit. */
  readonly traits: Uint8Array;
  /** What starts a comment at the start of a line, where the inline markers do too. */
  readonly comments: readonly string[];
  /** Whether every marker is one character, so that its trait alone identifies it. */
  readonly singleCharacters: boolean;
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
  const comments = [...new Set([...dialect.comments, ...dialect.inlineComments])];
  mark(dialect.syntax.blanks, Trait.Blank);
  mark(comments, Trait.Comment);
  mark(dialect.inlineComments, Trait.Inline);
  mark(dialect.delimiters, Trait.Delimiter);
  const singleCharacters = [...comments, ...dialect.delimiters].every((marker) => marker.length === 1);
  const grammar = { traits, comments, singleCharacters };
  grammars.set(dialect, grammar);
  return grammar;
}
