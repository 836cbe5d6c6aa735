// Tells whether one comment line looks like a key.
import { Kind, type Line, rawOf, withoutEol } from '../../syntax/line.js';
import type { Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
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
  if (!line || rawOf(line) === null) return false;
  const head = withoutEol(line.text.slice(0, line.valueStart)).trim();
  return !/\s/.test(line.text.slice(0, line.nameEnd)) && (!head.endsWith(':') || usesColons(model, comment));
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

function usesColons({ tree }: Model, near: Row): boolean {
  for (let up = near, down = near, step = 0; step < REACH; step++, up = tree.previous(up), down = tree.next(down)) {
    const entry = [up, down].find((row) => tree.kind(row) === Kind.Entry);
    if (entry) return /^\s*:/.test(tree.text(entry).slice(tree.line(entry).nameEnd));
  }
  return false;
}
