// Turns the old lines of a value into new ones, and leaves the equal ones alone.
import { eolOf, indentOf, Kind, type Line } from '../../syntax/line.js';
import { diffLists } from '../../syntax/list-diff.js';
import { entryOf } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { commentLines } from '../comments/comment-owners.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { isSecret } from '../report/place-issue.js';
import { blankLine, checkedLine, commentLine, contextOf, refusalOf, scanAs } from '../splice/refuse-unreadable.js';
import { insertLines, removeLines, replaceLines } from '../splice/splice.js';
import { continuationIndent, eolNear } from '../splice/style.js';
import { pairUp } from './likeness.js';
import { misreadRemarkOf, remarkIn, remarkTakenForValue, touches } from './remarks.js';
import { rulesAt, valueLineOf, type ValueLine } from './value-lines.js';

/** A line to write. What it leaves open comes from the old line that it is, or else from its neighbours. */
export type WantedLine = Pick<ValueLine, 'text'> & Partial<ValueLine>;

/** A line as it was before the edit. */
interface OldLine extends ValueLine {
  readonly row: Row;
  /** The remark at the end of `text`, which the reader takes for part of the value, or `''`. */
  readonly misread: string;
}

/** What is to be written where. */
export interface LineChange {
  /** Some or all of the value's lines, in order. If the key's line is the first, so it is of `wanted`. */
  readonly old: readonly Row[];
  readonly wanted: readonly WantedLine[];
  /** The line under which they start, if there are no old ones. */
  readonly above?: Row;
  /** Whether no part of the old value may become a comment, whatever its key is called. */
  readonly secret?: boolean;
}

/**
 * Writes lines of the value of `entry`, and gives their rows. A line that moves or changes takes its remark and its comments
 * along, and one that goes takes only its remark.
 */
export function writeLines(model: Model, entry: Row, { old: rows, wanted, above = NONE, secret }: LineChange): Row[] {
  const { tree } = model;
  const old = rows.map((row) => oldLineAt(model, row));
  const start = rows[0] === entry ? 1 : 0;
  const partners = partnersOf(model, entry, old, wanted, start);
  const leads = leadsOf(model, entry, old, wanted, partners, start);
  const written: Row[] = [];

  /** Writes the wanted line of this index over the line `place`, or else under the last one that was written. */
  function write(index: number, place?: OldLine): void {
    const [line = { text: '' }, partner] = [wanted[index], partners[index]];
    const under = written.at(-1) ?? (above || tree.previous(rows[0] ?? NONE));
    const isSame = place && place === partner && line.text === place.text && (line.tail ?? place.tail) === place.tail;
    const isSameLead = index < start ? leads[index]?.trimEnd() === place?.lead.trimEnd() : leads[index] === place?.lead;
    if (isSame && isSameLead) return void written.push(place.row);
    const row = putLine(model, entry, { ...line, lead: leads[index] ?? '' }, partner, place?.row ?? NONE, under);
    const isLost = partner?.misread && line.tail === undefined && !misreadRemarkAt(model, row);
    if (isLost && !secret && !isSecret(model, entry) && !wanted.some(({ text }) => text.includes(partner.misread)))
      saveComments(model, row, [partner.misread]);
    written.push(row);
  }

  const comments = new Map<OldLine | undefined, Row[]>();
  const [oldRest, newRest] = [old.slice(start), partners.slice(start)];
  const hunks = diffLists<OldLine | undefined>(oldRest, newRest);
  const staying = new Set(partners);
  for (const { oldStart, removed } of hunks)
    for (const line of oldRest.slice(oldStart, oldStart + removed))
      if (line.text && staying.has(line)) comments.set(line, commentLines(model, line.row));

  if (start) write(0, old[0]);
  const leaving: Row[] = [];
  for (const { oldStart, removed, newStart, added } of [
    ...hunks,
    { oldStart: 0, removed: 0, newStart: newRest.length, added: 0 },
  ]) {
    while (written.length < start + newStart) write(written.length, partners[written.length]);
    // A new line takes the place of one that goes, and so stands under the same comment.
    const going = oldRest.slice(oldStart, oldStart + removed);
    const places = going.filter((line) => line.text && !staying.has(line)).reverse();
    const reused = new Set<OldLine | undefined>();
    for (let index = start + newStart; index < start + newStart + added; index++) {
      const place = wanted[index]?.text && !partners[index] ? places.pop() : undefined;
      write(index, place);
      reused.add(place);
      const moving = index < start ? [] : (comments.get(partners[index]) ?? []);
      if (moving.length > 0) replaceLines(model, moving, moving, tree.previous(written[index] ?? NONE));
    }
    for (const line of going) if (!reused.has(line)) leaving.push(line.row);
  }
  removeLines(model, leaving);
  model.lookup.forget(entry);
  return written;
}

/** Moves a remark that the tool would take for part of the value above its line. It was a comment, so even beside a secret it stays one. */
export function moveMisreadRemark(model: Model, row: Row): void {
  const remark = remarkTakenForValue(model, row);
  if (!remark) return;
  const { lead, text } = valueLineOf(model.tree.line(row), undefined);
  const bare = text.slice(0, text.lastIndexOf(remark)).trimEnd();
  if (!bare && model.tree.kind(row) !== Kind.Entry) return;
  writeLines(model, entryOf(model.tree, row), {
    old: [row],
    wanted: [{ lead: bare ? lead : lead.trimEnd(), text: bare }],
  });
}

