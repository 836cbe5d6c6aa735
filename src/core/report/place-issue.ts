// Gives an issue its line, column and masked excerpt.
import type { ErrorCode, Issue, Path, Range } from '../../error/index.js';
import { excerptOf, looksSecret, maskSecrets, secretStart, shorten } from '../../error/index.js';
import { judgeComment } from '../comments/judge.js';
import { rowAt } from '../comments/node-structure.js';
import { keyBehindMarker, spaceAfterMarker, withoutMarker } from '../comments/text.js';
import type { Line, LinePart, Model, Row } from '../model/index.js';
import { eolOf, Kind, NO_VALUE, NONE, REACH, ROOT, withoutEol } from '../model/index.js';
import { isBrokenHeader } from '../model/stray-keys.js';

/** What an issue points at, and how it is named. */
export interface Pointer {
  readonly part?: LinePart;
  /** The section and key for the message. The default is the line's own. */
  readonly path?: Path;
  /** Masks the value even if the key does not look secret. */
  readonly secret?: boolean;
}

/** An issue with the place and the excerpt of a line. */
export function issueAt(model: Model, row: Row, code: ErrorCode, message: string, pointer: Pointer = {}): Issue {
  const { part = 'name', secret = false, path = pathOf(model, row, secret) } = pointer;
  const line = model.lineOf(row);
  const base = model.offsetOf(row);
  const [start, end] = spanOf(line, part);
  const position = model.positionAt(base + start);
  const maskedFrom = base + maskStart(model, row, line, secret);
  const excerpt = excerptOf(model.fullText, position.line, base + start, base + end, maskedFrom);
  return { code, message: labelled(path, message), path, ...position, source: model.source, excerpt };
}

/** Puts `[section] key: ` before a message. */
export function labelled([section = '', ...keys]: Path, message: string): string {
  const label =
    `${section === '' ? '' : `[${shorten(String(section))}]`} ${keys.map((key) => shorten(String(key))).join('.')}`.trim();
  return label ? `${label}: ${message}` : message;
}

/** The section and key that a line belongs to. */
export function pathOf(model: Model, row: Row, secret = false): Path {
  if (row <= ROOT || !model.isAttached(row) || isBrokenHeader(model, row)) return [];
  const section = model.sectionAt(row);
  const entry = model.isStatement(row) ? model.entryOf(row) : row;
  if (!model.isEntry(entry) || mayBeSpilledSecret(model, entry)) return section ? [section] : [];
  const isNested = entry !== row && model.lookup.isBlock(entry) && model.rawOf(row) !== null;
  return [section, safeKey(model, entry, secret), ...(isNested ? [model.nameOf(row)] : [])];
}

/** An entry's key, fit to be shown. Where a delimiter is missing or wrong, the value reads as part of the key. */
export function safeKey(model: Model, entry: Row, secret = false): string {
  const key = model.names.of(entry);
  const afterFirstWord = (secret && key.search(/\s/) + 1) || Infinity;
  const start = model.rawOf(entry) ? Infinity : Math.min(secretStart(key, 0), afterFirstWord);
  return maskSecrets(key, start);
}

/** From a statement's first character that is no blank to the last one of its last statement, line end aside. */
export function rangeOf(model: Model, statement: Row): Range {
  const last = model.lastStatementOf(statement);
  const start = model.offsetOf(statement) + (statement === ROOT ? model.textOf(ROOT).length : model.depth(statement));
  const end = model.offsetOf(last) + withoutEol(model.textOf(last)).length;
  return { start: model.positionAt(start), end: model.positionAt(end) };
}

/** Whether a line is part of a value that must not be shown. */
export function isSecret(model: Model, row: Row): boolean {
  const entry = model.entryOf(row);
  if (!model.isStatement(row) || entry <= ROOT) return false;
  return looksSecret(model.nameOf(entry)) || (model.rawOf(row) !== null && looksSecret(model.nameOf(row)));
}

/** A line without its indent and line end, fit to be shown. */
export function maskedText(model: Model, row: Row): string {
  const line = model.lineOf(row);
  return shorten(maskSecrets(withoutEol(line.text), maskStart(model, row, line, false)).trimStart());
}

