import { isScalar } from './check-scalar.js';
import { coreOf, type Definition } from './definition.js';

/** Whether a value is one piece of text: a scalar, or a list with a separator. */
export function isText(definition: Definition): boolean {
  const shape = coreOf(definition);
  if (shape.kind === 'union') return shape.options.every(isText);
  if (shape.kind !== 'array' && shape.kind !== 'tuple') return isScalar(shape);
  return shape.separator !== undefined && itemsOf(definition).every(isText);
}

/** Whether a value is the text of one key, or of its repeats. */
export function isKey(definition: Definition): boolean {
  const { kind } = coreOf(definition);
  return isText(definition) || ((kind === 'array' || kind === 'tuple') && itemsOf(definition).every(isText));
}

/** The definitions of an array's or a tuple's items. */
export function itemsOf(definition: Definition): readonly Definition[] {
  const shape = coreOf(definition);
  return shape.kind === 'array' ? [shape.item] : shape.kind === 'tuple' ? shape.items : [];
}

/** The key that holds a payload which has no keys of its own, inside a section. */
export const PAYLOAD_KEY = 'value';
