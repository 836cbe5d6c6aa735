// Shows text edits as a unified diff.
import { splitLines } from '../core/model/index.js';
import { commonEdges } from '../syntax/list-diff.js';
import type { TextEdit } from '../syntax/writer.js';

const CONTEXT = 3;

const linesOf = (text: string): string[] => splitLines(text, false);

/** Old lines from `start` on that give way to new ones. */
interface Change {
  readonly start: number;
  readonly removed: string[];
  readonly added: string[];
}

/** Gives each line of the old and of the new text, by its number from 0, as it may be shown. */
export interface MaskedLines {
  before(index: number): string;
  after(index: number): string;
}

/**
 * A unified diff, or `''` if there is no edit. Lines end at LF, as they do for `patch`. If `masked` changes a line, the
 * hunks are marked so that no program applies them, which would put the mask into the file.
 */
export function unifiedDiff(name: string, before: string, edits: readonly TextEdit[], masked?: MaskedLines): string {
  const lines = linesOf(before);
  const hunks: Change[][] = [];
  for (const change of changesOf(before, edits)) {
    const last = hunks.at(-1)?.at(-1);
    if (last && change.start - last.start - last.removed.length <= 2 * CONTEXT) hunks.at(-1)?.push(change);
    else hunks.push([change]);
  }
  let isMasked = false;
  function mark(sign: string, texts: readonly string[], first: number): string[] {
    return texts.map((text, step) => {
      const line = masked?.[sign === '+' ? 'after' : 'before'](first + step) ?? text;
      isMasked ||= line !== text;
      return sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`);
    });
  }

  let shift = 0;
  const parts = hunks.map((changes) => {
    const first = Math.max((changes[0]?.start ?? 0) - CONTEXT, 0);
    const newFirst = first + shift;
    let next = first;
    const changed = changes.flatMap(({ start, removed, added }) => {
      const same = mark(' ', lines.slice(next, start), next);
      const marked = [...same, ...mark('-', removed, start), ...mark('+', added, start + shift)];
      next = start + removed.length;
      shift += added.length - removed.length;
      return marked;
    });
    const all = [...changed, ...mark(' ', lines.slice(next, next + CONTEXT), next)];
    const [oldCount = 0, newCount = 0] = ['+', '-'].map((sign) => all.filter((line) => !line.startsWith(sign)).length);
    const range = `-${first + Math.sign(oldCount)},${oldCount} +${newFirst + Math.sign(newCount)},${newCount}`;
    return { range, text: all.join('') };
  });
  const body = parts.map(({ range, text }) => `@@ ${isMasked ? 'secrets masked ' : ''}${range} @@\n${text}`).join('');
  const path = name.replace(/^(?:\.\/+)+/, '');
  return body && `--- ${path}\n+++ ${path}\n${body}`;
}

/** Widens each edit to whole lines, and joins those that then touch. */
function changesOf(before: string, edits: readonly TextEdit[]): Change[] {
  const changes: Change[] = [];
  const lineEndAfter = (offset: number): number => before.indexOf('\n', offset) + 1 || before.length;
  let line = 0;
  let counted = 0;
  for (let index = 0; index < edits.length;) {
    const { start = 0 } = edits[index] ?? {};
    const from = start === 0 ? 0 : before.lastIndexOf('\n', start - 1) + 1;
    let after = '';
    let done = from;
    let to = start;
    for (let edit = edits[index]; edit && edit.start <= to; edit = edits[++index]) {
      after += before.slice(done, edit.start) + edit.text;
      done = edit.end;
      to = lineEndAfter(done);
    }
    line += linesOf(before.slice(counted, from)).length;
    counted = from;
    const removed = linesOf(before.slice(from, to));
    const added = linesOf(after + before.slice(done, to));
    while (removed.length > 0 && removed.at(-1) === added.at(-1)) [removed, added].forEach((list) => list.pop());
    const [skipped] = commonEdges(removed, added);
    const last = changes.at(-1);
    if (!last || last.start + last.removed.length < line + skipped)
      changes.push({ start: line + skipped, removed: [], added: [] });
    for (const text of removed.slice(skipped)) changes.at(-1)?.removed.push(text);
    for (const text of added.slice(skipped)) changes.at(-1)?.added.push(text);
  }
  return changes;
}
