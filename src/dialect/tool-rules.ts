// What a tool does with a section after its parser has read it.
import type { ListOptions } from '../error/list-options.js';
import type { DialectRules } from './public-rules.js';

/** The rules of one section. A file that several tools share has different ones for each. */
export interface SectionRules extends Partial<Pick<DialectRules, 'interpolation' | 'caseSensitiveKeys'>> {
  /** The usual spelling of a key, given any that the tool takes. */
  readonly spelling?: (key: string) => string;
  /** Which of several spellings in one section counts, if not the last. */
  readonly winner?: (spellings: readonly string[], usual: string) => number;
  /** Matches what the tool would expand, and has no escape for or is seldom meant as text. */
  readonly expanded?: RegExp;
  /** The keys that are lists, in their usual spelling. The first match counts. */
  readonly lists?: readonly (readonly [keys: RegExp, rule: ListRule])[];
  /** The tool's own escapes. `old` is the value that is being replaced, as written. */
  readonly escapes?: { read(text: string): string; write(text: string, old: string): string };
  /** The end of a line that the tool drops as a remark. */
  readonly remark?: RegExp;
  /** The section whose keys count where this one lacks them. */
  readonly base?: {
    readonly section: string;
    /** Whether a list here takes the place of the one there. */
    readonly hasLists?: boolean;
    /** The key that names other such sections in its place, of which the first counts. */
    readonly namedBy?: string;
    /** Whether those come on top of it instead, with the last one counting, and may name others in turn. */
    readonly isChained?: boolean;
    /** Matches an item that may not apply, or `''` if an empty list is skipped. If no item applies, the list there counts. */
    readonly condition?: RegExp;
  };
  /** Each group of keys sets one thing, though not always to the same effect. */
  readonly synonyms?: readonly (readonly string[])[];
  /** The things that a section's name stands for. Of the sections for one thing, only the first counts. */
  readonly standsFor?: (section: string) => string[];
  /** Matches the names of sections that may apply to the same thing, so that their order decides. */
  readonly overlaps?: RegExp;
}

/** How a tool splits the value of one key into items. It drops empty ones. */
export interface ListRule extends ListOptions {
  /** What parts the items. New lists get the first. */
  readonly separator: string | readonly string[];
  /** What parts them instead while the list has only one line. */
  readonly oneLine?: {
    readonly separator: string;
    /** What the tool splits at, if not at the separator without its blanks. */
    readonly pattern?: RegExp;
    /** Whether that one line may be below the key's. */
    readonly isAnywhere?: boolean;
    /** Matches a line that is surely meant as one item, though the tool would split it. */
    readonly except?: RegExp;
    /** Matches each reference to a section's key, which the tool fills in before it looks for line ends. */
    readonly reference?: RegExp;
    /** Matches the start of an item that says when its whole line counts. */
    readonly condition?: RegExp;
  };
  /** A remark after an item is `dropped` by the tool, is part of the `item`, or gives stray `words`. */
  readonly remarks: 'dropped' | 'item' | 'words';
  /** Whether a backslash at the end of a line continues the item. */
  readonly joinsLines?: boolean;
  /** How an item is quoted so that it can hold a separator. */
  readonly quoting?: { readonly pattern: RegExp; read(written: string): string; write(item: string): string };
  /** Matches a value that is no list, but tells the tool where to find one. */
  readonly indirect?: RegExp;
  /** Matches a value that the tool takes, but whose items are not its lines. */
  readonly irregular?: RegExp;
}

/** The sections of one tool, with their rules. */
export type ToolSections = readonly (readonly [sections: RegExp, rules: SectionRules])[];

/** Hands each section of a file to the first tool that claims it. */
export function sectionsOf(...tools: ToolSections[]): (section: string) => SectionRules | undefined {
  const all = tools.flat();
  let last: [string, SectionRules | undefined] | undefined;
  return (section) => {
    if (last?.[0] !== section) last = [section, all.find(([pattern]) => pattern.test(section))?.[1]];
    return last[1];
  };
}

/** Matches exactly the names in a list that blanks part. A name may be a pattern. */
export function oneOf(names: string): RegExp {
  return new RegExp(`^(?:${names.replaceAll(' ', '|')})$`);
}
