// The code that a dialect brings along where few dialects need it, so that other programs do not load it.
import type { ErrorCode } from '../../error/index.js';
import type { Line, Row } from '../../syntax/line.js';
import type { Refusal } from './refusal.js';
import type { Key, KeyContext } from './types.js';

/** How bad an issue is. `misread` is a warning that a typed read does not pass over, since keys may be missed. */
export type Level = 'error' | 'misread' | 'warning';

/** The part of a line to underline. A pattern stands for its first match. */
export type LinePart = 'name' | 'value' | 'tail' | RegExp;

/** Records an issue. */
export type Report = (level: Level, row: Row, code: ErrorCode, message: string, part?: LinePart) => void;

/** A key that the reader may join to the lines below it, though the dialect reads each on its own. */
export interface Span {
  readonly key: Row;
  /** The statements that would be part of its value. */
  readonly lines: readonly Row[];
  /** What shows that the value goes on. Uneven indent alone shows nothing. */
  readonly sign: 'indent' | 'brace' | 'quotes' | 'backslash' | undefined;
}

/** How many more characters one read may produce by following references or inheriting. */
export interface Budget {
  left: number;
}

/** A read of the value at `row`, as the section at `place` sees it. */
export interface Expansion {
  readonly row: Row;
  readonly place: Row | string;
  readonly budget: Budget;
  /** Whether a bad reference throws even where the reader takes it as written. */
  readonly strict: boolean;
  /** Reads a value that is referred to. */
  readonly valueAt: (entry: Row) => string | null;
}

/** A reference that names a key. */
export interface Reference {
  readonly written: string;
  readonly target: Row;
  /** The section that it names, or else the one that is read. */
  readonly scope: Row | string;
}

/** References that the parser fills in, such as `%(key)s`. */
export interface Interpolation<State> {
  expand(model: State, text: string, expansion: Expansion): string;
  /** Keeps a new text from being taken for references. `old` is the value that it replaces, as written. */
  escape(model: State, text: string, where: KeyContext, old: string): string;
  /** The references in a text as the section at `place` sees them, without those that they lead on to. */
  referencesIn(model: State, text: string, place: Row | string): Reference[];
  /** Whether a value as written has a sign that starts no reference, for which the reader would refuse it. */
  isBroken(model: State, raw: string, section: string): boolean;
  /** Whether some line may refer to a key of this name. */
  isReferredTo(model: State, key: string): boolean;
  /** Refuses the loss of a key that another value still refers to, since the reader would fail on that value. */
  checkLoss(model: State, section: string, key: string): void;
}

/** A key that is a list. */
export interface ListKey {
  readonly place: Row | string;
  readonly key: Key;
}

/** For a tool that fills in its references first, and then parts a list at its commas only if that has one line. */
export interface JoinedLists<State> {
  /** A value as the tool sees it when it chooses the separator. */
  filledIn(model: State, section: string, text: string): string;
  /** Whether a text has a reference that stands for several items on one line. */
  refersToOneLine(model: State, list: ListKey, text: string): boolean;
  /** Whether a reference joins a list with one that has several items on one line, so that a line end would make those one item. */
  isJoinedOnOneLine(model: State, list: ListKey, text: string): boolean;
  /** A list of one line that refers to this one and gets line ends from it, so that the tool no longer parts it at its commas. */
  referringListWithLines(model: State, list: ListKey): Row | undefined;
}

/** What the core calls at fixed points of a read or an edit. Each check throws a `Refusal`. */
export interface Hooks<State> {
  readonly interpolation?: Interpolation<State>;
  readonly joinedLists?: JoinedLists<State>;
  /** The span that a statement starts or is part of. */
  readonly spanAt?: (model: State, statement: Row) => Span | undefined;
  /** Why a line cannot be read, if the reader may take it otherwise. With `isSecret`, it is one whatever its key is called. */
  readonly doubtAboutReading?: (model: State, row: Row, isSecret: boolean) => Refusal | undefined;
  /** Warns of what is doubtful about a statement. */
  readonly diagnose?: (model: State, row: Row, report: Report) => void;
  /** Checks the names that a caller gives. */
  readonly checkNames?: (model: State, section: Row | string, key?: Key) => void;
  /** Checks an entry that is to change, move or go. */
  readonly checkEntry?: (model: State, entry: Row) => void;
  /** Checks a header whose section is to be edited. */
  readonly checkHeader?: (model: State, header: Row) => void;
  /** Checks the place under a line, where another is to go. */
  readonly checkGapUnder?: (model: State, above: Row) => void;
  /** Checks the line of a new key. */
  readonly checkNewEntry?: (model: State, parent: Row, line: Line) => void;
  /** Checks that no other line or file overrides a key. With `text` undefined, the key is to be absent. */
  readonly checkOverridden?: (model: State, where: KeyContext, entry: Row, text: string | null | undefined) => void;
  /** Checks another order of some sections or keys. A dialect has this if their order always has a meaning. */
  readonly checkOrder?: (model: State, current: readonly Row[], wanted: readonly Row[]) => void;
  /** Checks an entry that has come from another document without the other sections of that. */
  readonly checkCopiedEntry?: (model: State, entry: Row, from: State) => void;
  /** Those of the entries whose delimiter `format` may change. `isChosen` tells that the caller has named one. */
  readonly safeToRespace?: (model: State, entries: readonly Row[], isChosen: boolean) => Row[];
  /** Those of the spellings of a new text that suit this file. */
  readonly narrowSpellings?: (
    model: State,
    text: string,
    where: KeyContext,
    old: string,
    spellings: string[],
  ) => string[];
  /** The quote that a new value needs, given the entry whose style it copies. */
  readonly quoteLike?: (model: State, example: Row) => string;
  /** Runs as an edit starts. */
  readonly beforeEdit?: (model: State) => void;
  /** Checks what a merge has brought from another document. */
  readonly afterMerge?: (model: State, from: State) => void;
  /** Checks a finished edit, which can still be undone. */
  readonly afterEdit?: (model: State) => void;
}
