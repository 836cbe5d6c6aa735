import type { ErrorCode } from '../error/issue.js';

/** The rules that `defineDialect` can override. */
export interface DialectRules {
  /** What parts a key from its value. New keys get the first. */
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
  /** Whether names that the owner does not know are errors. Only `wireguard` has a list of them. */
  readonly knownNamesOnly: boolean;
  /** The section whose keys all others inherit, or `null` if there is none. */
  readonly defaultSection?: string | null;
  /** Whether a value that continues by indent goes on past a blank line or a comment. */
  readonly emptyLinesInValues?: boolean;
}

/** How one format is read and written. Make your own with `defineDialect`. */
export interface Dialect extends Required<DialectRules> {
  /** The name of the built-in dialect that this is, or is based on. */
  readonly name: string;
  /** @internal */
  readonly syntax: Syntax;
  /** @internal */
  readonly codec: Codec;
  /** @internal */
  readonly scalars: Scalars;
}

/** What varies between formats and cannot be overridden. */
export interface Syntax {
  /** The program that decides what a file means, as messages call it. */
  readonly owner: string;
  /** The characters that are trimmed, line ends aside. */
  readonly blanks: string;
  /** What no written key, value, name or comment may hold. */
  readonly forbidden?: RegExp;
  readonly loneCrEndsLine: boolean;
  /** The encoding whose byte order mark the owner can read. */
  readonly acceptsBom?: 'utf-8' | 'utf-16le' | 'any';
  /** Whether the owner skips a line it cannot read, where others refuse the file. */
  readonly skipsBadLines?: boolean;
  /** What starts a line that is kept and never followed, such as an include. */
  readonly directive?: string;

  /** The index of the `]` that closes the header opened at `open`, or -1. */
  closeHeader(text: string, open: number, lineEnd: number, dialect: Dialect): number;
  /** Whether a line that starts with `[` and is no header is read as a key. */
  readonly bracketKeys?: boolean;
  /** What may follow the `]`: anything, which is dropped; a comment; nothing; or more headers and keys. */
  readonly afterHeader: 'ignored' | 'comment' | 'nothing' | 'parsed';
  /** The section's name, given the text between the brackets. */
  readonly sectionName?: (text: string) => string;
  /** The form in which names that ignore case are compared. The default is lower case. */
  readonly foldSection?: (name: string) => string;
  /** Equal for two differently named sections of which the owner keeps only one. */
  readonly sectionIdentity?: (name: string) => string;
  /** The rules that differ in one section, for a file that several tools share. */
  readonly rulesIn?: (section: string) => SectionRules | undefined;
  /** For a section that shares its keys with others of another name, the scope that it is in, given the one above. */
  readonly scopeOf?: (section: string, above: string) => string | undefined;
  /** Matches the line from which on a file takes no new section. */
  readonly closingLine?: RegExp;
  /** How the owner quotes the names in a family of sections, such as `[remote "origin"]`. */
  readonly families?: Families;

  /** A delimiter that yields to any other on its line unless a blank follows it. */
  readonly weakDelimiter?: string;
  /** Whether the line is split at the delimiter before comments are looked for. */
  readonly splitsFirst?: boolean;
  /** Whether new keys get the first delimiter whatever their neighbours have. */
  readonly oneDelimiter?: boolean;
  /** The key's name, given its text. */
  readonly keyName?: (text: string) => string;
  /** Like `foldSection`, for keys. */
  readonly foldKey?: (key: string) => string;
  /** Whether the owner drops the key at this place, and its value. */
  readonly dropsKey?: (text: string, start: number, end: number) => boolean;
  /** Whether the owner lists names that ignore case in lower case. */
  readonly listsLowerCase?: boolean;
  /** Whether no owner picks among repeated keys, so that a schema must not. */
  readonly noWinner?: boolean;
  /** What marks a repeated key as a list. */
  readonly listSuffix?: string;
  /** Whether repeats of a key add to one list. */
  readonly listsAddUp?: boolean;

