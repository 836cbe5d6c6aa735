// Makes the sections between `# BEGIN name` and `# END name` exactly those that are wanted.
import { fenceAt, Fences } from '../core/comments/fences.js';
import { commentParts } from '../core/comments/text.js';
import { removeEntry, reorderSiblings } from '../core/edit/entry-edits.js';
import { setAll } from '../core/edit/key-edits.js';
import { addSection, removeSections, startOfClosingPart } from '../core/edit/section-edits.js';
import type { Key, Model, Row } from '../core/model/index.js';
import { about, duplicateKey, invalidLine, NONE, Refusal, ROOT, wrongArgument } from '../core/model/index.js';
import { indexRowsBy } from '../core/model/row-index.js';
import { addingUpAt } from '../core/model/several-things.js';
import { blankLine, checkCharacters, commentLine } from '../core/splice/refuse-unreadable.js';
import { insertBlank, insertLines, keepApart } from '../core/splice/splice.js';
import { commentStyle, eolNear } from '../core/splice/style.js';
import { shorten } from '../error/index.js';
import { hasItems, writeItems } from '../lists/list-edits.js';
import { areSeparateSections } from '../syntax/dialect/index.js';
import { groupBy } from '../syntax/list-diff.js';
import { WhichComments } from './copy-comments.js';
import type { IncomingKey, IncomingSection } from './incoming.js';
import { foldedKey, listFor, matchRepeats } from './merge.js';
import { rivalKeys } from './rival-keys.js';

/** How a caller that knows more about the file narrows the job. */
export interface FenceRules {
  /** Whether a section may also stand outside the fence. */
  readonly mayRepeat: boolean;
  /** Whether a section of this name stays in the fence, though it is not wanted. */
  readonly spares?: (section: string) => boolean;
}

/** Gives the fence `name` these sections, and adds it where a new section would go if the file has none. */
export function writeFence(model: Model, name: string, sections: readonly IncomingSection[], rules: FenceRules): void {
  if (typeof name !== 'string' || !/^\S(?:.*\S)?$/.test(name) || name.includes('='))
    throw wrongArgument('the name of a fence must be one line, with no = and no blank at its edge');
  if (sections.some((section) => section.name === '' && section.keys.length > 0))
    throw wrongArgument('a fence holds only whole sections');
  const [begin, end] = findFence(model, name) ?? addFence(model, name);
  const inside = new Set(headersBetween(model, begin, end));
  const wanted = sections.filter((section) => section.name !== '');
  const partners = partnersOf(model, wanted, inside, rules.mayRepeat);
  const staying = new Set(partners.values());
  const leaving = [...inside].filter((header) => !staying.has(header) && !rules.spares?.(model.names.ofHeader(header)));
  if (leaving[0] === model.statementBelow(begin)) keepNotice(model, begin);
  removeSections(model, leaving, true);
  const headers = wanted.map((section) => {
    const old = partners.get(section);
    const header = old || addSection(model, section.name, end);
    inside.add(header);
    removeOtherKeys(model, header, section);
    const which = old ? WhichComments.Own : WhichComments.All;
    for (const key of section.keys)
      about([section.name, ...[key.key].flat()], () => writeKey(model, header, key, which));
    if (rules.mayRepeat) refuseOverriddenOutside(model, header, inside);
    if (!old) section.annotate?.(header, true);
    return header;
  });
  if (!hasMeaningfulOrder(model, headers)) return;
  const written = new Set(headers);
  const inFile = headersBetween(model, begin, end).filter((header) => written.has(header));
  reorderSiblings(model, inFile, headers);
}

/** Whether the reader would get something else from these sections in another order. */
function hasMeaningfulOrder(model: Model, headers: readonly Row[]): boolean {
  const isPinned = (header: Row): boolean => model.rules.orderMatters?.test(model.names.ofHeader(header)) === true;
  if (model.hooks.checkOrder || headers.some(isPinned)) return true;
  return [...rivalKeys(model, headers).values()].some((rows) => rows.length > 1);
}

/** A notice under `BEGIN`, such as "generated; do not edit", is about the fence and must outlive its first section. */
function keepNotice(model: Model, begin: Row): void {
  const lines = model.commentsUnder(begin);
  const notice = lines.findLast((line) => /generated|managed|not edit|overwritten/i.test(model.textOf(line)));
  if (notice && !fenceAt(model, notice)) keepApart(model, notice);
}

/** For each wanted section, the header inside the fence that it is already, or `NONE`. */
function partnersOf(model: Model, wanted: readonly IncomingSection[], inside: ReadonlySet<Row>, mayRepeat: boolean) {
  const partners = new Map<IncomingSection, Row>();
  for (const repeats of groupBy(wanted, (section) => model.names.foldSection(section.name)).values()) {
    const name = repeats[0]?.name ?? '';
    const headers = model.lookup.namesakes(name);
    const outside = headers.find((header) => !inside.has(header));
    const cure = 'move or remove it first';
    if (outside && !mayRepeat)
      throw new Refusal('duplicate-section', `[${shorten(name)}] stands outside the fence; ${cure}`, outside);
    const own = headers.filter((header) => inside.has(header));
    const isOneThing = repeats.length === 1 && own.length === 1 && !model.rules.identifiedBy?.(name);
    const matched = isOneThing ? own : matchRepeats(model, repeats, own);
    repeats.forEach((section, index) => partners.set(section, matched[index] ?? NONE));
  }
  return partners;
}

