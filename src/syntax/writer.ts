// Turns a tree into text, or into the edits that lead to it.
import { firstPassing } from '../error/index.js';
import { ROOT, splitLines } from './line.js';
import { commonEdges, diffLists } from './list-diff.js';
import type { Tree } from './tree.js';

/** Replaces the parsed text from `start` up to `end` with `text`. Offsets count UTF-16 code units. */
export interface TextEdit {
  /** The first character replaced. */
  readonly start: number;
  /** Just past the last character replaced. */
  readonly end: number;
  /** What takes their place. */
  readonly text: string;
}

/** The text of the tree. Runs of untouched lines are copied from the source in one piece. */
export function write(tree: Tree): string {
  const stops = [...tree.touched, tree.lastParsed];
  if (stops.length > 2) stops.sort((a, b) => a - b);
  let text = '';
  for (let row = ROOT; row; row = tree.lineAfter(row)) {
    if (!tree.isEdited(row)) {
      const start = tree.start(row);
      const first = row;
      row = stops[firstPassing(stops.length, (index) => (stops[index] ?? 0) >= first)] ?? row;
      text += tree.parsedText.slice(start, tree.isEdited(row) ? tree.start(row) : tree.end(row));
    }
    if (tree.isEdited(row)) text += tree.textOf(row);
  }
  return text;
}

/** What turns the source into the text of the tree. */
export function editsOf(tree: Tree): TextEdit[] {
  const edits: TextEdit[] = [];
  let covered = 0;
  let added = '';
  const replace = (end: number, text: string): void => {
    if (end > covered || text) addLineEdits(edits, covered, tree.parsedText.slice(covered, end), text);
    covered = end;
  };
  for (let row = ROOT; row; row = tree.lineAfter(row)) {
    if (tree.isDisplaced(row)) {
      added += tree.textOf(row);
      continue;
    }
    replace(tree.start(row), added);
    if (tree.isEdited(row)) replace(tree.end(row), tree.textOf(row));
    covered = tree.end(row);
    added = '';
  }
  replace(tree.parsedText.length, added);
  return edits;
}

function addLineEdits(edits: TextEdit[], offset: number, before: string, after: string): void {
  const oldLines = splitLines(before);
  const newLines = splitLines(after);
  let line = 0;
  for (const { oldStart, removed, newStart, added } of diffLists(oldLines, newLines)) {
    for (; line < oldStart; line++) offset += oldLines[line]?.length ?? 0;
    // Lines are compared in pairs, so that a change to each of them does not become one that spans them all.
    const steps = removed === added ? removed : 1;
    for (let step = 0; step < steps; step++) {
      const oldText = oldLines.slice(line, line + removed / steps).join('');
      line += removed / steps;
      const first = newStart + step;
      addEdit(edits, offset, oldText, newLines.slice(first, first + added / steps).join(''));
      offset += oldText.length;
    }
  }
}

function addEdit(edits: TextEdit[], offset: number, before: string, after: string): void {
  let [head, tail] = commonEdges(before, after);
  // An editor cannot address the middle of a CRLF or of a surrogate pair.
  if (splitsPair(before, head) || splitsPair(after, head)) head--;
  if (splitsPair(before, before.length - tail) || splitsPair(after, after.length - tail)) tail--;
  const text = after.slice(head, after.length - tail);
  const edit = { start: offset + head, end: offset + before.length - tail, text };
  const last = edits.at(-1);
  if (last?.end === edit.start)
    edits[edits.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
  else if (before !== after) edits.push(edit);
}

function splitsPair(text: string, index: number): boolean {
  return text.slice(index - 1, index + 1) === '\r\n' || (text.codePointAt(index - 1) ?? 0) > 0xffff;
}
