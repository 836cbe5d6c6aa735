import type { Dialect, Fault, LineFacts } from '../../dialect/dialect.js';
import { markerAt, skipBlanks } from '../../dialect/markers.js';
import { Kind, nameOf, Problem, rawOf, tailOf, withoutEol, type Line } from '../../syntax/line.js';
import { scanLine } from '../../syntax/scanner.js';
import type { Model } from '../model.js';

/** Where a line stands. */
export interface Setting {
  readonly section: string;
  /** Whether a continuation line here is a nested key. */
  readonly nested?: boolean;
}

/** Takes a line apart for a dialect's `check` and `advise`. */
export function factsOf(line: Line, { section, nested }: Setting, { syntax }: Dialect): LineFacts {
  const kinds = ['other', 'comment', 'header', 'entry', nested ? 'nested' : 'continuation'] as const;
  const text = syntax.loneCrEndsLine || line.text.endsWith('\n') ? withoutEol(line.text) : line.text;
  return {
    kind: kinds[line.kind as 0] ?? 'other',
    text,
    section,
    name: nameOf(line),
    raw: rawOf(line),
    tail: text.slice(line.valueEnd),
  };
}

/** What the owner has against a line, its neighbours aside. */
export function faultOf(line: Line, setting: Setting, dialect: Dialect): Fault | undefined {
  const { owner, check, blockBreaks, skipsBadLines } = dialect.syntax;
  const own = check?.(factsOf(line, setting, dialect), dialect);
  if (own && !own.tolerated) return own;
  if (line.kind === Kind.Invalid) return own ?? problemOf(line, dialect);
  if (line.kind === Kind.Header) return tailFault(line, dialect) ?? own;
  if (line.kind === Kind.Entry && setting.section === '' && !dialect.rootKeys) {
    return {
      code: 'outside-section',
      message: `${owner} needs a [section] above the first key`,
      tolerated: skipsBadLines,
    };
  }
  if (line.kind !== Kind.Continuation || !setting.nested) return own;
  const pieces = blockBreaks ? line.text.slice(line.nameStart, line.valueEnd).split(blockBreaks) : [line.text];
  if (pieces.some((piece) => piece.trim() && !piece.includes('=')))
    return { code: 'invalid-line', message: 'expected key = value in this block' };
  return pieces.length > 1
    ? { code: 'line-ending', message: `${owner} breaks this line at a control character`, tolerated: true }
    : own;
}

/** What the owner has against the name of a header or key, given the other names in the file. */
export function nameFaultOf({ dialect, names, lookup }: Model, line: Line, section: string): Fault | undefined {
  const { checkName } = dialect.syntax;
  if (!checkName || (line.kind !== Kind.Header && line.kind !== Kind.Entry)) return undefined;
  return checkName(section, line.kind === Kind.Entry ? names.readKey(nameOf(line)).text : undefined, lookup);
}

function problemOf(line: Line, dialect: Dialect): Fault {
  const { owner, skipsBadLines } = dialect.syntax;
  const problem = scanLine(line.text, dialect)?.problem;
  if (problem === Problem.DroppedKey)
    return { code: 'invalid-key', message: `${owner} ignores a key with this name`, tolerated: true };
  const message =
    problem === Problem.UnclosedHeader
      ? 'a header needs a name and a closing ]'
      : problem === Problem.StrayIndent
        ? 'this line continues no key; remove the indent'
        : `expected a key, then ${dialect.delimiters.join(' or ')}, then its value`;
  return { code: 'invalid-line', message, tolerated: skipsBadLines };
}

function tailFault(line: Line, dialect: Dialect): Fault | undefined {
  const { owner, afterHeader } = dialect.syntax;
  const tail = withoutEol(tailOf(line));
  const start = skipBlanks(tail, 0, dialect);
  if (start === tail.length || (afterHeader !== 'nothing' && markerAt(tail, start, dialect.comments) > 0))
    return undefined;
  const tolerated = afterHeader === 'ignored';
  const message = `${owner} ${tolerated ? 'ignores' : 'refuses'} text after a header; put it on its own line`;
  return { code: tolerated ? 'ignored-text' : 'invalid-section', message, tolerated };
}
