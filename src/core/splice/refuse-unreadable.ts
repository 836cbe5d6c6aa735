// Refuses lines and characters that the reader would not take.
import { Cure, quote, type ErrorCode } from '../../error/index.js';
import { withoutSection, type AdviceRules, type LineDiagnostic, type NamesInFile } from '../../syntax/dialect/index.js';
import { CLOSED, isClosed, scanLine } from '../../syntax/scanner.js';
import { Kind, nameOf, NO_VALUE, Refusal, unsupported, type Line, type Model, type Row } from '../model/index.js';
import { checkLine, factsOf, type LineContext } from '../model/line-rules.js';
import { isCodePageUnknown, NOT_ASCII } from '../model/unseen-characters.js';

/** Refuses text that the reader or the encoding cannot take. The message shows no character of a value. */
export function checkCharacters(model: Model, text: string, code: ErrorCode): void {
  const lacking = model.input.encoding.lacks(text);
  if (lacking) {
    const shown = code === 'invalid-value' ? 'a character of this value' : quote(lacking);
    throw new Refusal('invalid-encoding', `${model.input.encoding.name} cannot hold ${shown}`);
  }
  const cause = "the file's encoding is in doubt, so it takes only ASCII";
  if ((model.input.hasStrays || (model.input.kept && isCodePageUnknown(model))) && NOT_ASCII.test(text))
    throw new Refusal('invalid-encoding', `${cause}; name the right one with ${Cure.Encoding}`);
  const forbidden = model.rules.forbidden?.exec(text);
  if (forbidden)
    throw new Refusal(code, `${model.rules.reader} cannot read the control character ${quote(forbidden[0])}`);
}

/** Why a line cannot be written, if it cannot. An issue that `old` had, outside its value, may stay. */
export function refusalOf(model: Model, line: Line, context: LineContext, old?: Line): Refusal | undefined {
  const renamed = old?.kind === Kind.Header ? model.names.readSection(nameOf(old)) : undefined;
  const others = renamed === undefined ? model.lookup : withoutSection(model.lookup, renamed);
  const clash = checkNameOnLine(model, line, context.section, others);
  if (clash) return new Refusal(clash.code, clash.message);
  const objectionTo = (one: Line): LineDiagnostic | undefined =>
    model.rules.checkNewLine?.(factsOf(one, context, model.rules), model.lookup, model.path);
  const objection = objectionTo(line);
  if (objection && (!old || line.kind === Kind.Header || !objectionTo(old)))
    return new Refusal(objection.code, objection.message);
  const issue = checkLine(line, context, model.rules);
  if (!issue) return undefined;
  if (old && issue.code !== 'invalid-value' && checkLine(old, context, model.rules)?.message === issue.message)
    return undefined;
  return new Refusal(issue.code, issue.message);
}

/** What the reader has against the name of a header or key, given the other names in the file. */
export function checkNameOnLine(model: Model, line: Line, section: string, file: NamesInFile = model.lookup) {
  const { rules: dialect, names, path } = model;
  const checkName: AdviceRules['checkName'] = dialect.rulesIn?.(section)?.checkName ?? dialect.checkName;
  if (!checkName || (line.kind !== Kind.Header && line.kind !== Kind.Entry)) return undefined;
  return checkName(section, line.kind === Kind.Entry ? names.readKey(nameOf(line)).text : undefined, file, path);
}

/** Gives back a line that the reader accepts, and refuses any other. */
export function checkedLine(model: Model, line: Line, context: LineContext, old?: Line): Line {
  const refusal = refusalOf(model, line, context, old);
  if (refusal) throw refusal;
  return line;
}

/** Where a line stands. */
export function contextOf(model: Model, row: Row): LineContext {
  const nested = model.isContinuation(row) && model.lookup.isBlock(model.parentOf(row));
  return { section: model.sectionAt(row), nested };
}

/** A comment line with this text, which is checked to be one. */
export function commentLine(model: Model, text: string): Line {
  const line = scanAs(model, Kind.Comment, text);
  if (!line) throw unsupported('this dialect has no comments here');
  return checkedLine(model, line, { section: '' });
}

/** Reads `text` as one line of the given kind, or gives `undefined`. */
export function scanAs(model: Model, kind: Kind, text: string): Line | undefined {
  const line = scanLine(text, model.rules, kind === Kind.Continuation ? 0 : CLOSED);
  return line?.kind === kind ? line : undefined;
}

/** Whether a line is read the same whatever is put under it. */
export function isLineClosed(model: Model, line: Line): boolean {
  const mayGoOn = model.rules.continuation === 'backslash' || model.rules.codec.spansLines;
  if (!mayGoOn && line.text.endsWith('\n')) return true;
  return isClosed(line.text, model.rules, line.kind === Kind.Continuation ? 0 : CLOSED);
}

/** A blank line. */
export function blankLine(eol: string): Line {
  return { kind: Kind.Blank, text: eol, nameStart: 0, nameEnd: 0, valueStart: NO_VALUE, valueEnd: 0 };
}
