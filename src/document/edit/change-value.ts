// Replaces a value and keeps what surrounds it.
import { markerAt } from '../../dialect/markers.js';
import { contentOf, eolOf, indentOf, Kind, nameOf, rawOf, splitLines, tailOf, type Line } from '../../syntax/line.js';
import { diffLists } from '../../syntax/list-diff.js';
import { entryOf, lastStatementOf, linesBetween } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import type { Place } from '../model/lookup.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { rawValue, storedValue } from '../model/values.js';
import { isSecret } from '../report/place-issue.js';
import { blankLine, commentLine, contextOf, isLineClosed, scanAs } from '../splice/refuse-unreadable.js';
import { insertLines, removeLines } from '../splice/splice.js';
import { assignFor, blanksAfterDelimiter, continuationIndent, eolNear, exampleNear, quoteOf } from '../splice/style.js';
import { checkExtent } from '../splice/value-boundaries.js';
import { spanAt } from '../unknown/possible-continuations.js';
import { checkDelimiter, fateOfTail } from '../unknown/unknown-reader.js';
import { keepBreaks, splitAtBreaks } from '../value/backslash-breaks.js';
import { expandedValue, hasBrokenReference } from '../value/interpolation.js';
import { remarkOf } from '../value/remarks.js';
import { intendedText, spell, spellingsOf, type Frame, type NewValue } from '../value/spelling.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Whether a key, as the section at `place` sees it, has the wanted value already. */
export function hasValueAlready(model: Model, row: Row, place: Place, wanted: NewValue): boolean {
  const written = rawValue(model, row);
  if (wanted.raw) return written === wanted.text;
  // Quotes can decide whether the reader evaluates a value.
  const isQuotedAlike = wanted.spelling === undefined || !quoteOf(model, written) === !quoteOf(model, wanted.spelling);
  if (wanted.isEscaped) return isQuotedAlike && storedValue(model, row) === wanted.text;
  if (written && hasBrokenReference(model, written, model.lookup.nameOf(place))) return false;
  try {
    return expandedValue(model, row, place) === intendedText(model, wanted, written ?? '');
  } catch {
    // A value that cannot be read can still be replaced.
    return false;
  }
}

/** Gives an entry or nested key another value, and keeps all else on its lines. */
export function changeValue(model: Model, row: Row, wanted: NewValue): void {
  const { tree, dialect } = model;
  const context = contextOf(model, row);
  const seemsToGoOn = spanAt(model, row)?.sign !== undefined;
  const isLeftOpen = dialect.codec.spansLines && tree.next(row) && !isLineClosed(model, tree.line(row));
  if (!seemsToGoOn && !isLeftOpen && hasValueAlready(model, row, context.section, wanted)) return;
  releaseSwallowedLines(model, row);
  checkExtent(model, row);
  const old = tree.line(row);
  const raw = rawOf(old);
  if (raw === null) checkDelimiter(model, nameOf(old), true);
  const fate = fateOfTail(model, row, wanted.secret === true || isSecret(model, row));
  const frame: Frame = {
    indent: indentOf(old),
    key: nameOf(old),
    assign: assignOf(model, row),
    tail: fate === 'stays' ? tailOf(old) : eolOf(old.text),
    quote: quoteOf(model, raw),
    context,
    old,
    oldValue: rawValue(model, row) ?? '',
  };
  const spellings = spellingsOf(model, wanted, frame);
  const hasBreaks = dialect.continuation === 'backslash' && raw !== null && /[\r\n]/.test(raw) && !wanted.raw;
  const withOldBreaks = hasBreaks ? spellings.map((spelling) => spelling && keepBreaks(spelling, raw, dialect)) : [];

  const saved = fate === 'moves' ? [tailOf(old).trim()] : [];
  let spelled = spell(model, frame, wanted, wanted.spelling ? spellings : [...withOldBreaks, ...spellings]);
  if (spelled instanceof Refusal && frame.tail.trim()) {
    // Some readers misread a value that a comment follows, so the comment moves up.
    saved.push(frame.tail.trim());
    spelled = spell(model, { ...frame, tail: eolOf(frame.tail) }, wanted);
  }
  if (spelled instanceof Refusal) throw new Refusal(spelled.code, spelled.message, row);

  const { line, rest } = spelled;
  /** No part of a secret may become a comment. */
  const lostRemarkOf = (oldLine: Row): string[] => {
    const remark = remarkOf(model, tree.line(oldLine), context.section);
    if (!remark || wanted.secret || isSecret(model, oldLine)) return [];
    return [line.text, ...rest].some((text) => text.includes(remark)) ? [] : [remark];
  };
  saved.push(...lostRemarkOf(row));
  if (hasBreaks && dialect.scanning.skipsCommentsInValues) {
    const kept = new Set(splitLines(line.text));
    const inner = splitAtBreaks(raw, dialect)[1].flatMap((lineBreak) => splitLines(lineBreak).slice(1));
    for (const text of inner)
      if (!kept.has(text) && markerAt(text.trim(), 0, dialect.comments) > 0) saved.push(text.trim());
  }
  if (line.text !== old.text) model.rewrite(row, line);
  model.pending?.lines.push(row);
  if (raw === null) model.examples.delete(Kind.Entry);
  saveComments(model, row, saved);
  changeContinuation(model, row, rest, lostRemarkOf);
}

