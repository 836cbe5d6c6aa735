// Copies indent, spacing and line ends from the lines nearby.
import { isQuoted } from '../../syntax/dialect/index.js';
import { commonest } from '../../syntax/list-diff.js';
import type { Tree } from '../../syntax/tree.js';
import { judgeComment } from '../comments/judge.js';
import { Role } from '../comments/signs.js';
import { lineBehindMarker, spaceAfterMarker } from '../comments/text.js';
import type { Line, Model, Row } from '../model/index.js';
import { eolOf, indentOf, Kind, NONE, rawOf, REACH, ROOT, withoutEol } from '../model/index.js';

/** The line end for a new line next to `row`. */
export function eolNear(model: Model, row: Row): string {
  const usable = (eol = ''): boolean => eol !== '' && (eol !== '\r' || model.rules.loneCrEndsLine);
  for (let line = row, step = 0; line && step < REACH; line = line === ROOT ? NONE : model.lineBefore(line), step++) {
    const eol = eolOf(model.textOf(line));
    if (usable(eol)) return eol;
  }
  const further = [eolOf(model.textOf(model.lineAfter(row))), /\r?\n/.exec(model.parsedText)?.[0], model.style.eol];
  return further.find(usable) ?? model.rules.style.eol;
}

/** The line of a kind whose style is copied under `statement`: the nearest under `parent`, else the nearest, else the first. */
export function exampleNear(model: Model, kind: Kind, statement: Row, parent: Row): Row {
  const fits = (row: Row): boolean =>
    model.kindOf(row) === kind && (kind !== Kind.Entry || model.rawOf(row) !== null) && standsAlone(model, row);
  statement = model.possibleKeyOf(statement);
  const sibling = model.parentOf(statement) === parent ? statement : model.parentOf(statement);
  if (model.parentOf(sibling) === parent && fits(sibling)) return sibling;
  const above = search(statement, (row) => model.statementBefore(row), fits);
  const below = search(model.statementAfter(statement), (row) => model.statementAfter(row), fits);
  const underParent = [above, below].find((row) => model.parentOf(row) === parent);
  return underParent ?? (above || below || firstExample(model, kind, fits));
}

/** The delimiter with its blanks for a new key, copied from `example` and aligned if its neighbours are. */
export function assignFor(model: Model, example: Row, head: string): string {
  const { style, delimiters } = model.rules;
  if (!example)
    return model.style.assign ?? style.assign.replace(/\S/, () => delimiters[0] ?? '=').replace(/^ +$/, ' ');
  const own = partsOf(model.lineOf(example));
  const neighbour = [model.previousSibling(example), model.nextSibling(example)]
    .filter((row) => model.kindOf(row) === model.kindOf(example) && model.rawOf(row) && standsAlone(model, row))
    .map((row) => partsOf(model.lineOf(row)))
    .find((parts) => parts.head.length !== own.head.length);
  const delimiter = model.rules.oneDelimiter ? (model.rules.delimiters[0] ?? '') : own.delimiter;
  if (delimiter !== own.delimiter) return ` ${delimiter} `;

  const toKeyEnd = (parts: Parts): string => parts.head;
  const toDelimiterEnd = (parts: Parts): string => parts.head + parts.before + parts.delimiter;
  /** The blanks that take `text` to the column where the neighbours' `gap` ends, if they share one. */
  function aligned(text: string, gap: 'before' | 'after', lead: (parts: Parts) => string): string | undefined {
    const column = width(lead(own) + own[gap]);
    const isShared = neighbour
      ? width(lead(neighbour) + neighbour[gap]) === column
      : own[gap].length > 1 && own.before !== own.after;
    const filler = (own[gap] + (neighbour?.[gap] ?? '')).slice(-1);
    if (!isShared || !filler) return undefined;
    const count = filler === '\t' ? (column >> 3) - (width(text) >> 3) : column - width(text);
    return filler.repeat(Math.max(count, own[gap] && neighbour?.[gap] !== '' ? 1 : 0));
  }
  const before = aligned(head, 'before', toKeyEnd);
  if (before !== undefined) return before + delimiter + own.after;
  return own.before + delimiter + (aligned(head + own.before + delimiter, 'after', toDelimiterEnd) ?? own.after);
}

/** The blanks after the delimiter of a line. An empty value shows none, so they mirror those before it. */
export function blanksAfterDelimiter(line: Line): string {
  return partsOf(line).after;
}

/** The quote around a line's value, or `''`. */
export function quoteOf(model: Model, raw: string | null): string {
  return model.rules.quotes && raw !== null && isQuoted(raw) ? raw.charAt(0) : '';
}

/** The indent for a new continuation line or nested key of `entry`. `first` is the key's line, if that is about to change. */
export function continuationIndent(model: Model, entry: Row, first?: { lead?: string; text: string }): string {
  // A line after a backslash is often indented further than the value's own lines.
  const startsItem = (row: Row): boolean =>
    model.isContinuation(row) && !withoutEol(model.textOf(model.statementBefore(row))).endsWith('\\');
  const own = search(model.lastChild(entry), (row) => model.previousSibling(row), startsItem);
  if (own) return model.indentAt(own);

  const line = model.lineOf(entry);
  const hasText = Boolean(first?.text ?? rawOf(line));
  const alike = secondLinesNear(model, entry).filter((row) => (model.rawOf(model.parentOf(row)) !== '') === hasText);
  const inSection = alike.find((row) => model.headerOf(row) === model.headerOf(entry));
  const example =
    inSection ?? commonest(alike, (row) => hangOf(model, row)) ?? exampleNear(model, Kind.Continuation, entry, entry);
  const usual = model.style.continuation ?? model.rules.style.continuation;
  const hang = example ? hangOf(model, example) : usual;
  if (hang === ALIGNED && hasText) return ' '.repeat(first?.lead?.length ?? line.valueStart);
  return indentOf(line) + ((hang !== ALIGNED && hang) || usual);
}

