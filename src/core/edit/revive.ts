// Takes the markers off commented-out keys and sections.
import { Cure } from '../../error/index.js';
import { CLOSED, Scanner } from '../../syntax/scanner.js';
import type { DisabledEntry } from '../comments/disabled.js';
import { disabledAt, disabledEntries, disabledEntryAt, disabledHeaders } from '../comments/disabled.js';
import { disabledSectionAt, readDisabled, surest } from '../comments/disabled.js';
import { judgeComment } from '../comments/judge.js';
import { Role } from '../comments/signs.js';
import { isKeyOrHeader, keyBehindMarker, lineBehindMarker } from '../comments/text.js';
import { sectionBehindMarker, withoutMarker } from '../comments/text.js';
import type { HiddenLine, Key, Line, Model, Place, Row } from '../model/index.js';
import { duplicateKey, eolOf, FILE, invalidLine, Kind, NONE, Refusal, tailOf } from '../model/index.js';
import { checkedLine, contextOf } from '../splice/refuse-unreadable.js';
import { replaceLines } from '../splice/splice.js';
import { moveMisreadRemark } from '../value/write-lines.js';
import { moveInBlock } from './comment-out.js';
import { parentHasValue, refuseRepeat } from './entry-edits.js';
import { headerLine } from './section-edits.js';

const OR_ALL = `, or revive every one with ${Cure.All}`;

/** Revives what the latest `commentOut` of a key hid; failing that, its commented-out entry, with its header if need be. */
export function uncomment(model: Model, place: Place, key: Key, all: boolean): void {
  if (model.lookup.own(place, key) || (typeof key !== 'string' && !model.rules.blocks)) return;
  const headers =
    typeof place === 'string' ? headersToRevive(model, place).filter((one) => shows(model, one, key)) : [];
  const [header] = chooseSections(model, headers).slice(-1);
  if (header) unmarkHeader(model, header);
  const entries = [...surest(disabledEntries(model, model.lookup.counting(place), key))].reverse();
  if (header && entries.length === 0) throw needsItsSection();
  const batchOf = ({ lines: [first = NONE] }: DisabledEntry): Row => model.hidden.get(first)?.batch ?? NONE;
  const latest = entries.reduce((batch, entry) => Math.max(batch, batchOf(entry)), NONE);
  let chosen = entries;
  if (!all || model.rules.duplicates === 'error')
    chosen = latest ? entries.filter((entry) => batchOf(entry) === latest) : onlyChoice(model, entries);
  for (const entry of chosen) reviveEntry(model, entry, true);
}

/** The last of a key's commented-out entries, unless another has a different value or remark. */
function onlyChoice(model: Model, entries: readonly DisabledEntry[]): DisabledEntry[] {
  function meaningOf(entry: DisabledEntry): string {
    const [first = NONE] = entry.lines;
    const line = lineBehindMarker(model, first);
    // The repeats of a section may be separate things, so there the place is a difference too.
    return `${model.headerOf(first)} ${readDisabled(model, entry)[1]} ${line && tailOf(line).trim()}`;
  }
  const values = new Set(entries.map(meaningOf));
  if (values.size < 2) return entries.slice(-1);
  const orAll = model.rules.duplicates === 'error' ? '' : OR_ALL;
  const message = `${entries.length} commented-out lines of this key differ; choose one ${Cure.ChooseDisabledKey}`;
  throw duplicateKey(message + orAll, entries[1]?.lines[0]);
}

/** Of the commented-out headers of one name, those that this document hid, or else the only one. */
function chooseSections(model: Model, headers: readonly Row[]): readonly Row[] {
  const remembered = headers.filter((header) => model.hidden.has(header));
  if (remembered.length > 0 || headers.length < 2) return remembered.length > 0 ? remembered : headers;
  const orAll = model.rules.duplicateSections === 'merge' ? OR_ALL : '';
  const message = `${headers.length} sections of this name are commented out; ${Cure.ChooseDisabledSection}`;
  throw new Refusal('duplicate-section', message + orAll, headers[1]);
}

/** Where a header opens a scope, one that came back would take the sections below into that. */
function headersToRevive(model: Model, name: string): Row[] {
  const isNeeded = !model.lookup.hasSection(name) && !model.lookup.spansHeaders(name);
  return isNeeded ? disabledHeaders(model, name) : [];
}