/** Puts comments that would otherwise be lost on lines of their own above `row`. */
function saveComments(model: Model, row: Row, comments: readonly string[]): void {
  const { tree } = model;
  if (comments.length === 0) return;
  if (!model.dialect.emptyLinesInValues) row = entryOf(tree, row);
  const indent = tree.kind(row) === Kind.Continuation ? '' : indentOf(tree.line(row));
  insertLines(
    model,
    tree.previous(row),
    comments.map((text) => commentLine(model, indent + text + eolNear(model, row))),
  );
}

/** Gives an entry these continuation lines, and touches only those that differ. */
export function changeContinuation(
  model: Model,
  entry: Row,
  contents: readonly string[],
  lostRemarkOf?: (line: Row) => string[],
): void {
  const { tree, dialect } = model;
  if (contents.length === 0 && !tree.firstChild(entry)) return;
  const counts = (line: Row): boolean =>
    tree.kind(line) === Kind.Continuation || (tree.kind(line) === Kind.Blank && !dialect.scanning.strictIndent);
  const lines = linesBetween(tree, entry, lastStatementOf(tree, entry)).filter(counts);
  const indent = continuationIndent(model, entry);
  const eol = eolNear(model, entry);
  const lineOf = (content: string, like?: Line): Line => {
    const text = like ? indentOf(like) + content + tailOf(like) : indent + content + eol;
    return scanAs(model, Kind.Continuation, text) ?? blankLine(eol);
  };

  let above = entry;
  // A line that only loses its remark is still the same line, so that the remark stays with it.
  const wanted = new Set(contents);
  for (const line of lines) {
    const [remark] = (tree.isStatement(line) && lostRemarkOf?.(line)) || [];
    if (!remark) continue;
    const old = tree.line(line);
    const bare = contentOf(old).slice(0, -remark.length).trimEnd();
    if (!bare || !wanted.has(bare)) continue;
    saveComments(model, line, [remark]);
    model.rewrite(line, lineOf(bare, old));
  }
  const oldContents = lines.map((line) => (tree.isStatement(line) ? contentOf(tree.line(line)) : ''));
  for (const { oldStart, removed, newStart, added } of diffLists(oldContents, contents)) {
    above = lines[oldStart - 1] ?? above;
    for (let step = 0; step < Math.max(removed, added); step++) {
      const line = step < removed ? lines[oldStart + step] : undefined;
      const content = step < added ? contents[newStart + step] : undefined;
      if (line && tree.isStatement(line)) saveComments(model, line, lostRemarkOf?.(line) ?? []);
      if (line && content && tree.isStatement(line)) {
        model.rewrite(line, lineOf(content, tree.line(line)));
        above = line;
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
function assignOf(model: Model, row: Row): string {
  const { tree } = model;
  const line = tree.line(row);
  if (rawOf(line) === null)
    return assignFor(model, exampleNear(model, Kind.Entry, row, tree.parent(row)), line.text.slice(0, line.nameEnd));
  const assign = line.text.slice(line.nameEnd, line.valueStart);
  return rawOf(line) === '' ? assign.trimEnd() + blanksAfterDelimiter(line) : assign;
}
