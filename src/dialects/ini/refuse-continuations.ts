// Refuses and reports what depends on whether a value goes on in the next lines.
import type { Span } from '../../core/model/hooks.js';
import type { Report } from '../../core/model/issue-levels.js';
import type { Model } from '../../core/model/model.js';
import { Refusal } from '../../core/model/refusal.js';
import { spanAt } from '../../core/model/spans.js';
import { Kind } from '../../syntax/line.js';
import type { Row } from '../../syntax/rows.js';

/** Why we cannot be sure of a span, and which dialect to pass. */
function continuationAdvice({ sign }: Pick<Span, 'sign'>): string {
  const readers = {
    indent: 'if it does, use the python dialect, or the one that suggestDialect gives',
    backslash: "if it does, use defineDialect('ini', { continuation: 'backslash' })",
    quotes: 'if it does, use the go-ini dialect',
    brace: 'no dialect reads a value in braces',
  };
  return `${readers[sign ?? 'indent']}; if every line stands alone, use defineDialect('ini', { continuation: 'none' })`;
}

/** Refuses a read or an edit that depends on whether the lines of a span are one value. */
export function possibleContinuation(span: Span): Refusal {
  return new Refusal(
    'possible-continuation',
    `this value seems to go on in the lines below; ${continuationAdvice(span)}`,
    span.key,
  );
}

/** Refuses a statement that starts or is part of a value which seems to go on. */
export function refuseSpanAt(model: Model, statement: Row): void {
  const span = spanAt(model, statement);
  if (span?.sign) throw possibleContinuation(span);
}

/** Refuses a section whose header, or the next one, seems to be a line of a value. */
export function refuseHeaderInSpan(model: Model, header: Row): void {
  for (const edge of header ? [header, model.nextSibling(header)] : [])
    if (model.depth(edge) > 0) refuseSpanAt(model, edge);
}

/** Reports a statement in which the value of the entry `above` seems to go on. */
export function reportContinuation(model: Model, above: Row, statement: Row, thorough: boolean, report: Report): void {
  const sure = above && model.kindOf(statement) === Kind.Entry ? sureSign(model, above, statement) : undefined;
  const span = thorough && !sure ? spanAt(model, statement) : undefined;
  const sign = sure ?? (span?.lines[0] === statement ? span.sign : undefined);
  if (!sign) return;
  const message = `the value above seems to go on in this line; ${continuationAdvice({ sign })}`;
  report(sure ? 'misread' : 'warning', statement, 'possible-continuation', message);
}

/** The signs that leave so little doubt that a typed read must not pass over them. */
function sureSign(model: Model, above: Row, entry: Row): Span['sign'] {
  const isDeeper = model.depth(entry) > model.depth(above);
  const raw = model.rawOf(above);
  if (raw?.endsWith('\\') && model.lineAfter(above) === entry && (isDeeper || /\s\\$/.test(raw.slice(-2))))
    return 'backslash';
  return isDeeper && raw !== null && (raw === '' || model.rawOf(entry) === null) ? 'indent' : undefined;
}