  /** Whether an inline comment starts without a blank before it; a marker, if only that one does. */
  readonly tightComments?: boolean | string;
  /** Whether `key = #fff` is a value. */
  readonly hashValues?: boolean;
  /** The end of a value as written that is surely meant as a comment, and must outlive the value. */
  readonly remarkIn?: (raw: string) => string | undefined;
  readonly keepsTrailingBlanks?: boolean;
  /** Set if every indented line continues a value, and blank lines in a value are dropped. */
  readonly strictIndent?: 'with-comments' | 'without-comments';
  /**
   * Set if a reference that cannot be resolved is read as written. Those that `external` matches are filled in by the
   * reader itself, so they are also written as they are.
   */
  readonly lenientReferences?: { readonly external?: RegExp };
  /** Whether a value that starts on the next line is a block of `key = value` lines. */
  readonly blocks?: boolean;
  /** Characters that end a line inside a block and nowhere else. */
  readonly blockBreaks?: RegExp;
  /** Whether a comment line in a value continued by backslash is skipped. */
  readonly skipsCommentsInValues?: boolean;
  /** What stands between the lines of a value continued by backslash, and what it is read as. */
  readonly fold: { readonly pattern: RegExp; readonly glue: string };
  /** Whether the reader is unknown, and may join lines that we read apart. */
  readonly isCautious?: boolean;

  /** The owner's objection to a line. Such a line is reported when read and is never written. */
  readonly check?: (line: LineFacts, dialect: Dialect) => Fault | undefined;
  /** Like `check`, for a header or key that another name in the file gets in the way of. */
  readonly checkName?: (section: string, key: string | undefined, file: NamesInFile) => Fault | undefined;
  /** Why other readers of the format would take a line differently. */
  readonly advise?: (line: LineFacts, isContinued: boolean) => string | undefined;
  /** How new text looks when the file gives no example. */
  readonly style: {
    readonly assign: string;
    readonly indent: string;
    readonly gap: string;
    readonly eol: string;
    readonly continuation: string;
  };
}

/** The rules that may differ from section to section. */
export type SectionRules = Partial<Pick<DialectRules, 'interpolation' | 'caseSensitiveKeys'>>;

/** The names that a file has. */
export interface NamesInFile {
  hasSection(section: string): boolean;
  hasKey(section: string, key: string): boolean;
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
  intended?(value: string, hint: SpellingHint, dialect: Dialect): string;
  /** Ways to write `value`, best first. The editor takes the first that reads back. */
  spell(value: string, hint: SpellingHint, dialect: Dialect): string[];
  /** For a list separator that items can hold by escaping it. */
  readonly list?: { readonly separator: string; split(raw: string): string[]; join(items: readonly string[]): string };
}

/** What a codec should know of a value's setting. */
export interface SpellingHint {
  /** The quote that the old value or a neighbour has, or `''`. */
  readonly quote: string;
  /** Whether the value is a number or boolean, which the owner should evaluate. */
  readonly literal: boolean;
  /** The old value as written, or `''`. */
  readonly old: string;
}

/** How the owner spells booleans and numbers. */
export interface Scalars {
  /** Pairs such as `yes/no`, parted by spaces. New values get the first. */
  readonly booleans: string;
  readonly exactBooleans?: boolean;
  /** What an empty value means as a boolean, and whether any integer is one. */
  readonly looseBooleans?: 'empty' | 'empty-or-integer';
  /** Which of `0x10`, `010`, `1k` and `1_000` are integers. */
  readonly hex?: boolean;
  readonly octal?: boolean;
  readonly suffixes?: string;
  readonly pythonDigits?: boolean;
}

/** One line, taken apart for `check` and `advise`. */
export interface LineFacts {
  readonly kind: 'header' | 'entry' | 'nested' | 'continuation' | 'comment' | 'other';
  /** The whole line, without its line end. */
  readonly text: string;
  /** The section's name; `''` before the first header. */
  readonly section: string;
  /** The key, or what stands between the brackets, as written. */
  readonly name: string;
  /** The value as written; `null` if there is none. */
  readonly raw: string | null;
  /** What follows the value or the header. */
  readonly tail: string;
}

/** What an owner has against a line. */
export interface Fault {
  readonly code: ErrorCode;
  readonly message: string;
  /** Set if the owner reads on, so that this is a warning. */
  readonly tolerated?: boolean;
}
