// Keeps the line breaks of a value that backslashes continue.
import type { Dialect } from '../../dialect/dialect.js';

/** Searching for each piece of a longer value would take quadratic time. */
const MAX_SEARCHED = 500;

/** The pieces of a value continued by backslash, and what stands between them. */
export function splitAtBreaks(raw: string, dialect: Dialect): [pieces: string[], breaks: string[]] {
  const parts = raw.split(new RegExp(`(${dialect.scanning.lineJoin.pattern.source})`));
  return [parts.filter((_, index) => index % 2 === 0), parts.filter((_, index) => index % 2 === 1)];
}

/** Breaks a new spelling where the old value was broken, wherever the piece before or after the break is still there. */
export function keepBreaks(spelling: string, raw: string, dialect: Dialect): string {
  const { glue } = dialect.scanning.lineJoin;
  const [pieces, breaks] = splitAtBreaks(raw, dialect);
  let result = '';
  let done = 0;
  breaks.forEach((lineBreak, index) => {
    const before = pieces[index] ?? '';
    const after = glue + (pieces[index + 1] ?? '');
    const isKept = spelling.startsWith(before + glue, done);
    if (!isKept && breaks.length > MAX_SEARCHED) return;
    const at = isKept ? done + before.length : spelling.indexOf(after, done);
    if (at < 0 || at + glue.length >= spelling.length) return;
    result += spelling.slice(done, at) + lineBreak;
    done = at + glue.length;
  });
  return result + spelling.slice(done);
}
