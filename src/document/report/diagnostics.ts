import { IniError } from '../../error/ini-error.js';
import { MAX_ISSUES, type Diagnostic, type ErrorCode } from '../../error/issue.js';
import { Kind } from '../../syntax/line.js';
import { NONE, ROOT, type Node } from '../../syntax/tree.js';
import type { Model } from '../model.js';
import { budgetFor, expandedValue } from '../read/interpolation.js';
import { characterChecks } from './characters.js';
import { factsOf, faultOf } from './faults.js';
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
  const { check, advise, hintsAtContinuation } = dialect.syntax;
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
    const fault = isPlain && !check ? undefined : faultOf(tree.line(node), setting, dialect);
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
    if (kind === Kind.Header) entry = NONE;
    if (kind !== Kind.Entry) continue;
    if (tree.firstChild(node) && tree.raw(node) === null)
      report('error', node, 'invalid-line', 'a key without value cannot be continued');
    if (hintsAtContinuation && entry) checkContinuation(model, entry, node, report);
    entry = node;
    if (!thorough || dialect.interpolation === 'none' || budget.left < 0) continue;
    try {
      // A default may refer to keys that only the sections which inherit it have.
      if (setting.section !== dialect.syntax.defaultSection) expandedValue(model, node, setting.section, budget);
    } catch (error) {
      if (error instanceof Refusal) report('warning', node, error.code, error.message, 'value');
      else if (!(error instanceof IniError)) throw error;
    }
  }
}

function checkContinuation({ tree }: Model, above: Node, entry: Node, report: Report): void {
  const isDeeper = tree.depth(entry) > tree.depth(above);
  const raw = tree.raw(above);
  const byBackslash =
    raw !== null && raw.endsWith('\\') && tree.next(above) === entry && (isDeeper || /\s\\$/.test(raw.slice(-2)));
  if (!byBackslash && !(isDeeper && raw !== null && (raw === '' || tree.raw(entry) === null))) return;
  const reader = byBackslash ? "defineDialect('ini', { continuation: 'backslash' })" : 'the python or aws dialect';
  report(
    'misread',
    entry,
    'possible-continuation',
    `this is read as a key of its own; if it continues the value above, use ${reader}`,
  );
}
