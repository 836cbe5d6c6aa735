// Takes one comment line apart, whatever stands around it.
import { skipBlanks } from '../../syntax/dialect/index.js';
import { Scanner } from '../../syntax/scanner.js';
import type { Tree } from '../../syntax/tree.js';
import { Kind, nameOf, withoutEol, type Line, type Model, type Row } from '../model/index.js';

/** The blank between a comment's marker and its text: one space or none. */
export function spaceAfterMarker(line: Line): string {
  return line.text[line.nameEnd] === ' ' ? ' ' : '';
}

/** A comment line without its marker and `gap`. */
export function withoutMarker(model: Model, comment: Row, gap = ' '): string {
  const line = model.lineOf(comment);
  return line.text.slice(0, line.nameStart) + line.text.slice(line.nameEnd + (spaceAfterMarker(line) && gap).length);
}

/** A comment line in parts: what stands before its text, its marker, and its text. */
export function commentParts(model: Model, comment: Row): { lead: string; marker: string; text: string } {
  const line = model.lineOf(comment);
  const written = withoutEol(line.text);
  let end = line.nameEnd;
  while (written.startsWith(nameOf(line), end)) end += line.nameEnd - line.nameStart;
  const start = written[end] === ' ' ? end + 1 : end;
  return { lead: written.slice(0, start), marker: written.slice(line.nameStart, end), text: written.slice(start) };
}

/** What the scanner makes of a comment's text. Whether it was meant so is for `judgeComment` to say. */
export function lineBehindMarker(model: Model, comment: Row): Line | undefined {
  if (!model.isComment(comment)) return undefined;
  const text = model.rawOf(comment) ?? '';
  // Most prose has nothing that could make it a key or a header.
  const { bareKeys, delimiters } = model.rules;
  if (!bareKeys && !text.includes('[') && !delimiters.some((delimiter) => text.includes(delimiter))) return undefined;
  const behind = withoutMarker(model, comment);
  const scanner = new Scanner(behind.slice(skipBlanks(behind, 0, model.rules)), model.rules);
  return scanner.next() ? scanner.detachedLine() : undefined;
}

/** The folded key that a comment line would have as an entry of `section`. */
export function keyBehindMarker(model: Model, comment: Row, section?: string): string | undefined {
  const line = lineBehindMarker(model, comment);
  return line?.kind === Kind.Entry ? model.names.readKey(nameOf(line), section).folded : undefined;
}

/** The name that a comment line would have as a header. */
export function sectionBehindMarker(model: Model, comment: Row): string | undefined {
  const line = model.rawOf(comment)?.includes('[') ? lineBehindMarker(model, comment) : undefined;
  return line?.kind === Kind.Header ? model.names.readSection(nameOf(line)) : undefined;
}

/** Whether a line ends a run of comments. An include does not, since it stays active when its section is commented out. */
export function isKeyOrHeader(tree: Tree, line: Row): boolean {
  return tree.isStatement(line) && tree.kindOf(line) !== Kind.Directive;
}
