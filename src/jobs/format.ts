// Gives every line of a file the same look.
import { Fence, fenceAt } from '../core/comments/fences.js';
import { nodeKindOf } from '../core/comments/node-structure.js';
import { commentLines, endOfStatement, topOf } from '../core/comments/owners.js';
import { hasColon } from '../core/comments/surroundings.js';
import type { Line, Model, Row } from '../core/model/index.js';
import { contentOf, eolOf, Kind, nameOf, NONE, rawOf, ROOT, tailOf, withoutEol } from '../core/model/index.js';
import { checkLine } from '../core/model/line-rules.js';
import type { FormatOptions } from '../core/model/types.js';
import { mayBeSpilledSecret } from '../core/report/place-issue.js';
import { contextOf, isLineClosed, scanAs } from '../core/splice/refuse-unreadable.js';
import { insertBlank, removeLines } from '../core/splice/splice.js';
import { assignFor, eolNear } from '../core/splice/style.js';
import { decodeValue, skipBlanks, trimEnd } from '../syntax/dialect/index.js';
import { commonest, groupBy, joinLists } from '../syntax/list-diff.js';

/** Formats a document. A line that would be read in another way afterwards stays as it is. */
export function formatLines(model: Model, options: FormatOptions & { readonly indent?: string }): void {
  const { rows } = model;
  const isSure = (row: Row): boolean => !model.spanAt(row)?.sign;
  // A last line that is left open cannot be rewritten, so it has no say in the look either.
  const isClosed = (row: Row): boolean =>
    model.lineAfter(row) !== NONE ||
    isLineClosed(model, { ...model.lineOf(row), text: `${withoutEol(model.textOf(row))}\r\n` });
  // A line that the reader objects to is no example, and might not be rewritten as the others are.
  const isDoubtful = (row: Row): boolean =>
    model.rules.check !== undefined && checkLine(model.lineOf(row), contextOf(model, row), model.rules) !== undefined;
  // The `=` with which base64 ends is no delimiter.
  const isPadding = (row: Row): boolean => /^=?$/.test(model.rawOf(row) ?? '') && mayBeSpilledSecret(model, row);
  const isPlain = (row: Row): boolean => isSure(row) && isClosed(row) && !hasOperator(model.lineOf(row));
  const all = rows
    .filter((row) => model.rawOf(row) !== null && nodeKindOf(model, row) === 'entry' && model.nameOf(row))
    .filter((row) => isPlain(row) && !isDoubtful(row) && !isPadding(row));
  const entries = model.hooks.safeToRespace?.(model, all, options.assign !== undefined) ?? all;
  const siblings = [...groupBy(entries, (entry) => model.parentOf(entry)).values()];
  const isContinued = (row: Row): boolean => model.isEntry(row) && model.firstChild(row) !== NONE;
  const continued = model.rules.continuation === 'indent' ? rows.filter(isContinued) : [];
  const keepsColon = model.mayJoinLines() && entries.some((row) => hasColon(model.lineOf(row)));
  const {
    eol = mostCommon(rows.map((row) => eolOf(model.textOf(row)))) ?? eolNear(model, ROOT),
    assign = mostCommon(joinLists(siblings, (group) => assignsOf(model, group))) ??
      (keepsColon ? ': ' : assignFor(model, NONE, '')),
    indent = commonIndent(model, continued),
    align = mostCommon(siblings.map((group) => alignmentOf(model, group))) === 'aligned',
  } = options;

  const texts = new Array<string | undefined>(model.size);
  for (const group of siblings) {
    const width = align ? group.reduce((widest, row) => Math.max(widest, model.lineOf(row).nameEnd), 0) : 0;
    for (const row of group) texts[row] = withAssign(model, row, assign, width);
  }
  for (const entry of continued) {
    const old = leastIndent(model, entry);
    for (const row of model.linesBetween(entry, endOfStatement(model, entry)).slice(1)) {
      const text = texts[row] ?? model.textOf(row);
      const depth = model.isBlank(row) ? -1 : model.depth(row);
      const extra = model.isStatement(row) || text.startsWith(old) ? old.length : depth;
      if (depth > model.depth(entry)) texts[row] = model.indentAt(entry) + indent + text.slice(extra);
    }
  }
  for (const row of rows.slice(1)) {
    const text = texts[row] ?? model.textOf(row);
    const end = model.sharesLine(model.lineAfter(row)) ? '' : eol;
    const body = withoutEol(text);
    if (text === body + end && text === model.textOf(row) && !/\s$|[\r\n]/.test(body)) continue;
    const trimmed = model.isComment(row) ? body.trimEnd() : trimEnd(body, model.rules);
    const bodies = model.isStatement(row) && !isSure(row) ? [body] : [trimmed, body, withoutEol(model.textOf(row))];
    const candidates = /[\r\n]/.test(body) ? bodies.flatMap((one) => [one.replace(/\r?\n/g, eol), one]) : bodies;
    candidates.some((candidate) => rewriteIfSame(model, row, candidate + end));
  }
  spaceSections(model, eol);
}

