// Comments out for a caller who may want it back after a save, and refuses what would not come back as it was.
import { disabledEntries, disabledSectionAt, judgedEntryAt, readDisabled } from '../comments/disabled.js';
import { judgeComment } from '../comments/judge.js';
import { Role } from '../comments/signs.js';
import { isKeyOrHeader } from '../comments/text.js';
import { Kind, NONE, Refusal, ROOT, unsupported, type Model, type Row } from '../model/index.js';
import { rewriteComment } from '../splice/splice.js';
import { hasDoubtfulRemark } from '../value/remarks.js';
import { commentOutEntries, commentOutSection, lastHiddenLine, markAlternativesUnder } from './comment-out.js';

/** `commentOutEntries`, checked against what a fresh parse would revive. */
export function commentOutReversibly(model: Model, entries: readonly Row[]): void {
  for (const entry of entries) refuseDoubtfulRemarks(model, entry);
  if (entries.some((entry) => needsItsColon(model, entry))) throw irreversible('key');
  for (const first of commentOutEntries(model, entries)) {
    if (entries.length === 1) markAlternativesUnder(model, first);
    ensureComesBack(model, first);
  }
}

/** Refuses an entry that was just commented out, unless a fresh parse would find it. */
export function ensureComesBack(model: Model, first: Row): void {
  if (comesBack(model, first)) return;
  // Prose has a blank after its marker, so without one the line is more likely taken for a key.
  const { text, nameEnd } = model.lineOf(first);
  if (model.hidden.get(model.lineAfter(first))?.first !== first && /^ \S/.test(text.slice(nameEnd)))
    rewriteComment(model, first, text.slice(0, nameEnd) + text.slice(nameEnd + 1));
  if (!comesBack(model, first)) throw irreversible('key');
}

/** `commentOutSection`, checked against what a fresh parse would revive. */
export function commentOutSectionReversibly(model: Model, header: Row): void {
  refuseDoubtfulRemarks(model, header);
  if (model.childrenOf(header, Kind.Entry).some((entry) => needsItsColon(model, entry))) throw irreversible('section');
  const above = model.lineBefore(header);
  commentOutSection(model, header);
  if (header === ROOT) return;
  const first = model.lineAfter(above);
  const found =
    judgeComment(model, first).role === Role.Section ? disabledSectionAt(model, first) : new Map<Row, string>();
  const shifts = new Set<number>();
  for (let line = first; line && !isKeyOrHeader(model, line); line = model.lineAfter(line)) {
    const known = model.hidden.get(line);
    const text = known?.batch === first ? known.text : undefined;
    if (found.get(line)?.trim() !== text?.trim()) throw irreversible('section');
    if (text && line !== first && /^\s*[^\s#;]/.test(text))
      shifts.add((found.get(line) ?? '').search(/\S/) - text.search(/\S/));
    // A key that came back further in than the one above would be a line of its value.
    if (shifts.size > 1 && model.rules.continuation === 'indent') throw irreversible('section');
    if (!text && model.isComment(line) && judgeComment(model, line).section !== first) break;
  }
}

/** Whether a fresh parse finds the entry that was just commented out, and does not prefer another line of its key. */
function comesBack(model: Model, first: Row): boolean {
  const entry = judgedEntryAt(model, first);
  if (!entry || entry.section || entry.holder !== model.hidden.get(first)?.holder) return false;
  const isWhole = entry.lines.at(-1) === lastHiddenLine(model, first);
  if (!isWhole || entry.isSure || entry.holder) return isWhole;
  const twins = disabledEntries(model, model.lookup.counting(model.sectionAt(first)), readDisabled(model, entry)[0]);
  return ![...twins].some(({ lines: [line = NONE] }) => judgedEntryAt(model, line)?.isSure);
}

/** In a file of an unknown reader, only the active lines show that a colon is part of a key. */
function needsItsColon(model: Model, entry: Row): boolean {
  return model.rules !== model.givenDialect && /:\s/.test(model.nameOf(entry));
}

/** Reviving takes what looks like a remark out of the value. That is right only where it surely is one. */
function refuseDoubtfulRemarks(model: Model, statement: Row): void {
  const row = model.linesOfStatement(statement).find((line) => hasDoubtfulRemark(model, line));
  const cause = 'the end of this value looks like a remark, and would not come back as part of it';
  if (row) throw unsupported(`${cause}; put it on its own line, or use delete`, row);
}

/** The refusal of what would not come back as it was. */
export function irreversible(what: 'key' | 'section'): Refusal {
  return unsupported(`this ${what} could not be told from the comments around it; move it first, or use delete`);
}
