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

/** What the core calls at fixed points of a read or an edit. Each check throws a `Refusal`. */
export interface Hooks<State> {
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
