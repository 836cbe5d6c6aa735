// Holds all the state of one document.
import { LineIndex, type Limits, type Position } from '../../error/index.js';
import { decodeValue, type Dialect, type SectionRules } from '../../syntax/dialect/index.js';
import { contentOf, indentOf, ROOT, type Kind, type Line, type Row } from '../../syntax/line.js';
import { Tree } from '../../syntax/tree.js';
import { editsOf, write } from '../../syntax/writer.js';
import { conflictingRows } from './conflicts.js';
import type { Hooks, Span } from './hooks.js';
import { markForNewFile, writeBytes, type Input } from './input.js';
import { Lookup, type Place } from './lookup.js';
import { Names } from './names.js';
import type { CoreParseOptions, Style } from './types.js';

/** What a comment line was before `commentOut`, which lets `uncomment` restore it without guessing. */
export interface HiddenLine {
  readonly text: string;
  /** The first comment line of the entry that it was part of; `NONE` if it went with its whole section. */
  readonly first: Row;
  /** For a nested key, the entry that held it. */
  readonly holder: Row;
  /** For a nested key that has moved to the end of its block, the line that it stood under. */
  readonly oldPlace?: Row;
  /** Equal for the entries that one call commented out. */
  readonly batch: Row;
}

/** The places that an edit under way has disturbed. */
export interface PendingRepairs {
  /** Lines that have a new line below them. */
  readonly lines: Row[];
  /** Statements that have a new statement above them. */
  readonly statements: Row[];
  /** The keys that were removed or renamed, where other values can refer to them. */
  readonly lostKeys: [section: string, key: string][];
  /** The sections that were removed or renamed. */
  readonly lostSections: string[];
  /** The first line of the file when the edit began. A comment that only now opens the file is still its section's. */
  readonly firstLine: Row;
  /** Set for a write through a schema, whose own program is the reader. */
  hasSchema?: boolean;
}

/** What happens to a line. `Removed` is told before it goes, `Rewritten` before and after, and the others after. */
export const enum Change {
  Added,
  Moved,
  Removed,
  Rewritten,
}

/** Answers that outlive edits. It is told of every change, and drops only what that change can affect. */
export abstract class Cache {
  constructor(protected readonly model: Model) {}

  /** A cache that no edit can affect needs none. */
  notice?(row: Row, change: Change): void;
}

/** What is derived from the text, each part on first use, and holds until the next edit. */
interface Derived {
  readonly revision: number;
  text?: string;
  lines?: LineIndex;
  offsets?: Int32Array;
  rows?: Row[];
  conflicts?: Set<Row>;
  parents?: Map<Row, Row>;
  targets?: Map<Row, Row>;
}

/** The state behind a document and its handles: its tree, with the names, indexes and caches that go with it. */
export class Model extends Tree {
  readonly input: Input;
  /** The dialect that the caller gave. */
  readonly givenDialect: Dialect;
  /** That dialect, less a delimiter that the text shows to be none. */
  readonly rules: Dialect;
  /** Those of the dialect, to which the functions for files may add. */
  hooks: Hooks<Model>;
  readonly names: Names;
  readonly lookup: Lookup;
  readonly style: Style;
  readonly source: string | undefined;
  readonly limits: Limits | undefined;
  /** The name by which the file is recognised. */
  readonly path: string | undefined;
  /** What each file held when the document was last read from it or saved to it, by its real path. Clones share it. */
  lastSeen: ReadonlyMap<string, Uint8Array | undefined> | undefined;

  readonly hidden = new Map<Row, HiddenLine>();
  /** The first line of each kind, as the style to copy when none is near. */
  readonly examples = new Map<Kind, Row>();

  /** Set while an edit is under way. */
  pending: PendingRepairs | undefined;

  readonly #caches = new Map<unknown, Cache>();

  #hasOnlyPlainLines: boolean | undefined;
  /** No edit writes a marker of a conflict, so the parsed text tells. */
  #mayConflict: boolean | undefined;
  #derived: Derived | undefined;

  constructor(input: Input, given: Dialect, options: Omit<CoreParseOptions, 'dialect'>, path = options.source) {
    const dialect = given.shownBy?.(input.text, given) ?? given;
    super(input.text, dialect);
    this.givenDialect = given;
    this.hooks = given.hooks;
    this.input = input;
    this.rules = dialect;
    this.names = new Names(this, dialect);
    this.lookup = new Lookup(this, this.names, dialect);
    this.style = options.style ?? {};
    this.source = options.source;
    this.limits = options.limits;
    this.path = path;
  }

