// Everything that a dialect can say, grouped by who uses it.
import { invalidArgument } from '../../error/index.js';
import type { LineDiagnostic, LineFacts, NamesInFile } from './line-facts.js';
import type { DialectRules } from './public-rules.js';
import type { Scalars } from './scalar-text.js';
import type { ListTable, Misreads, RulesBySection } from './tool-rules.js';

/** How one format is read and written. Make your own with `defineDialect`. */
export interface Dialect extends Required<DialectRules> {
  /** The name of the built-in dialect that this is, or is based on. */
  readonly name: string;
}

// @internal The rules that only the library sees, grouped by who uses them.
export interface Dialect extends ScanningRules, NamingRules, EditingRules, AdviceRules {
  /** What messages call the program that reads the file. */
  readonly reader: string;
  readonly codec: Codec;
  readonly scalars: Scalars;
  /** The `Hooks` that it brings along. Only the core knows their types. */
  readonly hooks: object;
}

/** How a line is taken apart. The scanner uses these, and most dialects need a few. */
export interface ScanningRules {
  /** The characters that are trimmed, line ends aside. */
  readonly blanks: string;
  readonly loneCrEndsLine: boolean;
  /** What starts a line that is kept and never followed, such as an include. */
  readonly directive?: string;
  /** The index of the `]` that closes the header opened at `open`, or -1. */
  closeHeader(text: string, open: number, lineEnd: number, dialect: Dialect): number;
  /** Whether a line that starts with `[` and is no header is read as a key. */
  readonly bracketKeys?: boolean;
  /** What may follow the `]`: anything, which is dropped; a comment; nothing; or more headers and keys. */
  readonly afterHeader: 'ignored' | 'comment' | 'nothing' | 'parsed';
  /** A delimiter that yields to any other on its line unless a blank follows it. */
  readonly weakDelimiter?: string;
  /** The dialect to read a text with, where the text shows what a delimiter is. */
  readonly shownBy?: (text: string, dialect: Dialect) => Dialect;
  /** Whether the line is split at the delimiter before comments are looked for. */
  readonly splitsFirst?: boolean;
  /** Matches, with the sticky flag, a key in quotes, which may hold a delimiter. */
  readonly quotedKey?: RegExp;
  /** Whether the reader drops the key at this place, and its value. */
  readonly dropsKey?: (text: string, start: number, end: number) => boolean;
  /** Whether an inline comment starts without a blank before it; a marker, if only that one does. */
  readonly tightComments?: boolean | string;
  /** Whether `key = #fff` is a value. */
  readonly hashValues?: boolean;
  readonly keepsTrailingBlanks?: boolean;
  /** Set if every indented line continues a value, and blank lines in a value are dropped. */
  readonly strictIndent?: 'with-comments' | 'without-comments';
  /** Whether a header is one even where its indent would continue a value. */
  readonly indentedHeaders?: boolean;
  /** Whether a value that starts on the next line is a block of `key = value` lines. */
  readonly blocks?: boolean;
  /** Whether a comment line in a value continued by backslash is skipped. */
  readonly skipsCommentsInValues?: boolean;
  /** What stands between the lines of a value continued by backslash, and what it is read as. The pattern is global. */
  readonly lineJoin: { readonly pattern: RegExp; readonly glue: string };
}

/** Which names are the same, and which of them count. Lookups and the typed layer use these. */
export interface NamingRules {
  /** The section's name, given the text between the brackets. */
  readonly sectionName?: (text: string) => string;
  /** The form in which names that ignore case are compared. The default is lower case. */
  readonly foldSection?: (name: string) => string;
  /** Equal for two differently named sections of which the reader keeps only one. */
  readonly sectionIdentity?: (name: string) => string;
  /** Matches the folded names of the sections whose repeats are separate things to the reader, as WireGuard's peers are. */
  readonly separateSections?: RegExp;
  /** The folded key by which a merge tells the repeats of a section apart, if not by their first. */
  readonly identifiedBy?: (section: string) => string | undefined;
  /** Matches the sections whose place among the others has a meaning. If it matches `''`, that of all has. */
  readonly orderMatters?: RegExp;
  /** Equal for the sections that one program reads together, with the last key winning. */
  readonly readTogether?: (section: string) => string | undefined;
  /** What the tool does with a section after its parser has read it. */
  readonly rulesIn?: RulesBySection;
  /** For a section that shares its keys with others of another name, the scope that it is in, given the one above. */
  readonly scopeOf?: (section: string, above: string) => string | undefined;
  /** How the reader quotes the names in a family of sections, such as `[remote "origin"]`. */
  readonly families?: Families;
  /** The key's name, given its text. */
  readonly keyName?: (text: string) => string;
  /** Like `foldSection`, for keys. */
  readonly foldKey?: (key: string) => string;
  /** Whether the reader lists names that ignore case in lower case. */
  readonly listsLowerCase?: boolean;
  /** Whether no reader picks among repeated keys, so that a schema must not. */
  readonly noWinner?: boolean;
  /** Whether the reader takes one line of any repeated key, so that no list may grow by repeats. */
  readonly dropsRepeats?: boolean;
  /** The keys that are lists in every section. */
  readonly lists?: ListTable;
  /** What marks a repeated key as a list. */
  readonly listSuffix?: string;
  /** Matches the name of a header or key that includes another file at its place, as every directive may. */
  readonly includeName?: RegExp;
  /** The key that a directive takes back, if it takes one back. */
  readonly keyUnsetBy?: (directive: string) => string | undefined;
  /** Keys that are good only together: an id, its secret, and tokens that were issued for those. */
  readonly keySet?: readonly [id: string, secret: string, ...tokens: string[]];
  /** Whether the lines of a key that has no rule add up to one list too, which an empty one starts anew. */
  readonly listsAddUp?: boolean;
  /**
   * Set if a reference that cannot be resolved is read as written. Those that `external` matches are filled in by the
   * reader itself, so they are also written as they are.
   */
  readonly lenientReferences?: { readonly external?: RegExp };
}

