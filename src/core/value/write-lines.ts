// Turns the old lines of a value into new ones, and leaves the equal ones alone.
import { diffLists } from '../../syntax/list-diff.js';
import { commentLines } from '../comments/owners.js';
import { eolOf, invalidValue, Kind, NONE, withoutEnd, type Line, type Model, type Row } from '../model/index.js';
import { isSecret } from '../report/place-issue.js';
import { checkedLine, commentLine, contextOf, refusalOf, scanAs } from '../splice/refuse-unreadable.js';
import { insertBlank, insertLines, removeLines, replaceLines } from '../splice/splice.js';
import { continuationIndent, eolNear } from '../splice/style.js';
import { pairUp } from './likeness.js';
import { fateOfRemarks, remarkIn, remarkTakenForValue, touches, type RemarkFate } from './remarks.js';
import { valueLineAt, valueLineOf, type ValueLine } from './value-lines.js';

/** A line to write. What it leaves open comes from the old line that it is, or else from its neighbours. */
export type WantedLine = Pick<ValueLine, 'text'> & Partial<ValueLine>;

/** A line as it was before the edit. */
interface OldLine extends ValueLine, RemarkFate {
  readonly row: Row;
}

/** One line to write. */
interface Step {
  readonly line: WantedLine & Pick<ValueLine, 'lead'>;
  /** The old line that it is, perhaps in another form. Its remark and its comments come along. */
  readonly partner: OldLine | undefined;
  /** The old line that it is written over. Without one, it is inserted. */
  readonly place: OldLine | undefined;
}

/** The old and the wanted lines of an entry. Those from `start` on are below the key's line. */
interface Comparison {
  readonly entry: Row;
  readonly old: readonly OldLine[];
  readonly wanted: readonly WantedLine[];
  readonly start: number;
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
  const isHidden = secret === true || isSecret(model, entry);
  const old = rows.map((row) => ({ ...valueLineAt(model, row), ...fateOfRemarks(model, row, isHidden), row }));
  const steps = stepsFor(model, entry, old, wanted);
  // Comments are found by their place, so all are gathered before a line moves.
  const comments = steps.map(({ partner, place }) =>
    partner?.text && partner !== place && partner.row !== entry ? commentLines(model, partner.row) : [],
  );
  const written: Row[] = [];
  steps.forEach((step, index) => {
    const under = written.at(-1) ?? (above || model.lineBefore(rows[0] ?? NONE));
    const row = unchangedRow(step, entry) || putLine(model, entry, step, under);
    const moving = step.line.tail === undefined ? (step.partner?.moving ?? []) : [];
    const isLost = (remark: string): boolean =>
      !wanted.some(({ text }) => text.includes(remark)) && !model.textOf(row).includes(remark);
    saveComments(model, row, moving.filter(isLost));
    const carried = comments[index] ?? [];
    if (carried.length > 0 && row !== entry) replaceLines(model, carried, carried, model.lineBefore(row));
    written.push(row);
  });
  const kept = new Set(written);
  const going = rows.filter((row) => !kept.has(row));
  removeLines(model, going);
  model.lookup.forget(entry);
  return written;
}

/** Decides, for each wanted line, which old line it is and where it is written. */
function stepsFor(model: Model, entry: Row, old: readonly OldLine[], wanted: readonly WantedLine[]): Step[] {
  // The key's line stays where it is, so only those below it are compared.
  const start = old[0]?.row === entry ? 1 : 0;
  const partners = partnersOf(model, { entry, old, wanted, start });
  const leads = leadsOf(model, { entry, old, wanted, start }, partners);
  const staying = new Set(partners);
  const places = partners.map((partner, index) => (index < start ? old[0] : partner));
  for (const { oldStart, removed, newStart, added } of diffLists(old.slice(start), partners.slice(start))) {
    const going = old.slice(start + oldStart, start + oldStart + removed);
    const free = going.filter((line) => line.text && !staying.has(line)).reverse();
    // A new line takes the place of one that goes, and so stands under the same comment.
    for (let index = start + newStart; index < start + newStart + added; index++)
      places[index] = wanted[index]?.text && !partners[index] ? free.pop() : undefined;
  }
  return wanted.map((line, index) => ({
    line: { ...line, lead: leads[index] ?? '' },
    partner: partners[index],
    place: places[index],
  }));
}

/** The row that says already what a step would write, or `NONE`. */
function unchangedRow(step: Step, entry: Row): Row {
  if (!step.place || step.place !== step.partner) return NONE;
  if (step.line.text !== step.place.text || (step.line.tail ?? step.place.tail) !== step.place.tail) return NONE;
  const leadOf = ({ lead }: Step['line']): string => (step.place?.row === entry ? lead.trimEnd() : lead);
  return leadOf(step.line) === leadOf(step.place) ? step.place.row : NONE;
}

