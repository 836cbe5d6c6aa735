// Binds a whole schema to a whole file, once for each dialect.
import { foldKey, foldSection, type Dialect } from '../../../syntax/dialect/index.js';
import { coreOf, isKey, type Definition } from '../../schema/index.js';
import { refuse, type SchemaPosition } from '../binding.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { Namespace } from '../namespace.js';
import { bindContents, bindMember, bindShape } from './dispatch.js';
import { checkDefaultSection, checkScope, fileScope } from './scope.js';

/** Where each part of a schema goes in a file of one dialect. */
export interface Layout {
  read(context: ReadContext): unknown;
  write(value: unknown, context: WriteContext): void;
  upgrade(context: WriteContext): void;
}

const layouts = new WeakMap<Definition, WeakMap<Dialect, Layout>>();

/** The position of a whole file, with no name reserved yet. */
export function filePosition(dialect: Dialect): SchemaPosition {
  const keys = new Namespace('key', (name) => foldKey(dialect, name));
  const sections = new Namespace('section', (name) => foldSection(dialect, name));
  const dispatcher = { bindMember, bindContents, bindShape };
  const taken = new Set<string>();
  return { dialect, dispatcher, keys, sections, keysOfSections: [], prefix: '', isBlock: false, taken, path: [] };
}

/** The layout of a schema, worked out once. Throws for a shape that INI cannot hold. */
export function layoutOf(definition: Definition, dialect: Dialect): Layout {
  const byDialect = layouts.get(definition) ?? new WeakMap<Dialect, Layout>();
  const known = byDialect.get(dialect);
  if (known) return known;
  const position = filePosition(dialect);
  const name = coreOf(definition).kind === 'array' || isKey(definition) ? definition.rename : undefined;
  if (isKey(definition) && name === undefined) refuse(position, 'a file is no single value; put this in a struct');
  const binding = name === undefined ? bindContents(definition, position) : bindMember(definition, name, position);
  const layout: Layout = {
    read(context) {
      const scope = fileScope(position, context);
      checkScope(position, scope, context);
      const value = binding.read(scope, context);
      checkDefaultSection(position, context);
      return value;
    },
    write: (value, context) => binding.write(fileScope(position, context), value, context, false),
    upgrade: (context) => binding.upgrade?.(fileScope(position, context), context),
  };
  layouts.set(definition, byDialect.set(dialect, layout));
  return layout;
}
