// Shows what has become of a text, with a summary.
import { count, fill, line } from './dom.js';

/** A browser is slow to lay out more lines than this, and nobody reads them. */
const MAX_LINES = 1000;
const GAP = '…';

const isComment = (content) => /^\s*[#;]/.test(content);
const linesOf = (text) => (text ? text.replace(/(?:\r\n?|\n)$/, '').split(/\r\n?|\n/) : []);

/** The lines that `others` lacks, where each of those stands for one line only. */
function without(lines, others, nameOf = (content) => content) {
  const left = new Map();
  for (const name of others.map(nameOf)) left.set(name, (left.get(name) ?? 0) + 1);
  return lines.filter((content) => {
    const number = left.get(nameOf(content)) ?? 0;
    left.set(nameOf(content), number - 1);
    return number <= 0;
  });
}

/** Fills a box with rows of a sign and a line. */
function showRows(box, rows) {
  const shown = rows.length > MAX_LINES ? [...rows.slice(0, MAX_LINES), [' ', GAP]] : rows;
  const toLine = ([sign, content]) =>
    line(content, isComment(content) || content === GAP ? 'comment' : '', { '-': 'del', '+': 'ins' }[sign]);
  fill(box, shown.map(toLine));
}

const signed = (sign, lines) => lines.map((content) => [sign, content]);

/** A comment line is kept if it has only moved, or has been revived. */
function summaryOf(removed, added) {
  const bare = (content) => content.replace(/^\s*[#;]\s*/, '').trim() || content.trim();
  const lost = without(removed.filter(isComment), added, bare);
  return `${count(removed.length, 'line')} out, ${added.length} in, ${count(lost.length, 'comment line')} lost.`;
}

/** Shows a document's own diff, or its text if nothing has changed. Gives the summary. */
export function showDiff(box, doc) {
  if (!doc?.changed) {
    showRows(box, signed(' ', linesOf(doc?.toString())));
    return doc ? 'Nothing has changed.' : '';
  }
  const [, , ...diff] = doc.diff().split('\n');
  const rows = diff
    .filter((row) => /^[-+ @]/.test(row) && !/^@@ -[01],/.test(row))
    .map((row) => (row.startsWith('@') ? [' ', GAP] : [row[0], row.slice(1).replace(/\r$/, '')]));
  showRows(box, rows);
  const withSign = (wanted) => rows.filter(([sign]) => sign === wanted).map(([, content]) => content);
  return summaryOf(withSign('-'), withSign('+'));
}

/** Shows the lines that went and those that came, for a text that was written anew. Gives the summary. */
export function showRewrite(box, beforeText, afterText) {
  const [before, after] = [linesOf(beforeText), linesOf(afterText)];
  const [removed, added] = [without(before, after), without(after, before)];
  showRows(box, [...signed('-', removed), ...signed('+', added)]);
  return summaryOf(removed, added);
}

export const jsonOf = (object) => JSON.stringify(object, null, 2);

export function showObject(box, object) {
  showRows(box, signed(' ', linesOf(jsonOf(object))));
}