/** Moves a remark that the tool would take for part of the value above its line. It was a comment, so even beside a secret it stays one. */
export function moveMisreadRemark(model: Model, row: Row): void {
  const remark = remarkTakenForValue(model, row);
  if (!remark) return;
  const { lead, text } = valueLineOf(model.lineOf(row), undefined);
  const bare = text.slice(0, text.lastIndexOf(remark)).trimEnd();
  if (!bare && !model.isEntry(row)) return;
  const wanted = [{ lead: bare ? lead : lead.trimEnd(), text: bare }];
  writeLines(model, model.entryOf(row), { old: [row], wanted });
}

/** Puts comments that would otherwise be lost on lines of their own above `row`. */
export function saveComments(model: Model, row: Row, comments: readonly string[]): void {
  if (comments.length === 0) return;
  if (!model.rules.emptyLinesInValues) row = model.entryOf(row);
  // The AWS SDKs take an indented comment for a line of the value.
  const indent = model.isContinuation(row) && model.rules.blocks ? '' : model.indentAt(row);
  const lines = comments.map((text) => commentLine(model, indent + text + eolNear(model, row)));
  insertLines(model, model.lineBefore(row), lines);
}

/** For each wanted line, the old one that it is. */
function partnersOf(model: Model, { entry, old, wanted, start }: Comparison): (OldLine | undefined)[] {
  const rules = model.rulesAt(entry);
  function idOf({ text }: WantedLine, index: number): string {
    // An empty first line is no blank line.
    if (index < start && text === '') return '\n';
    return withoutEnd(text, remarkIn(text, model.rules, rules));
  }
  const hasRemark = (index: number): boolean =>
    /^\s+\S/.test(old[index]?.tail ?? '') || Boolean(old[index]?.moving.length);
  const partners = pairUp(old.map(idOf), wanted.map(idOf), hasRemark).map((index) => old[index]);
  // A comment beside the key is about the whole value, unless it is beside one line of several.
  const [first] = old;
  const isAboutKey = start && first && (old.length === 1 || first.text === '' || first.moving.includes(first.text));
  const isPartOfItem = first && rules?.remark && touches(first.text, first.tail);
  if (isAboutKey && !partners.includes(first) && !isPartOfItem) partners[0] ??= first;
  return partners;
}

/** A new line is indented like the nearest that has the same part to play: to start an item, or to go on after a backslash. */
function leadsOf(model: Model, { entry, old, wanted, start }: Comparison, partners: (OldLine | undefined)[]): string[] {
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
    const step = (): string => (role && index > start ? model.rules.style.continuation : '');
    const indent = lead ?? (kept ? partner.lead : undefined) ?? nearest.get(role) ?? usual() + step();
    if (!kept || roles.get(partner) === role) nearest.set(role, indent);
    return indent;
  });
}

/** Writes one line over its place, or else under the line `under`. */
function putLine(model: Model, entry: Row, step: Step, under: Row): Row {
  const { partner } = step;
  const { lead, text, tail: given } = step.line;
  const place = step.place?.row ?? NONE;
  const eol = place ? eolOf(model.textOf(place)) : eolNear(model, under);
  if (text === '' && place !== entry) return place || insertBlank(model, under, eol);
  const rules = model.rulesAt(entry);
  const context = { ...contextOf(model, entry), nested: false };
  const old = place ? model.lineOf(place) : undefined;
  function scan(tail: string): Line | undefined {
    // A remark that had the line to itself needs a gap once text stands before it.
    const gap = touches(text, tail) && partner?.text === '' ? '  ' : '';
    const line = scanAs(model, place === entry ? Kind.Entry : Kind.Continuation, lead + text + gap + tail + eol);
    const read = line && valueLineOf(line, rules).text;
    if (given !== undefined) return read?.startsWith(text) ? line : undefined;
    return read === text && !(line && tail && refusalOf(model, line, context, old)) ? line : undefined;
  }
  const tail = given ?? (partner?.keepsTail ? partner.tail : '');
  const withTail = scan(tail);
  const line = withTail ?? (given === undefined ? scan('') : undefined);
  if (!line) throw invalidValue(`${model.rules.reader} would not read this value back as it is`);
  checkedLine(model, line, context, old);
  const [row = NONE] = place ? [place] : insertLines(model, under, [line]);
  if (line.text !== model.textOf(row)) model.rewrite(row, line);
  // Some readers misread a value that a comment follows, so the comment moves up.
  if (!withTail && tail.trim()) saveComments(model, row, [tail.trim()]);
  return row;
}
