import { IniError } from '../../error/ini-error.js';
import { MAX_ISSUES, type Diagnostic, type ErrorCode } from '../../error/issue.js';
import { Kind, tailOf } from '../../syntax/line.js';
import { NONE, ROOT, type Node } from '../../syntax/tree.js';
import type { Model } from '../model.js';
import { budgetFor, expandedValue } from '../read/interpolation.js';
import { adviceOn, type Span } from '../read/possible-continuations.js';
import { characterChecks } from './characters.js';
import { factsOf, faultOf, nameFaultOf } from './faults.js';
import { issueAt, type Pointer } from './issues.js';
import { Refusal } from './refusal.js';
import { repeatChecks } from './repeats.js';

/** How bad a finding is. `misread` is a warning that a typed read does not pass over, since keys may be missed. */
export type Weight = 'error' | 'misread' | 'warning';

/** Records a finding. */
export type Report = (weight: Weight, node: Node, code: ErrorCode, message: string, part?: Pointer['part']) => void;

/** What is wrong with the text, in file order. */
export function diagnose(model: Model): Diagnostic[] {
  return collect(model, true);
}

/** Only what must stop a typed read, which takes much less time to find. */
export function obstacles(model: Model, secret: boolean): Diagnostic[] {
  return collect(model, false, secret);
}

function collect(model: Model, thorough: boolean, secret = false): Diagnostic[] {
  const found: Diagnostic[] = [];
  const counts = { error: 0, warning: 0 };
  const report: Report = (weight, node, code, message, part) => {
    const severity = weight === 'error' ? weight : 'warning';
    if ((weight === 'warning' && !thorough) || counts[severity]++ >= MAX_ISSUES) return;
    found.push({ ...issueAt(model, node, code, message, { part, secret }), severity });
  };
  inspect(model, thorough, report, () => counts.error >= MAX_ISSUES);
  return found;
}

function inspect(model: Model, thorough: boolean, report: Report, isFull: () => boolean): void {
  const { tree, names, lookup, dialect } = model;
  const { check, checkName, advise, isCautious } = dialect.syntax;
  if (thorough && looksLikePath(model.text))
    report(
      'warning',
      tree.next(ROOT),
      'invalid-argument',
      "this looks like a file's path; pass what the file holds, or use readDocument",
    );
  const checkCharacters = characterChecks(model, report);
  const checkRepeat = repeatChecks(model, thorough, report);
  const budget = budgetFor(model);
  const setting = { section: '', nested: false };
  let entry = NONE;

  for (let node = tree.next(ROOT); node && !isFull(); node = tree.next(node)) {
    const kind = tree.kind(node);
    if (kind === Kind.Header) setting.section = names.section(node);
    checkCharacters?.(node);
    if (kind === Kind.Blank) continue;
    if (kind === Kind.Continuation) setting.nested = lookup.isBlock(tree.parent(node));

    const isPlain = kind === Kind.Comment || (kind === Kind.Entry ? setting.section !== '' : tree.isPlain(node));
    let fault = isPlain && !check ? undefined : faultOf(tree.line(node), setting, dialect);
    if (thorough && checkName) fault ??= nameFaultOf(model, tree.line(node), setting.section);
    const advice =
      thorough &&
      !fault &&
      kind !== Kind.Invalid &&
      advise?.(factsOf(tree.line(node), setting, dialect), tree.firstChild(node) !== NONE);
    if (fault) {
      const part = fault.code === 'invalid-value' ? 'value' : fault.code === 'ignored-text' ? 'tail' : 'name';
      report(fault.tolerated ? 'warning' : 'error', node, fault.code, fault.message, part);
    } else if (advice) {
      report('warning', node, 'not-portable', advice, 'value');
    }

    if (kind === Kind.Header || kind === Kind.Entry) checkRepeat(node, setting.section);
    if (isCautious && tree.isItem(node)) checkContinuation(model, entry, node, thorough, report);
    if (kind === Kind.Header) entry = NONE;
    if (kind !== Kind.Entry) continue;
    if (tree.firstChild(node) && tree.raw(node) === null)
      report('error', node, 'invalid-line', 'a key without value cannot be continued');
    if (thorough && dialect.syntax.hashValues && !tree.isPlain(node)) checkNumberSign(model, node, report);
    entry = node;
    if (!thorough || dialect.interpolation === 'none' || budget.left < 0) continue;
    try {
      // A default may refer to keys that only the sections which inherit it have.
      if (setting.section !== dialect.defaultSection) expandedValue(model, node, setting.section, budget, true);
    } catch (error) {
      if (error instanceof Refusal) report('warning', node, error.code, error.message, 'value');
      else if (!(error instanceof IniError)) throw error;
    }
  }
}

function checkContinuation(model: Model, above: Node, item: Node, thorough: boolean, report: Report): void {
  const { tree } = model;
  const sure = above && tree.kind(item) === Kind.Entry ? sureSign(model, above, item) : undefined;
  const span = thorough && !sure ? model.possibleContinuations?.spanAt(item) : undefined;
  const sign = sure ?? (span?.lines[0] === item ? span.sign : undefined);
  if (!sign) return;
  const message = `this line is read on its own, though the value above seems to go on here; ${adviceOn({ sign })}`;
  report(sure ? 'misread' : 'warning', item, 'possible-continuation', message);
}

/** The signs that leave so little doubt that a typed read must not pass over them. */
function sureSign({ tree }: Model, above: Node, entry: Node): Span['sign'] {
  const isDeeper = tree.depth(entry) > tree.depth(above);
  const raw = tree.raw(above);
  if (raw?.endsWith('\\') && tree.next(above) === entry && (isDeeper || /\s\\$/.test(raw.slice(-2))))
    return 'backslash';
  return isDeeper && raw !== null && (raw === '' || tree.raw(entry) === null) ? 'indent' : undefined;
}

function checkNumberSign({ tree }: Model, entry: Node, report: Report): void {
  if (!tree.raw(entry) || !/^\s+#[^\s#]/.test(tailOf(tree.line(entry)))) return;
  const message = 'this # is read as the start of a comment; if it is part of the value, use the literal dialect';
  report('warning', entry, 'ignored-text', message, 'tail');
}

function looksLikePath(text: string): boolean {
  if (text.length > 500 || /^[#;[]|[=\r\n]|:\s/.test(text)) return false;
  return /^(?:[~.]{0,2}[\\/]|[a-z]:[\\/])|^\S+\/\S+$|\.(?:ini|cfg|conf|cnf|service|desktop)$|^\.\w+$/i.test(text);
}
