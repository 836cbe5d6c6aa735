// Ties a scalar or a list to a key.
import { looksSecret } from '../../../error/index.js';
import { listRuleOf } from '../../../syntax/dialect/index.js';
import { coreOf, isRepeated, isScalar, type Definition } from '../../schema/index.js';
import { reserveNames, type Binding, type SchemaPosition } from '../binding.js';
import { readKey } from '../key/read-key.js';
import { upgradeKey } from '../key/upgrade-key.js';
import { writeKey } from '../key/write-key.js';
import { rowsAt } from '../namespace.js';
import { readShape } from '../text/value-text.js';

/** Places a value in one key, or in its repeats. */
export function bindKey(definition: Definition, key: string, position: SchemaPosition): Binding {
  const { listSuffix } = position.dialect;
  const plain = [key, ...definition.aliases].map((name) => position.prefix + name);
  const takesSuffix = listSuffix && isRepeated(coreOf(definition)) && !listRuleOf(position.dialect, '', key);
  const names = takesSuffix ? [...plain.map((name) => name + listSuffix), ...plain] : plain;
  const slots = reserveNames(position, position.keys, names);
  const [name = key] = names;
  const marked = names.some(looksSecret) ? { ...definition, secret: true } : definition;
  // Most keys are a scalar on one plain line, and need none of the general way's steps.
  const shape = coreOf(marked);
  const isSimple = isScalar(shape) && shape === marked.shape && !marked.secret && marked.checks.length === 0;
  return {
    has: (scope) => rowsAt(scope.keys, slots).length > 0,
    read(scope, context) {
      const rows = rowsAt(scope.keys, slots);
      const row = rows[0] ?? 0;
      const text = isSimple && rows.length === 1 && !context.doubts ? context.document.plainValue(row) : undefined;
      if (text === undefined) return readKey(marked, { scope, name, rows }, context);
      context.visit(row);
      return readShape(shape, text, context);
    },
    write(scope, value, context, needed) {
      const { variantDefault } = context;
      const own =
        variantDefault === undefined ? marked : { ...marked, optional: false, fallback: { value: variantDefault } };
      const place = { scope, name, rows: rowsAt(scope.keys, slots), hidesDefault: definition.secret };
      writeKey(own, place, value, context, needed);
    },
    upgrade(scope, context) {
      const aliases = names.filter((one) => one !== plain[0] && one !== name);
      upgradeKey(definition, { scope, name, rows: rowsAt(scope.keys, slots), names, aliases }, context);
    },
  };
}