/** How new text is written. Only edits use these. */
export interface EditingRules {
  /** What no written key, value, name or comment may hold. */
  readonly forbidden?: RegExp;
  /** Matches a further line of a value that some reader would take for a key or a header. */
  readonly notAsContinuation?: RegExp;
  /** Matches the line from which on a file takes no new section. */
  readonly closingLine?: RegExp;
  /** Whether new keys get the first delimiter whatever their neighbours have. */
  readonly oneDelimiter?: boolean;
  /** The end of a value as written that is surely meant as a comment, and must outlive the value. */
  readonly remarkIn?: (raw: string) => string | undefined;
  /** Whether the reader cuts a value at any marker, so that a comment with no blank before it is the rest of the value. */
  readonly cutsValues?: boolean;
  /** What the reader would misread in a value of any section. */
  readonly misreads?: Misreads;
  /** How new text looks when the file gives no example. */
  readonly style: {
    readonly assign: string;
    readonly indent: string;
    readonly gap: string;
    readonly eol: string;
    readonly continuation: string;
  };
}

/** What the reader objects to. Diagnostics report it, and edits refuse to write it. */
export interface AdviceRules {
  /** The encoding whose byte order mark the reader can read. */
  readonly acceptsBom?: 'utf-8' | 'utf-16le' | 'any';
  /** Whether the reader skips a line it cannot read, where others refuse the file. */
  readonly skipsBadLines?: boolean;
  /** Characters that end a line inside a block and nowhere else. */
  readonly blockBreaks?: RegExp;
  /** What the reader has against a line. Such a line is reported when read and is never written. */
  readonly check?: (line: LineFacts, dialect: Dialect) => LineDiagnostic | undefined;
  /** Like `check`, for a line that no edit should write, though a file may have it. */
  readonly checkNewLine?: (line: LineFacts, file: NamesInFile, path?: string) => LineDiagnostic | undefined;
  /** Like `check`, for a header or key that another name in the file gets in the way of. */
  readonly checkName?: (
    section: string,
    key: string | undefined,
    file: NamesInFile,
    path?: string,
  ) => LineDiagnostic | undefined;
  /** Why other readers of the format would take a line differently. */
  readonly advise?: (line: LineFacts, isContinued: boolean, file: NamesInFile) => string | undefined;
}

/** Takes the header of a member of a family apart, and puts it together. */
export interface Families {
  split(header: string): readonly [family: string, member: string] | undefined;
  join(family: string, member: string): string;
}

/** Turns values as they are written into values as they are read, and back. */
export interface Codec {
  /** Where the value that begins at `start` stops: at its comment or its line's end. Past the text if left open. */
  end(text: string, start: number, lineEnd: number, dialect: Dialect): number;
  /** Whether `end` may pass `lineEnd`. */
  readonly spansLines?: boolean;
  decode(raw: string, dialect: Dialect): string;
  /** The text that the reader must get for `value` to mean what the caller means, if that is another. */
  intended?(value: string): string;
  /** Ways to write `value`, best first. The editor takes the first that reads back. */
  spell(value: string, hint: SpellingHint, dialect: Dialect): string[];
  /** For a list separator that items can hold by escaping it. */
  readonly list?: { readonly separator: string; split(raw: string): string[]; join(items: readonly string[]): string };
}

/** What a codec should know of the place where a value goes. */
export interface SpellingHint {
  /** The quote that the old value or a neighbour has, or `''`. */
  readonly quote: string;
  /** Whether the value is a number or boolean, which the reader should evaluate. */
  readonly literal: boolean;
  /** The old value as written, or `''`. */
  readonly old: string;
  /** The key as written, if the value has one yet. */
  readonly key?: string;
}

/** Gives back a value that is a dialect. */
export function requireDialect(dialect: Dialect | undefined): Dialect {
  if (dialect?.codec) return dialect;
  throw invalidArgument('dialect must be a value from inikeep/dialects, or from defineDialect');
}
