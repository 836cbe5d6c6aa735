// The handles of comments, and of the other lines that are no key and no section.
import { disabledAt } from '../comments/disabled.js';
import { targetRow } from '../comments/node-structure.js';
import { commentParts } from '../comments/text.js';
import { changeComment, removeLine } from '../edit/line-edits.js';
import { contentOf, type Row } from '../model/index.js';
import type { Disabled } from '../model/types.js';
import { requireDecodable } from '../report/doubtful-reads.js';
import { NodeHandle, type Handles } from './handles.js';
import type { Comment, CoreSection, Entry, OtherLine } from './node-types.js';
import { uncommentLine } from './seldom-used.js';

/** The handle of one comment line. */
export class CommentHandle extends NodeHandle implements Comment {
  get kind(): 'comment' {
    return 'comment';
  }

  get text(): string {
    return this.read((model, row) => requireDecodable(model, row, commentParts(model, row).text));
  }

  set text(text: string) {
    this.edit((model, row) => changeComment(model, row, text));
  }

  get marker(): string {
    return this.read(commentParts).marker;
  }

  get target(): CoreSection | Entry | undefined {
    const target = this.read(targetRow);
    return target ? this.handles.of<CoreSection | Entry>(target) : undefined;
  }

  get disabled(): Disabled | undefined {
    return this.read(disabledAt);
  }

  uncomment(): boolean {
    return this.edit(uncommentLine);
  }

  remove(): boolean {
    return this.edit(removeLine);
  }
}

/** The handle of a continuation, a blank line, a directive or an invalid line. */
export class OtherLineHandle extends NodeHandle implements OtherLine {
  readonly kind: OtherLine['kind'];

  constructor(handles: Handles, row: Row, kind: OtherLine['kind']) {
    super(handles, row);
    this.kind = kind;
  }

  get text(): string {
    return this.read((model, row) => requireDecodable(model, row, contentOf(model.lineOf(row))));
  }

  remove(): boolean {
    return this.edit(removeLine);
  }
}
