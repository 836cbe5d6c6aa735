// Finds the includes of a document.
import { factsOf } from './line-rules.js';
import type { Model } from './model.js';
import { storedValue } from './values.js';
import type { Include } from '../../syntax/dialect/dialect.js';
import { ROOT, type Row } from '../../syntax/rows.js';

/** Equal for the names that the reader takes for one key of one section. */
export function idOfKey(model: Model, section: string, key: string): string {
  return `${model.dialect.naming.scopeOf?.(section, '') ?? model.names.foldSection(section)}\n${model.names.foldKey(key, section)}`;
}

/** What a line includes, if it is an include. */
export function includeAt(model: Model, row: Row): Include | undefined {
  if (!model.dialect.naming.includeAt || row === ROOT || !model.isStatement(row)) return undefined;
  const facts = factsOf(model.lineOf(row), { section: model.sectionAt(row) }, model.dialect);
  return model.dialect.naming.includeAt({ ...facts, raw: storedValue(model, row) });
}

/** The keys that stand below an include, and so may be there to override it. */
export function keysBelowIncludes(model: Model): Set<Row> {
  const first = model.rows.findIndex((row) => {
    const include = includeAt(model, row);
    return include && !include.isReadLast;
  });
  return new Set(first < 0 ? [] : model.rows.slice(first));
}
