// Turns sections into comments, and back.

import { Kind, type Line, rawOf, splitLines } from '../../syntax/line.js';
import { itemAfter, itemAtOrAbove, lastItemOf, linesBetween } from '../../syntax/navigate.js';
import { NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { CLOSED, scanLine } from '../../syntax/scanner.js';
import { commentedOutHeader, isKeyOrHeader, withoutMarker } from '../read/comment-text.js';
import { type CommentedOutLine, commentedOutSectionAt, commentedOutSections } from '../read/commented-out-sections.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import { checkedLine, commentLine } from '../write/refuse-unreadable.js';
import { replaceLines } from '../write/splice.js';
import { commentStyle } from '../write/style.js';
import { withMarkers } from './comment-out.js';
import { checkSectionExtent, headerLine } from './section-edits.js';

/** Turns a section into comments. Includes stay, since what they include is not the section's. */
export function commentOutSection(model: Model, header: Row): void {
  const { tree, dialect, hidden } = model;
  checkSectionExtent(model, header);
  const lines = linesBetween(tree, header, lastItemOf(tree, header)).slice(header === ROOT ? 1 : 0);
  const [marker, gap] = commentStyle(model, header, true);
  // A continuation one space deep, and the indent of the header, can only be told apart after a gap.
  const needsGap =
    (header !== ROOT && tree.depth(header) > 0) ||
    lines.some((line) => tree.kind(line) === Kind.Continuation && tree.depth(line) === 1);
  const marked = (line: Row): Line[] =>
    withMarkers(
      model,
      line,
      splitLines(tree.text(line), dialect.scanning.loneCrEndsLine),
      '',
      needsGap || !tree.isItem(line),
      [marker, gap],
    );
  // Such comments would seem to end the section or the value.
  const interrupts = (line: Row): boolean =>
    header !== ROOT &&
    tree.kind(line) === Kind.Comment &&
    (commentedOutHeader(model, line) !== undefined ||
      (tree.depth(line) === 0 && tree.kind(itemAfter(tree, itemAtOrAbove(tree, line))) === Kind.Continuation));

  const replacement = lines.flatMap((line): (Line | Row)[] =>
    isKeyOrHeader(tree, line) || interrupts(line) ? marked(line) : [line],
  );
  const rows = replaceLines(model, lines, replacement);
  const [batch = NONE] = rows;
  if (header === ROOT) return;
  const remember = (row: Row): void =>
    void hidden.set(row, { text: withoutMarker(model, row), first: row, holder: NONE, batch });
  for (const row of rows.filter((_, index) => typeof replacement[index] === 'object')) remember(row);

  // A key that a later run would take for prose loses the space after its marker.
  const recognised = new Set(commentedOutSectionAt(model, batch).flatMap((line) => line.rows));
  for (const {
    rows: [row = NONE, second],
    role,
    text,
  } of commentedOutSectionAt(model, batch, true)) {
    if (role === 'entry' && !recognised.has(row) && !second && /^\S/.test(text))
      tree.rewrite(row, commentLine(model, marker + text));
  }

  // What was commented out before gets a second marker, so that it stays a comment when the section comes back.
  const isNew = (row: Row): boolean => hidden.get(row)?.batch !== batch;
  const mistaken = (): Row[] => commentedOutSectionAt(model, batch, true).flatMap((line) => line.rows.filter(isNew));
  for (let others = mistaken(); others.length > 0; others = mistaken()) {
    for (const other of others) for (const row of replaceLines(model, [other], marked(other))) remember(row);
  }
}

/** Revives the commented-out sections of a name: all where the reader adds up repeats, else the last, unless one is active. */
export function uncommentSections(model: Model, name: string): void {
  const { lookup, dialect } = model;
  const headers = commentedOutSections(model, name);
  if (dialect.duplicateSections === 'merge') for (const header of headers) reviveSection(model, header);
  else if (headers.length > 0 && !lookup.hasSection(name)) reviveSection(model, headers.at(-1) ?? NONE);
}

/** Takes the markers off the commented-out section whose header is at `header`. */
export function reviveSection(model: Model, header: Row): void {
  const { tree, dialect } = model;
  const section = commentedOutHeader(model, header) ?? '';
  const revived = new Map<Row, Line[]>();
  let nested = false;
  for (const { rows, text, role } of commentedOutSectionAt(model, header, true)) {
    const line =
      role === 'header' ? headerLine(model, section, NONE, text) : revivedLine(model, text, role, rows[0] ?? NONE);
    if (role === 'entry') nested = dialect.scanning.blocks === true && rawOf(line) === '';
    // Only what we hid, and nobody has changed since, comes back unchecked.
    if (!rows.every((row) => model.hidden.has(row)))
      checkedLine(model, line, { section, nested: nested && role === 'continuation' });
    rows.forEach((row, index) => revived.set(row, index === 0 ? [line] : []));
  }

  let last = header;
  let next = NONE;
  for (let line = header; line && !isKeyOrHeader(tree, line); line = tree.next(line)) {
    if (revived.has(line) || tree.isItem(line)) last = line;
    next = tree.next(line);
  }
  if (next && tree.kind(next) !== Kind.Header)
    throw new Refusal('invalid-line', 'this active key would become part of the revived section; move it first', next);

  const old = linesBetween(tree, header, last);
  const rows = replaceLines(
    model,
    old,
    old.flatMap((row): (Line | Row)[] => revived.get(row) ?? [row]),
  );
  if (dialect.duplicates !== 'error') return;
  const entries = rows.filter((row) => tree.kind(row) === Kind.Entry);
  if (new Set(entries.map((entry) => model.names.folded(entry))).size < entries.length)
    throw new Refusal(
      'duplicate-key',
      `this section has a key twice, which ${dialect.reader} refuses; remove one first`,
      header,
    );
}

function revivedLine({ dialect }: Model, text: string, role: CommentedOutLine['role'], row: Row): Line {
  const isKey = role === 'entry';
  const line = scanLine(isKey && dialect.scanning.strictIndent ? text.trimStart() : text, dialect, isKey ? CLOSED : 0);
  if (!line || line.kind === Kind.Header) throw new Refusal('invalid-line', 'without its marker this is no entry', row);
  return line;
}
