// Makes an edit all or nothing, and repairs the lines next to it.
import { indentOf, Kind, rawOf } from '../../syntax/line.js';
import { entryOf, itemAfter, itemBefore, lastItemOf } from '../../syntax/navigate.js';
import { ROOT, type Row } from '../../syntax/row-format.js';
import { checkReferencesTo } from '../read/interpolation.js';
import { Refusal, refusalsAsErrors, type Subject } from '../report/refusal.js';
import type { Model, PendingRepairs } from '../state/model.js';
import { scanAs } from './refuse-unreadable.js';
import { closeLine } from './splice.js';
import { checkOtherLines } from './unknown-reader.js';

/** Runs an edit, all or nothing. Gives whether it changed the text. */
export function edit(model: Model, subject: Subject | undefined, action: () => void): boolean {
  const { tree } = model;
  const { revision } = tree;
  refusalsAsErrors(model, subject, () => {
    const pending: PendingRepairs = {
      lines: [],
      items: [],
      lostKeys: [],
      firstLine: tree.next(ROOT),
    };
    model.pending = pending;
    tree.begin();
    try {
      action();
      for (const line of pending.lines) if (tree.isAttached(line)) repairLineEnd(model, line);
      for (const item of pending.items) if (tree.isAttached(item)) repairIndent(model, item);
      for (const [section, key] of pending.lostKeys) checkReferencesTo(model, section, key);
      checkOtherLines(model, pending);
      tree.commit();
    } catch (error) {
      if (tree.rollBack()) model.forget();
      throw error;
    } finally {
      model.pending = undefined;
    }
  });
  return tree.revision !== revision;
}

/** Keeps a line and the one below it apart. */
function repairLineEnd(model: Model, row: Row): void {
  const { tree } = model;
  const below = tree.next(row);
  if (!below || tree.sharesLine(below)) return;
  if (row === ROOT) {
    if (tree.text(ROOT) || !tree.text(below).startsWith('\ufeff')) return;
    throw new Refusal('invalid-line', 'the file would start with U+FEFF, which reads as a byte order mark', below);
  }
  closeLine(model, row);
  if (!model.dialect.emptyLinesInValues && !tree.isItem(row) && tree.kind(below) === Kind.Continuation)
    throw new Refusal('invalid-line', 'a blank line or a comment here would end the value', below);
  // A CR above an LF would make one line end of two.
  const blank = tree.text(below) === '\n' && tree.text(row).endsWith('\r') && scanAs(model, Kind.Blank, '\r\n');
  if (blank) model.rewrite(below, blank);
}

/** The indent beyond which a line under `item` continues a value, if any does. */
export function openIndentAt({ tree, dialect }: Model, item: Row): string | undefined {
  const entry = entryOf(tree, item);
  if (dialect.continuation !== 'indent' || !entry) return undefined;
  const line = tree.line(entry);
  // An ignored key still takes continuation lines; it is the only invalid line with a value.
  return line.kind === Kind.Entry || rawOf(line) !== null ? indentOf(line) : undefined;
}

/** Takes indent away from an item that would otherwise continue the value above it, and so on downwards. */
function repairIndent(model: Model, item: Row): void {
  const { tree } = model;
  for (; item && tree.kind(item) !== Kind.Continuation; item = itemAfter(tree, lastItemOf(tree, item))) {
    const open = tree.depth(item) > 0 ? openIndentAt(model, itemBefore(tree, item)) : undefined;
    if (tree.kind(item) === Kind.Header && model.dialect.scanning.indentedHeaders) return;
    if (open === undefined || tree.depth(item) <= open.length) return;
    const line = scanAs(model, tree.kind(item), open + tree.text(item).slice(tree.depth(item)));
    if (!line) throw new Refusal('invalid-line', 'this line would become part of the value above; mend it first', item);
    model.rewrite(item, line);
  }
}