/** The lines of the text as `patch` counts them, fit to be shown. Gives a function from their number, counted from 0. */
export function maskedLines(model: Model): (index: number) => string {
  const { fullText: text } = model;
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (index) => {
    const [start = 0, end = text.length] = starts.slice(index, index + 2);
    let secretFrom = Infinity;
    for (let row = rowAt(model, start); row && model.offsetOf(row) < end; row = model.lineAfter(row))
      secretFrom = Math.min(secretFrom, model.offsetOf(row) + maskStart(model, row, model.lineOf(row), false));
    const line = text.slice(start, end);
    return maskSecrets(withoutEol(line), Math.max(secretFrom - start, 0)) + eolOf(line);
  };
}

/** A pasted secret often breaks into a line of its own, which then reads as a bare key or as nothing. */
export function mayBeSpilledSecret(model: Model, row: Row): boolean {
  const span = model.kindOf(row) > Kind.Header ? model.spanAt(row) : undefined;
  if (span?.sign && span.key !== row && isSecret(model, span.key)) return true;
  if (!isStray(model, row)) return false;
  // A long secret breaks more than once.
  let above = model.statementBefore(row);
  for (let step = 0; step < REACH && isStray(model, above) && !isSecret(model, above); step++)
    above = model.statementBefore(above);
  return isSecret(model, above) || /^[\w+/]{32}/.test(model.nameOf(row));
}

/** Whether a line has no delimiter, or only the `=` with which base64 ends. */
function isStray(model: Model, row: Row): boolean {
  if (!model.isEntry(row)) return model.kindOf(row) === Kind.Invalid;
  const isPadded =
    /^\s*[\w+/.%-]+={1,2}\s*$/.test(model.textOf(row)) &&
    !/^(?:[a-z_.-]{1,15}|[a-z]+(?:[_.-][a-z]+)+)$/.test(model.nameOf(row));
  return model.rawOf(row) === null || isPadded;
}

/** Whether a comment is a further line of a secret, which is either commented out or goes on below it. */
function isInsideSecret(model: Model, comment: Row): boolean {
  const { partOf, holder } = judgeComment(model, comment);
  const first = partOf || holder || model.hidden.get(comment)?.first;
  if (first && first !== comment)
    return looksSecret(model.isStatement(first) ? model.nameOf(first) : (keyBehindMarker(model, first) ?? ''));
  const entry = model.rules.continuation === 'indent' ? model.entryAtOrAbove(comment) : NONE;
  return isSecret(model, entry) && withoutMarker(model, comment).search(/\S/) > model.depth(entry);
}

function maskStart(model: Model, row: Row, line: Line, secret: boolean): number {
  if (mayBeSpilledSecret(model, row)) return line.nameStart;
  if (line.kind === Kind.Comment && isInsideSecret(model, row)) return line.valueStart + spaceAfterMarker(line).length;
  if (line.kind === Kind.Header) {
    const shared = model.lineAfter(row);
    return secretStart(line.text + (model.sharesLine(shared) ? model.textOf(shared) : ''), line.valueEnd);
  }
  if (line.kind === Kind.Continuation && (secret || isSecret(model, row)))
    return model.lookup.isBlock(model.parentOf(row)) && line.valueStart !== NO_VALUE ? line.valueStart : line.nameStart;
  const afterSecretWord = secretStart(line.text, 0);
  if (line.kind === Kind.Entry && line.valueStart !== NO_VALUE && (secret || isSecret(model, row)))
    return afterSecretWord < line.nameEnd ? afterSecretWord : line.valueStart;
  const afterFirstWord = secret ? (/^\W*[\w.-]*\W?/.exec(line.text)?.[0].length ?? 0) : Infinity;
  return Math.min(afterFirstWord < withoutEol(line.text).length ? afterFirstWord : Infinity, afterSecretWord);
}

function spanOf(line: Line, part: LinePart): [start: number, end: number] {
  if (part === 'tail') return [line.text.length - line.text.slice(line.valueEnd).trimStart().length, line.text.length];
  if (part === 'value' && line.valueStart !== NO_VALUE) return [line.valueStart, line.valueEnd];
  const match = typeof part === 'string' ? null : part.exec(line.text);
  if (match) return [match.index, match.index + match[0].length];
  return [line.nameStart, line.nameEnd > line.nameStart ? line.nameEnd : line.valueEnd];
}
