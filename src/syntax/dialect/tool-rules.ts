// What a tool does with a section after its parser has read it.
import { Cure, shorten, type ListOptions } from '../../error/index.js';
import { lineWarning, type LineDiagnostic, type NamesInFile } from './line-facts.js';
import type { DialectRules } from './public-rules.js';

/** The rules of one section. A file that several tools share has different ones for each. */
export interface SectionRules extends Partial<Pick<DialectRules, 'interpolation' | 'caseSensitiveKeys'>> {
  /** Set if the tool has a parser of its own, to which `[DEFAULT]` is a section like any other. */
  readonly defaultSection?: null;
  /** The form in which the tool compares keys, such as with dashes for underscores. */
  readonly spelling?: (key: string) => string;
  /** The usual name of a key, by each other name that the tool takes for it. */
  readonly aliases?: ReadonlyMap<string, string>;
  /** Which of a key's lines in one section counts, given their spellings. -1 is the last. */
  readonly winner?: (spellings: readonly string[], usual: string) => number;
  /** The keys that are lists in this section. */
  readonly lists?: ListTable;
  /** The tool's own escapes in the value of a key. */
  readonly escapes?: (key: string) => Escapes | undefined;
  /** The end of a line that the tool drops as a remark. */
  readonly remark?: RegExp;
  /** The references that the tool itself fills in. */
  readonly references?: {
    /** Matches each, with a group for the section, which may be left out, and one for the key. */
    readonly pattern: RegExp;
    /** Whether the tool has a value for a key that its section lacks. */
    readonly hasDefault?: (section: string, key: string) => boolean;
    /** What the tool puts in for a key's value, if not that value. */
    readonly fill?: (value: string, section: string, key: string) => string;
  };
  /** What the tool has against a header or key that another name in the file gets in the way of. */
  readonly checkName?: (section: string, key: string | undefined, file: NamesInFile) => LineDiagnostic | undefined;
  /** Set where we do not know which tool reads the section. */
  readonly isUnclaimed?: boolean;
  /** What the tool would misread in a value of this section. */
  readonly misreads?: Misreads;
  /** The sections whose keys count where this one lacks them, nearest first. */
  readonly bases?: (section: string, file: ValuesInFile) => string[];
  /**
   * Set if a list of a base is also the list of a section that lacks the key. Tells whether the tool may take that list
   * although the section has these items of its own.
   */
  readonly inherits?: (items: Iterable<string>, section: string) => boolean;
  /** The section whose list would no longer count, if this one were given the key. */
  readonly hides?: (section: string, key: string, file: NamesInFile) => string | undefined;
  /** The other keys that set what this one sets, though not always to the same effect. */
  readonly alsoSetBy?: (key: string) => readonly string[];
  /** The other names, each a section and a key, that set the very same thing as a key. Of all their lines the last wins. */
  readonly rivals?: (
    section: string,
    key: string,
    file: NamesInFile,
  ) => readonly (readonly [section: string, key: string])[];
  /** The things that a section stands for, or is a step of. The order of the sections for one thing has a meaning. */
  readonly standsFor?: (section: string, file: ValuesInFile) => string[];
  /** Matches the names of sections that may apply to the same thing, so that their order decides. */
  readonly overlaps?: RegExp;
}

/** What the tool would do to a value that its writer hardly means. What the `old` value has too is meant. */
export type Misreads = (value: string, key: string, old: string, isSecret: boolean) => string | undefined;

/** Turns what the parser gives into what the tool takes, and back. `old` is the value that is being replaced, as written. */
export interface Escapes {
  read(text: string): string;
  write(text: string, old: string): string;
}

/** What a rule may ask of the file. */
export interface ValuesInFile {
  /** The value that a section itself gives a key. */
  get(section: string, key: string): string | undefined;
}

/** The keys that are lists, in their usual spelling. The first match counts. */
export type ListTable = readonly (readonly [keys: RegExp, rule: ListRule | RepeatRule])[];

/** A key whose lines all count. Unless it is a `ListRule` too, each line is one item. */
export interface RepeatRule {
  /** Whether a line may hold several things, which a caller could take for items. */
  readonly holdsWords?: boolean;
  /** Whether the list says what is allowed, and the reader allows everything once it has no items. */
  readonly allowsAllIfEmpty?: boolean;
  /** With `since-empty`, a line with an empty value starts the list anew. */
  readonly addsUp: 'all' | 'since-empty';
}

