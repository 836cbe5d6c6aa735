// The one interface through which the typed layer reads and edits a document.
import { CoreDocument, requireModel } from '../../core/api/document.js';
import { diagnose } from '../../core/check/diagnostics.js';
import { disabledEntries, disabledHeaders, disabledKeysIn } from '../../core/comments/disabled.js';
import { changeValue } from '../../core/edit/change-value.js';
import { inlineCommentOf, readComment, writeComment } from '../../core/edit/comment-edits.js';
import { commentOutEntries, commentOutSection } from '../../core/edit/comment-out.js';
import { removeEntry, renameEntry, reorderSiblings } from '../../core/edit/entry-edits.js';
import { addKey, setAll } from '../../core/edit/key-edits.js';
import { reviveEntry } from '../../core/edit/revive.js';
import { addSection, addSectionForKey, removeSections, renameSection } from '../../core/edit/section-edits.js';
import { edit } from '../../core/edit/transaction.js';
import { inheritedList } from '../../core/model/bases.js';
import type { Budget, Key, Model, Place, Row } from '../../core/model/index.js';
import { Kind, NONE, Refusal, ROOT } from '../../core/model/index.js';
import { markForNewFile } from '../../core/model/input.js';
import { isReferredTo } from '../../core/model/references.js';
import { countingRepeats, refuseSeveralLines } from '../../core/model/several-things.js';
import { hasInvisibleEdge, invisibleEdgeMessage, strayBytesMessage } from '../../core/model/unseen-characters.js';
import { refuseDoubtfulRead, requireDecodable } from '../../core/report/doubtful-reads.js';
import { issueAt, safeKey, type Pointer } from '../../core/report/place-issue.js';
import { budgetFor, expandedValue } from '../../core/value/read-value.js';
import type { NewValue } from '../../core/value/spelling.js';
import type { Diagnostic, ErrorCode, Issue, ListOptions, Position } from '../../error/index.js';
import { IniError } from '../../error/index.js';
import { isListOfRepeats, type ListPlace } from '../../lists/choose-format.js';
import { writeItems } from '../../lists/list-edits.js';
import { readList, resolveList } from '../../lists/read-list.js';
import { isQuoted, plainCodec, type Dialect } from '../../syntax/dialect/index.js';
import * as upgrading from './upgrade-edits.js';

export type { DisabledEntry } from '../../core/comments/disabled.js';
export type { Budget };
export { labelled } from '../../core/report/place-issue.js';
export { Refusal, unsupported } from '../../core/model/refusal.js';
export { severalSections } from '../../core/model/several-things.js';
export { joinItems, UnreadableItem } from '../../lists/item-chain.js';
export { ListFormat } from '../../lists/list-format.js';
export { type NewValue, TextForm } from '../../core/value/spelling.js';
export { diffLists, groupBy } from '../../syntax/list-diff.js';
export { FILE, NONE, ROOT, type Row } from '../../syntax/line.js';

/** The items of a list, and the line of each. */
export type ItemsRead = [texts: (string | null)[], lines: Row[]];

/** All that a typed read may ask of a document. A `Row` stands for one header or key, and `NONE` for none. */
export class DocumentReader {
  readonly dialect: Dialect;
  readonly source: string | undefined;
  /** What stands for the keys before any header, in each layer. */
  readonly roots: readonly Row[] = [ROOT];
  readonly #model: Model;
  /** Whether only quotes can make a value on one line read as something else than is written. */
  readonly #isUndecoded: boolean;
  /** For a header under which `sortKeys` found only distinct keys, the last line that it saw. */
  #soundUpTo: Int32Array | undefined;
  #inherited: { revision: number; entries: Row[] } | undefined;

  constructor(model: Model) {
    this.dialect = model.rules;
    this.source = model.source;
    this.#model = model;
    const { codec, continuation, rulesIn } = model.rules;
    const isDecoded = codec !== plainCodec || continuation === 'backslash' || model.hooks.interpolation;
    this.#isUndecoded = !isDecoded && !rulesIn && !model.input.hasStrays;
  }

  /** The names of the layers, in order. */
  get sources(): (string | undefined)[] {
    return [this.source];
  }

  /** Rows in groups, one for each layer that has any. A single document is one layer. */
  byLayer(rows: readonly Row[]): (readonly Row[])[] {
    return [rows];
  }

  /** The rows of the last layer that has any, which override the others. */
  latest(rows: readonly Row[]): readonly Row[] {
    return this.roots.length === 1 ? rows : (this.byLayer(rows).at(-1) ?? rows);
  }

  headerCount(name: string): number {
    return this.#model.lookup.headers(name).length;
  }

