// Reads a value as its program gets it, and prepares a text so that the program gets that.
import type { Budget, KeyContext, Model, Place, Row } from '../model/index.js';
import { refuseDoubtfulRead, requireDecodable } from '../report/doubtful-reads.js';
import { readByTool, writtenForTool } from './tool-text.js';

/** Room for any honest file, and little enough to refuse a bomb at once. */
export function budgetFor(model: Model): Budget {
  return { left: 2 ** 23 + 2 * model.parsedText.length };
}

/**
 * The value of a key as the section at `place` sees it. A bad reference throws a `Refusal`, unless the dialect reads
 * it as written and the read is not `strict`.
 */
export function expandedValue(model: Model, row: Row, place: Place, budget?: Budget, strict = false): string | null {
  refuseDoubtfulRead(model, row);
  const value = requireDecodable(model, row, model.storedValue(row));
  return value === null ? value : expandedText(model, value, row, place, budget, strict);
}

/** Like `expandedValue`, for a part of the value at `row`. */
export function expandedText(model: Model, value: string, row: Row, place: Place, budget?: Budget, strict = false) {
  if (model.rules.rulesIn)
    value = readByTool(model, value, { section: model.lookup.nameOf(place), key: model.nameOf(row) });
  const { interpolation } = model.hooks;
  if (!interpolation || !model.isEntry(row)) return value;
  const valueAt = (target: Row): string | null => requireDecodable(model, target, model.storedValue(target));
  return interpolation.expand(model, value, { row, place, budget: budget ?? budgetFor(model), strict, valueAt });
}

/** A text with the escapes of its tool and of references. `old` is the value that it replaces, as written. */
export function escapeReferences(model: Model, text: string, where: KeyContext, old: string): string {
  const written = writtenForTool(model, text, where, old);
  return model.hooks.interpolation?.escape(model, written, where, old) ?? written;
}