/** Puts comments that would otherwise be lost on lines of their own above `row`. */
export function saveComments(model: Model, row: Row, comments: readonly string[]): void {
  const { tree, dialect } = model;
  if (comments.length === 0) return;
  if (!dialect.emptyLinesInValues) row = entryOf(tree, row);
  // The AWS SDKs take an indented comment for a line of the value.
  const indent = tree.kind(row) === Kind.Continuation && dialect.scanning.blocks ? '' : indentOf(tree.line(row));
  insertLines(
    model,
    tree.previous(row),
    comments.map((text) => commentLine(model, indent + text + eolNear(model, row))),
  );
}

function oldLineAt(model: Model, row: Row): OldLine {
  return { ...valueLineOf(model.tree.line(row), rulesAt(model, row)), row, misread: misreadRemarkAt(model, row) };
}

function misreadRemarkAt(model: Model, row: Row): string {
  return model.tree.isStatement(row) ? misreadRemarkOf(model, model.tree.line(row), contextOf(model, row).section) : '';
}

/** For each wanted line, the old one that it is. */
function partnersOf(
  model: Model,
  entry: Row,
  old: readonly OldLine[],
  wanted: readonly WantedLine[],
  start: number,
): (OldLine | undefined)[] {
  const rules = rulesAt(model, entry);
  function idOf({ text }: WantedLine, index: number): string {
    // An empty first line is no blank line.
    if (index < start && text === '') return '\n';
    return text.slice(0, text.length - remarkIn(text, model.dialect, rules).length);
  }
  const partners = pairUp(old.map(idOf), wanted.map(idOf)).map((index) => old[index]);
  // A comment beside the key is about the whole value, unless it is beside one line of several.
  const [first] = old;
  const isAboutKey = start && first && (old.length === 1 || first.text === '' || first.text === first.misread);
  const isPartOfItem = first && rules?.remark && touches(first.text, first.tail);
  if (isAboutKey && !partners.includes(first) && !isPartOfItem) partners[0] ??= first;
  return partners;
}

/** A new line is indented like the nearest that has the same part to play: to start an item, or to go on after a backslash. */
function leadsOf(
  model: Model,
  entry: Row,
  old: readonly OldLine[],
  wanted: readonly WantedLine[],
  partners: readonly (OldLine | undefined)[],
  start: number,
): string[] {
  const goesOn = (lines: readonly WantedLine[], index: number): boolean =>
    lines[index - 1]?.text.endsWith('\\') === true;
  const roles = new Map(old.map((line, index) => [line, index >= start && line.text ? goesOn(old, index) : undefined]));
  const nearest = new Map(old.toReversed().map((line) => [roles.get(line), line.lead]));
  return wanted.map(({ lead, text }, index) => {
    const [role, partner] = [goesOn(wanted, index), partners[index]];
    const kept = partner && roles.get(partner) !== undefined && (roles.get(partner) === role || partner.text === text);
    if (index < start || text === '') return lead ?? '';
    const usual = (): string => nearest.get(false) ?? continuationIndent(model, entry, start ? wanted[0] : undefined);
    // The first line after a backslash goes one step further in than its item, unless that starts on the key's line.
    const step = (): string => (role && index > start ? model.dialect.editing.style.continuation : '');
    const indent = lead ?? (kept ? partner.lead : undefined) ?? nearest.get(role) ?? usual() + step();
    if (!kept || roles.get(partner) === role) nearest.set(role, indent);
    return indent;
  });
}

/** Writes one line over the line `place`, or else under the line `under`. */
function putLine(
  model: Model,
  entry: Row,
  { lead, text, tail: given }: WantedLine,
  partner: OldLine | undefined,
  place: Row,
  under: Row,
): Row {
  const { tree } = model;
  const eol = place ? eolOf(tree.text(place)) : eolNear(model, under);
  if (text === '' && place !== entry) return place || (insertLines(model, under, [blankLine(eol)])[0] ?? NONE);
  const rules = rulesAt(model, entry);
  const context = { ...contextOf(model, entry), nested: false };
  const old = place ? tree.line(place) : undefined;
  function scan(tail: string): Line | undefined {
    // A remark that had the line to itself needs a gap once text stands before it.
    const gap = touches(text, tail) && partner?.text === '' ? '  ' : '';
    const line = scanAs(model, place === entry ? Kind.Entry : Kind.Continuation, lead + text + gap + tail + eol);
    const read = line && valueLineOf(line, rules).text;
    if (given !== undefined) return read?.startsWith(text) ? line : undefined;
    return read === text && !(line && tail && refusalOf(model, line, context, old)) ? line : undefined;
  }
  const tail = given ?? partner?.tail ?? '';
  const withTail = scan(tail);
  const line = withTail ?? (given === undefined ? scan('') : undefined);
  if (!line) throw new Refusal('invalid-value', `${model.dialect.reader} would not read this line of the value back`);
  checkedLine(model, line, context, old);
  const [row = NONE] = place ? [place] : insertLines(model, under, [line]);
  if (line.text !== tree.text(row)) model.rewrite(row, line);
  // Some readers misread a value that a comment follows, so the comment moves up.
  if (!withTail && tail.trim()) saveComments(model, row, [tail.trim()]);
  return row;
}
