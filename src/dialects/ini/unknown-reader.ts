// Keeps an edit right for every likely reader of a file whose own is unknown, or refuses it.
import { isQuoted } from '../../syntax/dialect/plain-codec.js';
import { areColonsText, mayHaveColonKeys, signOf, type DelimiterSign } from './colon-keys.js';
import { Kind, rawOf, type Line } from '../../syntax/line.js';
import { childrenOf, REACH } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
import type { Cache, Change, Model, PendingRepairs } from '../../core/model/model.js';
import { Refusal } from '../../core/model/refusal.js';
import { BLANK_DELIMITER, holdsSeveralSettings, NAME_WITH_SETTINGS, SEVERAL_SETTINGS } from './doubts.js';
import { DelimiterHabits, depthOfSection, EscapeHabits } from './habits.js';
import { spanAt } from './possible-continuations.js';

/** The spellings of a value that also suit Qt, KDE or ConfigObj, where the file shows that it is theirs. */
export function suitingHabits(model: Model, value: string, old: string, spellings: string[]): string[] {
  if (!model.dialect.editing.isCautious || !model.dialect.quotes || !/[,;#\\"\x80-\uffff]|^[@'\s]|\s$/.test(value))
    return spellings;
  const { writer, escapesLetters, isInQuotes } = model.cache(EscapeHabits);
  const [bare, quoted] = [spellings.filter((one) => one === value), spellings.filter((one) => one !== value)];
  const needsEscapes =
    (writer && value.includes('\\')) ||
    (writer === 'qt' && /"|^@/.test(value)) ||
    (writer === 'kde' && bare.length === 0) ||
    (escapesLetters && /[\x80-\uffff]/.test(value));
  if (needsEscapes)
    throw new Refusal(
      'invalid-value',
      'this file has escapes, which its program would also need in this value; escape it yourself, and use raw',
    );
  // To Qt and ConfigObj, a comma outside quotes makes a list.
  const marks = [...';#,'].filter(
    (mark) => value.includes(mark) && (mark !== ',' || !old.includes(',') || isQuoted(old)),
  );
  if (writer === 'qt') return [...(marks.length > 0 ? [] : bare), ...quoted.filter((one) => one.startsWith('"'))];
  if (writer === 'kde') return bare;
  if (marks.length > 0 && model.hasSubsections) return quoted;
  return marks.some((mark) => isInQuotes.get(mark)) && quoted.length > 0 ? quoted : spellings;
}

/** Refuses to treat `key` as absent in a file where a blank seems to part keys from values. */
export function checkDelimiter(model: Model, key: string, isAdding: boolean): void {
  const { tree, dialect } = model;
  if (!dialect.editing.isCautious || dialect.delimiters.includes(' ')) return;
  const { wordyKeys, hasDelimiters, hasBareWords } = model.cache(DelimiterHabits);
  // One such line alone may be a sentence, if it starts like one.
  const [[word = '', first] = []] = wordyKeys;
  const isHabit = !hasDelimiters && hasBareWords && (wordyKeys.size > 1 || /^[a-z]/.test(word));
  const row = wordyKeys.get(key) ?? (isAdding && isHabit ? first : undefined);
  if (row && tree.isAttached(row) && (tree.raw(row) === null || isHabit) && !spanAt(model, row)?.sign)
    throw new Refusal('unsupported', BLANK_DELIMITER, row);
}

/** Refuses a new `key = value` among the hosts of an Ansible inventory, where it would be a host, or break the file. */
export function checkBesideSeveralSettings(model: Model, header: Row, line: Line): void {
  const { tree, dialect } = model;
  if (!dialect.editing.isCautious || rawOf(line) === null || NAME_WITH_SETTINGS.test(line.text)) return;
  for (let row = tree.firstChild(header), step = 0; row && step < REACH; row = tree.nextSibling(row), step++)
    if (holdsSeveralSettings(model, row) && /\sansible_|=.*=/.test(tree.text(row)))
      throw new Refusal('unsupported', SEVERAL_SETTINGS, row);
}

/** Refuses to edit by name where several subsections have that name. */
export function checkSubsectionName(model: Model, section: string): void {
  const [first, last] = section.startsWith('[')
    ? [model.lookup.header(section, 'first'), model.lookup.header(section, 'last')]
    : [];
  if (first !== last && depthOfSection(model, last ?? NONE) > 0)
    throw new Refusal(
      'duplicate-section',
      'several sections have a subsection of this name; choose one from sections(name)',
      last,
    );
}

/** To be called before a header is added, removed, moved or renamed. */
export function noteNesting(model: Model): void {
  if (model.pending) model.pending.nesting ??= model.hasSubsections ? parentsOfSubsections(model) : new Map();
}

function parentsOfSubsections(model: Model): Map<Row, Row> {
  const parents = new Map<Row, Row>();
  const open: Row[] = [];
  for (const header of childrenOf(model.tree, FILE)) {
    const depth = depthOfSection(model, header);
    open.length = depth;
    if (depth > 0) parents.set(header, open.findLast(Boolean) ?? ROOT);
    open.push(header);
  }
  return parents;
}

/** Refuses a finished merge that has not brought each subsection under the section that it came with. */
export function checkSameParents(model: Model, from: Model): void {
  if (!from.hasSubsections || !model.dialect.editing.isCautious) return;
  const pairOf = ({ names }: Model, header: Row, parent: Row): string =>
    `${names.section(parent)}\n${names.section(header)}`;
  const kept = new Set([...parentsOfSubsections(model)].map(([header, parent]) => pairOf(model, header, parent)));
  const mayBeMisplaced = ([header, parent]: [Row, Row]): boolean =>
    model.lookup.headers(from.names.section(header)).length > 1 || !kept.has(pairOf(from, header, parent));
  if ([...parentsOfSubsections(from)].some(mayBeMisplaced))
    throw new Refusal(
      'unsupported',
      'a subsection might not come under its own section; add it with addSection and before',
    );
}

/** Refuses a finished edit that has changed how other lines are read. */
export function checkOtherLines(model: Model, { nesting, lines }: PendingRepairs): void {
  for (const [header, parent] of nesting?.size ? parentsOfSubsections(model) : []) {
    if ((nesting?.get(header) ?? parent) !== parent)
      throw new Refusal(
        'unsupported',
        'this subsection would pass to another section; remove it first, or leave its section in place',
        header,
      );
  }
  if (!mayHaveColonKeys(model.givenDialect)) return;
  model.hasColonKeys ||= lines.some((row) => signAt(model, row) === 'both');
  const counts = model.hasColonKeys ? model.cache(Delimiters).counts : undefined;
  if (counts?.both && areColonsText(counts) !== (model.dialect !== model.givenDialect))
    throw new Refusal(
      'unsupported',
      "the file would no longer show whether a key ends at : or at =; say which with defineDialect('ini', { delimiters: ['='] }) or [':']",
    );
}

function signAt({ tree, givenDialect }: Model, row: Row): DelimiterSign | undefined {
  if (tree.kind(row) !== Kind.Entry || !tree.isAttached(row)) return undefined;
  if (!tree.text(row).includes(':')) return signOf(tree.line(row));
  const line = scanLine(tree.text(row), givenDialect);
  return line && signOf(line);
}

class Delimiters implements Cache {
  readonly counts = { equals: 0, colon: 0, both: 0 };
  readonly #model: Model;
  readonly #signs = new Map<Row, DelimiterSign | undefined>();

  constructor(model: Model) {
    this.#model = model;
    for (const row of model.rows) this.notice(row, 'added');
  }

  notice(row: Row, change: Change): void {
    const [old, sign] = [this.#signs.get(row), change === 'removed' ? undefined : signAt(this.#model, row)];
    if (old) this.counts[old]--;
    if (sign) this.counts[sign]++;
    this.#signs.set(row, sign);
  }
}