/** Whether the end of a key is really part of its delimiter, as in buildout's `eggs += b` and `<= base`. */
function hasOperator(line: Line): boolean {
  return /^[-+<?]=$/.test(line.text.slice(line.nameEnd - 1, line.nameEnd + 1));
}

function mostCommon(texts: readonly string[]): string | undefined {
  return commonest(texts.filter(Boolean), String);
}

/** The delimiter of each entry that has a value, with at most one blank on each side. Blanks that only align it do not count. */
function assignsOf(model: Model, entries: readonly Row[]): string[] {
  const lines = entries.map((row) => model.lineOf(row));
  const isPadding = lines.some((line) => line.text[line.nameEnd] !== ' ') && alignmentOf(model, entries) === 'aligned';
  return lines.map((line) => {
    const hasSay = rawOf(line) && !(model.rules.oneDelimiter && hasColon(line));
    const written = hasSay ? line.text.slice(line.nameEnd, line.valueStart) : '';
    return written === ' = ' && !isPadding ? written : (isPadding ? written.trimStart() : written).replace(/\s+/g, ' ');
  });
}

/** `''` where the keys are equally long, and so show nothing. */
function alignmentOf(model: Model, entries: readonly Row[]): '' | 'aligned' | 'ragged' {
  const lines = entries.map((row) => model.lineOf(row));
  const columnOf = (line: Line): number => line.nameEnd + line.text.slice(line.nameEnd).search(/[^ ]/);
  const [first] = lines;
  if (!first || lines.every((line) => line.nameEnd === first.nameEnd)) return '';
  return lines.every((line) => columnOf(line) === columnOf(first)) ? 'aligned' : 'ragged';
}

/** An indent that only lines up under a first item on the key's line says little about the file's habit. */
function commonIndent(model: Model, continued: readonly Row[]): string {
  const below = continued.filter((row) => model.rawOf(row) === '');
  const indentUnder = (row: Row): string => leastIndent(model, row).slice(model.depth(row));
  return mostCommon((below.length > 0 ? below : continued).map(indentUnder)) ?? '';
}

function leastIndent(model: Model, entry: Row): string {
  const indents = model.childrenOf(entry).map((row) => model.indentAt(row));
  return indents.reduce((a, b) => (b.length < a.length ? b : a));
}

function withAssign(model: Model, row: Row, assign: string, width: number): string {
  const line = model.lineOf(row);
  const own = model.isContinuation(row) ? assign.replace(/\S+/, '=') : assign;
  const tail = tailOf(line).slice(skipBlanks(tailOf(line), 0, model.rules));
  const head = line.text.slice(0, line.nameEnd).padEnd(width);
  if (rawOf(line)) return head + own + line.text.slice(line.valueStart);
  return head + own.trimEnd() + (withoutEol(tail) && ' ') + tail;
}

/** Gives a line another text, unless that reads otherwise. Gives whether it has that text now. */
function rewriteIfSame(model: Model, row: Row, text: string): boolean {
  if (text === model.textOf(row)) return true;
  const old = model.lineOf(row);
  const line = scanAs(model, old.kind, text);
  if (!line || (eolOf(text) && !isLineClosed(model, line))) return false;
  const meaningOf = (one: Line): string => {
    const isText = one.kind === Kind.Continuation && nodeKindOf(model, row) !== 'entry';
    const raw = isText ? contentOf(one) : rawOf(one);
    if (one.kind < Kind.Header) return '';
    return `${isText || nameOf(one)}\n${raw === null ? '' : `=${decodeValue(raw, model.rules)}`}`;
  };
  const complaintOf = (one: Line): unknown =>
    model.rules.check && checkLine(one, contextOf(model, row), model.rules)?.message;
  if (meaningOf(line) !== meaningOf(old) || complaintOf(line) !== complaintOf(old)) return false;
  model.rewrite(row, line);
  return true;
}

/** Leaves one blank line above each section and its comment, and none at the end of the file. */
function spaceSections(model: Model, eol: string): void {
  for (let header = model.nextSibling(ROOT); header; header = model.nextSibling(header)) {
    const above = model.lineBefore(topOf(model, header));
    const followsOpening = header === model.nextSibling(ROOT) && commentLines(model, ROOT).at(-1) === above;
    const mayTouch =
      above === ROOT || model.sharesLine(header) || fenceAt(model, above) === Fence.Opens || followsOpening;
    if (!model.isBlank(above) && !mayTouch) insertBlank(model, above, eol);
  }
  // Past the last line, `kind` and `statementBelow` find a blank too.
  const isSpare = (row: Row): boolean =>
    model.isBlank(row) && model.isBlank(model.lineAfter(row)) && model.kindOf(model.statementBelow(row)) <= Kind.Header;
  removeLines(model, model.rows.filter(isSpare));
}
