// Tells which shapes fit into one key.
import { isScalar } from './check-scalar.js';
import { coreOf, type Definition, type Shape, type ShapeOf } from './definition.js';

/** The shapes that have items. */
export type List = ShapeOf<'array' | 'tuple'>;

/** Whether a shape is an array or a tuple. */
export function isList(shape: Shape): shape is List {
  return shape.kind === 'array' || shape.kind === 'tuple';
}

/** Whether a value is one piece of text: a scalar, or a list with a separator. */
export function isText(definition: Definition): boolean {
  const shape = coreOf(definition);
  if (shape.kind === 'union') return shape.options.every(isText);
  if (!isList(shape)) return isScalar(shape);
  return shape.separator !== undefined && itemsOf(definition).every(isText);
}

/** Whether a value is the text of one key, or of its repeats. */
export function isKey(definition: Definition): boolean {
  return isText(definition) || (isList(coreOf(definition)) && itemsOf(definition).every(isText));
}

/** The definitions of an array's or a tuple's items. */
export function itemsOf(definition: Definition): readonly Definition[] {
  const shape = coreOf(definition);
  if (shape.kind === 'array') return [shape.item];
  return shape.kind === 'tuple' ? shape.items : [];
}

/** The key that holds a payload which has no keys of its own, inside a section. */
export const PAYLOAD_KEY = 'value';

/** Whether a value is a variant whose case is the name of its key or section. */
export function isChoice(definition: Definition): boolean {
  const shape = coreOf(definition);
  return shape.kind === 'variant' && shape.tag === undefined;
}

/** Whether each item of a shape has a line of its own. */
export function isRepeated(shape: Shape): boolean {
  return isList(shape) && shape.separator === undefined;
}

/** Whether a value is its section's comment. */
export function isComment(definition: Definition): boolean {
  const shape = coreOf(definition);
  return 'type' in shape && shape.type === 'comment';
}
