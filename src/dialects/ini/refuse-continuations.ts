// Refuses what depends on whether a value goes on in the next lines.
import type { Span } from '../../core/model/hooks.js';
import type { Model } from '../../core/model/model.js';
import { Refusal } from '../../core/model/refusal.js';
import type { Row } from '../../syntax/rows.js';

const READERS = {
  indent: 'if it does, use the python dialect, or the one that suggestDialect gives',
  backslash: "if it does, use defineDialect('ini', { continuation: 'backslash' })",
  quotes: 'if it does, use the go-ini dialect',
  brace: 'no dialect reads a value in braces',
};

/** Which dialect to pass for a span. */
export function continuationAdvice(span: Span): string {
  return `${READERS[span.sign ?? 'indent']}; if every line stands alone, use defineDialect('ini', { continuation: 'none' })`;
}

/** Refuses a read or an edit that depends on whether the lines of a span are one value. */
export function possibleContinuation(span: Span): Refusal {
  const message = `this value seems to go on in the lines below; ${continuationAdvice(span)}`;
  return new Refusal('possible-continuation', message, span.key);
}

/** Refuses a statement that starts or is part of a value which seems to go on. */
export function refuseSpanAt(model: Model, statement: Row): void {
  const span = model.spanAt(statement);
  if (span?.sign) throw possibleContinuation(span);
}

/** Refuses a section whose header, or the next one, seems to be a line of a value. */
export function refuseHeaderInSpan(model: Model, header: Row): void {
  for (const edge of header ? [header, model.nextSibling(header)] : [])
    if (model.depth(edge) > 0) refuseSpanAt(model, edge);
}
