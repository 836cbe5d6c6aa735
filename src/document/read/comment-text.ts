// Tells whether one comment line looks like a key or a header.
import { Kind, type Line, nameOf, rawOf, withoutEol } from '../../syntax/line.js';
import { itemAfter, itemAtOrAbove } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
import type { Tree } from '../../syntax/tree.js';
import type { Model } from '../state/model.js';

/** The blank between a comment's marker and its text: one space or none. */
export function spaceAfterMarker({ text, nameEnd }: Line): string {
  return text[nameEnd] === ' ' ? ' ' : '';
}

/** A comment line without its marker and `gap`. */
export function withoutMarker({ tree }: Model, comment: Row, gap = ' '): string {
  const line = tree.line(comment);
  const { text, nameStart, nameEnd } = line;
  return text.slice(0, nameStart) + text.slice(nameEnd + (spaceAfterMarker(line) && gap).length);
}

/** The entry that a comment line would be without its marker, if it would be one. */
export function entryBehindMarker(model: Model, comment: Row): Line | undefined {
  const { tree, dialect, hidden } = model;
  if (tree.kind(comment) !== Kind.Comment) return undefined;
  const line = scanLine(withoutMarker(model, comment).trimStart(), dialect);
  if (line?.kind !== Kind.Entry) return undefined;
  // "level: how much to log" is prose, unless the file writes its keys with colons.
  const isProse =
    /^\s*:/.test(line.text.slice(line.nameEnd)) && /\s/.test(rawOf(line) ?? '') && !usesColons(model, comment);
  return isProse && !hidden.has(comment) ? undefined : line;
}

/** The folded key of a comment line that may be a commented-out entry. */
export function commentedOutKey(model: Model, comment: Row): string | undefined {
  const line = entryBehindMarker(model, comment);
  return line && model.names.readKey(line.text.slice(line.nameStart, line.nameEnd)).folded;
}

/** Whether a comment line is surely a commented-out entry, with no key given to compare it to. */
export function looksCommentedOut(model: Model, comment: Row): boolean {
  const line = entryBehindMarker(model, comment);
  if (!line || rawOf(line) === null || isExampleInProse(model, comment)) return false;
  const head = withoutEol(line.text.slice(0, line.valueStart)).trim();
  return !/\s/.test(line.text.slice(0, line.nameEnd)) && (!head.endsWith(':') || usesColons(model, comment));
}

