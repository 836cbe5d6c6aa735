// Keeps the line breaks of a text that backslashes continue.
import type { ScanningRules } from '../../syntax/dialect/index.js';
import { diffLists } from '../../syntax/list-diff.js';

/** What stands between the lines of such a text, and what it is read as. */
export type LineJoin = ScanningRules['lineJoin'];

/** A word with the blanks and breaks before it, both as they are written. */
interface Word {
  gap: string;
  text: string;
}

/** Breaks a new text where the old one was broken. A word keeps the break before it, also when it is replaced. */
export function keepBreaks(text: string, written: string, join: LineJoin): string {
  const read = (part: string): string => part.replace(join.pattern, join.glue);
  const [old, wanted] = [wordsOf(written, join), wordsOf(text, join)];
  const startsLine = (word: Word | undefined): word is Word => word !== undefined && /[\r\n]/.test(word.gap);
  function takeGap(word: Word | undefined, from: Word | undefined): void {
    if (!word?.gap || !startsLine(from)) return;
    // The blanks before the backslash are part of the text, and so are the new text's.
    const lineBreak = from.gap.slice(from.gap.indexOf('\\'));
    const blanks = word.gap.length - read(lineBreak).length;
    if (word.gap.endsWith(read(lineBreak))) word.gap = word.gap.slice(0, blanks) + lineBreak;
  }

  const oldWords = old.map((word) => read(word.text));
  const newWords = wanted.map((word) => word.text);
  const hunks = diffLists(oldWords, newWords);
  const end = { oldStart: old.length, newStart: wanted.length, removed: 0, added: 0 };
  let [oldAt, newAt] = [0, 0];
  let lineStart: Word | undefined;
  for (const { newStart, removed, added } of [...hunks, end]) {
    for (; newAt < newStart; newAt++, oldAt++) {
      const [word, same] = [wanted[newAt], old[oldAt]];
      takeGap(word, same);
      if (word && same) word.text = same.text;
      if (startsLine(same)) lineStart = same;
    }
    const going = old.slice(oldAt, oldAt + removed);
    const coming = wanted.slice(newAt, newAt + added);
    oldAt += removed;
    newAt += added;
    // Between two lines, a new option gets a line of its own, and so does any word where each has one.
    const example = going.findLast(startsLine) ?? lineStart ?? old[oldAt];
    const endsLine = oldAt === old.length || startsLine(old[oldAt]);
    const replacesStart = removed > 0 && oldAt === removed;
    const isBetweenLines = endsLine && !replacesStart && !/[#;]/.test(example?.gap ?? '');
    const hasLineEach = example === old[oldAt - 1] && !example?.text.startsWith('-');
    coming.forEach((word, step) => {
      const isOption = word.text.startsWith('-') && example?.text.startsWith('-');
      // Blanks that would align a backslash are no gap for the middle of a line.
      const isPadded = word.gap.length > 1 && example?.gap.startsWith('  ');
      const isNew = step >= removed && isBetweenLines && (isOption || isPadded || hasLineEach);
      takeGap(word, isNew ? example : going[step]);
    });
    // The rest of a line whose first word goes stays on that line.
    if (!startsLine(old[oldAt])) takeGap(wanted[newAt], going.slice(added).findLast(startsLine));
  }
  return wanted.map(({ gap, text: word }) => gap + word).join('');
}

/** A break with no blank around it is inside a word. */
function wordsOf(written: string, { pattern, glue }: LineJoin): Word[] {
  const [first = '', ...rest] = written.split(new RegExp(`((?:${pattern.source}|[ \\t])+)`));
  const words = [{ gap: '', text: first }];
  for (let index = 0; index < rest.length; index += 2) {
    const [gap = '', text = ''] = rest.slice(index, index + 2);
    const last = words.at(-1);
    if (last && gap.replace(pattern, glue) === '') last.text += gap + text;
    else words.push({ gap, text });
  }
  return words;
}
