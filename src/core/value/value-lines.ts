// Reads the lines of a value that goes on by indent, as a person sees them.
import type { SectionRules } from '../../syntax/dialect/index.js';
import { Kind, valuePartOf, withoutEnd, withoutEol, type Line, type Model, type Row } from '../model/index.js';
import { droppedRemarkIn } from './remarks.js';

/** One line of a value. Its parts add up to the line, less its line end. */
export interface ValueLine {
  /** The indent, or on the first line the key and its delimiter. */
  readonly lead: string;
  /** What the reader gets. */
  readonly text: string;
  /** What the reader drops at the end: blanks, and an inline comment or the tool's remark. */
  readonly tail: string;
}

/** Takes a line of a value apart. */
export function valueLineOf(line: Line, rules: SectionRules | undefined): ValueLine {
  if (line.kind === Kind.Blank) return { lead: '', text: '', tail: '' };
  const written = valuePartOf(line);
  const text = withoutEnd(written, droppedRemarkIn(written, rules));
  const start = line.valueEnd - written.length;
  return { lead: line.text.slice(0, start), text, tail: withoutEol(line.text.slice(start + text.length)) };
}

/** Takes the line at a row apart. */
export function valueLineAt(model: Model, row: Row): ValueLine {
  return valueLineOf(model.lineOf(row), model.rulesAt(row));
}

/** The key's line and those that go on with its value. Comments are not among them. */
export function rowsOfValue(model: Model, entry: Row): Row[] {
  const counts = (row: Row): boolean => model.isStatement(row) || (model.isBlank(row) && !model.rules.strictIndent);
  return model.linesOfStatement(entry).filter(counts);
}
