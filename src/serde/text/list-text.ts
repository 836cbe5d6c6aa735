// Splits and joins the items of a value.
import type { Dialect } from '../../dialect/dialect.js';
import type { NewValue } from '../../document/typed-access.js';
import type { ShapeOf } from '../../schema/definition.js';

/** The shapes that have items. */
export type List = ShapeOf<'array' | 'tuple'>;

/** Whether the dialect has its own escapes for this list, which is then split as it is written, not as it is read. */
export function isEscaped({ separator }: List, { codec }: Dialect): boolean {
  return separator !== undefined && separator === codec.list?.separator;
}

/** The items of a value. Blanks around them mean nothing, nor does a final separator. */
export function splitList(list: List, text: string, dialect: Dialect): string[] {
  const { separator = '' } = list;
  if (isEscaped(list, dialect)) return dialect.codec.list?.split(text) ?? [];
  const mark = separator.trim();
  // systemd keeps quoted words together.
  if (separator === ' ' && dialect.naming.listsAddUp) return text.match(/(?:[^\s"]+|"[^"]*"|")+/g) ?? [];
  const items = text.split(mark || (separator.includes('\n') ? '\n' : /\s/)).map((item) => item.trim());
  return mark ? items.slice(0, items.at(-1) === '' ? -1 : undefined) : items.filter(Boolean);
}

/** Joins items the way that `old` is joined, if it shows a way. */
export function joinList(list: List, items: readonly NewValue[], old: string, dialect: Dialect): NewValue {
  const { separator = '' } = list;
  const texts = items.map(({ text }) => text ?? '');
  if (isEscaped(list, dialect)) return { text: dialect.codec.list?.join(texts) ?? '', raw: true };
  if (texts.length === 0) return { text: '' };

  const mark = separator.trim();
  const body = old.trimStart();
  const lead = old.slice(0, old.length - body.length);
  const [first = '', second] = splitList(list, body, dialect);
  const between = second
    ? body.slice(first.length, body.indexOf(second, mark ? body.indexOf(mark) + mark.length : first.length))
    : undefined;
  const joiner = separator === '\n' ? separator : (between ?? (lead ? mark + lead : separator));
  // Python's lists start on the line below the key. In AWS files that would be a block.
  const start =
    !old && separator === '\n' && dialect.continuation === 'indent' && !dialect.scanning.blocks ? '\n' : lead;
  const end = mark && (texts.at(-1) === '' || body.endsWith(mark)) ? mark : '';
  return { text: start + texts.join(joiner) + end, literal: texts.length === 1 && !end && items[0]?.literal };
}
