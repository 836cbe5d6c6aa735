// Keeps the order of keys for a reader whose references see only the keys above them.
import { Kind, unsupported, type Model, type Row } from '../../core/model/index.js';
import { keysNamedIn } from '../../core/model/references.js';

/** Refuses another order of sections or keys in which a reference would get its value from another line, or from none. */
export function checkReferenceOrder(model: Model, current: readonly Row[], wanted: readonly Row[]): void {
  function sourcesIn(order: readonly Row[]): Map<Row, string> {
    const defined = new Map<string, Row>();
    const sources = new Map<Row, string>();
    for (const row of order)
      for (const entry of model.isHeader(row) ? model.childrenOf(row, Kind.Entry) : [row]) {
        const named = keysNamedIn(model.rawOf(entry) ?? '');
        sources.set(entry, named.map(({ key }) => defined.get(key)).join());
        defined.set(model.names.of(entry).toLowerCase(), entry);
      }
    return sources;
  }
  const after = sourcesIn(wanted);
  const cause = 'needs the key that this value refers to above it, so they cannot be sorted';
  for (const [entry, sources] of sourcesIn(current))
    if (after.get(entry) !== sources) throw unsupported(`${model.rules.reader} ${cause}`, entry);
}
