// Ties a struct or record to a nested block.
import { NONE, Refusal } from '../../access/typed-access.js';
import type { Definition } from '../../schema/index.js';
import { REMOVED, reserveNames, type Binding, type SchemaPosition, type Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { reportRepeat } from '../key/read-key.js';
import { rowsAt } from '../namespace.js';
import { checkScope, innerPosition } from './scope.js';

/** Places a value in the indented keys under one key. */
export function bindBlock(definition: Definition, names: readonly string[], outer: SchemaPosition): Binding {
  const slots = reserveNames(outer, outer.keys, names);
  const position = innerPosition(outer, true);
  const contents = position.dispatcher.bindShape(definition, position);
  const entryIn = (scope: Scope, context: ReadContext): number => context.document.winner(rowsAt(scope.keys, slots));
  const scopeOf = (scope: Scope, entry: number, context: ReadContext): Scope => {
    const block = entry ? context.document.name(entry) : names[0];
    const layers = entry ? context.document.byLayer(rowsAt(scope.keys, slots)) : [];
    const entries = layers.map((rows) => context.document.winner(rows));
    return { ...scope, block, keys: position.keys.sortNames(context, entries) };
  };
  return {
    has: (scope, context) => entryIn(scope, context) > 0,
    read(outerScope, context) {
      const [first = 0, second] = context.document.latest(rowsAt(outerScope.keys, slots));
      if (second && context.document.foldedName(first) !== context.document.foldedName(second))
        return reportRepeat(first, second, context, 'key');
      const entry = entryIn(outerScope, context);
      if (entry) context.visit(entry);
      if (entry && context.document.raw(entry) !== '')
        return context.fail('invalid-value', 'expected a block of indented keys, found a value');
      const scope = scopeOf(outerScope, entry, context);
      checkScope(position, scope, context);
      return contents.read(scope, context);
    },
    write(scope, value, context, needed) {
      const entry = entryIn(scope, context);
      if (entry && context.document.raw(entry) !== '')
        throw new Refusal('invalid-value', 'this key has a value, so it is no block; delete it first', entry);
      const isOwn = entry !== NONE && scope.headers.includes(context.document.headerOf(entry));
      if (value === REMOVED) return isOwn ? context.editor.removeEntry(entry, false) : undefined;
      contents.write(scopeOf(scope, entry, context), value, context, needed);
      if (!context.docs || entry) return;
      const [added] = context.document.occurrences(scope.headers.at(-1) ?? NONE, names[0] ?? '');
      if (added && definition.description) context.editor.writeComment(added, definition.description);
    },
    upgrade(scope, context) {
      if (context.disabledHeader) return;
      const { document } = context;
      const entry = entryIn(scope, context);
      // A key with a value is no block, and an inherited block is another section's.
      if (entry && (document.raw(entry) !== '' || !scope.headers.includes(document.headerOf(entry)))) return;
      const [name = ''] = names;
      if (entry && names.slice(1).includes(document.name(entry)) && rowsAt(scope.keys, slots).length === 1)
        context.editor.renameEntry(entry, name);
      contents.upgrade?.(scopeOf(scope, entry, context), context);
    },
  };
}
