import { markerAt } from '../../dialect/markers.js';
import { diffLists } from '../../syntax/diff.js';
import { contentOf, eolOf, indentOf, Kind, nameOf, rawOf, splitLines, tailOf, type Line } from '../../syntax/line.js';
import type { Node } from '../../syntax/tree.js';
import { entryOf, lastItemOf, linesBetween } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import { expandedValue, hasLoneSign } from '../read/interpolation.js';
import type { Place } from '../read/lookup.js';
import { rawValue } from '../read/values.js';
import { isSecret } from '../report/issues.js';
import { Refusal } from '../report/refusal.js';
import { checkExtent, releaseSwallowedLines, remarkOf } from './caution.js';
import { foldsOf, refold } from './folds.js';
import { intendedText, spell, spellingsOf, type Frame, type Wanted } from './spelling.js';
import { insertLines, removeLines, rewriteItem } from './splice.js';
import { assignFor, blanksAfterDelimiter, continuationIndent, eolNear, exampleNear, quoteOf } from './style.js';
import { isSealed, scanAs } from './transaction.js';
import { blankLine, commentLine, settingOf } from './vet.js';

/** Whether a key, as the section at `place` sees it, has the wanted value already. */
export function holds(model: Model, node: Node, place: Place, wanted: Wanted): boolean {
  const written = rawValue(model, node);
  if (wanted.raw) return written === wanted.text;
  if (written && hasLoneSign(model, written, model.lookup.nameOf(place))) return false;
  try {
    return expandedValue(model, node, place) === intendedText(model, wanted, written ?? '');
  } catch {
    // A value that cannot be read can still be replaced.
    return false;
  }
}

/** Gives an entry or nested key another value, and keeps all else on its lines. */
export function changeValue(model: Model, node: Node, wanted: Wanted): void {
  const { tree, dialect } = model;
  const setting = settingOf(model, node);
  const seemsToGoOn = model.possibleContinuations?.spanAt(node)?.sign !== undefined;
  const isLeftOpen = dialect.codec.spansLines && tree.next(node) && !isSealed(model, tree.line(node));
  if (!seemsToGoOn && !isLeftOpen && holds(model, node, setting.section, wanted)) return;
  releaseSwallowedLines(model, node);
  checkExtent(model, node);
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
    oldValue: rawValue(model, node) ?? '',
  };
  const spellings = spellingsOf(model, wanted, frame);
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
  /** No part of a secret may become a comment. */
  const lostRemarkOf = (oldLine: Node): string[] => {
    const remark = remarkOf(model, tree.line(oldLine), setting.section);
    if (!remark || wanted.secret || isSecret(model, oldLine)) return [];
    return [line.text, ...rest].some((text) => text.includes(remark)) ? [] : [remark];
  };
  saved.push(...lostRemarkOf(node));
  if (isFolded && dialect.syntax.skipsCommentsInValues) {
    const kept = new Set(splitLines(line.text));
    const inner = foldsOf(raw, dialect)[1].flatMap((fold) => splitLines(fold).slice(1));
    for (const text of inner)
      if (!kept.has(text) && markerAt(text.trim(), 0, dialect.comments) > 0) saved.push(text.trim());
  }
  if (line.text !== old.text) rewriteItem(model, node, line);
  model.seams?.lines.push(node);
  if (raw === null) model.examples.delete(Kind.Entry);
  saveComments(model, node, saved);
  changeContinuation(model, node, rest, lostRemarkOf);
}

/** Puts comments that would otherwise be lost on lines of their own above `node`. */
function saveComments(model: Model, node: Node, comments: readonly string[]): void {
  const { tree } = model;
  if (comments.length === 0) return;
  if (!model.dialect.emptyLinesInValues) node = entryOf(tree, node);
  const indent = tree.kind(node) === Kind.Continuation ? '' : indentOf(tree.line(node));
  insertLines(
    model,
    tree.previous(node),
    comments.map((text) => commentLine(model, indent + text + eolNear(model, node))),
  );
}

/** Gives an entry these continuation lines, and touches only those that differ. */
export function changeContinuation(
  model: Model,
  entry: Node,
  contents: readonly string[],
  lostRemarkOf?: (line: Node) => string[],
): void {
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
      if (line && tree.isItem(line)) saveComments(model, line, lostRemarkOf?.(line) ?? []);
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
