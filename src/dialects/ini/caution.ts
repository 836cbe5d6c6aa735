// Keeps a read or an edit right for every likely reader of a file whose own is unknown, or refuses it.
import type { Hooks, Model, Report, Row, Span } from '../../core/model/index.js';
import { nameOf, rawOf, Refusal, tailOf, unsupported } from '../../core/model/index.js';
import { DOUBTFUL_TAIL } from '../../core/value/remarks.js';
import { Cure } from '../../error/cures.js';
import { looksSecret } from '../../error/index.js';
import { isQuoted } from '../../syntax/dialect/index.js';
import { hasEscapes, quoteOfAll, suitingHabits } from './habits.js';
import { BLANK_DELIMITER, holdsSeveralSettings } from './other-delimiters.js';
import { refuseBlankDelimiter, refuseKeyAmongHosts } from './other-delimiters.js';
import { refuseOtherDelimiter, safeToRespace, SEVERAL_SETTINGS } from './other-delimiters.js';
import { findSpan } from './possible-continuations.js';
import { depthOfSection, hasSubsections, refuseMergedSubsections, refuseRepeatedSubsection } from './subsections.js';

/** The hooks of `ini`. */
export const caution = {
  spanAt: findSpan,
  doubtAboutReading,
  diagnose,
  checkNames(model, place, key) {
    if (key === undefined) return;
    if (typeof place === 'string') refuseRepeatedSubsection(model, place);
    if (model.lookup.own(place, key)) return;
    // A line of a value that looks like a header hides the keys below it.
    refuseHeaderInSpan(model, model.lookup.target(place));
    refuseBlankDelimiter(model, String(key), false);
  },
  checkEntry(model, entry) {
    if (holdsSeveralSettings(model, entry)) throw unsupported(SEVERAL_SETTINGS, entry);
    refuseSpanAt(model, entry);
  },
  checkHeader: refuseHeaderInSpan,
  checkGapUnder(model, above) {
    const below = model.statementBelow(above);
    if (model.possibleKeyOf(below) !== below) refuseSpanAt(model, below);
  },
  checkNewEntry(model, parent, line) {
    refuseBlankDelimiter(model, nameOf(line), rawOf(line) !== null);
    refuseKeyAmongHosts(model, parent, line);
  },
  narrowSpellings: suitingHabits,
  quoteLike: quoteOfAll,
  safeToRespace,
  afterMerge: refuseMergedSubsections,
  beforeEdit: hasSubsections,
  afterEdit: refuseOtherDelimiter,
} satisfies Hooks<Model>;

function doubtAboutReading(model: Model, row: Row, isSecret: boolean): Refusal | undefined {
  if (model.hasOnlyPlainLines) return undefined;
  const span = model.spanAt(row);
  // Among plain keys, a brace or quotes that a later value happens to close are text, as in two passwords.
  const isChance =
    /brace|quotes/.test(span?.sign ?? '') &&
    span?.lines.every((line) => model.isPlain(line) || (model.depth(line) === 0 && model.rawOf(line) !== null));
  if (span?.sign && !isChance) return possibleContinuation(span);
  const raw = model.isEntry(row) && !model.isPlain(row) ? model.rawOf(row) : null;
  if (!raw || isQuoted(raw) || !/^\s+[#;][^\s#;]/.test(tailOf(model.lineOf(row)))) return undefined;
  if (!isSecret && !looksSecret(model.nameOf(row))) return undefined;
  const cause = 'a # or ; in this secret may start a comment or be part of it';
  return new Refusal('ignored-text', `${cause}; put the value in quotes, or pass ${Cure.Literal}`, row);
}

function diagnose(model: Model, row: Row, report: Report): void {
  const warn = (message: string, part?: 'value'): void => report('warning', row, 'not-portable', message, part);
  const span = model.spanAt(row);
  if (span?.sign && span.lines[0] === row)
    report('warning', row, 'possible-continuation', `the value above seems to go on here; ${continuationAdvice(span)}`);
  if (depthOfSection(model, row) > 0)
    warn('this may be a subsection; it is read as a section of its own, with brackets in its name');
  if (!model.isEntry(row)) return;
  const raw = model.rawOf(row);
  if (raw && !model.isPlain(row) && DOUBTFUL_TAIL.test(tailOf(model.lineOf(row)))) {
    const message = 'this # is read as the start of a comment; if it is part of the value, use the literal dialect';
    report('warning', row, 'ignored-text', message, 'tail');
  }
  if (holdsSeveralSettings(model, row)) warn(SEVERAL_SETTINGS);
  else if (hasEscapes(model, row))
    warn("this value seems to have Qt's or KDE's escapes, which are read as text", 'value');
  else if (raw === null && /^[\w.-]+\s/.test(model.nameOf(row)) && !span?.sign) warn(BLANK_DELIMITER);
}

const READERS = {
  indent: `if it does, use ${Cure.Python}`,
  backslash: `if it does, use ${Cure.Backslashes}`,
  quotes: 'if it does, use the go-ini dialect',
  brace: 'no dialect reads a value in braces',
};

/** Which dialect to pass for a span. */
export function continuationAdvice(span: Span): string {
  return `${READERS[span.sign ?? 'indent']}; if every line stands alone, use ${Cure.SingleLines}`;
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
