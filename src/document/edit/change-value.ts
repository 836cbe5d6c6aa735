import { markerAt } from '../../dialect/markers.js';
import { diffLists } from '../../syntax/diff.js';
import { contentOf, eolOf, indentOf, Kind, nameOf, rawOf, splitLines, tailOf, type Line } from '../../syntax/line.js';
import type { Node } from '../../syntax/tree.js';
import { lastItemOf, linesBetween } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import { expandedValue } from '../read/interpolation.js';
import type { Place } from '../read/lookup.js';
import { rawValue } from '../read/values.js';
import { Refusal } from '../report/refusal.js';
import { foldsOf, refold } from './folds.js';
import { spell, spellingsOf, type Frame, type Wanted } from './spelling.js';
import { insertLines, removeLines } from './splice.js';
import { assignFor, blanksAfterDelimiter, continuationIndent, eolNear, exampleNear, quoteOf } from './style.js';
import { scanAs } from './transaction.js';
import { blankLine, commentLine, settingOf } from './vet.js';

/** Whether a key, as the section at `place` sees it, has the wanted value already. */
export function holds(model: Model, node: Node, place: Place, { text, raw }: Wanted): boolean {
  try {
    return (raw ? rawValue(model, node) : expandedValue(model, node, place)) === text;
  } catch {
    // A value that cannot be read can still be replaced.
    return false;
  }
}

/** Gives an entry or nested key another value, and keeps all else on its lines. */
export function changeValue(model: Model, node: Node, wanted: Wanted): void {
  const { tree, dialect } = model;
  const setting = settingOf(model, node);
  if (holds(model, node, setting.section, wanted)) return;
  const old = tree.line(node);
  const raw = rawOf(old);
  const frame: Frame = {
    indent: indentOf(old),
    key: nameOf(old),
    assign: assignOf(model, node),
    tail: tailOf(old),
    quote: quoteOf(model, raw),
    setting,
    old,
  };
  const spellings = spellingsOf(model, wanted, frame.quote, raw ?? '');
  const isFolded = dialect.continuation === 'backslash' && raw !== null && /[\r\n]/.test(raw) && !wanted.raw;
  const refolded = isFolded ? spellings.map((spelling) => spelling && refold(spelling, raw, dialect)) : [];

  const saved: string[] = [];
  let spelled = spell(model, frame, wanted, [...refolded, ...spellings]);
  if (spelled instanceof Refusal && frame.tail.trim()) {
    // Some owners misread a value that a comment follows, so the comment moves up.
    saved.push(frame.tail.trim());
    spelled = spell(model, { ...frame, tail: eolOf(frame.tail) }, wanted);
  }
  if (spelled instanceof Refusal) throw new Refusal(spelled.code, spelled.message, node);

  const { line, rest } = spelled;
  const remark = raw && dialect.syntax.remarkIn?.(raw)?.trim();
  if (remark && !line.text.includes(remark)) saved.push(remark);
  if (isFolded && dialect.syntax.skipsCommentsInValues) {
    const kept = new Set(splitLines(line.text));
    const inner = foldsOf(raw, dialect)[1].flatMap((fold) => splitLines(fold).slice(1));
    for (const text of inner)
      if (!kept.has(text) && markerAt(text.trim(), 0, dialect.comments) > 0) saved.push(text.trim());
  }
  if (line.text !== old.text) tree.rewrite(node, line);
  model.seams?.lines.push(node);
  if (raw === null) model.examples.delete(Kind.Entry);
  saveComments(model, node, saved);
  changeContinuation(model, node, rest);
}

/** Puts comments that would otherwise be lost on lines of their own above `node`. */
function saveComments(model: Model, node: Node, comments: readonly string[]): void {
  const { tree } = model;
  if (comments.length === 0) return;
  const indent = tree.kind(node) === Kind.Continuation ? '' : indentOf(tree.line(node));
  insertLines(
    model,
    tree.previous(node),
    comments.map((text) => commentLine(model, indent + text + eolNear(model, node))),
  );
}

/** Gives an entry these continuation lines, and touches only those that differ. */
export function changeContinuation(model: Model, entry: Node, contents: readonly string[]): void {
  const { tree, dialect } = model;
  if (contents.length === 0 && !tree.firstChild(entry)) return;
  const counts = (line: Node): boolean =>
    tree.kind(line) === Kind.Continuation || (tree.kind(line) === Kind.Blank && !dialect.syntax.strictIndent);
  const lines = linesBetween(tree, entry, lastItemOf(tree, entry)).filter(counts);
  const indent = continuationIndent(model, entry);
  const eol = eolNear(model, entry);
  const lineOf = (content: string, like?: Line): Line => {
    const text = like ? indentOf(like) + content + tailOf(like) : indent + content + eol;
    return scanAs(model, Kind.Continuation, text) ?? blankLine(eol);
  };

  let above = entry;
  const oldContents = lines.map((line) => (tree.isItem(line) ? contentOf(tree.line(line)) : ''));
  for (const { oldStart, removed, newStart, added } of diffLists(oldContents, contents)) {
    above = lines[oldStart - 1] ?? above;
    for (let step = 0; step < Math.max(removed, added); step++) {
      const line = step < removed ? lines[oldStart + step] : undefined;
      const content = step < added ? contents[newStart + step] : undefined;
      if (line && content && tree.isItem(line)) {
        tree.rewrite((above = line), lineOf(content, tree.line(line)));
        continue;
      }
      if (content !== undefined) [above = entry] = insertLines(model, line ?? above, [lineOf(content)]);
      if (!line) continue;
      saveComments(model, line, tailOf(tree.line(line)).match(/\S.*/) ?? []);
      removeLines(model, [line]);
    }
  }
  model.lookup.forget(entry);
}

/** The delimiter and its blanks that a line has, or would have with a value. */
function assignOf(model: Model, node: Node): string {
  const { tree } = model;
  const line = tree.line(node);
  if (rawOf(line) === null)
    return assignFor(model, exampleNear(model, Kind.Entry, node, tree.parent(node)), line.text.slice(0, line.nameEnd));
  const assign = line.text.slice(line.nameEnd, line.valueStart);
  return rawOf(line) === '' ? assign.trimEnd() + blanksAfterDelimiter(line) : assign;
}
