// Finds the includes of a document.
import { Kind, ROOT, type Row } from '../../syntax/line.js';
import type { Model } from './model.js';

/** Equal for the names that the reader takes for one key of one section. */
export function idOfKey(model: Model, section: string, key: string): string {
  return `${model.rules.scopeOf?.(section, '') ?? model.names.foldSection(section)}\n${model.names.foldKey(key, section)}`;
}

/** Whether a line may include another file at its place. */
export function isInclude(model: Model, row: Row): boolean {
  if (model.kindOf(row) === Kind.Directive) return true;
  return row > ROOT && model.isStatement(row) && model.rules.includeName?.test(model.nameOf(row)) === true;
}