/** The name of the section that a comment line would open without its marker, if it would open one. */
export function commentedOutHeader(model: Model, comment: Row): string | undefined {
  const { tree, names, dialect } = model;
  if (tree.kind(comment) !== Kind.Comment || !/^\s*\[(?:[^\]]+|\S+)\]\s*(?:[#;]|$)/.test(tree.raw(comment) ?? ''))
    return undefined;
  const line = scanLine(withoutMarker(model, comment).trimStart(), dialect);
  const isIntroduced = /(?:^|:)\s*$/.test(tree.raw(tree.previous(comment)) ?? '');
  // Of the lines that `commentOut` hid together, only the first can have been a header.
  const wasHeader = model.hidden.get(comment)?.batch === comment;
  return line?.kind === Kind.Header && !(isIntroduced && !wasHeader && isExampleInProse(model, comment))
    ? names.readSection(nameOf(line))
    : undefined;
}

/** The commented-out header that a line is, or stands under with no active key or header between them. */
export function commentedOutHeaderAtOrAbove(model: Model, line: Row): Row {
  const { tree } = model;
  for (let step = 0; step < MAX_LINES && !isKeyOrHeader(tree, line); step++, line = tree.previous(line)) {
    if (commentedOutHeader(model, line) !== undefined) return line;
  }
  return NONE;
}

/** Whether a line ends a commented-out section. An include does not, since it stays active when its section is commented out. */
export function isKeyOrHeader(tree: Tree, line: Row): boolean {
  return tree.isItem(line) && tree.kind(line) !== Kind.Directive;
}

/** Whether a comment line is indented under a sentence, as an example is, and not as the keys around it are. */
export function isExampleInProse(model: Model, comment: Row): boolean {
  const { tree, dialect } = model;
  const indentAt = (line: Row): number => (tree.raw(line) ?? '').replace('\t', '    ').search(/\S/);
  const indent = indentAt(comment);
  if (indent < 2) return false;
  let above = tree.previous(comment);
  const isPartOfExample = (line: Row): boolean =>
    tree.kind(line) === Kind.Comment && (indentAt(line) < 0 || indentAt(line) > indent - 2);
  for (let step = 0; step < REACH && isPartOfExample(above); step++) above = tree.previous(above);
  if (tree.kind(above) !== Kind.Comment || tree.name(above) !== tree.name(comment) || isPartOfExample(above))
    return false;
  const sentence = scanLine(withoutMarker(model, above).trimStart(), dialect);
  const isSetting =
    sentence?.kind === Kind.Entry && sentence.text.slice(sentence.nameEnd, sentence.valueStart).includes('=');
  if (isSetting || sentence?.kind === Kind.Header || looksCommentedOut(model, above)) return false;
  if (isInCommentedOutBlock(model, comment)) return false;
  const depths = [' ', ''].map((gap) => withoutMarker(model, comment, gap).search(/\S/));
  const item = itemAtOrAbove(tree, comment);
  return ![item, itemAfter(tree, item)].some(
    (near) => tree.kind(near) > Kind.Header && depths.includes(tree.depth(near)),
  );
}

/** Whether a comment line is indented under a commented-out key that opens a block, with any prose between them. */
function isInCommentedOutBlock(model: Model, comment: Row): boolean {
  const { tree, dialect } = model;
  if (!dialect.scanning.blocks) return false;
  const depthOf = (line: Row): number => withoutMarker(model, line).search(/\S/);
  let line = tree.previous(comment);
  for (let step = 0; step < REACH && tree.kind(line) === Kind.Comment; step++, line = tree.previous(line)) {
    const entry = entryBehindMarker(model, line);
    if (entry && depthOf(line) < depthOf(comment)) return rawOf(entry) === '';
  }
  return false;
}

/** Whether a few words before a delimiter may be a key, as `guest ok` is for Samba. A sentence starts with a capital, or is longer. */
export function isWordyKey(key: string): boolean {
  return (
    /^[a-z][\w:*/.-]*(?: +[\w:*/.-]+){0,4}$/.test(key) &&
    !/^(?:set|use|add|try|for|if|with|when|e\.g\.)\s(?!.*script$)/.test(key)
  );
}

/** Whether a comment line reads like a sentence about a key, such as "port = 0 turns it off". */
export function explainsValue(text: string): boolean {
  return /=[^#;]*? \p{Ll}+ \p{Ll}+ \p{Ll}/u.test(text.slice(0, 200));
}

/** Whether the comment line above would go on into this one. */
export function followsBackslash({ tree, dialect }: Model, comment: Row): boolean {
  const above = tree.previous(comment);
  return (
    dialect.continuation === 'backslash' &&
    tree.kind(above) === Kind.Comment &&
    tree.raw(above)?.endsWith('\\') === true
  );
}

/** How far a search for context or style goes, in lines, which keeps each edit cheap in any file. */
export const REACH = 64;

/** The longest commented-out value or section that is recognised in a fresh parse. */
export const MAX_LINES = 1000;

function usesColons({ tree, style, dialect }: Model, near: Row): boolean {
  for (let up = near, down = near, step = 0; step < REACH; step++, up = tree.previous(up), down = tree.next(down)) {
    const entry = [up, down].find((row) => tree.kind(row) === Kind.Entry);
    if (entry) return /^\s*:/.test(tree.text(entry).slice(tree.line(entry).nameEnd));
  }
  return (style.assign ?? dialect.editing.style.assign).includes(':');
}
