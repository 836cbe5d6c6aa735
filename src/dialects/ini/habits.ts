// What the values of a file show about how its unknown reader wants new ones spelled.
import { invalidValue, NONE, REACH, ROOT, type KeyContext, type Model, type Row } from '../../core/model/index.js';
import { anyRow, indexRowsBy } from '../../core/model/row-index.js';
import { Cure } from '../../error/index.js';
import { isQuoted } from '../../syntax/dialect/index.js';
import { hasSubsections } from './subsections.js';

/** The values that only Qt writes. */
const QT_TYPE = /^"?@(?:@\w+"?$|[A-Z][a-zA-Z]+\()/;
/** A value in which every backslash starts an escape of Qt or KDE. Few Windows paths are like that. */
const ESCAPED = /^(?!"?[a-zA-Z]:\\x)[^\\]*(?:\\(?:[\\nrst"]|x[\da-f]{2})[^\\]*)+$/;

/** Whether an entry looks as if Qt or KDE had escaped its value. Both write no blanks around the delimiter. */
export function hasEscapes(model: Model, entry: Row): boolean {
  const raw = model.rawOf(entry)?.slice(0, 2000) ?? '';
  return (QT_TYPE.test(raw) || ESCAPED.test(raw)) && model.lineOf(entry).valueStart === model.lineOf(entry).nameEnd + 1;
}

const rowsWithHabit = indexRowsBy((model, row) => {
  const raw = (model.isEntry(row) && model.rawOf(row)) || '';
  if (!/[@\\,;#]/.test(raw)) return [];
  const habits = [...',;#'].filter((mark) => raw.includes(mark)).map((mark) => (isQuoted(raw) ? `"${mark}"` : mark));
  if (hasEscapes(model, row)) habits.push('escapes', /^[^@]*\\x/.test(raw) ? 'escaped letters' : '');
  return habits;
});

/** The spellings of a value that suit the file's other values. Where those have escapes, it refuses one that may need any. */
export function suitingHabits(model: Model, value: string, _: KeyContext, old: string, spellings: string[]): string[] {
  if (!model.rules.quotes || !/[,;#\\"\x80-\uffff]|^[@'\s]|\s$/.test(value)) return spellings;
  const has = (habit: string): boolean => anyRow(model, rowsWithHabit, habit) !== NONE;
  // To Qt and ConfigObj, a comma outside quotes makes a list, which an old value may be already.
  const marks = [...';#,'].filter(
    (mark) => value.includes(mark) && (mark !== ',' || !old.includes(',') || isQuoted(old)),
  );
  const isAwkward = marks.length > 0 || /[\\"]|^[@'\s]|\s$/.test(value);
  const cause = 'this file has escapes, which its program may also need in this value';
  if ((isAwkward && has('escapes')) || (/[\x80-\uffff]/.test(value) && has('escaped letters')))
    throw invalidValue(`${cause}; spell it yourself, and ${Cure.Raw}`);
  const needsQuotes = marks.some((mark) => hasSubsections(model) || (has(`"${mark}"`) && !has(mark)));
  return needsQuotes ? spellings.filter((one) => one !== value) : spellings;
}

/** The quote that all of a file's values have, if it has several. The first few stand for all. */
export function quoteOfAll(model: Model, example: Row): string {
  const quote = model.rawOf(example)?.charAt(0);
  let count = 0;
  for (let statement = ROOT; statement && quote && count < REACH; statement = model.statementAfter(statement)) {
    const raw = model.isEntry(statement) ? model.rawOf(statement) : null;
    if (raw && !(isQuoted(raw) && raw.startsWith(quote))) return '';
    if (raw) count++;
  }
  return quote && count > 1 && isQuoted(model.rawOf(example) ?? '') ? quote : '';
}
