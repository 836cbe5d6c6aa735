// The public handle of one section.
import { checkComparison, checkOptions, invalidArgument, quote } from '../../error/index.js';
import { sortedByName } from '../../syntax/list-diff.js';
import { parentRow } from '../comments/node-structure.js';
import { addEntry, lastPlace } from '../edit/add-entry.js';
import { readComment, readInlineComment, writeComment, writeInlineComment } from '../edit/comment-edits.js';
import { refuseRepeat, reorderSiblings } from '../edit/entry-edits.js';
import type { NewKey } from '../edit/key-edits.js';
import type { Side } from '../edit/line-edits.js';
import { moveSection, placeAfterSection, removeSections, renameSection } from '../edit/section-edits.js';
import { edit } from '../edit/transaction.js';
import { FILE, NONE, Refusal, ROOT, unsupported, type Key, type Model, type Row, type Value } from '../model/index.js';
import type { LinePlacement, Placement, SectionObject } from '../model/types.js';
import type { DeleteOptions, UncommentOptions, ValueOptions } from '../model/types.js';
import { checkPlaceForKey } from '../splice/value-boundaries.js';
import { budgetFor } from '../value/read-value.js';
import { newValueOf } from '../value/spelling.js';
import { addLine, neighbourOf, placeIn } from './add-lines.js';
import { NodeHandle } from './handles.js';
import { checkName, KeyAccess } from './key-access.js';
import type { Comment, CoreSection, Entry, Node, OtherLine } from './node-types.js';
import { commentOutSectionReversibly } from './seldom-used.js';
import { sectionToObject } from './to-object.js';

/** The handle of one section. */
export class SectionHandle extends NodeHandle implements CoreSection {
  /** The comment or blank line that was last added at the end, so that what is added next comes under it. */
  #lastAdded = NONE;

  get kind(): 'section' {
    return 'section';
  }

  get name(): string {
    return this.#model.names.ofHeader(this.row);
  }

