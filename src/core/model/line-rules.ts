// Checks one line against its dialect.
import type { Dialect, LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { lineError, lineWarning, outsideSection, skipBlanks, startsComment } from '../../syntax/dialect/index.js';
import { contentOf, InvalidReason, Kind, nameOf, rawOf, tailOf, withoutEol, type Line } from '../../syntax/line.js';
import { scanLine } from '../../syntax/scanner.js';
import { CONFLICT, CONFLICT_MARKER } from './conflicts.js';

/** Where a line stands. */
export interface LineContext {
  readonly section: string;
  /** Whether a continuation line here is a nested key. */
  readonly nested?: boolean;
}

/** Takes a line apart for a dialect's `check` and `advise`. */
export function factsOf(line: Line, context: LineContext, dialect: Dialect): LineFacts {
  const text = dialect.loneCrEndsLine || line.text.endsWith('\n') ? withoutEol(line.text) : line.text;
  const { kind } = line;
  const tail = text.slice(line.valueEnd);
  const isNested = kind === Kind.Continuation && context.nested === true;
  return { kind, isNested, text, section: context.section, name: nameOf(line), raw: rawOf(line), tail };
}

/** What the reader has against a line, its neighbours aside. */
export function checkLine(line: Line, context: LineContext, dialect: Dialect): LineDiagnostic | undefined {
  if (CONFLICT_MARKER.test(line.text)) return lineError('invalid-line', CONFLICT);
  const own = dialect.check?.(factsOf(line, context, dialect), dialect);
  if (own && !own.tolerated) return own;
  if (line.kind === Kind.Invalid) return own ?? explainInvalid(line, dialect);
  if (line.kind === Kind.Header) return checkHeaderTail(line, dialect) ?? own;
  if (line.kind === Kind.Entry && context.section === '' && !dialect.rootKeys)
    return outsideSection(dialect.reader, dialect.skipsBadLines);
  if (line.kind !== Kind.Continuation || !context.nested) return own;
  const pieces = dialect.blockBreaks ? contentOf(line).split(dialect.blockBreaks) : [line.text];
  if (pieces.some((piece) => piece.trim() && !piece.includes('=')))
    return lineError('invalid-line', 'expected key = value in this block');
  if (pieces.length > 1) return lineWarning('line-ending', `${dialect.reader} breaks this line at a control character`);
  return own;
}

function explainInvalid(line: Line, dialect: Dialect): LineDiagnostic {
  const invalidReason = scanLine(line.text, dialect)?.invalidReason;
  if (invalidReason === InvalidReason.DroppedKey)
    return lineWarning('invalid-key', `${dialect.reader} ignores a key with this name`);
  let message = `expected a key, then ${dialect.delimiters.join(' or ')}, then its value`;
  if (invalidReason === InvalidReason.UnclosedHeader || /^\s*\[[^\]]*$/.test(line.text))
    message = 'a header needs a name and a closing ]';
  if (invalidReason === InvalidReason.StrayIndent) message = 'this line continues no key; remove the indent';
  return { code: 'invalid-line', message, tolerated: dialect.skipsBadLines };
}

function checkHeaderTail(line: Line, dialect: Dialect): LineDiagnostic | undefined {
  const tail = withoutEol(tailOf(line));
  const start = skipBlanks(tail, 0, dialect);
  if (start === tail.length || (dialect.afterHeader !== 'nothing' && startsComment(tail, dialect, start)))
    return undefined;
  const tolerated = dialect.afterHeader === 'ignored';
  const message = `${dialect.reader} ${tolerated ? 'ignores' : 'refuses'} text after a header; put it on its own line`;
  return { code: tolerated ? 'ignored-text' : 'invalid-section', message, tolerated };
}