function shows(model: Model, header: Row, key: Key): boolean {
  const section = sectionBehindMarker(model, header);
  const folded = model.names.foldKey(typeof key === 'string' ? key : key[0], section);
  return [...disabledSectionAt(model, header).keys()].some((line) => keyBehindMarker(model, line, section) === folded);
}

function unmarkHeader(model: Model, header: Row): void {
  checkHeaderMayReturn(model, header, model.statementBelow(header));
  unmark(model, new Map([[header, withoutMarker(model, header).trimStart()]]), Kind.Header);
}

/** `next` is the first statement that would not come back with the header. */
function checkHeaderMayReturn(model: Model, header: Row, next: Row): void {
  if (next && !model.isHeader(next))
    throw invalidLine('this active key would become part of the revived section; move it first', next);
  headerLine(model, sectionBehindMarker(model, header) ?? '', NONE, lineBehindMarker(model, header)?.text ?? '');
}

function needsItsSection(row?: Row): Refusal {
  return invalidLine('this key comes back only with its whole section; use uncommentSection', row);
}

/** Revives the key or section that a comment line hides. */
export function uncommentLine(model: Model, comment: Row): void {
  const disabled = disabledAt(model, comment);
  if (disabled?.section !== undefined) return reviveSection(model, comment);
  const entry = disabled && disabledEntryAt(model, comment);
  if (entry?.section) throw needsItsSection(comment);
  if (entry) reviveEntry(model, entry);
}

/** Revives one entry, and the commented-out key of its block. Gives its row, or `NONE` if another block has that name. */
export function reviveEntry(model: Model, entry: DisabledEntry, mayRepeat = false, isExact?: boolean): Row {
  const { lines, holder } = entry;
  const [first = NONE] = lines;
  isExact ??= model.hidden.has(first);
  const header = model.headerOf(first);
  if (model.isAttached(holder) && !model.isStatement(holder)) {
    if (model.lookup.own(model.names.ofHeader(header), keyBehindMarker(model, holder) ?? '')) return NONE;
    const block = { ...entry, lines: [holder], texts: [withoutMarker(model, holder)], holder: NONE };
    reviveEntry(model, block, false, isExact);
  }
  const neighbour = model.statementAtOrAbove(first);
  if (holder && model.rawOf(model.entryOf(neighbour)) !== '') throw parentHasValue(first);
  if (!mayRepeat) refuseRepeat(model, holder ? model.entryOf(neighbour) : header, readDisabled(model, entry)[0]);

  // In "#  key = 1" the space after the marker may be part of the indent. The key above decides.
  const gapless = lines.map((line) => withoutMarker(model, line, ''));
  const kind = holder ? Kind.Continuation : Kind.Entry;
  const isAlike = model.kindOf(neighbour) === kind && gapless[0]?.search(/\S/) === model.depth(neighbour);
  // Inside quotes or after a backslash, that space would become part of the value.
  const mayShift = gapless[0] !== entry.texts[0] && (lines.length === 1 || model.rules.continuation === 'indent');
  const [head = '', ...rest] = isAlike && mayShift && !isExact && model.depth(first) === 0 ? gapless : entry.texts;
  const texts = [model.rules.strictIndent && !holder ? head.trimStart() : head, ...rest];
  const known = model.hidden.get(first);
  const revived = new Map(lines.map((line, index) => [line, texts[index] ?? '']));
  const [row = NONE] = unmark(model, revived, kind);
  if (holder) placeInBlock(model, row, known);
  return row;
}

/** Puts a revived nested key back where it was, or else above the commented-out ones. */
function placeInBlock(model: Model, key: Row, known: HiddenLine | undefined): void {
  const block = model.parentOf(key);
  // The key of the block may have been commented out and revived too, and then has another row.
  const wasFirst = known !== undefined && known.oldPlace === known.holder;
  const oldPlace = wasFirst ? block : (known?.oldPlace ?? NONE);
  const isStillInBlock = model.isAttached(oldPlace) && model.entryAtOrAbove(oldPlace) === block;
  if (isStillInBlock) return void moveInBlock(model, key, oldPlace);
  const keyAbove = model.statementBefore(key);
  const hidesKey = (line: Row): boolean => (known ? model.hidden.has(line) : Boolean(keyBehindMarker(model, line)));
  if (model.linesBetween(keyAbove, key).some(hidesKey)) moveInBlock(model, key, keyAbove);
}

