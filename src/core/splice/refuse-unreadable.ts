// Refuses lines and characters that the reader would not take.
import { unitSize } from '../../encoding/detect.js';
import { quote } from '../../error/excerpt.js';
import type { ErrorCode } from '../../error/issue.js';
import { withoutSection, type LineDiagnostic } from '../../syntax/dialect/line-facts.js';
import { Kind, nameOf, NO_VALUE, type Line } from '../../syntax/line.js';
import type { Row } from '../../syntax/rows.js';
import { CLOSED, isClosed, scanLine } from '../../syntax/scanner.js';
import { checkLine, checkNameOnLine, factsOf, type LineContext } from '../model/line-rules.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';

/** Refuses text that the reader or the encoding cannot take. The message shows no character of a value. */
export function checkCharacters(model: Model, text: string, code: ErrorCode): void {
  const shown = (character: string): string =>
    code === 'invalid-value' ? 'a character of this value' : quote(character);
  const lacking = model.input.encoding.lacks(text);
  if (lacking) throw new Refusal('invalid-encoding', `${model.input.encoding.name} cannot hold ${shown(lacking)}`);
  // A reader that takes only UTF-16 for Unicode reads any other file in the machine's own code page.
  const isCodePageUnknown =
    model.rules.acceptsBom === 'utf-16le' &&
    model.input.kept &&
    !model.input.isDeclared &&
    unitSize(model.input.encoding) === 1;
  if ((model.input.hasStrays || isCodePageUnknown) && /[\x80-\uffff]/.test(text))
    throw new Refusal(
      'invalid-encoding',
      "the file's encoding is in doubt, so it takes only ASCII; name the right one with the encoding option",
    );
  const forbidden = model.rules.forbidden?.exec(text);
  if (forbidden)
    throw new Refusal(code, `${model.rules.reader} cannot read the control character ${quote(forbidden[0])}`);
}

/** Why a line cannot be written, if it cannot. An issue that `old` had, outside its value, may stay. */
export function refusalOf(model: Model, line: Line, context: LineContext, old?: Line): Refusal | undefined {
  const renamed = old?.kind === Kind.Header ? model.names.readSection(nameOf(old)) : undefined;
  const file = renamed === undefined ? model : { ...model, lookup: withoutSection(model.lookup, renamed) };
  const clash = checkNameOnLine(file, line, context.section);
  if (clash) return new Refusal(clash.code, clash.message);
  const objectionTo = (one: Line): LineDiagnostic | undefined =>
    model.rules.checkNewLine?.(factsOf(one, context, model.rules), model.lookup, model.path);
  const objection = objectionTo(line);
  if (objection && (!old || line.kind === Kind.Header || !objectionTo(old)))
    return new Refusal(objection.code, objection.message);
  const issue = checkLine(line, context, model.rules);
  if (
    !issue ||
    (old && issue.code !== 'invalid-value' && checkLine(old, context, model.rules)?.message === issue.message)
  )
    return undefined;
  return new Refusal(issue.code, issue.message);
}

/** Gives back a line that the reader accepts, and refuses any other. */
export function checkedLine(model: Model, line: Line, context: LineContext, old?: Line): Line {
  const refusal = refusalOf(model, line, context, old);
  if (refusal) throw refusal;
  return line;
}

/** Where a line stands. */
export function contextOf(model: Model, row: Row): LineContext {
  const nested = model.kindOf(row) === Kind.Continuation && model.lookup.isBlock(model.parentOf(row));
  return { section: model.sectionAt(row), nested };
}

/** A comment line with this text, which is checked to be one. */
export function commentLine(model: Model, text: string): Line {
  const line = scanAs(model, Kind.Comment, text);
  if (!line) throw new Refusal('unsupported', 'this dialect has no comments here');
  return checkedLine(model, line, { section: '' });
}

/** Reads `text` as one line of the given kind, or gives `undefined`. */
export function scanAs(model: Model, kind: Kind, text: string): Line | undefined {
  const line = scanLine(text, model.rules, kind === Kind.Continuation ? 0 : CLOSED);
  return line?.kind === kind ? line : undefined;
}

/** Whether a line is read the same whatever is put under it. */
export function isLineClosed(model: Model, line: Line): boolean {
  if (
    model.rules.continuation !== 'backslash' &&
    !model.rules.codec.spansLines &&
    line.text[line.text.length - 1] === '\n'
  )
    return true;
  return isClosed(line.text, model.rules, line.kind === Kind.Continuation ? 0 : CLOSED);
}

/** A blank line. */
export function blankLine(eol: string): Line {
  return { kind: Kind.Blank, text: eol, nameStart: 0, nameEnd: 0, valueStart: NO_VALUE, valueEnd: 0 };
}
