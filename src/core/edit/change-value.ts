// Replaces a value and keeps what surrounds it.
import { startsComment } from '../../syntax/dialect/index.js';
import type { Model, Place, Row } from '../model/index.js';
import { eolOf, indentOf, Kind, nameOf, NONE, rawOf, Refusal, splitLines, tailOf, withoutEnd } from '../model/index.js';
import { contextOf, isLineClosed } from '../splice/refuse-unreadable.js';
import { assignFor, blanksAfterDelimiter, exampleNear, quoteOf } from '../splice/style.js';
import { checkExtent } from '../splice/value-boundaries.js';
import { keepBreaks } from '../value/backslash-breaks.js';
import { expandedValue } from '../value/read-value.js';
import { droppedRemarkIn, fateOfRemarks, withoutDroppedRemarks } from '../value/remarks.js';
import type { Frame, NewValue, Spelled } from '../value/spelling.js';
import { intendedText, spell, spellingsOf, TextForm } from '../value/spelling.js';
import { rowsOfValue, valueLineOf } from '../value/value-lines.js';
import { saveComments, writeLines, type WantedLine } from '../value/write-lines.js';
import { refuseOverridden } from './overridden.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** Whether a key, as the section at `place` sees it, has the wanted value already. */
export function hasValueAlready(model: Model, row: Row, place: Place, wanted: NewValue): boolean {
  const written = model.rawValue(row);
  if (wanted.form === TextForm.Raw) return written === wanted.text;
  // Quotes can decide whether the reader evaluates a value.
  const isQuotedAlike = wanted.spelling === undefined || !quoteOf(model, written) === !quoteOf(model, wanted.spelling);
  const bare = (value: string | null): string | null => value && withoutDroppedRemarks(value, model.rulesAt(row));
  if (wanted.form === TextForm.Stored) return isQuotedAlike && bare(model.storedValue(row)) === bare(wanted.text);
  if (written && model.hooks.interpolation?.isBroken(model, written, model.lookup.nameOf(place))) return false;
  try {
    return expandedValue(model, row, place) === intendedText(model, wanted, written ?? '');
  } catch {
    // A value that cannot be read can still be replaced.
    return false;
  }
}

/** Gives an entry or nested key another value, and keeps all else on its lines. */
export function changeValue(model: Model, row: Row, wanted: NewValue): void {
  refuseOverridden(model, row, wanted.text);
  const context = contextOf(model, row);
  const seemsToGoOn = model.spanAt(row)?.sign !== undefined;
  const isLeftOpen = model.rules.codec.spansLines && model.lineAfter(row) && !isLineClosed(model, model.lineOf(row));
  if (!seemsToGoOn && !isLeftOpen && hasValueAlready(model, row, context.section, wanted)) return;
  releaseSwallowedLines(model, row);
  checkExtent(model, row);
  const old = model.lineOf(row);
  const raw = rawOf(old);

  const [indent, key, assign, tail] = [indentOf(old), nameOf(old), assignOf(model, row), eolOf(old.text)];
  const oldValue = model.rawValue(row) ?? '';
  const frame: Frame = { indent, key, assign, tail, quote: quoteOf(model, raw), context, old, oldValue };
  const hasLines = model.firstChild(row) !== NONE || wanted.text?.includes('\n') || model.rulesAt(row)?.remark;
  if (model.rules.continuation === 'indent' && !context.nested && hasLines)
    writeSpelled(model, row, spelledAt(row, spell(model, frame, wanted)), wanted);
  else changeLine(model, row, frame, wanted);
  model.pending?.lines.push(row);
  if (raw === null) model.examples.delete(Kind.Entry);
}

function spelledAt(row: Row, spelled: Spelled | Refusal): Spelled {
  if (spelled instanceof Refusal) throw new Refusal(spelled.code, spelled.message, row);
  return spelled;
}

/** Gives an entry the lines of a spelled value. A line that stays keeps its remark, unless a raw value gives it another. */
export function writeSpelled(model: Model, entry: Row, spelled: Spelled, { form, secret }: NewValue): void {
  const rules = model.rulesAt(entry);
  const old = rowsOfValue(model, entry);
  const oldLines =
    form === TextForm.Raw || !rules?.remark ? [] : old.map((row) => valueLineOf(model.lineOf(row), rules));
  const remarked = new Set(oldLines.filter(({ tail }) => /^\s+\S/.test(tail)).map(({ text }) => text));
  function wantedOf(written: string): WantedLine {
    const remark = droppedRemarkIn(written, rules);
    const text = withoutEnd(written, remark);
    return remark && !remarked.has(text) ? { text, tail: remark } : { text };
  }
  const first = { ...wantedOf(rawOf(spelled.line) ?? ''), lead: valueLineOf(spelled.line, rules).lead };
  writeLines(model, entry, { old, wanted: [first, ...spelled.rest.map(wantedOf)], secret });
}

/** Changes a value that the scanner takes for one line, though quotes or backslashes may continue it. */
function changeLine(model: Model, row: Row, bare: Frame, wanted: NewValue): void {
  const old = model.lineOf(row);
  const raw = rawOf(old) ?? '';
  const { keepsTail, moving } = fateOfRemarks(model, row, wanted.secret);
  const frame = keepsTail ? { ...bare, tail: tailOf(old) } : bare;
  const saved: string[] = [];
  const spellings = spellingsOf(model, wanted, frame);
  const hasBreaks = model.rules.continuation === 'backslash' && /[\r\n]/.test(raw) && wanted.form !== TextForm.Raw;
  const withOldBreaks =
    hasBreaks && !wanted.spelling ? spellings.map((one) => one && keepBreaks(one, raw, model.rules.lineJoin)) : [];
  let spelled = spell(model, frame, wanted, [...withOldBreaks, ...spellings]);
  if (spelled instanceof Refusal && frame.tail.trim()) {
    // Some readers misread a value that a comment follows, so the comment moves up.
    saved.push(frame.tail.trim());
    spelled = spell(model, bare, wanted);
  }
  const { line } = spelledAt(row, spelled);
  if (rawOf(old) === null) model.hooks.checkNewEntry?.(model, model.parentOf(row), line);
  saved.push(...moving.filter((remark) => !line.text.includes(remark)));
  if (hasBreaks && model.rules.skipsCommentsInValues) {
    const kept = new Set(splitLines(line.text));
    for (const text of splitLines(raw).slice(1))
      if (!kept.has(text) && startsComment(text.trim(), model.rules)) saved.push(text.trim());
  }
  if (line.text !== old.text) model.rewrite(row, line);
  saveComments(model, row, saved);
}

/** The delimiter and its blanks that a line has, or would have with a value. */
function assignOf(model: Model, row: Row): string {
  const line = model.lineOf(row);
  if (rawOf(line) === null)
    return assignFor(model, exampleNear(model, Kind.Entry, row, model.parentOf(row)), line.text.slice(0, line.nameEnd));
  const assign = line.text.slice(line.nameEnd, line.valueStart);
  return rawOf(line) === '' ? assign.trimEnd() + blanksAfterDelimiter(line) : assign;
}