  get comment(): string | undefined {
    return readComment(this.#model, this.row);
  }

  set comment(comment: string | undefined) {
    this.edit((model, header) => writeComment(model, header, comment));
  }

  get inlineComment(): string | undefined {
    return this.row === ROOT ? undefined : this.read(readInlineComment);
  }

  set inlineComment(comment: string | undefined) {
    this.edit((model, header) => writeInlineComment(model, requireHeader(header), comment));
  }

  get(key: Key): string | null | undefined {
    return this.#at(key).get();
  }

  getBoolean(key: Key): boolean | undefined {
    return this.#at(key).getBoolean();
  }

  getNumber(key: Key): number | undefined {
    return this.#at(key).getNumber();
  }

  getAll(key: Key): (string | null)[] {
    return this.#at(key).getAll();
  }

  has(key: Key): boolean {
    return this.#at(key).find() > 0;
  }

  set(key: Key, value: Value, options: ValueOptions & Placement<Entry> = {}): boolean {
    const neighbour = (other: string | Entry | undefined, which: 'first' | 'last'): Row | undefined => {
      if (typeof other !== 'string') return other && this.handles.rowOf(other, 'entry');
      return this.#neighbour(other, which, typeof key === 'string' ? undefined : key[0]);
    };
    const { before, after, comment } = checkOptions(options, ['raw', 'before', 'after', 'comment']);
    const placing = (): NewKey => ({ before: neighbour(before, 'first'), after: neighbour(after, 'last'), comment });
    return this.#at(key).set(value, options, placing);
  }

  append(key: Key, value: Value, options?: ValueOptions): boolean {
    return this.#at(key).append(value, options);
  }

  setAll(key: Key, values: readonly Value[], options?: ValueOptions): boolean {
    return this.#at(key).setAll(values, options);
  }

  delete(key: Key, options?: DeleteOptions): boolean {
    return this.#at(key).delete(options);
  }

  commentOut(...key: [key: Key] | []): boolean {
    return key.length === 0 ? this.edit(commentOutSectionReversibly) : this.#at(key[0]).commentOut();
  }

  uncomment(key: Key, options?: UncommentOptions): boolean {
    return this.#at(key).uncomment(options);
  }

  addEntry(key: string, value: Value, options: ValueOptions & Placement<Node> = {}): Entry {
    const { raw, comment } = checkOptions(options, ['raw', 'before', 'after', 'comment']);
    const { model } = this.handles;
    let entry = NONE;
    edit(model, [this.name, checkName(key, 'a key')], () => {
      const header = this.row;
      const neighbour = neighbourOf(this.handles, options, (name, which) => this.#neighbour(name, which));
      const above = neighbour ? placeIn(model, header, neighbour) : this.#underLastAdded() || lastPlace(model, header);
      checkPlaceForKey(model, above);
      refuseRepeat(model, header, key);
      entry = addEntry(model, header, key, newValueOf(value, raw), above);
      if (comment) writeComment(model, entry, comment, []);
    });
    return this.handles.of<Entry>(entry);
  }

  addComment(text: string, options: LinePlacement<Node> = {}): Comment {
    return this.#addLine(options, { text });
  }

  addBlank(options: LinePlacement<Node> = {}): OtherLine {
    return this.#addLine(options);
  }

  entries(): Entry[] {
    return this.#model.lookup.entries(this.row).map((row) => this.handles.of<Entry>(row));
  }

  entry(key: Key): Entry | undefined {
    const row = this.#at(key).own();
    return row ? this.handles.of<Entry>(row) : undefined;
  }

  rename(name: string): boolean {
    return this.edit((model, header) => renameSection(model, requireHeader(header), checkName(name)));
  }

  remove(options: DeleteOptions = {}): boolean {
    const { comments = true } = checkOptions(options, ['comments']);
    return this.edit((model, header) => removeSections(model, [header], comments));
  }

  sort(compare?: (a: Entry, b: Entry) => number): boolean {
    const entries = this.entries();
    const byKey = ({ key }: Entry): string => this.#model.names.foldKey(key);
    const inOrder = checkComparison(compare) ? entries.sort(compare) : sortedByName(entries, byKey);
    const sorted = inOrder.map((entry) => this.handles.rowOf(entry, 'entry'));
    return this.edit((model, header) => {
      model.hooks.checkOrder?.(model, model.lookup.entries(header), sorted);
      reorderSiblings(model, model.lookup.entries(header), sorted);
    });
  }

  toObject(): SectionObject {
    return this.read((model, header) => sectionToObject(model, header, false, budgetFor(model)) as SectionObject);
  }

  protected override move(other: Row, side: Side): void {
    const { model } = this.handles;
    moveSection(model, requireHeader(this.row), placeOfSection(model, other, side));
  }

  get #model(): Model {
    return this.handles.model;
  }

  #addLine<Added extends Node>(options: LinePlacement<Node>, comment?: { text: string }): Added {
    const neighbour = (name: string, which: 'first' | 'last'): Row => this.#neighbour(name, which);
    const [first, last] = addLine(this.handles, this.row, options, neighbour, comment, this.#underLastAdded());
    if ((options.before ?? options.after) === undefined) this.#lastAdded = last;
    return this.handles.of<Added>(first);
  }

  #underLastAdded(): Row {
    const model = this.#model;
    const statement = model.isAttached(this.#lastAdded) ? model.statementAtOrAbove(this.#lastAdded) : NONE;
    return statement === model.lastStatementOf(this.row) ? this.#lastAdded : NONE;
  }

  #at(key: Key): KeyAccess {
    return new KeyAccess(this.#model, this.row, key);
  }

  #neighbour(name: string, which: 'first' | 'last', block?: string): Row {
    const found = this.#model.lookup.own(this.row, block === undefined ? name : [block, name], which);
    if (!found) throw new Refusal('missing-key', `there is no key ${quote(name)} to put it next to`);
    return found;
  }
}

/** Gives back a section that has a header. */
function requireHeader(header: Row): Row {
  if (header === ROOT) throw unsupported('the keys before the first header have no header');
  return header;
}

/** What a section goes above to stand on one side of another, or of a line between sections. */
export function placeOfSection(model: Model, other: Row, side: Side): Row {
  if (parentRow(model, other) !== FILE)
    throw invalidArgument('expected a handle of a section, or of a line between sections');
  if (side === 'before') return requireHeader(other);
  return model.isHeader(other) ? placeAfterSection(model, other) : model.lineAfter(other);
}
