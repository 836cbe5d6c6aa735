// Finds the keys that compete with each other across sections.
import { groupBy, joinLists } from '../../syntax/list-diff.js';
import type { Row } from '../../syntax/row-format.js';
import { entriesOf } from '../edit/entry-edits.js';
import type { Model } from '../state/model.js';

/** The entries under `headers` that may set one thing, since a program reads their sections together. Each group is in order. */
export function rivalKeys(model: Model, headers: readonly Row[]): Map<string, Row[]> {
  const { tree, names, dialect } = model;
  const { readTogether, scopeOf, rulesIn } = dialect.naming;
  const groupOf = (header: Row): string | undefined => {
    const section = names.section(header);
    const { overlaps, base } = rulesIn?.(section) ?? {};
    return overlaps ? base?.section : (readTogether?.(section) ?? scopeOf?.(section, ''));
  };
  return groupBy(
    joinLists(readTogether || scopeOf || rulesIn ? headers : [], (header) =>
      groupOf(header) === undefined ? [] : entriesOf(model, header),
    ),
    (entry) => `${groupOf(tree.parent(entry))}\n${names.folded(entry)}`,
  );
}
