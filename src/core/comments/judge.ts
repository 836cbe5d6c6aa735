// Decides what a comment line is: prose, a disabled key or section, a doubtful one, or a line for a program.
import { startsComment } from '../../syntax/dialect/index.js';
import { isClosed } from '../../syntax/scanner.js';
import { Cache, Change, Kind, NONE, rawOf, REACH, withoutEol, type Model, type Row } from '../model/index.js';
import { checkLine } from '../model/line-rules.js';
import { fenceAt } from './fences.js';
import { isExample, judgeEntry, looksLikeHeader, Role } from './signs.js';
import { Surroundings, type Parent } from './surroundings.js';
import { isKeyOrHeader, keyBehindMarker, lineBehindMarker, spaceAfterMarker, withoutMarker } from './text.js';

/** What a comment line is. It depends on the text alone, so a fresh parse comes to the same. */
export interface Verdict {
  readonly role: Role;
  /** Whether the line is enough like a setting not to count as the description of what follows. */
  readonly isSetting: boolean;
  /** The first line of the value that it goes on with. */
  readonly partOf: Row;
  /** For a nested key, the active or disabled key that it stands under. */
  readonly holder: Row;
  /** The disabled header that it is or stands under. */
  readonly section: Row;
  /** The value that the next line may go on with. */
  readonly open: OpenValue | undefined;
}

interface OpenValue {
  readonly first: Row;
  readonly gap: string;
  readonly isSure: boolean;
  readonly isSetting: boolean;
  /** The text of its first line, for as long as a quote or backslash leaves it open. */
  readonly unclosed: string | undefined;
}

/** A verdict, and what else the next line's depends on. Comments are read from the top down, as a file is. */
interface Reading extends Verdict {
  readonly row: Row;
  readonly surroundings: Surroundings;
  /** The disabled block that deeper keys are in. `null` once a disabled line has come between them and the active key. */
  readonly block: Parent | null | undefined;
  /** The indent of the first key of the disabled section. */
  readonly keyDepth: number | undefined;
}

/** What a line hands on to the next, whatever it is. */
type Carried = Pick<Reading, 'surroundings' | 'section' | 'block' | 'keyDepth'>;

/** A line of prose, which leaves all as it is `above`, but ends any value. */
function proseUnder({ surroundings, section, block, keyDepth }: Carried, row: Row): Reading {
  const [role, partOf, holder] = [Role.Prose, NONE, NONE];
  return { role, isSetting: false, partOf, holder, section, open: undefined, row, surroundings, block, keyDepth };
}

/** What a comment line is. */
export function judgeComment(model: Model, comment: Row): Verdict {
  const reading = model.cache(Readings).at(comment);
  const isForProgram = /^(?:include(?:dir)?\s+[^\s=]|\*#)/.test(model.rawOf(comment) ?? '');
  if (isForProgram || fenceAt(model, comment)) return { ...reading, role: Role.Program, isSetting: false };
  return reading.isSetting && isLabel(model, comment) ? { ...reading, role: Role.Doubtful, isSetting: false } : reading;
}

/** Whether a line above a header only looks like a key, and really names that section. */
export function isLabel(model: Model, comment: Row): boolean {
  let header = comment;
  for (let step = 0; step < REACH && model.isComment(header); step++) header = model.lineAfter(header);
  const line = model.isHeader(header) ? lineBehindMarker(model, comment) : undefined;
  if (line?.kind !== Kind.Entry || !model.cache(Readings).at(comment).isSetting) return false;
  const isUnknownUnder = (other: Row): boolean =>
    checkLine(line, { section: model.names.ofHeader(other) }, model.rules)?.code === 'invalid-key';
  if (isUnknownUnder(header) && isUnknownUnder(model.previousSibling(header))) return true;

  const key = keyBehindMarker(model, comment);
  const name = model.names.ofHeader(header);
  const repeats = new Set([model.lookup.header(name, 'first'), model.lookup.header(name, 'last')]);
  const hasLabel = (repeat: Row): boolean =>
    model.commentsAbove(repeat, (_, count) => count === REACH).some((other) => keyBehindMarker(model, other) === key);
  return repeats.size > 1 && [...repeats].every(hasLabel);
}

/** Keeps the readings. An edit drops only those that it can change, so that reading and editing by turns stays linear. */
class Readings extends Cache {
  readonly #known = new Map<Row, Reading>();

  at(comment: Row): Reading {
    const { model } = this;
    const unread: Row[] = [];
    let line = comment;
    const isKnown = (row: Row): boolean => this.#known.get(row)?.surroundings.hasChanged === false;
    for (; !isKeyOrHeader(model, line) && !isKnown(line); line = model.lineBefore(line))
      if (model.isComment(line)) unread.push(line);
    let reading = this.#known.get(line) ?? this.#start(line);
    for (const row of unread.reverse()) {
      reading = readUnder(model, row, reading);
      this.#known.set(row, reading);
    }
    return reading;
  }

  override notice(row: Row, change: Change): void {
    const { model } = this;
    if (change === Change.Rewritten && model.isStatement(row)) return;
    const above = model.lineBefore(row);
    for (let line = model.isComment(above) ? above : row; line; line = model.lineAfter(line)) {
      const isLast = model.isComment(line) ? !this.#known.delete(line) : isKeyOrHeader(model, line);
      if (isLast && line !== row && line !== above) return;
    }
  }

  #start(row: Row): Reading {
    const surroundings = new Surroundings(this.model, row);
    return proseUnder({ surroundings, section: NONE, block: undefined, keyDepth: undefined }, row);
  }
}