/** Whether most of the values of several lines that stand near `entry` start below their keys; `undefined` for a tie. */
export function valuesStartBelow(model: Model, entry: Row): boolean | undefined {
  const others = secondLinesNear(model, entry);
  const below = others.filter((row) => model.rawOf(model.parentOf(row)) === '').length;
  return 2 * below === others.length ? undefined : 2 * below > others.length;
}

const ALIGNED = 'under the first item';

/** How a line of a value hangs under its key: by which step of indent, or `ALIGNED`. */
function hangOf(tree: Tree, row: Row): string {
  const [indent, holder] = [indentOf(tree.lineOf(row)), tree.lineOf(tree.parentOf(row))];
  const isAligned =
    rawOf(holder) && /^ +$/.test(indent) && indent.length === holder.valueStart && holder.valueStart !== 4;
  return isAligned ? ALIGNED : indent.slice(holder.nameStart);
}

/** The second line of each value near `entry`, nearest first. One that a backslash joins to the first is no example. */
function secondLinesNear(model: Model, entry: Row): Row[] {
  const found: Row[] = [];
  for (let up = entry, down = entry, steps = 0; steps < REACH && (up || down); steps++) {
    up = up > ROOT ? model.statementBefore(model.entryOf(up) || up) : NONE;
    down = down && model.statementAfter(model.isHeader(down) ? down : model.lastStatementOf(down));
    for (const other of [model.entryOf(up), model.entryOf(down)])
      if (other && model.firstChild(other) && !model.rawOf(other)?.endsWith('\\')) found.push(model.firstChild(other));
  }
  return found;
}

/** The marker of a comment, and the blank after it. */
export type CommentStyle = [marker: string, gap: string];

/** The style for a new comment or commented-out entry at `row`. */
export function commentStyle(model: Model, row: Row, forEntry: boolean): CommentStyle {
  const isComment = (line: Row): boolean => model.isComment(line);
  // Rulers, shebangs and empty comments say nothing of the gap.
  const isTelling = (line: Row): boolean => isComment(line) && /^\s*[\p{L}\d]/u.test(model.rawOf(line) ?? '');
  const isAlike = (line: Row): boolean => isTelling(line) && judgeComment(model, line).isSetting === forEntry;
  const nearest = (fits: (line: Row) => boolean): Row =>
    search(row, (line) => model.lineBefore(line), fits) || search(row, (line) => model.lineAfter(line), fits);

  const any = firstExample(model, Kind.Comment, isComment);
  const example = any && (nearest(isAlike) || nearest(isTelling) || any);
  const marker = example ? model.nameOf(example) : (model.style.comment?.trim() ?? model.rules.comments[0] ?? '');
  if (example && isTelling(example) && (forEntry || isAlike(example)))
    return [marker, spaceAfterMarker(model.lineOf(example))];
  return [marker, model.style.comment?.slice(model.style.comment.trim().length) ?? model.rules.style.gap];
}

/** The first commented-out key of a file, as the line that it would be. It shows the style where no key is active. */
export function firstDisabledLine(model: Model): Line | undefined {
  const hasValue = (line: Line | undefined): boolean => Boolean(line && rawOf(line));
  const isKey = (row: Row): boolean =>
    model.isComment(row) && judgeComment(model, row).role === Role.Key && hasValue(lineBehindMarker(model, row));
  return lineBehindMarker(model, model.rows.find(isKey) ?? NONE);
}

/** A line that may be part of another's value is no example of how keys look. */
function standsAlone(model: Model, statement: Row): boolean {
  return model.possibleKeyOf(statement) === statement;
}

interface Parts {
  /** The indent and the key. */
  readonly head: string;
  readonly before: string;
  readonly delimiter: string;
  readonly after: string;
}

function partsOf(line: Line): Parts {
  const [, before = '', delimiter = '', after = ''] =
    /^(\s*)(\S*)(\s*)/.exec(line.text.slice(line.nameEnd, line.valueStart)) ?? [];
  const mirrored = rawOf(line) === '' && (before !== '' || delimiter === ':') ? ' ' : '';
  // The blanks before a remark are no column for values.
  const isRemark = after.length > 1 && /^[#;]\s/.test(line.text.slice(line.valueStart));
  return { head: line.text.slice(0, line.nameEnd), before, delimiter, after: isRemark ? ' ' : after || mirrored };
}

/** The columns that `text` takes, with a tab stop every eight. */
function width(text: string): number {
  return text.split('\t').reduce((column, piece, index) => (index ? (column | 7) + 1 : 0) + piece.length, 0);
}

function search(start: Row, step: (row: Row) => Row, fits: (row: Row) => boolean): Row {
  for (let row = start, steps = 0; row >= ROOT && steps < REACH; row = step(row), steps++) if (fits(row)) return row;
  return NONE;
}

function firstExample(model: Model, kind: Kind, fits: (row: Row) => boolean): Row {
  let row = model.examples.get(kind);
  if (row === undefined || (row && !(model.isAttached(row) && fits(row)))) {
    for (row = ROOT; row && !fits(row);) row = model.lineAfter(row);
    model.examples.set(kind, row);
  }
  return row;
}
