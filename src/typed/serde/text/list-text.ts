// Splits and joins the items of a value.
import type { Dialect } from '../../../syntax/dialect/index.js';
import { joinItems, ListFormat, Refusal, TextForm, UnreadableItem, type NewValue } from '../../access/typed-access.js';
import type { List } from '../../schema/index.js';

const formats = /* @__PURE__ */ new WeakMap<List, [Dialect, ListFormat]>();

/** How the items of a list with a separator are told apart. */
export function formatOf(list: List, dialect: Dialect): ListFormat {
  const known = formats.get(list);
  const format = known?.[0] === dialect ? known[1] : new ListFormat(list, dialect);
  if (format !== known?.[1]) formats.set(list, [dialect, format]);
  return format;
}

/** The items of a value. */
export function splitList(list: List, text: string, dialect: Dialect): string[] {
  return formatOf(list, dialect).values(text);
}

/** Joins items the way that `old` is joined, if it shows a way. */
export function joinList(list: List, items: readonly NewValue[], old: string, dialect: Dialect): NewValue {
  const format = formatOf(list, dialect);
  const texts = items.map((item) => item.text ?? '');
  const text = asUnrepresentable(() => joinItems(format, texts, old));
  if (format.escapes) return { text, form: TextForm.Raw };
  return { text, form: text === items[0]?.text ? items[0].form : undefined };
}

/** Runs a write of a list. To a typed write, an item that the list cannot hold is a value that cannot be represented. */
export function asUnrepresentable<T>(write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw error instanceof UnreadableItem ? new Refusal('unrepresentable', error.message) : error;
  }
}
