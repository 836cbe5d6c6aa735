// Turns keys and sections into comments.
import { howLinesAddUp } from '../../syntax/dialect/index.js';
import { commonEdges, joinLists } from '../../syntax/list-diff.js';
import { hasSecondMarker, judgedEntryAt } from '../comments/disabled.js';
import { isLabel, judgeComment } from '../comments/judge.js';
import { proseLines } from '../comments/owners.js';
import { Role } from '../comments/signs.js';
import { isKeyOrHeader, keyBehindMarker, sectionBehindMarker } from '../comments/text.js';
import type { HiddenLine, Line, Model, Row } from '../model/index.js';
import { eolOf, NONE, Refusal, ROOT, splitLines, withoutEol } from '../model/index.js';
import { hasLoneCr } from '../model/unseen-characters.js';
import { commentLine } from '../splice/refuse-unreadable.js';
import { insertBlank, keepApart, replaceLines, rewriteComment } from '../splice/splice.js';
import { commentStyle, type CommentStyle } from '../splice/style.js';
import { checkExtent } from '../splice/value-boundaries.js';
import { isEmptiedBlock } from './entry-edits.js';
import { checkSectionExtent } from './section-edits.js';
import { releaseSwallowedLines } from './swallowed-lines.js';

/** How lines are commented out. */
export interface Manner {
  readonly style?: CommentStyle;
  /** Whether a blank line spares the comments under them a second marker, as suits the lines that a schema wrote. */
  readonly setsApart?: boolean;
}

/** Turns entries or nested keys into comments, in a way that `uncomment` undoes exactly. Gives the first line of each. */
export function commentOutEntries(model: Model, entries: readonly Row[], { style, setsApart }: Manner = {}): Row[] {
  const firsts = putBehindMarkers(model, entries, style);
  for (const first of firsts) {
    const taken = commentsTakenBy(model, first);
    if (taken.length === 0) continue;
    if (setsApart) insertBlank(model, lastHiddenLine(model, first));
    addSecondMarkers(model, first, setsApart ? commentsTakenBy(model, first) : taken);
  }
  return firsts;
}

function putBehindMarkers(model: Model, entries: readonly Row[], style?: CommentStyle): Row[] {
  const made: (Omit<HiddenLine, 'batch'> & { row: Row })[] = [];
  const emptied = new Map<Row, Row | undefined>();
  for (const entry of entries) {
    releaseSwallowedLines(model, entry);
    checkExtent(model, entry);
    const parent = model.parentOf(entry);
    const isNested = model.isContinuation(entry);
    const mustMove = isNested && model.nextSibling(entry);
    const oldPlace = mustMove ? moveInBlock(model, entry, model.lastStatementOf(parent)) : NONE;
    const lines = model.linesOfStatement(entry);
    const texts = joinLists(lines, (line) => splitLines(model.textOf(line), model.rules.loneCrEndsLine));
    // A continuation one space deep, and a nested key's indent, can only be told from prose after a gap.
    const needsGap =
      isNested || lines.some((line) => model.isStatement(line) && model.depth(line) === model.depth(entry) + 1);
    const comments = withMarkers(model, entry, texts, isNested ? '' : model.indentAt(entry), needsGap, style);
    const rows = replaceLines(model, lines, comments);
    const [first = NONE] = rows;
    const holder = isNested ? parent : NONE;
    rows.forEach((row, index) => made.push({ row, text: texts[index] ?? '', first, holder, oldPlace }));

    if (!isEmptiedBlock(model, parent)) continue;
    const line = withMarkers(model, parent, [model.textOf(parent)], model.indentAt(parent), true);
    emptied.set(parent, replaceLines(model, [parent], line)[0]);
  }
  const batch = made[0]?.row ?? NONE;
  const current = (row: Row): Row => emptied.get(row) ?? row;
  for (const { row, text, first, holder, oldPlace = NONE } of made)
    model.hidden.set(row, { text, first, holder: current(holder), oldPlace: current(oldPlace), batch });
  return made.filter(({ row, first }) => row === first).map(({ row }) => row);
}

/**
 * Moves a nested key and its prose under the line `above`, and gives the line that they stood under. `aws configure set` stops
 * reading a block at a commented-out key, and the SDKs take no indented comment. So such keys are kept below the active ones.
 */
export function moveInBlock(model: Model, key: Row, above: Row): Row {
  const lines = [...proseLines(model, key), key];
  const oldPlace = model.lineBefore(lines[0] ?? key);
  if (above === oldPlace || lines.includes(above)) return oldPlace;
  // A file that has no final line end keeps it so, or else the move could not be undone exactly.
  const [first, last] = model.lineAfter(key) ? [above, key] : [key, oldPlace];
  const eol = eolOf(model.textOf(first)) ? '' : eolOf(model.textOf(last));
  replaceLines(model, lines, lines, above);
  if (eol) {
    model.rewrite(first, { ...model.lineOf(first), text: model.textOf(first) + eol });
    model.rewrite(last, { ...model.lineOf(last), text: withoutEol(model.textOf(last)) });
  }
  return oldPlace;
}

/** The comments under a commented-out value that would come back as part of it. */
function commentsTakenBy(model: Model, first: Row): Row[] {
  const under = model.lineAfter(lastHiddenLine(model, first));
  if (!model.isComment(under) || model.hidden.get(under)?.batch === model.hidden.get(first)?.batch) return [];
  // Most comments start with a word and are not indented further, which spares judging the lines above them.
  if (model.depth(under) <= model.depth(first) && /^ ?\w/.test(model.rawOf(under) ?? '')) return [];
  return judgedEntryAt(model, first)?.lines.filter((line) => model.hidden.get(line)?.first !== first) ?? [];
}

