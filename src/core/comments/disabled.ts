// Gathers the lines of a commented-out key or section.
import { decodeValue, startsComment } from '../../syntax/dialect/index.js';
import { scanLine, Scanner } from '../../syntax/scanner.js';
import type { HiddenLine, Key, Model, Row } from '../model/index.js';
import { Cache, Change, contentOf, FILE, Kind, nameOf, NONE, rawOf, ROOT } from '../model/index.js';
import { NameIndex } from '../model/name-index.js';
import type { Disabled } from '../model/types.js';
import { judgeComment } from './judge.js';
import { Role } from './signs.js';
import { isKeyOrHeader, keyBehindMarker, sectionBehindMarker, spaceAfterMarker, withoutMarker } from './text.js';

/** A commented-out entry. */
export interface DisabledEntry {
  readonly lines: Row[];
  /** What the lines would be without their markers. */
  readonly texts: string[];
  /** For a nested key, the active or commented-out key that it stands under. */
  readonly holder: Row;
  /** The commented-out header that it stands under. */
  readonly section: Row;
  /** `false` if it is more likely prose. */
  readonly isSure: boolean;
}

/** The entry that starts at a comment line. What `commentOut` hid is known, and needs no judging. */
export function disabledEntryAt(model: Model, comment: Row): DisabledEntry | undefined {
  const known = model.hidden.get(comment);
  if (known?.first === comment) return rememberedEntry(model, comment, known);
  const entry = judgedEntryAt(model, comment);
  return known?.first && !entry?.holder ? undefined : entry;
}

