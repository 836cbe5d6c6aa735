// Finds the keys that compete with each other across sections.
import { basesOf, valuesIn } from '../core/model/bases.js';
import type { Model, Row } from '../core/model/index.js';
import { addToGroup } from '../syntax/list-diff.js';

/**
 * The entries under `headers` that may set one thing, since a program reads their sections together, and the headers
 * that stand for one thing. Each group is in order.
 */
export function rivalKeys(model: Model, headers: readonly Row[]): Map<string, Row[]> {
  const { readTogether, scopeOf } = model.rules;
  const groups = new Map<string, Row[]>();
  for (const header of headers) {
    const section = model.names.ofHeader(header);
    const { overlaps, standsFor } = model.rulesIn(section) ?? {};
    for (const id of new Set(standsFor?.(section, valuesIn(model)))) addToGroup(groups, id, header);
    const group = overlaps ? basesOf(model, section)[0] : (readTogether?.(section) ?? scopeOf?.(section, ''));
    if (standsFor || group === undefined) continue;
    for (const entry of model.lookup.entries(header))
      addToGroup(groups, `${group}\n${model.names.folded(entry)}`, entry);
  }
  return groups;
}
