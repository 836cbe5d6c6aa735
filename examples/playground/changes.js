// Shows what has become of a text, as a diff with a summary.
import { compare } from './compare.js';
import { count, fill, line } from './dom.js';

/** How many unchanged lines stay in view on each side of a change. */
const CONTEXT = 8;

const isComment = (content) => /^\s*[#;]/.test(content);

/** A comment line is kept if it has only moved, or has been revived. */
function countLostComments(removed, added) {
  const bare = (content) => content.replace(/^\s*[#;]\s*/, '').trim();
  const kept = added.map(bare);
  return removed.filter(isComment).filter((content) => {
    const index = bare(content)
      ? kept.indexOf(bare(content))
      : added.findIndex((other) => other.trim() === content.trim());
    if (index >= 0) kept[index] = undefined;
    return index < 0;
  }).length;
}

/** Fills a box with the diff, and gives its summary. */
export function showChange(box, before, after) {
  const lines = compare(before, after);
  const isNearChange = (index) =>
    lines.length < 40 || lines.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1).some(([sign]) => sign !== ' ');
  const rows = lines.flatMap(([sign, content], index) => {
    if (isNearChange(index))
      return line(content, isComment(content) ? 'comment' : '', { '-': 'del', '+': 'ins' }[sign]);
    return index === 0 || isNearChange(index - 1) ? line('…', 'comment') : [];
  });
  fill(box, rows);

  if (after === before) return 'Nothing has changed.';
  const [removed, added] = ['-', '+'].map((wanted) =>
    lines.filter(([sign]) => sign === wanted).map(([, content]) => content),
  );
  return `${count(removed.length, 'line')} out, ${added.length} in, ${count(countLostComments(removed, added), 'comment line')} lost.`;
}

export function showObject(box, object) {
  fill(box, [line(JSON.stringify(object, null, 2))]);
}