/** Revives the commented-out section of a name, or with `all` every one. Where a name cannot repeat, an active one stays alone. */
export function uncommentSections(model: Model, name: string, all: boolean): void {
  const mayRepeat = model.rules.duplicateSections === 'merge';
  if (!mayRepeat && model.lookup.hasSection(name)) return;
  const headers = disabledHeaders(model, name);
  const chosen = all && mayRepeat ? headers : chooseSections(model, headers);
  for (const header of chosen.slice(mayRepeat ? 0 : -1)) reviveSection(model, header);
}

function reviveSection(model: Model, header: Row): void {
  const judged = disabledSectionAt(model, header);
  const texts = new Map<Row, string>();
  let line = header;
  for (let left = judged.size; line && !isKeyOrHeader(model, line); line = model.lineAfter(line)) {
    const known = model.hidden.get(line);
    const text = known?.batch === header ? known.text : judged.get(line);
    if (text !== undefined) texts.set(line, text);
    const isBeyond = left === 0 && text === undefined && model.isComment(line);
    if (judged.has(line)) left--;
    else if (isBeyond && judgeComment(model, line).role === Role.Section) break;
  }
  let next = model.statementBelow(header);
  while (model.kindOf(next) === Kind.Directive) next = model.statementAfter(next);
  checkHeaderMayReturn(model, header, next);

  // The includes below pass to the revived section, so they are put in anew.
  const last = next ? model.statementBefore(next) : model.lastStatementOf(FILE);
  const include = model.kindOf(model.statementBelow(header)) === Kind.Directive ? last : NONE;
  const entries = unmark(model, texts, Kind.Header, include).filter((row) => model.isEntry(row));
  const { reader, duplicates } = model.rules;
  if (duplicates === 'error' && new Set(entries.map((entry) => model.names.folded(entry))).size < entries.length)
    throw duplicateKey(`${reader} refuses a key that this section has twice; remove one first`, header);
}

/** Replaces comments, given in file order, with what their texts read as. The first must become a line of `kind`. */
function unmark(model: Model, texts: ReadonlyMap<Row, string>, kind: Kind, reaching = NONE): Row[] {
  const [first = NONE] = texts.keys();
  const old: Row[] = [];
  const lines: (Line | Row)[] = [];
  let openIndent = kind === Kind.Continuation ? 0 : CLOSED;
  let unread = '';
  for (let row = first, left = texts.size + Number(reaching > 0); left > 0; row = model.lineAfter(row)) {
    const text = texts.get(row);
    old.push(row);
    if (text !== undefined || row === reaching) left--;
    if (text === undefined) lines.push(row);
    else unread += eolOf(text) || row === first ? text : text + eolOf(model.textOf(row));
    if (texts.has(model.lineAfter(row))) continue;
    const scanner = new Scanner(unread, model.rules, 0, openIndent);
    for (; scanner.next(); openIndent = scanner.openIndent) lines.push(scanner.detachedLine());
    unread = '';
  }
  const highest = kind === Kind.Header ? Kind.Entry : Kind.Continuation;
  const fits = (line: Line | Row, index: number): boolean =>
    typeof line === 'number' || (index === 0 ? line.kind === kind : line.kind < Kind.Header || line.kind >= highest);
  if (!lines.every(fits)) throw invalidLine('without its marker this is no entry', first);

  // Only what we hid, and nobody has changed since, comes back unchecked.
  const isKnown = [...texts.keys()].every((row) => model.hidden.has(row));
  const rows = replaceLines(model, old, lines);
  if (kind === Kind.Header && rows[1] && !eolOf(model.textOf(rows[0] ?? NONE))) model.shareLine(rows[1]);
  for (const row of isKnown ? [] : rows.filter((line) => model.isStatement(line))) {
    moveMisreadRemark(model, row);
    checkedLine(model, model.lineOf(row), contextOf(model, row));
  }
  return rows;
}
