// Gives back the lines that an open quote has swallowed.
import { Scanner } from '../../syntax/scanner.js';
import { Kind, NONE, splitLines, withoutEol, type Line, type Model, type Row } from '../model/index.js';
import { checkLine } from '../model/line-rules.js';
import { insertLines, leftOpen } from '../splice/splice.js';

/**
 * A quote or backslash that was left open by mistake takes the lines below into its value. Before such an entry is
 * replaced or removed, this gives those lines back to the file. Gives whether there were any.
 */
export function releaseSwallowedLines(model: Model, entry: Row): boolean {
  if (!model.rules.codec.spansLines || !model.isEntry(entry)) return false;
  const line = model.lineOf(entry);
  const [first = '', ...others] = splitLines(line.text, model.rules.loneCrEndsLine);
  if (others.length === 0) return false;
  if (checkLine(line, { section: model.sectionAt(entry) }, model.rules)?.code !== 'invalid-value') return false;

  const released: Line[] = [];
  for (const scanner = new Scanner(others.join(''), model.rules); scanner.next();)
    released.push(scanner.detachedLine());
  const next = model.statementAfter(model.lastStatementOf(entry));
  if (released.some((line) => line.kind === Kind.Header) && next !== NONE && !model.isHeader(next))
    throw leftOpen(entry);
  model.rewrite(entry, { ...line, text: first, valueEnd: withoutEol(first).length });
  insertLines(model, entry, released);
  return true;
}