  get fullText(): string {
    if (this.#isPristine()) return this.parsedText;
    const derived = this.#current();
    derived.text ??= write(this);
    return derived.text;
  }

  /** Whether the text is as it was parsed, and each statement is a header or `key = value` with no indent and no comment. */
  get hasOnlyPlainLines(): boolean {
    if (!this.#isPristine()) return false;
    if (this.#hasOnlyPlainLines !== undefined) return this.#hasOnlyPlainLines;
    let row = this.lastParsed;
    while (row > ROOT && (this.isPlain(row) || !this.isStatement(row))) row--;
    this.#hasOnlyPlainLines = row === ROOT;
    return this.#hasOnlyPlainLines;
  }

  /** The name of the section that a line stands in. */
  sectionAt(row: Row): string {
    return this.names.ofHeader(this.headerOf(row));
  }

  /** What the tool does with a section after its parser has read it. */
  rulesIn(section: string): SectionRules | undefined {
    return this.rules.rulesIn?.(section);
  }

  /** Those rules for the section that a line is in. */
  rulesAt(row: Row): SectionRules | undefined {
    return this.rules.rulesIn?.(this.sectionAt(row));
  }

  /** The kind of references that the section at `place` has. */
  interpolationIn(place: Place): Dialect['interpolation'] {
    return this.rulesIn(this.lookup.nameOf(place))?.interpolation ?? this.rules.interpolation;
  }

  /** The value as written, its lines joined with LF; `null` for a key without value. */
  rawValue(row: Row): string | null {
    const raw = this.rawOf(row);
    const last = this.lastChild(row);
    if (!last) return raw;
    let lines = [raw ?? ''];
    let text = '';
    for (let line = row; line !== last;) {
      line = this.lineAfter(line);
      if (this.isContinuation(line)) lines.push(contentOf(this.lineOf(line)));
      else if (this.isBlank(line) && !this.rules.strictIndent) lines.push('');
      // Joining as we go lets the pieces of a huge value die young.
      if (lines.length > 1000) [text, lines] = [text + lines.join('\n'), ['']];
    }
    return text + lines.join('\n');
  }

  /** The value of an entry or nested key, references aside. */
  storedValue(row: Row): string | null {
    const raw = this.rawValue(row);
    return raw === null ? null : decodeValue(raw, this.rules);
  }

  /** Whether the reader is unknown, and may join lines that the dialect reads apart. */
  mayJoinLines(): boolean {
    return this.hooks.spanAt !== undefined;
  }

  /** The span that a statement starts or is part of. */
  spanAt(statement: Row): Span | undefined {
    return this.hooks.spanAt?.(this, statement);
  }

  /** The statement that a reader who joins lines would take for the key of this one. */
  possibleKeyOf(statement: Row): Row {
    return this.spanAt(statement)?.key ?? statement;
  }

  /** The blanks that a line starts with. */
  indentAt(row: Row): string {
    return indentOf(this.lineOf(row));
  }

  positionAt(offset: number): Position {
    const derived = this.#current();
    derived.lines ??= new LineIndex(this.fullText);
    const position = derived.lines.positionAt(offset);
    return this.input.locate?.(position) ?? position;
  }

  /** Where a line starts in `text`. */
  offsetOf(row: Row): number {
    if (this.#isPristine()) return this.start(row);
    const derived = this.#current();
    derived.offsets ??= this.#measure();
    return derived.offsets[row] ?? 0;
  }

  /** Every line in file order, from `ROOT` on. The array is never changed, so a walk may hold it through edits. */
  get rows(): readonly Row[] {
    const derived = this.#current();
    derived.rows ??= this.linesBetween(ROOT, this.#isPristine() ? this.lastParsed : this.lastLine());
    return derived.rows;
  }

  /** The lines of the merge conflicts, if there may be any. */
  get conflicts(): ReadonlySet<Row> | undefined {
    this.#mayConflict ??= this.parsedText.includes('<<<<<<<') || this.parsedText.includes('>>>>>>>');
    if (!this.#mayConflict) return undefined;
    const derived = this.#current();
    derived.conflicts ??= conflictingRows(this);
    return derived.conflicts;
  }

  /** A place to keep answers about rows until the next edit. */
  answers(question: 'parents' | 'targets'): Map<Row, Row> {
    const derived = this.#current();
    derived[question] ??= new Map();
    return derived[question];
  }

  /** The document's one cache of this class, made on first use. */
  cache<Known extends Cache>(Class: new (model: Model) => Known): Known {
    if (!this.#caches.has(Class)) this.#caches.set(Class, new Class(this));
    return this.#caches.get(Class) as Known;
  }

  /** Tells the caches of a change to a line. */
  notice(row: Row, change: Change): void {
    if (change === Change.Moved) this.hidden.delete(row);
    for (const cache of this.#caches.values()) cache.notice?.(row, change);
  }

  /** Gives a line another text of the same kind. */
  override rewrite(row: Row, line: Line): void {
    this.notice(row, Change.Rewritten);
    super.rewrite(row, line);
    this.notice(row, Change.Rewritten);
  }

  /** The document as it was before any edit. */
  asParsed(): Model {
    return new Model(this.input, this.givenDialect, this, this.path);
  }

  /** A new document with the current text and the same options. */
  parsedAgain(dialect = this.givenDialect): Model {
    const { input, fullText: text } = this;
    const kept = input.kept && input.encoding.rewrite ? this.bytes : input.kept;
    return new Model({ ...input, text, kept }, dialect, this, this.path);
  }

  /** The bytes of the file, in the encoding that it came in. */
  get bytes(): Uint8Array {
    const { input, rules: dialect, fullText: text } = this;
    return writeBytes(input, text && markForNewFile(input, dialect) + text, () => editsOf(this));
  }

  /** Drops the indexes, which know nothing of a rollback. */
  override forget(): void {
    super.forget();
    this.lookup.forget();
    this.#caches.clear();
    this.examples.clear();
  }

  #isPristine(): boolean {
    return this.revision === 0;
  }

  #current(): Derived {
    if (this.#derived?.revision !== this.revision) this.#derived = { revision: this.revision };
    return this.#derived;
  }

  #measure(): Int32Array {
    const offsets = new Int32Array(this.size);
    for (let row = ROOT, offset = 0; row; row = this.lineAfter(row)) {
      offsets[row] = offset;
      offset += this.textOf(row).length;
    }
    return offsets;
  }
}
