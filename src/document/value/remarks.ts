// Finds a remark that the reader takes for part of a value.
import { isQuoted } from '../../dialect/plain-codec.js';
import { Kind, rawOf, type Line } from '../../syntax/line.js';
import { checkLine } from '../model/line-rules.js';
import type { Model } from '../model/model.js';

/** What is most likely a comment at the end of a value as written, though the reader takes it for part of the value. */
export function remarkOf(model: Model, line: Line, section: string): string | undefined {
  const { dialect } = model;
  const raw = line.kind === Kind.Continuation ? line.text.slice(line.nameStart, line.valueEnd) : rawOf(line);
  if (!raw || !/[#;]/.test(raw) || (dialect.quotes && isQuoted(raw))) return undefined;
  // A quote that is not closed hides the comment after it.
  const isBroken =
    dialect.quotes &&
    (checkLine(line, { section }, dialect)?.code === 'invalid-value' || /^[^"']*["'][^"']*$/.test(raw));
  const dropped = dialect.naming.rulesIn?.(section)?.remark;
  if (dropped) return dropped.exec(raw)?.[0].trim();
  const remark = dialect.editing.remarkIn?.(raw) ?? (isBroken ? /\s[#;]\s.*/.exec(raw)?.[0] : undefined);
  const isInUrlPassword = remark?.includes('@') && raw.slice(0, -remark.length).includes('://');
  const text = remark?.trim();
  return text && !isInUrlPassword && dialect.comments.some((marker) => text.startsWith(marker)) ? text : undefined;
}