/** How a tool splits the value of one key into items. It drops empty ones. Without `addsUp`, it takes one line of the key. */
export interface ListRule extends ListOptions, Partial<RepeatRule> {
  /** What parts the items. New lists get the first. */
  readonly separator: string | readonly string[];
  /** What parts them instead while the list has only one line. */
  readonly oneLine?: {
    readonly separator: string;
    /** What the tool splits at, if not at the separator without its blanks. */
    readonly pattern?: RegExp;
    /** Whether a value, with its references filled in, is such a list. By default it is if it has no line break. */
    readonly appliesTo?: (value: string) => boolean;
  };
  /** A remark after an item is `dropped` by the tool, is part of the `item`, or gives stray `words`. */
  readonly remarks: 'dropped' | 'item' | 'words';
  /** Whether a backslash at the end of a line continues the item. */
  readonly joinsLines?: boolean;
  /** A mark that may end a line, and is then no part of its item. */
  readonly trailing?: string;
  /** Whether the blanks and line breaks beside a separator are part of the items. */
  readonly keepsBlanks?: boolean;
  /** What the items have in common of which only the last counts, such as the name of a variable. */
  readonly idOf?: (item: string) => string | undefined;
  /** Set for a command line. */
  readonly flags?: FlagRules;
  /** How an item is quoted so that it can hold a separator. */
  readonly quoting?: { readonly pattern: RegExp; read(written: string): string; write(item: string): string };
  /** Why the items of a value cannot be edited, if they cannot. */
  readonly cannotEdit?: (value: string) => string | undefined;
  /** What must change in a value that the tool takes, but in which it finds other items than the separators do. */
  readonly cannotSplit?: (value: string) => string | undefined;
}

/** How the items of a command line depend on each other. A refusal points at `row`. */
export interface FlagRules {
  /** Whether the second of two items is the value of the first. */
  isValueOf(flag: string | null | undefined, value: string | null): boolean;
  /** Refuses a new item that the tool would not take as it is meant. */
  checkItem(item: string): void;
  /** Whether an item that the list has already means something once more after the `last`, as `-p` does. */
  mayRepeat(last: string | null | undefined, item: string | null): boolean;
  /** The items that must leave together: each with its flag or its value. Alone, a flag would swallow the next word. */
  withPartners<Item extends { value: string | null; previous?: Item; next?: Item }>(
    items: Item[],
    row?: number,
  ): Item[];
  /** Refuses another order if a flag would lose its value. */
  checkOrder(items: readonly (string | null)[], sorted: readonly (string | null)[], row?: number): void;
}

/** The sections of one tool, with their rules. */
export type ToolSections = readonly (readonly [sections: RegExp, rules: SectionRules])[];

/** Gives the rules of a section. The laws take their names from its `table`. */
export interface RulesBySection {
  (section: string): SectionRules | undefined;
  readonly table: ToolSections;
}

/** Hands each section of a file to the first tool that claims it. */
export function sectionsOf(...tools: ToolSections[]): RulesBySection {
  const table = tools.flat();
  let last: [string, SectionRules | undefined] | undefined;
  function rulesIn(section: string): SectionRules | undefined {
    if (last?.[0] !== section) last = [section, table.find(([pattern]) => pattern.test(section))?.[1]];
    return last[1];
  }
  return Object.assign(rulesIn, { table });
}

/** The same rules for every section. */
export function everySection(rules: SectionRules): ToolSections {
  return [[/^/, rules]];
}

/** The rules of a file that is all one tool's. */
export function inEverySection(rules: SectionRules): RulesBySection {
  return sectionsOf(everySection(rules));
}

/** Reads pairs of the form `other=usual`, which blanks part. */
export function aliasesOf(pairs: string): ReadonlyMap<string, string> {
  return new Map(pairs.split(' ').map((pair) => pair.split('=') as [string, string]));
}

/** The names in a value that commas or blanks part. */
export function namesIn(value: string | undefined): string[] | undefined {
  return value === undefined ? undefined : (value.match(/[^\s,]+/g) ?? []);
}

/** `misreads` for a tool that fills in the environment variables which `pattern` matches. */
export function expandsVariables(pattern: RegExp): Misreads {
  return (value, _key, old) =>
    value.match(pattern)?.some((name) => !old.includes(name))
      ? `would take part of this value for an environment variable; if it is one, ${Cure.Raw}`
      : undefined;
}

/** Matches exactly the names in a list that blanks part. A name may be a pattern. */
export function oneOf(names: string): RegExp {
  return new RegExp(`^(?:${names.replaceAll(' ', '|')})$`);
}

/** `winner` for a tool that prefers the usual name of a key, wherever that stands. */
export function usualNameWins(spellings: readonly string[], usual: string): number {
  return spellings.lastIndexOf(usual);
}

/** What `checkName` says of a key that has no effect. */
export function overriddenIn(section: string): LineDiagnostic {
  const cause = `[${shorten(section)}] has this key too, and the tool takes that one`;
  return lineWarning('duplicate-key', `${cause}; edit it there`);
}

/** `cannotSplit` for a list whose items are not its lines where `pattern` matches. */
export function needsLineEach(pattern: RegExp): ListRule['cannotSplit'] {
  return (value) => (pattern.test(value) ? 'this list needs one whole item on each line; use set' : undefined);
}