/** aws-sso-cli writes `BEGIN_NAME`, and Ansible `BEGIN NAME`. */
const endsOfFences = /* @__PURE__ */ indexRowsBy((model, row) => {
  const text = model.isComment(row) ? commentParts(model, row).text.trim() : '';
  return /^(?:BEGIN|END)[ _]/.test(text) ? [text.replace(/[ _]/, ' ')] : [];
});

function findFence(model: Model, name: string): [begin: Row, end: Row] | undefined {
  const [begin, end] = ['BEGIN', 'END'].map((word) => {
    const [row, second] = endsOfFences(model, `${word} ${name}`);
    if (second) throw invalidLine(`the file has "${word} ${name}" twice; remove one fence`, second);
    return row;
  });
  if (!begin && !end) return undefined;
  if (!begin) throw invalidLine(`no line "BEGIN ${name}" opens this fence; put it back`, end);
  for (let row = begin; row; row = model.lineAfter(row)) if (row === end) return [begin, end];
  throw invalidLine(`no line "END ${name}" closes this fence; put it back`, begin);
}

function addFence(model: Model, name: string): [begin: Row, end: Row] {
  checkCharacters(model, name, 'invalid-comment');
  const below = startOfClosingPart(model);
  const above = below ? model.lineBefore(below) : model.lastLine();
  const eol = eolNear(model, above);
  const lead = commentStyle(model, above, false)[0];
  const gap = above === ROOT || model.isBlank(above) ? [] : [blankLine(eol)];
  const lines = ['BEGIN', 'END'].map((word) => commentLine(model, `${lead} ${word} ${name}${eol}`));
  const [begin, end] = model.cache(Fences).add(() => insertLines(model, above, [...gap, ...lines]).slice(-2));
  if (below) insertBlank(model, end, eol);
  return [begin, end];
}

/** Refuses a fence that cuts through a section or another fence, whose lines on the other side are not ours. */
function headersBetween(model: Model, begin: Row, end: Row): Row[] {
  const lines = model.linesBetween(begin, end);
  const headers = lines.filter((row) => model.isHeader(row));
  const below = [model.statementBelow(begin), model.statementBelow(end)];
  const cut = below.find((row) => model.isEntry(row) || model.isContinuation(row));
  if (cut) throw invalidLine('the fence parts this key from its header; move one of them', cut);
  const other = lines.slice(1, -1).find((row) => fenceAt(model, row));
  if (other) throw invalidLine('another fence lies inside this one; move it out', other);
  return headers;
}

function removeOtherKeys(model: Model, header: Row, section: IncomingSection): void {
  const wanted = new Set(section.keys.map((incoming) => foldedKey(model, incoming.key, section.name)));
  const isWanted = (key: Key): boolean => wanted.has(foldedKey(model, key, section.name));
  for (const entry of model.lookup.entries(header)) {
    const key = model.names.of(entry);
    if (isWanted(key)) continue;
    const children = model.lookup.isBlock(entry) ? model.childrenOf(entry) : [];
    const unwanted = children.filter((child) => !isWanted([key, model.names.of(child)]));
    for (const row of unwanted.length < children.length ? unwanted : [entry]) removeEntry(model, row, false);
  }
}

/** Unlike a merge, this keeps no other repeat, and does not rely on `[DEFAULT]`, which is not the fence's. */
function writeKey(model: Model, header: Row, incoming: IncomingKey, comments: WhichComments): void {
  const isNew = !model.lookup.own(header, incoming.key);
  const list = listFor(model, header, incoming);
  if (!list) setAll(model, header, incoming.key, incoming.values);
  else if (isNew || !hasItems(list, incoming.values)) writeItems(model, list, incoming.values);
  if (isNew)
    model.lookup.ownAll(header, incoming.key).forEach((entry, index) => incoming.annotations[index]?.(entry, comments));
}

/** Refuses a key of the fence that a repeat of its section overrides from outside. */
function refuseOverriddenOutside(model: Model, header: Row, inside: ReadonlySet<Row>): void {
  const section = model.names.ofHeader(header);
  for (const entry of areSeparateSections(model.rules, section) ? [] : model.lookup.entries(header)) {
    const winner = model.lookup.own(section, model.names.of(entry));
    if (inside.has(model.parentOf(winner)) || addingUpAt(model, entry)) continue;
    if (model.storedValue(winner) === model.storedValue(entry)) continue;
    throw duplicateKey('this key stands outside the fence, and wins; move or remove it first', winner);
  }
}
