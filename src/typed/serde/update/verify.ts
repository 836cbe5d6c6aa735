// Reads a typed write back.
import type { Dialect } from '../../../syntax/dialect/index.js';
import { Refusal } from '../../access/typed-access.js';
import type { Definition } from '../../schema/definition.js';
import { firstDifference, isRecord, partAt } from '../../schema/plain-data.js';
import { comparable } from '../../schema/to-plain.js';
import { ReadContext, type WriteContext } from '../contexts.js';
import type { Layout } from '../layout/file-layout.js';

/** Reads the document back. This catches every value that the layout would confuse with another. */
export function verify(definition: Definition, expected: unknown, read: Layout['read'], context: WriteContext): void {
  const reading = new ReadContext(context.document);
  reading.ignoresUnknown = context.ignoresUnknown;
  reading.namesGiven = context.namesGiven;
  reading.resetsGiven = context.resetsGiven;
  const actual = read(reading);
  const [issue] = reading.issues;
  const path = issue?.path ?? firstDifference(expected, comparable(definition, actual));
  if (!path) return;
  context.path.push(...path);
  context.row = 0;
  if (issue && /^(?:wrong-case|unknown-|duplicate-)/.test(issue.code))
    throw new Refusal(issue.code, issue.message, issue.row);
  const found = issue ? null : partAt(comparable(definition, actual), path);
  throw new Refusal('unrepresentable', whyConfused(partAt(expected, path), found, context.document.dialect));
}

function whyConfused(written: unknown, read: unknown, { defaultSection }: Dialect): string {
  if (written === undefined && defaultSection)
    return `this cannot be absent while [${defaultSection}] gives it a value`;
  if (typeof written === 'object' && written && Object.keys(written).length === 0)
    return 'in a file, this empty value cannot be told from an absent one';
  if (Array.isArray(written) && Array.isArray(read))
    return 'this would be read back with other items; an item cannot be empty or hold the separator';
  if (isRecord(written) && read === undefined)
    return 'this would leave no line in the file, and be read back as absent';
  return 'this would be read back as another value: an earlier option of a union would take it, or it would lose the blanks at its edge';
}