/** The entry that starts at a comment line, as a fresh parse finds it. */
export function judgedEntryAt(model: Model, comment: Row): DisabledEntry | undefined {
  const { role, holder, section, open } = judgeComment(model, comment);
  if (role !== Role.Key && role !== Role.Doubtful) return undefined;
  const lines = linesOfValue(model, comment);
  const gap = open?.first === comment ? open.gap : spaceAfterMarker(model.lineOf(comment));
  const isNote = (line: Row): boolean => line !== comment && /^ [#;]/.test(model.rawOf(line) ?? '');
  const texts = lines?.map((line) =>
    model.isComment(line) ? withoutMarker(model, line, isNote(line) ? ' ' : gap) : model.textOf(line),
  );
  return lines && texts && { lines, texts, holder, section, isSure: role === Role.Key };
}

function rememberedEntry(model: Model, first: Row, known: HiddenLine): DisabledEntry | undefined {
  const isInsideValue = model.rules.continuation === 'indent' && model.isContinuation(model.statementBelow(first));
  const keyAbove = model.entryAtOrAbove(first);
  const isInPlace = model.isStatement(known.holder) ? known.holder === keyAbove : model.isAttached(known.holder);
  const holder = known.holder && (isInPlace ? known.holder : judgeComment(model, first).holder);
  if (!holder && (known.holder || isInsideValue)) return undefined;
  const lines: Row[] = [];
  for (let line = first; model.hidden.get(line)?.first === first; line = model.lineAfter(line)) lines.push(line);
  return { lines, texts: lines.map((line) => model.hidden.get(line)?.text ?? ''), holder, section: NONE, isSure: true };
}

/** The lines from a disabled key to the end of its value and of the comments that went with it, or `undefined` if it is never closed. */
function linesOfValue(model: Model, first: Row): Row[] | undefined {
  let last = first;
  let { open } = judgeComment(model, first);
  const goesOn = (): boolean =>
    open?.first === first && (model.rules.continuation === 'indent' || Boolean(open.unclosed));
  for (let line = model.lineAfter(first); line && !model.isStatement(line) && goesOn(); line = model.lineAfter(line)) {
    if (!model.isComment(line)) continue;
    const verdict = judgeComment(model, line);
    if (verdict.partOf === first) last = line;
    else if (open?.unclosed) return undefined;
    ({ open } = verdict);
  }
  if (goesOn() && open?.unclosed) return undefined;
  const wentAlong = (line: Row): boolean =>
    model.isComment(line) && hasSecondMarker(model, line, first) && !judgeComment(model, first).section;
  while (wentAlong(model.lineAfter(last))) last = model.lineAfter(last);
  return model.linesBetween(first, last);
}

/** The commented-out entries of a key under these headers, last first. Those of a commented-out section are not among them. */
export function* disabledEntries(model: Model, headers: readonly Row[], key: Key): Generator<DisabledEntry> {
  const [parent, name] = typeof key === 'string' ? [undefined, key] : key;
  // The index knows each line as an entry, whose key may end at a delimiter that a nested key can hold.
  const asEntry = parent === undefined ? undefined : scanLine(`${name}=`, model.rules);
  const fits = (entry: DisabledEntry): boolean => {
    const { section, holder } = entry;
    if (section || parent === undefined || !holder) return !section && parent === undefined && !holder;
    const holderKey = model.isStatement(holder) ? model.names.folded(holder) : keyBehindMarker(model, holder);
    return holderKey === model.names.foldKey(parent) && entry.texts[0]?.split('=', 1)[0]?.trim() === name;
  };
  for (const header of headers.toReversed()) {
    const folded = model.names.foldKey(asEntry ? nameOf(asEntry) : name, model.names.ofHeader(header));
    for (const comment of model.cache(NamesInComments).under(header).lastFirst(folded)) {
      const entry = disabledEntryAt(model, comment);
      if (entry && fits(entry)) yield entry;
    }
  }
}

/** The sure ones among the entries, or else the doubtful ones. */
export function* surest(entries: Iterable<DisabledEntry>): Generator<DisabledEntry> {
  let doubtful: DisabledEntry[] | undefined = [];
  for (const entry of entries) {
    if (entry.isSure) doubtful = undefined;
    if (entry.isSure) yield entry;
    else doubtful?.push(entry);
  }
  yield* doubtful ?? [];
}

/** The commented-out headers of a name, in file order. */
export function disabledHeaders(model: Model, name: string): Row[] {
  const headers = model.cache(NamesInComments).under(FILE).all(model.names.foldSection(name));
  return headers.filter((header) => isDisabledHeader(model, header));
}

function isDisabledHeader(model: Model, comment: Row): boolean {
  const known = model.hidden.get(comment);
  return known ? !known.first && known.batch === comment : judgeComment(model, comment).role === Role.Section;
}

/** The lines that come back with the disabled header at `header`, each with its text. Prose is not among them. */
export function disabledSectionAt(model: Model, header: Row): Map<Row, string> {
  const found = new Map([[header, withoutMarker(model, header)]]);
  for (let row = model.lineAfter(header); row && !isKeyOrHeader(model, row); row = model.lineAfter(row)) {
    if (!model.isComment(row) || found.has(row)) continue;
    const { role, section, holder } = judgeComment(model, row);
    if (section !== header) break;
    if (hasSecondMarker(model, row, header)) found.set(row, withoutMarker(model, row));
    if (role !== Role.Key) continue;
    for (const line of linesOfValue(model, row) ?? [row]) {
      if (line !== row && (!model.isComment(line) || judgeComment(model, line).partOf !== row)) continue;
      const text = withoutMarker(model, line, spaceAfterMarker(model.lineOf(header)));
      found.set(line, line === row && model.rules.strictIndent && !holder ? text.trimStart() : text);
    }
  }
  return found;
}

/** "# # text" is a comment that was commented out with the key or section at `first`, and "## text" is not. */
export function hasSecondMarker(model: Model, comment: Row, first: Row): boolean {
  const text = model.rawOf(comment) ?? '';
  const hasSameMarker = model.nameOf(comment) === model.nameOf(first);
  return hasSameMarker && text.startsWith(' ') && startsComment(text.trimStart(), model.rules);
}

/** The key or header that a comment line surely hides. */
export function disabledAt(model: Model, comment: Row): Disabled | undefined {
  if (isDisabledHeader(model, comment)) return { section: sectionBehindMarker(model, comment) ?? '' };
  const entry = disabledEntryAt(model, comment);
  if (!entry?.isSure) return undefined;
  const [name, value] = readDisabled(model, entry);
  const key = entry.holder ? name : model.names.readKey(name).text;
  return { key, value: value && decodeValue(value, model.rules) };
}

/** The keys that are surely commented out under a header, each with its first line. */
export function disabledKeysIn(model: Model, header: Row): { row: Row; key: string; value: string | null }[] {
  const found = [];
  for (let row = model.lineAfter(header); row !== model.nextSibling(header); row = model.lineAfter(row)) {
    const entry = model.isComment(row) ? disabledEntryAt(model, row) : undefined;
    if (!entry?.isSure || entry.section) continue;
    const [key, value] = readDisabled(model, entry);
    found.push({ row, key, value });
  }
  return found;
}

/** The key and the value of a commented-out entry, as they are written. */
export function readDisabled(model: Model, entry: DisabledEntry): [key: string, raw: string | null] {
  const [first = '', ...rest] = model.rules.continuation === 'indent' ? entry.texts : [entry.texts.join('')];
  const scanner = entry.holder ? new Scanner(first, model.rules, 0, 0) : new Scanner(first.trimStart(), model.rules);
  scanner.next();
  const lines = rest.flatMap((text) => scanLine(text, model.rules, 0) ?? []);
  const further = lines.filter(({ kind }) => kind !== Kind.Comment);
  while (further.at(-1)?.kind === Kind.Blank) further.pop();
  return [nameOf(scanner), rawOf(scanner) === null ? null : [rawOf(scanner), ...further.map(contentOf)].join('\n')];
}

/** Finds comments by the name that they would have: keys under each header, and headers under `FILE`. */
class NamesInComments extends Cache {
  readonly #indexes = new Map<Row, NameIndex>();

  under(parent: Row): NameIndex {
    const { model } = this;
    const list = (): Row[] => {
      const lines: Row[] = [];
      const end = parent === FILE ? NONE : model.nextSibling(parent);
      for (let line = model.lineAfter(parent === FILE ? ROOT : parent); line !== end; line = model.lineAfter(line))
        lines.push(line);
      return lines;
    };
    const index = this.#indexes.get(parent) ?? new NameIndex(model, list, (row) => this.#nameOf(row, parent));
    this.#indexes.set(parent, index);
    return index;
  }

  override notice(row: Row, change: Change): void {
    const { model } = this;
    if (model.isHeader(row)) for (const header of [row, model.previousSibling(row)]) this.#indexes.delete(header);
    if (!model.isComment(row)) return;
    // A comment that moves is still attached, so the index that it leaves would not know.
    if (change === Change.Moved)
      for (const parent of this.#indexes.keys()) if (parent !== FILE) this.#indexes.delete(parent);
    for (const parent of change === Change.Removed ? [] : [FILE, model.headerOf(row)]) {
      const name = this.#indexes.has(parent) ? this.#nameOf(row, parent) : undefined;
      if (name !== undefined && !this.#indexes.get(parent)?.add(name, row, model.lineBefore(row), model.lineAfter(row)))
        this.#indexes.delete(parent);
    }
  }

  #nameOf(row: Row, parent: Row): string | undefined {
    const { model } = this;
    if (parent !== FILE) return keyBehindMarker(model, row, model.names.ofHeader(parent));
    const name = sectionBehindMarker(model, row);
    return name && model.names.foldSection(name);
  }
}