  /** The comment of a section, without its markers. */
  comment(header: Row): string | undefined {
    return readComment(this.#model, header);
  }

  /** The first section of `FILE`, which is `ROOT`; the first key of a section or block; a value's second line. */
  firstChild(row: Row): Row {
    return this.#model.firstChild(row);
  }

  nextSibling(row: Row): Row {
    return this.#model.nextSibling(row);
  }

  children(row: Row): Row[] {
    return this.#model.childrenOf(row);
  }

  headerOf(row: Row): Row {
    return this.#model.headerOf(row);
  }

  /** Whether a line is still in the document. */
  has(row: Row): boolean {
    return this.#model.isAttached(row);
  }

  isBlock(row: Row): boolean {
    return this.#model.lookup.isBlock(row);
  }

  /** Whether another value may refer to this key. */
  isReferredTo(row: Row): boolean {
    return isReferredTo(this.#model, this.#model.names.of(row));
  }

  /** The name in the file's letter case. */
  name(row: Row): string {
    return this.#model.names.of(row);
  }

  /** Equal for names that the reader takes for the same. */
  foldedName(row: Row): string | undefined {
    return this.#model.names.folded(row);
  }

  /** The headers of a name. */
  headersOf(section: string): readonly Row[] {
    return section === '' ? [ROOT] : this.#model.lookup.headers(section);
  }

  /** Every occurrence of a key under one header, or in the section of that name. */
  occurrences(place: Place, key: Key): Row[] {
    return this.#model.lookup.ownAll(place, key);
  }

  /** The entries that every section inherits, last first. */
  inherited(): readonly Row[] {
    const { revision } = this.#model;
    if (this.#inherited?.revision !== revision)
      this.#inherited = { revision, entries: this.#model.lookup.defaults().reverse() };
    return this.#inherited.entries;
  }

  /** Whether a section gets those entries. */
  inheritsDefaults(section: string): boolean {
    return this.#model.lookup.inheritsDefaults(section);
  }

  /** Where headers are only titles and `count` is all those of this name: every header whose keys count with them. */
  sharedScope(name: string, count: number): Row[] | undefined {
    const { lookup } = this.#model;
    return lookup.spansHeaders(name) && count === lookup.headers(name).length ? lookup.counting(name) : undefined;
  }

  /** Of the occurrences of one key, the one that the reader uses. */
  winner(rows: readonly Row[]): Row {
    return this.#model.lookup.winner(rows);
  }

  /** The repeats of a key that count: all, or those since the last one that starts the list anew. */
  countingRepeats(rows: readonly Row[]): readonly Row[] {
    return countingRepeats(this.#model, rows);
  }

  /** The lines of a base's list, if the tool takes that in the place of `own`. */
  inheritedList(section: string, key: string, own: readonly Row[]): readonly Row[] | undefined {
    return inheritedList(this.#model, section, key, own);
  }

  /** Whether the items of a list without a separator are the repeats of its key, which are `rows`. */
  isListOfRepeats(section: string, key: Key, rows: readonly Row[]): boolean {
    return isListOfRepeats(this.#model, { place: section, key, options: {} }, rows);
  }

  /** What stands after the delimiter on a key's first line. */
  raw(row: Row): string | null {
    return this.#model.rawOf(row);
  }

  /** The value of a key, if it is read just as it is written. This is much quicker than `value`. */
  plainValue(row: Row): string | undefined {
    if (this.#model.firstChild(row) || this.#model.hooks.doubtAboutReading?.(this.#model, row, true)) return undefined;
    const raw = this.#model.rawOf(row);
    if (!raw || !this.#isUndecoded || hasInvisibleEdge(raw)) return undefined;
    return this.dialect.quotes && isQuoted(raw) ? undefined : raw;
  }

  /**
   * Puts each key under a header into `rows`, at the index that `slots` has for its folded name. Gives `false` if a key
   * has none there or repeats. This is much quicker than a walk by `nextSibling`.
   */
  sortKeys(header: Row, slots: Readonly<Record<string, number | undefined>>, rows: Row[]): boolean {
    const model = this.#model;
    const { names } = model;
    let last = header;
    for (let row = model.lineAfter(header); row; row = model.lineAfter(row)) {
      const kind = model.kindOf(row);
      if (kind === Kind.Header) break;
      last = row;
      if (kind < Kind.Header) continue;
      const slot = kind === Kind.Entry ? slots[names.key(row).folded] : undefined;
      if (slot === undefined || rows[slot]) return false;
      rows[slot] = row;
    }
    if (model.revision === 0) {
      this.#soundUpTo ??= new Int32Array(model.size);
      this.#soundUpTo[header] = last;
    }
    return true;
  }

  /** The value of a key as `section` sees it; without a section, as written. Throws a `Refusal` if it is unreadable. */
  value(row: Row, section: string | undefined, budget: Budget, isSecret = false): string | null {
    const model = this.#model;
    refuseDoubtfulRead(model, row, isSecret);
    try {
      const written = (): string | null => requireDecodable(model, row, model.rawValue(row));
      const text = section === undefined ? written() : expandedValue(model, row, section, budget);
      if (!text || !hasInvisibleEdge(text) || !hasInvisibleEdge(this.raw(row) ?? '')) return text;
    } catch (error) {
      throw error instanceof IniError ? new Refusal(error.code, strayBytesMessage(model)) : error;
    }
    throw new Refusal('invisible-character', invisibleEdgeMessage(this.dialect.reader));
  }

  /** The items of the list in `rows`, which are all the occurrences of a key, each with its line. Throws a `Refusal` if it is unreadable. */
  items(rows: readonly Row[], section: string, options: ListOptions, budget: Budget): ItemsRead {
    const key = this.name(rows[0] ?? NONE);
    const isNested = this.#model.isContinuation(rows[0] ?? NONE);
    for (const row of rows) this.value(row, section, budget);
    const { chain, groups } = readList(this.#model, { place: section, key: isNested ? ['', key] : key, options }, rows);
    const items = chain
      .all()
      .flatMap(({ value, line }) => (groups.get(value) ?? [value]).map((text) => ({ text, line })));
    return [items.map(({ text }) => text), items.map(({ line }) => line.row)];
  }

  /** How much text one read may make by following references and inheriting. */
  newBudget(): Budget {
    return budgetFor(this.#model);
  }

  /** What is so wrong with the text that no typed value can be trusted. */
  blockingDiagnostics(maskValues: boolean): Diagnostic[] {
    return diagnose(this.#model, false, maskValues, this.#model.revision === 0 ? this.#soundUpTo : undefined);
  }

  /** Where a line starts; for `NONE`, where the file does. */
  position(row: Row): Position {
    return this.#model.positionAt(row && this.#model.offsetOf(row));
  }

  /** An issue with the place and the excerpt of a line. */
  issueAt(row: Row, code: ErrorCode, message: string, pointer: Pointer): Issue {
    return issueAt(this.#model, row, code, message, pointer);
  }

  /** A key's name with whatever looks secret masked. */
  safeName(row: Row, secret?: boolean): string {
    return safeKey(this.#model, row, secret);
  }
}

/** All that a typed write may do to a document. Each edit is that of the same name in `edit/`, and may throw a `Refusal`. */
export function editorOf(model: Model) {
  const on =
    <Args extends unknown[], Result>(action: (model: Model, ...args: Args) => Result) =>
    (...args: Args): Result =>
      action(model, ...args);
  return {
    /** Runs edits, all or nothing. Gives whether they changed the text. */
    edit: (action: () => void): boolean =>
      edit(model, undefined, () => {
        if (model.pending) model.pending.hasSchema = true;
        action();
      }),
    addKey: on(addKey),
    changeValue: on(changeValue),
    refuseSeveralLines: on(refuseSeveralLines),
    setAll: on(setAll),
    /** Gives these items to the list in `entries`, or without any to the one that its key has. */
    writeItems(where: ListPlace, entries: readonly Row[], values: readonly NewValue[]): void {
      const mayUseLines = !values.some(({ text }) => text?.includes('\n'));
      const seen = entries.length > 0 ? undefined : resolveList(model, where);
      writeItems(model, seen?.isInherited ? seen : readList(model, where, entries, mayUseLines), values);
    },
    renameEntry: on(renameEntry),
    removeEntry: on(removeEntry),
    addSection: on(addSection),
    addSectionForKey: on(addSectionForKey),
    renameSection: on(renameSection),
    removeSections: on(removeSections),
    reorderSiblings: on(reorderSiblings),
    writeComment: on(writeComment),
    inlineCommentOf: on(inlineCommentOf),
    commentOutEntries: on(commentOutEntries),
    disabledEntries: on(disabledEntries),
    disabledKeysIn: on(disabledKeysIn),
    reviveEntry: on(reviveEntry),
    commentOutSection: on(commentOutSection),
    disabledHeaders: on(disabledHeaders),
    moveKeysLast: on(upgrading.moveKeysLast),
    entriesOfDisabledSection: on(upgrading.entriesOfDisabledSection),
    replaceProse: on(upgrading.replaceProse),
    putInPlaceOfProse: on(upgrading.putInPlaceOfProse),
    commentWithText: on(upgrading.commentWithText),
    removeProse: on(upgrading.removeProse),
    replaceWithProse: on(upgrading.replaceWithProse),
    keyAbove: (row: Row): Row => model.previousSibling(row),
    lineUnder: (row: Row): Row => model.lineAfter(row),
    renameUnlessReferred: on(upgrading.renameUnlessReferred),
    replaceCommentedOut: on(upgrading.replaceCommentedOut),
    /** The text, with the byte order mark that a new file needs. */
    newFileText: (): string => model.fullText && markForNewFile(model.input, model.rules) + model.fullText,
  };
}

/** What `editorOf` gives. */
export type DocumentEditor = ReturnType<typeof editorOf>;

/** The way into a document that a caller passed. */
export function accessTo(document: CoreDocument): { reader: DocumentReader; editor: () => DocumentEditor } {
  const model = requireModel(document);
  return { reader: new DocumentReader(model), editor: () => editorOf(model) };
}
