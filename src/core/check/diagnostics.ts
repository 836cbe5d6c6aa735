// Runs every check over a document.
import { IniError, MAX_ISSUES, type Diagnostic, type ErrorCode } from '../../error/index.js';
import { Kind, NONE, Refusal, ROOT, type Budget, type Model, type Report, type Row } from '../model/index.js';
import { checkLine, factsOf, type LineContext } from '../model/line-rules.js';
import { issueAt, type Pointer } from '../report/place-issue.js';
import { checkNameOnLine } from '../splice/refuse-unreadable.js';
import { budgetFor, expandedValue } from '../value/read-value.js';
import { characterChecks } from './characters.js';
import { repeatChecks } from './duplicates.js';
import { adviseOnValue } from './tool-advice.js';

/** Throws the errors of a text, since a job that takes in all of it could not be trusted. */
export function refuseErrors(model: Model): void {
  const errors = diagnose(model, false).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new IniError(errors);
}

/** Why the reader would refuse a text, or why we cannot have read its lines as they were meant. */
export function faultsOf(model: Model): Diagnostic[] {
  const isUtf16 = model.fullText.slice(0, 2).includes('\0');
  return diagnose(model, false).filter(
    ({ severity, code }) => severity === 'error' || code === 'line-ending' || (isUtf16 && code === 'invalid-encoding'),
  );
}

/**
 * What is wrong with the text, in file order. Unless `thorough`, only what must stop a typed read, which is much quicker.
 * `soundUpTo` has, for each header under which the caller has seen only distinct keys and comments, the last such line.
 */
export function diagnose(model: Model, thorough: boolean, secret = false, soundUpTo?: Int32Array): Diagnostic[] {
  const found: Diagnostic[] = [];
  const counts = { error: 0, warning: 0 };
  const report: Report = (level, row, code, message, part) => {
    const severity = level === 'error' ? level : 'warning';
    if ((level === 'warning' && !thorough) || counts[severity]++ >= MAX_ISSUES) return;
    found.push({ ...issueAt(model, row, code, message, { part, secret }), severity });
  };
  inspect(model, thorough, report, () => counts.error >= MAX_ISSUES, soundUpTo);
  return found;
}

function inspect(model: Model, thorough: boolean, report: Report, isFull: () => boolean, soundUpTo?: Int32Array): void {
  const checkCharacters = characterChecks(model, report);
  const checkRepeat = repeatChecks(model, thorough, report);
  const budget = budgetFor(model);
  const context = { section: '', nested: false };
  const maySkip = !checkCharacters && !model.conflicts && !model.rules.check;

  for (let row = model.lineAfter(ROOT); row && !isFull(); row = model.lineAfter(row)) {
    const kind = model.kindOf(row);
    if (kind === Kind.Header) context.section = model.names.ofHeader(row);
    checkCharacters?.(row);
    if (kind === Kind.Blank) continue;
    if (kind === Kind.Continuation) context.nested = model.lookup.isBlock(model.parentOf(row));

    reportLine(model, row, context, thorough, report);
    if (model.isStatement(row)) checkRepeat(row, context.section);

    if (kind === Kind.Header && maySkip && context.section !== model.rules.defaultSection)
      row = soundUpTo?.[row] || row;
    if (kind === Kind.Entry && thorough && model.hooks.interpolation)
      checkReferences(model, row, context.section, budget, report);
  }
}

const PARTS: Partial<Record<ErrorCode, Pointer['part']>> = { 'invalid-value': 'value', 'ignored-text': 'tail' };

/** Reports what is wrong with one line, its neighbours aside. */
export function reportLine(model: Model, row: Row, context: LineContext, thorough: boolean, report: Report): void {
  const kind = model.kindOf(row);
  if (kind === Kind.Entry && model.firstChild(row) && model.rawOf(row) === null)
    report('error', row, 'invalid-line', 'a key without value cannot be continued');

  if (thorough && model.isStatement(row)) model.hooks.diagnose?.(model, row, report);
  const isPlain =
    kind === Kind.Comment || (kind === Kind.Entry ? context.section !== '' && !model.conflicts : model.isPlain(row));
  let issue = isPlain && !model.rules.check ? undefined : checkLine(model.lineOf(row), context, model.rules);
  if (thorough && (model.rules.checkName ?? model.rules.rulesIn))
    issue ??= checkNameOnLine(model, model.lineOf(row), context.section);
  if (issue) return report(issue.tolerated ? 'warning' : 'error', row, issue.code, issue.message, PARTS[issue.code]);
  if (!thorough || kind === Kind.Invalid) return;
  const isContinued = model.firstChild(row) !== NONE;
  const fromTool = model.rules.advise?.(factsOf(model.lineOf(row), context, model.rules), isContinued, model.lookup);
  const advice = fromTool ?? adviseOnValue(model, row, context.section);
  if (advice) report('warning', row, 'not-portable', advice, 'value');
}

function checkReferences(model: Model, entry: Row, section: string, budget: Budget, report: Report): void {
  // A default may refer to keys that only the sections which inherit it have.
  if (budget.left < 0 || section === model.rules.defaultSection) return;
  try {
    expandedValue(model, entry, section, budget, true);
  } catch (error) {
    if (error instanceof Refusal) report('warning', entry, error.code, error.message, 'value');
    else if (!(error instanceof IniError)) throw error;
  }
}