function readUnder(model: Model, row: Row, above: Reading): Reading {
  const own = readAlone(model, row, above);
  // In a disabled section, a value keeps the blank lines and comments that it had.
  const mayGoOn = above.row === model.lineBefore(row) || (above.section && !above.open?.unclosed);
  const open = mayGoOn ? above.open : undefined;
  if (!open) return own;
  const text = withoutMarker(model, row, open.gap);
  const part: Reading = { ...above, row, role: Role.Part, isSetting: open.isSetting, partOf: open.first, holder: NONE };

  if (open.unclosed) {
    if (!open.isSure && (own.role === Role.Key || own.role === Role.Section)) return own;
    // A quote may have been left open by mistake, so a key inside it can still be asked for.
    const mayBeKey = own.role === Role.Key && !/\\\s*$/.test(open.unclosed);
    const rest = isClosedValue(model, open.unclosed + text) ? undefined : open;
    return { ...part, role: mayBeKey ? Role.Doubtful : Role.Part, open: rest };
  }
  // A marker that stands further right than the first was there before the key was commented out.
  const isNote = above.section && own.role !== Role.Key && own.role !== Role.Section;
  if (model.depth(row) > model.depth(open.first)) return isNote ? { ...proseUnder(above, row), open } : own;
  const depth = text.search(/\S/);
  if (depth < 0 || startsComment(text, model.rules, depth)) return { ...own, open };

  // Under "#key = 1", the line "# some words" is prose and not a line of the value, one space deep.
  const indent = text.slice(withoutMarker(model, open.first).search(/\S/), depth);
  const byIndent = model.rules.continuation === 'indent';
  const isDeeper = indent !== '' && (indent !== ' ' || (open.gap !== '' && byIndent));
  if (!isDeeper || model.nameOf(row) !== model.nameOf(open.first)) return own;
  if (byIndent) return own.holder === open.first ? { ...own, partOf: open.first, open } : part;
  if (own.role === Role.Prose || own.role === Role.Doubtful) return { ...part, role: own.role };
  return own.role === Role.Key && !own.open?.unclosed ? { ...own, partOf: open.first, open } : own;
}

function readAlone(model: Model, row: Row, above: Reading): Reading {
  const prose = proseUnder(above, row);
  const line = lineBehindMarker(model, row);
  if (line?.kind === Kind.Header && looksLikeHeader(model, row, above.surroundings))
    return { ...prose, role: Role.Section, section: row, block: null, keyDepth: undefined };
  if (line?.kind !== Kind.Entry) return prose;

  const { facts } = above.surroundings;
  const depth = withoutMarker(model, row).search(/\S/);
  const parent = above.block === undefined ? facts.parent : above.block;
  const holder = parent && depth > parent.depth ? parent.row : NONE;
  const isInPlace = above.section ? depth === (above.keyDepth ?? depth) : false;
  const mayBeExample = !isInPlace && !(above.isSetting && above.partOf) && !(holder && !model.isStatement(holder));
  if ((facts.isInsideValue && !holder) || (mayBeExample && isExample(model, row, above.surroundings))) return prose;

  const { role, isSetting } = judgeEntry(model, row, line, { ...above, holder });
  if (role === Role.Prose || holder) return role === Role.Prose ? prose : { ...prose, role, isSetting, holder };
  const gap = spaceAfterMarker(model.lineOf(above.section || row));
  const unclosed = isClosedValue(model, line.text) ? undefined : line.text;
  const open = { first: row, gap, isSure: role === Role.Key, isSetting, unclosed };
  const keyDepth = above.keyDepth ?? (open.isSure ? depth : undefined);
  const block = model.rules.blocks && rawOf(line) === '' ? { row, depth } : null;
  return { ...prose, role, isSetting, open, keyDepth, block: isSetting || open.isSure ? block : above.block };
}

function isClosedValue(model: Model, text: string): boolean {
  if (model.rules.continuation !== 'backslash' && !model.rules.codec.spansLines) return true;
  return isClosed(text.endsWith('\n') ? text : `${withoutEol(text)}\r\n`, model.rules);
}
