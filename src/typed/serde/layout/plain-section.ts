// The quick way to read the commonest section: a struct of scalars, each on one plain line.
import { looksSecret } from '../../../error/index.js';
import { foldKey, type Dialect } from '../../../syntax/dialect/index.js';
import { NONE, type Row } from '../../access/typed-access.js';
import { copyOf, coreOf, isComment, isScalar, type Definition, type Field, type Shape } from '../../schema/index.js';
import type { ReadContext } from '../contexts.js';
import { readShape } from '../text/value-text.js';

/** Gives the value of the section at a header, or `undefined` if it needs the general way, as any issue does. */
export type PlainRead = (header: Row, context: ReadContext) => Record<string, unknown> | undefined;

/** The quick read for a struct, if its fields allow one. It makes no scope, and no list of rows for each key. */
export function plainReadOf(shape: Shape, dialect: Dialect): PlainRead | undefined {
  const isBare = (definition: Definition): boolean =>
    coreOf(definition) === definition.shape && definition.checks.length === 0;
  const isPlain = ({ name, definition }: Field): boolean =>
    isScalar(definition.shape) && isBare(definition) && !isComment(definition) && name !== '__proto__';
  if (shape.kind !== 'struct' || !shape.fields.every(isPlain) || dialect.rulesIn || dialect.scopeOf) return undefined;
  const { fields } = shape;
  const slots = Object.create(null) as Record<string, number | undefined>;
  for (const [index, { key }] of fields.entries()) slots[foldKey(dialect, key)] = index;
  const isSecret = fields.map(({ name, key, definition }) => definition.secret || looksSecret(`${name} ${key}`));
  const rows = fields.map(() => NONE);

  return (header, context) => {
    const { document, count } = context;
    const { length } = context.issues;
    if (!document.sortKeys(header, slots, rows.fill(NONE))) return undefined;
    const struct: Record<string, unknown> = {};
    for (let index = 0; index < fields.length; index++) {
      const { name, definition } = fields[index] as Field;
      const row = rows[index];
      const text = row ? document.plainValue(row) : undefined;
      if (text === undefined) {
        if (row || !(definition.optional || definition.fallback)) return undefined;
        if (definition.fallback?.value !== undefined) struct[name] = copyOf(definition.fallback.value);
        continue;
      }
      if (isSecret[index]) context.saw(text);
      struct[name] = definition.shape.kind === 'string' ? text : readShape(coreOf(definition), text, context);
      if (context.count > count) {
        context.count = count;
        context.issues.length = length;
        return undefined;
      }
    }
    return struct;
  };
}