/** Gives a second marker to the other commented-out values of a key that stand directly under it, so that reviving need not choose. */
export function markAlternativesUnder(model: Model, first: Row): void {
  const alternativeAt = (line: Row): readonly Row[] => {
    if (!model.isComment(line) || model.hidden.has(line)) return [];
    const section = model.sectionAt(line);
    const key = keyBehindMarker(model, first, section);
    const isRival =
      key !== undefined && keyBehindMarker(model, line, section) === key && !howLinesAddUp(model.rules, section, key);
    const entry = isRival ? judgedEntryAt(model, line) : undefined;
    return entry?.isSure ? entry.lines : [];
  };
  const lines = alternativeAt(model.lineAfter(lastHiddenLine(model, first)));
  if (lines.length === 0) return;
  addSecondMarkers(model, first, lines);
  addSecondMarkers(model, first, commentsTakenBy(model, first));
  markAlternativesUnder(model, first);
}

/** The last line of the entry that was commented out at `first`. */
export function lastHiddenLine(model: Model, first: Row): Row {
  let last = first;
  while (model.hidden.get(model.lineAfter(last))?.first === first) last = model.lineAfter(last);
  return last;
}

/** Makes comments part of the commented-out entry at `first`. */
function addSecondMarkers(model: Model, first: Row, comments: readonly Row[]): void {
  const known = model.hidden.get(first);
  for (const comment of comments) {
    const text = model.textOf(comment);
    const marked = withMarkers(model, comment, [text], model.indentAt(first), true, [model.nameOf(first), ' ']);
    const [row = NONE] = replaceLines(model, [comment], marked);
    if (known) model.hidden.set(row, { ...known, text });
  }
}

/** Comment lines for `texts`, each with the marker after as much of `indent` as it has. */
export function withMarkers(
  model: Model,
  near: Row,
  texts: readonly string[],
  indent: string,
  needsGap: boolean,
  [marker, gap] = commentStyle(model, near, true),
): Line[] {
  return texts.map((text) => {
    if (!model.rules.loneCrEndsLine && hasLoneCr(text, model.rules))
      throw new Refusal('line-ending', 'a comment cannot hold this lone CR; use delete', near);
    const [lead] = commonEdges(indent, text);
    const rest = text.slice(lead);
    const space = withoutEol(rest) && (gap || (needsGap ? ' ' : ''));
    return commentLine(model, text.slice(0, lead) + marker + space + rest);
  });
}

/** Turns a section into comments. Includes stay, since what they include is not the section's. */
export function commentOutSection(model: Model, header: Row): void {
  checkSectionExtent(model, header);
  const lines = model.linesOfStatement(header).slice(header === ROOT ? 1 : 0);
  const [marker, gap] = commentStyle(model, header, true);
  // A continuation one space deep, and the indent of the header, can only be told apart after a gap.
  const needsGap =
    (header !== ROOT && model.depth(header) > 0) ||
    lines.some((line) => model.isContinuation(line) && model.depth(line) === 1);
  const textsOf = (line: Row): string[] => splitLines(model.textOf(line), model.rules.loneCrEndsLine);
  const marked = (line: Row): Line[] =>
    withMarkers(model, line, textsOf(line), '', needsGap || !model.isStatement(line), [marker, gap]);
  // These comments get a second marker, since they might seem to end the section or the value.
  const interrupts = (line: Row): boolean =>
    header !== ROOT &&
    model.isComment(line) &&
    (sectionBehindMarker(model, line) !== undefined || model.isContinuation(model.statementBelow(line)));

  const going = new Set(lines.filter((line) => isKeyOrHeader(model, line) || interrupts(line)));
  const origins = lines.flatMap((line) => textsOf(line).map((text, index) => ({ line, text, index })));
  const wanted = lines.flatMap((line): (Line | Row)[] => (going.has(line) ? marked(line) : [line]));
  const rows = replaceLines(model, lines, wanted);
  const [batch = NONE] = rows;
  if (header === ROOT) return;
  let last = batch;
  const remember = (row: Row, text: string): void => {
    model.hidden.set(row, { text, first: NONE, holder: NONE, batch });
    last = row;
  };

  // A later run must read it all the same way, so each line is judged as that run would judge it.
  for (let row = batch, at = 0; row && !isKeyOrHeader(model, row); row = model.lineAfter(row), at++) {
    if (!model.isComment(row)) continue;
    const { role } = judgeComment(model, row);
    const { line = NONE, text = model.textOf(row), index } = origins[at] ?? {};
    if (going.has(line)) {
      if (row === batch && role !== Role.Section) rewriteComment(model, row, marker + gap + text.trimStart());
      const isMissed = model.isEntry(line) && index === 0 && role !== Role.Key;
      if (isMissed && /^\S/.test(text)) rewriteComment(model, row, marker + text);
      remember(row, text);
      continue;
    }
    if (role === Role.Section) break;
    const isSetting = role === Role.Key || role === Role.Part;
    if (isSetting || (line && isLabel(model, row)) || hasSecondMarker(model, row, batch)) {
      // What was commented out before gets a second marker, so that it stays a comment when the section comes back.
      [row = NONE] = replaceLines(model, [row], marked(row));
      remember(row, text);
    }
  }
  keepApart(model, last);
}
