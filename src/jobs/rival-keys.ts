// Finds the keys that compete with each other across sections.
import { basesOf, valuesIn } from '../core/model/bases.js';
import type { Model } from '../core/model/model.js';
import { groupBy, joinLists } from '../syntax/list-diff.js';
import type { Row } from '../syntax/rows.js';

/**
 * The entries under `headers` that may set one thing, since a program reads their sections together, and the headers
 * that stand for one thing. Each group is in order.
 */
export function rivalKeys(model: Model, headers: readonly Row[]): Map<string, Row[]> {
  const idsUnder = (header: Row): [id: string, row: Row][] => {
    const section = model.names.ofHeader(header);
    const { overlaps, standsFor } = model.rulesIn(section) ?? {};
    if (standsFor) return [...new Set(standsFor(section, valuesIn(model)))].map((id) => [id, header]);
    const group = overlaps
      ? basesOf(model, section)[0]
      : (model.rules.readTogether?.(section) ?? model.rules.scopeOf?.(section, ''));
    return group === undefined
      ? []
      : model.lookup.entries(header).map((entry) => [`${group}\n${model.names.folded(entry)}`, entry]);
  };
  const groups = groupBy(joinLists(headers, idsUnder), ([id]) => id);
  return new Map([...groups].map(([id, members]) => [id, members.map(([, row]) => row)]));
}
