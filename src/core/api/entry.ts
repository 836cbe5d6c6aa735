// The public handle of one key.
import { checkOptions, invalidArgument } from '../../error/index.js';
import { changeValue } from '../edit/change-value.js';
import { readComment, readInlineComment, writeComment, writeInlineComment } from '../edit/comment-edits.js';
import { moveEntry, removeEntry, renameEntry } from '../edit/entry-edits.js';
import { lineAboveSide, type Side } from '../edit/line-edits.js';
import { unsupported, type Row, type Value } from '../model/index.js';
import type { DeleteOptions } from '../model/types.js';
import { requireDecodable } from '../report/doubtful-reads.js';
import { expandedValue } from '../value/read-value.js';
import { newValueOf } from '../value/spelling.js';
import { NodeHandle } from './handles.js';
import { checkName } from './key-access.js';
import type { Entry } from './node-types.js';
import { commentOutReversibly } from './seldom-used.js';

/** The handle of one key. */
export class EntryHandle extends NodeHandle implements Entry {
  get kind(): 'entry' {
    return 'entry';
  }

  get key(): string {
    return this.read((model, row) => model.names.of(row));
  }

  get value(): string | null {
    return this.read((model, row) => expandedValue(model, row, model.sectionAt(row)));
  }

  set value(value: Value) {
    this.edit((model, row) => changeValue(model, row, newValueOf(value)));
  }

  get raw(): string | null {
    return this.read((model, row) => requireDecodable(model, row, model.rawValue(row)));
  }

  get comment(): string | undefined {
    return this.read(readComment);
  }

  set comment(comment: string | undefined) {
    this.edit((model, row) => writeComment(model, row, comment));
  }

  get inlineComment(): string | undefined {
    return this.read(readInlineComment);
  }

  set inlineComment(comment: string | undefined) {
    this.edit((model, row) => writeInlineComment(model, row, comment));
  }

  rename(key: string): boolean {
    return this.edit((model, row) => renameEntry(model, row, checkName(key, 'a key')));
  }

  remove(options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.edit((model, row) => removeEntry(model, row, comments));
  }

  commentOut(): boolean {
    return this.edit((model, row) => commentOutReversibly(model, [row]));
  }

  protected override move(other: Row, side: Side): void {
    const { model } = this.handles;
    if (model.isHeader(other)) throw invalidArgument('expected a handle of a line in a section');
    if (model.isContinuation(other) && model.parentOf(other) !== model.parentOf(this.row))
      throw unsupported('that place is inside this value');
    const isInPlace = other === (side === 'before' ? model.nextSibling(this.row) : model.previousSibling(this.row));
    if (other !== this.row && !isInPlace) moveEntry(model, this.row, lineAboveSide(model, other, side));
  }
}
